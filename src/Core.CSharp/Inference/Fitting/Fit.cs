namespace Echoform.Inference;

/// <summary>How much a hypothesis lets its walls bend. Each level's number is the terms that it counts for in the score.</summary>
internal enum Detail
{
    /// <summary>The misfit is taken for error, like noise, and holds the walls smooth.</summary>
    Smooth = 0,

    /// <summary>Down to about half a wavelength.</summary>
    Plain = 1,

    /// <summary>Twice that. Precise data shows it, and a fit without it bends its materials to make up.</summary>
    Fine = 3,
}

/// <summary>
/// Something other than what was stated of the data or the rig. A fit under it is never the answer, but may speak against it.
/// </summary>
/// <param name="Name">What is assumed, in words.</param>
/// <param name="Problem">The data as it is then read, with the same frequencies. Null if only the scene differs.</param>
internal record Assumption(string Name, Problem? Problem = null);

/// <summary>A model of the data: a scene, which gains are free, and the walls' detail.</summary>
internal sealed record Hypothesis(IScene Root, Calibration Calibration = Calibration.None, Detail Detail = Detail.Plain)
{
    public Assumption? Assumption { get; init; }

    public string Description =>
        Root.Description
        + (Calibration > Calibration.None ? $"; gains by {Calibration}".ToLowerInvariant() : "")
        + (Detail == Detail.Plain ? "" : $"; {Detail} detail".ToLowerInvariant())
        + (Assumption is null ? "" : $"; if {Assumption.Name}");

    public Hypothesis With(IScene scene) => this with { Root = scene };
}

/// <summary>A scene fitted to a window of frequencies. Every decision of the search is made from these.</summary>
/// <param name="Root">The result.</param>
/// <param name="Calibration">The gains that were fitted with it.</param>
/// <param name="Window">The frequencies' indices, rising.</param>
/// <param name="Residuals">The relative residual at each.</param>
/// <param name="Misfits">The part of each that noise does not explain.</param>
/// <param name="Iterations">The steps taken.</param>
/// <param name="Stop">Why no more were taken.</param>
/// <param name="Carried">What the optimiser hands to its next call: the damping, or the paper's variables.</param>
internal sealed record Fit(
    IScene Root,
    Calibration Calibration,
    int[] Window,
    double[] Residuals,
    double[] Misfits,
    int Iterations,
    StopReason Stop,
    double[] Carried
)
{
    public Detail Detail { get; init; } = Detail.Plain;

    public Assumption? Assumption { get; init; }

    public Hypothesis Hypothesis => new(Root, Calibration, Detail) { Assumption = Assumption };

    /// <inheritdoc cref="IScene.IsApproximate"/>
    public bool IsApproximate => Root.IsApproximate;

    public double MeanSquareResidual => Residuals.Average(residual => residual * residual);

    public double Misfit => Math.Sqrt(Misfits.Average(misfit => misfit * misfit));

    /// <summary>The relative residual at one of the window's frequencies.</summary>
    public double ResidualAt(int index) => Residuals[Array.IndexOf(Window, index)];

    public Hypothesis With(IScene scene) => Hypothesis.With(scene);

    /// <summary>Another hypothesis, as if it left the same residuals.</summary>
    public Fit Holding(Hypothesis other) => this with { Root = other.Root, Calibration = other.Calibration, Detail = other.Detail };

    /// <summary>The fit as it stands at some of its frequencies.</summary>
    public Fit On(int[] part) =>
        this with
        {
            Window = part,
            Residuals = Array.ConvertAll(part, ResidualAt),
            Misfits = Array.ConvertAll(part, index => Misfits[Array.IndexOf(Window, index)]),
        };
}
