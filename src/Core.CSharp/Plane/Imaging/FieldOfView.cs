namespace Echoform.Plane;

/// <summary>Where the scattering comes from, by back-propagation alone.</summary>
internal sealed class FieldOfView(PlaneProblem scan)
{
    /// <summary>
    /// The first look reaches as far as the probes can tell places apart, within these many of the longest wavelengths, at five points to
    /// each.
    /// </summary>
    private const int LeastWavelengths = 6,
        MostWavelengths = 24,
        Side = 61;

    /// <summary>Few probes make copies of a peak further out. A slight preference for the middle picks the real one.</summary>
    private const double Centring = 0.3;

    /// <summary>
    /// A large or hollow body gives a ring or spots within this many wavelengths, above this share of the peak. Its centre is their mean.
    /// </summary>
    private const double Spots = 0.6,
        SpotLevel = 0.4;

    /// <summary>
    /// Side lobes reach about a sixth of a peak, so what is brighter than this is real. From one side a focus is long, and needs more.
    /// </summary>
    private const double Bright = 0.25,
        OneSided = 0.6;

    /// <summary>A grid of this side has four points to a wavelength while k × its half width is below this.</summary>
    private const double FinestSize = 45;

    /// <summary>
    /// A residual points to a body if one point scatterer matches this share of it, and this many times what chance would.
    /// </summary>
    private const double LeastFocus = 0.05,
        BeyondChance = 6;

    /// <summary>A missing body is sought this many times as far out as what is known.</summary>
    private const double Beyond = 4;

    private Complex? centre;
    private (Region Box, double Radius)? bright;

    public Rig Rig { get; } = new(scan, scan.Background);

    /// <summary>The middle of the main peak at the lowest frequencies.</summary>
    public Complex Centre => centre ??= Locate();

    /// <summary>A circle around everything that is bright.</summary>
    public (Complex Centre, double Radius) Extent => (Box.Centre, (bright ??= Measure()).Radius);

    /// <summary>A rectangle around it, or the user's own.</summary>
    public Region Box => (bright ??= Measure()).Box;

    /// <summary>How far from the middle the first look reaches.</summary>
    public double Reach =>
        scan.Region?.HalfWidth
        ?? NearField?.HalfWidth
        ?? Math.Min(
            Rig.Ring()?.Radius ?? double.PositiveInfinity,
            Wavelength * Math.Clamp(scan.Frequencies[0].ProbeCount / (2 * Math.PI), LeastWavelengths, MostWavelengths)
        );

    /// <summary>The middle of the probes' ring, or the origin if they form none.</summary>
    public Complex Focus => scan.Region?.Centre ?? NearField?.Centre ?? Rig.Ring()?.Middle ?? 0;

    /// <summary>
    /// A line that is many wavelengths long focuses in depth too, to about twice its length. That is then the first look, as is all that a
    /// rig sees of a ground.
    /// </summary>
    public (Complex Centre, double HalfWidth)? NearField =>
        scan.Background.Ground is not null
            ? (Rig.Front.Middle + Rig.Depth / 2 * Rig.Front.Facing, Math.Max(Rig.Front.Length, Rig.Depth) / 2)
        : Rig.Line() is var (middle, facing, length) && length > LeastWavelengths * Wavelength ? (middle + length * facing, length)
        : null;

    private double Wavelength => 2 * Math.PI / scan.LowestWavenumber;

