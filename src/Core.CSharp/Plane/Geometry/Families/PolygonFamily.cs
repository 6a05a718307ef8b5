namespace Echoform.Plane;

/// <summary>Each corner's x and y, counter-clockwise.</summary>
internal sealed class PolygonFamily() : Family("polygon")
{
    internal override bool HasCorners => true;

    public static Primitive Through(Complex[] corners) => new(Polygon, Parts(corners));

    internal override Complex[] Controls(double[] parameters) => [.. parameters.Chunk(2).Select(pair => Pair(pair, 0))];

    internal override string ParameterName(int index) => $"{(index % 2 == 0 ? 'x' : 'y')}{index / 2 + 1}";

    internal override double[] Mapped(double[] parameters, Complex factor, Complex shift) =>
        Parts([.. Controls(parameters).Select(corner => factor * corner + shift)]);

    internal override IEnumerable<(string Name, double Value)> Dimensions(double[] parameters)
    {
        var sides = new Sides(Controls(parameters));
        foreach (int corner in sides.Indices)
        {
            yield return ($"x{corner + 1}", sides.Corners[corner].Real);
            yield return ($"y{corner + 1}", sides.Corners[corner].Imaginary);
            yield return ($"angle{corner + 1}", 180 - double.RadiansToDegrees(sides.Turn(corner)));
            yield return ($"side{corner + 1}", sides.Along(corner).Magnitude);
        }
    }

    internal override IEnumerable<double[]> Near(Curve wall) => Straightening.Of(wall).Select(corners => Parts(corners));
}
