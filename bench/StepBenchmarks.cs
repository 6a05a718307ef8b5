namespace Echoform;

/// <summary>How one ABV Gauss-Newton step grows with k, in the paper's layout of 10k directions and receivers.</summary>
internal static class StepBenchmarks
{
    private static readonly int[] Wavenumbers = [40, 100, 200, 400],
        SceneWavenumbers = [40, 80, 160, 320];

    private static readonly Effort OneStep = Effort.Following with { Iterations = 1 };

    public static void Run(Table table)
    {
        void Growth(string name, (double Size, double Value)[] points, string variable, double most, double largest = double.MaxValue)
        {
            // The steepest stretch counts: fixed costs flatten the first ones.
            double power = points.Zip(points[1..], (from, to) => Math.Log(to.Value / from.Value, to.Size / from.Size)).Max();
            table.Add(
                $"{name}, at {variable} = {string.Join(", ", points.Select(point => point.Size))}",
                $"{string.Join(", ", points.Select(point => $"{point.Value:0.##}"))}; at most {variable}^{power:0.0}",
                $"≤ {variable}^{most}{(largest < double.MaxValue ? $", {largest}" : "")}",
                power <= most && points[^1].Value <= largest
            );
        }

        var runs = Array.ConvertAll(Wavenumbers, wavenumber => Step(wavenumber, "full"));
        Growth("Seconds of one step", [.. Wavenumbers.Zip(runs, (k, run) => (k, run.Printed))], "k", 3.1);
        Growth("Its peak MB", [.. Wavenumbers.Zip(runs, (k, run) => (k, run.Megabytes))], "k", 2.1, 2800);
        double ratio = Step(40, "backscatter").Printed / runs[0].Printed;
        table.Add("One step at k = 40: a π/4 aperture against the full one", $"{ratio:0.0} times", "≤ 5", ratio <= 5);
        Growth(
            "Peak MB of one step of a nested scene",
            Array.ConvertAll(SceneWavenumbers, wavenumber => Step(wavenumber, "scene")),
            "nodes",
            2
        );
        var (few, many) = (Step(6, "rods"), Step(60, "rods"));
        table.Add(
            "One step of 60 thin rods against 6",
            $"{many.Printed / few.Printed:0} times the time ({few.Printed:0.0000} s, {many.Printed:0.00} s), "
                + $"{many.Megabytes / few.Megabytes:0.0} times the peak memory ({few.Megabytes} MB, {many.Megabytes} MB)",
            "≤ 100",
            many.Printed <= 100 * few.Printed && many.Megabytes <= 100 * few.Megabytes
        );
    }

    /// <summary>Prints the seconds for one step of thin plastic rods on a sunflower's spiral, seen by 48 × 64 antennas.</summary>
    public static int RunRods(int count)
    {
        const double GoldenAngle = 2.39996;
        Scene Rods(double radius) =>
            new(
                Enumerable
                    .Range(0, count)
                    .Select(rod => Complex.FromPolarCoordinates(0.25 * Math.Sqrt(rod + 0.5), GoldenAngle * rod))
                    .Select(centre => new Body(
                        new Primitive(Family.Disk, [centre.Real, centre.Imaginary, radius]).Build(),
                        Material.Dielectric(3)
                    ))
            );
        var data = Simulator.Predict(Rods(0.05), SceneTrial.Ring([6], 48, 64), new() { Tolerance = 1e-4 });
        return TimeOneStep(data.Frequencies[0], Rods(0.052), runs: 600 / count);
    }

    /// <summary>Takes one step for a coated core beside another body, seen by 64 × 64 antennas, and prints the number of nodes.</summary>
    public static int RunScene(int wavenumber)
    {
        Scene Scaled(double factor) =>
            new([
                new(Curve.Circle(-0.8, 0.7 * factor), Material.Transmission(2, 0.8, 1.5)),
                new(Curve.Circle(-0.7, 0.3), Material.SoundSoft),
                new(Curve.Circle(0.8, 0.5), Material.Transmission(4, 1.3, 2)),
            ]);
        var data = Simulator.Predict(Scaled(1), SceneTrial.Ring([wavenumber], 64, 64), new() { Tolerance = 1e-3 });
        var problem = new PlaneProblem(data.Frequencies, sigma: 0, new(Journal.Unsaved));
        var start = new Hypothesis(Scaled(1 + 0.1 / wavenumber));
        var (before, after) = (LocalFit.Run(problem, [0], start, Effort.Watching)!, LocalFit.Run(problem, [0], start, OneStep)!);
        Console.WriteLine(
            ((BoundaryModel.Solve)new Objective(problem, [0], Effort.Watching, start).Evaluate(start.Scene).Predictions[0]).Mesh.Count
        );
        return after.Residuals[0] < before.Residuals[0] / 2 ? 0 : 1;
    }

    /// <summary>
    /// Prints the seconds for projecting the data, a solve, the normal equations, the step, and the solve that accepts it.
    /// </summary>
    public static int RunOne(int wavenumber, Aperture aperture)
    {
        var material = Material.Abv(Math.Sqrt(3) * wavenumber, 0.5, 1.2 / 0.7);
        var shape = ArcLength.Resample(Shapes.SmoothAirplane(), 200);
        var data = new Layout { Aperture = aperture }
            .At([wavenumber])
            .Frequencies[0];
        // The model has the curvature in it, so the grid must hold every mode of the curve.
        int nodes = Math.Max(Effort.Finishing.NodesFor(shape, wavenumber), NodeCount.Round(2 * shape.Degree + 2));
        var mesh = new Mesh(Scene.Of(shape, material), wavenumber, nodes);
        var (centre, radius) = Boundary.Extent(mesh.Outlines);
        data = data.WithValuesFrom(Illumination.For(data, new(), centre, radius, 1e-5).Respond(mesh, DirectSolver.Factor(mesh)).Prediction);
        return TimeOneStep(data, Scene.Of(shape.Transform(1 + 0.1 / wavenumber), material), runs: Math.Max(1, 600 / wavenumber));
    }

    private static int TimeOneStep(FrequencyData data, Scene scene, int runs)
    {
        var (problem, start) = (new PlaneProblem([data], sigma: 0, new(Journal.Unsaved)), new Hypothesis(scene));
        double before = LocalFit.Run(problem, [0], start, Effort.Watching)!.Residuals[0],
            after = before;
        double seconds = Timing.Least(runs, () => after = LocalFit.Run(problem, [0], start, OneStep)!.Residuals[0]);
        Console.WriteLine(seconds);

        // A step that was not taken would look fast.
        return after < before / 2 ? 0 : 1;
    }

    private static (double Printed, double Megabytes) Step(int size, string kind)
    {
        var run = Timing.Run(typeof(Timing).Assembly.Location, ["step", $"{size}", kind]);
        return (double.Parse(run.Output, null), Math.Round(run.Megabytes));
    }
}
