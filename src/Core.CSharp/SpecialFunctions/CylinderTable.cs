using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Echoform;

/// <summary>
/// Orders 0 and 1 of a cylinder function of kr, for one real or complex k, as piecewise Taylor polynomials in x = |k|r.
/// Intervals are ½ wide above x = 4 and shrink with x below it, eight to an octave, to follow the singularity at 0.
/// </summary>
internal sealed class CylinderTable
{
    /// <summary>An interval reaches at most 1/17 of the way to the singularity, and 17⁻¹² ≈ 2e-15.</summary>
    private const int Terms = 12;
    private const int Octaves = 14;
    private const int GradedIntervals = 8 * Octaves;
    private const double UniformStart = 4;
    private const double Smallest = UniformStart / (1 << Octaves);

    /// <summary>Each term holds the real and imaginary part of both orders, so one vector operation serves all four.</summary>
    private const int IntervalLength = 4 * Terms;

    /// <summary>Beyond Im kr = 100 a Hankel function is below 1e-43, and is taken as zero.</summary>
    private const double Extinction = 100;

    /// <summary>Every real k shares one polynomial table for each function, which grows on demand.</summary>
    private static double[] realHankel = [],
        realRegular = [];

    private readonly Func<Complex, (Complex, Complex)> function;
    private readonly Complex wavenumber;
    private readonly double[] coefficients;
    private readonly double vanishesAbove;

    private CylinderTable(
        Func<Complex, (Complex, Complex)> function,
        Complex wavenumber,
        double reach,
        double vanishesAbove,
        ref double[] shared
    )
    {
        (this.function, this.wavenumber, this.vanishesAbove) = (function, wavenumber, vanishesAbove);
        // The cap keeps a far receiver from filling memory; beyond the table the function is called directly.
        double largest = Math.Clamp(Math.Min(wavenumber.Magnitude * reach, vanishesAbove), UniformStart, 2e4);
        int intervals = GradedIntervals + (int)(2 * (largest - UniformStart)) + 1;
        if (wavenumber.Imaginary != 0)
        {
            coefficients = Build(intervals);
            return;
        }

        coefficients = Volatile.Read(ref shared);
        if (coefficients.Length < intervals * IntervalLength)
        {
            Volatile.Write(ref shared, coefficients = Build(2 * intervals));
        }
    }

    /// <summary>H₀(kr) and H₁(kr), fast for r up to the reach.</summary>
    public static CylinderTable Hankel(Complex wavenumber, double reach)
    {
        double vanishesAbove = wavenumber.Imaginary > 0 ? Extinction * wavenumber.Magnitude / wavenumber.Imaginary : double.MaxValue;
        return new(Bessel.Hankel, wavenumber, reach, vanishesAbove, ref realHankel);
    }

    /// <summary>J₀(kr) and J₁(kr), fast for r up to the reach.</summary>
    public static CylinderTable Regular(Complex wavenumber, double reach) =>
        new(Bessel.Regular, wavenumber, reach, double.MaxValue, ref realRegular);

    public void Evaluate(ReadOnlySpan<double> distances, ComplexSpan order0, ComplexSpan order1, VectorWidth? width = null)
    {
        switch (width ?? Processor.Widest)
        {
            case VectorWidth.Bits512:
                Evaluate<Lanes512, Vector512<double>>(distances, order0, order1);
                break;
            case VectorWidth.Bits256:
                Evaluate<Lanes256, Vector256<double>>(distances, order0, order1);
                break;
            default:
                Evaluate<Lanes128, Vector128<double>>(distances, order0, order1);
                break;
        }
    }

    /// <summary>The sign, exponent and first three mantissa bits of x number the graded intervals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long GradedKey(double x) => BitConverter.DoubleToInt64Bits(x) >> 49;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Centre(long interval) =>
        interval >= GradedIntervals
            ? UniformStart + 0.5 * (interval - GradedIntervals) + 0.25
            : BitConverter.Int64BitsToDouble(((interval + GradedKey(Smallest)) << 49) | (1L << 48));

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Evaluate<TLanes, TVector>(ReadOnlySpan<double> distances, ComplexSpan order0, ComplexSpan order1)
        where TLanes : struct, ILanes<TVector, double>
    {
        double modulus = wavenumber.Magnitude;
        double end = Math.Min(vanishesAbove, Centre(coefficients.Length / IntervalLength - 1) + 0.25);
        double* sums = stackalloc double[8];
        fixed (double* table = coefficients)
        {
            for (int index = 0; index < distances.Length; index++)
            {
                double x = modulus * distances[index];
                if (!(x >= Smallest && x < end))
                {
                    (order0[index], order1[index]) = x >= vanishesAbove ? default : function(wavenumber * distances[index]);
                    continue;
                }

                long interval =
                    x >= UniformStart
                        ? GradedIntervals + double.ConvertToIntegerNative<long>(2 * (x - UniformStart))
                        : GradedKey(x) - GradedKey(Smallest);
                double offset = x - Centre(interval);

                // Horner's rule in offset², on the even and the odd terms at once: eight lanes in all.
                var square = TLanes.Broadcast(offset * offset);
                for (int lane = 0; lane < 8; lane += TLanes.Count)
                {
                    double* terms = table + interval * IntervalLength + lane;
                    var sum = TLanes.MultiplyAdd(TLanes.Load(terms + 40), square, TLanes.Load(terms + 32));
                    sum = TLanes.MultiplyAdd(sum, square, TLanes.Load(terms + 24));
                    sum = TLanes.MultiplyAdd(sum, square, TLanes.Load(terms + 16));
                    sum = TLanes.MultiplyAdd(sum, square, TLanes.Load(terms + 8));
                    TLanes.Store(TLanes.MultiplyAdd(sum, square, TLanes.Load(terms)), sums + lane);
                }

                order0.Real[index] = sums[0] + offset * sums[4];
                order0.Imaginary[index] = sums[1] + offset * sums[5];
                order1.Real[index] = sums[2] + offset * sums[6];
                order1.Imaginary[index] = sums[3] + offset * sums[7];
            }
        }
    }

    /// <summary>Taylor coefficients from the values at each centre and the equations C₀′ = −C₁ and (zC₁)′ = zC₀.</summary>
    private double[] Build(int intervals)
    {
        var table = new double[intervals * IntervalLength];
        var direction = wavenumber / wavenumber.Magnitude;
        Workers.Split(intervals, 3e3 * intervals, (start, end) =>
        {
            for (int interval = start; interval < end; interval++)
            {
                double centre = Centre(interval);
                var (order0, order1) = function(direction * centre);
                Complex previous = 0;
                for (int term = 0, index = interval * IntervalLength; term < Terms; term++, index += 4)
                {
                    (table[index], table[index + 1]) = (order0.Real, order0.Imaginary);
                    (table[index + 2], table[index + 3]) = (order1.Real, order1.Imaginary);
                    double share = 1.0 / (term + 1);
                    var next = 1 / centre * (share * direction * (centre * order0 + previous) - order1);
                    (previous, order0, order1) = (order0, -share * direction * order1, next);
                }
            }
        });
        return table;
    }
}
