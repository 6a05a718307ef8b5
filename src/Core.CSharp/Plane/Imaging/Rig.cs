namespace Echoform.Plane;

/// <summary>How the antennas stand, and where that lets bodies lie.</summary>
internal sealed class Rig(PlaneProblem scan, Background background)
{
    /// <summary>Probes surround a region if they are about as far from it, and their bearings cancel to this share.</summary>
    private const double Balanced = 0.2;

    /// <summary>Traces that hold their own pulse have about this share of their length left for the way of an echo.</summary>
    private const double AfterPulse = 0.75;

    /// <summary>A scene keeps this share of the way to a ring.</summary>
    private const double Inside = 0.9;

    private (Complex, Complex, double)? front;

    /// <summary>The probes that are points.</summary>
    public Complex[] Places => field ??= scan.Frequencies[0].Places;

    public static bool Surround(Probe[] probes)
    {
        var middle = probes.Aggregate(Complex.Zero, (sum, probe) => sum + probe.Position.AsComplex) / probes.Length;
        var pull = probes.Aggregate(Complex.Zero, (sum, probe) => sum + Complex.FromPolarCoordinates(1, probe.BearingFrom(middle)));
        double[] distances = Array.ConvertAll(probes, probe => (probe.Position.AsComplex - middle).Magnitude);
        return pull.Magnitude < Balanced * probes.Length && distances.Min() >= Formation.Round * distances.Max();
    }

    /// <summary>The distance from a point to the nearest probe, known wall or ground's surface.</summary>
    public double Clearance(Complex point) =>
        Math.Min(
            Math.Sqrt(Places.Aggregate(double.PositiveInfinity, (least, probe) => Math.Min(least, Statistic.Square(probe - point)))),
            background.IsOpen ? double.PositiveInfinity : Math.Abs(Confinement.Gaps(background, [point])[0])
        );

    /// <summary>Whether a body may lie at each point.</summary>
    public bool[] Allows(Complex[] points) =>
        background.IsOpen
            ? IsInView(points)
            : [.. IsInView(points).Zip(Confinement.Gaps(background, points), (isInView, gap) => isInView && gap > 0)];

    /// <summary>Those of some points at which one may.</summary>
    public Complex[] Allowed(Complex[] points) => Allowed(points, point => point);

    public T[] Allowed<T>(T[] items, Converter<T, Complex> placeOf) =>
        [.. items.Zip(Allows(Array.ConvertAll(items, placeOf))).Where(own => own.Second).Select(own => own.First)];

    /// <summary>Whether the bodies are heard from one side only: from a line, or from above a ground.</summary>
    public bool IsOneSided => background.Ground is not null || Line() is not null;

    /// <summary>What such a rig looks out from: its line, or the ground's surface as far as the antennas or the region reach.</summary>
    public (Complex Middle, Complex Facing, double Length) Front =>
        front ??= background.Ground is { } ground ? Surface(ground.Level) : Line()!.Value;

    /// <summary>How far from its front it sees: as far as it can focus, and as an echo has time to come back from.</summary>
    public double Depth =>
        scan.Region?.Corners.Max(corner => (corner - Front.Middle).Magnitude)
        ?? Math.Min(
            (background.Ground is null ? 2 : 1) * Front.Length,
            (scan.Frequencies[0].LacksMean ? AfterPulse : 1) * scan.LongestPath / (2 * background.At(scan.Middle).Index)
                ?? double.PositiveInfinity
        );

    private bool[] IsInView(Complex[] points)
    {
        if (scan.Region is { } region)
        {
            return Array.ConvertAll(points, region.Contains);
        }

        if (background.Ground is not null)
        {
            bool IsBelow(Complex own) => own.Real < Depth && Math.Abs(own.Imaginary) < (Front.Length + Depth) / 2;
            return Array.ConvertAll(points, point => IsBelow((point - Front.Middle) / Front.Facing));
        }

        if (Ring() is { } ring)
        {
            return Array.ConvertAll(points, point => (point - ring.Middle).Magnitude < Inside * ring.Radius);
        }

        var line = Line();
        return Array.ConvertAll(points, point => line is not { } own || ((point - own.Middle) / own.Facing).Real > 0);
    }

    /// <summary>The stretch of the ground's surface that the probes cover.</summary>
    private (Complex Middle, Complex Facing, double Length) Surface(double level)
    {
        var box = Region.Around([.. Places.Concat(scan.Region?.Corners ?? []).DefaultIfEmpty()]);
        double length = Math.Max(box.High.X - box.Low.X, Places.Length > 1 ? 0 : 12 / scan.Frequencies[0].Wavenumber);
        return (new(box.Centre.Real, level), -Complex.ImaginaryOne, length);
    }

    /// <summary>
    /// Whether waves pass through a place, from a source to a receiver. Echoes alone show walls, but not the speed between them.
    /// </summary>
    public bool SeesThrough(Complex middle)
    {
        var data = scan.Frequencies[0];
        double Heading(Probe source) => source.IsDirection ? source.Angle : source.BearingFrom(middle) + Math.PI;
        return data
            .SourceOf.Zip(data.ReceiverOf)
            .Any(pair => Math.Cos(data.Receivers[pair.Second].BearingFrom(middle) - Heading(data.Sources[pair.First])) > 0.5);
    }

    /// <summary>If all antennas stand on one straight line: that. It faces a ground or the region, or else the origin.</summary>
    public (Complex Middle, Complex Facing, double Length)? Line() =>
        Places.Length < scan.Frequencies[0].ProbeCount ? null
        : background.Ground is not null ? Formation.Line(Places, Places[0] - Complex.ImaginaryOne * Region.Around(Places).HalfWidth)
        : Formation.Line(Places, scan.Region?.Centre ?? 0);

    public (Complex Middle, double Radius)? Ring() => Formation.Ring(Places);
}
