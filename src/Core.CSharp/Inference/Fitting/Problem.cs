namespace Echoform.Inference;

/// <summary>What the problems of one inversion share: its journal, its progress, its clock and its tree of steps.</summary>
internal sealed record Run(Journal Journal, Action<Problem, string, int, int, Fit>? Report = null)
{
    public Clock Clock { get; init; } = new();

    public IReadOnlyList<Constraint> Constraints { get; init; } = [];

    public SearchStep Trace { get; init; } = SearchStep.Root();

    /// <summary>Whether the data is free of the noise that it is said to have. Each residual is then the one to expect with it.</summary>
    public bool IsForecast { get; init; }

    /// <summary>Why a trial was refused, if any was.</summary>
    public InvalidInputException? Refusal { get; set; }
}

/// <summary>Data to fit scenes to, within a run. Each physics derives from it, and supplies the forward model.</summary>
/// <param name="frequencies">Rising.</param>
/// <param name="sigma">The noise, if the user gave it.</param>
/// <param name="run">What it belongs to.</param>
/// <param name="label">What tells it from the run's other problems, in the journal's keys.</param>
internal abstract class Problem(FrequencyData[] frequencies, double? sigma, Run run, string label) : Scan(frequencies, sigma)
{
    public Run Run => run;

    /// <summary>The fit with the least residual so far, on any window, to fall back on if no stage has ended.</summary>
    public Fit? Closest { get; private set; }

    /// <summary>The scene with no bodies.</summary>
    public abstract IScene Empty { get; }

    protected string Label => label;

    /// <summary>The modes of a scene that a wavenumber resolves, not rounded. They measure what a solve costs.</summary>
    public abstract double Modes(IScene scene, double wavenumber);

    /// <summary>That number for a fit, at its highest frequency.</summary>
    public int Modes(Fit fit) => (int)Modes(fit.Root, Wavenumber(fit.Window[^1]));

    /// <summary>How many independent waves a scene scatters. A smooth error of the data is worth only so many values.</summary>
    public abstract double IndependentWaves(IScene scene, double wavenumber);

    /// <summary>The size of a scene. Such an error is new only every π over this in the wavenumber.</summary>
    public abstract double Diameter(IScene scene);

    /// <summary>The forward model for one fit.</summary>
    /// <param name="window">The frequencies.</param>
    /// <param name="start">The kinds of scene, and the gains that are free.</param>
    /// <param name="unknowns">The order of the columns.</param>
    /// <param name="effort">The accuracy.</param>
    /// <param name="mayThin">Whether the matrix of the normal equations may be summed over a sample of the pairs.</param>
    public abstract IForwardModel ForwardModel(int[] window, Hypothesis start, Unknowns unknowns, Effort effort, bool mayThin);

    /// <summary>Other data in the same run, under a label of its own.</summary>
    public abstract Problem With(string change, FrequencyData[] other);

    /// <summary>The same data under other constraints, of which the user hears no progress.</summary>
    public abstract Problem Under(Constraint[] constraints);

    /// <summary>A start with room for all the values that a fit to a window can show.</summary>
    public virtual IScene Widened(IScene start, int[] window, Effort effort) => start;

    /// <summary>The share of a fit's misfit that no scene at all could explain. Null if that cannot be told.</summary>
    public virtual double? InstrumentShare(Fit fit, (FrequencyData Residual, Gains Gains)[] solves) => null;

    /// <summary>The variance of the whole scene's place that comes of misplaced probes.</summary>
    public virtual double VarianceOfPlace(Fit fit, Prediction[] predictions) => 0;

    /// <summary>Any unknowns of a window's fit are seen at this resolution.</summary>
    public Resolution Resolution(int[] window, Effort effort) => new(effort, Frequencies[0].Wavenumber, Wavenumber(window[^1]));

    /// <summary>What lies beyond the noise, where whatever has structure counts too, however far below the noise it lies.</summary>
    public double Misfit(int index, double residual, Func<FrequencyData> residualOfPairs)
    {
        double misfit = Misfit(index, residual);
        if (Noise[index] < Policy.LeastNoiseShare * residual && misfit <= Policy.Explained)
        {
            return misfit;
        }

        // Wild values are no fault of the scene, and must not send the search after one. They are left out once it has ended.
        var values = residualOfPairs();
        double whole = values.SquaredNorm();
        Array.ForEach(misfit > Policy.Explained ? Channels.Glitches(values, 0) : [], pair => values.Values[pair] = 0);
        residual *= Math.Sqrt(values.SquaredNorm() / Math.Max(whole, 1e-300));
        return Math.Max(
            Misfit(index, residual),
            Noise[index] >= Policy.LeastNoiseShare * residual ? residual * Math.Sqrt(Structure.Share(values, Reciprocal(index))) : 0
        );
    }

    /// <summary>Fits a hypothesis to a window, or gives null if it has no room or cannot be afforded.</summary>
    public Fit? Fit(int[] window, Hypothesis start, Effort effort, double[]? carried = null)
    {
        if (start.Assumption is { } assumption)
        {
            var under = (assumption.Problem ?? this).Fit(window, start with { Assumption = null }, effort, carried);
            return under is null ? null : under with { Assumption = assumption };
        }

        return Recall($"{start.Calibration} {start.Detail} {effort.Key}", window, start.Root, carried ?? [], () =>
            Attempt(() => LocalFit.Run(this, window, start, effort.For(start), carried))
        );
    }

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
            run.Refusal = refusal;
            return null;
        }
    }

    /// <summary>A fit's scene as it stands at another frequency.</summary>
    public Fit? Watch(int index, Fit fit) => Fit([index], new(fit.Root, fit.Calibration), Effort.Watching);

    /// <summary>Several fits side by side, without those that could not be made.</summary>
    public Fit[] FitAll(int[] window, IReadOnlyList<Hypothesis> starts, Effort effort) =>
        [.. Workers.Map(starts.Count, index => Fit(window, starts[index], effort)).OfType<Fit>()];

    /// <summary>The journal's fit for these inputs, computed if it has none.</summary>
    public Fit? Recall(string method, int[] window, IScene scene, double[] numbers, Func<Fit?> compute)
    {
        var fit = Run.Journal.Recall(Key(method, window, scene, numbers), compute);
        Closest = fit is null || Closest?.MeanSquareResidual <= fit.MeanSquareResidual ? Closest : fit;
        return fit;
    }

    /// <summary>Some other work on a hypothesis, which is done once in a run.</summary>
    public T Once<T>(string work, int[] window, Hypothesis? start, Func<T> compute) =>
        Run.Journal.Once(Key($"{work} {start?.Calibration} {start?.Detail}", window, start?.Root, []), compute);

    /// <summary>Ends a step: saves its fits, and tells of the best.</summary>
    public void Report(string stage, int done, int total, params Fit?[] fits)
    {
        Run.Journal.Save();
        if (fits.MinBy(fit => fit?.MeanSquareResidual) is { } best)
        {
            Run.Report?.Invoke(this, stage, done, total, best);
        }
    }

    private string Key(string description, int[] window, IScene? scene, double[] numbers) =>
        Journal.Key(
            $"{label} {description}",
            scene,
            [.. window.SelectMany(index => new[] { index, Wavenumber(index), Noise[index] })],
            numbers
        );
}