    /// <summary>
    /// A rectangle that also holds the place, outside it, on which residuals focus. A weak body is lost in a strong one's side lobes,
    /// and shows only once that is fitted.
    /// </summary>
    public Region Widened(Region box, FrequencyData[] residuals)
    {
        double wavenumber = scan.Wavenumber(residuals[^1]);
        var grid = new SquareGrid(box.Centre, Math.Min(Beyond * box.HalfWidth, Math.Max(2 * box.HalfWidth, FinestSize / wavenumber)), Side);
        var points = grid.Points;
        double[] values = Masked(points, some => SamplingIndicator.BackPropagation(residuals, scan.Background, some));
        var known = Region.Around(box.Corners, 2 / wavenumber);
        var (share, peak) = values.Zip(points).MaxBy(entry => known.Contains(entry.Second) ? 0 : entry.First);
        double least = residuals.Length * Math.Max(LeastFocus, BeyondChance / Math.Min(residuals[0].Count, residuals[0].ProbeCount * 4));
        bool IsLit(Complex point, int index) => values[index] > SpotLevel * share && (point - peak).Magnitude < 2 * Math.PI / wavenumber;
        return scan.Region is null && !known.Contains(peak) && share > Math.Max(least, SpotLevel * values.Max())
            ? Region.Around([.. box.Corners, .. Region.Around([.. points.Where(IsLit)], 3 / wavenumber).Corners])
            : box;
    }

    /// <summary>At most this many frequencies, spread evenly, that a grid resolves.</summary>
    public int[] Frequencies(SquareGrid grid, int most)
    {
        int count = Math.Max(
            1,
            scan.Frequencies.Count(data => scan.Wavenumber(data) * Aperture(grid.Centre) * grid.HalfWidth * Side <= FinestSize * grid.Side)
        );
        return [.. Enumerable.Range(0, most).Select(turn => (int)Math.Round((count - 1.0) * turn / (most - 1))).Distinct()];
    }

    /// <summary>A grid of a given side. Before a long line it grows, up to four times, to resolve most of the band.</summary>
    public SquareGrid Grid(Complex middle, double halfWidth, int side) =>
        new(
            middle,
            halfWidth,
            NearField is null
                ? side
                : (int)
                    Math.Clamp(
                        scan.Wavenumber(scan.Count * 9 / 10) * Aperture(middle) * halfWidth * Side / FinestSize,
                        side,
                        Math.Max(side, 4 * Side)
                    ) | 1
        );

    public double[] BackPropagation(int[] frequencies, Complex[] points) =>
        Masked(points, some =>
            SamplingIndicator.BackPropagation(frequencies.Select(index => scan.Frequencies[index]), scan.Background, some)
        );

    /// <summary>
    /// Null unless a long line has frequencies so close that the copies of an echo, π/Δk apart, lie beyond its depth of focus, 2λ/NA².
    /// </summary>
    public double[]? DelayAndSum(SquareGrid grid)
    {
        var resolved = scan.Frequencies[..(Frequencies(grid, 2)[^1] + 1)];
        double spacing =
            resolved.Length < 2
                ? double.NaN
                : Statistic.Median(resolved.Zip(resolved[1..], (low, high) => high.Wavenumber - low.Wavenumber));
        return NearField is not null && 4 * spacing <= resolved[resolved.Length / 2].Wavenumber * Math.Pow(Aperture(grid.Centre), 2)
            ? Masked(grid.Points, some => SamplingIndicator.DelayAndSum(resolved, scan.Background, some))
            : null;
    }

    /// <summary>Null where the layout does not allow it.</summary>
    public double[]? Factorisation(int[] frequencies, Complex[] points) =>
        scan.IsPhaseless || !frequencies.All(index => SamplingIndicator.CanFactorise(scan.Frequencies[index]))
            ? null
            : Masked(points, some =>
                SamplingIndicator.Factorisation(
                    [.. frequencies.Select(index => (scan.Frequencies[index], scan.Noise[index]))],
                    scan.Background,
                    some
                )
            );

    /// <summary>The numerical aperture of a long line, which widens its focus beyond the wavelength. For other rigs it is 1.</summary>
    private double Aperture(Complex point) =>
        NearField is not null && Rig.Line() is var (middle, facing, length)
            ? length / double.Hypot(length, 2 * ((point - middle) / facing).Real)
            : 1;

