namespace Echoform;

/// <summary>
/// An impenetrable body hollowed out behind its dent, to a shell of each of a few thicknesses. Neither a wall nor the map grows into a
/// cavity from outside: the echo changes only once the whole of it is there.
/// </summary>
internal sealed class HollowBody : IProposal
{
    private const int Side = 65,
        Directions = 48;

    /// <summary>As shares of the body's reach from its middle.</summary>
    private static readonly double[] Thicknesses = [0.13, 0.22, 0.32, 0.44];

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        from index in fit.Scene.Indices
        let body = fit.Scene.All[index]
        where !body.Model.IsPenetrable && stage.Problem.Modes(fit) <= Policy.LargeModes
        from shell in Shells(body.Shape)
        select fit.With(fit.Scene.With(index, body.With(shell)));

    /// <summary>What is left of a body within each thickness of its convex hull, where its dent is deeper than that.</summary>
    public static IEnumerable<Curve> Shells(Curve shape)
    {
        var (wall, (centre, radius)) = (Fourier.Sample(shape.Series, shape.Fine.Count), Boundary.Extent([shape.Fine]));
        var sides = Array.ConvertAll(Fourier.Grid(Directions), angle =>
            Complex.FromPolarCoordinates(1, -angle) is var turn ? (Turn: turn, Reach: wall.Max(point => (turn * point).Real)) : default
        );
        double Depth(Complex point) => sides.Min(side => side.Reach - (side.Turn * point).Real);
        var (grid, dent) = (new SquareGrid(centre, 1.05 * radius, Side), wall.Max(Depth));
        return from share in Thicknesses
            where share * radius < dent
            let inside = grid.Points.Select(point => Depth(point) < share * radius ? -shape.SignedDistance(point) : 0)
            from shell in grid.Outlines([.. inside], 0).Take(1)
            select shell;
    }
}
