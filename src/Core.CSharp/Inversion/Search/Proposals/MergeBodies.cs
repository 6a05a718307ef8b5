namespace Echoform;

/// <summary>One body in place of two that lie close together, of the larger one's material.</summary>
internal sealed class MergeBodies : IProposal
{
    /// <summary>Bodies are close within this share of the smaller radius.</summary>
    private const double Close = 0.25;

    private const int Side = 49;

    public double LeastMisfit => 0;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        from contact in Arrangement.Contacts(fit.Scene, Close)
        where
            stage.Freedom.MayRearrange
            && fit.Scene.Count > (stage.Freedom.Bodies ?? 1)
            && !contact.IsNested
            && fit.Scene.ChildrenOf(contact.Small).Length == 0
        let large = fit.Scene.All[contact.Large]
        from union in Union(large.Shape, fit.Scene.All[contact.Small], contact.Gap).Take(1)
        select fit.With(fit.Scene.With(contact.Large, large.With(union)).Removing(contact.Small));

    /// <summary>Both bodies, and a bridge where the two distances add up to little more than the gap.</summary>
    private static Curve[] Union(Curve large, Body small, double gap)
    {
        var (centre, radius) = Boundary.Extent([large.Fine, small.Shape.Fine]);
        var grid = new SquareGrid(centre, radius, Side);
        double Depth(double first, double second) => -Math.Min(Math.Min(first, second), first + second - gap - small.Radius / 2);
        return grid.Outlines([.. grid.Points.Select(point => Depth(large.SignedDistance(point), small.Shape.SignedDistance(point)))], 0);
    }
}
