using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>A column's proper name, and others that mean the same. Case, spaces and punctuation do not count.</summary>
internal sealed class ColumnName(string name, params string[] aliases)
{
    public string Name => name;

    /// <summary>0 for the proper name, 1 for an alias, null for neither.</summary>
    public int? Match(string letters) =>
        letters == name.Replace("_", "") ? 0
        : aliases.Contains(letters) ? 1
        : null;
}

/// <summary>Which column of a table is which, in what unit, and where its rows begin.</summary>
internal sealed partial class TableHeader
{
    private readonly Dictionary<string, (int Index, int Rank)> columns = [];
    private readonly List<string> repeated = [];
    private readonly string[] units;

    private TableHeader(string[] titles, ColumnName[] names, int linesAbove)
    {
        (Titles, LinesAbove, units) = (titles, linesAbove, new string[titles.Length]);
        for (int index = 0; index < titles.Length; index++)
        {
            var parts = TitleParts().Match(Narrow(titles[index]).ToLowerInvariant());
            string whole = Letters(titles[index]),
                stem = Letters(parts.Groups["name"].Value);

            // The brackets in Re(u) hold no unit.
            bool isWhole = names.Any(name => name.Match(whole) is not null) && !titles[index].Contains('°');
            units[index] = isWhole ? "" : parts.Groups["unit"].Value.Trim();
            if (Array.Find(names, name => name.Match(isWhole ? whole : stem) is not null) is not { } known)
            {
                continue;
            }

            int rank = known.Match(isWhole ? whole : stem)!.Value,
                held = columns.TryGetValue(known.Name, out var other) ? other.Rank : 2;
            if (rank < held)
            {
                columns[known.Name] = (index, rank);
                repeated.Remove(known.Name);
            }
            else if (rank == held)
            {
                repeated.Add(known.Name);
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

    /// <summary>Every reading of the lines above the first row of numbers.</summary>
    public static IEnumerable<TableHeader> Candidates(TextFile text, ColumnName[] names) =>
        text
            .FirstLines.Take(500)
            .SelectMany(
                (line, index) =>
                    line.Length > 5000 || !line.Any(char.IsLetter) || IsNumeric(line)
                        ? []
                        : Fields
                            .Delimiters.Select(delimiter => Fields.Split(line.TrimStart('#', '%', '!', '/', ' '), delimiter))
                            .OfType<string[]>()
                            .Select(titles => new TableHeader(titles, names, index + 1))
            );

    /// <summary>
    /// The user's own names for the columns. If they must fit exactly and the first row has another number of cells, null.
    /// </summary>
    public static TableHeader? Given(string list, TextFile text, ColumnName[] names, bool exactly = false)
    {
        int first = Array.FindIndex(text.FirstLines, IsNumeric);
        string[] titles = list.Split(',', StringSplitOptions.TrimEntries);
        bool Fits() =>
            first >= 0
            && Fields.Delimiters.Any(delimiter =>
                Fields.Split(text.FirstLines[first], delimiter) is { } cells && cells.Length == titles.Length && cells.All(IsNumber)
            )
            && text.FirstLines[..first].All(line => line.Trim().Length == 0 || TextFile.IsComment(line));
        return exactly && !Fits() ? null : new TableHeader(titles, names, Math.Max(0, first)).Settle(text);
    }

    public static bool IsNumber(string cell) => new NumberParser().Real(cell) is { } value && !double.IsNaN(value);

    public static string Letters(string title) => string.Concat(Narrow(title).ToLowerInvariant().Where(char.IsAsciiLetterOrDigit));

    /// <summary>The first unit of length that these columns state.</summary>
    public string? LengthUnit(params string[] names) => names.Select(UnitOf).FirstOrDefault(unit => Units.Metres(unit) is not null);

    /// <summary>The factor from a column's unit to one of so many metres; 1 if either is not known.</summary>
    public double LengthScale(string name, double? metres) => Units.Metres(UnitOf(name)) / metres ?? 1;

    public bool Has(string name) => columns.ContainsKey(name);

    /// <summary>The column's position, or −1.</summary>
    public int IndexOf(string name) => columns.TryGetValue(name, out var column) ? column.Index : -1;

    /// <summary>The unit that the header gives, in lower case; empty if it gives none.</summary>
    public string UnitOf(string name) => Has(name) ? units[IndexOf(name)] : "";

    private static bool IsNumeric(string line) =>
        !TextFile.IsComment(line)
        && line.Length < 5000
        && Fields.Delimiters.Any(delimiter =>
            Fields.Split(line, delimiter) is { } cells && cells.Count(IsNumber) >= Math.Max(2, cells.Length / 2)
        );

    /// <summary>The full-width letters and brackets of Chinese and Japanese keyboards, as plain ones.</summary>
    private static string Narrow(string text) =>
        string.Concat(
                text.Select(letter =>
                    letter switch
                    {
                        >= '！' and <= '～' => (char)(letter - '！' + '!'),
                        '【' or '〔' or '{' => '[',
                        '】' or '〕' or '}' => ']',
                        '\u3000' => ' ',
                        _ => letter,
                    }
                )
            )
            .Trim();

    /// <summary>A name, then a unit in brackets, or a known one after a space, slash or underscore.</summary>
    [GeneratedRegex(
        @"^(?<name>.*?)(?:[\[(](?<unit>[^\])]*)[\])]"
            + @"|[ _/](?:in[ _])?(?<unit>deg|degs|degrees?|rad|radians?|[kmg]?hz|db|[cmµu]?m|[mµunp]?s)|(?<unit>°))?$",
        RegexOptions.Singleline
    )]
    private static partial Regex TitleParts();

    /// <summary>Refuses a column that stands twice, and takes units from a row of their own under the names.</summary>
    private TableHeader Settle(TextFile text)
    {
        if (repeated.Count > 0)
        {
            throw new InvalidInputException(
                $"Line {LinesAbove}: more than one column means {repeated[0]}. Rename or remove the other, or name them all with --columns."
            );
        }

        string below = text.FirstLines.ElementAtOrDefault(LinesAbove) ?? "";
        var cells = Fields
            .Delimiters.Select(delimiter => Fields.Split(below.TrimStart('#', ' '), delimiter))
            .FirstOrDefault(cells => cells?.Length == Titles.Length && !cells.Any(IsNumber));
        for (int index = 0; cells is not null && !cells.SequenceEqual(Titles) && index < cells.Length; index++)
        {
            string unit = Narrow(cells[index]).Trim('(', ')', '[', ']').ToLowerInvariant();
            units[index] =
                units[index].Length == 0 && unit != "-" && (!TextFile.IsComment(below) || Units.IsKnown(unit)) ? unit : units[index];
        }

        return this;
    }
}
