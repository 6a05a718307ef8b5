using System.CommandLine;
using System.Diagnostics;

namespace Echoform;

internal sealed class VerifyCommand : Command
{
    public VerifyCommand(Terminal terminal)
        : base("verify", "Runs the numerical checks on this build and this processor.")
    {
        var output = this.AddOption<string>(
            "--output",
            "The folder for the page, junit.xml, the table and the plots. [default: echoform-verify]"
        );
        var only = this.AddOption<string>("--only", "Run only the checks whose group or name contains this text.");
        SetAction(parsed =>
        {
            string filter = parsed.GetValue(only) ?? "";
            Check[] checks =
            [
                .. Check.All.Where(check => $"{check.Group} {check.Name}".Contains(filter, StringComparison.OrdinalIgnoreCase)),
            ];
            InvalidInputException.Require(
                checks.Length > 0,
                only.Name,
                $"'{filter}'",
                $"part of a check's name or group ({string.Join(", ", Check.All.Select(check => check.Group).Distinct())})"
            );
            return Run(terminal, checks, parsed.GetValue(output) ?? "echoform-verify");
        });
    }

    /// <summary>The exit code: 0 if every check passes.</summary>
    public static int Run(Terminal terminal, Check[] checks, string path)
    {
        InvalidInputException.Require(path.Length > 0, "--output", "empty", "a folder");
        using var inputs = new Inputs();
        using var folder = new OutputFolder(path, "verify", VerifyPage.Names, inputs, CheckFile.TableName);
        folder.RequireRoom();
        var results = terminal.WithProgress(report =>
            checks
                .Select(
                    (check, index) =>
                    {
                        terminal.Cancellation.ThrowIfCancellationRequested();
                        report("Checking", index + 1, checks.Length, check.Group);
                        var (clock, outcome) = (Stopwatch.StartNew(), Measure(check));
                        var record = new CheckRecord(
                            check.Group,
                            check.Name,
                            outcome.Quantity,
                            outcome.Value,
                            outcome.Least,
                            outcome.Most,
                            clock.Elapsed.TotalSeconds
                        );
                        return (Check: record, Line: outcome.Convergence);
                    }
                )
                .ToArray()
        );
        foreach (var (check, _) in results)
        {
            terminal.Output.WriteLine(
                $"{(check.Passed ? "pass" : "FAIL")}  {check.Group.PadRight(11)} {check.Name.PadRight(78)} {check.Measured}"
            );
        }

        folder.Publish(staging => VerifyPage.Write(staging, results, terminal.Warn));
        int failed = results.Count(entry => !entry.Check.Passed);
        terminal.Output.WriteLine(
            $"See {Terminal.Printable(folder.PathOf(VerifyPage.PageName))}. This is build {BuildInfo.Name}, with vectors of {(int)Processor.Widest} bits."
        );
        terminal.Output.WriteLine($"{results.Length - failed} passed, {failed} failed");
        return failed == 0 ? 0 : Program.Failure;
    }

    /// <summary>A check that is refused has failed, and the others must still run.</summary>
    private static Outcome Measure(Check check)
    {
        try
        {
            return check.Measure();
        }
        catch (InvalidInputException failure)
        {
            return Outcome.Error(double.NaN, 0) with { Quantity = failure.Message };
        }
    }
}
