using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Echoform.Numerics;

/// <summary>
/// Orders 0 and 1 of a cylinder function of kr, for one real or complex k, as piecewise Taylor polynomials in x = |k|r.
/// Intervals are ½ wide above x = 4 and shrink with x below it, eight to an octave, to follow the singularity at 0.
/// </summary>
internal sealed class CylinderTable
{
    /// <summary>An interval reaches at most 1/17 of the way to the singularity, and 17⁻¹² ≈ 2e-15.</summary>
    private const int Terms = 12;

    /// <summary>The next centre lies twice as far, and takes more terms. Each run of intervals starts from the function itself.</summary>
    private const int StepTerms = 18,
        Run = 12;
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

    /// <summary>The first interval that is filled.</summary>
    private readonly int first;

    /// <summary>+1 if the function grows with r, and −1 if it falls.</summary>
    private readonly int growth;

    private CylinderTable(
        Func<Complex, (Complex, Complex)> function,
        int growth,
        Complex wavenumber,
        double closest,
        double reach,
        double vanishesAbove,
        ref double[] shared
    )
    {
        (this.function, this.growth, this.wavenumber, this.vanishesAbove) = (function, growth, wavenumber, vanishesAbove);
        // The cap keeps a far receiver from filling memory; beyond the table the function is called directly.
        double largest = Math.Clamp(Math.Min(wavenumber.Magnitude * reach, vanishesAbove), UniformStart, 2e4);
        int intervals = GradedIntervals + (int)(2 * (largest - UniformStart)) + 1;
        if (wavenumber.Imaginary != 0)
        {
            first = (int)IntervalOf(Math.Clamp(wavenumber.Magnitude * closest, Smallest, UniformStart));
            coefficients = Build(intervals);
            return;
        }

        coefficients = Volatile.Read(ref shared);
        if (coefficients.Length < intervals * IntervalLength)
        {
            Volatile.Write(ref shared, coefficients = Build(2 * intervals));
        }
    }

    /// <summary>H₀(kr) and H₁(kr), fast for r from the closest to the reach.</summary>
    public static CylinderTable Hankel(Complex wavenumber, double reach, double closest = 0)
    {
        double vanishesAbove = wavenumber.Imaginary > 0 ? Extinction * wavenumber.Magnitude / wavenumber.Imaginary : double.MaxValue;
        return new(Bessel.Hankel, growth: -1, wavenumber, closest, reach, vanishesAbove, ref realHankel);
    }

    /// <summary>J₀(kr) and J₁(kr), fast for r from the closest to the reach.</summary>
    public static CylinderTable Regular(Complex wavenumber, double reach, double closest = 0) =>
        new(Bessel.Regular, growth: 1, wavenumber, closest, reach, double.MaxValue, ref realRegular);

    /// <summary>Both orders at one distance.</summary>
    public (Complex Order0, Complex Order1) At(double distance)
    {
        ComplexSpan values = new(stackalloc double[2], stackalloc double[2]);
        Evaluate([distance], values[..1], values[1..]);
        return (values[0], values[1]);
    }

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
    private static long IntervalOf(double x) =>
        x >= UniformStart
            ? GradedIntervals + double.ConvertToIntegerNative<long>(2 * (x - UniformStart))
            : GradedKey(x) - GradedKey(Smallest);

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
        const int Batch = 64;
        double modulus = wavenumber.Magnitude,
            start = Centre(first);
        double end = Math.Min(vanishesAbove, Centre(first + coefficients.Length / IntervalLength - 1) + 0.25);
        double* room = stackalloc double[9 * Batch + 8];
        double* sums = (double*)(((nint)room + 63) & ~63),
            offsets = sums + 8 * Batch;
        order0 = order0[..distances.Length];
        order1 = order1[..distances.Length];
        var (isWithin, skipped) = (true, first);
        fixed (
            double* table = coefficients,
                radii = distances,
                real0 = order0.Real,
                imaginary0 = order0.Imaginary,
                real1 = order1.Real,
                imaginary1 = order1.Imaginary
        )
        {
            // Short loops with no calls in them let the processor work on many distances at once.
            for (int done = 0; done < distances.Length; done += Batch)
            {
                int count = Math.Min(Batch, distances.Length - done);
                for (nint index = 0; index < count; index++)
                {
                    double x = modulus * radii[done + index];
                    if (!(x >= start && x < end))
                    {
                        isWithin = false;
                        continue;
                    }

                    long interval = IntervalOf(x);
                    double offset = offsets[index] = x - Centre(interval);

                    // Horner's rule in offset², on the even and the odd terms at once: eight lanes in all.
                    var square = TLanes.Broadcast(offset * offset);
                    for (int lane = 0; lane < 8; lane += TLanes.Count)
                    {
                        double* terms = table + (interval - skipped) * IntervalLength + lane;
                        var sum = TLanes.MultiplyAdd(TLanes.Load(terms + 40), square, TLanes.Load(terms + 32));
                        sum = TLanes.MultiplyAdd(sum, square, TLanes.Load(terms + 24));
                        sum = TLanes.MultiplyAdd(sum, square, TLanes.Load(terms + 16));
                        sum = TLanes.MultiplyAdd(sum, square, TLanes.Load(terms + 8));
                        TLanes.Store(TLanes.MultiplyAdd(sum, square, TLanes.Load(terms)), sums + 8 * index + lane);
                    }
                }

                for (nint index = 0; index < count; index++)
                {
                    var values = Vector256.MultiplyAddEstimate(
                        Vector256.Create(offsets[index]),
                        Vector256.Load(sums + 8 * index + 4),
                        Vector256.Load(sums + 8 * index)
                    );
                    (real0[done + index], imaginary0[done + index]) = (values[0], values[1]);
                    (real1[done + index], imaginary1[done + index]) = (values[2], values[3]);
                }
            }
        }

