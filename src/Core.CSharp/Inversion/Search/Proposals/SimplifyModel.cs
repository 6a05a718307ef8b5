namespace Echoform;

/// <summary>A simpler penetrable model for the bodies whose medium it can nearly match: a dielectric for a fluid of no density contrast.</summary>
internal sealed class SimplifyModel : IProposal
{
    /// <summary>A flux weight further off than this would be plain in the data.</summary>
    private const double Near = 0.1;

    public bool Simplifies => true;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        from index in fit.Scene.Indices
        let body = fit.Scene.All[index]
        from model in stage.Freedom.Models
        where stage.Freedom.MayRearrange && body.Model.IsPenetrable && model.IsPenetrable && Policy.PriceOf(model) < Policy.PriceOf(body.Model)
        let medium = fit.Scene.MediumIn(index, stage.Wavenumber)
        let simpler = fit.Scene.With(index, body.With(stage.Like(model, medium)))
        where (simpler.MediumIn(index, stage.Wavenumber).Contrast / medium.Contrast - 1).Magnitude < Near
        select fit.With(simpler);
}
