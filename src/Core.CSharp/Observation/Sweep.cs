namespace Echoform;

/// <summary>Makes one frequency of those that differ only by jitter, and of neighbours in a sweep far finer than the scene needs.</summary>
internal static class Sweep
{
    /// <summary>Frequencies within this share of each other are one. Over a hundred wavelengths that is a thousandth of a cycle.</summary>
    private const double Jitter = 1e-5;

    public static (FrequencyData[] Frequencies, string[] Notes) Condense(FrequencyData[] frequencies, Background background)
    {
        List<List<FrequencyData>> groups = [];
        foreach (var data in frequencies)
        {
            if (groups.Count == 0 || data.Wavenumber > (1 + Jitter) * groups[^1][^1].Wavenumber || data.Wavenumber > (1 + 10 * Jitter) * groups[^1][0].Wavenumber)
            {
                groups.Add([]);
            }

            groups[^1].Add(data);
        }

        _ = background;
        return ([.. groups.Select(Merge)], []);
    }

    private static FrequencyData Merge(List<FrequencyData> group)
    {
        double wavenumber = group.Sum(data => data.Wavenumber * data.Count) / group.Sum(data => data.Count);
        return group is [var only] ? only : MeasurementSet.From(new MeasurementSet([.. group]).AsEnumerable().Select(row => row with { Wavenumber = wavenumber })).Frequencies[0];
    }
}