        if (!isWithin)
        {
            EvaluateOutside(distances, order0, order1, start, end);
        }
    }

    private void EvaluateOutside(ReadOnlySpan<double> distances, ComplexSpan order0, ComplexSpan order1, double start, double end)
    {
        double modulus = wavenumber.Magnitude;
        for (int index = 0; index < distances.Length; index++)
        {
            double x = modulus * distances[index];
            if (!(x >= start && x < end))
            {
                (order0[index], order1[index]) = x >= vanishesAbove ? default : function(wavenumber * distances[index]);
            }
        }
    }

    /// <summary>
    /// Taylor coefficients from the values at each centre and the equations C₀′ = −C₁ and (zC₁)′ = zC₀. Within a run of intervals each
    /// series gives the next centre's values, in the direction in which the function grows, so that errors do not.
    /// </summary>
    private double[] Build(int intervals)
    {
        int count = intervals - first;
        var table = GC.AllocateUninitializedArray<double>(count * IntervalLength);
        var direction = wavenumber / wavenumber.Magnitude;
        Workers.Split((count + Run - 1) / Run, 1e3 * count, (start, end) =>
        {
            for (int run = start; run < end; run++)
            {
                int length = Math.Min(Run, count - run * Run),
                    interval = run * Run + (growth > 0 ? 0 : length - 1);
                var values = function(direction * Centre(first + interval));
                for (; length > 0; length--, interval += growth)
                {
                    double centre = Centre(first + interval),
                        step = Centre(first + interval + growth) - centre;
                    values = Expand(values, direction, centre, step, table.AsSpan(interval * IntervalLength, IntervalLength));
                }
            }
        });
        return table;
    }

    /// <summary>Writes one interval's coefficients, and gives the values a step away from its centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Complex, Complex) Expand((Complex, Complex) values, Complex direction, double centre, double step, Span<double> terms)
    {
        var (order0, order1) = values;
        Complex previous = 0,
            sum0 = 0,
            sum1 = 0;
        double power = 1,
            inverse = 1 / centre;
        for (int term = 0, index = 0; term < StepTerms; term++, index += 4, power *= step)
        {
            if (term < Terms)
            {
                (terms[index], terms[index + 1]) = (order0.Real, order0.Imaginary);
                (terms[index + 2], terms[index + 3]) = (order1.Real, order1.Imaginary);
            }

            (sum0, sum1) = (sum0 + Times(power, order0), sum1 + Times(power, order1));
            var turn = Times(1.0 / (term + 1), direction);
            (previous, order0, order1) = (order0, -turn * order1, Times(inverse, turn * (Times(centre, order0) + previous) - order1));
        }

        return (sum0, sum1);
    }

    /// <summary>
    /// The library's own product is a call into precompiled SSE code. From code that uses wide vectors, that stalls an Intel processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Times(double factor, Complex value) => new(factor * value.Real, factor * value.Imaginary);
}
