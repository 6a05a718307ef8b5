namespace Echoform;

/// <summary>How one ABV Gauss-Newton step grows with k, in the paper's layout of 10k directions and receivers.</summary>
internal static class StepBenchmarks
{
    private static readonly int[] Wavenumbers = [40, 100, 200, 400];

    public static void Run(Table table)
    {
        var runs = Array.ConvertAll(Wavenumbers, wavenumber => Timing.Child("step", $"{wavenumber}", "full"));
        void Growth(string name, double[] values, string format, double most, bool isMet = true, string also = "")
        {
            // The steepest stretch counts: fixed costs flatten the first ones.
            double power = Enumerable
                .Range(1, values.Length - 1)
                .Max(index => Math.Log(values[index] / values[index - 1], (double)Wavenumbers[index] / Wavenumbers[index - 1]));
            string list = string.Join(", ", values.Select(value => value.ToString(format, null)));
            table.Add(
                $"One step at k = {string.Join(", ", Wavenumbers)}: {name}",
                $"{list}; at most k^{power:0.0}",
                $"≤ k^{most}{also}",
                power <= most && isMet
            );
        }

        Growth("seconds", [.. runs.Select(run => run.Printed[0])], "G2", 3.1);
        Growth("peak MB", [.. runs.Select(run => run.Megabytes)], "0", 2.1, runs[^1].Megabytes <= 8000, ", 8 GB");
        double ratio = Timing.Child("step", "40", "backscatter").Printed[0] / runs[0].Printed[0];
        table.Add("One step at k = 40: a π/4 aperture against the full one", $"{ratio:0.0} times", "≤ 5", ratio <= 5);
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
        var mesh = new Mesh(Scene.Of(shape, material), wavenumber, NodeCount.Estimate(shape, wavenumber, 1e-4));
        var (centre, radius) = Boundary.Extent(mesh.Outlines);
        data = data.WithValuesFrom(Illumination.For(data, new(), centre, radius, 1e-5).Respond(mesh, DirectSolver.Factor(mesh)).Prediction);
        var problem = new Problem([data], sigma: 0, new(Journal.Unsaved));
        var start = new Hypothesis(Scene.Of(shape.Transform(1 + 0.1 / wavenumber), material));
        double before = LocalFit.Run(problem, [0], start, Effort.Watching)!.Residuals[0],
            after = before;
        double seconds = Timing.Least(Math.Max(1, 600 / wavenumber), () =>
            after = LocalFit.Run(problem, [0], start, Effort.Following with { Iterations = 1 })!.Residuals[0]
        );
        Console.WriteLine(seconds);

        // A step that was not taken would look fast.
        return after < before / 2 ? 0 : 1;
    }
}
