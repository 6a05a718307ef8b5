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

    private const int MostColumns = 200,
        MostSheets = 200;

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
        if (found.Count > 1)
        {
            file.Warn(
                $"The sheets {string.Join(", ", found.Select(sheet => $"'{sheet.Name}'"))} each hold such a table. Only the first was read."
            );
        }

        // With none, the largest explains best what is lacking.
        return found.FirstOrDefault().Text ?? sheets.MaxBy(sheet => sheet.Text.File.Length).Text;
    }

    private static List<(string Name, TextFile Text)> Sheets(InputFile file)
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
            List<(string, TextFile)> sheets = [];
            double cells = 0;
            do
            {
                var text = new StringBuilder();
                while (reader.Read())
                {
                    InvalidInputException.Require(
                        (cells += 1 + reader.FieldCount) <= most && text.Length <= most,
                        "The workbook's cells",
                        "too many",
                        $"at most {most:0e0}. Export the table as CSV"
                    );
                    text.AppendJoin(
                            '\t',
                            Enumerable
                                .Range(0, Math.Min(reader.FieldCount, MostColumns))
                                .Select(column =>
                                    reader.GetCellError(column) is { } error and not CellError.NA
                                        ? $"{error}!"
                                        : Cell(reader.GetValue(column))
                                )
                        )
                        .Append('\n');
                }

                sheets.Add((reader.Name, new(file.Holding(Encoding.UTF8.GetBytes(text.Append('\n').ToString())))));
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

    private static string Cell(object? value) =>
        value is string text
            ? $"\"{string.Concat(text.Take(1000).Select(letter => char.IsControl(letter) || letter == '"' ? ' ' : letter))}\""
            : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
