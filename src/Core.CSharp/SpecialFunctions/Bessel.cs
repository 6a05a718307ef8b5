using Reference = MathNet.Numerics.SpecialFunctions;

namespace Echoform;

/// <summary>Bessel and Hankel functions of the first kind, one argument at a time. Inner loops use <see cref="CylinderTable"/>.</summary>
internal static class Bessel
{
    public const double EulerGamma = 0.57721566490153286061;

    public static (Complex Order0, Complex Order1) Hankel(Complex z) => (Reference.HankelH1(0, z), Reference.HankelH1(1, z));

    public static (Complex Order0, Complex Order1) Regular(Complex z) => (Reference.BesselJ(0, z), Reference.BesselJ(1, z));

    /// <summary>H₁(z) + 2i/(πz). Near 0 the subtraction would lose every digit, so there it is summed as a series.</summary>
    public static Complex HankelWithoutPole(Complex z, Complex hankel1)
    {
        if (z.Magnitude > 0.5)
        {
            return hankel1 + 2 * Complex.ImaginaryOne / (Math.PI * z);
        }

        // Σ (−1)ᵐ (z/2)²ᵐ⁺¹ / (m! (m+1)!) × [1 + (i/π)(2 log(z/2) − ψ(m+1) − ψ(m+2))]
        Complex term = z / 2,
            logarithm = 2 * Complex.Log(z / 2),
            sum = 0;
        double digammas = 1 - 2 * EulerGamma;
        for (int m = 0; m < 9; m++)
        {
            sum += term * (1 + Complex.ImaginaryOne / Math.PI * (logarithm - digammas));
            term *= -z * z / (4.0 * (m + 1) * (m + 2));
            digammas += 1.0 / (m + 1) + 1.0 / (m + 2);
        }

        return sum;
    }

    /// <summary>J₀(x), J₁(x), … by Miller's downward recurrence, normalised by J₀ + 2J₂ + 2J₄ + … = 1.</summary>
    public static void RegularOrders(double x, Span<double> values)
    {
        values.Clear();
        if (x < 1e-30)
        {
            values[0] = 1;
            return;
        }

        // Start where Jₙ has fallen far enough below the last wanted order for the arbitrary start to be forgotten.
        int start = (int)(Math.Max(values.Length, x + 8 * Math.Cbrt(x)) + 4 * Math.Cbrt(x)) + 12;
        double above = 0,
            current = 1e-100,
            sum = 0,
            twoOverX = 2 / x;
        for (int order = start; order > 0; order--)
        {
            sum += order % 2 == 0 ? 2 * current : 0;
            if (order < values.Length)
            {
                values[order] = current;
            }

            (above, current) = (current, order * twoOverX * current - above);
            if (Math.Abs(current) > 1e100)
            {
                (above, current, sum) = (above * 1e-200, current * 1e-200, sum * 1e-200);
                Scale(values, 1e-200);
            }
        }

        values[0] = current;
        Scale(values, 1 / (sum + current));
    }

    /// <summary>H₀(x), H₁(x), … by the upward recurrence, which is stable for Hankel functions.</summary>
    public static void HankelOrders(double x, Span<Complex> values)
    {
        (values[0], values[1]) = Hankel(x);
        for (int order = 1; order + 1 < values.Length; order++)
        {
            values[order + 1] = 2 * order / x * values[order] - values[order - 1];
        }
    }

    private static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }
}
