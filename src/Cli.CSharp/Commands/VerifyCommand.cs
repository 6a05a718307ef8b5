using System.CommandLine;

namespace Echoform;

internal sealed class VerifyCommand : Command
{
    private const string TableName = "checks.csv";

    public VerifyCommand(Terminal terminal)
        : base("verify", "Runs the numerical checks on this build and this processor.")
    {
        var output = this.AddOption<string>("--output", "The folder for the table and the convergence plots. [default: echoform-verify]");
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
        using var folder = new OutputFolder(
            path,
            "verify",
            Check.All.SelectMany(check => Figure.Names(FigureOf(check.Group))).Distinct().Prepend(TableName),
            inputs,
            TableName
        );
        folder.RequireRoom();
        var results = terminal.WithProgress(report =>
            checks
                .Select(
                    (check, index) =>
                    {
                        terminal.Cancellation.ThrowIfCancellationRequested();
                        report("Checking", index + 1, checks.Length, check.Group);
                        return (Check: check, Outcome: Measure(check));
                    }
                )
                .ToArray()
        );
        foreach (var (check, outcome) in results)
        {
            terminal.Output.WriteLine(
                $"{(outcome.Passed ? "pass" : "FAIL")}  {check.Group.PadRight(11)} {check.Name.PadRight(78)} "
                    + $"{outcome.Quantity} {outcome.Value:G3} ({outcome.Requirement})"
            );
        }

        folder.Publish(staging => Write(staging, results, terminal));
        int failed = results.Count(entry => !entry.Outcome.Passed);
        terminal.Output.WriteLine(
            $"The table and the plots are in {Terminal.Printable(path)}. Vectors are {(int)Processor.Widest} bits wide."
        );
        terminal.Output.WriteLine($"{results.Length - failed} passed, {failed} failed");
        return failed == 0 ? 0 : 1;
    }

    private static string FigureOf(string group) => group.Replace(' ', '-');

    private static void Write(string folder, (Check Check, Outcome Outcome)[] results, Terminal terminal)
    {
        OutputFile.WriteTable(
            Path.Combine(folder, TableName),
            ["group", "check", "quantity", "value", "least", "most", "passed"],
            results.Select(entry =>
                new object[]
                {
                    entry.Check.Group,
                    entry.Check.Name,
                    entry.Outcome.Quantity,
                    entry.Outcome.Value,
                    entry.Outcome.Least,
                    entry.Outcome.Most,
                    entry.Outcome.Passed ? "yes" : "no",
                }
            )
        );
        foreach (
            var group in results
                .Where(entry => entry.Outcome.Convergence is not null)
                .GroupBy(entry => entry.Check.Group, entry => entry.Outcome.Convergence!)
        )
        {
            var charts = group
                .GroupBy(line => (line.Plot, line.XLabel))
                .Select(plot =>
                    Chart.Lines(
                        plot.Key.Plot,
                        plot.Key.XLabel,
                        "relative error",
                        plot.Select(line => new Series(line.Label, line.X, line.Errors)),
                        logX: true,
                        logY: true
                    )
                );
            Figure.Save(Path.Combine(folder, FigureOf(group.Key)), charts, columns: 2, terminal.Warn);
        }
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
