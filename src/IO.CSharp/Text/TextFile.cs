using System.Text;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>A file as text: UTF-8, unless a byte order mark says otherwise.</summary>
internal sealed partial class TextFile
{
    /// <summary>No row of numbers is this long. A longer line is not a table's, and must not be gathered into memory.</summary>
    public const int LongestLine = 1 << 16;

    /// <summary>Stands for a byte that does not decode. It may lie in a comment, but is never dropped from what is used.</summary>
    public const char Undecoded = '\uFFFD';

    public TextFile(InputFile file)
    {
        File = file;
        string head = Decode(file.Head);
        if (IsBinary(head) || Zip.Recognises(file))
        {
            throw new InvalidInputException(
                "This is not a text table, nor a Touchstone, HDF5, MAT, DZT, .npz or .xlsx file. "
                    + "Save text as UTF-8 and an older spreadsheet as .xlsx or CSV, and unpack an archive first."
            );
        }

        string[] lines = head.Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        FirstLines = file.Length > file.Head.Length ? lines[..^1] : lines;
    }

    public InputFile File { get; }

    /// <summary>The complete lines of the file's head.</summary>
    public string[] FirstLines { get; }

    /// <summary>A row that starts with a spreadsheet's error, such as #DIV/0!, is damaged data and no comment.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart(" \t\"") is (['#' or '%' or '!', ..] or ['/', '/', ..]) and var start && !SpreadsheetError().IsMatch(start);

    public static string Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Encoding.UTF8);
        return reader.ReadToEnd();
    }

    /// <summary>The text, unless a byte of it did not decode.</summary>
    /// <param name="text">A number, a name or a unit.</param>
    /// <param name="line">Its line, unless the caller names that.</param>
    public static string RequireDecoded(string text, int? line = null) =>
        !text.Contains(Undecoded)
            ? text
            : throw new InvalidInputException(
                $"{(line is null ? "" : $"Line {line}: ")}'{Excerpt(text)}' has a byte that is not UTF-8, "
                    + "such as an older code page's minus, degree or micro sign. "
                    + "Save the file as UTF-8 (in Excel, 'CSV UTF-8')."
            );

    /// <summary>As much of a text as a message can quote.</summary>
    public static string Excerpt(string text) => string.Concat(text.Take(40).Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>How many lines the whole file has, judged by its head.</summary>
    public double EstimateLines() => (double)File.Length / File.Head.Length * FirstLines.Length;

    public BoundedReader Open() => new(File.Open());

    [GeneratedRegex("""^#([A-Z/0]{3,7}[!?]|N/A|NV)"?[,;\t]""")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"(?:[^\0]\0){8}")]
    private static partial Regex ScatteredNuls();

    /// <summary>
    /// Fixed-width exports pad their text with runs of NULs. Other data scatters them, or has other control characters, or no line ends.
    /// </summary>
    private static bool IsBinary(string head) =>
        head.TrimEnd('\0').Contains('\0')
        && (
            ScatteredNuls().IsMatch(head)
            || !head.AsSpan().ContainsAny('\n', '\r')
            || 200 * head.Count(letter => letter is > '\0' and < '\t' or (> '\r' and < '\u001a')) > head.Length
        );

    /// <summary>A reader that refuses an endless line, and notes whether the text ended with a line end.</summary>
    internal sealed class BoundedReader(Stream stream) : StreamReader(stream, Encoding.UTF8, true, 1 << 16)
    {
        private readonly char[] pending = new char[2 * LongestLine];
        private long sinceLineEnd;
        private int first,
            end;

        public bool EndsInsideLine => sinceLineEnd > 0;

        public override int Read(Span<char> buffer) => Note(buffer[..base.Read(buffer)]);

        /// <summary>The next line, under the same limit. Null at the end.</summary>
        public string? NextLine()
        {
            while (true)
            {
                int length = pending.AsSpan(first..end).IndexOfAny('\n', '\r');
                if (length >= 0 && first + length + 1 < end)
                {
                    return Cut(length, pending[first + length] == '\r' && pending[first + length + 1] == '\n' ? 2 : 1);
                }

                Array.Copy(pending, first, pending, 0, end -= first);
                int read = Read(pending.AsSpan(end));
                (first, end) = (0, end + read);
                if (read == 0)
                {
                    return end == 0 ? null : Cut(length < 0 ? end : length, length < 0 ? 0 : 1);
                }
            }
        }

        private string Cut(int length, int ending)
        {
            first += length + ending;
            return new(pending, first - length - ending, length);
        }

        private int Note(ReadOnlySpan<char> text)
        {
            int last = text.LastIndexOfAny('\n', '\r');
            sinceLineEnd = last < 0 ? sinceLineEnd + text.Length : text.Length - 1 - last;
            return sinceLineEnd <= LongestLine
                ? text.Length
                : throw new InvalidInputException(
                    $"A line is longer than {LongestLine} characters. A table has one measurement or point on each line."
                );
        }
    }
}
