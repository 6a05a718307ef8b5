namespace Echoform.Plane;

/// <summary>The centre, the vector from it to the middle of one side, and half of that side's length.</summary>
internal sealed class RectangleFamily() : Family("rectangle")
{
    internal override bool HasCorners => true;

    internal override Complex[] Controls(double[] parameters)
    {
        Complex centre = Pair(parameters, 0),
            along = Pair(parameters, 2),
            across = new Complex(0, parameters[4] / along.Magnitude) * along;
        return [centre + along - across, centre + along + across, centre - along + across, centre - along - across];
    }

    internal override string ParameterName(int index) => new[] { "centreX", "centreY", "halfX", "halfY", "halfWidth" }[index];

    internal override double[] Mapped(double[] parameters, Complex factor, Complex shift) =>
        [.. Parts(factor * Pair(parameters, 0) + shift, factor * Pair(parameters, 2)), factor.Magnitude * parameters[4]];

    internal override IEnumerable<(string Name, double Value)> Dimensions(double[] parameters) =>
        [
            ("centreX", parameters[0]),
            ("centreY", parameters[1]),
            ("length", 2 * Math.Max(Pair(parameters, 2).Magnitude, parameters[4])),
            ("width", 2 * Math.Min(Pair(parameters, 2).Magnitude, parameters[4])),
            ("angle", Bearing(Pair(parameters, 2).Phase + (Pair(parameters, 2).Magnitude < parameters[4] ? Math.PI / 2 : 0))),
        ];

    /// <summary>A square has no principal axes, so the angle is that about which the tangents gather, from ∮ τ⁴ ds.</summary>
    internal override IEnumerable<double[]> Near(Curve wall)
    {
        var (nodes, moments) = (wall.Fine, Moments.Of(wall));
        double angle = nodes.Weights.Select((weight, node) => weight * Complex.Pow(nodes.Normal(node), 4)).Aggregate(Complex.Add).Phase / 4;
        double Half(double direction) => Math.Sqrt(3) * moments.Deviation(direction);
        return
        [
            [.. Parts(moments.Centroid, Complex.FromPolarCoordinates(Half(angle), angle)), Half(angle + Math.PI / 2)],
        ];
    }
}
