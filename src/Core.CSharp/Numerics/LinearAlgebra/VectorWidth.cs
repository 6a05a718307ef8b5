using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Echoform.Numerics;

/// <summary>
/// Bits in a vector. Every width runs everywhere, in software where the processor lacks it, so every width can be checked.
/// </summary>
internal enum VectorWidth
{
    Bits128 = 128,
    Bits256 = 256,
    Bits512 = 512,
}

/// <summary>
/// How a product is formed. Matrices always hold doubles; single precision rounds each to seven digits, at twice the speed.
/// </summary>
internal readonly record struct Arithmetic(VectorWidth Width, bool IsSingle = false)
{
    public static Arithmetic Double => new(Processor.Widest);

    public static Arithmetic Single => new(Processor.Widest, true);

    public static implicit operator Arithmetic(VectorWidth width) => new(width);
}

internal static class Processor
{
    public static readonly VectorWidth Widest =
        Avx512F.IsSupported ? VectorWidth.Bits512
        : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : VectorWidth.Bits128;
}
