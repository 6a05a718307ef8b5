namespace Echoform.Inference;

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
        stage.RepeatsProposals && IsRicher(stage, start, leader) ? OfFullFit(stage, leader, start) : Score.Reach(leader);

    public static double OfShortFit(Stage stage, Fit? leader, Hypothesis start) =>
        leader is null || stage.IsFinal || stage.Step.IsOff(Rule.Goal) ? OfFullFit(stage, leader, start) : OfBeam(stage, leader, start);

    public static double OfFullFit(Stage stage, Fit? leader, Hypothesis start)
    {
        if (leader is null || stage.Step.IsOff(Rule.Goal))
        {
            return double.PositiveInfinity;
        }

        var (score, own) = (new Score(stage.Problem, leader.Window, isEarly: !stage.IsFinal), leader.Holding(start));

        // Against noise, a scene may leave as much more as its fewer unknowns earn it, and twice what would still make it a rival.
        double Plain(Fit fit) => score.Of(fit with { Misfits = new double[fit.Window.Length] });
        double room = Math.Max(0, Plain(leader) - Plain(own)) + 2 * score.Indifference,
            misfit = leader.Misfit * leader.Misfit;

        // A free wall that is new lacks its fine detail at first. The rest differ only by their grids.
        bool isRough = stage.IsFinal
            ? start.Root.Count != leader.Root.Count || start.Root.HasNewDetail(leader.Root)
            : !IsRicher(stage, start, leader);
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
        double AgainstMisfit(Fit fit) => score.Penalties(fit.Hypothesis).Sum(own => own.AgainstMisfit);
        double Terms(Fit fit) => score.Charge(fit.Hypothesis, Role.Structure, Role.Values);
        double penalty = AgainstMisfit(own) - AgainstMisfit(leader);
        if (Terms(own) > Terms(leader) + 1e-9)
        {
            return Math.Exp(-score.Discount * Math.Max(0, penalty) / 2);
        }

        return isFinal ? Math.Clamp(Margin * Math.Exp(-penalty), Margin, OfSimplest) : OfSimplest;
    }

    private static bool IsRicher(Stage stage, Hypothesis start, Fit leader)
    {
        var score = stage.Score;
        return score.Charge(start, Role.Structure) > score.Charge(leader.Hypothesis, Role.Structure) + 1e-9;
    }
}
