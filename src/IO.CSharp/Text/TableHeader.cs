namespace Echoform;

/// <summary>Which column of a table is which, in what unit, and where its rows begin.</summary>
internal sealed class TableHeader
{
    private const int ShortWord = 6;

    private readonly Dictionary<string, (int Index, int Rank, Dimension Dimension)> columns = [];
    private readonly List<(string Name, int Rank)> repeated = [];
    private readonly string[] units;

    private TableHeader(string[] titles, ColumnName[] names, int linesAbove)
    {
        (Titles, LinesAbove, units) = (titles, linesAbove, new string[titles.Length]);
        for (int index = 0; index < titles.Length; index++)
        {
            var readings = ColumnName.Readings(titles[index]);
            var (known, unit, rank) = readings
                .SelectMany(reading => names.Select(name => (Name: name, reading.Unit, Rank: name.Rank(reading))))
                .FirstOrDefault(match => match.Rank is not null);
            units[index] = unit ?? readings.LastOrDefault().Unit ?? "";
            if (rank is null)
            {
                continue;
            }

            if (!columns.TryGetValue(known.Name, out var held) || rank < held.Rank)
            {
                columns[known.Name] = (index, rank.Value, known.Dimension);
                repeated.RemoveAll(entry => entry.Name == known.Name);
            }
            else if (rank == held.Rank)
            {
                repeated.Add((known.Name, rank.Value));
            }
        }
    }

    public string[] Titles { get; }

    /// <summary>The lines before the first that may hold data.</summary>
    public int LinesAbove { get; }

    public IEnumerable<string> Found => columns.Keys;

    /// <summary>The first line that names enough columns, even behind a comment mark.</summary>
    public static TableHeader? Find(TextFile text, ColumnName[] names, Func<TableHeader, bool> isEnough) =>
        Candidates(text, names).FirstOrDefault(isEnough)?.Settle(text);

    /// <summary>Every reading of the first lines that are no rows of numbers. After "time", numbers may be the titles of traces.</summary>
    public static IEnumerable<TableHeader> Candidates(TextFile text, ColumnName[] names) =>
        text
            .FirstLines.Take(500)
            .SelectMany(
                (line, index) =>
                    !line.Any(char.IsLetter)
                    || (IsNumeric(line) && !line.TrimStart('"').StartsWith("time", StringComparison.OrdinalIgnoreCase))
                        ? []
                        : Fields
                            .Delimiters.Select(delimiter => Fields.Split(Uncommented(line, delimiter), delimiter))
                            .OfType<string[]>()
                            .Select(titles => new TableHeader(titles, names, index + 1))
            );

    /// <summary>The user's own names for the columns.</summary>
    public static TableHeader Given(string list, TextFile text, ColumnName[] names) =>
        new TableHeader(
            list.Split(',', StringSplitOptions.TrimEntries),
            names,
            Math.Max(0, Array.FindIndex(text.FirstLines, IsNumeric))
        ).Settle(text);

    /// <summary>
    /// The usual columns, for rows that have just that many and no header. Null if a comment above them could be one of other columns.
    /// </summary>
    public static TableHeader? Assumed(string list, TextFile text, ColumnName[] names)
    {
        var (first, titles) = (Array.FindIndex(text.FirstLines, IsNumeric), list.Split(','));
        var comments = Candidates(text, names).Where(line => line.LinesAbove <= first).ToArray();
        if (
            first < 0
            || !Fields.Delimiters.Any(delimiter =>
                Fields.Split(text.FirstLines[first], delimiter) is { } cells && cells.Length == titles.Length && cells.All(StandsForNumber)
            )
            || !text.FirstLines[..first].All(line => line.Trim().Length == 0 || TextFile.IsComment(line))
            || comments.Any(line =>
                line.Titles.Length == titles.Length && (line.Found.Count() > 1 || line.units.Count(unit => Unit.Find(unit) is not null) > 1)
            )
        )
        {
            return null;
        }

        var words = comments.SelectMany(line => line.Titles).Select(word => Unit.Find(word.Trim('(', ')', '[', ']', ',', ':')));
        if (words.FirstOrDefault(unit => unit is { Dimension: Dimension.Length or Dimension.Angle, Name: not ("in" or "m") }) is { } named)
        {
            text.File.Warn($"A comment names {named.Name}, but only a header gives a unit, and the columns were read as {list} with none.");
        }

        return new(titles, names, first);
    }

