using MathNet.Numerics.Interpolation;

namespace Echoform.Plane;

/// <summary>Turns a user's list of points into a smooth curve, and says what that changed.</summary>
internal static class Outline
{
    /// <summary>The top quarter of the spectrum must be below this share of the largest mode for the points to count as smooth.</summary>
    private const double DecayedSpectrum = 5e-6;

    /// <summary>Fewer points cannot show a decaying spectrum: a square's four corners have exactly that of a circle.</summary>
    private const int FewestSmoothPoints = 13;

    /// <summary>A turn sharper than this between two steps is a corner. A regular polygon of ten sides still has corners.</summary>
    private const double CornerAngle = 35 * Math.PI / 180;

    /// <summary>The width of the smoothing, as a share of the perimeter. It sets the radius of a rounded corner.</summary>
    private const double SmoothingWidth = 1.0 / 400;

    private const int DenseCount = 8192;

    public static Curve Fit(IReadOnlyList<Point> outline, Action<string>? warn)
    {
        var (points, numbers) = Distinct(outline);
        var origin = points.Aggregate(Complex.Add) / points.Length;
        points = Array.ConvertAll(points, point => point - origin);
        if (Polygon.FindCrossing(points) is var (first, second))
        {
            throw new InvalidInputException(
                $"The outline crosses itself: the step after point {numbers[first]} meets the step after point {numbers[second]}. "
                    + "List the points in order along the boundary."
            );
        }

        double[] steps = [.. points.Select((point, index) => (points[(index + 1) % points.Length] - point).Magnitude)];
        double twiceArea = points.Select((point, index) => Polygon.Cross(point, points[(index + 1) % points.Length])).Sum();
        if (Math.Abs(twiceArea) < 1e-9 * steps.Sum() * steps.Sum())
        {
            throw new InvalidInputException("The outline encloses no area: its points lie on one line.");
        }

        if (steps[^1] > 4 * steps[..^1].Max() && numbers[^1] == outline.Count)
        {
            warn?.Invoke(
                $"The outline may be open: the gap from its last point to its first is {steps[^1] / steps[..^1].Max():0} times any "
                    + "other step. It was closed across the gap; repeat the first point at the end if that is meant."
            );
        }

        if (twiceArea < 0)
        {
            Array.Reverse(points, 1, points.Length - 1);
        }

        return (Interpolated(points) ?? Smoothed(points, warn)).Transform(shift: Point.From(origin));
    }

    /// <summary>
    /// A polygon convolved with a Gaussian in its arc length. The parameter slows at the corners, where nodes are needed.
    /// </summary>
    public static Curve RoundPolygon(Complex[] vertices, double widthShare) =>
        Blur(Densify(vertices, [.. Enumerable.Range(0, vertices.Length)]), widthShare);

    private static (Complex[] Points, int[] Numbers) Distinct(IReadOnlyList<Point> outline)
    {
        InvalidInputException.Require(
            outline.Count <= Limits.ShapePoints,
            "The number of points",
            outline.Count,
            $"at most {Limits.ShapePoints}"
        );
        Complex[] all = [.. outline.Select(point => point.AsComplex)];
        int bad = Array.FindIndex(all, point => !(point.Magnitude < 1e100));
        InvalidInputException.Require(bad < 0, $"Point {bad + 1}", bad < 0 ? "" : outline[bad], "finite");
        double tolerance = all.Length == 0 ? 0 : Math.Max(1e-100, 1e-9 * all.Max(point => (point - all[0]).Magnitude));
        var kept = Enumerable
            .Range(0, all.Length)
            .Where(index => index == 0 || (all[index] - all[index - 1]).Magnitude > tolerance)
            .ToList();
        if (kept.Count > 1 && (all[kept[^1]] - all[0]).Magnitude <= tolerance)
        {
            kept.RemoveAt(kept.Count - 1);
        }

        InvalidInputException.Require(kept.Count >= 3, "The number of distinct points", kept.Count, "at least 3");
        return ([.. kept.Select(index => all[index])], [.. kept.Select(index => index + 1)]);
    }

