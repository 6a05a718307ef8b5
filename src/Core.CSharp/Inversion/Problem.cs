namespace Echoform;

/// <summary>The data of one inversion and its noise, with the journal, progress and cancellation that every stage shares.</summary>
internal sealed class Problem(
    FrequencyData[] frequencies,
    double? sigma,
    Journal journal,
    IProgress<InversionProgress>? progress,
    CancellationToken cancellation
)
{
    public FrequencyData[] Frequencies => frequencies;

    public int Count => frequencies.Length;

    /// <summary>The noise at each frequency, as a share of the data's norm.</summary>
    public double[] Noise { get; } = NoiseEstimate.Relative(frequencies, sigma);

    public double? GivenNoise => sigma;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The lowest wavenumber: the scale of everything that has a unit before a shape is known.</summary>
    public double LowestWavenumber => frequencies[0].Wavenumber;

    /// <summary>The lowest frequency and up to two more, not above twice as high: one alone confuses size with material.</summary>
    public int[] FirstWindow => [.. Window(0, 1, 1.5, 2).Where(index => Wavenumber(index) <= 2.01 * LowestWavenumber)];

    /// <summary>The paper's N_γ = ⌊kL/π⌋: one mode for each half wavelength along the boundary.</summary>
    public static int ResolvableModes(double wavenumber, double length) => (int)Math.Min(1e6, wavenumber * length / Math.PI);

    public double Wavenumber(int index) => frequencies[index].Wavenumber;

    /// <summary>The index of the frequency nearest to a wavenumber.</summary>
    public int Nearest(double wavenumber) => Enumerable.Range(0, Count).MinBy(index => Math.Abs(Math.Log(Wavenumber(index) / wavenumber)));

    /// <summary>The frequencies nearest to shares of one frequency's wavenumber, rising and without repeats.</summary>
    public int[] Window(int top, params double[] shares) =>
        [.. shares.Select(share => Nearest(share * Wavenumber(top))).Distinct().Order()];

    /// <summary>The part of a relative residual beyond the noise, with room for the noise estimate's own error and for chance.</summary>
    public double Misfit(int index, double residual)
    {
        double allowance = (1.1 + 3 / Math.Sqrt(frequencies[index].Count)) * Noise[index] * Noise[index];
        return Math.Sqrt(Math.Max(0, residual * residual - allowance));
    }

    /// <summary>One journalled step, which is also one step of progress.</summary>
    public Fit[] Step(string stage, int done, int total, Func<Fit[]> compute)
    {
        cancellation.ThrowIfCancellationRequested();
        var fits = journal.Step(compute);
        if (fits.MinBy(fit => fit.MeanSquareResidual) is { } best)
        {
            progress?.Report(new(stage, done, total, new(this, best.Window[^1], best)));
        }

        return fits;
    }

    /// <summary>Other data under the same journal, for a silent trial.</summary>
    public Problem Trial(FrequencyData[] other) => new(other, sigma, journal, null, cancellation);
}
