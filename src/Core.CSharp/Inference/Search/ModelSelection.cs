namespace Echoform.Inference;

/// <summary>
/// Greedy model selection: every proposal gets a short fit, the best few a full one, and the score ranks them. A fit that cannot catch up
/// with the leader is abandoned.
/// </summary>
internal static class ModelSelection
{
    public const int Finalists = 4;

    /// <summary>The steps of a short fit, and the frequencies that it takes of a long window.</summary>
    private const int ShortSteps = 3,
        ShortWindow = 4;

    /// <summary>Each round makes one change at most, and the next stage goes on from there.</summary>
    private const int Rounds = 4;

    /// <summary>A change that only tidies the leader by this much in the score does not earn another round.</summary>
    private const double Progress = 0.1;

    /// <summary>All the fits, best first, after changing the leader by the stage's proposals for as long as one of them wins.</summary>
    public static Fit[] Improve(Stage stage, Fit[] fits)
    {
        fits = stage.Rank(fits);
        bool hasRestarted = false;
        for (
            int round = 0;
            stage.Proposals.Length > 0 && fits is [var leader, ..] && round < Math.Max(Rounds, stage.Allowed.Bodies ?? 0);
            round++
        )
        {
            if (stage.Step.Skip(Rule.HopelessCrowd, leader is { Misfit: > Policy.Hopeless, Root.Count: > Policy.Crowd }, "Changes"))
            {
                break;
            }

            fits = Challenge(stage, fits, afresh: false);
            if (HasStalled(stage, leader, fits) && !hasRestarted)
            {
                (leader, fits, hasRestarted) = (fits[0], Challenge(stage, fits, afresh: true), true);
            }

            if (HasStalled(stage, leader, fits))
            {
                break;
            }
        }

        return fits;
    }

    /// <summary>What a proposal's best hypotheses become, with no leader to beat.</summary>
    public static Fit[] Start(Stage stage, IProposal proposal, Fit? from = null) =>
        Run(stage, Propose(stage, [(proposal, stage.Step.Add(NameOf(proposal)))], from ?? stage.Nothing), null);

    /// <summary>The few steps that every start gets.</summary>
    public static Effort ShortFit(Stage stage) => (stage.IsFinal ? Effort.Trying : stage.EffortFromAfar) with { Iterations = ShortSteps };

    public static string NameOf(IProposal proposal) => proposal.GetType().Name;

    /// <summary>The fits with those that the leader's changes give, or else the fresh starts.</summary>
    private static Fit[] Challenge(Stage stage, Fit[] fits, bool afresh)
    {
        var (leader, proposals) = (fits[0], Array.FindAll(stage.Proposals, proposal => proposal.StartsAfresh == afresh));
        if (proposals.Length == 0)
        {
            return fits;
        }

        stage = stage with { Step = stage.Step.Add(afresh ? "Restarts against" : "Changes of", leader.Hypothesis) };
        bool isWanting = stage.Allowed.IsWanting(leader.Root);
        bool IsDropped(IProposal proposal, SearchStep step) =>
            step.IsOff(step.Name)
            || step.Drop(
                Rule.Explained,
                !isWanting && proposal.LeastMisfit > 0 && leader.Misfit < Math.Max(proposal.LeastMisfit, stage.Allowed.Tolerated)
            )
            || step.Drop(Rule.TooLarge, stage.Problem.Modes(leader) > proposal.MostModes);
        var trials = Propose(
            stage,
            [
                .. proposals
                    .Select(own => (Proposal: own, Step: stage.Step.Add(NameOf(own))))
                    .Where(own => !IsDropped(own.Proposal, own.Step)),
            ],
            leader
        );
        Trial Source(Fit fit) => trials.First(trial => ReferenceEquals(trial.Step.Fit, fit));
        var found = Run(stage, trials, isWanting || !stage.HasGoals ? null : leader);
        fits = stage.Rank([
            .. fits,
            .. found.Where(fit => !Source(fit).Proposal.Withdraws(stage with { Step = Source(fit).Step }, fit, leader, found)),
        ]);
        if (!ReferenceEquals(fits[0], leader) && found.Any(fit => ReferenceEquals(fit, fits[0])))
        {
            Source(fits[0]).Step.HasLed = true;
        }

        return fits;
    }

