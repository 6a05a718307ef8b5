namespace Echoform.Plane;

/// <summary>
/// Where the echoes come from that antennas on one side hear, with the pulse unknown. At each frequency a wavefront's curvature gives the
/// range only roughly. The brightest echo then stands in for the pulse, and the others are timed against it.
/// </summary>
internal sealed class Echoes(PlaneProblem scan, Background background)
{
    /// <summary>Rows of the first look are this share of their depth apart, as a focus is long.</summary>
    private const double RowSpacing = 0.15;

    private const int MostColumns = 400,
        FewFrequencies = 4,
        ManyFrequencies = 24;

    /// <summary>A peak with less than this share of the brightest one's energy is a side lobe.</summary>
    private const double Faintest = 0.12;

    private readonly Rig rig = new(scan, background);

    /// <summary>
    /// The background with a ground's material to start from: of a ladder of speeds, the one at which an echo focuses best. Its loss is
    /// left to the fit. Once it is hurried, it tries no more rungs.
    /// </summary>
    public static Background WithGround(PlaneProblem scan, Func<bool> isHurried)
    {
        const double Rung = 1.15;
        var background = scan.Background;
        bool isSound = background.Physics != Physics.Electromagnetic;
        var model =
            isSound ? Model.Transmission
            : background.PhysicsOfSpeed == Physics.Electromagnetic ? Model.Conductor
            : Model.Dielectric;
        var wave = (background with { Ground = null, Known = [], HostBody = null }).At(scan.Middle);

        // Sound is faster in most solids than in the fluid above. No ground carries light faster than air, or slower than water.
        var (least, most) = isSound ? (0.2, 4) : (1.2, 9);
        Background With(double index) =>
            background with
            {
                Ground = background.Ground! with
                {
                    Material = new(
                        model,
                        model.Matching(new(index * wave.Host.Wavenumber.Real * new Complex(1, 0.005), isSound ? 0.6 : 1), wave)
                    ),
                    IsFitted = true,
                },
            };
        double Best(IEnumerable<double> indices) =>
            indices.MaxBy(index => isHurried() ? 0 : new Echoes(scan, With(index)).Brightest().Share);
        double coarse = Best(
            Enumerable.Range(0, 1 + (int)Math.Log(most / least, Rung * Rung)).Select(rung => least * Math.Pow(Rung, 2 * rung))
        );
        double fine = Best([coarse / Rung, coarse, coarse * Rung]);
        return With(Best([fine / Math.Sqrt(Rung), fine, fine * Math.Sqrt(Rung)]));
    }

    /// <summary>The place where one point scatterer matches best, and the share of the data that it matches.</summary>
    public (Complex Place, double Share) Brightest() =>
        Peaks(1) is [var peak] ? Sharpened(peak.Place, points => Shares(Spread(FewFrequencies), points)) : default;

    /// <summary>The places of the echoes that are like the brightest, with their strengths over its own, strongest first.</summary>
    public (Complex Place, double Strength)[] Alike()
    {
        var (peaks, frequencies) = (Peaks(Limits.Bodies), Spread(ManyFrequencies));
        if (peaks.Length == 0)
        {
            return [];
        }

        var first = Sharpened(peaks[0].Place, points => Shares(frequencies, points)).Place;
        Complex[] pulse = [.. Matches(frequencies, [first]).Select(match => match[0])];
        double[] InPhase(Complex[] points)
        {
            var matches = Matches(frequencies, points);
            return
            [
                .. points.Select(
                    (_, point) =>
                        pulse.Select((own, index) => (Complex.Conjugate(own) * matches[index][point]).Real).Sum()
                        / pulse.Sum(Statistic.Square)
                ),
            ];
        }

        // Along its ray each echo is tried at every tenth of a wavelength, as far as its focus is long, and then to either side.
        var ((origin, facing, _), step) = (rig.Front, 0.6 / Wavenumber(frequencies[^1]));
        double DepthOf(Complex place) => ((place - origin) / facing).Real;
        static IEnumerable<int> Within(double count) => Enumerable.Range(-(int)count, 2 * (int)count + 1);
        (Complex Place, double Strength)[] Best(IEnumerable<Complex> places, Func<Complex, IEnumerable<Complex>> offsets)
        {
            (Complex From, Complex Place)[] trials =
            [
                .. places.SelectMany(place => offsets(place).Select(offset => (place, place + facing * offset))),
            ];
            trials = rig.Allowed(trials, trial => trial.Place);
            return
            [
                .. trials
                    .Zip(trials.Length == 0 ? [] : InPhase(Array.ConvertAll(trials, trial => trial.Place)))
                    .GroupBy(own => own.First.From, own => (own.First.Place, Strength: own.Second))
                    .Select(own => own.MaxBy(trial => trial.Strength))
                    .OrderByDescending(own => own.Strength),
            ];
        }

        var timed = Best(peaks[1..].Select(peak => peak.Place), place =>
            Within(Math.Clamp(2 * RowSpacing * DepthOf(place) / step, 6, 200)).Select(turn => (Complex)(turn * step))
        );
        List<(Complex Place, double Strength)> found = [(first, 1)];
        foreach (
            var (place, strength) in Best(timed.Where(own => own.Strength > 2 * Faintest).Select(own => own.Place), place =>
                from down in Within(2)
                from across in Within(4)
                select new Complex(down * step / 2, across * ColumnSpacing(Wavenumber(frequencies[^1]), DepthOf(place)) / 2)
            )
        )
        {
            if (strength * strength > Faintest && found.All(other => IsApart(other.Place, place)))
            {
                found.Add((place, strength));
            }
        }

        return [.. found];
    }

