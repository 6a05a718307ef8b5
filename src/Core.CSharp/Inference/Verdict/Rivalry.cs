namespace Echoform.Inference;

/// <summary>Finds, among the fits that survive, one that the data likes as well as the answer and that says something else.</summary>
internal static class Rivalry
{
    /// <summary>
    /// Its materials' penalty does not count against a rival, since the simpler model wins by that alone. Further bodies and gains are
    /// penalised as far as there is a misfit for them to take. Bodies that are only joined by a thread are penalised for its bends.
    /// </summary>
    /// <param name="finding">The answer and the other fits.</param>
    /// <param name="differs">Whether a scene says something else than the one given first.</param>
    public static Fit? Find(Finding finding, Func<IScene, IScene, bool> differs)
    {
        if (finding.Candidates is not [var best, ..])
        {
            return null;
        }

        var score = new Score(finding.Problem, best.Window);
        double smooth = finding.Candidates.Min(score.SmoothShare);
        double Bends(Fit fit) => score.Charge(fit.Hypothesis, Role.Size) / score.Values;
        double Arrangement(Fit fit) =>
            score.Penalties(fit.Hypothesis).Where(own => own.Role is Role.Structure or Role.Size).Sum(own => own.AgainstMisfit);
        double Merit(Fit fit) =>
            score.Likelihood(fit)
            + (fit.Root.Count < best.Root.Count ? Math.Max(0, Bends(fit) - Bends(best)) : 0)
            + (best.Misfit > Policy.Explained ? smooth * Arrangement(fit) : 0);

        // Gains that were freed only as a precaution score worse, so the answer may not descend from the best.
        var answer = finding.Fit.Calibration == best.Calibration ? best : finding.Fit;

        // What a rival gains by freer materials, it must gain over the answer's own walls with materials as free.
        static int Values(Fit fit) =>
            fit.Root.Parts[..fit.Root.Count].SelectMany(PartTree.Tree).OfType<ValuePart>().Sum(own => own.Values.Length);
        bool IsAnswer(Fit own) =>
            own.Root.Count == best.Root.Count && own.Calibration == best.Calibration && !differs(answer.Root, own.Root);
        double Limit(Fit other) =>
            finding
                .Candidates.Where(own => Values(own) > Values(best) && Values(own) <= Values(other) && IsAnswer(own))
                .Append(best)
                .Min(Merit) + score.Indifference;

        // On a rig that needs gains, a body that explains so little may only stand for the rig's other errors.
        bool DoesWithout(Fit other) =>
            best.Calibration > Calibration.None
            && other.Root.Count < best.Root.Count
            && other.Misfit < double.Hypot(best.Misfit, Policy.Explained);
        return finding.Candidates.FirstOrDefault(other =>
            !other.IsApproximate
            && !ReferenceEquals(other, answer)
            && (DoesWithout(other) || (differs(answer.Root, other.Root) && Merit(other) < Limit(other)))
        );
    }
}
