namespace Echoform.Plane;

/// <summary>
/// Makes pixel maps by full-waveform inversion. The frequencies rise in stages, three at a time, on grids that grow finer with them.
/// </summary>
/// <param name="scan">The data.</param>
/// <param name="view">Where to look.</param>
internal sealed class Tomography(Scan scan, FieldOfView view)
{
    /// <summary>
    /// A cell is this many radians of the background's wave where the limits on the side allow, and never more than the second.
    /// </summary>
    private const double FineCell = 0.55,
        CoarsestCell = 0.8;

    /// <summary>Cells along a side. The last stage has enough to trace walls from; a solve's cost grows as the fourth power.</summary>
    private const int FewestCells = 20,
        FewestLastCells = 48,
        MostCells = 64;

    /// <summary>A stage's top frequency is at most this many times the last one's.</summary>
    private const double StageRatio = 1.5;

    /// <summary>A misfit that the cells themselves may leave.</summary>
    private const double Slight = 0.005;

    private const int ShortSteps = 3,
        LongSteps = 7;

    /// <summary>The largest contrasts of the starts: one at which waves begin to scatter twice, and one in which none runs.</summary>
    private const double Faint = 0.3,
        Opaque = -3;

    /// <summary>The map reaches this far beyond what is bright.</summary>
    private const double Margin = 1.2;

    /// <summary>The first stage has k × the half width below this, if the band allows.</summary>
    private const double FirstSize = 2;

    /// <summary>Whether waves pass through the scene, in open space.</summary>
    public bool CanSeeInside => scan.Background.IsOpen && view.Rig.SeesThrough(view.Box.Centre);

    /// <summary>Why there is no map, when there is none.</summary>
    public string Obstacle =>
        !scan.Background.IsOpen ? "A map of the wave speed is made only in open space, with no ground and no known bodies."
        : view.Rig.SeesThrough(view.Box.Centre)
            ? $"A map of the wave speed needs lower frequencies, or a smaller {Setting.Region}: "
                + "this one is more than eight of the longest wavelengths across."
        : "A map of the wave speed needs waves that pass through the bodies. These antennas hear echoes only, which show walls.";

    /// <summary>The map under the fewest of some gains that explain the data, and with no walls in it if it needs none.</summary>
    public PixelMap? Choose(Calibration[] calibrations)
    {
        var best = Map(calibrations[0]);

        // A weak scene takes up nearly all of a wrong scale, and leaves only the small misfit of the waves that scatter twice.
        foreach (
            var calibration in calibrations[1..]
                .TakeWhile(own => best is not null && !(best.Misfit <= (own == Calibration.Frequency ? Slight : PixelMap.Rough)))
        )
        {
            best = Map(calibration) is { } freer && !(2 * freer.Misfit >= best!.Misfit) ? freer : best;
        }

        var smooth = best is null ? null : Smoothed(best);
        return smooth?.IsGradual(best!) == true ? smooth : best;
    }

    /// <summary>
    /// The map of what is bright, and of whatever else its residual points to. Null if no frequency is low enough, or no wave passes
    /// through.
    /// </summary>
    public PixelMap? Map(Calibration calibration)
    {
        const int MostWidenings = 2;
        if (!scan.Background.IsOpen || scan.Frequencies[0].LacksMean)
        {
            return null;
        }

        var (box, widenings, top) = (view.Box, 0, -1);
        PixelMedium? medium = null;
        while (true)
        {
            double half = (scan.Region is null ? Margin : 1) * box.HalfWidth;
            int last = scan.Frequencies.Count(data => 2 * half * scan.Wavenumber(data) <= CoarsestCell * MostCells) - 1;
            if (last < 0 || !view.Rig.SeesThrough(view.Box.Centre))
            {
                return null;
            }

            // The stages are counted down from the last, so that it makes no short stride.
            int next = last;
            while (Below(next) > top && scan.Wavenumber(next) * half > FirstSize)
            {
                next = Below(next);
            }

            int side = (int)(2 * half * scan.Wavenumber(next) / FineCell);
            var grid = new SquareGrid(box.Centre, half, Math.Clamp(side, next == last ? FewestLastCells : FewestCells, MostCells));
            var fit = FitOn(grid, next, calibration);
            var end = fit.Run(medium?.On(grid) ?? Start(grid, next, calibration), next == last ? LongSteps : ShortSteps);
            (medium, top) = (end.Medium, next);
            if (top < last)
            {
                continue;
            }

            var wider = widenings++ < MostWidenings ? view.Widened(box, [.. end.Misfits.Select(misfit => misfit.Residual)]) : box;
            if (wider == box)
            {
                return Measured(medium, last, calibration);
            }

            // What stood in for the missing body would mislead the fit, so it starts afresh.
            (box, top, medium) = (wider, -1, null);
        }
    }

