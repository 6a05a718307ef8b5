namespace Echoform;

/// <summary>A refractive index k₁/k, with its standard errors.</summary>
public sealed class RefractiveIndex
{
    private readonly double[,] covariance;

    internal RefractiveIndex(Complex value, Func<int, int, double> covariance) =>
        (Value, this.covariance) = (
            value,
            new[,]
            {
                { covariance(0, 0), covariance(0, 1) },
                { covariance(1, 0), covariance(1, 1) },
            }
        );

    /// <summary>Its square is the relative permittivity, and one over its real part the ratio of the phase speeds.</summary>
    public Complex Value { get; }

    /// <summary>The standard error of the real part.</summary>
    public double RealError => ErrorOf(index => index.Real);

    /// <summary>That of the imaginary part.</summary>
    public double ImaginaryError => ErrorOf(index => index.Imaginary);

    /// <summary>The standard error of a smooth function of it.</summary>
    internal double ErrorOf(Func<Complex, double> quantity)
    {
        double step = 1e-6 * Value.Magnitude,
            real = (quantity(Value + step) - quantity(Value)) / step,
            imaginary = (quantity(Value + new Complex(0, step)) - quantity(Value)) / step;
        return Math.Sqrt(
            Math.Max(0, real * real * covariance[0, 0] + 2 * real * imaginary * covariance[0, 1] + imaginary * imaginary * covariance[1, 1])
        );
    }
}
