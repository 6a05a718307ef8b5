namespace Echoform.Plane;

/// <summary>Each body with the other kinds of material, and with the best of its own kind's starts.</summary>
internal sealed class ChangeMaterial : PlaneProposal
{
    /// <summary>
    /// A wave stops short of a sound-soft wall and creeps round a hard one, so a change of kind may change the size by this much.
    /// </summary>
    private static readonly double[] Scales = [1, 0.7, 1.3];

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        stage.Best(Changes(stage, fit), 2 * ModelSelection.Finalists);

    private static IEnumerable<Hypothesis> Changes(PlaneStage stage, Fit fit) =>
        from index in fit.Scene.Indices
        let body = fit.Scene.All[index]
        let isHost = fit.Scene.ChildrenOf(index).Length > 0
        from model in stage.Allowed.MayRearrange ? stage.Allowed.Kinds : [body.Model]
        where model.IsPenetrable || ((model != body.Model || model.IsSolid) && !isHost)
        from start in stage.Best(
            from material in PlaneSearchSpace
                .Starts([model], stage.Problem.LowestWave)
                .Concat(
                    model.HasBulk && body.Model.HasBulk && model != body.Model ? [stage.Like(model, stage.MediumIn(fit.Scene, index))] : []
                )
            from scale in model.HasBulk ? [1] : Scales
            select fit.With(fit.Scene.With(index, new(body.Shape.Scaled(scale), material)))
        )
        select start;
}

/// <summary>A single body with each of its own model's starts. One that has settled on a wrong material seldom leaves it.</summary>
internal sealed class FreshMaterial : PlaneProposal
{
    public override double LeastMisfit => Policy.Unsettled;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        fit.Scene.All is [{ Material.Parameters.Length: > 0 } body]
            ? PlaneSearchSpace.Starts([body.Model], stage.Wave).Select(material => fit.With(fit.Scene.With(0, body.With(material))))
            : [];
}
