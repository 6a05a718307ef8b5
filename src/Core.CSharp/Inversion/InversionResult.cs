namespace Echoform;

/// <summary>Why the iterations at a frequency ended.</summary>
public enum StopReason
{
    /// <summary>The relative residual reached its tolerance.</summary>
    SmallResidual,

    /// <summary>The residual stopped falling, or would fall no more than the noise explains.</summary>
    ResidualStagnated,

    /// <summary>The shape stopped changing.</summary>
    ShapeStagnated,

    /// <summary>The impedance stopped changing.</summary>
    MaterialStagnated,

    /// <summary>The iterations ran out.</summary>
    IterationLimit,
}

/// <summary>The state of an inversion after one frequency.</summary>
public sealed class FrequencyStep
{
    internal FrequencyStep(Problem problem, int index, Fit fit) =>
        (Wavenumber, Shape, Material, RelativeResidual, Iterations, Stop) = (
            problem.Wavenumber(index),
            fit.Obstacle.Shape,
            fit.Obstacle.Material,
            fit.ResidualAt(index),
            fit.Iterations,
            fit.Stop
        );

    /// <summary>The frequency's k.</summary>
    public double Wavenumber { get; }

    /// <summary>The boundary so far.</summary>
    public Curve Shape { get; }

    /// <summary>The material so far.</summary>
    public Material Material { get; }

    /// <summary>‖data − prediction‖/‖data‖ at this frequency.</summary>
    public double RelativeResidual { get; }

    /// <summary>The steps taken.</summary>
    public int Iterations { get; }

    /// <summary>Why no more were taken.</summary>
    public StopReason Stop { get; }
}

/// <summary>Where a running inversion is. Stages follow one another, and each counts its own steps.</summary>
/// <param name="Stage">What is being done, in words.</param>
/// <param name="Done">Steps finished in this stage.</param>
/// <param name="Total">Steps in this stage.</param>
/// <param name="Latest">The best fit of the step just finished.</param>
public sealed record InversionProgress(string Stage, int Done, int Total, FrequencyStep Latest);

/// <summary>What an inversion found, and how far to trust it.</summary>
public sealed class InversionResult
{
    internal InversionResult(IReadOnlyList<FrequencyStep> history, Uncertainty uncertainty, Verdict verdict, string modelReason) =>
        (History, Uncertainty, Verdict, ModelReason) = (history, uncertainty, verdict, modelReason);

    /// <summary>The recovered boundary.</summary>
    public Curve Shape => History[^1].Shape;

    /// <summary>The recovered material, and with it the model.</summary>
    public Material Material => History[^1].Material;

    /// <summary>Why that model was used.</summary>
    public string ModelReason { get; }

    /// <summary>The standard error of each of the material's values, with the shape's uncertainty allowed for.</summary>
    public IReadOnlyDictionary<string, double> StandardErrors => Uncertainty.StandardErrors;

    /// <summary>The names of the material's values that the data does not determine.</summary>
    public IReadOnlyList<string> Undetermined => Uncertainty.Undetermined;

    /// <summary>‖data − prediction‖/‖data‖ at the highest frequency that was fitted.</summary>
    public double RelativeResidual => History[^1].RelativeResidual;

    /// <summary>The noise, given or estimated, as a share of a frequency's largest modulus: the median over the final fit.</summary>
    public double NoiseLevel => Verdict.NoiseLevel;

    /// <summary>False when the fit is too poor to be an answer. The warnings then name the likely cause.</summary>
    public bool IsUsable => Verdict.IsUsable;

    /// <summary>Reasons to doubt the result.</summary>
    public IReadOnlyList<string> Warnings => Verdict.Warnings;

    /// <summary>One entry for each frequency, rising. The last holds the final result.</summary>
    public IReadOnlyList<FrequencyStep> History { get; }

    /// <summary>The wall time from data in memory to this result.</summary>
    public double SolveSeconds { get; internal set; }

    internal Uncertainty Uncertainty { get; }

    internal Verdict Verdict { get; }

    /// <summary>The standard error of the boundary along its normal, at each of <c>Shape.Points(count)</c>.</summary>
    public IReadOnlyList<double> BoundaryStandardErrors(int count = 512)
    {
        InvalidInputException.Require(count >= 3, nameof(count), count, "at least 3");
        return Uncertainty.AlongBoundary(ArcLength.EquispacedParameters(Shape, count));
    }
}
