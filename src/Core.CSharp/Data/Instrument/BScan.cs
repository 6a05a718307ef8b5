namespace Echoform.Data;

/// <summary>A scan along a line, by one source and one receiver that keep their distance.</summary>
internal static class BScan
{
    private const int FewestTraces = 8;

    /// <summary>The offset is the same to this share of the scan's length.</summary>
    private const double Alike = 1e-3;

    /// <summary>
    /// A frequency with less than this share of the strongest one's echo holds mostly what the traces' ends leak into it.
    /// </summary>
    private const double FaintestEcho = 0.03;

    public static bool Is(FrequencyData data)
    {
        if (data.Count < FewestTraces || data.Count > data.Sources.Length || data.Probes.Any(probe => probe.IsDirection))
        {
            return false;
        }

        Complex Offset(int pair) =>
            data.Receivers[data.ReceiverOf[pair]].Position.AsComplex - data.Sources[data.SourceOf[pair]].Position.AsComplex;
        return Formation.Line(data.Places) is { Length: var length }
            && Enumerable.Range(0, data.Count).All(pair => (Offset(pair) - Offset(0)).Magnitude <= Alike * length);
    }

    /// <summary>Whether such a scan still holds what an empty one would have taken away.</summary>
    public static bool HoldsDirectWave(FrequencyData[] frequencies, Recording recording) =>
        recording is { IsRaw: true, IsPhaseless: false } && frequencies.All(Is);

    /// <summary>The frequencies less their mean traces, without those at which next to nothing is then left.</summary>
    public static FrequencyData[] WithoutDirectWave(FrequencyData[] frequencies)
    {
        var rest = Array.ConvertAll(frequencies, WithoutMean);
        double least = FaintestEcho * FaintestEcho * rest.Max(data => data.SquaredNorm() / data.Count);
        return least > 0
            ? Array.FindAll(rest, data => data.SquaredNorm() / data.Count >= least)
            : throw new InvalidInputException("Every trace of the scan is the same, so it shows no body. Check that the antennas moved.");
    }

    /// <summary>The data less its mean trace, marked so that predictions lose theirs too.</summary>
    public static FrequencyData WithoutMean(FrequencyData data)
    {
        var mean = Mean(data.Values);
        return data with { Values = Array.ConvertAll(data.Values, value => value - mean), Mean = (data.Mean ?? 0) + mean };
    }

    /// <summary>
    /// A long scan's every few traces, a fifth of a wavelength apart at most. An echo's way there and back needs a quarter.
    /// </summary>
    public static FrequencyData Thinned(FrequencyData data, double wavenumber)
    {
        const int Enough = 64;
        if (data.Count < 2 * Enough || !Is(data))
        {
            return data;
        }

        double step = (data.Sources[^1].Position.AsComplex - data.Sources[0].Position.AsComplex).Magnitude / (data.Count - 1);
        int stride = (int)Math.Clamp(2 * Math.PI / (5 * wavenumber * step), 1, data.Count / Enough);
        var some = data.Keeping(pair => data.SourceOf[pair] % stride == 0);
        return some.LacksMean ? WithoutMean(some) : some;
    }

    /// <summary>A scan along x with its step multiplied. The first trace stays, and so does the offset.</summary>
    public static FrequencyData Stretched(FrequencyData data, double scale)
    {
        Probe[] Moved(Probe[] probes)
        {
            double first = probes.Min(probe => probe.Position.X);
            return Array.ConvertAll(probes, probe => Probe.At(first + scale * (probe.Position.X - first), probe.Position.Y));
        }

        return data with
        {
            Sources = Moved(data.Sources),
            Receivers = Moved(data.Receivers),
        };
    }

    /// <summary>Takes each column's mean from it, in place, times a profile down the rows.</summary>
    public static void RemoveMeans(ComplexMatrix rows, Func<int, Complex> profile)
    {
        var mean = new ComplexMatrix(1, rows.Columns).Row(0);
        for (int row = 0; row < rows.Rows; row++)
        {
            mean.AddScaled(1.0 / rows.Rows, rows.Row(row));
        }

        for (int row = 0; row < rows.Rows; row++)
        {
            rows.Row(row).AddScaled(-profile(row), mean);
        }
    }

    /// <summary>The traces as if one source had sent them all, so that neighbours along the line are neighbours in a row.</summary>
    public static FrequencyData AsRow(FrequencyData data) => data with { Sources = data.Sources[..1], SourceOf = new int[data.Count] };

    private static Complex Mean(Complex[] values) => values.Aggregate(Complex.Add) / values.Length;
}