    /// <summary>An indicator where a body may lie, and 0 elsewhere.</summary>
    private double[] Masked(Complex[] points, Func<Complex[], double[]> indicator)
    {
        bool[] isAllowed = Rig.Allows(points);
        var values = new Queue<double>(isAllowed.Contains(true) ? indicator([.. points.Where((_, index) => isAllowed[index])]) : []);
        return Array.ConvertAll(isAllowed, allowed => allowed ? values.Dequeue() : 0);
    }

    /// <summary>The peak is sought among the probes if they surround a region, and else about the origin too.</summary>
    private Complex Locate()
    {
        double reach = Reach,
            nearest = Rig.Ring()?.Radius ?? double.PositiveInfinity;
        var focus = Focus;
        Complex[] middles =
            double.IsFinite(nearest) || Rig.Places.Length == 0 || scan.Region is not null || NearField is not null
                ? [focus]
                : [focus, Rig.Places.Aggregate(Complex.Add) / Rig.Places.Length];
        int side = Math.Clamp((int)(Side * reach / (LeastWavelengths * Wavelength)), Side, Side * MostWavelengths / LeastWavelengths) | 1;
        var peak = middles
            .Distinct()
            .SelectMany(middle => new SquareGrid(middle, reach, side).Points.Chunk(Side * Side))
            .SelectMany(points => points.Zip(BackPropagation(scan.FirstWindow, points)))
            .MaxBy(entry => entry.Second / (1 + Centring * Math.Min(1, (entry.First - focus).Magnitude / (LeastWavelengths * Wavelength))))
            .First;

        var near = new SquareGrid(peak, Math.Min(Spots * Wavelength, (1 - Centring) * nearest), Side / 2 + 3).Points;
        double[] values = BackPropagation(scan.FirstWindow, near);
        double threshold = SpotLevel * values.Max();
        double[] shares = Array.ConvertAll(values, value => Math.Max(0, value - threshold));
        return threshold > 0 ? near.Zip(shares, (point, share) => point * share).Aggregate(Complex.Add) / shares.Sum() : focus;
    }

    /// <summary>Each smaller view lets higher frequencies in, which sharpen it again.</summary>
    private (Region Box, double Radius) Measure()
    {
        var (middle, radius) = (
            scan.Region?.Centre ?? NearField?.Centre ?? Centre,
            scan.Region?.HalfWidth
                ?? NearField?.HalfWidth
                ?? Math.Min(LeastWavelengths * Wavelength / 2, 2 * (Rig.Ring()?.Radius ?? double.PositiveInfinity))
        );
        Region box = null!;
        for (int round = 0; round < 3; round++)
        {
            var grid = Grid(middle, round == 0 ? radius : 1.5 * radius, Side);
            var (points, frequencies) = (grid.Points, Frequencies(grid, 8));
            double[] values = BackPropagation(frequencies, points);

            // A line's focus trails off along the beam, but a scatterer far down it would have to be as much stronger.
            if (Rig.Line() is var (origin, _, length))
            {
                values = [.. values.Zip(points, (value, point) => value / Math.Max(length, (point - origin).Magnitude))];
            }

            // Side lobes and noise pile up into an even floor, above which brightness is measured.
            double floor = Statistic.Median(values.Where(value => value > 0)),
                level =
                    floor + (Rig.Places.Length > 0 && Rig.Ring() is null && NearField is null ? OneSided : Bright) * (values.Max() - floor),
                blur = Math.Max(grid.Step, 1 / scan.Wavenumber(frequencies[^1]));
            Complex[] lit = [.. points.Where((_, index) => values[index] > level).DefaultIfEmpty(middle)];
            box = Region.Around(lit, blur);
            (middle, radius) = (box.Centre, lit.Max(point => (point - box.Centre).Magnitude) + blur);
        }

        return scan.Region is { } given ? (given, Math.Min(given.HalfWidth, (middle - given.Centre).Magnitude + radius)) : (box, radius);
    }
}
