using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Echoform;

/// <summary>Shows each sheet of an .xlsx workbook as a text table, so that one reader finds the header in both.</summary>
internal static class Spreadsheet
{
    /// <summary>A sheet's XML shrinks about tenfold, and a full one is about 400 MB. Much more of either is a zip bomb.</summary>
    private const double MostExpansion = 100,
        AlwaysAllowed = 2e7,
        MostBytes = 2e9;

    private const int MostSheets = 200;

    /// <summary>Stands for a formula whose result is not stored.</summary>
    public const string Uncalculated = "=?";

    static Spreadsheet() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>A text file as it is, or the one sheet of a workbook that holds the table that is wanted.</summary>
    public static TextFile Find(InputFile file, Func<TextFile, bool> isWanted)
    {
        if (
            !Zip.Recognises(file)
            || !Zip.Read(file, zip => zip.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
        )
        {
            return new(file);
        }

        var sheets = Sheets(file);
        var found = sheets.FindAll(sheet => isWanted(sheet.Text));
        found = found.Exists(sheet => !sheet.IsHidden) ? found.FindAll(sheet => !sheet.IsHidden) : found;
        if (found is [{ IsHidden: true } hidden, ..])
        {
            file.Warn($"Only the hidden sheet '{hidden.Name}' holds such a table, so that was read.");
        }

        if (found.Count > 1)
        {
            file.Warn(
                $"The sheets {string.Join(", ", found.Select(sheet => $"'{sheet.Name}'"))} each hold such a table. Only the first was read."
            );
        }

        // With none, the largest explains best what is lacking.
        return found.FirstOrDefault().Text ?? sheets.MaxBy(sheet => (!sheet.IsHidden, sheet.Text.File.Length)).Text;
    }

    private static List<(string Name, TextFile Text, bool IsHidden)> Sheets(InputFile file)
    {
        double size = Zip.Read(file, zip => zip.Entries.Sum(entry => (double)entry.Length)),
            most = Math.Min(MostBytes, Math.Max(AlwaysAllowed, MostExpansion * file.Length));
        InvalidInputException.Require(
            size <= most,
            "The workbook's unpacked size",
            $"{size / 1e6:0} MB",
            $"at most {most / 1e6:0} MB. Export the table as CSV"
        );
        try
        {
            using var stream = file.Open();
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
            var outlines = Zip.Read(file, SheetOutline.Of);
            InvalidInputException.Require(
                outlines.Values.Sum(outline => (double)outline.Rows.Count * outline.Width) <= most,
                "The number of cells in the workbook's filled rows",
                "too large",
                $"at most {most:0e0}. Export the table as CSV"
            );
            List<(string, TextFile, bool)> sheets = [];
            do
            {
                string text = outlines.TryGetValue(reader.Name, out var outline) ? Text(reader, outline, most) : "";
                sheets.Add(
                    (reader.Name, new(file.Holding(Encoding.UTF8.GetBytes(text + '\n'))), reader.VisibleState is "hidden" or "veryhidden")
                );
            } while (sheets.Count < MostSheets && reader.NextResult());
            return sheets;
        }
        catch (Exception failure) when (failure is not (InvalidInputException or OutOfMemoryException))
        {
            throw new InvalidInputException(
                $"The workbook is damaged, or cannot be read ({failure.Message}) Save it again, or export the table as CSV.",
                failure
            );
        }
    }

    /// <summary>A number in merged cells stands in each of them. A title stays in the first.</summary>
    private static string Text(IExcelDataReader reader, SheetOutline outline, double most)
    {
        var (text, last, merged) = (
            new StringBuilder(),
            outline.Rows.DefaultIfEmpty(-1).Max(),
            (reader.MergeCells ?? []).ToLookup(range => range.FromRow)
        );
        InvalidInputException.Require(
            (double)last * reader.FieldCount <= 50 * most,
            "The sheet's extent",
            "too large",
            "smaller. Export the table as CSV"
        );
        var carried = new (string Text, int LastRow)?[outline.Width];
        for (int row = 0; row <= last && reader.Read(); row++)
        {
            if (outline.Rows.Contains(row))
            {
                string Own(int column) =>
                    outline.IsUncalculated(row, column) ? Uncalculated
                    : column >= reader.FieldCount ? ""
                    : reader.GetCellError(column) is { } error and not CellError.NA ? $"{error}!"
                    : Cell(reader.GetValue(column));
                foreach (
                    var range in merged[row]
                        .Where(range => range.FromColumn < outline.Width && TableHeader.StandsForNumber(Own(range.FromColumn)))
                )
                {
                    carried
                        .AsSpan(range.FromColumn..Math.Min(range.ToColumn + 1, outline.Width))
                        .Fill((Own(range.FromColumn), range.ToRow));
                }

                text.AppendJoin('\t', carried.Select((cell, column) => cell?.LastRow >= row ? cell.Value.Text : Own(column)));
            }

            InvalidInputException.Require(
                text.Append('\n').Length <= most,
                "The sheet's text",
                "too long",
                $"at most {most:0e0} characters"
            );
        }

        return text.ToString();
    }

    /// <summary>A true number gets a fourth decimal, where its point could be taken for the mark of thousands.</summary>
    private static string Cell(object? value) =>
        value is string text
            ? $"\"{string.Concat(text.Take(1000).Select(letter => char.IsControl(letter) || letter == '"' ? ' ' : letter))}\""
        : Convert.ToString(value, CultureInfo.InvariantCulture) is { } number ? number + (NumberParser.MayBeGrouped(number) ? "0" : "")
        : "";
}
