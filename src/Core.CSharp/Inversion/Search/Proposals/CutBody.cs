namespace Echoform;

/// <summary>
/// A body cut in two at its waist. Little of a wave enters the gap between close bodies, so one wall around both all but explains the data.
/// </summary>
internal sealed class CutBody : IProposal
{
    private const int Samples = 96;

    /// <summary>A waist has parts at least this many times as wide on both its sides.</summary>
    private const double Bulge = 1.25;

    /// <summary>Each part is drawn a little smaller, and with rounded corners, so that there is a gap between them.</summary>
    private const double Shrinking = 0.95,
        Rounding = 1.0 / 25;

    /// <summary>It adds a body, but takes away the two sharp notches that stood for the gap.</summary>
    public double LeastMisfit => 0;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        from index in fit.Scene.Indices
        where stage.Freedom.SeeksBodies && stage.Problem.Modes(fit) <= Policy.LargeModes
        let parts = Parts(fit.Scene.All[index].Shape, 2 * Math.PI / stage.Wavenumber)
        where parts.Length == 2 && parts.All(Polygon.IsSimple)
        from scene in Cut(fit.Scene, index, parts)
        select fit.With(scene);

    /// <summary>
    /// Both parts, each with what lies in it. Or a host has crept round a neighbour: then it keeps the part that holds nothing, and lets
    /// go.
    /// </summary>
    private static IEnumerable<Scene> Cut(Scene scene, int index, Curve[] parts)
    {
        var (body, parent, held) = (scene.All[index], scene.Parents[index], scene.ChildrenOf(index));
        int[] Inside(Curve part) => [.. held.Where(child => part.SignedDistance(scene.All[child].Shape.Origin) < 0)];
        return parts
            .Where(part => held.Length > 0 && Inside(part).Length == 0)
            .Select(part => scene.Adding(body.With(part), parent).Removing(index))
            .Prepend(scene.With(index, body.With(parts[0])).Adding(body.With(parts[1]), parent, Inside(parts[1])));
    }

    /// <summary>The two sides of the most marked waist that is less than a wavelength across, or nothing.</summary>
    public static Curve[] Parts(Curve shape, double wavelength)
    {
        Complex[] points = [.. shape.Points(Samples).Select(point => point.AsComplex)];
        double[] widths = [.. points.Select((_, index) => Width(points, index))];
        var (best, sides) = (Bulge, Array.Empty<int[]>());
        for (int first = 0; first < Samples; first++)
        {
            for (int second = first + Samples / 6; second < Math.Min(Samples, first + Samples - Samples / 6); second++)
            {
                var chord = points[second] - points[first];
                if (chord.Magnitude > wavelength)
                {
                    continue;
                }

                double Along(int index) => points[index].Real * chord.Real + points[index].Imaginary * chord.Imaginary;

                // A lobe's flank touches the large disk beyond the chord, and a bent strip is long across it. A true part is wide in
                // both ways.
                double Wide(int[] side) =>
                    Math.Min(
                        side.Max(index => widths[index]) / chord.Magnitude,
                        (side.Max(Along) - side.Min(Along)) / Statistic.Square(chord)
                    );
                int[][] both = [Between(first, second), Between(second, first + Samples)];
                double bulge = both.Min(Wide);

                // A chord across a cavity's mouth lies outside.
                (best, sides) = bulge > best && shape.SignedDistance(points[first] + chord / 2) < 0 ? (bulge, both) : (best, sides);
            }
        }

        return Array.ConvertAll(sides, side =>
            Outline.RoundPolygon(Array.ConvertAll(side, index => points[index]), Rounding).Scaled(Shrinking)
        );
    }

    /// <summary>
    /// The diameter of the largest disk inside that touches the wall at a point: |d|²/(d·n) for the chord d that stops it.
    /// </summary>
    private static double Width(Complex[] points, int index)
    {
        var inward = -Boundary.NormalTo(points[(index + 1) % Samples] - points[(index + Samples - 1) % Samples]);
        return points
            .Select(point => (point - points[index]) / inward)
            .Where(chord => chord.Real > 0)
            .Select(chord => Statistic.Square(chord) / chord.Real)
            .DefaultIfEmpty()
            .Min();
    }

    private static int[] Between(int first, int last) => [.. Enumerable.Range(first, last - first + 1).Select(index => index % Samples)];
}
