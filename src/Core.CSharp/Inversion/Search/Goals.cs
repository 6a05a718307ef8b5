namespace Echoform;

/// <summary>
/// The mean squared residual that a proposal's fit must reach to be of any use: to beat the leader, to stand beside it as a rival, or to
/// stay in the beam. A fit that will not is abandoned. With no leader there is no goal.
/// </summary>
internal static class Goals
{
    /// <summary>A fit that scores this much worse than the leader may still become a rival, however much data there is.</summary>
    private const double AsGood = 0.01;

    /// <summary>A simpler scene can win with this many times the squared misfit.</summary>
    private const double OfSimpler = 2.5;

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

        // A richer scene must take half of the misfit that its penalty asks for.
        var (score, own) = (new Score(stage.Problem, [leader], isEarly: !stage.IsFinal), leader.Holding(start));
        double penalty = score.PenaltyAgainstMisfit(own, _ => 0) - score.PenaltyAgainstMisfit(leader, _ => 0),
            share = IsRicher(start, leader) ? Math.Exp(-score.Discount * Math.Max(0, penalty) / 2) : OfSimpler;

        // Against noise, a scene may leave as much more as its fewer unknowns earn it, and as chance could give.
        double room = Math.Max(0, score.Of(leader) - score.Of(own)) + Math.Max(AsGood, 2 * Policy.Significant / score.Values),
            misfit = leader.Misfit * leader.Misfit;

        // A free wall that is new lacks its fine detail at first. The rest differ only by their grids.
        bool isRough = stage.IsFinal
            ? start.Scene.Count != leader.Scene.Count
                || start.Scene.All.Any(body => body.Shape.Primitive is null && !leader.Scene.All.Any(other => other.Shape == body.Shape))
            : !IsRicher(start, leader);
        double grid = isRough ? Policy.Explained : Policy.Noisy;
        return Math.Exp(room) * (leader.MeanSquareResidual - misfit) + share * misfit + grid * grid;
    }

    private static bool IsRicher(Hypothesis start, Fit leader) =>
        Score.PenaltyOfArrangement(leader.Holding(start)) > Score.PenaltyOfArrangement(leader);
}
