using System.CommandLine;
using System.CommandLine.Help;
using System.Security.Cryptography;
using System.Text;

namespace Echoform;

internal sealed class InvertCommand : Command
{
    private const int Unusable = 3;

    public InvertCommand(Terminal terminal, string[] arguments)
        : base("invert", "Finds the bodies in a scene, with their shapes and materials, from measurements.")
    {
        var help = new GroupedHelp(
            this,
            "echoform invert scan.s12p --reference empty.s12p --antennas antennas.csv -o result",
            "echoform invert tank.npz --background-speed 1480 --known holder.json -o result"
        );
        var settings = new Settings<InversionOptions>(this, options => options.Validate());
        help.Begin("The run and its results");
        var output = new OutputOptions(this, "The folder to write.", "echoform-result");
        var resume = this.AddOption<bool>("--resume", "Go on from the folder's checkpoint, if it has one.");
        var strict = this.AddOption<bool>("--strict", "Exit with 3 if the result is not usable.");
        var explain = this.AddOption<bool>(
            "--explain",
            "Write the tree of all that was tried, with scores, times and the rules that dropped it."
        );
        var truth = this.AddOption<string>(
            "--truth",
            "The true shape or scene, a name or a file, to report the area error. The solver never sees it."
        );
        settings
            .Add<double>("--time-limit", "End the search after this many seconds, with its best so far.", (options, seconds) =>
                options with
                {
                    TimeLimit = TimeSpan.FromSeconds(Math.Clamp(seconds, -1e9, 1e9)),
                }
            )
            .Add<int>("--threads", "The most threads to use. [default: all cores]", (options, count) => options with { Threads = count });

        help.Begin("What you know of the bodies");
        (string, Model?)[] models = [("auto", null), .. ObstacleOptions.Models];
        settings
            .Add<string>("--model", $"auto, or one of: {string.Join(", ", Model.All.AsEnumerable())}. [default: auto]", (options, name) =>
                options with
                {
                    Model = Parsing.Choice(name, models),
                }
            )
            .Add<string>("--bodies", "auto, or their number. [default: auto]", (options, text) => options with { Bodies = Count(text) })
            .Add<string>(
                "--walls",
                "auto for the simplest shape that fits as well; free curves; or disk, ellipse, rectangle, polygon. [default: auto]",
                (options, name) => options with { Walls = Parsing.Choice<Walls>(name) }
            )
            .Add<string>(
                "--constrain",
                "Values to hold, bound or give a prior, with commas: NAME=VALUE, NAME=LOW:HIGH or NAME=MEAN+-DEVIATION.",
                (options, text) =>
                    options with
                    {
                        Constraints = [.. text.Split(',', StringSplitOptions.TrimEntries).Select(Parsing.Constraint)],
                    }
            );
        var initial = this.AddOption<string>("--initial", "The shape or scene to start from, a name or a file. A scene's models are kept.");

        help.Begin("What to fit, and to which data");
        Scope(settings)
            .Add<string>("--fit-antennas", "auto, none, all, or some of phase-centre,beam,positions. [default: auto]", (options, text) =>
                options with
                {
                    FittedAntennas = Traits(text),
                }
            )
            .Add<double>("--noise", "The noise, as a share of each frequency's largest modulus. [default: estimated]", (options, sigma) =>
                options with
                {
                    Noise = sigma,
                }
            );
        var input = new DataOptions(this, help);

        help.Begin("The published method of Askham and Borges");
        settings.Add<string>("--method", "joint, or paper for one body. [default: joint]", (options, name) =>
            options with
            {
                Method = Parsing.Choice<Method>(name),
            }
        );
        var paper = PaperSettings.AddTo(this);

        help.Begin("Help");
        Options.Add(new HelpOption { Action = help });
        SetAction(parsed =>
        {
            using var inputs = new Inputs();
            var options = settings.Read(parsed, new()) with { Paper = paper.Read(parsed, new()) };
            if (options.Method != Method.Paper && paper.FirstGiven(parsed) is { } stray)
            {
                throw new InvalidInputException($"{stray} is a setting of the paper's method. Add --method paper, or leave it out.");
            }

            double? speed = input.Reading(parsed).BackgroundSpeed;
            (Scene? Scene, Curve? Shape) Given(Option<string> option, LengthUnit unit, Action<string>? warn) =>
                parsed.GetValue(option) is not { } name
                    ? default
                    : InvalidInputException.Blame(option.Name, (Scene?, Curve?) () =>
                        Parsing.Scene(name, warn, speed, unit) is { } scene ? (scene, null) : (null, Parsing.Shape(name, warn, unit))
                    );

            // Shapes are read twice: now to find their faults at once, and later in the data's unit.
            _ = Given(truth, new(null), null);
            options = options with { Background = input.Background(parsed, Given(initial, new(null), null).Scene?.Background) };
            options.Validate();

            // Another core hashes the file and loads the drawing library while the file is parsed.
            var warming = Task.CompletedTask;
            var job = new InversionJob(output.Path(parsed))
            {
                Resume = parsed.GetValue(resume),
                Replace = output.Replaces(parsed),
                Explain = parsed.GetValue(explain),
                Warn = terminal.Warn,
                BeforeWriting = (result, info) =>
                {
                    // A failure to draw will show again, after the numbers are written.
                    Task.WaitAny(warming);
                    return info with
                    {
                        NextCommand = NextCommand.After(parsed, input.Paths(parsed), output.Path(parsed), result, paper.Names),
                    };
                },
            };
            using var folder = job.Claim(inputs);
            warming = options.Threads == 1 ? warming : Task.Run(Figure.WarmUp);
            var hash = Task.Run(() => input.Paths(parsed) is [var only] && File.Exists(only) ? Hash(only) : null);
            using var threads = Workers.Use(options.Threads);
            var contents = input.Read(parsed, terminal, options);
            var (data, recordedShape) = contents;
            speed ??= data.Recording.GivenSpeed;
            var ((trueScene, trueShape), start) = (
                Given(truth, LengthUnit.Of(data), terminal.Warn),
                Given(initial, LengthUnit.Of(data), terminal.Warn)
            );
            options = options with
            {
                InitialScene = start.Scene,
                InitialShape = start.Shape,
                Background = input.Background(parsed, start.Scene?.Background, data, terminal.Warn),
            };
            var info = new RunInfo
            {
                Truth = trueShape
                    ?? (
                        recordedShape is null
                            ? null
                            : InvalidInputException.Blame(input.Name(parsed), () => Shapes.FromPoints(recordedShape, terminal.Warn))
                    ),
                TrueScene = trueScene,
                InputName = MeasurementFile.NameOf([
                    .. input.Paths(parsed).Select(path => Path.GetFileName(Path.TrimEndingDirectorySeparator(path))),
                ]),
                InputHash = contents.Parts.Length > 0 ? Hash(contents.Parts) : hash.GetAwaiter().GetResult(),
                Command = InversionOutput.CommandLine(arguments),
                InputWarnings = terminal.Warnings,
            };
            _ = InvalidInputException.Blame(parsed.IsGiven(initial) ? initial.Name : input.Name(parsed), () =>
                Preparation.Select(data, options)
            );
            var result = terminal.Run(job, folder, data, options, info);
            return parsed.GetValue(strict) && !result.IsUsable ? Unusable : 0;
        });
    }

