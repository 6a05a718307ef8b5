namespace Echoform.Numerics;

/// <summary>Derivatives by differences of fourth order: central ones, or one-sided where those would cross a bound.</summary>
internal static class FiniteDifferences
{
    /// <summary>As a share of the natural step. Rounding leaves 1e-12, and a resonance a hundredth as wide leaves 1e-8.</summary>
    private const double StepForFormulas = 1e-4;

    /// <summary>12h f′ = Σ weight × (f(to × h) − f(from × h)). A constant so gives exactly 0.</summary>
    private static readonly (int Weight, int To, int From)[] Central = [(8, 1, -1), (-1, 2, -2)],
        OneSided = [(48, 1, 0), (-36, 2, 0), (16, 3, 0), (-3, 4, 0)];

    public static Complex[] Derivative(Func<double, Complex[]> function, double value, ParameterRange range, double share = StepForFormulas)
    {
        double step = Math.Min(share * range.Rate(value), (range.Upper - range.Lower) / 8);
        var (stencil, direction) =
            value - 2 * step < range.Lower ? (OneSided, 1)
            : value + 2 * step > range.Upper ? (OneSided, -1)
            : (Central, 1);
        step *= direction;
        Complex[]? centre = null,
            sum = null;
        foreach (var (weight, to, from) in stencil)
        {
            Complex[] after = function(value + to * step),
                before = from == 0 ? centre ??= function(value) : function(value + from * step);
            sum ??= new Complex[after.Length];
            for (int index = 0; index < sum.Length; index++)
            {
                sum[index] += weight / (12 * step) * (after[index] - before[index]);
            }
        }

        return sum!;
    }

    /// <summary>The derivative for one of several values.</summary>
    public static Complex[] Partial(Func<double[], Complex[]> function, double[] values, int index, ParameterRange range) =>
        Derivative(value => function([.. values[..index], value, .. values[(index + 1)..]]), values[index], range);
}
