namespace Echoform;

/// <summary>
/// A weak coat around a body, or around all of them. A coated body is first fitted by one that lies between the coat and the core in
/// size, and adding bodies inside that never finds the core.
/// </summary>
internal sealed class NestBody : IProposal
{
    /// <summary>The coat's and the core's size, over that of the body that stood for both.</summary>
    private const double Coat = 1.25,
        Core = 0.75;

    /// <summary>A coat reaches at most this many times as far as what is bright.</summary>
    private const double Widest = 2;

    /// <summary>The coat's wavenumber over its host's: slow and a little lossy, or fast.</summary>
    private static readonly Complex[] Contrasts = [new(1.15, 0.05), new(0.9, 0.02)];

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit)
    {
        var scene = fit.Scene;
        if (!stage.Freedom.MayAdd(scene) || stage.Freedom.Penetrable is not { } model)
        {
            return [];
        }

        IEnumerable<Hypothesis> Coats(Scene inner, Curve wall, int? parent, int[] inside)
        {
            // Coat upon coat, far beyond anything that scatters, can mimic any group of bodies at one low frequency.
            if (wall.Fine.RadiusAbout(wall.Origin) > Widest * stage.View.Extent.Radius)
            {
                return [];
            }

            var host = scene.MediumIn(parent, stage.Wavenumber);
            return stage.Best(
                Contrasts.Select(contrast =>
                    fit.With(
                        inner.Adding(new(wall, stage.Like(model, host with { Wavenumber = contrast * host.Wavenumber })), parent, inside)
                    )
                )
            );
        }

        var (centre, radius) = scene.Extent();
        var aroundEach =
            from index in scene
                .Indices.Where(index => scene.ChildrenOf(index).Length == 0)
                .OrderByDescending(index => scene.All[index].Radius)
                .Take(2)
            let body = scene.All[index]
            from material in stage
                .Against(scene.MediumIn(null, stage.Wavenumber))
                .Where(other => body.Model.IsPenetrable && !other.Model.IsPenetrable)
                .Prepend(body.Material)
            let core = new Body(Curve.Circle(body.Shape.Origin, Core * body.Radius), material)
            from start in Coats(scene.With(index, core), Curve.Circle(body.Shape.Origin, Coat * body.Radius), scene.Parents[index], [index])
            select start;
        return [.. aroundEach, .. Coats(scene, Curve.Circle(centre, Coat * radius), null, scene.ChildrenOf(null))];
    }
}
