namespace Echoform.Inference;

/// <summary>One stage of a continuation: the frequencies that are fitted together, how finely, and what is proposed there.</summary>
internal record Stage(Problem Problem, SearchSpace Allowed, int[] Window, Effort Effort)
{
    public IProposal[] Proposals { get; init; } = [];

    /// <summary>The effort for a proposal's start, which is further off than a fit that goes on from the last window.</summary>
    public Effort EffortFromAfar
    {
        get => field ?? Effort;
        init;
    }

    /// <summary>Whether the next stage makes the same proposals, so that a further term need not be carried there unpaid.</summary>
    public bool RepeatsProposals { get; init; }

    /// <summary>Whether the frequencies between the last window and this one are never fitted.</summary>
    public bool PassesOver { get; init; }

    /// <summary>The rivals that go on. The lowest frequencies often favour a false one.</summary>
    public int Width { get; init; } = 3;

    /// <summary>Whether its fits are answers, and not only starts for the next stage.</summary>
    public bool IsFinal { get; init; }

    /// <summary>Whether <see cref="Rule.Goal"/> applies. A change of every part at once may start far worse than it ends.</summary>
    public bool HasGoals { get; init; } = true;

    /// <summary>Where its work is logged.</summary>
    public SearchStep Step { get; init; } = Problem.Run.Trace;

    /// <summary>That of the highest frequency.</summary>
    public double Wavenumber => Problem.Wavenumber(Window[^1]);

    /// <summary>The empty scene, which leaves all of the data. A start is a proposal from it.</summary>
    public Fit Nothing =>
        new(Problem.Empty, Allowed.Least, Window, [.. Window.Select(_ => 1.0)], [.. Window.Select(_ => 1.0)], 0, default, []);

    /// <summary>The stage with its work logged in a step of its own, below another.</summary>
    public Stage Under(SearchStep parent, string name) =>
        this with
        {
            Step = parent.Add(
                FormattableString.Invariant($"{name} at k = {Window.Length switch { 1 => "", _ => $"{KOf(0):G4} to " }}{KOf(^1):G4}")
            ),
        };

    public Score Score => new(Problem, Window, isEarly: !IsFinal);

    public Fit[] Rank(IEnumerable<Fit> fits) => Score.Rank(fits, Allowed);

    /// <summary>A start as the physics would have it fitted.</summary>
    public virtual Hypothesis Admit(Hypothesis start) => start;

    /// <summary>A start fitted to this window. The long first steps of a large final fit are taken on two of its frequencies.</summary>
    public Fit? Fit(Hypothesis start, double[]? carried = null)
    {
        if (!IsFinal || (int)Problem.Modes(start.Root, Wavenumber) <= Policy.LargeModes || start.Root.IsApproximate)
        {
            return Problem.Fit(Window, start, Effort, carried);
        }

        var near = Problem.Fit([.. Window.Skip(1).Take(1).Union([Window[^1]])], start, Effort.Approaching);
        return Problem.Fit(Window, near?.Hypothesis ?? start, Effort.Landing with { Goal = Effort.Goal });
    }

    /// <summary>The same, abandoned as soon as it cannot come near a leader.</summary>
    public Fit? FitAgainst(Fit? leader, Hypothesis start) =>
        (this with { Effort = Effort with { Goal = Goals.OfFullFit(this, leader, start) } }).Fit(start);

    /// <summary>The few starts that fit best as they stand, of those that can be solved.</summary>
    public IEnumerable<Hypothesis> Best(IEnumerable<Hypothesis> starts, int count = 1)
    {
        Hypothesis[] all = [.. starts];
        if (!Step.Skip(Rule.WorseStart, all.Length > count, $"All but {count} of {all.Length} starts"))
        {
            return all;
        }

        var glance = Effort.Exploring with { Iterations = 0, SeeksStructure = false };
        return all.Zip(Workers.Map(all.Length, index => Problem.Fit([.. Window.TakeLast(2)], all[index], glance)))
            .Where(entry => entry.Second is not null)
            .OrderBy(entry => entry.Second!.MeanSquareResidual)
            .Take(count)
            .Select(entry => entry.First);
    }

    private double KOf(Index position) => Problem.Frequencies[Window[position]].Wavenumber;
}
