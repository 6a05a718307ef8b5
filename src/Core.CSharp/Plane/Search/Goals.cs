namespace Echoform.Plane;

/// <summary>
/// The mean squared residual that a proposal's fit must reach to be of any use: to beat the leader, to stand beside it as a rival, or to
/// stay in the beam. A fit that will not is abandoned. With no leader there is no goal.
/// </summary>
internal static class Goals
{
    /// <summary>A simpler scene can win with up to this many times the squared misfit.</summary>
    private const double OfSimplest = 2.5;

    /// <summary>A fit's last steps may take this factor from its squared misfit, unforetold.</summary>
    private const double Margin = 1.25;

    /// <summary>
    /// A low window often favours a false scene, so there the beam keeps all that is in reach. But where every stage explores, a further
    /// term is proposed again at the next, and must pay for itself now.
    /// </summary>
    public static double OfBeam(Stage stage, Fit leader, Hypothesis start) =>
        IsRicher(start, leader) && stage.Effort == Effort.Exploring ? OfFullFit(stage, leader, start) : Score.Reach(leader);

    public static double OfShortFit(Stage stage, Fit? leader, Hypothesis start) =>
        leader is null || stage.IsFinal ? OfFullFit(stage, leader, start) : OfBeam(stage, leader, start);

    public static double OfFullFit(Stage stage, Fit? leader, Hypothesis start)
    {
        if (leader is null)
        {
            return double.PositiveInfinity;
        }

        var (score, own) = (new Score(stage.Problem, [leader], isEarly: !stage.IsFinal), leader.Holding(start));

        // Against noise, a scene may leave as much more as its fewer unknowns earn it, and twice what would still make it a rival.
        double room = Math.Max(0, score.Of(leader) - score.Of(own)) + 2 * score.Indifference,
            misfit = leader.Misfit * leader.Misfit;

        // A free wall that is new lacks its fine detail at first. The rest differ only by their grids.
        bool isRough = stage.IsFinal
            ? start.Scene.Count != leader.Scene.Count
                || start.Scene.All.Any(body => body.Shape.Primitive is null && !leader.Scene.All.Any(other => other.Shape == body.Shape))
            : !IsRicher(start, leader);
        double grid = isRough ? Policy.Explained : Policy.Noisy;
        return Math.Exp(room) * (leader.MeanSquareResidual - misfit)
            + ShareOfMisfit(score, own, leader, stage.IsFinal) * misfit
            + grid * grid;
    }

    /// <summary>
    /// The squared misfit that a scene may leave, over the leader's. One with more terms or values must take half of what its penalty asks
    /// for. Any other may leave what it saves, and a margin; and before the final stage, the most that any could save.
    /// </summary>
    private static double ShareOfMisfit(Score score, Fit own, Fit leader, bool isFinal)
    {
        double penalty = score.PenaltyAgainstMisfit(own) - score.PenaltyAgainstMisfit(leader);
        if (Score.PenaltyOfTerms(own) > Score.PenaltyOfTerms(leader) + 1e-9)
        {
            return Math.Exp(-score.Discount * Math.Max(0, penalty) / 2);
        }

        return isFinal ? Math.Clamp(Margin * Math.Exp(-penalty), Margin, OfSimplest) : OfSimplest;
    }

    private static bool IsRicher(Hypothesis start, Fit leader) =>
        Score.PenaltyOfArrangement(leader.Holding(start)) > Score.PenaltyOfArrangement(leader);
}
