using System.CommandLine;
using System.Security.Cryptography;
using System.Text;

namespace Echoform;

/// <summary>What invert and batch take alike: the data, and how to invert it.</summary>
internal sealed class InversionArguments
{
    private readonly Settings<InversionOptions> settings;
    private readonly Settings<PaperOptions> paper;
    private readonly Option<bool> explain;
    private readonly Option<string> export,
        truth,
        initial;

    public InversionArguments(Command command, GroupedHelp help, string? ofData = null)
    {
        settings = new(command, options => options.Validate());
        explain = command.AddOption<bool>(
            "--explain",
            "Write the tree of all that was tried, with scores, times and the rules that dropped it."
        );
        export = command.AddOption<string>("--export", "Write the Jacobian and the covariance too: npz for NumPy, or mat for MATLAB.");
        truth = command.AddOption<string>(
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
                (options, text) => options with { Constraints = OptionText.Constraints(text) }
            );
        initial = command.AddOption<string>("--initial", "The shape or scene to start from, a name or a file. A scene's models are kept.");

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
        Input = new(command, help, ofData);

        help.Begin("The published method of Askham and Borges");
        settings.Add<string>("--method", "joint, or paper for one body. [default: joint]", (options, name) =>
            options with
            {
                Method = Parsing.Choice<Method>(name),
            }
        );
        paper = PaperSettings.AddTo(command);

        help.Begin("Help");
        command.Options.Add(new System.CommandLine.Help.HelpOption { Action = help });
    }

    public DataOptions Input { get; }

    /// <summary>The options that only the paper's method takes.</summary>
    public IEnumerable<string> OfPaper => paper.Names;

    /// <summary>The options, as far as they do not depend on the data. Shapes are read now to find their faults at once, and again in its unit.</summary>
    public InversionOptions Options(ParseResult parsed)
    {
        var options = settings.Read(parsed, new()) with { Paper = paper.Read(parsed, new()) };
        if (options.Method != Method.Paper && paper.FirstGiven(parsed) is { } stray)
        {
            throw new InvalidInputException($"{stray} is a setting of the paper's method. Add --method paper, or leave it out.");
        }

        double? speed = Input.Reading(parsed).BackgroundSpeed;
        _ = Given(parsed, truth, speed, new(null), null);
        options = options with { Background = Input.Background(parsed, Given(parsed, initial, speed, new(null), null).Scene?.Background) };
        options.Validate();
        return options;
    }

    public bool Explains(ParseResult parsed) => parsed.GetValue(explain);

    public ArrayFormat? Export(ParseResult parsed) =>
        parsed.GetValue(export) is { } format ? InvalidInputException.Blame(export.Name, () => Parsing.Choice<ArrayFormat>(format)) : null;

    public bool HasStart(ParseResult parsed) => parsed.IsGiven(initial);

    /// <summary>Reads one scan, and completes the options in its unit.</summary>
    public (MeasurementSet Data, InversionOptions Options, RunInfo Info) Prepare(
        ParseResult parsed,
        string[] paths,
        InversionOptions options,
        Terminal terminal,
        string[] arguments
    )
    {
        // Another core hashes the file while it is parsed.
        var hash = Task.Run(() => paths is [var only] && File.Exists(only) ? Hash(only) : null);
        var contents = Input.Read(parsed, paths, terminal, options);
        var ((data, recordedShape), name) = (contents, MeasurementFile.NameOf(paths));
        double? speed = Input.Reading(parsed).BackgroundSpeed ?? data.Recording.GivenSpeed;
        var (trueScene, trueShape) = Given(parsed, truth, speed, LengthUnit.Of(data), terminal.Warn);
        var start = Given(parsed, initial, speed, LengthUnit.Of(data), terminal.Warn);
        options = options with
        {
            InitialScene = start.Scene,
            InitialShape = start.Shape,
            Background = Input.Background(parsed, start.Scene?.Background, data, terminal.Warn),
        };
        var info = new RunInfo
        {
            Truth = trueShape
                ?? (
                    recordedShape is null ? null : InvalidInputException.Blame(name, () => Shapes.FromPoints(recordedShape, terminal.Warn))
                ),
            TrueScene = trueScene,
            InputName = MeasurementFile.NameOf([.. paths.Select(path => Path.GetFileName(Path.TrimEndingDirectorySeparator(path)))]),
            InputHash = contents.Parts.Length > 0 ? Hash(contents.Parts) : hash.GetAwaiter().GetResult(),
            Command = InversionOutput.CommandLine(arguments),
            InputWarnings = terminal.Warnings,
        };
        _ = InvalidInputException.Blame(HasStart(parsed) ? initial.Name : name, () => Preparation.Select(data, options));
        return (data, options, info);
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

    private static (Scene? Scene, Curve? Shape) Given(
        ParseResult parsed,
        Option<string> option,
        double? speed,
        LengthUnit unit,
        Action<string>? warn
    ) =>
        parsed.GetValue(option) is not { } name
            ? default
            : InvalidInputException.Blame(option.Name, (Scene?, Curve?) () =>
                Parsing.Scene(name, warn, speed, unit) is { } scene ? (scene, null) : (null, Parsing.Shape(name, warn, unit))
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
