namespace Echoform.Plane;

/// <summary>The paper's alternating minimisation at one frequency (its section 3).</summary>
internal sealed class PaperOptimiser
{
    private readonly PlaneProblem problem;
    private readonly PaperOptions options;
    private readonly Model model;
    private readonly PublishedVariables chart;
    private readonly FrequencyMisfit misfit;
    private readonly int index,
        nodes;

    public PaperOptimiser(PlaneProblem problem, int index, PaperOptions options, Model model, Curve shape, double[] variables)
    {
        (this.problem, this.index, this.options, this.model) = (problem, index, options, model);
        double k = problem.Wavenumber(index);
        (chart, misfit) = (model.Published(k)!, new FrequencyMisfit(problem.Frequencies[index], new(problem.Background), 1e-6));
        Modes = options.ModesPerWavenumber is { } rate ? (int)Math.Min(1e6, rate * k) : PlaneProblem.ResolvableModes(k, shape.Length);

        // More than two nodes a mode are needed to hold the moves at all, whatever the settings say.
        double wanted = Math.Max(
            Math.Max(options.MinimumNodes, 2.5 * Modes),
            options.NodesPerWavelength * k * shape.Length / (2 * Math.PI)
        );
        nodes = 2 * (int)Math.Ceiling(Math.Min(wanted, 1e9) / 2);
        variables = model.Widen(new(model, variables), Modes, []).Parameters;
        NodeCount.RequireFeasible(SceneOf(shape, variables), k, [nodes], misfit.Data.ProbeCount);
        Current = Evaluate(new Boundary(ArcLength.Resample(shape, nodes / 2 - 1), nodes), variables);
    }

    /// <summary>N_γ, which is also the curvature's band M.</summary>
    public int Modes { get; }

    public State Current { get; private set; }

    public double RelativeResidual => Math.Sqrt(Current.Mismatch.SquaredResidual / misfit.SquaredNorm);

    public Fit Run()
    {
        int iterations = 0;
        StopReason? stop = RelativeResidual <= options.ResidualTolerance ? StopReason.SmallResidual : null;
        for (; stop is null && iterations < options.Iterations; iterations++)
        {
            var (variables, residual) = (Current.Variables, RelativeResidual);
            double shapeChange = StepShape();
            for (int step = 0; step < options.ImpedanceSteps && StepImpedance(); step++) { }

            double materialChange = Norm(Current.Variables.Zip(variables, (after, before) => after - before)) / Norm(variables);
            bool fitsMaterial = variables.Length > 0 && options.ImpedanceSteps > 0;
            stop =
                RelativeResidual <= options.ResidualTolerance ? StopReason.SmallResidual
                : shapeChange < options.ShapeStagnation ? StopReason.ShapeStagnated
                : fitsMaterial && materialChange < options.ImpedanceStagnation ? StopReason.MaterialStagnated
                : residual - RelativeResidual < options.ResidualStagnation * residual ? StopReason.ResidualStagnated
                : null;
        }

        return new(
            SceneOf(Current.Boundary.Curve, Current.Variables),
            Calibration.None,
            [index],
            [RelativeResidual],
            [problem.Misfit(index, RelativeResidual, Current.Mismatch.Residual)],
            iterations,
            stop ?? StopReason.IterationLimit,
            Current.Variables
        );
    }

    /// <summary>
    /// The best of Gauss-Newton and steepest descent, each under both filters. Gives the step's size relative to the curve's.
    /// </summary>
    public double StepShape()
    {
        var equations = Current.Mismatch.Linearise(
            Derivatives.Of(Current.Mesh, [new(Current.Boundary, Modes)], withMaterial: false),
            false
        );
        var candidates = new List<(double[] Step, State State)>();
        foreach (double[] direction in new[] { equations.Solve(new double[equations.Count]), CauchyStep(equations, equations.Descent) })
        {
            var plain = TryShape(direction);
            (double[] Step, State State)? FirstAccepted(Func<int, double[]> filter, int tries) =>
                Enumerable
                    .Range(0, tries)
                    .Select(filter)
                    .Select(step => step == direction ? plain : TryShape(step))
                    .FirstOrDefault(trial => trial is not null);
            double[] Shortened(int level) =>
                level == 0 ? direction : Array.ConvertAll(direction, term => term / Math.Pow(options.StepDivisor, level));
            double[] Smoothed(int level) => options.AuthorsFilter && level == 0 ? direction : Gaussian(direction, level);
            candidates.AddRange(
                new[]
                {
                    FirstAccepted(Shortened, options.Filtrations + 1),
                    FirstAccepted(Smoothed, options.Filtrations + (options.AuthorsFilter ? 0 : 1)),
                }.OfType<(double[], State)>()
            );
        }

        if (candidates.Count == 0)
        {
            return 0;
        }

        (double[] best, Current) = candidates.MinBy(candidate => candidate.State.Mismatch.SquaredResidual);
        return Norm(ShapeBasis.Series(best).Select(term => term.Magnitude))
            / Norm(Current.Boundary.Curve.CentredSeries.Select(term => term.Magnitude));
    }

