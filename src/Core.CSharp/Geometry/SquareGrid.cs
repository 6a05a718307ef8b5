using Clipper2Lib;

namespace Echoform;

/// <summary>Points on a square, row by row from the bottom left.</summary>
internal sealed record SquareGrid(Complex Centre, double HalfWidth, int Side)
{
    /// <summary>A patch of fewer cells than this is a speck.</summary>
    private const int FewestCells = 4;

    /// <summary>The degree of an outline: enough for a horseshoe.</summary>
    private const int Degree = 40;

    public double Step => 2 * HalfWidth / (Side - 1);

    public Complex[] Points => [.. Enumerable.Range(0, Side * Side).Select(index => At(index % Side, index / Side))];

    /// <summary>Smooth outlines of the patches where values exceed a level, largest first. Holes are filled.</summary>
    public Curve[] Outlines(double[] values, double level)
    {
        Paths64 cells =
        [
            .. Enumerable
                .Range(0, values.Length)
                .Where(index => values[index] > level)
                .Select(index => new Rect64(index % Side, index / Side, index % Side + 1, index / Side + 1).AsPath()),
        ];
        var tree = new PolyTree64();
        Clipper.BooleanOp(ClipType.Union, cells, null, tree, FillRule.NonZero);
        Curve Smooth(Path64 path)
        {
            // Blurring over a cell takes the steps out.
            Complex[] corners = [.. path.Select(corner => At(corner.X - 0.5, corner.Y - 0.5))];
            double length = corners.Select((corner, index) => (corner - corners[(index + 1) % corners.Length]).Magnitude).Sum();
            return ArcLength.Resample(Outline.RoundPolygon(corners, Math.Max(Step / length, 0.25 / Degree)), Degree);
        }

        return
        [
            .. Enumerable
                .Range(0, tree.Count)
                .Select(index => tree[index].Polygon!)
                .Where(path => Clipper.Area(path) >= FewestCells)
                .Select(Smooth)
                .Where(Polygon.IsSimple)
                .OrderByDescending(curve => curve.Area),
        ];
    }

    private Complex At(double column, double row) => Centre + new Complex(column * Step - HalfWidth, row * Step - HalfWidth);
}
