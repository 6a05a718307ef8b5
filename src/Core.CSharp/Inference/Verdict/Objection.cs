namespace Echoform.Inference;

/// <summary>A fit under some <see cref="Assumption"/> that scores better than all that keep to what was stated.</summary>
/// <param name="Challenger">That fit.</param>
/// <param name="Incumbent">The best of the others.</param>
/// <param name="Misfit">The least misfit of any of those.</param>
internal sealed record Objection(Fit Challenger, Fit Incumbent, double Misfit)
{
    /// <summary>An assumption is a cure if it cuts the misfit to this share.</summary>
    private const double Cure = 0.5;

    /// <summary>Whether the assumption explains most of the misfit, or what the antennas' gains stood for.</summary>
    public bool IsCure =>
        Challenger.Misfit <= Policy.Poor && (Challenger.Misfit < Cure * Misfit || Challenger.Calibration < Incumbent.Calibration);

    /// <summary>Ranks what two proposals make of an answer. Null if what was stated wins.</summary>
    /// <param name="stage">Where they meet.</param>
    /// <param name="answer">What they start from.</param>
    /// <param name="asStated">Hypotheses with no assumption.</param>
    /// <param name="otherwise">Hypotheses with one.</param>
    /// <param name="leastMisfit">A misfit of the former that leaves the latter nothing to explain.</param>
    public static Objection? Of(Stage stage, Fit answer, IProposal asStated, IProposal otherwise, double leastMisfit = 0) =>
        stage.Rank(ModelSelection.Start(stage, asStated, answer)) is [var incumbent, ..] others
        && others.Min(fit => fit.Misfit) is var misfit
        && !stage.Step.Drop(Rule.Explained, misfit < leastMisfit)
        && stage.Rank([incumbent, .. ModelSelection.Start(stage, otherwise, answer)]) is [{ Assumption: not null } challenger, ..]
            ? new(challenger, incumbent, misfit)
            : null;
}
