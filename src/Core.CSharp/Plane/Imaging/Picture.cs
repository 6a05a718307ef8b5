namespace Echoform.Plane;

/// <summary>Where things are, with no model fitted: each indicator on a grid, scaled to a peak of 1.</summary>
/// <param name="Grid">The points.</param>
/// <param name="BackPropagation">Bright where a point scatterer would explain the data.</param>
/// <param name="Factorisation">Bright inside the bodies. Null where the layout does not allow the method.</param>
internal sealed record Picture(SquareGrid Grid, double[] BackPropagation, double[]? Factorisation)
{
    /// <summary>The picture reaches this far beyond the scene.</summary>
    private const double Margin = 1.5;

    /// <summary>Whether the back-propagation is a delay and sum.</summary>
    public bool IsInPhase { get; private init; }

    /// <summary>Both indicators around whatever is bright.</summary>
    public static Picture Of(FieldOfView view, Region? region, int side, bool hasTimeZero = false)
    {
        var grid = view.Grid(view.Extent.Centre, region?.HalfWidth ?? Margin * view.Extent.Radius, side);

        // From one side each frequency gives depth only roughly, so more of them are averaged.
        int[] frequencies = view.Frequencies(grid, view.NearField is null ? 16 : 96);
        double[]? inPhase = hasTimeZero ? view.DelayAndSum(grid) : null;
        return new(
            grid,
            Scaled(inPhase ?? view.BackPropagation(frequencies, grid.Points)),
            view.Factorisation(view.Frequencies(grid, 6), grid.Points) is { } inside ? Scaled(inside) : null
        )
        {
            IsInPhase = inPhase is not null,
        };
    }

    /// <summary>A quick back-propagation around a scene, or around whatever is bright if the scene is not to be trusted.</summary>
    public static Picture Behind(PlaneProblem scan, Scene scene, bool isTrusted)
    {
        var view = new FieldOfView(scan);
        var (centre, radius) = isTrusted ? scene.Extent() : view.Extent;
        var grid = new SquareGrid(centre, Margin * radius, 65);
        return new(grid, Scaled(view.BackPropagation(view.Frequencies(grid with { Side = 33 }, 6), grid.Points)), null);
    }

    /// <summary>The back-propagation's peaks that reach a quarter of the highest, brightest first.</summary>
    public IEnumerable<Complex> Spots()
    {
        const int Near = 4;
        var (points, side, steps) = (Grid.Points, Grid.Side, Enumerable.Range(-Near, 2 * Near + 1).ToArray());
        double At(int row, int column) => BackPropagation[Math.Clamp(row, 0, side - 1) * side + Math.Clamp(column, 0, side - 1)];
        return Enumerable
            .Range(0, points.Length)
            .Where(index =>
                BackPropagation[index] >= 0.25
                && steps.All(up => steps.All(across => At(index / side + up, index % side + across) <= BackPropagation[index]))
            )
            .OrderByDescending(index => BackPropagation[index])
            .Select(index => points[index]);
    }

    private static double[] Scaled(double[] values)
    {
        double peak = Math.Max(values.Max(), 1e-300);
        return Array.ConvertAll(values, value => value / peak);
    }
}
