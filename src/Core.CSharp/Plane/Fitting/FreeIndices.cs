namespace Echoform.Plane;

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

    /// <summary>The linear model is not believed to leave less than this share of χ².</summary>
    private const double LeastLeft = 1e-4;

    private readonly NormalEquations whole,
        equations;
    private readonly Wave wave;

    /// <summary>The bodies that have an index, and its two columns for each.</summary>
    private readonly int[] bodies,
        columns;

    /// <summary>The indices that were solved for, and those that fit best. Noise may give one of those a negative loss.</summary>
    private readonly Complex[] centre,
        best;
    private readonly RealMatrix inverse;
    private readonly double squares,
        residual;

    private FreeIndices(PlaneProblem problem, int index, Hypothesis start, Effort effort)
    {
        var objective = new Objective(problem, [index], effort, start);
        var evaluation = objective.Evaluate(start.Scene);
        objective.Reweigh(evaluation);
        wave = start.Scene.Background.At(problem.Frequencies[index].Wavenumber);
        bodies = [.. start.Scene.Indices.Where(body => start.Scene.All[body].Model is DetunedModel)];
        columns =
        [
            .. bodies.SelectMany(body =>
                Enumerable.Range(objective.Unknowns.Leaves.Last(leaf => leaf.Block == body).Columns.End.Value - 2, 2)
            ),
        ];
        centre = [.. bodies.Select(body => start.Scene.All[body].Material.Parameters).Select(own => new Complex(own[^2], own[^1]))];
        whole = objective.Linearise(evaluation);
        equations = whole.Only(columns);
        (squares, residual) = (objective.Squares(evaluation), objective.Residuals(evaluation)[0]);
        inverse = equations.Inverse([.. columns.Select(_ => WeakPrior)]);
        best = [.. centre.Select((own, place) => own + new Complex(Step(2 * place), Step(2 * place + 1)))];
        double Step(int row) => RealMatrix.Dot(inverse.Row(row), equations.Descent);
    }

    /// <summary>Null if the scene has no such body, or cannot be solved here, or explains hardly any of the data.</summary>
    /// <param name="problem">The data.</param>
    /// <param name="index">The frequency.</param>
    /// <param name="start">The walls, the gains that are free, and the laws to start from.</param>
    /// <param name="effort">The grid. If it moves the shapes, their errors can be carried over with <see cref="Estimates"/>.</param>
    /// <param name="holdsSolids">Whether a solid keeps its own values, and has no free index.</param>
    public static FreeIndices? At(PlaneProblem problem, int index, Hypothesis start, Effort effort, bool holdsSolids = false)
    {
        bool IsFree(Body body) => holdsSolids ? body.Model.IsPenetrable : body.Model.HasBulk;
        var (scene, wave) = (start.Scene, start.Scene.Background.At(problem.Frequencies[index].Wavenumber));
        start = start.With(scene.With(scene.All.Select(body => IsFree(body) ? body.With(DetunedModel.Of(body.Material, wave)) : body)));
        if (!scene.All.Any(IsFree) || !new Objective(problem, [index], effort, start).Model.CanAfford(start.Scene))
        {
            return null;
        }

        var first = new FreeIndices(problem, index, start, effort);
        if (first.IsSettled(scene))
        {
            return first;
        }

        var steps = effort with { MovesShape = false, Iterations = 6, SmallestGain = 1, TrustsLinearSteps = true };
        return first.residual <= Policy.Hopeless && LocalFit.Run(problem, [index], start, steps) is { } fit
            ? new(problem, index, start.With(fit.Scene), effort)
            : null;
    }

    /// <summary>
    /// The same for each frequency of a window, to choose laws by; null if any has none. The lowest is the cheapest way to find that out.
    /// A solid takes no law, and a free index of its own would only blur those of the others.
    /// </summary>
    public static FreeIndices[]? Over(PlaneProblem problem, int[] window, Hypothesis start, Effort effort)
    {
        if (At(problem, window[0], start, effort, holdsSolids: true) is not { } lowest)
        {
            return null;
        }

        var rest = Workers.Map(window.Length - 1, position => At(problem, window[position + 1], start, effort, holdsSolids: true));
        return rest.Contains(null) ? null : [lowest, .. rest.OfType<FreeIndices>()];
    }

    /// <summary>The relative residual that the same walls would leave with other materials. It holds near the best indices.</summary>
    public double ResidualOf(Scene scene)
    {
        double gain = equations.PredictedGain(StepTo([.. bodies.Select(body => scene.All[body].Material.IndexAt(wave))]));
        return residual * Math.Sqrt(Math.Max(LeastLeft, 1 - gain / Math.Max(squares, double.Epsilon)));
    }

    /// <summary>One body's best index, and its precision if the others follow it.</summary>
    public Reading ReadingOf(int body)
    {
        int place = Array.IndexOf(bodies, body);
        return new(wave, best[place], 2 / (inverse[2 * place, 2 * place] + inverse[2 * place + 1, 2 * place + 1]));
    }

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
        RefractiveIndex Estimate(Complex value, int place)
        {
            double[][] pulls = [Pull(2 * place), Pull(2 * place + 1)];
            return new(value, (first, second) => inverse[2 * place + first, 2 * place + second] / 2 + Spread(pulls[first], pulls[second]));
        }

        return [.. best.Select(Estimate)];
    }

    /// <summary>Whether the step to the best indices is short, or gains no more than chance would.</summary>
    private bool IsSettled(Scene scene) =>
        bodies
            .Index()
            .All(own => (best[own.Index] - centre[own.Index]).Magnitude * wave.Wavenumber * scene.All[own.Item].Radius < LinearPhase)
        || equations.PredictedGain(StepTo(best)) < Policy.Significant;

    private double[] StepTo(Complex[] indices) =>
        [.. indices.Zip(centre, Complex.Subtract).SelectMany(change => new[] { change.Real, change.Imaginary })];
}
