using System.CommandLine;

namespace Echoform;

/// <summary>A file of measurements on the command line, with the options that say how to read and correct it.</summary>
internal sealed class DataOptions
{
    private readonly Argument<string[]> paths = new("data")
    {
        Description =
            "Measurements: a table, arrays, time traces, a radar scan, an Institut Fresnel file, or Touchstone (one file, "
            + "several, a folder or a list).",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Settings<ReadOptions> reading;
    private readonly BackgroundOptions background;
    private readonly Option<bool> conjugate,
        asItIs,
        totalField;

    public DataOptions(Command command, GroupedHelp? help = null, string? description = null)
    {
        paths.Description = description ?? paths.Description;
        command.Arguments.Add(paths);
        paths.Validators.Add(result =>
        {
            // Any number of files would take a misspelt option for one more.
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith('-') && !Path.Exists(token.Value)) is { } stray)
            {
                result.AddError($"Unrecognized command or argument '{stray.Value}'.");
            }
        });
        help?.Begin("How to read the data");
        reading = ReadSettings.AddTo(command);
        conjugate = command.AddOption<bool>(
            "--conjugate",
            "The data has the time factor exp(+iwt). [default: both are tried, unless the file says]"
        );
        asItIs = command.AddOption<bool>("--no-conjugate", "The data has the time factor exp(-iwt).");
        totalField = command.AddOption<bool>("--total-field", "The data is the total field, or its magnitude: subtract the incident wave.");
        help?.Begin("The waves, the antennas and the surroundings");
        background = new(command);
    }

    public string[] Paths(ParseResult parsed) => parsed.GetRequiredValue(paths);

    public string Name(ParseResult parsed) => MeasurementFile.NameOf(Paths(parsed));

    public ReadOptions Reading(ParseResult parsed) => reading.Read(parsed, new());

    /// <summary>The options' word on the background, over that of a scene, and that over the data's.</summary>
    public Background Background(
        ParseResult parsed,
        Background? standard = null,
        MeasurementSet? data = null,
        Action<string>? warn = null
    ) =>
        data is null
            ? background.Read(parsed, Reading(parsed).BackgroundSpeed, standard)
            : background.Read(
                parsed,
                Reading(parsed).BackgroundSpeed ?? data.Recording.GivenSpeed,
                (standard ?? new()).Over(data.Recording.StatedBackground()),
                LengthUnit.Of(data),
                warn
            );

    public FileContents Read(ParseResult parsed, Terminal terminal, InversionOptions? use = null) =>
        Read(parsed, Paths(parsed), terminal, use);

    /// <summary>Reads the data, and says how it was understood before anything else is said.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="files">The scan's.</param>
    /// <param name="terminal">Hears that, and then the warnings.</param>
    /// <param name="use">What the data must be fit for. Without it, phaseless data stays as it is, as a file holds it.</param>
    public FileContents Read(ParseResult parsed, string[] files, Terminal terminal, InversionOptions? use)
    {
        List<string> warnings = [];
        try
        {
            var medium = use?.Background ?? Background(parsed);
            var contents = MeasurementFile.ReadContents(files, Reading(parsed) with { Background = medium }, warnings.Add);
            InvalidInputException.Require(
                !(parsed.GetValue(conjugate) && parsed.GetValue(asItIs)),
                asItIs.Name,
                "given with --conjugate",
                "given in its place"
            );
            InvalidInputException.Require(
                !(parsed.GetValue(conjugate) && contents.Rows.Recording.Origin.IsConjugated),
                conjugate.Name,
                "given for a file that was conjugated when it was converted",
                "left out"
            );
            var rows =
                parsed.GetValue(conjugate) ? contents.Rows.Conjugate()
                : parsed.GetValue(asItIs) ? contents.Rows.KeepTimeFactor()
                : contents.Rows;

            // From here on the data carries what the options say, as a converted file must.
            var own = rows.Recording;
            var origin = own.Origin with
            {
                Speed = own.Origin.Speed ?? (Reading(parsed).BackgroundSpeed is { } speed && !own.HasMeasuredSpeed ? (speed, false) : null),
            };
            rows = rows.With(own with { Stated = Background(parsed, medium, rows), Origin = origin });
            if (parsed.GetValue(totalField))
            {
                rows =
                    use is null && own.IsPhaseless
                        ? rows.With(rows.Recording with { WasTotalField = true })
                        : InvalidInputException.Blame(totalField.Name, () => rows.SubtractIncidentField());
            }

            if (use is not null)
            {
                _ = InvalidInputException.Blame(MeasurementFile.NameOf(files), () => Preparation.Select(rows, use));
            }

            var stated = medium.Polarisation;
            Array.ForEach(Understanding.Of(rows, stated), line => terminal.Print(line.Name, line.Text));
            if (stated == Polarisation.Scalar && MeasurementFile.InferredPolarisation(rows) is { } notice)
            {
                warnings.Add($"{MeasurementFile.NameOf(files)}: {notice}");
            }

            return contents with
            {
                Rows = rows,
            };
        }
        finally
        {
            warnings.ForEach(terminal.Warn);
        }
    }
}
