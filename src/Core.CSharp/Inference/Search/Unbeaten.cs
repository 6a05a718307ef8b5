namespace Echoform.Inference;

/// <summary>A fit that has met all of a stage's proposals, and kept its lead.</summary>
internal sealed record Unbeaten(Stage Stage, Fit Fit)
{
    /// <summary>Whether another stage would make the same changes to the same scene.</summary>
    public bool Covers(Stage stage, Fit leader) =>
        stage.Window.SequenceEqual(Stage.Window)
        && (stage.Effort, stage.Allowed with { Least = default }) == (Stage.Effort, Stage.Allowed with { Least = default })
        && stage.Allowed.Least >= Stage.Allowed.Least
        && !stage.Proposals.Except(Stage.Proposals).Any()
        && leader.Detail == Fit.Detail
        && stage.Score.Of(Fit) - stage.Score.Of(leader) < 2 * stage.Score.Indifference
        && stage.Score.AreTwins(Fit, leader);
}
