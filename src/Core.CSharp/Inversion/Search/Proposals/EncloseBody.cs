namespace Echoform;

/// <summary>A neighbour as an inclusion. A wall that met a body while it grew has wrapped itself around it, and cannot close.</summary>
internal sealed class EncloseBody : IProposal
{
    private const int Side = 49,
        Directions = 32;

    /// <summary>The new wall passes this share of its radius outside the inclusion.</summary>
    private const double Margin = 0.1;

    public bool Simplifies => true;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        from contact in Arrangement.Contacts(fit.Scene, 1)
        let host = fit.Scene.All[contact.Large]
        let guest = fit.Scene.All[contact.Small]
        where stage.Freedom.MayRearrange && !contact.IsNested && host.Model.IsPenetrable && Depth([host.Shape])(guest.Shape.Origin) > 0
        let extent = Boundary.Extent([host.Shape.Fine, guest.Shape.Fine])
        let grid = new SquareGrid(extent.Centre, (1 + 2 * Margin) * extent.Radius, Side)
        from hull in grid.Outlines([.. grid.Points.Select(Depth([host.Shape, guest.Shape.Scaled(1 + Margin)]))], 0).Take(1)
        let parents = fit.Scene.Parents.Select((parent, index) => index == contact.Small ? contact.Large : parent)
        select fit.With(new(fit.Scene.With(contact.Large, host.With(hull)).All, [.. parents], fit.Scene.Background));

    /// <summary>How far a point lies inside the convex hull of some walls.</summary>
    private static Func<Complex, double> Depth(Curve[] walls)
    {
        Complex[] points = [.. walls.SelectMany(wall => Fourier.Sample(wall.Series, 4 * Directions))];
        var sides = Array.ConvertAll(Fourier.Grid(Directions), angle =>
            Complex.FromPolarCoordinates(1, -angle) is var turn ? (Turn: turn, Reach: points.Max(point => (turn * point).Real)) : default
        );
        return point => sides.Min(side => side.Reach - (side.Turn * point).Real);
    }
}
