namespace Echoform;

/// <summary>A point of the plane, in the user's unit of length.</summary>
public readonly record struct Point(double X, double Y)
{
    /// <summary>The geometry works on x + iy.</summary>
    internal Complex AsComplex => new(X, Y);

    internal static Point From(Complex z) => new(z.Real, z.Imaginary);
}
