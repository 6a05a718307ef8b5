using System.CommandLine;

namespace Echoform;

/// <summary>A file of measurements on the command line, with the options that say how to read and correct it.</summary>
internal sealed class DataOptions
{
    private readonly Argument<string> path = new("data")
    {
        Description = "Measurements: a table, Echoform's HDF5, a MAT file or an Institut Fresnel file.",
    };
    private readonly Settings<ReadOptions> reading;
    private readonly Option<bool> conjugate,
        totalField;

    public DataOptions(Command command)
    {
        command.Arguments.Add(path);
        reading = Parsing.Reading(command);
        conjugate = command.AddOption<bool>("--conjugate", "The data has the time factor exp(+iwt), as network analysers give it.");
        totalField = command.AddOption<bool>("--total-field", "The data is the total field: subtract the incident wave.");
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(path);

    public ReadOptions Reading(ParseResult parsed) => reading.Read(parsed, new());

    public FileContents Read(ParseResult parsed, Terminal terminal)
    {
        var contents = MeasurementFile.ReadContents(Path(parsed), Reading(parsed), terminal.Warn);
        var rows = parsed.GetValue(conjugate) ? contents.Rows.Conjugate() : contents.Rows;
        return contents with { Rows = parsed.GetValue(totalField) ? Parsing.Blame(totalField.Name, rows.SubtractIncidentField) : rows };
    }
}
