namespace Echoform.Data;

/// <summary>An antenna in one of its two roles.</summary>
internal readonly record struct Antenna(Probe Probe, bool IsSource)
{
    public static Antenna[] Of(FrequencyData data, int pair) =>
        [new(data.Sources[data.SourceOf[pair]], true), new(data.Receivers[data.ReceiverOf[pair]], false)];
}

/// <summary>A measurement that was left out, and the antenna to blame if there is one.</summary>
internal readonly record struct Rejection(int Frequency, int Pair, Fault Fault, Antenna? Antenna = null);

/// <summary>Finds wild values and bad antennas. Leaving them out and fitting again is a robust loss: trimmed least squares.</summary>
internal static class Channels
{
    /// <summary>Normal noise exceeds five times its median modulus once in 2²⁵ times.</summary>
    private const double Wild = 5;

    /// <summary>
    /// A wild value stands this far above its neighbours too. A peak of the field, or of a misfit, is smooth and does not.
    /// </summary>
    private const double Isolated = 4;

    /// <summary>An antenna with less than this share of its neighbours' signal hears nothing.</summary>
    public const double Silent = 0.12;

    /// <summary>An antenna whose residual is this many times its neighbours' is noisy.</summary>
    private const double Loud = 3;

    /// <summary>No antenna is judged on fewer measurements, nor among fewer antennas.</summary>
    public const int FewestMeasurements = 12,
        FewestAntennas = 6;

    /// <summary>A median is taken over about this many values.</summary>
    private const int SampleSize = 1001;

    /// <summary>The pairs whose residual is wild. Without a fit, the data is its own residual.</summary>
    /// <param name="residual">One frequency's.</param>
    /// <param name="floor">A residual below this is within the fit's own accuracy, and never wild.</param>
    public static int[] Glitches(FrequencyData residual, double floor)
    {
        var values = residual.Values;
        double typical = Statistic.Median(Sample(values.Length).Select(pair => values[pair].Magnitude)),
            least = Math.Pow(Math.Max(Wild * typical, floor), 2);
        List<int> large = [];
        for (int pair = 0; pair < values.Length; pair++)
        {
            if (Statistic.Square(values[pair]) > least)
            {
                large.Add(pair);
            }
        }

        if (large.Count == 0)
        {
            return [];
        }

        // A ridge or a bad antenna is large along one line through the value. A glitch is large along none.
        using var workspace = Workspace.Open();
        var (table, isPresent) = residual.Tabulate();
        bool IsIsolated(int pair)
        {
            var (source, receiver, lines) = (residual.SourceOf[pair], residual.ReceiverOf[pair], 0);
            foreach (var (down, across) in (ReadOnlySpan<(int, int)>)[(0, 1), (1, 0), (1, 1), (1, -1)])
            {
                double smaller = double.PositiveInfinity;
                for (int side = -1; side <= 1; side += 2)
                {
                    // An antenna does not hear itself, so the neighbour may be one further on.
                    (int Row, int Column) At(int steps) =>
                        (
                            (source + steps * side * down + 2 * table.Rows) % table.Rows,
                            (receiver + steps * side * across + 2 * table.Columns) % table.Columns
                        );
                    var (row, column) = isPresent[At(1).Row * table.Columns + At(1).Column] ? At(1) : At(2);
                    bool isOther = isPresent[row * table.Columns + column] && (row, column) != (source, receiver);
                    smaller = isOther ? Math.Min(smaller, Statistic.Square(table[row, column])) : smaller;
                }

                if (double.IsFinite(smaller) && Isolated * Isolated * smaller > Statistic.Square(values[pair]))
                {
                    return false;
                }

                lines += double.IsFinite(smaller) ? 1 : 0;
            }

            return lines > 0;
        }

        return [.. large.Where(IsIsolated)];
    }

    /// <summary>The antennas whose signal is far below their neighbours' at most frequencies.</summary>
    public static IEnumerable<Antenna> Dead(IEnumerable<FrequencyData> data) =>
        Levels(data).Where(entry => entry.Level < Silent).Select(entry => entry.Antenna);

    /// <summary>The antennas whose residual is far above their neighbours' at most frequencies.</summary>
    public static IEnumerable<Antenna> Noisy(IEnumerable<FrequencyData> residuals) =>
        Levels(residuals).Where(entry => entry.Level > Loud).Select(entry => entry.Antenna);

    /// <summary>Each antenna's gain, relative to a typical one's.</summary>
    public static IEnumerable<(Antenna Antenna, Complex Gain)> Of(FrequencyData data, Gains gains) =>
        data
            .Sources.Zip(gains.Sources ?? [], (probe, gain) => (new Antenna(probe, true), gain))
            .Concat(data.Receivers.Zip(gains.Receivers ?? [], (probe, gain) => (new Antenna(probe, false), gain)));

    private static IEnumerable<int> Sample(int count) =>
        Enumerable
            .Range(0, Math.Min(count, SampleSize))
            .Select(index => count <= SampleSize ? index : (int)(index * 0.6180339887498949 % 1 * count));

    /// <summary>
    /// Each antenna's level over its four neighbours', as a median over the frequencies. The mean of roots pays one odd value little heed.
    /// </summary>
    private static IEnumerable<(Antenna Antenna, double Level)> Levels(IEnumerable<FrequencyData> frequencies)
    {
        static IEnumerable<(Antenna Antenna, double Level, int Count)> Side(FrequencyData data, bool isSource)
        {
            var (probes, indices) = isSource ? (data.Sources, data.SourceOf) : (data.Receivers, data.ReceiverOf);
            var (sums, counts) = (new double[probes.Length], new int[probes.Length]);
            for (int pair = 0; pair < data.Count; pair++)
            {
                sums[indices[pair]] += Math.Sqrt(Math.Sqrt(Statistic.Square(data.Values[pair])));
                counts[indices[pair]]++;
            }

            int[] used = [.. Enumerable.Range(0, probes.Length).Where(index => counts[index] > 0)];
            double[] means = Array.ConvertAll(used, index => Math.Pow(sums[index] / counts[index], 2));
            double Mean(int position) => means[(position + used.Length) % used.Length];
            return used.Length < FewestAntennas
                ? []
                : used.Select(
                    (index, position) =>
                        (
                            new Antenna(probes[index], isSource),
                            Mean(position)
                                / Statistic.Median([Mean(position - 2), Mean(position - 1), Mean(position + 1), Mean(position + 2)]),
                            counts[index]
                        )
                );
        }

        return frequencies
            .SelectMany(data => Side(data, true).Concat(Side(data, false)))
            .GroupBy(entry => entry.Antenna)
            .Where(group => group.Sum(entry => entry.Count) >= FewestMeasurements)
            .Select(group => (group.Key, Statistic.Median(group.Select(entry => entry.Level))));
    }
}
