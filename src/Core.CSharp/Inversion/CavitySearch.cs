namespace Echoform;

/// <summary>
/// A last resort for a poor impenetrable fit. Continuation closes a deep cavity's mouth at the lowest frequency, where the wave cannot
/// enter, and no small step opens it again. So each stretch of the boundary is pushed far in, and the fit restarted from there.
/// </summary>
internal static class CavitySearch
{
    /// <summary>Only a misfit above this is worth the search.</summary>
    private const double Poor = 0.1;

    /// <summary>Beyond this many resolvable modes at the top frequency, the search would take minutes.</summary>
    private const int MostModes = 40;

    private const int Positions = 16;

    /// <summary>
    /// A dent is kept if it cuts the squared residual to this share; less could be gained by fitting errors of calibration.
    /// </summary>
    private const double Gain = 0.7;

    /// <summary>Depths, as shares of the obstacle's thickness behind the stretch.</summary>
    private static readonly double[] Depths = [0.3, 0.5, 0.7, 0.9];

    /// <summary>A cavity's thin walls need many more modes than its frequencies resolve.</summary>
    private static readonly Effort Digging = Effort.Jumping with { ExtraModes = 20, NodesPerMode = 4, Iterations = 12 };

    public static Track? Run(Problem problem, Track track)
    {
        var (shape, material) = track.Last.Obstacle;
        if (
            track.Last.Misfit <= Poor
            || track.Last.Misfit > Strategy.Hopeless
            || track.Fits.Length < problem.Count
            || Problem.ResolvableModes(problem.Wavenumber(problem.Count - 1), shape.Length) > MostModes
        )
        {
            return null;
        }

        // The search uses the frequencies up to the first whose half wavelength fits into a mouth of an eighth of the perimeter.
        int first = problem.Nearest(8 * Math.PI / shape.Length);
        var fits = problem.Step("Looking for a cavity", 1, 1, () =>
        {
            Curve[] starts =
            [
                shape,
                .. Enumerable
                    .Range(0, Positions)
                    .SelectMany(position => Depths.Select(depth => Dent(shape, position, depth)))
                    .Where(Polygon.IsSimple),
            ];
            var trials = Workers.Map(starts.Length, index =>
                JointOptimiser.Run(problem, Refinement.Window(problem, first), new(starts[index], material), Digging)
            );
            return
                trials.MinBy(fit => fit?.MeanSquareResidual) is { } best && best.MeanSquareResidual < Gain * trials[0]?.MeanSquareResidual
                ? [best]
                : [];
        });
        var dug = fits.Length > 0 ? new Track([.. track.Fits[..first], fits[0]]) : null;
        for (int index = first + 1; dug is not null && index < problem.Count; index++)
        {
            fits = problem.Step("Following the cavity", index + 1, problem.Count, () =>
                JointOptimiser.Run(problem, Refinement.Window(problem, index), dug.Last.Obstacle, Digging) is { } fit ? [fit] : []
            );
            dug = fits.Length > 0 ? dug.Then(fits[0]) : null;
        }

        return dug is null ? null : Refinement.Run(problem, dug);
    }

    /// <summary>The curve with a tenth of it moved straight inward, keeping its form.</summary>
    private static Curve Dent(Curve shape, int position, double depth)
    {
        var nodes = new Boundary(ArcLength.Resample(shape, 64), 1024);
        int middle = position * nodes.Count / Positions,
            half = nodes.Count / 20;
        var inward = -Boundary.NormalTo(
            nodes.Offset((middle + half) % nodes.Count) - nodes.Offset((middle - half + nodes.Count) % nodes.Count)
        );
        double thickness = Enumerable.Range(0, nodes.Count).Max(node => ((nodes.Offset(node) - nodes.Offset(middle)) / inward).Real);
        Complex[] points =
        [
            .. Enumerable
                .Range(0, nodes.Count)
                .Select(node =>
                    nodes.Position(node)
                    + (Math.Abs(Math.IEEERemainder(node - middle, nodes.Count)) <= half ? depth * thickness * inward : 0)
                ),
        ];
        return Outline.RoundPolygon(points, 1.0 / 120);
    }
}
