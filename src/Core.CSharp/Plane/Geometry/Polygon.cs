using Clipper2Lib;

namespace Echoform.Plane;

/// <summary>Questions about a curve that its polygon answers.</summary>
internal static class Polygon
{
    public static bool IsSimple(Curve curve) =>
        curve.Sides?.IsSound
        ?? (curve.Area > 0 && FindCrossing([.. Enumerable.Range(0, curve.Fine.Count).Select(curve.Fine.Offset)]) is null);

    /// <summary>
    /// The starting vertices of two edges that meet without being neighbours. A sweep in x compares only edges that overlap.
    /// </summary>
    public static (int First, int Second)? FindCrossing(Complex[] vertices)
    {
        int count = vertices.Length;
        Complex Next(int edge) => vertices[edge + 1 == count ? 0 : edge + 1];
        int[] edges = [.. Enumerable.Range(0, count)];
        double[] lefts = Array.ConvertAll(edges, edge => Math.Min(vertices[edge].Real, Next(edge).Real));
        Array.Sort(lefts, edges);
        for (int position = 0; position < count; position++)
        {
            int first = edges[position];
            double right = Math.Max(vertices[first].Real, Next(first).Real);
            for (int later = position + 1; later < count && lefts[later] <= right; later++)
            {
                int second = edges[later],
                    gap = Math.Abs(first - second);
                if (gap != 1 && gap != count - 1 && Meet(vertices[first], Next(first), vertices[second], Next(second)))
                {
                    return (Math.Min(first, second), Math.Max(first, second));
                }
            }
        }

        return null;
    }

    /// <summary>The even-odd rule, for a point relative to the curve's origin.</summary>
    public static bool Contains(Boundary nodes, Complex point)
    {
        bool inside = false;
        double[] x = nodes.X,
            y = nodes.Y;
        for (int node = 0, previous = nodes.Count - 1; node < nodes.Count; previous = node++)
        {
            if (y[node] > point.Imaginary != y[previous] > point.Imaginary)
            {
                inside ^= point.Real < x[node] + (x[previous] - x[node]) * (point.Imaginary - y[node]) / (y[previous] - y[node]);
            }
        }

        return inside;
    }

    public static double AreaError(Curve[] curves, Curve[] truth)
    {
        // Clipper works on integers: 1e9 units to the larger extent keeps nine digits and is far from overflow.
        var origin = truth[0].Origin;
        double scale = 1e9 / curves.Concat(truth).Max(curve => curve.Fine.RadiusAbout(origin));
        Path64 Outline(Curve source) =>
            [
                .. source
                    .Vertices(Math.Max(4096, source.Fine.Count))
                    .Select(point => new Point64(scale * (point - origin).Real, scale * (point - origin).Imaginary)),
            ];
        Paths64 found = [.. curves.Select(Outline)],
            expected = [.. truth.Select(Outline)];
        return Clipper.Area(Clipper.Xor(found, expected, FillRule.NonZero)) / Clipper.Area(expected);
    }

    public static double Cross(Complex left, Complex right) => left.Real * right.Imaginary - left.Imaginary * right.Real;

    private static bool Meet(Complex a, Complex b, Complex c, Complex d) =>
        Math.Min(a.Imaginary, b.Imaginary) <= Math.Max(c.Imaginary, d.Imaginary)
        && Math.Min(c.Imaginary, d.Imaginary) <= Math.Max(a.Imaginary, b.Imaginary)
        && Math.Sign(Cross(b - a, c - a)) * Math.Sign(Cross(b - a, d - a)) <= 0
        && Math.Sign(Cross(d - c, a - c)) * Math.Sign(Cross(d - c, b - c)) <= 0;
}
