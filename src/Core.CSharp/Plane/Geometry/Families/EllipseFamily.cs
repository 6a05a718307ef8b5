namespace Echoform.Plane;

/// <summary>z = c + a exp(it) + b exp(−it), with a real. Unlike axes and an angle, these stay independent at the circle.</summary>
internal sealed class EllipseFamily() : Family("ellipse")
{
    internal override Complex[] Controls(double[] parameters) => [Pair(parameters, 3), Pair(parameters, 0), Math.Max(0, parameters[2])];

    internal override string ParameterName(int index) => new[] { "centreX", "centreY", "radius", "stretchCos", "stretchSin" }[index];

    internal override double[] Mapped(double[] parameters, Complex factor, Complex shift) =>
        [
            .. Parts(factor * Pair(parameters, 0) + shift),
            factor.Magnitude * parameters[2],
            .. Parts(factor * factor / factor.Magnitude * Pair(parameters, 3)),
        ];

    internal override IEnumerable<(string Name, double Value)> Dimensions(double[] parameters) =>
        [
            ("centreX", parameters[0]),
            ("centreY", parameters[1]),
            ("majorAxis", 2 * (parameters[2] + Pair(parameters, 3).Magnitude)),
            ("minorAxis", 2 * (parameters[2] - Pair(parameters, 3).Magnitude)),
            ("angle", Bearing(Pair(parameters, 3).Phase / 2)),
        ];

    /// <summary>An ellipse's half-axes are twice the standard deviations of its area.</summary>
    internal override IEnumerable<double[]> Near(Curve wall)
    {
        var (centroid, angle, along, across) = Moments.Of(wall);
        return
        [
            [.. Parts(centroid), along + across, .. Parts(Complex.FromPolarCoordinates(along - across, 2 * angle))],
        ];
    }
}
