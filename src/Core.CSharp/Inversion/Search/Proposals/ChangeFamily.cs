namespace Echoform;

/// <summary>
/// Other families for one wall: the members near it or near the free curve that was found, which add and remove corners too, and that
/// free curve itself. With no body named, every wall goes to one family at once.
/// </summary>
/// <param name="free">The scene of free curves.</param>
/// <param name="only">The body to change.</param>
internal sealed class ChangeFamily(Scene free, int? only = null) : IProposal
{
    /// <summary>A family is not tried if its nearest member differs from the wall by more than this share of the area.</summary>
    private const double Unlike = 0.3;

    /// <summary>So many members of a family are tried from each wall.</summary>
    private const int Members = 3;

    public double LeastMisfit => 0;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit)
    {
        var families = stage.Freedom.Families;
        double limit = stage.Freedom.KeepsFreeCurves ? Unlike : double.PositiveInfinity;
        Hypothesis With(IEnumerable<Body> bodies) => new(fit.Scene.With(bodies), fit.Calibration, fit.Detail);
        if (only is not { } index)
        {
            return families
                .Select(family => With(fit.Scene.All.Select(body => Near(family, body, limit).FirstOrDefault(body))))
                .Where(start =>
                    start.Scene.All.Count(body => body.Shape.Primitive is not null) >= (stage.Freedom.KeepsFreeCurves ? 2 : fit.Scene.Count)
                );
        }

        Body own = fit.Scene.All[index],
            freed = own.With(free.All[index].Shape);
        return families
            .SelectMany(family => new[] { own, freed }.SelectMany(body => Near(family, body, limit)))
            .Concat(stage.Freedom.KeepsFreeCurves ? [freed] : [])
            .Where(body => body.Shape.Primitive?.Kind != own.Shape.Primitive?.Kind)
            .DistinctBy(body => body.Shape.Primitive?.Kind)
            .Select(body => With(fit.Scene.With(index, body).All));
    }

    /// <summary>
    /// A polygon's distance from a smooth wall falls as the square of its unknowns. It falls faster up to the true number of corners.
    /// </summary>
    private static IEnumerable<Body> Near(Family family, Body body, double limit) =>
        family
            .Near(body.Shape)
            .Select(parameters => body.With(new Primitive(family, parameters).Build()))
            .Where(other => other.IsDefined && Polygon.IsSimple(other.Shape))
            .Select(other => (Body: other, Error: other.Shape.AreaError(body.Shape)))
            .Where(entry => entry.Error < limit)
            .OrderBy(entry => (entry.Error + 0.01) * Math.Pow(entry.Body.Shape.Primitive!.Parameters.Length, 2))
            .Take(Members)
            .Select(entry => entry.Body);
}
