namespace Echoform;

/// <summary>Where things are, with no model fitted: each indicator on a grid, scaled to a peak of 1.</summary>
/// <param name="Grid">The points.</param>
/// <param name="BackPropagation">Bright where a point scatterer would explain the data.</param>
/// <param name="Factorisation">Bright inside the bodies. Null where the layout does not allow the method.</param>
internal sealed record Picture(SquareGrid Grid, double[] BackPropagation, double[]? Factorisation)
{
    /// <summary>The picture reaches this far beyond the scene.</summary>
    private const double Margin = 1.5;

    /// <summary>Both indicators around whatever is bright.</summary>
    public static Picture Of(FieldOfView view, Region? region, int side)
    {
        var grid = new SquareGrid(view.Extent.Centre, region?.HalfWidth ?? Margin * view.Extent.Radius, side);
        int[] frequencies = view.Frequencies(grid, 16);
        return new(
            grid,
            Scaled(view.BackPropagation(frequencies, grid.Points)),
            view.Factorisation(view.Frequencies(grid, 6), grid.Points) is { } inside ? Scaled(inside) : null
        );
    }

    /// <summary>A quick back-propagation around a scene, or around whatever is bright if the scene is not to be trusted.</summary>
    public static Picture Behind(Scan scan, Scene scene, bool isTrusted)
    {
        var view = new FieldOfView(scan);
        var (centre, radius) = isTrusted ? scene.Extent() : view.Extent;
        var grid = new SquareGrid(centre, Margin * radius, 65);
        return new(grid, Scaled(view.BackPropagation(view.Frequencies(grid with { Side = 33 }, 6), grid.Points)), null);
    }

    private static double[] Scaled(double[] values) =>
        Math.Max(values.Max(), 1e-300) is var peak ? Array.ConvertAll(values, value => value / peak) : values;
}
