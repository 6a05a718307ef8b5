namespace Echoform.Plane;

/// <summary>The centre and the radius.</summary>
internal sealed class DiskFamily() : Family("disk")
{
    internal override Complex[] Controls(double[] parameters) => [0, Pair(parameters, 0), Math.Max(0, parameters[2])];

    internal override string ParameterName(int index) => new[] { "centreX", "centreY", "radius" }[index];

    internal override double[] Mapped(double[] parameters, Complex factor, Complex shift) =>
        [.. Parts(factor * Pair(parameters, 0) + shift), factor.Magnitude * parameters[2]];

    internal override IEnumerable<(string Name, double Value)> Dimensions(double[] parameters) =>
        [("centreX", parameters[0]), ("centreY", parameters[1]), ("diameter", 2 * parameters[2])];

    internal override IEnumerable<double[]> Near(Curve wall) =>
        [
            [.. Parts(Moments.Of(wall).Centroid), Math.Sqrt(wall.Area / Math.PI)],
        ];
}
