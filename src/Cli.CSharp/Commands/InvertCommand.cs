using System.CommandLine;
using System.Security.Cryptography;

namespace Echoform;

internal sealed class InvertCommand : Command
{
    public InvertCommand(Terminal terminal, string[] arguments)
        : base("invert", "Recovers an obstacle's shape and material from measurements.")
    {
        var output = new OutputOptions(this, "The folder to write.", "echoform-result");
        var resume = this.AddOption<bool>("--resume", "Go on from the folder's checkpoint, if it has one.");
        var truth = this.AddOption<string>(
            "--truth",
            "The true shape, a name or a file, to report the area error. The solver never sees it."
        );
        (string, Model?)[] models = [("auto", null), .. ObstacleOptions.Models];
        var settings = new Settings<InversionOptions>(this, options => options.Validate())
            .Add<string>("--model", $"auto, or one of: {string.Join(", ", Model.All.AsEnumerable())}. [default: auto]", (options, name) =>
                options with
                {
                    Model = Parsing.Choice(name, models),
                }
            )
            .Add<string>("--method", "joint or paper. [default: joint]", (options, name) =>
                options with
                {
                    Method = Parsing.Choice<Method>(name),
                }
            )
            .Add<double>("--k-max", "Leave out the data above this wavenumber.", (options, k) => options with { MaximumWavenumber = k })
            .Add<string>("--initial", "The shape to start from, a name or a file.", (options, name) =>
                options with
                {
                    InitialShape = Parsing.Shape(name, terminal),
                }
            )
            .Add<double>("--noise", "The noise, as a share of each frequency's largest modulus. [default: estimated]", (options, sigma) =>
                options with
                {
                    Noise = sigma,
                }
            )
            .Add<int>("--threads", "The most threads to use. [default: all cores]", (options, count) => options with { Threads = count });
        var input = new DataOptions(this);
        var paper = PaperSettings.AddTo(this);
        SetAction(parsed =>
        {
            var options = settings.Read(parsed, new()) with { Paper = paper.Read(parsed, new()) };
            if (options.Method != Method.Paper && paper.FirstGiven(parsed) is { } stray)
            {
                throw new InvalidInputException($"{stray} is a setting of the paper's method. Add --method paper, or leave it out.");
            }

            var trueShape = parsed.GetValue(truth) is { } name ? Parsing.Blame(truth.Name, () => Parsing.Shape(name, terminal)) : null;
            string folder = output.Path(parsed),
                checkpoint = Path.Combine(folder, "checkpoint.bin");
            bool resumes = parsed.GetValue(resume) && File.Exists(checkpoint);
            output.Claim(parsed, InversionOutput.Files(folder), resumes);
            output.Claim(parsed, [checkpoint], resumes, "Use --resume to go on from it, or --force to start afresh.");

            // The file is hashed on another core while it is parsed.
            var hash = Task.Run(() => Hash(input.Path(parsed)));
            using var threads = Workers.Use(options.Threads);
            var (data, recordedShape) = input.Read(parsed, terminal);
            var info = new RunInfo
            {
                Truth = trueShape
                    ?? (
                        recordedShape is null
                            ? null
                            : Parsing.Blame(input.Path(parsed), () => Shapes.FromPoints(recordedShape, terminal.Warn))
                    ),
                BackgroundSpeed = input.Reading(parsed).BackgroundSpeed,
                InputName = Path.GetFileName(input.Path(parsed)),
                InputHash = hash.GetAwaiter().GetResult(),
                Command = InversionOutput.CommandLine(arguments),
                InputWarnings = terminal.Warnings,
            };
            _ = Parsing.Blame(parsed.GetResult("--k-max") is null ? input.Path(parsed) : "--k-max", () => Inverter.Select(data, options));
            if (!resumes && File.Exists(checkpoint))
            {
                File.Delete(checkpoint);
            }

            var result = InversionOutput.Solve(terminal, progress =>
                Checkpoint.Reconstruct(checkpoint, data, options, progress, terminal.Cancellation)
            );
            OutputFile.RemoveLeftovers([checkpoint, .. InversionOutput.Files(folder)]);
            InversionOutput.Finish(terminal, folder, result, data, info);
        });
    }

    public static string Hash(string path) => InputFile.Read(path, null, file =>
        {
            using var stream = file.Open();
            return Convert.ToHexStringLower(SHA256.HashData(stream));
        });
}
