using System.CommandLine;

namespace Echoform;

internal sealed class InvertCommand : Command
{
    public InvertCommand(Terminal terminal, string[] arguments)
        : base("invert", "Finds the bodies in a scene, with their shapes and materials, from measurements.")
    {
        var help = new GroupedHelp(
            this,
            "echoform invert scan.s12p --reference empty.s12p --antennas antennas.csv -o result",
            "echoform invert tank.npz --background-speed 1480 --known holder.json -o result"
        );
        help.Begin("The run and its results");
        var output = new OutputOptions(this, "The folder to write.", "echoform-result");
        var resume = this.AddOption<bool>("--resume", "Go on from the folder's checkpoint, if it has one.");
        var strict = this.AddOption<bool>("--strict", "Exit with 3 if the result is not usable.");
        var inversion = new InversionArguments(this, help);
        SetAction(parsed =>
        {
            using var inputs = new Inputs();
            var (options, paths) = (inversion.Options(parsed), inversion.Input.Paths(parsed));

            // Another core loads the drawing library while the file is parsed.
            var warming = Task.CompletedTask;
            var job = new InversionJob(output.Path(parsed))
            {
                Resume = parsed.GetValue(resume),
                Replace = output.Replaces(parsed),
                Explain = inversion.Explains(parsed),
                Export = inversion.Export(parsed),
                Warn = terminal.Warn,
                BeforeWriting = (result, info) =>
                {
                    // A failure to draw will show again, after the numbers are written.
                    Task.WaitAny(warming);
                    return info with { NextCommand = NextCommand.After(parsed, paths, output.Path(parsed), result, inversion.OfPaper) };
                },
            };
            using var folder = job.Claim(inputs);
            warming = options.Threads == 1 ? warming : Task.Run(Figure.WarmUp);
            using var threads = Workers.Use(options.Threads);
            (var data, options, var info) = inversion.Prepare(parsed, paths, options, terminal, arguments);
            var result = terminal.Run(job, folder, data, options, info);
            return parsed.GetValue(strict) && !result.IsUsable ? Program.Rejected : 0;
        });
    }
}