    /// <summary>A map fitted again under the penalty that favours gradual changes, from itself or another start.</summary>
    public PixelMap Smoothed(PixelMap map, PixelMedium? start = null) =>
        Measured(
            FitOn(map.Medium.Grid, map.Window[^1], map.Calibration, isSmooth: true).Run(start ?? map.Medium, ShortSteps).Medium,
            map.Window[^1],
            map.Calibration
        );

    private int Below(int top) => Math.Min(top - 1, scan.Nearest(scan.Wavenumber(top) / StageRatio));

    private PixelMap Measured(PixelMedium medium, int top, Calibration calibration)
    {
        // Pairs that the fit never saw count too, so that a map is not credited with the noise that it has fitted.
        var window = WindowAt(top);
        var misfits = new PixelFit(
            medium.Grid,
            Array.ConvertAll(window, index =>
                (SamplingIndicator.Thin(scan.Frequencies[index], SamplingIndicator.MostProbes), scan.Instrument(index, calibration))
            ),
            []
        ).Evaluate(medium);
        return new(scan, medium, window, [.. misfits.Select(misfit => Math.Sqrt(misfit.SquaredResidual))], calibration);
    }

    private int[] WindowAt(int top) => scan.Window(top, 0.4, 0.7, 1);

    /// <summary>A scene of radius R radiates about 2kR waves. By reciprocity, half as many sources as receivers lose little.</summary>
    private PixelFit FitOn(SquareGrid grid, int top, Calibration calibration, bool isSmooth = false)
    {
        var polarisation = scan.Background.Polarisation;
        bool[] isOpen =
        [
            .. grid.Points.Zip(view.Rig.Allows(grid.Points), (point, isAllowed) => isAllowed && view.Rig.Clearance(point) > 2 * grid.Step),
        ];

        // One frequency cannot tell a change of density from one of compressibility.
        bool movesWeight = polarisation == Polarisation.TE || (polarisation == Polarisation.Scalar && scan.Count > 1);
        int Waves(int index) => (int)(2 * scan.Wavenumber(index) * grid.HalfWidth) + 24;
        return new(
            grid,
            Array.ConvertAll(WindowAt(top), index =>
                (SamplingIndicator.Thin(scan.Frequencies[index], Waves(index) / 2, Waves(index)), scan.Instrument(index, calibration))
            ),
            [.. isOpen.Select(open => open && polarisation != Polarisation.TE), .. isOpen.Select(open => open && movesWeight)]
        )
        {
            IsSmooth = isSmooth,
        };
    }

    /// <summary>
    /// The first map. A fit seldom crosses from a faint medium to one that lets nothing in, so both are tried, wherever the back-propagated
    /// data is bright. Under a free gain no start rests on the data's scale, and an empty one would leave the gain without a value.
    /// </summary>
    private PixelMedium Start(SquareGrid grid, int top, Calibration calibration)
    {
        double[] brightness = view.BackPropagation(view.Frequencies(grid, 8), grid.Points);
        bool isMagnetic = scan.Background.Polarisation == Polarisation.TE;
        double peak = Math.Max(brightness.Max(), 1e-300);
        Complex[] Bump(double size) => Array.ConvertAll(brightness, value => (Complex)(size * value / peak));
        double opaque = isMagnetic ? -Opaque : Opaque;
        double[] sizes = calibration == Calibration.None ? [0, opaque] : [Faint, -Faint, opaque];
        return Workers
            .Map(sizes.Length, index =>
                FitOn(grid, top, calibration)
                    .Run(new(grid, isMagnetic ? [.. Bump(0), .. Bump(-sizes[index])] : [.. Bump(sizes[index]), .. Bump(0)]), LongSteps)
            )
            .MinBy(end => double.MinNumber(end.Misfits.Sum(misfit => misfit.SquaredResidual), double.MaxValue))
            .Medium;
    }
}
