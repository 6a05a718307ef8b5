namespace Echoform;

/// <summary>How the antennas stand, and where that lets bodies lie.</summary>
internal sealed class Rig(Scan scan)
{
    /// <summary>
    /// Probes surround a region if the nearest is this share as far as the farthest, and their bearings cancel to this share.
    /// </summary>
    private const double Round = 0.6,
        Balanced = 0.2;

    /// <summary>A ring may have a gap of this angle and still enclose the scene, which then keeps this share of the way to it.</summary>
    private const double WidestGap = 0.7 * Math.PI,
        Inside = 0.9;

    /// <summary>The probes that are points.</summary>
    public Complex[] Places =>
        field ??= [.. scan.Frequencies[0].Probes.Where(probe => !probe.IsDirection).Select(probe => probe.Position.AsComplex)];

    public static bool Surround(Probe[] probes)
    {
        var middle = probes.Aggregate(Complex.Zero, (sum, probe) => sum + probe.Position.AsComplex) / probes.Length;
        var pull = probes.Aggregate(Complex.Zero, (sum, probe) => sum + Complex.FromPolarCoordinates(1, probe.BearingFrom(middle)));
        double[] distances = Array.ConvertAll(probes, probe => (probe.Position.AsComplex - middle).Magnitude);
        return pull.Magnitude < Balanced * probes.Length && distances.Min() >= Round * distances.Max();
    }

    /// <summary>The distance from a point to the nearest probe.</summary>
    public double Clearance(Complex point) =>
        Math.Sqrt(Places.Aggregate(double.PositiveInfinity, (least, probe) => Math.Min(least, Statistic.Square(probe - point))));

    /// <summary>Whether a body may lie at each point.</summary>
    public bool[] Allows(Complex[] points) =>
        scan.Region is { } region ? Array.ConvertAll(points, region.Contains)
        : Ring() is var (middle, radius) ? Array.ConvertAll(points, point => (point - middle).Magnitude < Inside * radius)
        : Line() is var (origin, facing, _) ? Array.ConvertAll(points, point => ((point - origin) / facing).Real > 0)
        : Array.ConvertAll(points, _ => true);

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

    /// <summary>
    /// If all antennas stand on one straight line: its middle, the way it faces and its length. Its two sides give the same data, so
    /// it is taken to face the origin, or else towards greater y or x.
    /// </summary>
    public (Complex Middle, Complex Facing, double Length)? Line()
    {
        const double Straight = 1e-3;
        if (Places.Length < scan.Frequencies[0].ProbeCount || Region.Around(Places) is not { HalfWidth: > 0 } box)
        {
            return null;
        }

        var half = Places.MaxBy(probe => (probe - box.Centre).Magnitude) - box.Centre;
        var normal = Complex.ImaginaryOne * half / half.Magnitude;
        double ahead = new[] { -box.Centre / half.Magnitude, Complex.ImaginaryOne, 1 }
            .Select(way => (way / normal).Real)
            .First(part => Math.Abs(part) > Straight);
        return Places.All(probe => Math.Abs(((probe - box.Centre) / half).Imaginary) < Straight)
            ? (box.Centre, Math.Sign(ahead) * normal, 2 * half.Magnitude)
            : null;
    }

    /// <summary>If the antennas enclose a circle: that.</summary>
    public (Complex Middle, double Radius)? Ring()
    {
        var probes = Places;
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
}
