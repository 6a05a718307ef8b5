using System.Runtime.CompilerServices;
using FftFlat;

namespace Echoform.Numerics;

/// <summary>Trigonometric series Σ cₘ exp(imt), m = −N..N, stored with c₀ in the middle.</summary>
internal static class Fourier
{
    private const int SmallestTransform = 8;

    [ThreadStatic]
    private static Dictionary<int, FastFourierTransform>? plans;

    [ThreadStatic]
    private static Dictionary<int, Complex[]>? knownRoots;

    public static int PowerOfTwo(double atLeast) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(atLeast));

    public static double[] Grid(int count, double shift = 0) =>
        [.. Enumerable.Range(0, count).Select(index => 2 * Math.PI * (index + shift) / count)];

    /// <summary>The series that interpolates equispaced samples. An even count's top mode is split between ±N.</summary>
    public static Complex[] Analyse(ReadOnlySpan<Complex> samples)
    {
        int count = samples.Length,
            degree = count / 2;
        var spectrum = samples.ToArray();
        if (BitOperations.IsPow2(count))
        {
            Plan(count).Forward(spectrum);
        }
        else
        {
            MathNet.Numerics.IntegralTransforms.Fourier.Forward(spectrum, MathNet.Numerics.IntegralTransforms.FourierOptions.NoScaling);
        }

        var series = new Complex[2 * degree + 1];
        for (int mode = -degree; mode <= degree; mode++)
        {
            series[mode + degree] = spectrum[mode < 0 ? mode + count : mode] / (2 * Math.Abs(mode) == count ? 2 * count : count);
        }

        return series;
    }

    public static Complex[] Analyse(double[] samples) => Analyse(Array.ConvertAll(samples, value => (Complex)value));

    /// <summary>Values at equispaced parameters.</summary>
    public static Complex[] Sample(Complex[] series, int count)
    {
        // With count = size × stride, and size a power of two, every stride-th point belongs to one shifted grid that an FFT can fill.
        int size = count & -count,
            stride = count / size;
        if (size < SmallestTransform && stride > 1)
        {
            return Evaluate(series, Grid(count));
        }

        Complex[] values = new Complex[count],
            roots = stride == 1 ? [1] : Roots(count),
            part = stride == 1 ? values : new Complex[size];
        for (int shift = 0; shift < stride; shift++)
        {
            Fold(series, roots, shift, part);
            Plan(size).Inverse(part);
            for (int index = 0; index < size; index++)
            {
                values[index * stride + shift] = part[index] * size;
            }
        }

        return values;
    }

    /// <summary>Multiplies mode m by factor(m).</summary>
    public static Complex[] Filter(Complex[] series, Func<int, Complex> factor)
    {
        var filtered = new Complex[series.Length];
        for (int index = 0; index < series.Length; index++)
        {
            filtered[index] = series[index] * factor(index - series.Length / 2);
        }

        return filtered;
    }

    public static Complex[] Differentiate(Complex[] series) => Filter(series, mode => new Complex(0, mode));

    /// <summary>∫₀ᵗ f at the points where a real periodic f is sampled.</summary>
    public static double[] Integrate(double[] samples)
    {
        var series = Analyse(samples);
        var periodic = Sample(Filter(series, mode => mode == 0 ? 0 : new Complex(0, -1.0 / mode)), samples.Length);
        double step = series[series.Length / 2].Real * 2 * Math.PI / samples.Length;
        return [.. periodic.Select((value, index) => value.Real - periodic[0].Real + step * index)];
    }

    /// <summary>Values at any parameters, by Horner's rule outward from mode 0.</summary>
    public static Complex[] Evaluate(Complex[] series, double[] parameters)
    {
        int lanes = Vector<double>.Count;
        var values = new Complex[parameters.Length];
        Workers.Split((parameters.Length + lanes - 1) / lanes, 30.0 * series.Length * parameters.Length, (start, end) =>
        {
            for (int first = start * lanes; first < end * lanes; first += lanes)
            {
                var sums = Horner(series, Phases(parameters, first));
                for (int lane = 0; lane < lanes && first + lane < parameters.Length; lane++)
                {
                    values[first + lane] = new Complex(sums.Real[lane], sums.Imaginary[lane]);
                }
            }
        });
        return values;
    }

    /// <summary>
    /// Σⱼ valueⱼ exp(−imθⱼ) for m = −N..N: a quadrature for the coefficients at uneven angles. The count is a power of two.
    /// </summary>
    public static Complex[] Project(Complex[] values, double[] angles, int degree)
    {
        var series = new Complex[2 * degree + 1];
        var phases = ComplexMatrix.FromRow(angles.Length, index => Complex.FromPolarCoordinates(1, angles[index]));
        Workers.Split(2, 20.0 * degree * values.Length, (start, end) =>
        {
            for (int side = start; side < end; side++)
            {
                var terms = ComplexMatrix.FromRow(values.Length, index => values[index]);
                for (int mode = 0; mode <= degree; mode++)
                {
                    series[side == 0 ? degree - mode : degree + mode] = SumAndTurn(terms.Row(0), phases.Row(0), backward: side == 1);
                }
            }
        });
        return series;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex SumAndTurn(ComplexSpan terms, ComplexSpan phases, bool backward)
    {
        ComplexVector sums = default;
        for (int index = 0, end = terms.VectorLength; index < end; index += Vector<double>.Count)
        {
            var term = terms.Load(index);
            sums += term;
            terms.Store(index, term * (backward ? phases.Load(index).Conjugate : phases.Load(index)));
        }

        return sums.Sum();
    }

    /// <summary>Adds each term, times roots[mode × shift], to the bin that its mode aliases to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fold(Complex[] series, Complex[] roots, int shift, Complex[] bins)
    {
        Array.Clear(bins);
        int degree = series.Length / 2,
            turn = (int)((roots.Length - (long)degree * shift % roots.Length) % roots.Length);
        for (int index = 0; index < series.Length; index++)
        {
            bins[(index - degree) & (bins.Length - 1)] += series[index] * roots[turn];
            turn += turn + shift < roots.Length ? shift : shift - roots.Length;
        }
    }

    /// <summary>The roots of unity. A fit asks for the same few counts again and again.</summary>
    private static Complex[] Roots(int count)
    {
        const int MostKept = 64;
        knownRoots = knownRoots is { Count: < MostKept } ? knownRoots : [];
        return knownRoots.TryGetValue(count, out var roots)
            ? roots
            : knownRoots[count] = Array.ConvertAll(Grid(count), angle => Complex.FromPolarCoordinates(1, angle));
    }

    private static ComplexVector Phases(double[] parameters, int first)
    {
        Span<double> cosines = stackalloc double[Vector<double>.Count],
            sines = stackalloc double[Vector<double>.Count];
        for (int lane = 0; lane < cosines.Length && first + lane < parameters.Length; lane++)
        {
            (sines[lane], cosines[lane]) = Math.SinCos(parameters[first + lane]);
        }

        return new(new Vector<double>(cosines), new Vector<double>(sines));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ComplexVector Horner(Complex[] series, ComplexVector phase)
    {
        int degree = series.Length / 2;
        ComplexVector positive = default,
            negative = default,
            backward = phase.Conjugate;
        for (int mode = degree; mode > 0; mode--)
        {
            positive = new ComplexVector(series[degree + mode]).PlusProduct(positive, phase);
            negative = new ComplexVector(series[degree - mode]).PlusProduct(negative, backward);
        }

        return new ComplexVector(series[degree]).PlusProduct(positive, phase).PlusProduct(negative, backward);
    }

    private static FastFourierTransform Plan(int count)
    {
        plans ??= [];
        return plans.TryGetValue(count, out var plan) ? plan : plans[count] = new FastFourierTransform(count);
    }
}
