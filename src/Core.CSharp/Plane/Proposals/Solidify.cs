namespace Echoform.Plane;

/// <summary>
/// A solid in place of each body that holds no other, from its own medium and from those that solids usually have. A solid's whole fit is
/// expensive, so it must first do better on the walls as they stand, at frequencies that are cheap.
/// </summary>
internal sealed class Solidify : PlaneProposal
{
    private const int Screened = 2;

    private static readonly Effort Screening = Effort.Screening with { Iterations = 5, ExtraModes = 8 };

    /// <summary>Off its resonances a metal is nearly a heavy fluid, and leaves little misfit.</summary>
    public override double LeastMisfit => 0;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        if (
            stage.Allowed is not { ExpectsSolids: true, MayRearrange: true }
            || stage.Step.Drop(Rule.Explained, !stage.IsFinal && fit.Misfit < Policy.Explained)
        )
        {
            return [];
        }

        var problem = stage.Problem;
        bool IsCheap(int index) => PlaneProblem.ResolvableModes(problem.Wavenumber(index), fit.Scene.Length) <= Sizes.ScoutingModes;
        var cheap = stage with { Window = [.. stage.Window.Where((index, position) => position == 0 || IsCheap(index))] };
        Hypothesis[] starts = [.. cheap.Best(Changes(stage, fit), Screened)];
        double? standing = starts.Length == 0 ? null : problem.Fit(cheap.Window, fit.Hypothesis, Screening)?.MeanSquareResidual;
        return problem
            .FitAll(cheap.Window, starts, Screening)
            .Where(own => !stage.Step.Skip(PlaneRule.Forecast, !(own.MeanSquareResidual < standing), "Fit", own.Hypothesis))
            .Select(own => fit.With(own.Scene.With(own.Scene.All.Zip(fit.Scene.All, (solid, body) => body.With(solid.Material)))));
    }

    private static IEnumerable<Hypothesis> Changes(PlaneStage stage, Fit fit) =>
        from index in fit.Scene.Indices
        let body = fit.Scene.All[index]
        where fit.Scene.ChildrenOf(index).Length == 0 && body.Model != Model.SoundSoft
        where !body.Model.IsSolid || fit.Misfit >= Policy.Explained
        from model in stage.Allowed.Solids
        from material in PlaneSearchSpace
            .Starts([model], stage.Wave)
            .Concat(body.Model.IsPenetrable ? [stage.Like(model, stage.MediumIn(fit.Scene, index))] : [])
        let solid = body.With(material)
        where solid.IsDefined
        select stage.Admit(fit.With(fit.Scene.With(index, solid)));
}
