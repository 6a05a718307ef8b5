namespace Echoform.Plane;

/// <summary>
/// A body cut at its waist. Little of a wave enters the gap between close bodies, so one wall around both all but explains the data.
/// </summary>
internal sealed class CutBody : PlaneProposal
{
    /// <summary>The points along the wall, and the fewest on a part.</summary>
    private const int Samples = 96,
        Shortest = 12;

    /// <summary>A waist has parts at least this many times as wide on both its sides.</summary>
    private const double Bulge = 1.25;

    /// <summary>
    /// Each part's corners are rounded over the waist's width, within these shares of its length. The rest of the wall must stay, or a
    /// resonant body is lost.
    /// </summary>
    private const double LeastRounding = 1.0 / 200,
        MostRounding = 1.0 / 25;

    /// <summary>It shrinks by this many times that share, so that there is a gap between the parts.</summary>
    private const double Shrinking = 1.25;

    /// <summary>It adds a body, but takes away the two sharp notches that stood for the gap.</summary>
    public override double LeastMisfit => 0;

    public override int MostModes => Policy.LargeModes;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        from index in fit.Scene.Indices
        where stage.Allowed.SeeksBodies
        let parts = Parts(fit.Scene.All[index].Shape, 2 * Math.PI / stage.Wavenumber)
        where parts.Length > 1 && parts.All(Polygon.IsSimple)
        from scene in Cuts(fit.Scene, index, parts)
        select fit.With(scene);

    private static IEnumerable<Scene> Cuts(Scene scene, int index, Curve[] parts)
    {
        var (body, parent, held) = (scene.All[index], scene.Parents[index], scene.ChildrenOf(index));
        int[] Inside(Curve part) => [.. held.Where(child => part.SignedDistance(scene.All[child].Shape.Origin) < 0)];
        Scene Into(Curve[] kept) =>
            kept.Skip(1).Aggregate(scene.With(index, body.With(kept[0])), (cut, part) => cut.Adding(body.With(part), parent, Inside(part)));
        yield return Into(parts);

        // A host that has crept round a neighbour keeps a part that holds nothing, and lets go.
        foreach (var part in parts.Where(part => held.Length > 0 && Inside(part).Length == 0))
        {
            yield return scene.Adding(body.With(part), parent).Removing(index);
        }

        // A long bridge between two bodies falls into crumbs, so the two largest parts are also tried alone.
        if (parts.Length > 2)
        {
            yield return Into([.. parts.OrderByDescending(part => part.Area).Take(2)]);
        }
    }

    /// <summary>The sides of the most marked waist that is less than a wavelength across, each cut in turn; or nothing.</summary>
    public static Curve[] Parts(Curve shape, double wavelength) =>
        Parts(shape, [.. shape.Points(Samples).Select(point => point.AsComplex)], wavelength);

    private static Curve[] Parts(Curve shape, Complex[] points, double wavelength)
    {
        int count = points.Length;
        int[] Between(int first, int last) => [.. Enumerable.Range(first, last - first + 1).Select(index => index % count)];
        double[] widths = [.. points.Select((_, index) => Width(points, index))];
        double widest = widths.Max();

        // A lobe's flank touches the large disk beyond the chord, and a bent strip is long across it. A true part is wide in both ways.
        double Wide(int first, int last, Complex chord)
        {
            var (width, least, most) = (0.0, double.MaxValue, double.MinValue);
            for (int place = first; place <= last; place++)
            {
                int index = place < count ? place : place - count;
                double along = points[index].Real * chord.Real + points[index].Imaginary * chord.Imaginary;
                (width, least, most) = (
                    double.MaxNative(width, widths[index]),
                    double.MinNative(least, along),
                    double.MaxNative(most, along)
                );
            }

            return Math.Min(width / Boundary.SpeedOf(chord), (most - least) / Statistic.Square(chord));
        }

        var (best, sides) = (Bulge, Array.Empty<int[]>());
        for (int first = 0; first < count; first++)
        {
            for (int second = first + Shortest; second < Math.Min(count, first + count - Shortest); second++)
            {
                // No part is wider than the widest disk, which rules out most chords at once.
                var chord = points[second] - points[first];
                double length = Boundary.SpeedOf(chord);
                if (length > wavelength || best * length >= widest)
                {
                    continue;
                }

                double bulge = Wide(first, second, chord);
                bulge = bulge > best ? Math.Min(bulge, Wide(second, first + count, chord)) : 0;

                // A chord across a cavity's mouth lies outside.
                if (bulge > best && shape.SignedDistance(points[first] + chord / 2) < 0)
                {
                    (best, sides) = (bulge, [Between(first, second), Between(second, first + count)]);
                }
            }
        }

        return
        [
            .. from side in sides
            let corners = Array.ConvertAll(side, index => points[index])
            let length = corners.Zip(corners[1..], (first, next) => (next - first).Magnitude).Sum()
            let rounding = Math.Clamp((corners[^1] - corners[0]).Magnitude / length, LeastRounding, MostRounding)
            from part in Parts(shape, corners, wavelength) is [_, ..] parts
                ? parts
                : [Outline.RoundPolygon(corners, rounding).Scaled(1 - Shrinking * rounding)]
            select part,
        ];
    }

    /// <summary>
    /// The diameter of the largest disk inside that touches the wall at a point: |d|²/(d·n) for the chord d that stops it.
    /// </summary>
    private static double Width(Complex[] points, int index)
    {
        var inward = -Boundary.NormalTo(points[(index + 1) % points.Length] - points[(index + points.Length - 1) % points.Length]);
        return points
            .Select(point => (point - points[index]) / inward)
            .Where(chord => chord.Real > 0)
            .Select(chord => Statistic.Square(chord) / chord.Real)
            .DefaultIfEmpty()
            .Min();
    }
}
