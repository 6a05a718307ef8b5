using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>Accounts for the columns that a reader does not use.</summary>
internal static partial class PassedOver
{
    private const int Listed = 6;

    /// <summary>These say again what the columns in use say, or number the rows.</summary>
    private static readonly string[] Harmless = ["k", "frequency", "omega", "time", "sample", "source", "receiver", "magnitude"];

    /// <summary>Warns of those that look as if they matter, and lists all in a few words for the summary.</summary>
    public static string Note(TableHeader header, int[] used, InputFile file)
    {
        int[] unused = [.. Enumerable.Range(0, header.Titles.Length).Except(used).Where(index => header.Titles[index].Length > 0)];
        bool hasPhase = header.Has("phase") && header.Has("magnitude");
        var harmless = Harmless.Concat(hasPhase ? ["phase"] : []).Select(header.IndexOf);
        int[] suspects =
        [
            .. unused
                .Except(harmless)
                .Where(index =>
                    header.Found.Any(name => header.IndexOf(name) == index)
                    || header.LooseUnitAt(index)?.Dimension is Dimension.Length or Dimension.Angle or Dimension.Frequency
                    || Telling().IsMatch(header.Titles[index])
                ),
        ];
        string List(int[] columns) =>
            string.Join(", ", columns.Take(Listed).Select(index => $"'{string.Concat(header.Titles[index].Take(40))}'"))
            + (columns.Length > Listed ? " and more" : "");
        if (suspects.Length > 0)
        {
            file.Warn(
                $"{(suspects.Length == 1 ? "The column" : "The columns")} {List(suspects)} may matter, "
                    + $"but {(suspects.Length == 1 ? "was" : "were")} not used. "
                    + "Rename what should count (a phase is 'phase'), and remove what should not."
            );
        }

        return unused.Length == 0 ? "" : $", without {List(unused)}";
    }

    [GeneratedRegex(
        @"angle|phase|imag|turn|rotat|polari|incident|reference|empty|radius|distance|offset|gain|delay|scale"
            + @"|(?<![a-z])(?:re|im|ang|arg|phi|theta|pol|ref|q|z|height)(?![a-z])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Telling();
}
