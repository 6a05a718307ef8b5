using System.Globalization;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>Numbers as people, spreadsheets, MATLAB, Python and Fortran write them. One parser serves one file.</summary>
internal sealed partial class NumberParser
{
    private static readonly string[] Blanks = ["", "NAN", "-NAN", "+NAN", "NA", "N/A", "#N/A", "#NV", "NULL", "NONE", "-", "--"];

    private string? withPoint,
        withComma;
    private bool isMarkKnown;

    /// <summary>The first number such as 1,200 or 1.200, for as long as no other has shown its mark to be the decimal one.</summary>
    public string? Doubtful { get; private set; }

    /// <summary>Whether a number's one mark stands where that of thousands would.</summary>
    public static bool MayBeGrouped(string number) => OneGroup().IsMatch(number);

    /// <summary>Finite complex numbers, separated by commas.</summary>
    public static Complex[] ComplexList(string text) =>
        Array.ConvertAll(text.Split(','), part =>
            new NumberParser().ComplexNumber(TextFile.RequireDecoded(part)) is { } value && Complex.IsFinite(value)
                ? value
                : throw new InvalidInputException($"'{part}' is not a complex number. Write it like 0.7-0.2i.")
        );

    /// <summary>A real number; NaN for an empty or NaN cell; null for anything else.</summary>
    public double? Real(string text)
    {
        text = Tidy(text);
        if (Blanks.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            return double.NaN;
        }

        string plain = text.Replace('d', 'e').Replace('D', 'e');
        int point = plain.LastIndexOf('.'),
            comma = plain.LastIndexOf(',');

        // With both marks the later one is the decimal mark, and the other groups thousands.
        plain =
            point >= 0 && comma >= 0 && Grouped().IsMatch(plain)
                ? plain.Replace(point < comma ? "." : ",", "").Replace(',', '.')
                : plain.Replace(',', '.');
        if (!double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return text.TrimStart('+', '-').Equals("inf", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity : null;
        }

        if (point != comma && !isMarkKnown)
        {
            isMarkKnown = !MayBeGrouped(text);
            Doubtful = isMarkKnown ? null : Doubtful ?? text;
        }

        (withPoint, withComma) = (point > comma ? text : withPoint, comma > point ? text : withComma);
        return withPoint is null || withComma is null
            ? value
            : throw new InvalidInputException(
                $"'{withPoint}' and '{withComma}' use different decimal marks, so one may be grouping thousands. "
                    + "Save the numbers without grouping."
            );
    }

    /// <summary>Hears of a number that a faster parser took, since its point tells of the file's decimal mark too.</summary>
    public void Notice(ReadOnlySpan<char> plain)
    {
        if (withPoint is null && plain.Contains('.'))
        {
            Real(plain.ToString());
        }
    }

    /// <summary>A number such as 1+2i, (1-2j), 1 + 2*I, -2i or (1,2); null for anything else.</summary>
    public Complex? ComplexNumber(string text)
    {
        text = Tidy(text);
        bool isBracketed = text is ['(', .., ')'];
        text = (isBracketed ? text[1..^1] : text).Replace("+-", "-").Replace("*", "");
        text = text.EndsWith("im", StringComparison.Ordinal) ? text[..^1] : text;
        if (text is not [.., 'i' or 'j' or 'I' or 'J'])
        {
            return isBracketed && text.Split(',') is [var first, var second] ? Pair(first, second) : Pair(text, "0");
        }

        // The imaginary part starts at the last sign that is not an exponent's.
        int split = text.Length - 2;
        while (split > 0 && !(text[split] is '+' or '-' && text[split - 1] is not ('e' or 'E' or 'd' or 'D')))
        {
            split--;
        }

        string imaginary = text[Math.Max(split, 0)..^1];
        return Pair(split > 0 ? text[..split] : "0", imaginary is "" or "+" or "-" ? imaginary + "1" : imaginary);
    }

    /// <summary>Drops spaces of every kind and a spreadsheet's text marks, and mends typographic minus signs.</summary>
    private static string Tidy(string text) =>
        string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)))
            .Trim('\'', '"', '\u001a', '\0')
            .Replace('\u2212', '-')
            .Replace('\u2013', '-');

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    /// <summary>Groups of three, or of two as in India, and then the other mark.</summary>
    [GeneratedRegex(@"^[+-]?[0-9]{1,3}([.,])(?:[0-9]{2,3}\1)*[0-9]{3}(?!\1)[.,][^.,]*$")]
    private static partial Regex Grouped();

    private Complex? Pair(string real, string imaginary) => Real(real) is { } x && Real(imaginary) is { } y ? new Complex(x, y) : null;
}
