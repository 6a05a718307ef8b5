namespace Echoform.Plane;

/// <summary>
/// An impenetrable body hollowed out behind its dent, to a shell of each of a few thicknesses. Neither a wall nor the map grows into a
/// cavity from outside: the echo changes only once the whole of it is there.
/// </summary>
internal sealed class HollowBody : PlaneProposal
{
    /// <summary>As shares of the body's reach from its middle.</summary>
    private static readonly double[] Thicknesses = [0.13, 0.22, 0.32, 0.44];

    /// <summary>Noise can hide a cavity's echo, and then the shell is a rival.</summary>
    public override double LeastMisfit => 0;

    public override int MostModes => Policy.LargeModes;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        from index in fit.Scene.Indices
        let body = fit.Scene.All[index]
        where !body.Model.HasBulk
        from shell in Shells(body.Shape)
        select fit.With(fit.Scene.With(index, body.With(shell)));

    /// <summary>The band of each thickness inside a body's convex hull, less the mouth of its dent, if that is deeper.</summary>
    public static IEnumerable<Curve> Shells(Curve shape)
    {
        var hull = new Hull(shape);
        var (grid, radius, dent) = (hull.Grid, hull.Radius, hull.Dent);
        if (dent < Thicknesses[0] * radius)
        {
            return [];
        }

        // A point lies in the mouth if neither it nor its foot on the hull is by the body.
        double[] depths = Array.ConvertAll(grid.Points, point =>
        {
            var (depth, foot) = hull.Place(point);
            bool isSolid = depth > 0 && (shape.SignedDistance(foot) < grid.Step || shape.SignedDistance(point) < 0);
            return isSolid ? depth : double.PositiveInfinity;
        });
        return Thicknesses
            .Where(share => share * radius < dent)
            .SelectMany(share => grid.Outlines([.. depths.Select(depth => share * radius - depth)], 0).Take(1));
    }
}
