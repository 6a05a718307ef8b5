namespace Echoform.Plane;

/// <summary>Measurements at rising frequencies, with their noise and what is known of the rig.</summary>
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

    /// <summary>Where the user says that the bodies lie.</summary>
    public Region? Region { get; init; }

    public Background Background { get; init; } = new();

    public DisplayUnits Units { get; init; } = new();

    public bool IsPhaseless { get; init; }

    /// <summary>How far a wave at the stated speed has gone by the end of the traces, if the data came from any.</summary>
    public double? LongestPath { get; init; }

    /// <summary>The places of all the probes that are points, each once.</summary>
    public Complex[] Places => field ??= [.. Frequencies.SelectMany(data => data.Places).Distinct()];

    public int Count => Frequencies.Length;

    /// <summary>The noise at each frequency, as a share of the data's norm.</summary>
    public double[] Noise { get; }

    /// <summary>Whether nothing in the data shows its noise.</summary>
    public bool NoiseIsGuess { get; }

    public double? GivenNoise { get; }

    /// <summary>The lowest wavenumber: the scale of everything that has a unit before a shape is known.</summary>
    public double LowestWavenumber => Wavenumber(0);

    public Wave LowestWave => WaveAt(0);

    /// <summary>The data's k in the middle of the band.</summary>
    public double Middle => (Frequencies[0].Wavenumber + Frequencies[^1].Wavenumber) / 2;

    /// <summary>The lowest frequency and up to two more, not above twice as high: one alone confuses size with material.</summary>
    public int[] FirstWindow => [.. Window(0, 1, 1.5, 2).Where(index => Wavenumber(index) <= FirstOctave * LowestWavenumber)];

    /// <summary>Which antennas seem to be listed out of order, if any. Each then looks wild beside its supposed neighbours.</summary>
    public string? Jumbled => jumbled.Value;

    /// <summary>That of the waves in the background, which sets the detail that they show. Under a law it is not the data's k.</summary>
    public double Wavenumber(int index) => (wavenumbers ??= Array.ConvertAll(Frequencies, Wavenumber))[index];

    public double Wavenumber(FrequencyData data) => Background.At(data.Wavenumber).Resolving;

    public Wave WaveAt(int index) => Background.At(Frequencies[index].Wavenumber);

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

    public Instrument Instrument(int index, Calibration calibration) => new(Background, calibration, IsPhaseless, Noise[index]);

    public (int First, int Second)[] Reciprocal(int index) => reciprocal[index].Value;
}
