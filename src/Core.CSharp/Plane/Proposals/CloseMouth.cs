namespace Echoform.Plane;

/// <summary>
/// A tube in place of a penetrable body whose two ends all but meet. A wall can grow round a hollow from both sides, but cannot join
/// itself, and the slit that is left scatters next to nothing.
/// </summary>
internal sealed class CloseMouth : PlaneProposal
{
    /// <summary>The points along the wall, and the fewest round a hollow.</summary>
    private const int Samples = 192,
        Shortest = 16;

    /// <summary>A mouth is at most this share of the hollow's diameter, and of a wavelength.</summary>
    private const double Narrow = 0.5;

    /// <summary>The joints are rounded over this share of each wall's length.</summary>
    private const double Rounding = 1.0 / 60;

    /// <summary>It adds a wall, but takes away the four sharp corners of the slit.</summary>
    public override double LeastMisfit => 0;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        from index in fit.Scene.Indices
        let body = fit.Scene.All[index]
        where body.Model.IsPenetrable && stage.Allowed.MayAdd(fit.Scene)
        from tube in Closed(body.Shape, 2 * Math.PI / stage.Wavenumber)
        select fit.With(stage.Hollowing(fit.Scene.With(index, body.With(tube.Outer)), index, tube.Inner));

    /// <summary>The two walls that a curve becomes when its narrowest mouth is shut; or nothing, if it has none.</summary>
    public static IEnumerable<(Curve Outer, Curve Inner)> Closed(Curve shape, double wavelength)
    {
        Complex[] points = [.. shape.Points(Samples).Select(point => point.AsComplex)];
        Complex At(int index) => points[(index + 2 * Samples) % Samples];
        Complex[] Between(int first, int last) => [.. Enumerable.Range(first, Math.Max(0, last - first + 1)).Select(At)];

        // The wall runs clockwise round a hollow, so the area that it sweeps there is negative.
        var (first, last, narrowest) = (0, 0, Narrow);
        for (int start = 0; start < Samples; start++)
        {
            double area = 0;
            for (int end = start + 1; end <= start + Samples - Shortest; end++)
            {
                area -= (Complex.Conjugate(At(end - 1) - At(start)) * (At(end) - At(start))).Imaginary / 2;
                double share = area > 0 ? Boundary.SpeedOf(At(end) - At(start)) / Math.Min(wavelength, Math.Sqrt(4 * area / Math.PI)) : 1;
                (first, last, narrowest) = end - start >= Shortest && share < narrowest ? (start, end, share) : (first, last, narrowest);
            }
        }

        // The slit's two faces belong to neither wall.
        double width = (At(last) - At(first)).Magnitude + 2 * shape.Length / Samples;
        int Depth(int way) =>
            Enumerable.Range(0, Samples / 4).TakeWhile(step => (At(last - way * step) - At(first + way * step)).Magnitude < width).Count();
        Complex[] inner = Between(first + Depth(1), last - Depth(1)),
            outer = Between(last + Depth(-1), first + Samples - Depth(-1));
        if (Math.Min(inner.Length, outer.Length) < Shortest / 2)
        {
            return [];
        }

        var tube = (Outer: Outline.RoundPolygon(outer, Rounding), Inner: Outline.RoundPolygon([.. inner.Reverse()], Rounding));
        return Polygon.IsSimple(tube.Outer) && Polygon.IsSimple(tube.Inner) ? [tube] : [];
    }
}
