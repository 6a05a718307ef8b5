using System.Runtime.CompilerServices;

namespace Echoform.Numerics;

/// <summary>One complex number in each lane of a hardware vector.</summary>
internal readonly struct ComplexVector(Vector<double> real, Vector<double> imaginary)
{
    public readonly Vector<double> Real = real;
    public readonly Vector<double> Imaginary = imaginary;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexVector(Complex value)
        : this(new Vector<double>(value.Real), new Vector<double>(value.Imaginary)) { }

    /// <summary>|Re| + |Im|.</summary>
    public Vector<double> Size
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector.Abs(Real) + Vector.Abs(Imaginary);
    }

    public ComplexVector Conjugate
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Real, -Imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexVector operator +(ComplexVector left, ComplexVector right) =>
        new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexVector operator *(ComplexVector left, Vector<double> right) => new(left.Real * right, left.Imaginary * right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexVector operator *(ComplexVector left, ComplexVector right) =>
        new(
            Vector.MultiplyAddEstimate(left.Real, right.Real, -(left.Imaginary * right.Imaginary)),
            Vector.MultiplyAddEstimate(left.Real, right.Imaginary, left.Imaginary * right.Real)
        );

    /// <summary>this + left × right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexVector PlusProduct(ComplexVector left, ComplexVector right) =>
        new(
            Vector.MultiplyAddEstimate(left.Real, right.Real, Vector.MultiplyAddEstimate(-left.Imaginary, right.Imaginary, Real)),
            Vector.MultiplyAddEstimate(left.Real, right.Imaginary, Vector.MultiplyAddEstimate(left.Imaginary, right.Real, Imaginary))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Sum() => new(Vector.Sum(Real), Vector.Sum(Imaginary));
}
