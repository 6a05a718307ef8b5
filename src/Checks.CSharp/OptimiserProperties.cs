namespace Echoform;

/// <summary>What the optimisers promise at every step, on data that pulls them against their constraints.</summary>
internal static class OptimiserProperties
{
    private static readonly Model[] Constrained = [Model.Abv, Model.Curvature, Model.Constant];

    public static Property[] All =>
        [
            new("projections are idempotent and land in the constraint set", Projections, 0),
            new("the paper's steps stay feasible and never raise the residual", PaperSteps, 0),
            new("the joint method's steps stay feasible", JointSteps, 0),
            new("β to δ, c_r, ρ_r and back", Beta, 1e-13),
        ];

    public static IEnumerable<Check> Samples => All.Select(property => property.Sample);

    private static Model ModelFor(int seed) => Constrained[(uint)seed % Constrained.Length];

    /// <summary>How far variables lie outside the sets as the paper states them: β ≥ 0 and Im α ≤ 0; and Re λ ≥ 0 for a constant.</summary>
    private static double Violation(Model model, double[] variables) =>
        Math.Max(
            0,
            model == Model.Abv ? -variables.Min()
                : model == Model.Curvature ? Math.Max(variables[1], variables[3])
                : -variables[0]
        );

    private static double Projections(int seed)
    {
        var random = new Random(seed);
        var chart = ModelFor(seed).Published(2)!;
        double[] once = chart.Project(Array.ConvertAll(chart.Start, _ => 4 * random.NextDouble() - 2));
        return Violation(ModelFor(seed), once) + once.Zip(chart.Project(once), (first, second) => Math.Abs(first - second)).Sum();
    }

    /// <summary>Data from a surface with Re λ slightly below 0 and Im λ above, which lies outside all three sets.</summary>
    private static PlaneProblem Pulling(int seed) =>
        new(
            Compare.Simulate(Shapes.Random(seed), new(Model.Constant, [-0.05, 0.4]), new Layout().At([2]), 1e-4).Frequencies,
            0,
            new(Journal.Unsaved)
        );

    private static double PaperSteps(int seed)
    {
        var (model, options) = (ModelFor(seed), new PaperOptions { MinimumNodes = 96 });
        var optimiser = new PaperOptimiser(Pulling(seed), 0, options, model, Shapes.Disk(), model.Published(2)!.Start);
        double first = optimiser.RelativeResidual,
            worst = 0;
        for (int step = 0; step < 24; step++)
        {
            double before = optimiser.RelativeResidual;
            _ = step % 2 == 0 ? optimiser.StepShape() > 0 : optimiser.StepImpedance();
            var shape = optimiser.Current.Boundary.Curve;
            double deficit = options.CurvatureEnergyShare - PaperConstraints.CurvatureEnergyShare(shape.Fine, optimiser.Modes);
            worst = new[]
            {
                worst,
                optimiser.RelativeResidual - before,
                Violation(model, optimiser.Current.Variables),
                deficit,
                Polygon.IsSimple(shape) ? 0 : 1,
            }.Max();
        }

        // An optimiser that never moved would pass all of that.
        return optimiser.RelativeResidual < first ? worst : 1;
    }

    private static double JointSteps(int seed)
    {
        var (model, problem) = (ModelFor(seed), Pulling(seed));
        var obstacle = new Body(Shapes.Disk(), new(model, model.Starts(Wave.Plain(2))[0]));
        double worst = 0;
        for (int step = 0; step < 10; step++)
        {
            obstacle = problem.Fit([0], new(new Scene([obstacle])), Effort.Jumping with { Iterations = 1 })!.Main;
            worst = Math.Max(worst, Violation(model, obstacle.Material.Parameters) + (Polygon.IsSimple(obstacle.Shape) ? 0 : 1));
        }

        return obstacle.Shape.AreaError(Shapes.Disk()) > 0.01 ? worst : 1;
    }

    /// <summary>Against the paper's equation for β, and its λ_ABV written in β.</summary>
    private static double Beta(int seed)
    {
        var random = new Random(seed);
        double k = 1 + 30 * random.NextDouble(),
            delta = 80 * random.NextDouble(),
            speed = 0.3 + random.NextDouble(),
            density = 0.5 + 3 * random.NextDouble();
        var material = Material.Abv(delta, speed, density);
        var beta = AbvBeta.From(material, k);
        double square = 1 + delta * delta / (k * k);
        var (back, loss) = (beta.ToMaterial(k).Values, new Complex(1, -beta.Beta1));
        return Compare.Gap(
                [beta.Beta1, beta.Beta2, beta.Beta3],
                [delta / k, 1 / (density * speed * Math.Sqrt(square)), 1 / (density * square)]
            )
            + Compare.Gap([back["delta"], back["speedRatio"], back["densityRatio"]], [delta, speed, density])
            + Compare.Gap(
                [AbvModel.Law(k, material.Parameters).At(1.3)],
                [beta.Beta2 * Complex.Sqrt(loss) - new Complex(0, beta.Beta3) * loss / k * 1.3]
            );
    }
}
