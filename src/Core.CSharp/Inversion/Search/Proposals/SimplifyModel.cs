namespace Echoform;

/// <summary>
/// A simpler model for each body whose medium it can nearly match: a dielectric for a fluid of no density contrast, and a hard or a
/// soft wall for a medium that reflects nearly everything.
/// </summary>
internal sealed class SimplifyModel : IProposal
{
    /// <summary>
    /// A fluid that stands in for a lossy dielectric has a flux weight off by about the loss tangent. More than this is a real contrast.
    /// </summary>
    private const double Near = 0.45;

    /// <summary>A medium whose admittance ak is this many times its host's, or this many times less, lets little in.</summary>
    private const double Opaque = 3;

    public double LeastMisfit => 0;

    /// <summary>Each such change alone, and all of them together.</summary>
    public IEnumerable<Hypothesis> From(Stage stage, Fit fit)
    {
        var scene = fit.Scene;
        var changes = (
            from index in scene.Indices
            let body = scene.All[index]
            from model in stage.Freedom.Models
            where stage.Freedom.MayRearrange && body.Model.IsPenetrable && model.ValueCount < body.Model.ValueCount
            let medium = scene.MediumIn(index, stage.Wavenumber)
            where
                model.IsPenetrable
                || (
                    scene.ChildrenOf(index).Length == 0 && model == WallLike(medium, scene.MediumIn(scene.Parents[index], stage.Wavenumber))
                )
            let simpler = body.With(model.IsPenetrable ? stage.Like(model, medium) : new(model, []))
            where
                !model.IsPenetrable
                || (scene.With(index, simpler).MediumIn(index, stage.Wavenumber).Contrast / medium.Contrast - 1).Magnitude < Near
            select (Index: index, Body: simpler)
        ).ToArray();
        return stage
            .Best(changes.Select(change => fit.With(scene.With(change.Index, change.Body))), Race.Finalists - 1)
            .Concat(changes.Length > 1 ? [fit.With(changes.Aggregate(scene, (all, change) => all.With(change.Index, change.Body)))] : []);
    }

    /// <summary>The impenetrable model that a medium mimics, if it lets so little in. No wave runs in one whose k² is negative.</summary>
    public static Model? WallLike(Medium medium, Medium host)
    {
        double admittance = (medium.Contrast * medium.Wavenumber / (host.Contrast * host.Wavenumber)).Magnitude;
        return admittance < 1 / Opaque ? Model.SoundHard
            : admittance > Opaque || (medium.Wavenumber * medium.Wavenumber).Real <= 0 ? Model.SoundSoft
            : null;
    }
}
