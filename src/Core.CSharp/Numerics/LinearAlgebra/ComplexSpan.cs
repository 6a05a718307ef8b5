using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Echoform.Numerics;

/// <summary>A row of complex numbers in split storage, with the vectorised loops that the solvers are built from.</summary>
internal readonly ref struct ComplexSpan(Span<double> real, Span<double> imaginary)
{
    public readonly Span<double> Real = real;
    public readonly Span<double> Imaginary = imaginary;

    public int Length => Real.Length;

    /// <summary>How many entries fill whole vectors.</summary>
    public int VectorLength => Length - Length % Vector<double>.Count;

    public Complex this[int index]
    {
        get => new(Real[index], Imaginary[index]);
        set => (Real[index], Imaginary[index]) = (value.Real, value.Imaginary);
    }

    public ComplexSpan Slice(int start, int count) => new(Real.Slice(start, count), Imaginary.Slice(start, count));

    public void Clear()
    {
        Real.Clear();
        Imaginary.Clear();
    }

    public void CopyTo(ComplexSpan target)
    {
        Real.CopyTo(target.Real);
        Imaginary.CopyTo(target.Imaginary);
    }

    /// <summary>The vector that starts at an index. Unchecked: the caller keeps the index below <see cref="VectorLength"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexVector Load(int index) =>
        new(
            Vector.LoadUnsafe(ref MemoryMarshal.GetReference(Real), (nuint)index),
            Vector.LoadUnsafe(ref MemoryMarshal.GetReference(Imaginary), (nuint)index)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int index, ComplexVector value)
    {
        value.Real.StoreUnsafe(ref MemoryMarshal.GetReference(Real), (nuint)index);
        value.Imaginary.StoreUnsafe(ref MemoryMarshal.GetReference(Imaginary), (nuint)index);
    }

    /// <summary>this += factor × other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddScaled(Complex factor, ComplexSpan other)
    {
        other = other[..Length];
        var factors = new ComplexVector(factor);
        int index = 0;
        for (int end = VectorLength; index < end; index += Vector<double>.Count)
        {
            Store(index, Load(index).PlusProduct(factors, other.Load(index)));
        }

        for (; index < Length; index++)
        {
            this[index] += factor * other[index];
        }
    }

    /// <summary>this += factor × left × right, entry by entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(Complex factor, ComplexSpan left, ComplexSpan right)
    {
        left = left[..Length];
        right = right[..Length];
        var factors = new ComplexVector(factor);
        int index = 0;
        for (int end = VectorLength; index < end; index += Vector<double>.Count)
        {
            Store(index, Load(index).PlusProduct(factors * left.Load(index), right.Load(index)));
        }

        for (; index < Length; index++)
        {
            this[index] += factor * left[index] * right[index];
        }
    }

    /// <summary>this −= Σ factors[j] × rows[j], with two vectors of the sum held in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SubtractCombination(ComplexSpan factors, ComplexMatrix rows)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((rows.Rows, rows.Columns), (factors.Length, Length));
        int index = 0,
            lanes = Vector<double>.Count;
        for (nuint stride = (nuint)rows.Real.Stride; factors.Length > 0 && index + 2 * lanes <= Length; index += 2 * lanes)
        {
            ComplexVector left = Load(index),
                right = Load(index + lanes);
            ref double real = ref rows.Real[0, index],
                imaginary = ref rows.Imaginary[0, index];
            nuint offset = 0;
            for (int row = 0; row < factors.Length; row++, offset += stride)
            {
                var factor = new ComplexVector(-factors[row]);
                left = left.PlusProduct(factor, new(Vector.LoadUnsafe(ref real, offset), Vector.LoadUnsafe(ref imaginary, offset)));
                right = right.PlusProduct(
                    factor,
                    new(Vector.LoadUnsafe(ref real, offset + (nuint)lanes), Vector.LoadUnsafe(ref imaginary, offset + (nuint)lanes))
                );
            }

            Store(index, left);
            Store(index + lanes, right);
        }

        var (reals, imaginaries) = (rows.Real, rows.Imaginary);
        for (; index + lanes <= Length; index += lanes)
        {
            var sum = Load(index);
            for (int row = 0; row < factors.Length; row++)
            {
                sum = sum.PlusProduct(
                    new(-factors[row]),
                    new(Vector.LoadUnsafe(ref reals[row, index]), Vector.LoadUnsafe(ref imaginaries[row, index]))
                );
            }

            Store(index, sum);
        }

        for (; index < Length; index++)
        {
            var sum = this[index];
            for (int row = 0; row < factors.Length; row++)
            {
                sum -= factors[row] * new Complex(reals[row, index], imaginaries[row, index]);
            }

            this[index] = sum;
        }
    }

    /// <summary>Σ conj(this) × other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex InnerProduct(ComplexSpan other)
    {
        other = other[..Length];
        ComplexVector sums = default;
        int index = 0;
        for (int end = VectorLength; index < end; index += Vector<double>.Count)
        {
            sums += Load(index).Conjugate * other.Load(index);
        }

        var sum = sums.Sum();
        for (; index < Length; index++)
        {
            sum += Complex.Conjugate(this[index]) * other[index];
        }

        return sum;
    }
}
