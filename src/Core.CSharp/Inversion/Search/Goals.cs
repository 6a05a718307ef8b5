namespace Echoform;

/// <summary>
/// The mean squared residual that a proposal's fit must reach to be of any use: to beat the leader, to stand beside it as a rival, or to
/// stay in the beam. A fit that will not is abandoned. With no leader there is no goal.
/// </summary>
internal static class Goals
{
    /// <summary>A fit this much worse than the leader, in the squared residual, may still be a rival.</summary>
    private const double AsGood = 1.01;

    /// <summary>A simpler scene can win with this share more of the squared misfit.</summary>
    private const double OfSimpler = 1.5;

    /// <summary>
    /// A low window often favours a false scene, so there the beam keeps all that is in reach. But where every stage explores, a further term
    /// is proposed again at the next, and must pay for itself now.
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

        // A richer scene must take half of the misfit that its penalty asks for.
        var (score, own) = (new Score(stage.Problem, [leader], isEarly: !stage.IsFinal), leader.Holding(start));
        double penalty = score.PenaltyAgainstMisfit(own, _ => 0) - score.PenaltyAgainstMisfit(leader, _ => 0),
            share = IsRicher(start, leader) ? Math.Exp(-score.Discount * Math.Max(0, penalty) / 2) - 1 : OfSimpler;

        // A free wall that is new lacks its fine detail at first. The rest differ only by their grids.
        bool isRough = stage.IsFinal
            ? start.Scene.Count != leader.Scene.Count
                || start.Scene.All.Any(body => body.Shape.Primitive is null && !leader.Scene.All.Any(other => other.Shape == body.Shape))
            : !IsRicher(start, leader);
        double grid = isRough ? Policy.Explained : Policy.Noisy;
        return AsGood * leader.MeanSquareResidual + share * leader.Misfit * leader.Misfit + grid * grid;
    }

    private static bool IsRicher(Hypothesis start, Fit leader) =>
        Score.PenaltyOfArrangement(leader.Holding(start)) > Score.PenaltyOfArrangement(leader);
}
