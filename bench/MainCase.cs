using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>
/// The paper's main case through the command line: transmission data at δ = 40√3, k = 1:0.5:40, 4.3 million measurements.
/// </summary>
internal sealed class MainCase(string shape, string folder)
{
    private const int Runs = 3;

    private readonly string data = Path.Combine(folder, "main.h5");

    public string Folder => folder;

    public Curve Shape => Parsing.Shape(shape, null, new(null));

    public void Speed(Table table)
    {
        double unit = OpenBlas.Unit();
        void InUnits(string measure, double seconds, double most, Inversion? run = null, double mostError = 0) =>
            table.Add(
                measure,
                $"{seconds / unit:0} units ({seconds:0.0} s){(run is null ? "" : $", E = {run.AreaError:0.0e0}")}",
                $"≤ {most}{(run is null ? "" : $", E ≤ {mostError:0e0}")}",
                seconds <= most * unit && !(run?.AreaError > mostError)
            );

        double simulation = Enumerable.Range(0, Runs).Min(_ => Simulate().Seconds);
        var (abv, abvAlone) = Repeat(2 * Runs, "--model", "abv");
        var (auto, autoAlone) = Repeat(Runs - 1);
        unit = Math.Min(unit, OpenBlas.Unit());
        table.Add($"One unit: a 1000 × 1000 complex product by OpenBLAS ({OpenBlas.Kernel})", $"{unit:0.000} s");
        InUnits("Main case, `--model abv`", abv.Min(run => run.SolveSeconds), 60, abv[0], 6e-3);
        InUnits("Main case, `--model auto`", auto.Min(run => run.SolveSeconds), 400, auto[0], 1e-3);
        InUnits("Start-up, reading and writing around the `abv` solve", abv.Min(run => run.Process.Seconds - run.SolveSeconds), 40);
        foreach (var (name, runs, most) in new[] { ("abv", abv, 600), ("auto", auto, 1500) })
        {
            double peak = runs.Max(run => run.Process.Megabytes);
            table.Add($"Peak memory, `{name}`", $"{peak:0} MB", $"≤ {most}", peak <= most);
        }

        InUnits("Simulating the main case to 1e-4", simulation, 200);
        foreach (var (name, one, all) in new[] { ("abv", abvAlone, abv), ("auto", autoAlone, auto) })
        {
            double gain = one.Min(run => run.SolveSeconds) / all.Min(run => run.SolveSeconds);
            table.Add($"{Environment.ProcessorCount} cores against one, `{name}`", $"{gain:0.00} times", "≥ 1.6", gain >= 1.6);
        }
    }

    public void Methods(Table table)
    {
        Simulate();
        foreach (string top in new[] { "10", "40" })
        {
            foreach (string options in new[] { "--method paper", "--method paper --preset authors", "--model abv", "--model auto" })
            {
                var run = Invert([.. options.Split(' '), "--k-max", top]);
                table.Add($"k to {top}, `{options}`", $"{run.SolveSeconds:0.0} s, E = {run.AreaError:0.0e0}");
            }
        }
    }

    private ChildRun Simulate() =>
        Timing.Run(
            Timing.OwnTool,
            ["simulate", "--shape", shape, "-o", data, .. "--model transmission --k 1:0.5:40 --tolerance 1e-4 --force".Split(' ')]
        );

    /// <summary>Runs on all cores and on one take turns, so that the machine's drift falls on both.</summary>
    private (Inversion[] All, Inversion[] Alone) Repeat(int runs, params string[] options)
    {
        var pairs = Enumerable.Range(0, runs).Select(_ => (All: Invert(options), Alone: Invert([.. options, "--threads", "1"]))).ToArray();
        return ([.. pairs.Select(pair => pair.All)], [.. pairs.Select(pair => pair.Alone)]);
    }

    private Inversion Invert(params string[] options)
    {
        var process = Timing.Run(Timing.OwnTool, ["invert", data, "--truth", shape, "-o", folder, "--force", .. options]);
        var result = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, ResultFolder.ResultName)))!;
        return new(process, (double)result["solveSeconds"]!, (double)result["areaError"]!);
    }

    private sealed record Inversion(ChildRun Process, double SolveSeconds, double AreaError);
}
