using System.Diagnostics;

namespace Echoform;

/// <summary>
/// One node of the tree of all that an inversion tried: a route, one of its stages, a proposal there, or a hypothesis that was fitted.
/// </summary>
public sealed class SearchStep
{
    private readonly List<SearchStep> steps = [];
    private readonly IReadOnlySet<string> switchedOff;
    private Hypothesis? start;
    private (Stage Stage, Fit Fit)? outcome;
    private double ownSeconds;

    private SearchStep(string name, IReadOnlySet<string> switchedOff) => (Name, this.switchedOff) = (name, switchedOff);

    /// <summary>What was done.</summary>
    public string Name { get; }

    /// <summary>The hypothesis in words, if this step tried one.</summary>
    public string? Hypothesis => (outcome?.Fit.Hypothesis ?? start)?.Description;

    /// <summary>The root mean square of the relative residuals that its fit left.</summary>
    public double? Residual => outcome is (_, var fit) ? Math.Sqrt(fit.MeanSquareResidual) : null;

    /// <summary>That fit's score. Lower is better, among fits of the same frequencies.</summary>
    public double? Score => outcome is var (stage, fit) ? (stage with { Window = fit.Window }).Score.Of(fit) : null;

    /// <summary>The rule that dropped it, if one did.</summary>
    public string? DroppedBy { get; private set; }

    /// <summary>Whether its fit took the lead.</summary>
    public bool HasLed { get; internal set; }

    /// <summary>The time of this step and of all below it. Steps that ran side by side add up.</summary>
    public double Seconds => ownSeconds + Steps.Sum(step => step.Seconds);

    /// <summary>The steps that it was made of.</summary>
    public IReadOnlyList<SearchStep> Steps
    {
        get
        {
            lock (steps)
            {
                return [.. steps];
            }
        }
    }

    internal IEnumerable<SearchStep> Tree => Steps.SelectMany(step => step.Tree).Prepend(this);

    internal Fit? Fit => outcome?.Fit;

    /// <summary>The root of a run's tree.</summary>
    /// <param name="switchedOff">The rules, and the terms of the score, that an ablation does without.</param>
    internal static SearchStep Root(params string[] switchedOff) => new("Inversion", switchedOff.ToHashSet());

    internal bool IsOff(string name) => switchedOff.Contains(name);

    internal SearchStep Add(string name, Hypothesis? hypothesis = null)
    {
        var step = new SearchStep(name, switchedOff) { start = hypothesis };
        lock (steps)
        {
            steps.Add(step);
        }

        return step;
    }

    /// <summary>Whether a rule drops this step, which is then logged. Every gate of the search goes through here.</summary>
    internal bool Drop(string rule, bool applies)
    {
        bool drops = applies && !IsOff(rule);
        DroppedBy ??= drops ? rule : null;
        return drops;
    }

    /// <summary>The same for a piece of this step's work, which gets a step of its own only if it is dropped.</summary>
    internal bool Skip(string rule, bool applies, string what, Hypothesis? hypothesis = null) =>
        applies
        && !IsOff(rule)
        && ((hypothesis is null && Steps.Any(own => own.Name == what && own.DroppedBy == rule)) || Add(what, hypothesis).Drop(rule, true));

    /// <summary>Does this step's work, and counts the time that the steps below it have not.</summary>
    internal T Time<T>(Func<T> work)
    {
        var (began, before) = (Stopwatch.GetTimestamp(), Seconds);
        try
        {
            return work();
        }
        finally
        {
            ownSeconds += Math.Max(0, Stopwatch.GetElapsedTime(began).TotalSeconds - (Seconds - before));
        }
    }

    /// <summary>Makes a fit as this step's work, and keeps it as the outcome.</summary>
    internal Fit? Try(Stage stage, Func<Fit?> fitting)
    {
        var fit = Time(fitting);
        outcome = fit is null ? outcome : (stage, fit);
        DroppedBy ??= fit is null ? Rule.Infeasible : null;
        return fit;
    }
}
