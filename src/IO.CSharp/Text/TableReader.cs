using System.Globalization;
using nietras.SeparatedValues;

namespace Echoform;

/// <summary>
/// Walks a table's rows. A plain comma-separated row is parsed in place; any other takes a slower, more forgiving path.
/// The keys are the columns that every row of data must fill: a line with no number in any of them is a title or a note.
/// The used columns are all that are read.
/// </summary>
internal sealed class TableReader(TextFile text, TableHeader header, int[] keys, int[] used)
{
    /// <summary>A quoted cell may span this many lines. A quote that stays open longer was never meant as one.</summary>
    private const int LongestCell = 100;

    private readonly NumberParser parser = new();
    private readonly double[] numbers = new double[header.Titles.Length];
    private readonly int lastUsed = used.Max();
    private string[]? cells;
    private int line,
        marked,
        passedOver;

    /// <summary>The number in a column of the current row; NaN if the cell is empty or the table has no such column.</summary>
    public double Number(int column) =>
        column < 0 ? double.NaN
        : cells is null ? numbers[column]
        : parser.Real(cells[column]) ?? throw NotANumber(column);

    public Complex ComplexNumber(int column) =>
        cells is null ? numbers[column] : parser.ComplexNumber(cells[column]) ?? throw NotANumber(column);

    /// <summary>Whether a cell holds a real number, or nothing.</summary>
    public bool IsReal(int column) => cells is null || parser.Real(cells[column]) is not null;

    /// <summary>A cell of a column that is used and holds no number.</summary>
    public string Text(int column) => TextFile.RequireDecoded(cells?[column] ?? FormattableString.Invariant($"{numbers[column]}"));

    public void ForEachRow(Action<TableReader> use)
    {
        Array.ForEach(used, column => header.DecodedUnit(column));
        char delimiter = Delimiter();
        int? firstDoubtful = null;
        using var source = text.Open();
        using var reader = new Sep(',')
            .Reader(options =>
                options with
                {
                    HasHeader = false,
                    DisableColCountCheck = true,
                    DisableQuotesParsing = true,
                    CultureInfo = CultureInfo.InvariantCulture,
                }
            )
            .From(source);
        var ending = new Ending();
        List<int> skipped = [];
        while (reader.MoveNext())
        {
            if (++line <= header.LinesAbove)
            {
                continue;
            }

            try
            {
                if (!(delimiter == ',' && TryParseInPlace(reader.Current)) && !TrySplit(reader, delimiter, ending.Rows > 0 ? skipped : []))
                {
                    continue;
                }

                use(this);
                firstDoubtful ??= parser.Doubtful is null ? null : line;
                ending.Note(line, cells is null ? reader.Current[reader.Current.ColCount - 1].Span.Length : cells[^1].Length);
            }
            catch (InvalidInputException failure)
            {
                throw new InvalidInputException($"Line {line}: {failure.Message}", failure);
            }
        }

        if (ending.Rows == 0)
        {
            throw new InvalidInputException("There are no rows of numbers under the header.");
        }

        // Programs that separate cells with commas or spaces write a decimal point.
        if (parser.Doubtful is { } doubtful && (doubtful.Contains(',') || delimiter is not (',' or ' ')))
        {
            throw new InvalidInputException(
                $"Line {firstDoubtful}: the mark in '{doubtful}' may group thousands or be a decimal mark, and no other "
                    + "number shows which. "
                    + $"Save the numbers without grouping, as {string.Concat(doubtful.Where(letter => letter is not ('.' or ',')))}, "
                    + $"or with another decimal, as {doubtful}0."
            );
        }

        if (source.EndsInsideLine && ending.Line == line && used.Contains(numbers.Length - 1) && ending.LooksCut)
        {
            throw new InvalidInputException(
                $"Line {line}: the file looks truncated, as it ends in the middle of a number. If it is whole, end it with a new line."
            );
        }

        if (marked + passedOver > 0)
        {
            text.File.Warn(
                $"{marked + passedOver} full rows start with a comment's mark in their first, unused column. "
                    + $"{marked} were read, and {passedOver} with a space after the mark were left out."
            );
        }

        if (skipped.Count > 0)
        {
            text.File.Warn($"{skipped.Count} lines among the rows hold no numbers and were passed over; the first is line {skipped[0]}.");
        }
    }

    private InvalidInputException NotANumber(int column)
    {
        string cell = TextFile.Excerpt(TextFile.RequireDecoded(cells![column]));
        return new(
            cell == Spreadsheet.Uncalculated
                ? $"the column {header.Titles[column]} holds a formula that was never calculated. "
                    + "Open the workbook in a spreadsheet, recalculate it (in LibreOffice, Ctrl+Shift+F9), and save it."
                : $"'{cell}' in the column {header.Titles[column]} is not a number. Mend it, or leave a missing value empty."
        );
    }

