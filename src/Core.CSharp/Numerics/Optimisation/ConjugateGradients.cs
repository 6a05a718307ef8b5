using System.Runtime.InteropServices;

namespace Echoform.Numerics;

/// <summary>Solves Mx = y for a matrix that is only applied. It need only be linear over the reals, and positive in Re(xᴴy).</summary>
internal static class ConjugateGradients
{
    /// <param name="apply">Multiplies by M.</param>
    /// <param name="precondition">Multiplies by about M⁻¹.</param>
    /// <param name="target">y.</param>
    /// <param name="steps">The most steps.</param>
    /// <param name="tolerance">The share of the first residual at which to stop.</param>
    public static Complex[] Solve(
        Func<Complex[], Complex[]> apply,
        Func<Complex[], Complex[]> precondition,
        Complex[] target,
        int steps,
        double tolerance
    )
    {
        var (solution, residual, direction) = (new Complex[target.Length], target, precondition(target));
        double size = Dot(residual, direction),
            enough = tolerance * tolerance * size;
        for (int step = 0; step < steps && size > enough; step++)
        {
            var image = apply(direction);
            double length = size / Dot(direction, image);
            if (!(length is > 0 and < double.PositiveInfinity))
            {
                break;
            }

            (solution, residual) = (Plus(solution, length, direction), Plus(residual, -length, image));
            var (next, before) = (precondition(residual), size);
            size = Dot(residual, next);
            direction = Plus(next, size / before, direction);
        }

        return solution;
    }

    public static double Dot(Complex[] left, Complex[] right) =>
        RealMatrix.Dot(MemoryMarshal.Cast<Complex, double>(left.AsSpan()), MemoryMarshal.Cast<Complex, double>(right.AsSpan()));

    public static Complex[] Plus(Complex[] values, double factor, Complex[] others)
    {
        var sum = new Complex[values.Length];
        for (int index = 0; index < sum.Length; index++)
        {
            sum[index] = values[index] + factor * others[index];
        }

        return sum;
    }
}
