namespace Echoform.Inference;

/// <summary>Finds, among the fits that survive, those that the data likes as well as the answer.</summary>
internal static class Rivalry
{
    /// <summary>
    /// A simpler material wins by its penalty alone, so that does not count against noise, and only half against a misfit. Walls pay for
    /// their bends, such as those of a thread between two bodies, of a seam through one, or of a hidden cavity.
    /// </summary>
    /// <param name="finding">The answer and the other fits.</param>
    /// <param name="differs">Whether a scene says something else than the one given first.</param>
    /// <returns>The answer as it stood among them, and its rivals.</returns>
    public static (Fit Answer, Fit[] Rivals) Find(Finding finding, Func<IScene, IScene, bool> differs)
    {
        if (finding.Candidates is not [var best, ..])
        {
            return (finding.Fit, []);
        }

        var score = new Score(finding.Problem, best.Window);
        double smooth = finding.Candidates.Min(score.SmoothShare);
        double Arrangement(Fit fit) =>
            score
                .Penalties(fit.Hypothesis)
                .Sum(own =>
                    own.AgainstMisfit
                    * own.Role switch
                    {
                        Role.Values => 0.5,
                        Role.Form => 0,
                        _ => 1,
                    }
                );
        double Bends(Fit fit) => score.Charge(fit.Hypothesis, Role.Size) / score.Values;
        double Merit(Fit fit) =>
            score.Likelihood(fit)
            + Math.Max(0, Bends(fit) - Bends(best))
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

        // A body more, where nothing else differs, is the score's to rule out: any scene fits as well with one that does not show.
        bool IsRival(Fit other) =>
            DoesWithout(other)
            || (Merit(other) < Limit(other) && (other.Root.Count <= best.Root.Count || differs(answer.Root, other.Root)));
        return (
            answer,
            Array.FindAll(finding.Candidates, other => !other.IsApproximate && !ReferenceEquals(other, answer) && IsRival(other))
        );
    }
}
