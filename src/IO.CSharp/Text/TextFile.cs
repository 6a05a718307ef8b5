using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Echoform;

/// <summary>A file as text, in whatever encoding it was saved.</summary>
internal sealed partial class TextFile
{
    /// <summary>No row of numbers is this long. A longer line is not a table's, and must not be gathered into memory.</summary>
    public const int LongestLine = 1 << 16;

    private readonly Encoding encoding;

    public TextFile(InputFile file)
    {
        (File, encoding) = (file, Detect(file.Head));
        string head = encoding.GetString(file.Head).TrimStart('\uFEFF');
        if (IsBinary(head) || Zip.Recognises(file))
        {
            throw new InvalidInputException(
                "This is not a text table, nor a Touchstone, HDF5, MAT, DZT, .npz or .xlsx file. "
                    + "Save an older spreadsheet as .xlsx or CSV, and unpack an archive first."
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

    public static string Decode(byte[] bytes) => Detect(bytes).GetString(bytes).TrimStart('\uFEFF');

    /// <summary>How many lines the whole file has, judged by its head.</summary>
    public double EstimateLines() => (double)File.Length / File.Head.Length * FirstLines.Length;

    public BoundedReader Open() => new(File.Open(), encoding);

    [GeneratedRegex("""^#([A-Z/0]{3,7}[!?]|N/A|NV)"?[,;\t]""")]
    private static partial Regex SpreadsheetError();

    /// <summary>Fixed-width exports pad their text with NULs. Binary data has other control characters too, and few line ends.</summary>
    private static bool IsBinary(string head) =>
        head.TrimEnd('\0').Contains('\0')
        && (
            !head.AsSpan().ContainsAny('\n', '\r')
            || 200 * head.Count(letter => letter is > '\0' and < '\t' or (> '\r' and < '\u001a')) > head.Length
        );

    private static Encoding Detect(byte[] head)
    {
        var start = head.AsSpan(0, Math.Min(head.Length, 400)).ToArray();
        int ZerosAt(int parity) => start.Where((value, index) => value == 0 && index % 2 == parity).Count();
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,

            // Without a mark, UTF-16 shows in the zero half of every ASCII character.
            _ when ZerosAt(1) > 0.4 * start.Length && ZerosAt(0) < 0.1 * start.Length => Encoding.Unicode,
            _ when ZerosAt(0) > 0.4 * start.Length && ZerosAt(1) < 0.1 * start.Length => Encoding.BigEndianUnicode,

            // Numbers are ASCII in every legacy code page, so one will do for all. The head may end inside a character.
            _ => Enumerable.Range(0, Math.Min(4, head.Length)).Any(cut => Utf8.IsValid(head.AsSpan(..^cut)))
                ? Encoding.UTF8
                : Encoding.Latin1,
        };
    }

    /// <summary>A reader that refuses an endless line, and notes whether the text ended with a line end.</summary>
    internal sealed class BoundedReader(Stream stream, Encoding encoding) : StreamReader(stream, encoding, true, 1 << 16)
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