    private double Wavenumber(int index) => background.At(scan.Frequencies[index].Wavenumber).Resolving;

    /// <summary>Frequencies spread over the band, less its weak ends, as far up as the first look resolves.</summary>
    private int[] Spread(int most)
    {
        int count = Math.Max(
            1,
            Enumerable.Range(0, scan.Count).Count(index => ColumnSpacing(Wavenumber(index), 0) * MostColumns >= rig.Front.Length)
        );
        return [.. Enumerable.Range(0, most).Select(turn => (int)((turn + 0.5) * count / most)).Distinct()];
    }

    /// <summary>A focus is half a wavelength wide, and wider in proportion beyond half the line's length.</summary>
    private double ColumnSpacing(double wavenumber, double depth) => 1.5 / wavenumber * Math.Max(1, 2 * depth / rig.Front.Length);

    /// <summary>Whether two places lie outside each other's focus.</summary>
    private bool IsApart(Complex first, Complex second)
    {
        var (origin, facing, length) = rig.Front;
        var (gap, wavenumber) = ((second - first) / facing, Wavenumber(scan.Count / 2));
        double depth = Math.Min(((first - origin) / facing).Real, ((second - origin) / facing).Real);
        double width = 4 * ColumnSpacing(wavenumber, depth);
        return Math.Abs(gap.Imaginary) > width + Math.Abs(gap.Real) / 2
            || Math.Abs(gap.Real) > Math.Max(depth, width * Math.Max(1, 4 * depth / length));
    }

    private (Complex Place, double Share)[] Peaks(int most)
    {
        var ((origin, facing, length), frequencies) = (rig.Front, Spread(most == 1 ? FewFrequencies : 2 * FewFrequencies));
        double wavenumber = Wavenumber(frequencies[^1]);
        List<Complex> grid = [];
        for (double depth = 1 / wavenumber; depth < rig.Depth; depth += Math.Max(RowSpacing * depth, 1.5 / wavenumber))
        {
            double spacing = ColumnSpacing(wavenumber, depth);
            int half = (int)((length / 2 + Math.Min(depth, length) / 2) / spacing);
            grid.AddRange(Enumerable.Range(-half, 2 * half + 1).Select(column => origin + facing * new Complex(depth, column * spacing)));
        }

        Complex[] points = rig.Allowed([.. grid]);
        List<(Complex Place, double Share)> peaks = [];
        foreach (var (place, share) in points.Zip(Shares(frequencies, points)).OrderByDescending(own => own.Second))
        {
            bool isNew =
                peaks.Count < most
                && (peaks.Count == 0 || share > Faintest * peaks[0].Share)
                && peaks.All(peak => IsApart(peak.Place, place));
            if (isNew)
            {
                peaks.Add((place, share));
            }
        }

        return [.. peaks];
    }

    /// <summary>A peak, followed up on ever finer grids.</summary>
    private (Complex Place, double Share) Sharpened(Complex place, Func<Complex[], double[]> measure)
    {
        var ((origin, facing, _), wavenumber, share) = (rig.Front, Wavenumber(Spread(FewFrequencies)[^1]), 0.0);
        double depth = ((place - origin) / facing).Real;
        foreach (double scale in new[] { 0.5, 0.2, 0.06 })
        {
            var (centre, steps) = (place, Enumerable.Range(-3, 7).ToArray());
            Complex[] points =
            [
                .. from down in steps
                from across in steps
                select centre
                    + scale
                        * facing
                        * new Complex(down * Math.Max(RowSpacing * depth, 1 / wavenumber), across * ColumnSpacing(wavenumber, depth)),
            ];
            points = rig.Allowed(points);
            (place, share) = points.Zip(measure(points)).MaxBy(own => own.Second);
        }

        return (place, share);
    }

    private Complex[][] Matches(int[] frequencies, Complex[] points) =>
        Workers.Map(frequencies.Length, turn => SamplingIndicator.Match(scan.Frequencies[frequencies[turn]], background, points));

    private double[] Shares(int[] frequencies, Complex[] points)
    {
        var matches = Matches(frequencies, points);
        return [.. points.Select((_, point) => matches.Average(match => Statistic.Square(match[point])))];
    }
}
