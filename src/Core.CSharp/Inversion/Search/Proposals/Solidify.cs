namespace Echoform;

/// <summary>A solid in place of each body that holds no other, from its own medium and from those that solids usually have.</summary>
internal sealed class Solidify : IProposal
{
    /// <summary>Off its resonances a metal is nearly a heavy fluid, and leaves little misfit.</summary>
    public double LeastMisfit => 0;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        stage.Freedom is { ExpectsSolids: true, MayRearrange: true } && (stage.IsFinal || fit.Misfit >= Policy.Explained)
            ? stage.Best(Changes(stage, fit), Race.Finalists - 1)
            : [];

    private static IEnumerable<Hypothesis> Changes(Stage stage, Fit fit) =>
        from index in fit.Scene.Indices
        let body = fit.Scene.All[index]
        where
            fit.Scene.ChildrenOf(index).Length == 0
            && body.Model != Model.SoundSoft
            && (!body.Model.IsSolid || fit.Misfit >= Policy.Explained)
        from model in stage.Freedom.Solids
        from material in Freedom
            .Starts([model], stage.Wave)
            .Concat(body.Model.IsPenetrable ? [stage.Like(model, stage.MediumIn(fit.Scene, index))] : [])
        select stage.Unmixed(fit.With(fit.Scene.With(index, body.With(material))));
}
