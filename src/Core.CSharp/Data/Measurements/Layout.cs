namespace Echoform;

/// <summary>Which receivers hear a plane wave.</summary>
public enum Aperture
{
    /// <summary>All of them.</summary>
    Full,

    /// <summary>Those in a cone about the direction that the wave came from.</summary>
    Backscatter,

    /// <summary>Those in a cone about the direction that the wave travels in.</summary>
    Forward,
}

/// <summary>Plane waves from all sides and a ring of receivers. The defaults are the paper's.</summary>
public sealed record Layout
{
    /// <summary>The number of plane waves. Null means ⌊10k⌋, and at least one.</summary>
    public int? Directions { get; init; }

    /// <summary>The number of receivers. Null means ⌊10k⌋, and at least one.</summary>
    public int? Receivers { get; init; }

    /// <summary>The radius of the receivers' ring about the origin. Infinity measures the far-field pattern.</summary>
    public double Radius { get; init; } = 10;

    /// <summary>Which receivers hear each wave.</summary>
    public Aperture Aperture { get; init; } = Aperture.Full;

    /// <summary>The whole opening of a limited aperture, in radians.</summary>
    public double ApertureAngle { get; init; } = Math.PI / 4;

    /// <summary>The layout's measurements at these wavenumbers, with zero values, for the simulator to fill in.</summary>
    public MeasurementSet At(IEnumerable<double> wavenumbers)
    {
        Validate();
        double[] sorted = [.. wavenumbers.Distinct().Order()];
        Array.ForEach(sorted, wavenumber => InvalidInputException.RequirePositive(wavenumber, "k"));
        double share = Aperture == Aperture.Full ? 1 : ApertureAngle / (2 * Math.PI);
        Limits.RequireMeasurements(sorted.Sum(k => share * CountAt(k, Directions) * CountAt(k, Receivers)), "The layout");
        return new MeasurementSet(Array.ConvertAll(sorted, AtOne));
    }

    internal void Validate()
    {
        InvalidInputException.Require(Directions is null or > 0, "The number of directions", Directions ?? 0, "at least 1");
        InvalidInputException.Require(Receivers is null or > 0, "The number of receivers", Receivers ?? 0, "at least 1");
        InvalidInputException.Require(Radius > 0, "The receivers' radius", Radius, "above 0");
        InvalidInputException.Require(
            ApertureAngle is > 0 and <= 2 * Math.PI + 1e-6,
            "The aperture angle",
            ApertureAngle,
            "in radians, above 0 and at most 2π"
        );
    }

    private static double CountAt(double wavenumber, int? given) => given ?? Math.Max(1, Math.Floor(10 * wavenumber + 1e-9));

    private FrequencyData AtOne(double wavenumber)
    {
        double directionCount = CountAt(wavenumber, Directions),
            receiverCount = CountAt(wavenumber, Receivers);
        InvalidInputException.Require(
            directionCount * receiverCount <= Limits.Pairs,
            "Directions × receivers",
            directionCount * receiverCount,
            $"at most {Limits.Pairs:0e0}"
        );
        double[] directions = Fourier.Grid((int)directionCount),
            bearings = Fourier.Grid((int)receiverCount);
        double axis = Aperture == Aperture.Backscatter ? Math.PI : 0;
        List<int> sourceOf = [],
            receiverOf = [];
        for (int source = 0; source < directions.Length; source++)
        {
            for (int receiver = 0; receiver < bearings.Length; receiver++)
            {
                if (
                    Aperture == Aperture.Full
                    || Math.Abs(Math.IEEERemainder(bearings[receiver] - directions[source] - axis, 2 * Math.PI)) <= ApertureAngle / 2 + 1e-9
                )
                {
                    sourceOf.Add(source);
                    receiverOf.Add(receiver);
                }
            }
        }

        if (sourceOf.Count == 0)
        {
            throw new InvalidInputException($"At k = {wavenumber:G6} no receiver lies in the aperture. Widen it, or use more receivers.");
        }

        Probe Receiver(double angle) =>
            double.IsFinite(Radius) ? Probe.At(Radius * Math.Cos(angle), Radius * Math.Sin(angle)) : Probe.Direction(angle);
        return FrequencyData.Create(
            wavenumber,
            [.. directions.Select(Probe.Direction)],
            [.. bearings.Select(Receiver)],
            [.. sourceOf],
            [.. receiverOf],
            new Complex[sourceOf.Count]
        );
    }
}
