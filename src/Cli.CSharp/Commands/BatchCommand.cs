using System.CommandLine;

namespace Echoform;

internal sealed class BatchCommand : Command
{
    public BatchCommand(Terminal terminal, string[] arguments)
        : base("batch", "Inverts many scans into one table. It goes on where it was stopped, and past a bad file.")
    {
        var help = new GroupedHelp(
            this,
            "echoform batch scans --reference empty.s12p --antennas antennas.csv -o results",
            "echoform batch day-*.h5 --follow -o results"
        );
        help.Begin("The run and its results");
        var output = new OutputOptions(this, "The folder for scans.csv, and a folder for each scan.", "echoform-batch");
        var follow = this.AddOption<bool>("--follow", "Try the last usable answer first. It binds nothing.");
        var strict = this.AddOption<bool>("--strict", "Exit with 3 if a result is not usable.");
        var list = this.AddOption<bool>("--list", "Only print each scan's number and state.");
        var one = this.AddOption<int>("--case", "Invert only the scan of this number, from 0, as a task of a job array does.");
        var collect = this.AddOption<bool>("--collect", "Only write the table.");
        var inversion = new InversionArguments(this, help, "Files that are each a scan, or folders of them.");
        SetAction(parsed =>
        {
            if (new Option[] { list, one, collect, follow }.Count(parsed.IsGiven) > 1)
            {
                throw new InvalidInputException("Give only one of --list, --case, --collect and --follow, which needs the scans in turn.");
            }

            using var inputs = new Inputs();
            var options = inversion.Options(parsed);
            InvalidInputException.Require(
                !(parsed.GetValue(follow) && inversion.HasStart(parsed)),
                follow.Name,
                "given with --initial",
                "given in its place"
            );

            // What is said of each file goes into its own result.
            Terminal Silent() => new(TextWriter.Null, TextWriter.Null, isInteractive: false, terminal.Cancellation);
            var job = new BatchJob(output.Path(parsed), inversion.Input.Paths(parsed))
            {
                Reading = inversion.Input.Reading(parsed),
                Options = options,
                Follow = parsed.GetValue(follow),
                Replace = output.Replaces(parsed) && !parsed.GetValue(collect),
                Explain = inversion.Explains(parsed),
                Export = inversion.Export(parsed),
                Warn = terminal.Warn,
                Others = inputs.Paths,
                Prepare = path => inversion.Prepare(parsed, [path], options, Silent(), arguments),
                Reword = Flags.In,
            };
            using var threads = Workers.Use(options.Threads);
            if (parsed.GetValue(list))
            {
                foreach (var (number, scan) in job.List().Index())
                {
                    terminal.Output.WriteLine($"{number}\t{$"{scan.State}".ToLowerInvariant()}\t{Terminal.Printable(scan.Path)}");
                }

                return 0;
            }

            void Print(BatchScan scan) => terminal.Print(ScanTable.StateOf(scan), scan.Path);
            var scans =
                parsed.IsGiven(one) ? [job.RunOne(parsed.GetValue(one), terminal.Cancellation)]
                : parsed.GetValue(collect) ? job.Collect()
                : job.Run(new DirectProgress<BatchScan>(Print), terminal.Cancellation);
            terminal.Print("scans", string.Join(", ", scans.CountBy(ScanTable.StateOf).Select(count => $"{count.Value} {count.Key}")));
            terminal.Print("wrote", parsed.IsGiven(one) ? scans[0].Folder : Path.Combine(output.Path(parsed), ScanTable.Name));
            return scans.Any(scan => scan.State != ScanState.Finished) ? Program.BadInput
                : parsed.GetValue(strict) && !scans.All(scan => scan.IsUsable) ? Program.Rejected
                : 0;
        });
    }
}
