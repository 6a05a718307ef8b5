namespace Echoform;

/// <summary>Where the scattering comes from, by back-propagation alone.</summary>
internal sealed class FieldOfView(Problem problem)
{
    /// <summary>The search reaches this many of the longest wavelengths, at five points to a wavelength.</summary>
    private const int SearchWavelengths = 6,
        Side = 61;

    /// <summary>
    /// Probes surround a region if the nearest is this share as far as the farthest, and their bearings cancel to this share.
    /// </summary>
    private const double Round = 0.6,
        Balanced = 0.2;

    /// <summary>A ring may have a gap of this angle and still enclose the scene, which then keeps this share of the way to it.</summary>
    private const double WidestGap = 0.7 * Math.PI,
        Inside = 0.9;

    /// <summary>Few probes make copies of a peak further out. A slight preference for the middle picks the real one.</summary>
    private const double Centring = 0.3;

    /// <summary>
    /// A large or hollow body gives a ring or spots within this many wavelengths, above this share of the peak. Its centre is their mean.
    /// </summary>
    private const double Spots = 0.6,
        SpotLevel = 0.4;

    /// <summary>Side lobes reach about a sixth of a peak, so what is brighter than this is real.</summary>
    private const double Bright = 0.25;

    /// <summary>A grid of this side has four points to a wavelength while k × its half width is below this.</summary>
    private const double FinestSize = 45;

    private Complex[]? positions;
    private Complex? centre;
    private (Complex Centre, double Radius)? extent;

    /// <summary>The middle of the main peak at the lowest frequencies.</summary>
    public Complex Centre => centre ??= Locate();

    /// <summary>A circle around everything that is bright.</summary>
    public (Complex Centre, double Radius) Extent => extent ??= Measure();

    /// <summary>The middle of the probes' ring, or the origin if they form none.</summary>
    public Complex Focus => Ring()?.Middle ?? 0;

    private double Wavelength => 2 * Math.PI / problem.LowestWavenumber;

    private Complex[] Probes =>
        positions ??= [.. problem.Frequencies[0].Probes.Where(probe => !probe.IsDirection).Select(probe => probe.Position.AsComplex)];

    public static bool Surround(Probe[] probes)
    {
        var middle = probes.Aggregate(Complex.Zero, (sum, probe) => sum + probe.Position.AsComplex) / probes.Length;
        var pull = probes.Aggregate(Complex.Zero, (sum, probe) => sum + Complex.FromPolarCoordinates(1, probe.BearingFrom(middle)));
        double[] distances = Array.ConvertAll(probes, probe => (probe.Position.AsComplex - middle).Magnitude);
        return pull.Magnitude < Balanced * probes.Length && distances.Min() >= Round * distances.Max();
    }

    /// <summary>The distance from a point to the nearest probe.</summary>
    public double Clearance(Complex point) =>
        Math.Sqrt(Probes.Aggregate(double.PositiveInfinity, (least, probe) => Math.Min(least, Statistic.Square(probe - point))));

    /// <summary>Whether a body may lie at each point.</summary>
    public bool[] Allows(Complex[] points) =>
        Ring() is var (middle, radius)
            ? Array.ConvertAll(points, point => (point - middle).Magnitude < Inside * radius)
            : Array.ConvertAll(points, _ => true);

    /// <summary>At most this many frequencies, spread evenly, that a grid resolves.</summary>
    public int[] Frequencies(SquareGrid grid, int most)
    {
        int count = Math.Max(1, problem.Frequencies.Count(data => data.Wavenumber * grid.HalfWidth * Side <= FinestSize * grid.Side));
        return [.. Enumerable.Range(0, most).Select(turn => (int)Math.Round((count - 1.0) * turn / (most - 1))).Distinct()];
    }

    public double[] BackPropagation(int[] frequencies, Complex[] points) =>
        [
            .. SamplingIndicator
                .BackPropagation(frequencies.Select(index => problem.Frequencies[index]), problem.Background, points)
                .Zip(Allows(points), (value, allowed) => allowed ? value : 0),
        ];

