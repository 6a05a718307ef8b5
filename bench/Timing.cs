using System.Diagnostics;

namespace Echoform;

/// <summary>Clocks for a shared machine, where other work only ever adds time: the least of a few runs is the figure.</summary>
internal static class Timing
{
    /// <summary>The tool as its own Release build lays it out, precompiled. The copy beside the benchmarks is not.</summary>
    public static string OwnTool => Path.Combine(AppContext.BaseDirectory, "../../../../src/Cli.CSharp/bin/Release/net10.0/echoform.dll");

    /// <summary>Runs a program in a fresh process, cold, as a user meets it, and watches its CPU time and memory from outside.</summary>
    public static ChildRun Run(string assembly, string[] arguments)
    {
        string[] command = ["dotnet", assembly, .. arguments];
        var clock = Stopwatch.StartNew();
        using var child = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var output = child.StandardOutput.ReadToEndAsync();
        child.BeginErrorReadLine();
        var (peak, processor) = (0L, TimeSpan.Zero);
        while (!child.WaitForExit(20))
        {
            try
            {
                child.Refresh();
                (peak, processor) = (Math.Max(peak, child.PeakWorkingSet64), child.TotalProcessorTime);
            }
            catch (InvalidOperationException)
            {
                // It has ended since the wait did.
            }
        }

        InvalidInputException.Require(child.ExitCode == 0, $"The exit code of '{string.Join(' ', command)}'", child.ExitCode, "0");
        return new(clock.Elapsed.TotalSeconds, processor.TotalSeconds, peak / 1e6, output.Result);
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
}

/// <summary>A child's wall time, its CPU time, its peak resident memory, and what it printed.</summary>
internal sealed record ChildRun(double Seconds, double ProcessorSeconds, double Megabytes, string Output);
