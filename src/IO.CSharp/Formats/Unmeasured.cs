namespace Echoform;

/// <summary>Leaves out the zeros that stand for nothing measured. A bare layout is all zeros, and stays whole.</summary>
internal static class Unmeasured
{
    public static MeasurementSet WithoutFrequencies(MeasurementSet rows, InputFile file)
    {
        var silent = rows
            .Frequencies.Where(data => Array.TrueForAll(data.Values, value => value == 0))
            .Select(data => data.Wavenumber)
            .ToHashSet();
        if (silent.Count == 0 || silent.Count == rows.Frequencies.Length)
        {
            return rows;
        }

        file.Warn(
            $"{silent.Count} frequencies have no signal at all, and were left out. The first is {rows.Recording.Units.Of(silent.Min())}."
        );
        return Without(rows, row => silent.Contains(row.Wavenumber));
    }

    /// <summary>The pairs that are 0 at every frequency, and any 0 that another row has measured: a one-path analyser's S12.</summary>
    public static MeasurementSet WithoutPairs(MeasurementSet rows, InputFile file)
    {
        if (!rows.Frequencies.Any(data => data.Values.Contains(0)))
        {
            return rows;
        }

        static (double, Probe, Probe) Key(Measurement row) => (row.Wavenumber, row.Source, row.Receiver);
        var measuredToo = rows.Where(row => row.Value == 0).Select(Key).ToHashSet();
        measuredToo.IntersectWith(rows.Where(row => row.Value != 0 && !Complex.IsNaN(row.Value)).Select(Key));
        rows = measuredToo.Count == 0 ? rows : Without(rows, row => row.Value == 0 && measuredToo.Contains(Key(row)));
        var isHeard = new Dictionary<(Probe Source, Probe Receiver), bool>();
        foreach (var row in rows.Where(row => !Complex.IsNaN(row.Value)))
        {
            isHeard[(row.Source, row.Receiver)] = isHeard.GetValueOrDefault((row.Source, row.Receiver)) || row.Value != 0;
        }

        var silent = isHeard.Where(entry => !entry.Value).Select(entry => entry.Key).ToArray();
        if (silent.Length == 0 || silent.Length == isHeard.Count)
        {
            return rows;
        }

        string Name(Probe probe) => rows.Recording.Names.GetValueOrDefault(probe) ?? rows.Recording.Units.Of(probe);
        file.Warn(
            $"{silent.Length} of {isHeard.Count} pairs are exactly 0 (or -200 dB) throughout, and count as not measured. "
                + $"The first is from {Name(silent[0].Source)} to {Name(silent[0].Receiver)}."
        );
        return Without(rows, row => !isHeard.GetValueOrDefault((row.Source, row.Receiver), true));
    }

    private static MeasurementSet Without(MeasurementSet rows, Func<Measurement, bool> isLeftOut)
    {
        var builder = new MeasurementSetBuilder();
        foreach (var row in rows.Where(row => !isLeftOut(row)))
        {
            builder.Add(row);
        }

        return builder.Build().With(rows.Recording);
    }
}