    /// <summary>Null where the layout does not allow it.</summary>
    public double[]? Factorisation(int[] frequencies, Complex[] points) =>
        problem.IsPhaseless || !frequencies.All(index => SamplingIndicator.CanFactorise(problem.Frequencies[index]))
            ? null
            :
            [
                .. SamplingIndicator
                    .Factorisation(
                        [.. frequencies.Select(index => (problem.Frequencies[index], problem.Noise[index]))],
                        problem.Background,
                        points
                    )
                    .Zip(Allows(points), (value, allowed) => allowed ? value : 0),
            ];

    private (Complex Middle, double Radius)? Ring()
    {
        var probes = Probes;
        if (probes.Length <= 2)
        {
            return null;
        }

        var middle = probes.Aggregate(Complex.Add) / probes.Length;
        double[] bearings = [.. probes.Select(point => (point - middle).Phase).Order()],
            distances = [.. probes.Select(point => (point - middle).Magnitude)];
        return
            distances.Min() > Round * distances.Max()
            && bearings.Zip([.. bearings[1..], bearings[0] + 2 * Math.PI], (from, to) => to - from).Max() < WidestGap
            ? (middle, distances.Min())
            : null;
    }

    /// <summary>The peak is sought among the probes if they surround a region, and else about the origin too.</summary>
    private Complex Locate()
    {
        double reach = SearchWavelengths * Wavelength,
            nearest = Ring()?.Radius ?? double.PositiveInfinity;
        var focus = Focus;
        Complex[] middles =
            double.IsFinite(nearest) || Probes.Length == 0 ? [focus] : [focus, Probes.Aggregate(Complex.Add) / Probes.Length];
        Complex[] points = [.. middles.Distinct().SelectMany(middle => new SquareGrid(middle, Math.Min(reach, nearest), Side).Points)];
        var peak = points
            .Zip(BackPropagation(problem.FirstWindow, points))
            .MaxBy(entry => entry.Second / (1 + Centring * Math.Min(1, (entry.First - focus).Magnitude / reach)))
            .First;

        var near = new SquareGrid(peak, Math.Min(Spots * Wavelength, (1 - Centring) * nearest), Side / 2 + 3).Points;
        double[] values = BackPropagation(problem.FirstWindow, near);
        double threshold = SpotLevel * values.Max();
        double[] shares = Array.ConvertAll(values, value => Math.Max(0, value - threshold));
        return threshold > 0 ? near.Zip(shares, (point, share) => point * share).Aggregate(Complex.Add) / shares.Sum() : focus;
    }

    /// <summary>Each smaller view lets higher frequencies in, which sharpen it again.</summary>
    private (Complex Centre, double Radius) Measure()
    {
        var (middle, radius) = (Centre, Math.Min(SearchWavelengths * Wavelength / 2, 2 * (Ring()?.Radius ?? double.PositiveInfinity)));
        for (int round = 0; round < 3; round++)
        {
            var grid = new SquareGrid(middle, round == 0 ? radius : 1.5 * radius, Side);
            var (points, frequencies) = (grid.Points, Frequencies(grid, 8));
            double[] values = BackPropagation(frequencies, points);

            // Side lobes and noise pile up into an even glow, above which brightness is measured.
            double glow = Statistic.Median(values.Where(value => value > 0)),
                level = glow + Bright * (values.Max() - glow);
            Complex[] bright = [.. points.Where((_, index) => values[index] > level).DefaultIfEmpty(middle)];
            middle =
                new Complex(
                    bright.Min(point => point.Real) + bright.Max(point => point.Real),
                    bright.Min(point => point.Imaginary) + bright.Max(point => point.Imaginary)
                ) / 2;
            radius = bright.Max(point => (point - middle).Magnitude) + Math.Max(grid.Step, 1 / problem.Wavenumber(frequencies[^1]));
        }

        return (middle, radius);
    }
}
