namespace Echoform;

/// <summary>Scenes drawn from the sampling indicators, at several levels. They need no low frequency, and see into cavities.</summary>
internal static class Sketches
{
    private const int Side = 65;

    /// <summary>The picture reaches this far beyond what is bright.</summary>
    private const double Margin = 1.3;

    /// <summary>Where a wall lies between an indicator's glow and its peak is not known, so these are all tried.</summary>
    private static readonly double[] Levels = [0.12, 0.25, 0.42, 0.62];

    /// <summary>For each kind of body, the best start from each indicator.</summary>
    public static IEnumerable<Hypothesis> From(Stage stage, Calibration calibration, int[] frequencies)
    {
        var (problem, view) = (stage.Problem, stage.View);
        var grid = new SquareGrid(view.Extent.Centre, Margin * view.Extent.Radius, Side);
        double[]?[] indicators = [view.BackPropagation(frequencies, grid.Points), view.Factorisation(frequencies, grid.Points)];
        Curve[][] Drawings(double[] values)
        {
            double glow = values.Where(value => value > 0).DefaultIfEmpty().Min();
            int most = stage.Freedom.Bodies ?? Policy.MostBodies;
            return
            [
                .. Levels
                    .Select(level => grid.Outlines(values, glow + level * (values.Max() - glow)).Take(most).ToArray())
                    .Where(outlines => outlines.Length > 0),
            ];
        }

        Hypothesis Filled(Curve[] outlines, Material material) =>
            new(
                new([.. outlines.Select(outline => new Body(outline, material))], new int?[outlines.Length], problem.Background),
                calibration
            );
        var starts =
            from drawings in indicators.OfType<double[]>().Select(Drawings)
            from material in stage.Against(new(problem.Background.Wavenumber(stage.Wavenumber), 1))
            from start in stage.Best(drawings.Select(outlines => Filled(outlines, material)))
            select start;
        return starts;
    }
}
