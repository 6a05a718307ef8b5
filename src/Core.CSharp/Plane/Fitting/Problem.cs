namespace Echoform.Plane;

/// <summary>What the problems of one inversion share: its journal, its progress and its clock.</summary>
internal sealed record Run(Journal Journal, Action<Problem, string, int, int, Fit>? Report = null)
{
    public Clock Clock { get; init; } = new();
}

/// <summary>Data to fit scenes to, within a run.</summary>
/// <param name="frequencies">Rising.</param>
/// <param name="sigma">The noise, if the user gave it.</param>
/// <param name="run">What it belongs to.</param>
/// <param name="label">What tells it from the run's other problems, in the journal's keys.</param>
internal sealed class Problem(FrequencyData[] frequencies, double? sigma, Run run, string label = "") : Scan(frequencies, sigma)
{
    private readonly Dictionary<Calibration, PixelMap?> maps = [];

    public Run Run => run;

    public FieldOfView View => field ??= new(this);

    /// <summary>Where the echoes of a one-sided rig come from.</summary>
    public (Complex Place, double Strength)[] Echoes => field ??= new Echoes(this, Background).Alike();

    public Tomography Tomography => new(this, View);

    /// <summary>The pixel maps that have been made so far.</summary>
    public IEnumerable<PixelMap> Maps => maps.Values.OfType<PixelMap>();

    public bool HasTriedMap => maps.Count > 0;

    /// <summary>Why a trial was refused, if any was.</summary>
    public InvalidInputException? Refusal { get; private set; }

    /// <summary>The fit with the least residual so far, on any window, to fall back on if no stage has ended.</summary>
    public Fit? Closest { get; private set; }

    /// <summary>The pixel map under some gains, which is made once. Null if the band is too high for one.</summary>
    public PixelMap? Map(Calibration calibration) =>
        maps.TryGetValue(calibration, out var map) ? map : maps[calibration] = Tomography.Map(calibration);

    /// <summary>The paper's N_γ = ⌊kL/π⌋: one mode for each half wavelength along the boundary.</summary>
    public static int ResolvableModes(double wavenumber, double length) => (int)Math.Min(1e6, wavenumber * length / Math.PI);

    /// <summary>That number for all of a fit's walls, at its highest frequency. It measures what a step costs.</summary>
    public int Modes(Fit fit) => ResolvableModes(Wavenumber(fit.Window[^1]), fit.Scene.Length);

    /// <summary>The frequency at which a scene's walls have nearest to so many.</summary>
    public int AtModes(int modes, Scene scene) => Nearest(modes * Math.PI / scene.Length);

    /// <summary>Whether a fit has come near with bodies so far apart that no start from one disk could.</summary>
    public bool IsBeyondOneDisk(Fit? fit) =>
        fit is { Misfit: <= Policy.Hopeless, Scene.Count: > 1 } && LowestWavenumber * fit.Scene.Extent().Radius > 2 * Policy.LargestStart;

    public Instrument Instrument(int index, Hypothesis hypothesis) =>
        Instrument(index, hypothesis.Calibration) with
        {
            Background = hypothesis.Scene.Background,
        };

    /// <summary>What lies beyond the noise, where whatever has structure counts too, however far below the noise it lies.</summary>
    public double Misfit(int index, double residual, Comparison comparison)
    {
        double misfit = Misfit(index, residual);
        if (Noise[index] < Policy.LeastNoiseShare * residual && misfit <= Policy.Explained)
        {
            return misfit;
        }

        // Wild values are no fault of the scene, and must not send the search after one. They are left out once it has ended.
        var values = comparison.Residual();
        double whole = values.SquaredNorm();
        Array.ForEach(misfit > Policy.Explained ? Channels.Glitches(values, 0) : [], pair => values.Values[pair] = 0);
        residual *= Math.Sqrt(values.SquaredNorm() / Math.Max(whole, 1e-300));
        return Math.Max(
            Misfit(index, residual),
            Noise[index] >= Policy.LeastNoiseShare * residual ? residual * Math.Sqrt(Structure.Share(values, Reciprocal(index))) : 0
        );
    }

    public Scene SceneOf(Curve shape, Material material) => Scene.Of(shape, material, Background);

    /// <summary>Fits a hypothesis to a window, or gives null if it has no room or needs more nodes than can be afforded.</summary>
    public Fit? Fit(int[] window, Hypothesis start, Effort effort, double[]? carried = null) =>
        Recall($"joint {start.Calibration} {start.Detail}", window, InUnits(start.Scene), [effort.Settings, carried ?? []], () =>
            Attempt(() => LocalFit.Run(this, window, start.With(InUnits(start.Scene)), effort.For(start), carried))
        );

    /// <summary>
    /// The result of a trial, or null if the solver refuses it. The scene is the search's own, and no fault of the user's.
    /// </summary>
    public T? Attempt<T>(Func<T?> trial)
        where T : class
    {
        try
        {
            return trial();
        }
        catch (InvalidInputException refusal) when (!refusal.IsOfDefinition)
        {
            Refusal = refusal;
            return null;
        }
    }

    /// <summary>A fit's scene as it stands at another frequency.</summary>
    public Fit? Watch(int index, Fit fit) => Fit([index], new(fit.Scene, fit.Calibration), Effort.Watching);

    /// <summary>Several fits side by side, without those that could not be made.</summary>
    public Fit[] FitAll(int[] window, IReadOnlyList<Hypothesis> starts, Effort effort) =>
        [.. Workers.Map(starts.Count, index => Fit(window, starts[index], effort)).OfType<Fit>()];

    /// <summary>The journal's fit for these inputs, computed if it has none.</summary>
    public Fit? Recall(string method, int[] window, Scene scene, double[][] settings, Func<Fit?> compute)
    {
        double[] band = [.. window.SelectMany(index => new[] { index, Wavenumber(index), Noise[index] })];
        var fit = Run.Journal.Recall(Journal.Key($"{label} {method}", scene, [band, .. settings]), compute);
        fit = fit is null || InUnits(fit.Scene) == fit.Scene ? fit : fit with { Scene = InUnits(fit.Scene) };
        Closest = fit is null || Closest?.MeanSquareResidual <= fit.MeanSquareResidual ? Closest : fit;
        return fit;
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
            Region = Region,
            LongestPath = LongestPath,
            Units = Units,
        };

    /// <summary>A checkpoint does not hold the units.</summary>
    private Scene InUnits(Scene scene)
    {
        var background = scene.Background.OrUnitsOf(Background);
        return background == scene.Background ? scene : scene.With(background);
    }
}