    public static bool IsNumber(string cell) => new NumberParser().Real(cell) is { } value && !double.IsNaN(value);

    /// <summary>A number, or one that was spoilt. Its row is data, to be refused, and not a note to be passed over.</summary>
    public static bool StandsForNumber(string cell) =>
        cell == Spreadsheet.Uncalculated || IsNumber(cell.Replace($"{TextFile.Undecoded}", ""));

    /// <summary>The first unit that these columns state.</summary>
    public Unit? FirstUnit(params string[] names) => names.Select(UnitOf).FirstOrDefault(unit => unit is not null);

    /// <summary>The factor from a column's unit to one of so many metres; 1 if either is not known.</summary>
    public double LengthScale(string name, double? metres) => UnitOf(name)?.Scale / metres ?? 1;

    public bool Has(string name) => columns.ContainsKey(name);

    public bool IsWeak(string name) => columns[name].Rank == ColumnName.WeakRank;

    /// <summary>The column's position, or −1.</summary>
    public int IndexOf(string name) => columns.TryGetValue(name, out var column) ? column.Index : -1;

    /// <summary>The unit that the header gives, if any. One that does not suit the column is refused.</summary>
    public Unit? UnitOf(string name) => columns.TryGetValue(name, out var column) ? UnitAt(column.Index, column.Dimension) : null;

    public Unit? UnitAt(int index, Dimension dimension) => Unit.Parse(DecodedUnit(index), dimension, $"The column '{Titles[index]}'");

    /// <summary>The unit of a column that is used. Neither that nor the title may have lost a byte.</summary>
    public string DecodedUnit(int index)
    {
        TextFile.RequireDecoded(Titles[index], LinesAbove);
        return TextFile.RequireDecoded(units[index], LinesAbove + 1);
    }

    /// <summary>The unit of a column that has no known meaning.</summary>
    public Unit? LooseUnitAt(int index) => Unit.Find(units[index]);

    /// <summary>Refuses a weak name that stands twice. That matters only if it is to be used.</summary>
    public void RequireOnce(IEnumerable<string> names)
    {
        if (repeated.Select(entry => entry.Name).Intersect(names).FirstOrDefault() is { } name)
        {
            throw new InvalidInputException(
                $"Line {LinesAbove}: more than one column means {name}. "
                    + $"Rename or remove the other, or name them all with {ReadSetting.Columns}."
            );
        }
    }

    /// <summary>A lone # before the first delimiter is the title of a column of numbers.</summary>
    private static string Uncommented(string line, char delimiter) =>
        delimiter != ' ' && line.StartsWith($"#{delimiter}", StringComparison.Ordinal)
            ? "number" + line[1..]
            : line.TrimStart('#', '%', '!', '/', ' ');

    private static bool IsNumeric(string line) =>
        !TextFile.IsComment(line)
        && Fields.Delimiters.Any(delimiter =>
            Fields.Split(line, delimiter) is { } cells && cells.Count(StandsForNumber) >= Math.Max(2, cells.Length / 2)
        );

    /// <summary>Refuses a column that stands twice, and takes units from a row of their own under the names.</summary>
    private TableHeader Settle(TextFile text)
    {
        RequireOnce(repeated.Where(entry => entry.Rank < ColumnName.WeakRank).Select(entry => entry.Name));
        string below = text.FirstLines.ElementAtOrDefault(LinesAbove) ?? "";
        var cells = Fields
            .Delimiters.Select(delimiter => Fields.Split(below.TrimStart('#', '%', ' '), delimiter))
            .FirstOrDefault(cells => cells?.Length == Titles.Length && !cells.Any(StandsForNumber));

        for (int index = 0; cells is not null && !cells.SequenceEqual(Titles) && index < cells.Length; index++)
        {
            string unit = ColumnName.Narrow(cells[index]).Trim('(', ')', '[', ']');

            // In a comment only a unit counts, and any short word that did not decode may be one.
            bool mayBeUnit = Unit.Find(unit) is not null || (unit.Length <= ShortWord && unit.Contains(TextFile.Undecoded));
            units[index] = units[index].Length == 0 && (!TextFile.IsComment(below) || mayBeUnit) ? unit : units[index];
        }

        return this;
    }
}
