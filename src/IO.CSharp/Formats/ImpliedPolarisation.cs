using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>
/// An electromagnetic instrument's numbers do not show their polarisation. It is TM unless the file's name or header says TE.
/// </summary>
internal static partial class ImpliedPolarisation
{
    public static (Polarisation Kind, string Reason) Of(InputFile file, IEnumerable<string> header)
    {
        // A byte that did not decode is most often a letter, and ends no word.
        string[] stated =
        [
            .. header
                .SelectMany(line => Statement().Matches(line.Replace(TextFile.Undecoded, 'x')))
                .Select(match => match.Groups[1].Value.ToUpperInvariant())
                .Distinct(),
        ];
        string name = Path.GetFileNameWithoutExtension(file.Path);
        if (InName().IsMatch(name) || stated is ["TE"])
        {
            return (Polarisation.TE, $"as the file's {(stated is ["TE"] ? "header" : "name")} says");
        }

        if (stated.Length == 0 && name.Split('_', '-', ' ', '.').Contains("te", StringComparer.OrdinalIgnoreCase))
        {
            file.Warn(
                $"The 'te' inside the name was taken for a word. If the waves are TE, say {Setting.Polarisation.Set(Polarisation.TE)}."
            );
        }

        return (Polarisation.TM, stated is ["TM"] ? "as the file's header says" : "since nothing says TE");
    }

    /// <summary>
    /// TE in capitals after a small letter; in any case as the first or last word, or after a word of the database's names. Not "tête".
    /// </summary>
    [GeneratedRegex(
        @"(?<![\p{Lu}\p{M}\uFFFD])TE(?![\p{L}\p{M}])|(?i:(?<=^|rect|diel|dielext|dielint)te(?![\p{L}\p{M}])|(?<=[_ .\d-])te\P{L}*$)"
    )]
    private static partial Regex InName();

    /// <summary>
    /// In a header the two letters count only beside a word that makes them a polarisation, alone, or in a database's name.
    /// </summary>
    [GeneratedRegex(
        @"\b(?:pol(?:ari[sz]\w*)?|mode)[\W_]+(?:is\W+)?(?<1>t[em])\b|\b(?<1>t[em])[\W_]+(?:pol(?:ari[sz]\w*)?|mode|waves?|case)\b"
            + @"|^\W*(?<1>t[em])\W*$|(?:rect|diel|dielext|dielint)(?-i:(?<1>T[EM]))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Statement();
}
