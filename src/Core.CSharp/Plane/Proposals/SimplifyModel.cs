namespace Echoform.Plane;

/// <summary>
/// A simpler model for each body whose medium it can nearly match: a dielectric for a fluid of no density contrast, and a hard or a
/// soft wall for an impedance, or for a medium that reflects nearly everything.
/// </summary>
internal sealed class SimplifyModel : PlaneProposal
{
    /// <summary>
    /// A fluid that stands in for a lossy dielectric has a flux weight off by about the loss tangent. More than this is a real contrast.
    /// </summary>
    private const double Near = 0.45;

    /// <summary>A medium whose admittance ak is this many times its host's, or this many times less, lets little in.</summary>
    private const double Opaque = 3;

    public override double LeastMisfit => 0;

    /// <summary>Each such change alone, and all of them together.</summary>
    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var scene = fit.Scene;
        var changes = (
            from index in scene.Indices
            from model in stage.Allowed.Models
            where stage.Allowed.MayRearrange && model.Complexity < scene.All[index].Model.Complexity
            let simpler = Match(stage, scene, index, model)
            where simpler is not null
            select (Index: index, Body: scene.All[index].With(simpler))
        ).ToArray();
        IEnumerable<Hypothesis> Starts(IEnumerable<Scene> scenes) => scenes.Where(own => !own.IsMixed).Select(fit.With);
        return stage
            .Best(Starts(changes.Select(change => scene.With(change.Index, change.Body))), ModelSelection.Finalists - 1)
            .Concat(Starts(changes.Length > 1 ? [changes.Aggregate(scene, (all, change) => all.With(change.Index, change.Body))] : []));
    }

    /// <summary>The impenetrable model that a medium mimics, if it lets so little in. No wave runs in one whose k² is negative.</summary>
    public static Model? WallLike(Medium medium, Medium host)
    {
        double admittance = (medium.Contrast * medium.Wavenumber / (host.Contrast * host.Wavenumber)).Magnitude;
        return admittance < 1 / Opaque ? Model.SoundHard
            : admittance > Opaque || (medium.Wavenumber * medium.Wavenumber).Real <= 0 ? Model.SoundSoft
            : null;
    }

    /// <summary>A model's material that is nearly a body's own, if it has one. Both walls are limits of any impedance.</summary>
    private static Material? Match(PlaneStage stage, Scene scene, int index, Model model)
    {
        if (!scene.All[index].Model.HasBulk)
        {
            return model.Complexity == 0 ? new(model, []) : null;
        }

        var medium = stage.MediumIn(scene, index);
        if (!model.IsPenetrable)
        {
            var host = stage.MediumIn(scene, scene.Parents[index]);
            return scene.ChildrenOf(index).Length == 0 && model == WallLike(medium, host) ? new(model, []) : null;
        }

        var like = stage.Like(model, medium);
        var contrast = stage.MediumIn(scene.With(index, scene.All[index].With(like)), index).Contrast;
        return (contrast / medium.Contrast - 1).Magnitude < Near ? like : null;
    }
}