    /// <summary>
    /// A projected gradient step from the Cauchy point, shortened until the residual does not rise. False if none was taken.
    /// </summary>
    public bool StepImpedance()
    {
        double[] variables = Current.Variables;
        if (variables.Length == 0)
        {
            return false;
        }

        var equations = InVariables(Current.Mismatch.Linearise(Derivatives.Of(Current.Mesh, [null]), false));
        double[] descent = [.. equations.Descent];
        if (PaperConstraints.CurvatureCondition(Current.Boundary) > options.UniformCurvatureCondition)
        {
            Array.ForEach(chart.CurvatureVariables, variable => descent[variable] = 0);
        }

        double[] step = chart.IsUnconstrained ? equations.Solve(new double[equations.Count]) : CauchyStep(equations, descent);
        for (int level = 0; level <= options.Filtrations; level++)
        {
            var trial = Evaluate(
                Current.Boundary,
                chart.Project([.. variables.Zip(step, (value, change) => value + change / Math.Pow(options.StepDivisor, level))])
            );
            if (trial.Mismatch.SquaredResidual <= Current.Mismatch.SquaredResidual)
            {
                Current = trial;
                return true;
            }
        }

        return false;
    }

    private static double Norm(IEnumerable<double> values) => Math.Sqrt(values.Sum(value => value * value));

    /// <summary>The minimum of the linear model along the gradient g: g‖g‖²/‖Jg‖².</summary>
    private static double[] CauchyStep(NormalEquations equations, double[] descent)
    {
        double curvature = equations.Curvature(descent),
            length = curvature > 0 ? RealMatrix.Dot(descent, descent) / curvature : 0;
        return Array.ConvertAll(descent, term => length * term);
    }

    private double[] Gaussian(double[] step, int level)
    {
        double variance = Math.Pow(options.FilterWidth, options.AuthorsFilter ? level - 1 : 2 * level);
        return
        [
            .. step.Select((term, column) => term * Math.Exp(-Math.Pow(ShapeBasis.ModeOf(column) / Math.Max(Modes, 1.0), 2) / variance)),
        ];
    }

    /// <summary>The state after a move, if the curve stays in the constraint set and the residual does not rise.</summary>
    private (double[] Step, State State)? TryShape(double[] step)
    {
        var shape = ArcLength.Resample(Current.Boundary.Curve.Displace(ShapeBasis.Series(step)), nodes / 2 - 1);
        if (
            !PaperConstraints.Admit(shape, Modes, options.CurvatureEnergyShare)
            || Siting.FirstInside(SceneOf(shape, Current.Variables), misfit.Data.Wavenumber, misfit.Data.Probes) is not null
        )
        {
            return null;
        }

        var trial = Evaluate(new Boundary(shape, nodes), Current.Variables);
        return trial.Mismatch.SquaredResidual <= Current.Mismatch.SquaredResidual ? (step, trial) : null;
    }

    /// <summary>The chain rule from the model's parameters to the paper's variables.</summary>
    private NormalEquations InVariables(NormalEquations inParameters)
    {
        int count = inParameters.Count;
        var derivative = ComplexMatrix.Create(count, count, (row, column) => chart.Derivative(Current.Variables, row, column)).Real;
        var equations = new NormalEquations(count);
        MatrixProduct.Accumulate(
            derivative,
            MatrixProduct.Multiply(inParameters.Matrix, derivative),
            equations.Matrix,
            transposeLeft: true
        );
        MatrixProduct.Accumulate(
            new(inParameters.Descent, 0, 1, count, count),
            derivative,
            new RealMatrix(equations.Descent, 0, 1, count, count)
        );
        return equations;
    }

    private State Evaluate(Boundary boundary, double[] variables)
    {
        var mesh = new Mesh(SceneOf(boundary.Curve, variables), misfit.Data.Wavenumber, [boundary]);
        return new(boundary, variables, mesh, misfit.Compare(mesh));
    }

    private Scene SceneOf(Curve shape, double[] variables) => problem.SceneOf(shape, new(model, chart.ToParameters(variables)));

    internal sealed record State(Boundary Boundary, double[] Variables, Mesh Mesh, Mismatch Mismatch);
}
