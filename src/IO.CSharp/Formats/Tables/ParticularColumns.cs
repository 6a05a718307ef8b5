using System.Text.Json;

namespace Echoform;

/// <summary>
/// The columns that hold a table's <see cref="Particulars"/>. They are numbers, and stand in every row, so that any program can load,
/// sort and filter the table. Their prefix keeps them apart from a user's own.
/// </summary>
internal sealed class ParticularColumns
{
    public const string Scatter = "scatter";

    private const string Prefix = "echoform";

    private readonly TableHeader header;
    private readonly Dictionary<string, int> columns = [];
    private readonly (string Name, int Index)[] ofFile;
    private readonly int[] ofSource,
        ofReceiver;
    private readonly int ofScatter;
    private readonly Particulars found = new([], []);
    private readonly Dictionary<double, double> scatters = [];

    public ParticularColumns(TableHeader header)
    {
        this.header = header;
        var known = Particulars
            .Names.Concat(Of("source"))
            .Concat(Of("receiver"))
            .Append(Scatter)
            .ToDictionary(name => ColumnName.Letters(Prefix + name));
        foreach (
            var (index, title) in header.Titles.Index().Where(own => own.Item.StartsWith(Prefix + "_", StringComparison.OrdinalIgnoreCase))
        )
        {
            if (!known.TryGetValue(ColumnName.Letters(title), out string? name) || !columns.TryAdd(name, index))
            {
                throw new InvalidInputException(
                    $"The column '{title}' stands twice, or is not known. Rename it, or use the later Echoform that wrote it."
                );
            }
        }

        int IndexOf(string name) => columns.GetValueOrDefault(name, -1);
        ofFile = [.. Particulars.Names.Where(columns.ContainsKey).Select(name => (name, columns[name]))];
        (ofSource, ofReceiver, ofScatter) = ([.. Of("source").Select(IndexOf)], [.. Of("receiver").Select(IndexOf)], IndexOf(Scatter));
    }

    public IEnumerable<int> Indices => columns.Values;

    public static string Title(string name) => $"{Prefix}_{JsonNamingPolicy.SnakeCaseLower.ConvertName(name)}";

    /// <summary>The names of what is said of a row's source, or of its receiver.</summary>
    public static string[] Of(string role) => Array.ConvertAll(Particulars.AntennaNames, name => $"{role}_{name}");

    public void Read(TableReader row, in Measurement measurement)
    {
        if (columns.Count == 0)
        {
            return;
        }

        foreach (var (name, index) in ofFile)
        {
            if (row.Number(index) is var value && !double.IsNaN(value) && !found.Values.TryAdd(name, value) && found.Values[name] != value)
            {
                throw new InvalidInputException(
                    $"the column '{header.Titles[index]}' differs from the rows above, so they are of another scan. "
                        + "Keep each scan in a file of its own."
                );
            }
        }

        Note(measurement.Source, ofSource, row);
        Note(measurement.Receiver, ofReceiver, row);
        if (row.Number(ofScatter) is > 0 and < 1e100 and var scatter)
        {
            scatters[measurement.Wavenumber] = scatter;
        }
    }

    public FileContents Restore(FileContents contents, ReadOptions options, InputFile file)
    {
        if (columns.Count == 0)
        {
            return contents;
        }

        var rows = contents.Rows.Select(data =>
            data with
            {
                Scatter = scatters.TryGetValue(data.Wavenumber, out double scatter) ? scatter : null,
            }
        );
        return found.Restore(contents with { Rows = rows }, options, file);
    }

    private void Note(Probe probe, int[] indices, TableReader row)
    {
        if (!found.Antennas.ContainsKey(probe))
        {
            found.Antennas[probe] = Array.ConvertAll(indices, row.Number);
        }
    }
}
