namespace Echoform.Data;

/// <summary>Makes one frequency of those that differ only by jitter, and of neighbours in a sweep far finer than the scene needs.</summary>
internal static class Sweep
{
    /// <summary>Frequencies within this share of each other are one. Over a hundred wavelengths that is a thousandth of a cycle.</summary>
    private const double Jitter = 1e-5;

    /// <summary>A fine sweep is brought down to this many frequencies, or as near to it as its smoothness allows.</summary>
    private const int Enough = 20;

    /// <summary>A band spans at most this ratio, so that the lowest frequencies stay low.</summary>
    private const double WidestBand = 1.4;

    public static (FrequencyData[] Frequencies, string[] Notes) Condense(FrequencyData[] frequencies)
    {
        var distinct = WithoutJitter(frequencies);
        int widest = (distinct.Length + Enough - 1) / Enough;
        if (widest < Band.Fewest)
        {
            return (distinct, []);
        }

        List<FrequencyData[]> runs = [];
        for (int start = 0; start < distinct.Length; start += runs[^1].Length)
        {
            var first = distinct[start];
            runs.Add([
                .. distinct
                    .Skip(start)
                    .Take(widest)
                    .TakeWhile(data =>
                        data.Wavenumber <= WidestBand * first.Wavenumber
                        && data.Sources.SequenceEqual(first.Sources)
                        && data.Receivers.SequenceEqual(first.Receivers)
                    ),
            ]);
        }

        (FrequencyData Data, int Wild)[] averaged = [.. Workers.Map(runs.Count, index => Average(runs[index])).SelectMany(parts => parts)];
        int wild = averaged.Sum(entry => entry.Wild);
        return (
            [.. averaged.Select(entry => entry.Data)],
            averaged.Length == distinct.Length
                ? []
                :
                [
                    $"The sweep's {distinct.Length} frequencies were averaged into {averaged.Length}, which lowers the noise."
                        + (wild > 0 ? $" {wild} wild values were left out of the averages." : ""),
                ]
        );
    }

    private static (FrequencyData, int)[] Average(FrequencyData[] run) =>
        run.Length < Band.Fewest ? [.. run.Select(data => (data, 0))]
        : Band.Average(run) is { } whole ? [whole]
        : [.. Average(run[..(run.Length / 2)]), .. Average(run[(run.Length / 2)..])];

    private static FrequencyData[] WithoutJitter(FrequencyData[] frequencies)
    {
        List<List<FrequencyData>> groups = [];
        foreach (var data in frequencies)
        {
            if (
                groups.Count == 0
                || data.Wavenumber > (1 + Jitter) * groups[^1][^1].Wavenumber
                || data.Wavenumber > (1 + 10 * Jitter) * groups[^1][0].Wavenumber
            )
            {
                groups.Add([]);
            }

            groups[^1].Add(data);
        }

        return [.. groups.Select(Merge)];
    }

    private static FrequencyData Merge(List<FrequencyData> group)
    {
        double wavenumber = group.Sum(data => data.Wavenumber * data.Count) / group.Sum(data => data.Count);
        return group is [var only]
            ? only
            : MeasurementSet
                .From(new MeasurementSet([.. group]).AsEnumerable().Select(row => row with { Wavenumber = wavenumber }))
                .Frequencies[0];
    }
}
