namespace Echoform;

/// <summary>The one race: every proposal takes a few steps, the best few take all that they need, and the score ranks them.</summary>
internal static class Race
{
    public const int Finalists = 4;

    private const int HeatSteps = 3;

    /// <summary>Each round makes one change at most, and the next stage goes on from there.</summary>
    private const int Rounds = 4;

    /// <summary>A change that only tidies the leader by this much in the score does not earn another round.</summary>
    private const double Progress = 0.1;

    /// <summary>A heat that would score this much worse than the best even with no misfit left is dropped.</summary>
    private const double Margin = 0.3;

    /// <summary>All the fits, best first, after changing the leader by the stage's proposals for as long as one of them wins.</summary>
    public static Fit[] Improve(Stage stage, Fit[] fits)
    {
        fits = stage.Rank(fits);
        for (int round = 0; fits is [var leader, ..] && round < Math.Max(Rounds, stage.Freedom.Bodies ?? 0); round++)
        {
            // A crowd that explains next to nothing is no start, and each change of it is dear.
            if (leader is { Misfit: > Policy.Hopeless, Scene.Count: > Policy.Crowd })
            {
                break;
            }

            bool lacksBodies = stage.Freedom.Bodies > leader.Scene.Count;
            var starts = stage
                .Proposals.Where(proposal =>
                    lacksBodies || proposal.LeastMisfit == 0 || leader.Misfit >= Math.Max(proposal.LeastMisfit, stage.Freedom.Tolerated)
                )
                .SelectMany(proposal => proposal.From(stage, leader));
            fits = stage.Rank([.. fits, .. Run(stage, [.. starts], lacksBodies ? null : leader)]);
            var score = new Score(stage.Problem, fits, isEarly: !stage.IsFinal);
            if (Score.AreAlike(leader, fits[0]) && score.Of(leader) - score.Of(fits[0]) < Progress)
            {
                break;
            }
        }

        return fits;
    }

    /// <summary>The fits of the starts that do best in their heats, and come within reach of a leader if there is one.</summary>
    public static Fit[] Run(Stage stage, Hypothesis[] starts, Fit? leader = null)
    {
        starts = Array.ConvertAll(starts, stage.Unmixed);
        var finals = stage.IsFinal ? stage : stage with { Effort = FromAfar(stage) };
        if (starts is [var only] && leader is null)
        {
            return finals.Fit(only) is { } fit ? [fit] : [];
        }

        var heats = stage.Problem.FitAll(stage.Window, starts, Heat(stage));
        var ranked = stage.Rank(heats.Where(fit => leader is null || Score.IsInReach(fit, leader)));
        var score = ranked.Length == 0 ? null : new Score(stage.Problem, ranked, isEarly: true);
        Fit[] finalists =
        [
            .. ranked
                .Where((fit, rank) => rank == 0 || score!.Bound(fit) < score.Of(ranked[0]) + Margin)
                .Take(Math.Max(Finalists, stage.Width)),
        ];
        return [.. Workers.Map(finalists.Length, index => finals.Fit(finalists[index].Hypothesis)).OfType<Fit>()];
    }

    /// <summary>The few steps that every start gets.</summary>
    public static Effort Heat(Stage stage) => (stage.IsFinal ? Effort.Trying : FromAfar(stage)) with { Iterations = HeatSteps };

    private static Effort FromAfar(Stage stage) => stage.Effort == Effort.Following ? Effort.Jumping : stage.Effort;
}
