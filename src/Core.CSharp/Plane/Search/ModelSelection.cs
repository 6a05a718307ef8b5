namespace Echoform.Plane;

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

    /// <summary>A short fit that would score this much worse than the best even with no misfit left is dropped.</summary>
    private const double Margin = 0.3;

    /// <summary>All the fits, best first, after changing the leader by the stage's proposals for as long as one of them wins.</summary>
    public static Fit[] Improve(Stage stage, Fit[] fits)
    {
        fits = stage.Rank(fits);
        bool hasRestarted = false;
        for (int round = 0; fits is [var leader, ..] && round < Math.Max(Rounds, stage.Freedom.Bodies ?? 0); round++)
        {
            // A crowd that explains next to nothing is no start, and each change of it is expensive.
            if (leader is { Misfit: > Policy.Hopeless, Scene.Count: > Policy.Crowd })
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

    /// <summary>The fits of the starts that do best in their short fits, and could stand beside a leader if there is one.</summary>
    public static Fit[] Run(Stage stage, Hypothesis[] starts, Fit? leader = null)
    {
        starts = Array.ConvertAll(starts, stage.Unmixed);
        var full = stage.IsFinal ? stage.Effort : FromAfar(stage);
        if (starts is [var only] && leader is null)
        {
            return (stage with { Effort = full }).Fit(only) is { } fit ? [fit] : [];
        }

        // A table says nothing of the frequencies between its rows, so it needs them all.
        int[] window = starts.Any(start => start.Scene.HasTables) ? stage.Window : Sample(stage.Window);
        var onWindow = leader?.On(window);
        var ranked = stage.Rank(Workers.Map(starts.Length, index => Try(stage, window, starts[index], onWindow)).OfType<Fit>());
        var score = ranked.Length == 0 ? null : new Score(stage.Problem, ranked, isEarly: true);
        Fit[] finalists =
        [
            .. ranked
                .Where((fit, rank) => rank == 0 || score!.Bound(fit) < score.Of(ranked[0]) + Margin)
                .Take(Math.Max(Finalists, stage.Width)),
        ];

        // Before the final stage a short fit is as fine as the whole fit, so one that has converged is finished.
        Fit? Finish(Fit fit) =>
            !stage.IsFinal && fit.Stop == StopReason.ResidualStagnated && window == stage.Window
                ? fit
                : (stage with { Effort = full }).FitAgainst(leader, fit.Hypothesis);
        return [.. Workers.Map(finalists.Length, index => Finish(finalists[index])).OfType<Fit>()];
    }

    /// <summary>The few steps that every start gets.</summary>
    public static Effort ShortFit(Stage stage) => (stage.IsFinal ? Effort.Trying : FromAfar(stage)) with { Iterations = ShortSteps };

    /// <summary>The fits with those that the leader's changes give, or else the fresh starts.</summary>
    private static Fit[] Challenge(Stage stage, Fit[] fits, bool afresh)
    {
        var leader = fits[0];
        bool lacksBodies = stage.Freedom.Bodies > leader.Scene.Count;
        var proposals = Array.FindAll(stage.Proposals, proposal =>
            proposal.StartsAfresh == afresh
            && (lacksBodies || proposal.LeastMisfit == 0 || leader.Misfit >= Math.Max(proposal.LeastMisfit, stage.Freedom.Tolerated))
        );
        var starts = Workers
            .Map(proposals.Length, index => stage.Problem.Attempt(() => proposals[index].From(stage, leader).ToArray()) ?? [])
            .SelectMany(own => own);
        return stage.Rank([.. fits, .. Run(stage, [.. starts], lacksBodies ? null : leader)]);
    }

    private static bool HasStalled(Stage stage, Fit leader, Fit[] fits)
    {
        var score = new Score(stage.Problem, fits, isEarly: !stage.IsFinal);
        return Score.AreAlike(leader, fits[0]) && score.Of(leader) - score.Of(fits[0]) < Progress;
    }

    /// <summary>A start's short fit, if that has met its goal or is still on its way there.</summary>
    private static Fit? Try(Stage stage, int[] window, Hypothesis start, Fit? leader)
    {
        double goal = Goals.OfShortFit(stage, leader, start);
        var fit = stage.Problem.Fit(window, start, ShortFit(stage) with { Goal = goal });
        bool isOnItsWay = fit is { Stop: not StopReason.ResidualStagnated } && (leader is null || Score.IsInReach(fit, leader));
        return isOnItsWay || fit?.MeanSquareResidual <= goal ? fit : null;
    }

    /// <summary>A few of a long window's frequencies, spread evenly from its lowest to its highest.</summary>
    private static int[] Sample(int[] window) =>
        window.Length <= ShortWindow + 1
            ? window
            : [.. Enumerable.Range(0, ShortWindow).Select(place => window[place * (window.Length - 1) / (ShortWindow - 1)])];

    private static Effort FromAfar(Stage stage) => stage.Effort == Effort.Following ? Effort.Jumping : stage.Effort;
}
