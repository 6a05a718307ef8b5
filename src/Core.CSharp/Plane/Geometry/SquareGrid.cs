using Clipper2Lib;

namespace Echoform.Plane;

/// <summary>Points on a square, row by row from the bottom left.</summary>
internal sealed record SquareGrid(Complex Centre, double HalfWidth, int Side)
{
    /// <summary>A patch of fewer cells than this is a speck.</summary>
    private const int FewestCells = 4;

    /// <summary>The degree of an outline: enough for a horseshoe.</summary>
    private const int Degree = 40;

    public double Step => 2 * HalfWidth / (Side - 1);

    public Complex[] Points => [.. Enumerable.Range(0, Side * Side).Select(index => At(index % Side, index / Side))];

    /// <summary>Values on this grid at other points, by bilinear interpolation. Beyond the grid they are those of its edge.</summary>
    public IEnumerable<Complex> Interpolate(Complex[] values, Complex[] points) =>
        points.Select(point =>
        {
            (int Index, double Share) Place(double offset)
            {
                double place = Math.Clamp((offset + HalfWidth) / Step, 0, Side - 1.000001);
                return ((int)place, place % 1);
            }
            var ((column, across), (row, up)) = (Place((point - Centre).Real), Place((point - Centre).Imaginary));
            Complex Along(int first) => (1 - across) * values[first] + across * values[first + 1];
            return (1 - up) * Along(row * Side + column) + up * Along((row + 1) * Side + column);
        });

    /// <summary>Smooth outlines of the patches where values exceed a level, largest first. Holes are filled.</summary>
    public Curve[] Outlines(double[] values, double level) => Smoothed(Parts(Patches(values, level)));

    /// <summary>Those of the holes in the largest patch.</summary>
    public Curve[] Holes(double[] values, double level) =>
        Smoothed(Parts(Patches(values, level)).OrderByDescending(patch => patch.Area()).Take(1).SelectMany(Parts));

    private static IEnumerable<PolyPath64> Parts(PolyPath64 whole) => Enumerable.Range(0, whole.Count).Select(index => whole[index]);

    private PolyTree64 Patches(double[] values, double level)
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
        return tree;
    }

    private Curve[] Smoothed(IEnumerable<PolyPath64> parts)
    {
        Curve Smooth(Path64 path)
        {
            // Blurring over a cell takes the steps out.
            Complex[] corners = [.. path.Select(corner => At(corner.X - 0.5, corner.Y - 0.5))];
            double length = corners.Select((corner, index) => (corner - corners[(index + 1) % corners.Length]).Magnitude).Sum();
            return ArcLength.Resample(Outline.RoundPolygon(corners, Math.Max(Step / length, 0.25 / Degree)), Degree);
        }

        return
        [
            .. parts
                .Select(part => part.IsHole ? Clipper.ReversePath(part.Polygon!) : part.Polygon!)
                .Where(path => Clipper.Area(path) >= FewestCells)
                .Select(Smooth)
                .Where(Polygon.IsSimple)
                .OrderByDescending(curve => curve.Area),
        ];
    }

    private Complex At(double column, double row) => Centre + new Complex(column * Step - HalfWidth, row * Step - HalfWidth);
}
