using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>The proper name of a column or an array, and others that mean the same. Case, spaces and punctuation do not count.</summary>
internal sealed partial class ColumnName(string name, Dimension dimension, params string[] aliases)
{
    public const int WeakRank = 2;

    public string Name => name;

    public Dimension Dimension => dimension;

    /// <summary>Names that often mean something else, such as z. They count only where nothing better does.</summary>
    public string[] Weak { get; init; } = [];

    public static string Letters(string title) => string.Concat(Narrow(title).ToLowerInvariant().Where(char.IsAsciiLetterOrDigit));

    /// <summary>
    /// The ways to read a title as a name and a unit: whole, as in Re(u); with brackets; or as x_mm, x in mm and freqGHz.
    /// A last word that did not decode may be a unit, so that its column is known and can be refused.
    /// </summary>
    public static (string Letters, string Unit)[] Readings(string title)
    {
        string text = Narrow(title);
        return
        [
            .. text.Contains('°') ? [] : new[] { (Letters(text), "") },
            .. Bracketed().Match(text) is { Success: true } parts
                ? new[] { (Letters(parts.Groups["name"].Value), parts.Groups["unit"].Value.Trim()) }
                : Break()
                    .Matches(text.Length <= 80 ? text : "")
                    .Select(gap => (Letters(text[..gap.Index]), text[(gap.Index + gap.Length)..]))
                    .Where(reading =>
                        (reading.Item2.Contains(TextFile.Undecoded) && !reading.Item2.AsSpan().ContainsAny(' ', '_'))
                        || (Unit.Find(reading.Item2) is { } unit && (unit.Dimension != Dimension.Field || unit.Name.Length > 1))
                    ),
        ];
    }

    /// <summary>The full-width letters and brackets of Chinese and Japanese keyboards, as plain ones.</summary>
    public static string Narrow(string text) =>
        string.Concat(
                text.Select(letter =>
                    letter switch
                    {
                        >= '！' and <= '～' => (char)(letter - '！' + '!'),
                        '【' or '〔' or '{' => '[',
                        '】' or '〕' or '}' => ']',
                        '\u3000' => ' ',
                        _ => letter,
                    }
                )
            )
            .Trim();

    /// <summary>0 for the proper name, 1 for an alias, 2 for a weak one, and null for none of them.</summary>
    public int? Rank((string Letters, string Unit) reading) =>
        reading.Letters == name.Replace("_", "") ? 0
        : aliases.Contains(reading.Letters) ? 1
        : Weak.Contains(reading.Letters) && (Unit.Find(reading.Unit)?.Dimension ?? dimension) == dimension ? WeakRank
        : null;

    [GeneratedRegex(@"^(?<name>.*?)[\[(](?<unit>[^\])]*)[\])]$", RegexOptions.Singleline)]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[ _]in[ _]|[ _/,]+|(?<=\p{Ll})(?=\p{Lu})|(?=°)")]
    private static partial Regex Break();
}
