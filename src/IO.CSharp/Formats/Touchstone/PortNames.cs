using System.Globalization;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>Reads the antennas of a pair, or a turntable's angle, from names such as tx1_rx2, S21, 03-07 or rod_22.5deg.</summary>
internal static partial class PortNames
{
    private const string Decimal = @"(?:(?<![a-z0-9])-)?\d+(?:[.p,]\d+)?";

    /// <summary>The source and the receiver, if a name labels both.</summary>
    public static (double Source, double Receiver)? Labelled(string name) =>
        (Source().Matches(name), Receiver().Matches(name)) is ([var source], [var receiver]) ? (Value(source), Value(receiver))
        : Parameter().Matches(name) is [var entry] ? (Value(entry, 2), Value(entry))
        : null;

    /// <summary>Throws unless all names can be read in one way.</summary>
    public static Placement[] Of(string[] paths)
    {
        string[] stems = Array.ConvertAll(paths, path => Path.GetFileNameWithoutExtension(path)),
            rests = Array.ConvertAll(stems, stem => Angle().Replace(stem, "_"));
        double?[] angles = Array.ConvertAll(stems, stem => Angle().Matches(stem) is [var only] ? Value(only) : (double?)null);
        var pairs = Array.ConvertAll(rests, Labelled);
        if (pairs.All(pair => pair is null) && Unlabelled(rests) is { } plain)
        {
            pairs = plain;
        }

        Placement[] placements = [.. paths.Select((path, index) => new Placement(path, pairs[index], angles[index]))];
        string? doubt =
            Array.Find(placements, own =>
                (own.Pair is null && own.Degrees is null)
                || own.Pair is null != pairs[0] is null
                || own.Degrees is null != angles[0] is null
            )
                is { } odd
                ? $"The name {Path.GetFileName(odd.Path)} does not give a pair of antennas or an angle, in one way with the others"
            : Array.Find(placements, own => own.Pair is var (first, second) && first == second) is { } same
                ? $"The name of {same} has one antenna twice, so sources and receivers may be counted apart"
            : placements.GroupBy(own => (own.Pair, own.Degrees)).FirstOrDefault(group => group.Count() > 1) is { } twins
                ? $"Two names mean the same: {string.Join(" and ", twins.Take(2))}. One may belong to another scan"
            : null;
        return doubt is null
            ? placements
            : throw new InvalidInputException(
                $"{doubt}. Name the files like tx1_rx2.s2p or 30deg.s2p; or list them in a table with the columns file,source,receiver "
                    + "or file,angle (deg), and give that table as the data."
            );
    }

    /// <summary>Names that differ only in their numbers give a pair if just two of those vary, or if there are just two.</summary>
    private static (double, double)?[]? Unlabelled(string[] names)
    {
        double[][] numbers = Array.ConvertAll(names, name => Whole().Matches(name).Select(match => Value(match, 0)).ToArray());
        if (names.DistinctBy(name => Whole().Replace(name, "/"), StringComparer.OrdinalIgnoreCase).Count() > 1)
        {
            return null;
        }

        int[] fields = [.. Enumerable.Range(0, numbers[0].Length).Where(field => numbers.Any(own => own[field] != numbers[0][field]))];
        fields = TwoPorts().IsMatch(names[0]) ? [0, 1] : fields;
        return fields is [var first, var second] ? Array.ConvertAll(numbers, (double, double)? (own) => (own[first], own[second])) : null;
    }

    private static double Value(Match match, int group = 1) =>
        double.Parse(match.Groups[group].Value.ToLowerInvariant().Replace('p', '.').Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"(?<![a-z])(?:tx|t|src|source|transmitter|emitter|from)[ _-]?([0-9]+)", RegexOptions.IgnoreCase)]
    private static partial Regex Source();

    [GeneratedRegex(@"(?<![a-z])(?:rx|r|rec|receiver|to)[ _-]?([0-9]+)", RegexOptions.IgnoreCase)]
    private static partial Regex Receiver();

    /// <summary>S21, or S12_3 for longer numbers. The receiver comes first.</summary>
    [GeneratedRegex(@"^s(?:(?<1>[0-9])(?<2>[0-9])|(?<1>[0-9]+)[_,-](?<2>[0-9]+))$", RegexOptions.IgnoreCase)]
    private static partial Regex Parameter();

    [GeneratedRegex(
        $"(?<1>{Decimal})[ _]?(?:deg(?:rees?)?(?![a-z])|°)"
            + $"|(?<![a-z])(?:deg|angle|ang|rot|rotation|phi|theta)[ _=]?(?<1>{Decimal})(?![0-9]|[ _]?(?:deg|°))",
        RegexOptions.IgnoreCase | RegexOptions.ECMAScript
    )]
    private static partial Regex Angle();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Whole();

    /// <summary>Two numbers that are labelled alike or not at all, as in p1_p2, ant03-ant07 and 1_2. Not run1_17.</summary>
    [GeneratedRegex(@"^(?:[^0-9]*[_ -])?([a-z]*)[0-9]+(?![0-9])[_ -]*\1[0-9]+[^0-9]*$", RegexOptions.IgnoreCase)]
    private static partial Regex TwoPorts();
}
