namespace Echoform;

/// <summary>The pixel map's solver against the disk's series, and its derivative against differences.</summary>
internal static class MapChecks
{
    private const double Wavenumber = 4;

    private static readonly (string Name, Complex Index, Complex Weight)[] Media =
    [
        ("TM", new(1.4, 0.03), 1),
        ("TE", 1.4, 1 / 1.96),
        ("a lossy fluid", new(1.25, 0.05), new(0.55, -0.04)),
    ];

    public static IEnumerable<Check> All =>
        Media.SelectMany(
            IEnumerable<Check> (medium) =>
                [
                    new("map", $"a disk of pixels matches its series, {medium.Name}", () =>
                        Outcome.Error(
                            Math.Sqrt(Misfit(Disk(128, medium.Index, medium.Weight), medium.Index, medium.Weight).SquaredResidual),
                            5e-3
                        )
                    ),
                    new("map", $"the pixels' derivative matches differences, {medium.Name}", () =>
                        Outcome.Error(SlopeError(medium.Index, medium.Weight), 2e-2)
                    ),
                ]
        );

    /// <summary>A unit disk. A cell on its wall has the share of the contrast that lies inside.</summary>
    private static PixelMedium Disk(int side, Complex index, Complex weight)
    {
        var grid = new SquareGrid(0.05, 1.3, side);
        double[] shares = Array.ConvertAll(grid.Points, point => Math.Clamp(0.5 - (point.Magnitude - 1) / grid.Step, 0, 1));
        return new(
            grid,
            [.. shares.Select(share => share * (weight * index * index - 1)), .. shares.Select(share => share * Complex.Log(weight))]
        );
    }

    private static PixelMisfit Misfit(PixelMedium medium, Complex index, Complex weight)
    {
        var data = DiskSeries
            .Penetrable(1, Wavenumber, Wavenumber * index, weight)
            .Predict(SceneTrial.Ring([Wavenumber], 4, 12))
            .Frequencies[0];
        return new(medium, data, new(new()), PixelMisfit.Incident(medium.Grid, data, new())) { MovesWeight = true };
    }

    /// <summary>The derivative leaves out terms of the order of the grid's own error, which Gauss-Newton steps do not need.</summary>
    private static double SlopeError(Complex index, Complex weight)
    {
        const double Step = 1e-5;
        var (start, change) = (Disk(48, 0.9 * index, 0.9 * weight), Disk(48, 1.2, 0.8).Contrasts);
        double Moved(double length) =>
            Misfit(start with { Contrasts = ConjugateGradients.Plus(start.Contrasts, length, change) }, index, weight).SquaredResidual;
        return Math.Abs(
            -2 * ConjugateGradients.Dot(Misfit(start, index, weight).Descent(), change) * 2 * Step / (Moved(Step) - Moved(-Step)) - 1
        );
    }
}