    private static Curve? Interpolated(Complex[] points)
    {
        if (points.Length < FewestSmoothPoints)
        {
            return null;
        }

        var curve = new Curve(Fourier.Analyse(points));
        double tail = curve.Series.Where((_, index) => Math.Abs(index - curve.Degree) >= 0.75 * curve.Degree).Max(term => term.Magnitude);
        double largest = curve.CentredSeries.Max(term => term.Magnitude);
        if (tail > DecayedSpectrum * largest)
        {
            return null;
        }

        // Where the spectrum levels off early, the rest is the rounding of the file's digits, and would only cost nodes.
        var trimmed = curve.Trim(Math.Max(1e-15, 2 * tail / largest));
        curve = trimmed.Degree < curve.Degree / 2 ? trimmed : curve;

        // A corner's modes fall as 1/m², which passes for decay if there are enough points.
        bool hasCorner = Corners(points, contrast: 16).Length > 0;
        return !hasCorner && curve.Degree <= Limits.Nodes / 4 && Polygon.IsSimple(curve) ? curve : null;
    }

    /// <summary>Vertices that turn sharply, and at least a given number of times as much as the vertices two steps away.</summary>
    private static int[] Corners(Complex[] points, double contrast)
    {
        Complex At(int index) => points[(index + 2 * points.Length) % points.Length];
        double Turn(int index) => Math.Abs(((At(index + 1) - At(index)) / (At(index) - At(index - 1))).Phase);
        bool IsCorner(int index) => Turn(index) > CornerAngle && Turn(index) >= contrast * (Turn(index - 2) + Turn(index + 2));
        return [.. Enumerable.Range(0, points.Length).Where(IsCorner)];
    }

    private static Curve Smoothed(Complex[] points, Action<string>? warn)
    {
        int[] corners = Corners(points, contrast: 0);
        var curve = Blur(Densify(points, corners), SmoothingWidth);
        if (!Polygon.IsSimple(curve))
        {
            curve = RoundPolygon(points, SmoothingWidth);
        }

        if (!Polygon.IsSimple(curve))
        {
            throw new InvalidInputException("The outline crosses itself once it is smoothed. Widen its thinnest parts.");
        }

        // A thousand points spread along the outline, and its corners, are enough to measure the change.
        var tested = corners.Take(1000).Concat(Enumerable.Range(0, points.Length).Where(index => index % (points.Length / 1000 + 1) == 0));
        double moved = tested.Max(index => Math.Abs(curve.SignedDistance(points[index])));
        string rounded = corners.Length > 0 ? $" and {corners.Length} corners were rounded" : "";
        warn?.Invoke(
            $"The outline was smoothed{rounded}: it passes within {moved:G2} of its points ({moved / curve.Length:P2} of its length)."
                + (corners.Length > 0 ? " To keep them sharp, give the table as a body's \"corners\" in a scene file." : "")
        );
        return curve;
    }

    /// <summary>Many points, equispaced in chord length, on cubic splines that break at the corners.</summary>
    private static Complex[] Densify(Complex[] points, int[] corners)
    {
        int count = points.Length;

        // With no corner the spline runs on past both ends, which makes it periodic to rounding in between.
        int start = corners.Length > 0 ? corners[0] : 0,
            overlap = corners.Length > 0 ? 0 : 30;
        Complex[] path =
        [
            .. Enumerable.Range(-overlap, count + 1 + 2 * overlap).Select(index => points[(start + index + 30 * count) % count]),
        ];
        var chord = new double[path.Length];
        for (int index = 1; index < path.Length; index++)
        {
            chord[index] = chord[index - 1] + (path[index] - path[index - 1]).Magnitude;
        }

        int[] breaks = corners.Length > 0 ? [.. corners.Select(corner => corner - start), count] : [0, path.Length - 1];
        double spacing = (chord[overlap + count] - chord[overlap]) / DenseCount;
        var dense = new Complex[DenseCount];
        for (int piece = 0, sample = 0; piece + 1 < breaks.Length; piece++)
        {
            var range = breaks[piece]..(breaks[piece + 1] + 1);
            var x = CubicSpline.InterpolateNaturalSorted(chord[range], Array.ConvertAll(path[range], point => point.Real));
            var y = CubicSpline.InterpolateNaturalSorted(chord[range], Array.ConvertAll(path[range], point => point.Imaginary));
            for (double at; sample < DenseCount && (at = chord[overlap] + sample * spacing) <= chord[breaks[piece + 1]]; sample++)
            {
                dense[sample] = new Complex(x.Interpolate(at), y.Interpolate(at));
            }
        }

        return dense;
    }

    private static Curve Blur(Complex[] dense, double widthShare) =>
        new Curve(Fourier.Filter(Fourier.Analyse(dense), mode => Math.Exp(-2 * Math.Pow(Math.PI * widthShare * mode, 2)))).Trim(1e-15);
}
