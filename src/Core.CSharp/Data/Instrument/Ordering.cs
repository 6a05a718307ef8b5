namespace Echoform.Data;

/// <summary>Finds antennas whose positions are listed in another order than their data.</summary>
internal static class Ordering
{
    /// <summary>A thin or mirrored scene makes distant antennas alike, which at most halves the shortest way through them all.</summary>
    private const double Detour = 2.5;

    /// <summary>
    /// Antennas are compared by about this many partners, of which most must be measured. More antennas than that are not.
    /// </summary>
    private const int Partners = 32,
        MostAntennas = 1000;

    /// <summary>
    /// "sources", "receivers", both or null. At low frequencies an antenna hears nearly what its neighbour does, so the way from each to
    /// the next, measured in the data, is about as short as the minimum spanning tree. In a wrong order it is far longer.
    /// </summary>
    public static string? Jumbled(FrequencyData[] lowest) =>
        (IsJumbled(lowest, isSource: true), IsJumbled(lowest, isSource: false)) switch
        {
            (true, true) => "antennas",
            (true, false) => "sources",
            (false, true) => "receivers",
            _ => null,
        };

    private static bool IsJumbled(FrequencyData[] lowest, bool isSource) =>
        lowest.All(data =>
        {
            var (count, partners) = isSource ? (data.Sources.Length, data.Receivers.Length) : (data.Receivers.Length, data.Sources.Length);
            if (count is < Channels.FewestAntennas or > MostAntennas || partners < 4 || 2.0 * data.Count < (double)count * partners)
            {
                return false;
            }

            using var workspace = Workspace.Open();
            var table = data.Tabulate().Table;
            int[] used = [.. Enumerable.Range(0, partners).Where(partner => partner % (partners / Partners + 1) == 0)];
            Complex[][] heard =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(own => Array.ConvertAll(used, partner => isSource ? table[own, partner] : table[partner, own])),
            ];
            double[] steps = [.. heard.Select((own, index) => Distance(own, heard[(index + 1) % count]))];
            return steps.Sum() - steps.Max() > Detour * SpanningTree(heard) + 1e-3 * count;
        });

    /// <summary>The sine of the angle between two antennas' values, over the pairs that both have. No gain changes it.</summary>
    private static double Distance(Complex[] first, Complex[] second)
    {
        var (product, left, right, shared) = (Complex.Zero, 0.0, 0.0, 0);
        for (int index = 0; index < first.Length; index++)
        {
            if (first[index] != 0 && second[index] != 0)
            {
                product += Complex.Conjugate(first[index]) * second[index];
                (left, right, shared) = (left + Statistic.Square(first[index]), right + Statistic.Square(second[index]), shared + 1);
            }
        }

        return 2 * shared < first.Length ? 1 : Math.Sqrt(Math.Max(0, 1 - Statistic.Square(product) / (left * right)));
    }

    /// <summary>Its length, by Prim's method.</summary>
    private static double SpanningTree(Complex[][] heard)
    {
        List<(Complex[] Values, double Gap)> outside = [.. heard.Skip(1).Select(own => (own, Distance(heard[0], own)))];
        double length = 0;
        while (outside.Count > 0)
        {
            var next = outside.MinBy(own => own.Gap);
            length += next.Gap;
            outside =
            [
                .. outside
                    .Where(own => own.Values != next.Values)
                    .Select(own => (own.Values, Math.Min(own.Gap, Distance(next.Values, own.Values)))),
            ];
        }

        return length;
    }
}
