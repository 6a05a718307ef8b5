using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Echoform;

/// <summary>What the workbook library does not tell of a sheet: which rows are filled, and which formulas were never calculated.</summary>
internal sealed class SheetOutline
{
    private const int MostColumns = 16_384;
    private const string Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private readonly HashSet<(int Row, int Column)> uncalculated = [];

    /// <param name="entry">The sheet.</param>
    /// <param name="isStale">Whether the workbook disowns the results that it stores.</param>
    private SheetOutline(ZipArchiveEntry entry, bool isStale)
    {
        using var stream = entry.Open();
        using var xml = XmlReader.Create(stream);
        var (row, column, isText, hasFormula) = (-1, -1, false, false);

        // For each column, the last row that an array formula fills. Only its first cell holds the formula.
        Dictionary<int, int> spills = [];

        // What follows the cells, such as a sparkline, has formulas of its own.
        while (
            xml.Read()
            && xml
                is not { LocalName: "sheetData", NodeType: XmlNodeType.EndElement }
                    and not { LocalName: "sheetData", IsEmptyElement: true }
        )
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (row, column) = (int.TryParse(xml.GetAttribute("r"), out int number) ? number - 1 : row + 1, -1);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml.GetAttribute("r") is { } name ? ColumnOf(name) : column + 1;
                (isText, hasFormula) = (xml.GetAttribute("t") == "str", spills.GetValueOrDefault(column, -1) >= row);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "f" })
            {
                hasFormula = true;
                if (
                    isStale
                    && xml.GetAttribute("t") == "array"
                    && xml.GetAttribute("ref")?.Split(':') is [_, var corner]
                    && int.TryParse(corner.AsSpan().TrimStart(Letters), out int last)
                )
                {
                    for (int other = column; other <= Math.Min(ColumnOf(corner), column + MostColumns); other++)
                    {
                        spills[other] = last - 1;
                    }
                }

                // An empty text is a result too.
                Fill(row, column, isCalculated: isText && !isStale);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "v" or "t", IsEmptyElement: false } && xml.Read() && xml.HasValue)
            {
                Fill(row, column, isCalculated: isText || !(isStale && hasFormula));
            }
        }
    }

    public HashSet<int> Rows { get; } = [];

    public int Width { get; private set; }

    /// <summary>Each worksheet's, by its name.</summary>
    public static Dictionary<string, SheetOutline> Of(ZipArchive zip)
    {
        ZipArchiveEntry? Entry(string name) =>
            zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase));
        IEnumerable<Dictionary<string, string>> Elements(string part, string name)
        {
            using var stream = (Entry(part) ?? throw new InvalidDataException($"It lacks {part}.")).Open();
            using var xml = XmlReader.Create(stream);
            return XDocument
                .Load(xml)
                .Descendants()
                .Where(element => element.Name.LocalName == name)
                .Select(element =>
                    element.Attributes().DistinctBy(own => own.Name.LocalName).ToDictionary(own => own.Name.LocalName, own => own.Value)
                );
        }

        // A program that cannot calculate stores 0 for each result, and leaves the work to whoever opens the workbook.
        bool isStale = Elements("xl/workbook.xml", "calcPr")
            .Any(own =>
                own.GetValueOrDefault("fullCalcOnLoad") is "1" or "true"
                || (own.GetValueOrDefault("calcMode") == "manual" && own.GetValueOrDefault("calcOnSave") is "0" or "false")
            );
        var targets = Elements("xl/_rels/workbook.xml.rels", "Relationship").ToDictionary(link => link["Id"], link => link["Target"]);
        return Elements("xl/workbook.xml", "sheet")
            .Select(sheet =>
                (Name: sheet["name"], Entry: Entry(targets[sheet["id"]] is ['/', .. var full] ? full : "xl/" + targets[sheet["id"]]))
            )
            .Where(sheet => sheet.Entry is not null)
            .DistinctBy(sheet => sheet.Entry)
            .ToDictionary(sheet => sheet.Name, sheet => new SheetOutline(sheet.Entry!, isStale));
    }

    public bool IsUncalculated(int row, int column) => uncalculated.Contains((row, column));

    private static int ColumnOf(string cell) =>
        cell.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1;

    private void Fill(int row, int column, bool isCalculated)
    {
        _ = isCalculated ? uncalculated.Remove((row, column)) : uncalculated.Add((row, column));
        Rows.Add(row);
        Width = Math.Max(Width, column + 1);
    }
}
