namespace Echoform;

/// <summary>
/// Whole-process wall time against another build of the tool. The two take turns, so that the machine's drift falls on both.
/// </summary>
/// <param name="other">The other build's echoform.dll.</param>
/// <param name="shape">The main case's airplane.</param>
/// <param name="folder">Where to work.</param>
internal sealed class ReleaseComparison(string other, string shape, string folder)
{
    public void Run(Table table, string[] files)
    {
        string main = Path.Combine(folder, "main.h5"),
            low = Path.Combine(folder, "low.h5");
        string[] Simulate(string path, string more) =>
            ["simulate", "--shape", shape, "-o", path, .. $"--model transmission --tolerance 1e-4 --force {more}".Split(' ')];
        string[] Invert(string path, params string[] more) => ["invert", path, "-o", folder, "--force", .. more];
        void Compare(string name, int runs, string[] arguments, double gain, double? mostError = null)
        {
            var pairs = Enumerable
                .Range(0, runs)
                .Select(_ => (Before: Timing.Run(other, arguments), Now: Timing.Run(Timing.OwnTool, arguments)))
                .ToArray();
            var (before, now) = (
                pairs.Select(pair => pair.Before).MinBy(run => run.Seconds)!,
                pairs.Select(pair => pair.Now).MinBy(run => run.Seconds)!
            );
            double error = mostError is null
                ? 0
                : SceneFile.Read(Path.Combine(folder, ResultFolder.ResultName)).All[0].Shape.AreaError(new MainCase(shape, folder).Shape);
            table.Add(
                name,
                $"{before.Seconds / now.Seconds:0.00} times ({before.Seconds:0.0} s to {now.Seconds:0.0} s)"
                    + (mostError is null ? "" : $", E = {error:0.0e0}"),
                $"≥ {gain}" + (mostError is null ? "" : $", E ≤ {mostError:0e0}"),
                before.Seconds >= gain * now.Seconds && !(error > mostError)
            );
            table.Add("Its peak memory", $"{before.Megabytes:0} MB to {now.Megabytes:0} MB", "no more", now.Megabytes <= before.Megabytes);
        }

        Compare("Simulating the main case to 1e-4", 2, Simulate(main, "--k 1:0.5:40"), 1.5);
        Compare("Main case, `--model abv`", 5, Invert(main, "--model", "abv"), 1.6, 6e-3);
        Compare("Main case, `auto`", 3, Invert(main), 2, 1e-3);
        var alone = Enumerable
            .Range(0, 3)
            .Select(_ =>
                (
                    One: Timing.Run(Timing.OwnTool, Invert(main), onOneCore: true).Seconds,
                    All: Timing.Run(Timing.OwnTool, Invert(main)).Seconds
                )
            )
            .ToArray();
        double shared = alone.Min(pair => pair.One) / alone.Min(pair => pair.All);
        table.Add($"{Environment.ProcessorCount} cores against one, `auto`", $"{shared:0.00} times", "≥ 1.7", shared >= 1.7);
        Timing.Run(Timing.OwnTool, Simulate(low, $"--k 1:0.5:30 --delta {40 * Math.Sqrt(3) / 16}"));
        Compare("δ₀/16, k to 30, `auto`", 2, Invert(low), 3, 1e-3);
        double unit = OpenBlas.Unit();
        table.Add($"One unit: a 1000 × 1000 complex product by OpenBLAS ({OpenBlas.Kernel})", $"{unit:0.000} s");
        foreach (string file in files)
        {
            double seconds = Enumerable
                .Range(0, 3)
                .Min(_ => Timing.Run(Timing.OwnTool, Invert(file, "--background-speed", $"{Unit.LightSpeed}")).Seconds);
            table.Add(Path.GetFileName(file), $"{seconds / unit:0} units ({seconds:0.0} s)");
        }
    }
}
