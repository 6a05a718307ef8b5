namespace Echoform;

/// <summary>A refractive index k₁/k, with its standard errors.</summary>
public sealed class RefractiveIndex
{
    private readonly double[,] covariance;

    internal RefractiveIndex(Complex value, Func<int, int, double> covariance) =>
        (Value, this.covariance) = (
            value,
            new[,]
            {
                { covariance(0, 0), covariance(0, 1) },
                { covariance(1, 0), covariance(1, 1) },
            }
        );

    /// <summary>Its square is the relative permittivity, and one over its real part the ratio of the phase speeds.</summary>
    public Complex Value { get; }

    /// <summary>The standard error of the real part.</summary>
    public double RealError => ErrorOf(index => index.Real);

    /// <summary>That of the imaginary part.</summary>
    public double ImaginaryError => ErrorOf(index => index.Imaginary);

    /// <summary>The standard error of a smooth function of it.</summary>
    internal double ErrorOf(Func<Complex, double> quantity)
    {
        double step = 1e-6 * Value.Magnitude,
            real = (quantity(Value + step) - quantity(Value)) / step,
            imaginary = (quantity(Value + new Complex(0, step)) - quantity(Value)) / step;
        return Math.Sqrt(
            Math.Max(0, real * real * covariance[0, 0] + 2 * real * imaginary * covariance[0, 1] + imaginary * imaginary * covariance[1, 1])
        );
    }
}

/// <summary>
/// What one frequency says of the refractive index of each body that a wave enters, with the walls and all other values held. No law is
/// assumed. The result is χ² as a quadratic in the indices.
/// </summary>
internal sealed class FreeIndices
{
    /// <summary>A step that turns the phase across a body by less than this is taken on trust.</summary>
    private const double LinearPhase = 0.1;

    /// <summary>A prior a thousand wide keeps the error of an index that has no effect large but finite.</summary>
    private const double WeakPrior = 1e-6;

    private readonly NormalEquations whole,
        equations;
    private readonly int[] columns;
    private readonly Complex[] centre;
    private readonly RealMatrix inverse;
    private readonly double squares,
        residual;

    private FreeIndices(Problem problem, int index, Hypothesis start, Effort effort)
    {
        var objective = new Objective(problem, [index], effort, start);
        var evaluation = objective.Evaluate(start.Scene);
        objective.Reweigh(evaluation);
        Bodies = [.. start.Scene.Indices.Where(body => start.Scene.All[body].Model is DetunedModel)];
        columns = [.. Bodies.SelectMany(body => Enumerable.Range(objective.FirstColumn(start.Scene, body + 1) - 2, 2))];
        centre = [.. Bodies.Select(body => start.Scene.All[body].Material.Parameters).Select(own => new Complex(own[^2], own[^1]))];
        whole = objective.Linearise(evaluation);
        equations = whole.Only(columns);
        (squares, residual) = (objective.Weight(0) * evaluation.Solves[0].Comparison.SquaredResidual, objective.Residuals(evaluation)[0]);
        inverse = equations.Inverse([.. columns.Select(_ => WeakPrior)]);
        Best = [.. centre.Select((own, place) => own + new Complex(Step(2 * place), Step(2 * place + 1)))];
        double Step(int row) => RealMatrix.Dot(inverse.Row(row), equations.Descent);
    }

    /// <summary>The bodies that have an index.</summary>
    public int[] Bodies { get; }

    /// <summary>The indices that fit best. Noise may give a lossless body's a negative imaginary part.</summary>
    public Complex[] Best { get; }

    /// <summary>Null if the scene has no such body, or cannot be solved here, or explains hardly any of the data.</summary>
    /// <param name="problem">The data.</param>
    /// <param name="index">The frequency.</param>
    /// <param name="start">The walls, the gains that are free, and the laws to start from.</param>
    /// <param name="effort">The grid. If it moves the shapes, their errors can be carried over with <see cref="Estimates"/>.</param>
    public static FreeIndices? At(Problem problem, int index, Hypothesis start, Effort effort)
    {
        var (scene, wave) = (start.Scene, start.Scene.Background.At(problem.Frequencies[index].Wavenumber));
        start = start.With(scene.With(scene.All.Select(body => body.Model.HasBulk ? body.With(DetunedModel.Of(body.Material, wave)) : body)));
        if (!scene.All.Any(body => body.Model.HasBulk) || !new Objective(problem, [index], effort, start).CanAfford(start.Scene))
        {
            return null;
        }

        var first = new FreeIndices(problem, index, start, effort);
        bool isLinear = first.Bodies.Select((body, place) =>
            (first.Best[place] - first.centre[place]).Magnitude * wave.Wavenumber * scene.All[body].Radius < LinearPhase
        ).All(own => own);
        if (isLinear || first.equations.PredictedGain(first.StepTo(first.Best)) < Policy.Significant)
        {
            return first;
        }

        var held = start.With(start.Scene.With(scene.Background with { IsFitted = false }));
        return first.residual <= Policy.Hopeless
            && LocalFit.Run(problem, [index], held, effort with { MovesShape = false, Iterations = 6, SmallestGain = 1, TrustsLinearSteps = true })
                is { } fit
            ? new(problem, index, start.With(fit.Scene.With(scene.Background)), effort)
            : null;
    }

    /// <summary>The relative residual that other indices would leave. It holds near the best ones.</summary>
    public double ResidualWith(Complex[] indices) =>
        residual * Math.Sqrt(Math.Max(1e-4, 1 - equations.PredictedGain(StepTo(indices)) / Math.Max(squares, double.Epsilon)));

    /// <summary>By how much χ² rises for a squared change of 1 in one index, if the others follow it.</summary>
    public double Precision(int place) => 2 / (inverse[2 * place, 2 * place] + inverse[2 * place + 1, 2 * place + 1]);

    /// <summary>
    /// The best indices with their errors: half the inverse of their own matrix, and what the errors of the values that were held bring.
    /// </summary>
    /// <param name="covariance">That of the scene's parameters under its laws.</param>
    public RefractiveIndex[] Estimates(ParameterMatrix<double> covariance)
    {
        int[] held = [.. Enumerable.Range(0, whole.Count).Except(columns)];
        double[] Pull(int row) =>
            Array.ConvertAll(held, other => columns.Select((column, place) => inverse[row, place] * whole.Matrix[column, other]).Sum());
        double Spread(double[] left, double[] right) =>
            left.Select((first, row) => first * right.Select((second, column) => second * covariance[row, column]).Sum()).Sum();
        return
        [
            .. Best.Select(
                (value, place) =>
                    new[] { Pull(2 * place), Pull(2 * place + 1) } is var pulls
                        ? new RefractiveIndex(value, (first, second) =>
                            inverse[2 * place + first, 2 * place + second] / 2 + Spread(pulls[first], pulls[second])
                        )
                        : null!
            ),
        ];
    }

    private double[] StepTo(Complex[] indices) =>
        [.. indices.Zip(centre, Complex.Subtract).SelectMany(change => new[] { change.Real, change.Imaginary })];
}
