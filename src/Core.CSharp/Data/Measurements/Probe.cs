namespace Echoform;

/// <summary>A source or a receiver: either a point, or a direction at infinity.</summary>
public readonly record struct Probe
{
    private Probe(bool isDirection, double angle, Point position) => (IsDirection, Angle, Position) = (isDirection, angle, position);

    /// <summary>Whether this is a direction, with an <see cref="Angle"/>, or a point, with a <see cref="Position"/>.</summary>
    public bool IsDirection { get; }

    /// <summary>The direction in radians, counter-clockwise from the x axis.</summary>
    public double Angle { get; }

    /// <summary>Where a point probe is.</summary>
    public Point Position { get; }

    /// <summary>As a source, the plane wave exp(ik(x cos a + y sin a)). As a receiver, the far-field pattern at that angle.</summary>
    public static Probe Direction(double angle) => new(true, angle + 0.0, default);

    /// <summary>As a source, the line source (i/4)H₀(k|x − y|). As a receiver, the scattered field at that point.</summary>
    public static Probe At(double x, double y) => new(false, 0, new Point(x + 0.0, y + 0.0));

    internal static Probe AtPlace(Complex place) => At(place.Real, place.Imaginary);

    /// <summary>An antenna turned and stretched about a point by a complex factor. A direction stays.</summary>
    internal Probe MovedAbout(Complex centre, Complex factor) =>
        IsDirection ? this : AtPlace(centre + factor * (Position.AsComplex - centre));

    internal bool IsFinite => double.IsFinite(Angle) && Position.AsComplex.Magnitude < 1e100;

    /// <summary>The angle in [0, 2π) under which the probe is seen from a point.</summary>
    internal double BearingFrom(Complex centre)
    {
        double angle = IsDirection ? Math.IEEERemainder(Angle, 2 * Math.PI) : (Position.AsComplex - centre).Phase;

        // A probe on the x axis must not jump to the other end of the order over a rounding error.
        return angle < -1e-6 ? angle + 2 * Math.PI : angle;
    }

    /// <inheritdoc/>
    public override string ToString() =>
        IsDirection ? FormattableString.Invariant($"angle {Angle:G6}") : FormattableString.Invariant($"({Position.X:G6}, {Position.Y:G6})");
}
