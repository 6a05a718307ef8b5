namespace Echoform.Inference;

/// <summary>A value that is held, bounded or has a prior, and that the data puts far from there. All others then lean to make up.</summary>
/// <param name="Rule">What was said of it, in words.</param>
/// <param name="Finding">What the data says, in words.</param>
internal sealed record Contradiction(string Rule, string Finding)
{
    /// <summary>
    /// Fits the answer again with no constraints, and lets the score judge. Gains or bodies may have been added only to make up for a
    /// wrong one, so both sides may drop some.
    /// </summary>
    /// <param name="stage">The answer's window, with the proposals that simplify.</param>
    /// <param name="free">The same in a run with no constraints.</param>
    /// <param name="answer">The fit under them.</param>
    public static Contradiction? Of(Stage stage, Stage free, Fit answer)
    {
        Fit? Best(Stage own) => ModelSelection.Improve(own, ModelSelection.Start(own, new Given(answer.Hypothesis))).FirstOrDefault();
        var constraints = stage.Problem.Run.Constraints;
        if (Best(stage) is not { } bound || Best(free) is not { } released)
        {
            return null;
        }

        // Each value that is set free gains a little by chance, and against a misfit the release counts as one term.
        var (score, values) = (free.Score, Constraints.On(constraints, released.Root).ToArray());
        double chance = (Policy.Significant + values.Length) / score.Values + Penalty.PerTerm * score.SmoothShare(released);
        return
            stage.Score.Of(bound) - score.Of(released) > chance && values.Length > 0 && values.MaxBy(Gap) is var (constraint, name, value)
            ? new($"the constraint {constraint}", FormattableString.Invariant($"without it, {name} is {value:G4}"))
            : null;
    }

    /// <summary>As a share of the value, which is all that constraints of different kinds have in common.</summary>
    private static double Gap((Constraint Constraint, string Name, double Value) own)
    {
        const double Step = 1e-6;
        var (constraint, _, value) = own;
        double score = constraint.ScoreOf(value);
        return score == 0
            ? Math.Abs(Math.Clamp(value, constraint.Low, constraint.High) / value - 1)
            : Math.Abs(score * Step / (constraint.ScoreOf(value * (1 + Step)) - score));
    }
}
