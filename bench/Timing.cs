using System.Diagnostics;
using System.Globalization;

namespace Echoform;

/// <summary>Clocks for a shared machine, where other work only ever adds time: the least of a few runs is the figure.</summary>
internal static class Timing
{
    /// <summary>The tool as its own Release build lays it out, precompiled. The copy beside the benchmarks is not.</summary>
    public static string OwnTool => Path.Combine(AppContext.BaseDirectory, "../../../../src/Cli.CSharp/bin/Release/net10.0/echoform.dll");

    /// <summary>Runs a build of the tool, and watches its peak memory from outside.</summary>
    public static ChildRun Tool(string assembly, string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var child = Process.Start(
            new ProcessStartInfo("dotnet", [assembly, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        child.BeginOutputReadLine();
        child.BeginErrorReadLine();
        long peak = 0;
        while (!child.WaitForExit(50))
        {
            try
            {
                child.Refresh();
                peak = Math.Max(peak, child.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has ended since the wait did.
            }
        }

        InvalidInputException.Require(
            child.ExitCode == 0,
            $"The exit code of '{assembly} {string.Join(' ', arguments)}'",
            child.ExitCode,
            "0"
        );
        return new(clock.Elapsed.TotalSeconds, peak / 1e6, []);
    }

    public static double Least(int runs, Action work) =>
        Enumerable
            .Range(0, runs)
            .Min(_ =>
            {
                var clock = Stopwatch.StartNew();
                work();
                return clock.Elapsed.TotalSeconds;
            });

    /// <summary>Runs the tool, or one step, in a fresh process: cold, as a user meets it.</summary>
    public static ChildRun Child(params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        var start = new ProcessStartInfo("dotnet", [typeof(Timing).Assembly.Location, "child", .. arguments])
        {
            RedirectStandardOutput = true,
        };
        using var child = Process.Start(start)!;
        string[] lines = child.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        child.WaitForExit();
        InvalidInputException.Require(child.ExitCode == 0, $"The exit code of '{string.Join(' ', arguments)}'", child.ExitCode, "0");
        double[] numbers = Array.ConvertAll(lines, line => double.Parse(line, CultureInfo.InvariantCulture));
        return new(clock.Elapsed.TotalSeconds, numbers[^1] / 1e6, numbers[..^1]);
    }
}

/// <summary>A child's wall time, its peak resident memory, and the numbers that it printed.</summary>
internal sealed record ChildRun(double Seconds, double Megabytes, double[] Printed);
