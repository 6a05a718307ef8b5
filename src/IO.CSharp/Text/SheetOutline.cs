using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Echoform;

/// <summary>What the workbook library does not tell of a sheet: which rows are filled, and which formulas have no stored result.</summary>
internal sealed class SheetOutline
{
    private SheetOutline(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        using var xml = XmlReader.Create(stream);
        var (row, column, isText) = (-1, -1, false);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (row, column) = (int.TryParse(xml.GetAttribute("r"), out int number) ? number - 1 : row + 1, -1);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column =
                    xml.GetAttribute("r")?.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1
                    ?? column + 1;
                isText = xml.GetAttribute("t") == "str";
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "f" } && !isText)
            {
                Uncalculated.Add((row, column));
                Fill(row, column);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "v" or "t", IsEmptyElement: false } && xml.Read() && xml.HasValue)
            {
                Uncalculated.Remove((row, column));
                Fill(row, column);
            }
        }
    }

    public HashSet<int> Rows { get; } = [];

    public int Width { get; private set; }

    public HashSet<(int Row, int Column)> Uncalculated { get; } = [];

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

        var targets = Elements("xl/_rels/workbook.xml.rels", "Relationship").ToDictionary(link => link["Id"], link => link["Target"]);
        return Elements("xl/workbook.xml", "sheet")
            .Select(sheet =>
                (Name: sheet["name"], Entry: Entry(targets[sheet["id"]] is ['/', .. var full] ? full : "xl/" + targets[sheet["id"]]))
            )
            .Where(sheet => sheet.Entry is not null)
            .DistinctBy(sheet => sheet.Entry)
            .ToDictionary(sheet => sheet.Name, sheet => new SheetOutline(sheet.Entry!));
    }

    private void Fill(int row, int column)
    {
        Rows.Add(row);
        Width = Math.Max(Width, column + 1);
    }
}