    /// <summary>The options that image shares: the band, the region and the gains.</summary>
    public static Settings<InversionOptions> Scope(Settings<InversionOptions> settings) =>
        settings
            .Add<double>("--k-min", "Leave out the data below this wavenumber.", (options, k) => options with { MinimumWavenumber = k })
            .Add<double>("--k-max", "Leave out the data above this wavenumber.", (options, k) => options with { MaximumWavenumber = k })
            .Add<string>("--region", "Where to look, as XMIN:XMAX,YMIN:YMAX. [default: where the data is bright]", (options, text) =>
                options with
                {
                    Region = Parsing.Region(text),
                }
            )
            .Add<string>("--calibrate", "The gains to fit: auto, none, frequency or antenna. [default: auto]", (options, name) =>
                options with
                {
                    Calibration = Parsing.Choice<Calibration>(name),
                }
            );

    private static string Hash(string path) => InputFile.Read(path, null, file =>
        {
            using var stream = file.Open();
            return Convert.ToHexStringLower(SHA256.HashData(stream));
        });

    /// <summary>The hash of many files' hashes, as text, in their order.</summary>
    private static string Hash(string[] paths) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(string.Concat(paths.Select(Hash)))));

    private static AntennaTraits? Traits(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries)
            .Select(name =>
                Parsing.Choice<AntennaTraits?>(
                    name,
                    ("auto", null),
                    ("none", AntennaTraits.None),
                    ("all", AntennaTraits.All),
                    ("phase-centre", AntennaTraits.PhaseCentre),
                    ("beam", AntennaTraits.Beam),
                    ("positions", AntennaTraits.Positions)
                )
            )
            .Aggregate((all, one) => all | one);

    private static int? Count(string text) =>
        text.Equals("auto", StringComparison.OrdinalIgnoreCase) ? null
        : int.TryParse(text, out int count) ? count
        : throw new InvalidInputException($"'{text}' is neither auto nor a whole number.");
}