    /// <summary>The delimiter of the rows, which need not be the header's: NumPy writes the header as it is given.</summary>
    private char Delimiter() =>
        text
            .FirstLines.Skip(header.LinesAbove)
            .Take(500)
            .Where(row => !TextFile.IsComment(row))
            .SelectMany(row =>
                Fields.Delimiters.Where(delimiter =>
                    Fields.Split(row, delimiter) is { } split
                    && split.Length > lastUsed
                    && keys.Any(key => TableHeader.StandsForNumber(split[key]))
                )
            )
            .FirstOrDefault(',');

    private bool TryParseInPlace(SepReader.Row row)
    {
        cells = null;
        if (row.ColCount != numbers.Length || (used.Length < numbers.Length && (row.Span.Contains('"') || TextFile.IsComment(row.Span))))
        {
            return false;
        }

        foreach (int column in used)
        {
            // The fast parser stops at the first character it does not know, so only plain numbers are given to it.
            var cell = row[column];
            if (!IsPlain(cell.Span) || !cell.TryParse(out numbers[column]))
            {
                return false;
            }

            parser.Notice(cell.Span);
        }

        return true;
    }

    /// <summary>Whether a cell is just [−]digits[.digits][e[±]digits].</summary>
    private static bool IsPlain(ReadOnlySpan<char> cell)
    {
        static bool SkipDigits(ref ReadOnlySpan<char> rest)
        {
            int count = rest.IndexOfAnyExceptInRange('0', '9');
            rest = count < 0 ? [] : rest[count..];
            return count != 0;
        }

        cell = cell is ['-', .. var positive] ? positive : cell;
        if (cell.IsEmpty || !SkipDigits(ref cell))
        {
            return false;
        }

        if (cell is ['.', _, ..])
        {
            cell = cell[1..];
            SkipDigits(ref cell);
        }

        return cell.IsEmpty
            || (
                cell is ['e' or 'E', '+' or '-' or (>= '0' and <= '9'), .. var power]
                && char.IsAsciiDigit(cell[^1])
                && !power.ContainsAnyExceptInRange('0', '9')
            );
    }

    private bool TrySplit(SepReader reader, char delimiter, List<int> skipped)
    {
        string row = reader.Current.Span.ToString();
        if (TextFile.IsComment(row))
        {
            // A note in the first column may start with a comment's mark. A row that was commented out has a space after it.
            bool isRow =
                !used.Contains(0)
                && Fields.Split(row, delimiter) is { } own
                && own.Length == numbers.Length
                && keys.All(key => TableHeader.StandsForNumber(own[key]));
            bool isKept = isRow && row.TrimStart(' ', '"') is [_, not (' ' or '\t'), ..];
            (marked, passedOver) = (marked + (isKept ? 1 : 0), passedOver + (isRow && !isKept ? 1 : 0));
            if (!isKept)
            {
                return false;
            }
        }

        for (int joined = 0; (cells = Fields.Split(row, delimiter)) is null; joined++, line++)
        {
            row =
                joined < LongestCell && reader.MoveNext()
                    ? $"{row} {reader.Current.Span}"
                    : throw new InvalidInputException("a quotation mark is never closed. The file may be truncated.");
        }

        var split = cells;
        if (!keys.Any(key => key < split.Length && TableHeader.StandsForNumber(split[key])) && !Fields.Delimiters.Any(HasNumbers))
        {
            if (split.Any(cell => cell.Any(char.IsLetterOrDigit)) && !split.SequenceEqual(header.Titles))
            {
                skipped.Add(line);
            }

            return false;
        }

        if (split.Length <= lastUsed || split.Skip(numbers.Length).Any(cell => cell.Length > 0 && !TextFile.IsComment(cell)))
        {
            throw new InvalidInputException(
                $"there are {split.Length} cells, and the header has {numbers.Length}. "
                    + (
                        split.Length < numbers.Length
                            ? "The file may be truncated."
                            : "With decimal commas, separate the cells with semicolons."
                    )
            );
        }

        return true;

        // A row of numbers under another delimiter is damaged data, not a note.
        bool HasNumbers(char other) => Fields.Split(row, other)?.Count(TableHeader.StandsForNumber) >= Math.Max(2, used.Length - 1);
    }

    /// <summary>Watches the last cell of each row, to notice a file that stops in the middle of a number.</summary>
    private sealed class Ending
    {
        private int shortest = int.MaxValue,
            last = int.MaxValue;

        public int Rows { get; private set; }

        public int Line { get; private set; }

        /// <summary>Whether the last cell is clearly shorter than in any of enough rows before it.</summary>
        public bool LooksCut => Rows > 10 && last < shortest - 2;

        public void Note(int line, int length) => (shortest, last, Line, Rows) = (Math.Min(shortest, last), length, line, Rows + 1);
    }
}
