using System.Diagnostics;
using System.Globalization;

namespace Echoform;

/// <summary>Clocks for a shared machine, where other work only ever adds time: the least of a few runs is the figure.</summary>
internal static class Timing
{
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
