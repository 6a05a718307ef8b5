using System.CommandLine;

namespace Echoform;

internal sealed class CompareCommand : Command
{
    public CompareCommand(Terminal terminal)
        : base("compare", "States what changed between two runs, in units of each number's own error. Exits with 3 if they differ.")
    {
        Argument<string> first =
                new("first") { Description = "The baseline: a result, a data file, or the folder of an experiment, a batch or verify." },
            second = new("second") { Description = "The run to check, of the same kind." };
        Arguments.Add(first);
        Arguments.Add(second);
        var output = this.AddOption<string>("--output", "The folder for the page, the table and the outlines. [default: echoform-compare]");
        var settings = new Settings<ComparisonOptions>(this, options => options.Validate())
            .Add<double>(
                "--tolerance",
                "The largest difference that passes, in errors; for verify, in digits lost. [default: 0.5]",
                (options, value) => options with { Tolerance = value }
            )
            .Add<double>("--rounding", "The least error of any number, as a share of its size. [default: 1e-5]", (options, value) =>
                options with
                {
                    Rounding = value,
                }
            );
        var reading = ReadSettings.AddTo(this);
        SetAction(parsed =>
        {
            string folder = parsed.GetValue(output) ?? "echoform-compare";
            InvalidInputException.Require(folder.Length > 0, output.Name, "empty", "a folder");
            var options = settings.Read(parsed, new() { Reading = reading.Read(parsed, new()) });
            var comparison = Comparison.Of(parsed.GetRequiredValue(first), parsed.GetRequiredValue(second), options);
            Array.ForEach(ComparisonReport.Describe(comparison).Split('\n'), line => terminal.Output.WriteLine(Terminal.Printable(line)));
            ComparisonReport.Write(folder, comparison, terminal.Warn);
            terminal.Print("report", Path.Combine(folder, ComparisonReport.PageName));
            return comparison.Differs ? Program.Rejected : 0;
        });
    }
}
