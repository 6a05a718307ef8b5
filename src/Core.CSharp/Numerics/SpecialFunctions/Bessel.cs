using Reference = MathNet.Numerics.SpecialFunctions;

namespace Echoform.Numerics;

/// <summary>Bessel and Hankel functions of the first kind, one argument at a time. Inner loops use <see cref="CylinderTable"/>.</summary>
internal static class Bessel
{
    public const double EulerGamma = 0.57721566490153286061;

    public static (Complex Order0, Complex Order1) Hankel(Complex z) =>
        Statistic.Square(z) is > 0 and < 2.25 ? Series(z, withSecondKind: true)
        : z.Real > 0 && Statistic.Square(z) is > 400 and < 1e14 ? Asymptotic(z)
        : (Reference.HankelH1(0, z), Reference.HankelH1(1, z));

    /// <summary>For Re z ≥ 0, and several times as fast. The two series meet at |z| = 12, where each has lost six digits.</summary>
    public static (Complex Order0, Complex Order1) HankelToTenDigits(Complex z) =>
        Statistic.Square(z) < 144 ? Series(z, withSecondKind: true) : Asymptotic(z);

    public static (Complex Order0, Complex Order1) Regular(Complex z) =>
        Statistic.Square(z) < 16 ? Series(z, withSecondKind: false) : (Reference.BesselJ(0, z), Reference.BesselJ(1, z));

    /// <summary>H₁(z) + 2i/(πz). Near 0 the subtraction would lose every digit, so there it is summed as a series.</summary>
    public static Complex HankelWithoutPole(Complex z, Complex hankel1) =>
        z.Magnitude > 0.5 ? hankel1 + Pole(z) : Series(z, withSecondKind: true, withPole: false).Order1;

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
    public static void HankelOrders(Complex x, Span<Complex> values)
    {
        // All real arguments share one table, which is far faster than the general routine.
        (values[0], values[1]) = x is { Imaginary: 0, Real: > 0 and < 20 } ? CylinderTable.Hankel(1, x.Real).At(x.Real) : Hankel(x);
        var twoOverX = 2 / x;
        for (int order = 1; order + 1 < values.Length; order++)
        {
            values[order + 1] = order * twoOverX * values[order] - values[order - 1];
        }
    }

    private static Complex Pole(Complex z) => 2 * Complex.ImaginaryOne / (Math.PI * z);

    /// <summary>
    /// Near 0, with tₘ = (−z²/4)ᵐ/m!²: J₀ = Σ tₘ and J₁ = (z/2) Σ tₘ/(m + 1). For Hₙ each term takes the factor
    /// 1 + (i/π)(2 log(z/2) − ψ(m + 1) − ψ(m + n + 1)), and H₁ has its pole. This is ten times as fast as the general routine.
    /// </summary>
    private static (Complex Order0, Complex Order1) Series(Complex z, bool withSecondKind, bool withPole = true)
    {
        Complex term = 1,
            ratio = -0.25 * z * z,
            sum0 = 0,
            sum1 = 0,
            weighted0 = 0,
            weighted1 = 0;
        double digamma = -EulerGamma;
        for (int m = 1; Statistic.Square(term) > 1e-36; m++)
        {
            double inverse = 1.0 / m;
            (sum0, sum1, weighted0, weighted1) = (
                sum0 + term,
                sum1 + inverse * term,
                weighted0 + 2 * digamma * term,
                weighted1 + (2 * digamma + inverse) * inverse * term
            );
            (term, digamma) = (inverse * inverse * ratio * term, digamma + inverse);
        }

        if (!withSecondKind)
        {
            return (sum0, 0.5 * z * sum1);
        }

        Complex turn = new(0, 1 / Math.PI),
            factor = 1 + 2 * turn * Complex.Log(0.5 * z);
        return (factor * sum0 - turn * weighted0, 0.5 * z * (factor * sum1 - turn * weighted1) - (withPole ? Pole(z) : 0));
    }

    /// <summary>
    /// Hₙ ≈ √(2/πz) exp(i(z − nπ/2 − π/4)) Σ tₘ, with tₘ = tₘ₋₁ i(4n² − (2m − 1)²)/(8mz). Its least term is about exp(−2|z|).
    /// </summary>
    private static (Complex Order0, Complex Order1) Asymptotic(Complex z)
    {
        Complex term0 = 1,
            term1 = 1,
            sum0 = 1,
            sum1 = 1,
            ratio = Complex.ImaginaryOne / (8 * z);
        for (int m = 1; Statistic.Square(term1) > 1e-33 && m * m < 4 * Statistic.Square(z); m++)
        {
            double odd = (2.0 * m - 1) * (2 * m - 1);
            (term0, term1) = (-odd / m * ratio * term0, (4 - odd) / m * ratio * term1);
            (sum0, sum1) = (sum0 + term0, sum1 + term1);
        }

        var wave = new Complex(1, -1) * Complex.Exp(new(-z.Imaginary, z.Real)) / Complex.Sqrt(Math.PI * z);
        return (wave * sum0, -Complex.ImaginaryOne * wave * sum1);
    }

    private static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }
}
