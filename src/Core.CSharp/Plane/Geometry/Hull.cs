namespace Echoform.Plane;

/// <summary>A wall's convex hull, as the lines that support it from all round.</summary>
internal sealed class Hull
{
    private const int Side = 65,
        Directions = 48;

    private readonly Complex[] wall;
    private readonly (Complex Turn, double Reach)[] sides;

    public Hull(Curve shape)
    {
        wall = Fourier.Sample(shape.Series, shape.Fine.Count);
        sides =
        [
            .. Fourier
                .Grid(Directions)
                .Select(angle => Complex.FromPolarCoordinates(1, -angle))
                .Select(turn => (turn, wall.Max(point => (turn * point).Real))),
        ];
        (var centre, Radius) = Boundary.Extent([shape.Fine]);
        Grid = new(centre, 1.05 * Radius, Side);
    }

    /// <summary>The wall's reach from its middle.</summary>
    public double Radius { get; }

    /// <summary>A grid that covers the hull.</summary>
    public SquareGrid Grid { get; }

    /// <summary>By Cauchy's formula, 2π times the mean reach.</summary>
    public double Length => 2 * Math.PI * sides.Average(side => side.Reach);

    /// <summary>How far the wall gets from the hull.</summary>
    public double Dent => wall.Max(point => Place(point).Depth);

    /// <summary>How far a point lies inside, and the nearest point of the hull.</summary>
    public (double Depth, Complex Foot) Place(Complex point)
    {
        var (turn, reach) = sides.MinBy(side => side.Reach - (side.Turn * point).Real);
        double depth = reach - (turn * point).Real;
        return (depth, point + depth / turn);
    }
}
