using System.CommandLine;

namespace Echoform;

/// <summary>A file of measurements on the command line, with the options that say how to read and correct it.</summary>
internal sealed class DataOptions
{
    private readonly Argument<string> path = new("data")
    {
        Description = "Measurements: a table, Touchstone, time traces, arrays, Echoform's HDF5 or an Institut Fresnel file.",
    };
    private readonly Settings<ReadOptions> reading;
    private readonly Settings<Background> background;
    private readonly Option<bool> conjugate,
        totalField;

    public DataOptions(Command command)
    {
        command.Arguments.Add(path);
        (reading, background) = (Parsing.Reading(command), Parsing.Background(command));
        conjugate = command.AddOption<bool>(
            "--conjugate",
            "The data has the time factor exp(+iwt). Touchstone and Fresnel files do not need it."
        );
        totalField = command.AddOption<bool>("--total-field", "The data is the total field, or its magnitude: subtract the incident wave.");
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(path);

    public ReadOptions Reading(ParseResult parsed) => reading.Read(parsed, new());

    /// <summary>The options' word on the background, over that of a scene.</summary>
    public Background Background(ParseResult parsed, Background? standard = null) => background.Read(parsed, standard ?? new());

    /// <param name="parsed">The command line.</param>
    /// <param name="terminal">Hears the warnings.</param>
    /// <param name="keepsMagnitudes">Leaves phaseless data as it is, since no format holds it with the incident wave taken out.</param>
    public FileContents Read(ParseResult parsed, Terminal terminal, bool keepsMagnitudes = false)
    {
        var contents = MeasurementFile.ReadContents(Path(parsed), Reading(parsed), terminal.Warn);
        var rows = parsed.GetValue(conjugate) ? contents.Rows.Conjugate() : contents.Rows;
        return contents with
        {
            Rows =
                parsed.GetValue(totalField) && !rows.Recording.HadReference && !(keepsMagnitudes && rows.Recording.IsPhaseless)
                    ? InvalidInputException.Blame(totalField.Name, () => Corrections.WithoutIncidentField(rows, Background(parsed)))
                    : rows,
        };
    }
}
