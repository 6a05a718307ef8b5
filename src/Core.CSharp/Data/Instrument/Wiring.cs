namespace Echoform.Data;

/// <summary>Finds antennas that are wired backwards: from their neighbours, from their gains, or from a fit's residual.</summary>
internal static class Wiring
{
    /// <summary>A gain within this of −1 is reversed, provided that most others are as close to +1.</summary>
    private const double Close = 0.5;

    /// <summary>
    /// The antennas whose signal is the opposite of both their neighbours', where most neighbours agree: at low frequencies.
    /// </summary>
    public static IEnumerable<Antenna> Opposed(FrequencyData[] frequencies) =>
        from side in frequencies.SelectMany(Links).GroupBy(link => link.From.IsSource)
        let links = side.GroupBy(link => (link.From, link.To))
            .Where(same => same.Sum(link => link.Count) >= Channels.FewestMeasurements)
            .Select(same => (same.Key, Agreement: same.Average(link => link.Agreement)))
            .ToArray()
        where links.Length >= Channels.FewestAntennas && 3 * links.Count(link => link.Agreement > Close) >= 2 * links.Length
        from entry in links
            .Where(link => link.Agreement < -Close)
            .SelectMany(link => new[] { link.Key.From, link.Key.To })
            .CountBy(antenna => antenna)
        where entry.Value == 2
        select entry.Key;

    /// <summary>The antennas whose fitted gains show them to be dead or reversed.</summary>
    public static IEnumerable<(Antenna Antenna, Fault Fault)> Miswired(IEnumerable<(FrequencyData Data, Gains Gains)> fits)
    {
        var all = fits.Where(fit => fit.Gains.Sources is not null)
            .SelectMany(fit => Channels.Of(fit.Data, fit.Gains))
            .ToLookup(entry => entry.Antenna, entry => entry.Gain);
        static bool IsNear(IEnumerable<Complex> gains, double value) =>
            Statistic.Median(gains.Select(gain => (gain - value).Magnitude)) < Close;
        bool areAlike = 3 * all.Count(gains => IsNear(gains, 1)) >= 2 * all.Count;
        return all.Select(gains =>
                (
                    gains.Key,
                    Statistic.Median(gains.Select(gain => gain.Magnitude)) < Channels.Silent ? Fault.Dead
                    : areAlike && IsNear(gains, -1) ? Fault.Reversed
                    : (Fault?)null
                )
            )
            .Where(entry => entry.Item2 is not null)
            .Select(entry => (entry.Key, entry.Item2!.Value));
    }

    /// <summary>The antennas whose measurements are the opposite of the fit's, in a fit that gave them no gains of their own.</summary>
    public static IEnumerable<Antenna> Reversed(IEnumerable<(FrequencyData Data, FrequencyData Residual)> fits)
    {
        var sums = new Dictionary<Antenna, (Complex Match, double Energy, int Count)>();
        foreach (var (data, residual) in fits)
        {
            double norm = data.SquaredNorm();
            foreach (int pair in Enumerable.Range(0, data.Count))
            {
                var model = data.Values[pair] - residual.Values[pair];
                foreach (var antenna in Antenna.Of(data, pair))
                {
                    var (match, energy, count) = sums.GetValueOrDefault(antenna);
                    sums[antenna] = (
                        match + Complex.Conjugate(model) * data.Values[pair] / norm,
                        energy + Statistic.Square(model) / norm,
                        count + 1
                    );
                }
            }
        }

        Antenna[] Near(double gain) =>
            [
                .. sums.Where(entry =>
                        entry.Value.Count >= Channels.FewestMeasurements
                        && (entry.Value.Match / entry.Value.Energy - gain).Magnitude < Close
                    )
                    .Select(entry => entry.Key),
            ];
        return 3 * Near(1).Length >= 2 * sums.Count ? Near(-1) : [];
    }

    /// <summary>The correlation of each antenna's values with the next one's, over the pairs that both have.</summary>
    private static IEnumerable<Link> Links(FrequencyData data)
    {
        var table = data.Tabulate().Table;
        return Links(table, data.Sources, isSource: true).Concat(Links(table.Transpose(), data.Receivers, isSource: false));
    }

    private static IEnumerable<Link> Links(ComplexMatrix table, Probe[] probes, bool isSource)
    {
        return probes.Select(
            (probe, index) =>
            {
                int next = (index + 1) % probes.Length;
                Complex[] products =
                [
                    .. Enumerable
                        .Range(0, table.Columns)
                        .Select(other => table[index, other] * Complex.Conjugate(table[next, other]))
                        .Where(product => product != 0),
                ];
                return new Link(
                    new Antenna(probe, isSource),
                    new Antenna(probes[next], isSource),
                    products.Sum(product => product.Real) / Math.Max(1e-300, products.Sum(product => product.Magnitude)),
                    products.Length
                );
            }
        );
    }

    private sealed record Link(Antenna From, Antenna To, double Agreement, int Count);
}
