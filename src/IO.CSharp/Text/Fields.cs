using System.Text;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>Splits the lines that need care: headers, quoted cells, and columns aligned with spaces.</summary>
internal static partial class Fields
{
    /// <summary>In the order they are tried. A comma comes after the others, since beside them it is a decimal mark.</summary>
    public static readonly char[] Delimiters = [';', '\t', '|', ',', ' '];

    /// <summary>The cells, trimmed and unquoted. Null if a quote is still open, so that the row goes on in the next line.</summary>
    public static string[]? Split(string line, char delimiter)
    {
        // Between spaces, "1 + 2i" and "angle (deg)" are still one cell each.
        line = delimiter == ' ' ? LooseUnit().Replace(LooseSign().Replace(line.Replace('\t', ' ').Trim(), "$1"), "$1") : line;
        List<string> cells = [];
        var cell = new StringBuilder();
        bool isQuoted = false,
            isBlank = true;
        for (int index = 0, depth = 0; index < line.Length; index++)
        {
            char next = line[index];
            if (next == '"' && isQuoted && index + 1 < line.Length && line[index + 1] == '"')
            {
                cell.Append(line[++index]);
            }
            else if (next == '"' && (isQuoted || isBlank))
            {
                (isQuoted, isBlank) = (!isQuoted, false);
            }
            else if (next != delimiter || isQuoted || depth > 0)
            {
                // Fortran writes a complex number as (re, im).
                depth =
                    next == '(' && isBlank && line.IndexOf(')', index, Math.Min(80, line.Length - index)) > 0 ? 1
                    : next == ')' ? 0
                    : depth;
                isBlank &= char.IsWhiteSpace(next);
                cell.Append(next);
            }
            else if (delimiter != ' ' || !isBlank)
            {
                cells.Add(cell.ToString().Trim());
                cell.Clear();
                isBlank = true;
            }
        }

        return isQuoted ? null : [.. cells, cell.ToString().Trim()];
    }

    [GeneratedRegex(@"(?<=[\d.n]) {1,8}([+-]) {1,8}(?=[\d.N])")]
    private static partial Regex LooseSign();

    [GeneratedRegex(@"(?<=[A-Za-z_]{1,2}) ([\[(](?:[A-Za-z°µ]|1/))")]
    private static partial Regex LooseUnit();
}
