namespace Echoform;

/// <summary>What the problems of one inversion share: its journal, its progress and its cancellation.</summary>
internal sealed record Run(
    Journal Journal,
    Action<Problem, string, int, int, Fit>? Report = null,
    CancellationToken Cancellation = default
);

/// <summary>Data to fit, with its noise.</summary>
internal sealed class Problem
{
    /// <summary>The first window reaches up to twice the lowest frequency, and a hair for rounding.</summary>
    private const double FirstOctave = 2.01;

    /// <summary>A noise variance may be this much too low, and this many standard deviations of chance come on top.</summary>
    private const double NoiseAllowance = 1.1,
        ChanceAllowance = 4.5;

    private readonly Lazy<(int, int)[]>[] reciprocal;
    private readonly string label;

    /// <param name="frequencies">Rising.</param>
    /// <param name="sigma">The noise, if the user gave it.</param>
    /// <param name="run">What it belongs to.</param>
    /// <param name="label">What tells it from the run's other problems, in the journal's keys.</param>
    public Problem(FrequencyData[] frequencies, double? sigma, Run run, string label = "")
    {
        (Frequencies, GivenNoise, Run, this.label) = (frequencies, sigma, run, label);
        reciprocal = Array.ConvertAll(frequencies, data => new Lazy<(int, int)[]>(() => Structure.ReciprocalPairs(data)));
        (Noise, NoiseIsGuess) = NoiseEstimate.Relative(frequencies, sigma, Reciprocal);
    }

    public FrequencyData[] Frequencies { get; }

    public Run Run { get; }

    public Background Background { get; init; } = new();

    public bool IsPhaseless { get; init; }

    public int Count => Frequencies.Length;

    /// <summary>The noise at each frequency, as a share of the data's norm.</summary>
    public double[] Noise { get; }

    /// <summary>Whether nothing in the data shows its noise.</summary>
    public bool NoiseIsGuess { get; }

    public double? GivenNoise { get; }

    /// <summary>The lowest wavenumber: the scale of everything that has a unit before a shape is known.</summary>
    public double LowestWavenumber => Frequencies[0].Wavenumber;

    /// <summary>The lowest frequency and up to two more, not above twice as high: one alone confuses size with material.</summary>
    public int[] FirstWindow => [.. Window(0, 1, 1.5, 2).Where(index => Wavenumber(index) <= FirstOctave * LowestWavenumber)];

    /// <summary>The paper's N_γ = ⌊kL/π⌋: one mode for each half wavelength along the boundary.</summary>
    public static int ResolvableModes(double wavenumber, double length) => (int)Math.Min(1e6, wavenumber * length / Math.PI);

    /// <summary>That number for all of a fit's walls, at its highest frequency. It measures what a step costs.</summary>
    public int Modes(Fit fit) => ResolvableModes(Wavenumber(fit.Window[^1]), fit.Scene.Length);

    public double Wavenumber(int index) => Frequencies[index].Wavenumber;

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

    public (int First, int Second)[] Reciprocal(int index) => reciprocal[index].Value;

    public Instrument Instrument(int index, Hypothesis hypothesis) =>
        new(hypothesis.Scene.Background, hypothesis.Calibration, IsPhaseless, Noise[index]);

    public Scene SceneOf(Curve shape, Material material) => Scene.Of(shape, material, Background);

    /// <summary>Fits a hypothesis to a window, or gives null if it has no room or needs more nodes than can be afforded.</summary>
    public Fit? Fit(int[] window, Hypothesis start, Effort effort, double[]? carried = null) =>
        Recall($"joint {start.Calibration}", window, start.Scene, [effort.Settings, carried ?? []], () =>
            LocalFit.Run(this, window, start, effort, carried)
        );

    /// <summary>Several fits side by side, without those that could not be made.</summary>
    public Fit[] FitAll(int[] window, IReadOnlyList<Hypothesis> starts, Effort effort) =>
        [.. Workers.Map(starts.Count, index => Fit(window, starts[index], effort)).OfType<Fit>()];

    /// <summary>The journal's fit for these inputs, computed if it has none.</summary>
    public Fit? Recall(string method, int[] window, Scene scene, double[][] settings, Func<Fit?> compute)
    {
        Run.Cancellation.ThrowIfCancellationRequested();
        double[] frequencies = [.. window.SelectMany(index => new[] { index, Wavenumber(index), Noise[index] })];
        return Run.Journal.Recall(Journal.Key($"{label} {method}", scene, [frequencies, .. settings]), compute);
    }

    /// <summary>Ends a step: saves its fits, and tells of the best.</summary>
    public void Report(string stage, int done, int total, params Fit?[] fits)
    {
        Run.Journal.Save();
        if (fits.MinBy(fit => fit?.MeanSquareResidual) is { } best)
        {
            Run.Report?.Invoke(this, stage, done, total, best);
        }
    }

    /// <summary>Other data in the same run, under a label of its own.</summary>
    public Problem With(string change, FrequencyData[] other, Background? background = null, bool isSilent = false) =>
        new(other, GivenNoise, isSilent ? Run with { Report = null } : Run, $"{label}/{change}")
        {
            Background = background ?? Background,
            IsPhaseless = IsPhaseless,
        };
}
