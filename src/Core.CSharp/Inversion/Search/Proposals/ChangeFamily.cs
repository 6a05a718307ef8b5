namespace Echoform;

/// <summary>
/// Other families for one wall: the members near it or near the free curve that was found, which add and remove corners too, and that
/// free curve itself. With no body named, every wall goes to the simplest family at once.
/// </summary>
/// <param name="free">The scene of free curves.</param>
/// <param name="only">The body to change.</param>
internal sealed class ChangeFamily(Scene free, int? only = null) : IProposal
{
    /// <summary>A family is not tried if its nearest member differs from the wall by more than this share of the area.</summary>
    private const double Unlike = 0.3;

    /// <summary>
    /// Nor if it lies further off on average than this many radians of the wave, plus the residual. A true polygon lies within about 0.04
    /// of the free curve that rounds it.
    /// </summary>
    private const double Furthest = 0.1;

    /// <summary>So many members of a family are tried from each wall.</summary>
    private const int Members = 3;

    public double LeastMisfit => 0;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit)
    {
        var families = stage.Freedom.Families;
        double Limit(Curve wall) =>
            stage.Freedom.KeepsFreeCurves
                ? Math.Min(Unlike, (Furthest + fit.Residuals[^1]) * wall.Length / (stage.Wavenumber * wall.Area))
                : double.PositiveInfinity;
        Hypothesis With(IEnumerable<Body> bodies) => new(fit.Scene.With(bodies), fit.Calibration, fit.Detail);
        if (only is not { } index)
        {
            Body[] bodies = [.. fit.Scene.All.Select(body => Near(families[0], body, Limit(body.Shape)).FirstOrDefault(body))];
            int changed = bodies.Zip(fit.Scene.All).Count(pair => pair.First.Shape.Primitive?.Kind != pair.Second.Shape.Primitive?.Kind);
            return (stage.Freedom.KeepsFreeCurves ? changed > 1 : bodies.All(body => body.Shape.Primitive?.Family == families[0]))
                ? [With(bodies)]
                : [];
        }

        Body own = fit.Scene.All[index],
            freed = own.With(free.All[index].Shape.Freed());
        return families
            .SelectMany(family =>
                new[] { own, freed }.DistinctBy(body => body.Shape).SelectMany(body => Near(family, body, Limit(body.Shape)))
            )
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
            .Select(other => (Body: other, Error: AreaBetween(body.Shape.Fine, other.Shape) / body.Shape.Area))
            .Where(entry => entry.Error < limit)
            .OrderBy(entry => (entry.Error + 0.01) * Math.Pow(entry.Body.Shape.Primitive!.Parameters.Length, 2))
            .Take(Members)
            .Select(entry => entry.Body);

    /// <summary>∮ |distance| ds, which is the area between two walls while they are close, at a fraction of the cost.</summary>
    private static double AreaBetween(Boundary wall, Curve other) =>
        wall.Weights.Select((weight, node) => weight * Math.Abs(other.SignedDistance(wall.Position(node)))).Sum();
}

/// <summary>Free curves in place of the disks that a scene started with, if those leave a misfit.</summary>
internal sealed class FreeWalls : IProposal
{
    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        fit.Scene.All.Any(body => body.Shape.IsDisk) && stage.Freedom.KeepsFreeCurves
            ? [fit.With(fit.Scene.With(fit.Scene.All.Select(body => body.With(body.Shape.Freed()))))]
            : [];
}
