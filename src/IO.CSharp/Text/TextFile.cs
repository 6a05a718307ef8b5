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
        if (head.TrimEnd('\0').Contains('\0') || head.StartsWith("PK\u0003", StringComparison.Ordinal))
        {
            throw new InvalidInputException(
                "This is not a text table, an HDF5 file or a MAT file. From a spreadsheet, export it as CSV; unpack an archive first."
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

    public BoundedReader Open() => new(File.Open(), encoding);

    [GeneratedRegex("""^#([A-Z/0]{3,7}[!?]|N/A|NV)"?[,;\t]""")]
    private static partial Regex SpreadsheetError();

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
        private long sinceLineEnd;

        public bool EndsInsideLine => sinceLineEnd > 0;

        public override int Read(Span<char> buffer) => Note(buffer[..base.Read(buffer)]);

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
