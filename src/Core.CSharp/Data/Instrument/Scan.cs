namespace Echoform.Data;

/// <summary>Measurements at rising frequencies, with their noise.</summary>
internal class Scan
{
    /// <summary>The first window reaches up to twice the lowest frequency, and a hair for rounding.</summary>
    private const double FirstOctave = 2.01;

    /// <summary>A noise variance may be this much too low, and this many standard deviations of chance come on top.</summary>
    private const double NoiseAllowance = 1.1,
        ChanceAllowance = 4.5;

    private readonly Lazy<(int, int)[]>[] reciprocal;
    private readonly Lazy<string?> jumbled;
    private double[]? wavenumbers;

    public Scan(FrequencyData[] frequencies, double? sigma)
    {
        (Frequencies, GivenNoise) = (frequencies, sigma);
        reciprocal = Array.ConvertAll(frequencies, data => new Lazy<(int, int)[]>(
            () => Structure.ReciprocalPairs(data),
            LazyThreadSafetyMode.PublicationOnly
        ));
        jumbled = new(() => Ordering.Jumbled([.. FirstWindow.Select(index => frequencies[index])]), LazyThreadSafetyMode.PublicationOnly);
        (Noise, NoiseIsGuess) = NoiseEstimate.Relative(frequencies, sigma, Reciprocal);
    }

    public FrequencyData[] Frequencies { get; }

    public bool IsPhaseless { get; init; }

    public int Count => Frequencies.Length;

    /// <summary>The noise at each frequency, as a share of the data's norm.</summary>
    public double[] Noise { get; }

    /// <summary>Whether nothing in the data shows its noise.</summary>
    public bool NoiseIsGuess { get; }

    public double? GivenNoise { get; }

    /// <summary>The lowest wavenumber: the scale of everything that has a unit before a shape is known.</summary>
    public double LowestWavenumber => Wavenumber(0);

    /// <summary>The data's k in the middle of the band.</summary>
    public double Middle => (Frequencies[0].Wavenumber + Frequencies[^1].Wavenumber) / 2;

    /// <summary>The lowest frequency and up to two more, not above twice as high: one alone confuses size with material.</summary>
    public int[] FirstWindow => [.. Window(0, 1, 1.5, 2).Where(index => Wavenumber(index) <= FirstOctave * LowestWavenumber)];

    /// <summary>Which antennas seem to be listed out of order, if any. Each then looks wild beside its supposed neighbours.</summary>
    public string? Jumbled => jumbled.Value;

    /// <summary>That of the waves which light the bodies, which sets the detail that they show.</summary>
    public double Wavenumber(int index) => (wavenumbers ??= Array.ConvertAll(Frequencies, Wavenumber))[index];

    public virtual double Wavenumber(FrequencyData data) => data.Wavenumber;

    /// <summary>The index of the frequency nearest to a wavenumber.</summary>
    public int Nearest(double wavenumber) => Enumerable.Range(0, Count).MinBy(index => Math.Abs(Math.Log(Wavenumber(index) / wavenumber)));

    /// <summary>The frequencies nearest to shares of one frequency's wavenumber, rising and without repeats.</summary>
    public int[] Window(int top, params double[] shares) =>
        [.. shares.Select(share => Nearest(share * Wavenumber(top))).Distinct().Order()];

    /// <summary>The part of a relative residual beyond the noise, with room for the noise estimate's own error and for chance.</summary>
    public double Misfit(int index, double residual)
    {
        double allowance = (NoiseAllowance + ChanceAllowance / Math.Sqrt(Frequencies[index].Count)) * Noise[index] * Noise[index];
        return Math.Sqrt(Math.Max(0, residual * residual - allowance));
    }

    /// <summary>The root mean square of that over a window.</summary>
    public double Misfit(int[] window, double[] residuals) => Math.Sqrt(window.Zip(residuals, Misfit).Average(misfit => misfit * misfit));

    public (int First, int Second)[] Reciprocal(int index) => reciprocal[index].Value;
}
