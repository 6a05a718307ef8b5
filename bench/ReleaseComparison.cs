using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>
/// Whole-process wall time against another build of the tool. The two take turns, so that the machine's drift falls on both.
/// </summary>
/// <param name="other">The other build's echoform.dll.</param>
/// <param name="outside">The folder of outside data.</param>
/// <param name="folder">Where to work.</param>
/// <param name="table">Hears the results.</param>
internal sealed class ReleaseComparison(string other, string outside, string folder, Table table)
{
    private const int FirstSeed = 295001,
        Scenes = 9;

    private string Airplane => Outside("shapes/airplane-detailed.csv");

    /// <summary>Runs the named parts, or all.</summary>
    public void Run(string[] names)
    {
        (string Name, Action Run)[] parts = [("main", MainCase), ("files", Files), ("scenes", SeveralBodies)];
        foreach (var (_, run) in parts.Where(part => names.Length == 0 || names.Contains(part.Name)))
        {
            run();
        }
    }

    private void MainCase()
    {
        string data = Path.Combine(folder, "main.h5");
        string[] simulation =
        [
            "simulate",
            "--shape",
            Airplane,
            "-o",
            data,
            .. "--model transmission --tolerance 1e-4 --k 1:0.5:40".Split(' '),
        ];
        var simulated = Timing.Run(Timing.OwnTool, simulation);
        table.Add("Simulating the main case to 1e-4", $"{simulated.Seconds:0.0} s, {simulated.Megabytes:0} MB");
        foreach (var (model, runs) in new[] { ("abv", 4), ("auto", 2) })
        {
            ForgetStartupLists();
            Compare($"Main case, `{model}`, first run", 1, [data, "--model", model, "--truth", Airplane], least: 1);
            Compare($"Main case, `{model}`", runs, [data, "--model", model, "--truth", Airplane], least: 1);
        }
    }

    private void Files()
    {
        Compare("`airplane-k10`, one thread", 1, [Outside("inverse/airplane-k10.csv"), "--threads", "1", "--truth", Airplane], least: 3);
        Compare("`soft-tissue`", 1, [Outside("everyday/soft-tissue.npz"), "--background-speed", "1480"], least: 4);
        double unit = OpenBlas.Unit();
        string[] image =
        [
            "image",
            Outside("everyday/hollow-and-two.npz"),
            "-o",
            folder,
            .. "--force --polarisation tm --background-speed 299792458".Split(' '),
        ];
        double seconds = Enumerable.Range(0, 3).Min(_ => Timing.Run(Timing.OwnTool, image).Seconds);
        table.Add($"One unit: a 1000 × 1000 complex product by OpenBLAS ({OpenBlas.Kernel})", $"{unit:0.000} s");
        table.Add("The map of `hollow-and-two`", $"{seconds / unit:0} units ({seconds:0.0} s)", "< 60", seconds < 60 * unit);
    }

    /// <summary>The Foam files, and those of some random scenes of three bodies or more that both builds solve.</summary>
    private void SeveralBodies()
    {
        List<double> gains = [];
        foreach (string name in new[] { "FoamDielIntTM", "FoamDielExtTM", "FoamDielExtTE" })
        {
            gains.Add(Compare($"`{name}`", 1, [Outside($"fresnel/{name}.txt")], inCpu: true).Gain);
        }

        string data = Path.Combine(folder, "scene.h5");
        var problems = Enumerable.Range(FirstSeed, 1000).Select(seed => (Seed: seed, Problem: RandomProblems.OfScene(seed)));
        foreach (var (seed, problem) in problems.Where(entry => entry.Problem.Truth.Count >= 3).Take(Scenes))
        {
            MeasurementFile.Write(data, problem.Data);
            var (gain, outcomes) = Compare($"Seed {seed}: {problem.Name}", 1, [data], inCpu: true);
            if (outcomes.All(outcome => outcome.IsUsable && outcome.Bodies == problem.Truth.Count))
            {
                gains.Add(gain);
            }
        }

        double mean = Math.Exp(gains.Average(Math.Log));
        table.Add($"Geometric mean of the {gains.Count} that both solve, in CPU time", $"{mean:0.00} times", "≥ 2", mean >= 2);
        MeasurementFile.Write(data, RandomProblems.OfFive(FirstSeed).Data);
        Compare("Five bodies on an imperfect rig", 1, [data], inCpu: true);
    }

    private (double Gain, Outcome[] Outcomes) Compare(string name, int runs, string[] arguments, double? least = null, bool inCpu = false)
    {
        var pairs = Enumerable
            .Range(0, runs)
            .Select(_ => (Before: Invert(other, arguments), Now: Invert(Timing.OwnTool, arguments)))
            .ToArray();
        var before = pairs.Select(pair => pair.Before).MinBy(outcome => outcome.Process.Seconds)!;
        var now = pairs.Select(pair => pair.Now).MinBy(outcome => outcome.Process.Seconds)!;
        double gain = inCpu ? before.Process.ProcessorSeconds / now.Process.ProcessorSeconds : before.Process.Seconds / now.Process.Seconds;
        table.Add(name, $"{gain:0.00} times: from {before} to {now}", least is null ? "" : $"≥ {least}", !(gain < least));
        return (gain, [before, now]);
    }

    private Outcome Invert(string tool, string[] arguments)
    {
        string output = Path.Combine(folder, tool == other ? "before" : "now");
        var process = Timing.Run(tool, ["invert", .. arguments, "-o", output, "--force"]);
        var result = JsonNode.Parse(File.ReadAllText(Path.Combine(output, ResultFolder.ResultName)))!;
        return new(process, (bool)result["usable"]!, result["bodies"]!.AsArray().Count, (double?)result["areaError"]);
    }

    /// <summary>A build may keep its lists beside itself, or in the cache that its environment names.</summary>
    private void ForgetStartupLists()
    {
        Array.ForEach(Directory.GetFiles(Path.GetDirectoryName(Path.GetFullPath(other))!, "*.startup"), File.Delete);
        Environment.SetEnvironmentVariable("XDG_CACHE_HOME", Path.Combine(folder, Path.GetRandomFileName()));
    }

    private string Outside(string name) => Path.Combine(outside, name);

    private sealed record Outcome(ChildRun Process, bool IsUsable, int Bodies, double? AreaError)
    {
        public override string ToString() =>
            $"{Process.Seconds:0.0} s ({Process.ProcessorSeconds:0.0} s of CPU, {Process.Megabytes:0} MB, {Bodies} found{(IsUsable ? "" : ", unusable")}"
            + $"{(AreaError is null ? "" : $", E = {AreaError:0.0e0}")})";
    }
}