    private static Trial[] Propose(Stage stage, (IProposal Proposal, SearchStep Step)[] proposals, Fit from) =>
        [
            .. Workers
                .Map(proposals.Length, index =>
                {
                    var (proposal, step) = proposals[index];
                    var starts = step.Time(() => stage.Problem.Attempt(() => proposal.From(stage with { Step = step }, from).ToArray()));
                    return Array.ConvertAll(starts ?? [], start => new Trial(proposal, stage.Admit(start), step.Add("Fit", start)));
                })
                .SelectMany(own => own),
        ];

    /// <summary>The fits of the starts that do best in their short fits, and could stand beside a leader if there is one.</summary>
    private static Fit[] Run(Stage stage, Trial[] trials, Fit? leader)
    {
        var full = stage.IsFinal ? stage : stage with { Effort = stage.EffortFromAfar };
        if (trials is [var only] && leader is null)
        {
            return only.Step.Try(stage, () => full.Fit(only.Start)) is { } fit ? [fit] : [];
        }

        // A table says nothing of the frequencies between its rows, so it needs them all.
        int[] window = trials.Any(trial => trial.Start.Root.HasTables) ? stage.Window : Sample(stage.Window);
        var onWindow = leader?.On(window);
        var tried = Workers.Map(trials.Length, index => Try(stage, window, trials[index], onWindow));
        var ranked = (stage with { Window = window }).Rank(tried.OfType<Fit>());
        foreach (var (trial, fit) in trials.Zip(tried))
        {
            trial.Step.Drop(Rule.Twin, fit is not null && !ranked.Contains(fit));
        }

        (Fit Fit, SearchStep Step)[] finalists =
        [
            .. ranked
                .Select(fit => (Fit: fit, trials[Array.FindIndex(tried, own => ReferenceEquals(own, fit))].Step))
                .Where((own, rank) => !own.Step.Drop(Rule.Finalists, rank >= Math.Max(Finalists, stage.Width))),
        ];

        // Before the final stage a short fit is as fine as the whole fit, so one that has converged is finished.
        Fit? Finish((Fit Fit, SearchStep Step) own, Fit? against) =>
            !stage.IsFinal && own.Fit.Stop == StopReason.ResidualStagnated && window == stage.Window
                ? own.Fit
                : own.Step.Try(stage, () => full.FitAgainst(against, own.Fit.Hypothesis));

        // With no leader, the best short fit is one to the starts that have more bodies. A crowd is slow, and has much to earn.
        var pace = window == stage.Window && stage.HasGoals ? ranked.FirstOrDefault() : null;
        Fit? Against(Fit fit) => leader ?? (fit.Root.Count > pace?.Root.Count ? pace : null);
        return [.. Workers.Map(finalists.Length, index => Finish(finalists[index], Against(finalists[index].Fit))).OfType<Fit>()];
    }

    private static bool HasStalled(Stage stage, Fit leader, Fit[] fits) =>
        Score.AreAlike(leader, fits[0]) && stage.Score.Of(leader) - stage.Score.Of(fits[0]) < Progress;

    /// <summary>A start's short fit, if that has met its goal or is still on its way there.</summary>
    private static Fit? Try(Stage stage, int[] window, Trial trial, Fit? leader)
    {
        double goal = Goals.OfShortFit(stage, leader, trial.Start);
        var fit = trial.Step.Try(stage, () => stage.Problem.Fit(window, trial.Start, ShortFit(stage) with { Goal = goal }));
        bool isOnItsWay = fit is { Stop: not StopReason.ResidualStagnated } && (leader is null || Score.IsInReach(fit, leader));
        return trial.Step.Drop(Rule.Goal, !isOnItsWay && fit?.MeanSquareResidual > goal) ? null : fit;
    }

    /// <summary>A few of a long window's frequencies, spread evenly from its lowest to its highest.</summary>
    private static int[] Sample(int[] window) =>
        window.Length <= ShortWindow + 1
            ? window
            : [.. Enumerable.Range(0, ShortWindow).Select(place => window[place * (window.Length - 1) / (ShortWindow - 1)])];

    /// <summary>One of a proposal's hypotheses, and where its fits are logged.</summary>
    private sealed record Trial(IProposal Proposal, Hypothesis Start, SearchStep Step);
}
