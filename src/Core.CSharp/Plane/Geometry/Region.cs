namespace Echoform;

/// <summary>A rectangle in which to look, in the data's unit of length.</summary>
public sealed class Region(double xMin, double xMax, double yMin, double yMax)
{
    /// <summary>The corner with the least coordinates.</summary>
    public Point Low { get; } = new(xMin, yMin);

    /// <summary>The corner with the greatest.</summary>
    public Point High { get; } = new(xMax, yMax);

    internal Complex Centre => (Low.AsComplex + High.AsComplex) / 2;

    /// <summary>Half of the longer side.</summary>
    internal double HalfWidth => Math.Max(High.X - Low.X, High.Y - Low.Y) / 2;

    /// <summary>The form in which the tool takes a region.</summary>
    public override string ToString() => FormattableString.Invariant($"{Low.X}:{High.X},{Low.Y}:{High.Y}");

    internal Complex[] Corners => [Low.AsComplex, High.AsComplex];

    /// <summary>The least rectangle that holds some points with a margin around each.</summary>
    internal static Region Around(Complex[] points, double margin = 0) =>
        new(
            points.Min(point => point.Real) - margin,
            points.Max(point => point.Real) + margin,
            points.Min(point => point.Imaginary) - margin,
            points.Max(point => point.Imaginary) + margin
        );

    internal bool Contains(Complex point) =>
        point.Real >= Low.X && point.Real <= High.X && point.Imaginary >= Low.Y && point.Imaginary <= High.Y;

    internal void Validate() =>
        InvalidInputException.Require(
            Low.X < High.X && Low.Y < High.Y && double.IsFinite(HalfWidth),
            "The region",
            this,
            "finite, with each least coordinate below the greatest"
        );
}
