using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>
/// An electromagnetic instrument's numbers do not show their polarisation. It is TM unless the file's name or header says TE.
/// </summary>
internal static partial class ImpliedPolarisation
{
    public static Polarisation Of(InputFile file, IEnumerable<string> header) =>
        TransverseElectric().IsMatch(Path.GetFileName(file.Path))
        || (header.Any(TransverseElectric().IsMatch) && !header.Any(TransverseMagnetic().IsMatch))
            ? Polarisation.TE
            : Polarisation.TM;

    /// <summary>
    /// TE in capitals after a small letter; in any case as a word, or after a word of the database's names. Not "plate" or "test".
    /// </summary>
    [GeneratedRegex("(?<![A-Z])TE(?![A-Za-z])|(?i:(?<=^|[^a-z]|rect|diel|ext|int)te(?![a-z]))")]
    private static partial Regex TransverseElectric();

    [GeneratedRegex("TM|(?<![a-z])tm(?![a-z])")]
    private static partial Regex TransverseMagnetic();
}
