using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Echoform.Numerics;

/// <summary>Transposed copies, in 4 × 4 blocks of registers where the processor can.</summary>
internal static unsafe class Transposition
{
    public static void Copy(RealMatrix source, RealMatrix target)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((target.Columns, target.Rows), (source.Rows, source.Columns));
        fixed (
            double* from = source.Storage,
                to = target.Storage
        )
        {
            Copy(
                from + source.Offset,
                from + source.Offset,
                0,
                source.Stride,
                source.Rows,
                source.Columns,
                to + target.Offset,
                target.Stride
            );
        }
    }

    /// <summary>The transpose of first + share × second, which have the given rows, columns and stride.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy(
        double* first,
        double* second,
        double share,
        long stride,
        int rows,
        int columns,
        double* target,
        long targetStride
    )
    {
        var shares = Vector256.Create(share);
        for (int row = 0; row < rows; row += 4, first += 4 * stride, second += 4 * stride, target += 4)
        {
            long column = 0;
            for (; Avx.IsSupported && row + 4 <= rows && column + 4 <= columns; column += 4)
            {
                var a = Vector256.Load(first + column) + shares * Vector256.Load(second + column);
                var b = Vector256.Load(first + column + stride) + shares * Vector256.Load(second + column + stride);
                var c = Vector256.Load(first + column + 2 * stride) + shares * Vector256.Load(second + column + 2 * stride);
                var d = Vector256.Load(first + column + 3 * stride) + shares * Vector256.Load(second + column + 3 * stride);
                Vector256<double> evenTop = Avx.UnpackLow(a, b),
                    oddTop = Avx.UnpackHigh(a, b);
                Vector256<double> evenBottom = Avx.UnpackLow(c, d),
                    oddBottom = Avx.UnpackHigh(c, d);
                double* corner = target + column * targetStride;
                Avx.Permute2x128(evenTop, evenBottom, 0x20).Store(corner);
                Avx.Permute2x128(oddTop, oddBottom, 0x20).Store(corner + targetStride);
                Avx.Permute2x128(evenTop, evenBottom, 0x31).Store(corner + 2 * targetStride);
                Avx.Permute2x128(oddTop, oddBottom, 0x31).Store(corner + 3 * targetStride);
            }

            for (int height = Math.Min(4, rows - row); column < columns; column++)
            {
                for (int down = 0; down < height; down++)
                {
                    target[column * targetStride + down] = first[down * stride + column] + share * second[down * stride + column];
                }
            }
        }
    }
}
