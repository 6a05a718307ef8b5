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

    public bool Simplifies => true;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        from index in fit.Scene.Indices
        let body = fit.Scene.All[index]
        from model in stage.Freedom.Models
        where stage.Freedom.MayRearrange && body.Model.IsPenetrable && Policy.PriceOf(model) < Policy.PriceOf(body.Model)
        let medium = fit.Scene.MediumIn(index, stage.Wavenumber)

        where model.IsPenetrable || (fit.Scene.ChildrenOf(index).Length == 0 && model == WallLike(fit.Scene, index, stage.Wavenumber))
        let simpler = fit.Scene.With(index, body.With(model.IsPenetrable ? stage.Like(model, medium) : new(model, [])))
        where !model.IsPenetrable || (simpler.MediumIn(index, stage.Wavenumber).Contrast / medium.Contrast - 1).Magnitude < Near
        select fit.With(simpler);

    /// <summary>The impenetrable model that a penetrable body mimics, if it lets so little in.</summary>
    public static Model? WallLike(Scene scene, int body, double wavenumber)
    {
        var (medium, host) = (scene.MediumIn(body, wavenumber), scene.MediumIn(scene.Parents[body], wavenumber));
        double admittance = (medium.Contrast * medium.Wavenumber / (host.Contrast * host.Wavenumber)).Magnitude;
        return admittance > Opaque ? Model.SoundSoft
            : admittance < 1 / Opaque ? Model.SoundHard
            : null;
    }
}
