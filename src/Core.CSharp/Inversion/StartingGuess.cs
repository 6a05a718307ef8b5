namespace Echoform;

/// <summary>The first stage: where the obstacle is, how large, and roughly of what, from the lowest frequencies alone.</summary>
internal sealed class StartingGuess(Problem problem, Curve? given)
{
    /// <summary>The search for the centre reaches this many of the longest wavelengths, at five points to a wavelength.</summary>
    private const int SearchWavelengths = 6;

    /// <summary>Trial disks have kR from 0.05 to about 5, in steps small enough for a fit to bridge.</summary>
    private static readonly double[] TrialSizes = [0.05, 0.15, 0.3, 0.5, 0.75, 1, 1.3, 1.7, 2.1, 2.6, 3.2, 3.9, 4.7];

    /// <summary>
    /// A disk, free to move and grow but not to change shape. Its material is held, or it would make up for the wrong shape.
    /// </summary>
    private static readonly Effort AsDisk = Effort.Jumping with { ModeShare = 0, ExtraModes = 1, Iterations = 8, MovesMaterial = false };

    private Complex? centre;

    /// <summary>A fitted start for each of the models' starting materials.</summary>
    public Obstacle[] For(params Model[] models)
    {
        Material[] materials =
        [
            .. models.SelectMany(model => model.Starts(problem.LowestWavenumber).Select(parameters => new Material(model, parameters))),
        ];
        var fits = problem.Step("Finding a start", 1, 1, () =>
        {
            centre ??= given is null ? Locate() : 0;
            return [.. Workers.Map(materials.Length, index => Start(materials[index])).OfType<Fit>()];
        });
        return Array.ConvertAll(fits, fit => fit.Obstacle);
    }

    private Fit? Start(Material material)
    {
        if (given is not null)
        {
            return JointOptimiser.Run(
                problem,
                problem.FirstWindow,
                new(given, material),
                Effort.Jumping with
                {
                    MovesShape = false,
                    NodesPerMode = 8,
                }
            );
        }

        double clearance = Probes().Select(point => (point - centre!.Value).Magnitude).DefaultIfEmpty(double.PositiveInfinity).Min();
        var best = TrialSizes
            .Select(size => Math.Min(size / problem.LowestWavenumber, 0.8 * clearance))
            .Distinct()
            .Select(radius =>
                JointOptimiser.Run(problem, [0], new(Curve.Circle(centre!.Value, radius), material), AsDisk with { Iterations = 0 })
            )
            .MinBy(fit => fit?.MeanSquareResidual);
        return best is null ? null : JointOptimiser.Run(problem, problem.FirstWindow, best.Obstacle, AsDisk);
    }

    private Complex[] Probes() =>
        [
            .. problem
                .Frequencies[0]
                .Sources.Concat(problem.Frequencies[0].Receivers)
                .Where(probe => !probe.IsDirection)
                .Select(probe => probe.Position.AsComplex),
        ];

    /// <summary>
    /// The middle of the indicator's main peak, sought among the probes if they surround a region, and else about the origin too.
    /// </summary>
    private Complex Locate()
    {
        var data = Array.ConvertAll(problem.FirstWindow, index => problem.Frequencies[index]);
        var probes = Probes();
        double wavelength = 2 * Math.PI / problem.LowestWavenumber,
            reach = SearchWavelengths * wavelength;
        var middle = probes.Length > 0 ? probes.Aggregate(Complex.Add) / probes.Length : 0;
        double[] bearings = [.. probes.Select(point => (point - middle).Phase).Order()];
        double nearest = probes.Select(point => (point - middle).Magnitude).DefaultIfEmpty().Min();
        bool surround =
            probes.Length > 2
            && nearest > 0.6 * probes.Max(point => (point - middle).Magnitude)
            && bearings.Zip([.. bearings[1..], bearings[0] + 2 * Math.PI], (from, to) => to - from).Max() < 0.7 * Math.PI;
        Complex[] points = surround
            ? [.. SamplingIndicator.Grid(middle, Math.Min(reach, nearest), 61).Where(point => (point - middle).Magnitude < 0.9 * nearest)]
            : [.. new[] { 0, middle }.Distinct().SelectMany(focus => SamplingIndicator.Grid(focus, reach, 61))];

        // Few probes make copies of the peak further out. A slight preference for the middle picks the real one.
        var focus = surround ? middle : 0;
        var peak = points
            .Zip(SamplingIndicator.Evaluate(data, points))
            .MaxBy(entry => entry.Second / (1 + 0.3 * Math.Min(1, (entry.First - focus).Magnitude / reach)))
            .First;

        // A large or hollow obstacle gives a ring or several spots, so the centre is their mean, and not the highest.
        double halfWidth = surround ? Math.Min(0.6 * wavelength, 0.7 * nearest) : 0.6 * wavelength;
        var near = SamplingIndicator.Grid(peak, halfWidth, 33);
        double[] values = SamplingIndicator.Evaluate(data, near);
        double threshold = 0.4 * values.Max();
        double[] shares = Array.ConvertAll(values, value => Math.Max(0, value - threshold));
        return threshold > 0 ? near.Zip(shares, (point, share) => point * share).Aggregate(Complex.Add) / shares.Sum() : focus;
    }
}
