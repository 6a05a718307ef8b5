using System.Runtime.Intrinsics;

namespace Echoform.Numerics;

/// <summary>Dense matrix products on all cores.</summary>
internal static class MatrixProduct
{
    /// <summary>Up to these depths, four real products with no packing are faster than three with it, even in single precision.</summary>
    private const int ShallowDouble = 96,
        ShallowSingle = 24;

    public static ComplexMatrix Multiply(Factor left, Factor right, Arithmetic? arithmetic = null)
    {
        var product = ComplexMatrix.Uninitialized(left.Rows, right.Columns);
        Share(left.Rows, right.Columns, 6.0 * left.Columns, (rows, columns) =>
        {
            for (int row = rows.Start.Value; row < rows.End.Value; row++)
            {
                product.Row(row)[columns].Clear();
            }

            AccumulateBlock(1, left, right, product, rows, columns, arithmetic ?? Arithmetic.Double);
        });
        return product;
    }

    /// <summary>target += sign × left × right.</summary>
    public static void Accumulate(int sign, Factor left, Factor right, ComplexMatrix target, Arithmetic? arithmetic = null) =>
        Share(target.Rows, target.Columns, 6.0 * left.Columns, (rows, columns) =>
            AccumulateBlock(sign, left, right, target, rows, columns, arithmetic ?? Arithmetic.Double)
        );

    public static ComplexMatrix Multiply(RealMatrix left, ComplexMatrix right) =>
        new(Multiply(left, right.Real), Multiply(left, right.Imaginary));

    public static RealMatrix Multiply(RealMatrix left, RealMatrix right, bool transposeLeft = false)
    {
        var product = new RealMatrix(transposeLeft ? left.Columns : left.Rows, right.Columns);
        Accumulate(left, right, product, transposeLeft);
        return product;
    }

    public static void Accumulate(
        RealMatrix left,
        RealMatrix right,
        RealMatrix target,
        bool transposeLeft = false,
        Arithmetic? arithmetic = null
    )
    {
        RequireShapes(transposeLeft ? (left.Columns, left.Rows) : (left.Rows, left.Columns), (right.Rows, right.Columns), target);
        Share(target.Rows, target.Columns, 2.0 * right.Rows, (rows, columns) =>
            Kernel(
                arithmetic ?? Arithmetic.Double,
                1,
                new(left, left, 0, transposeLeft),
                new(right, right, 0, false),
                target,
                null,
                rows,
                columns
            )
        );
    }

    /// <summary>target += Σ AᵀA, for a symmetric target. From some column on, most of the entries may be zero.</summary>
    public static void AccumulateGram(RealMatrix[] parts, RealMatrix target, Arithmetic arithmetic, int firstSparse)
    {
        int sparse = target.Rows - firstSparse;
        AccumulateDenseGram(
            Array.ConvertAll(parts, part => part.Block(0, 0, part.Rows, firstSparse)),
            target.Block(0, 0, firstSparse, firstSparse),
            arithmetic
        );
        foreach (var part in parts)
        {
            for (int row = 0; sparse > 0 && row < part.Rows; row++)
            {
                var entries = part.Row(row);
                for (int column = firstSparse; column < entries.Length; column++)
                {
                    if (entries[column] != 0)
                    {
                        RealMatrix.AddScaled(target.Row(column), entries[column], entries);
                    }
                }
            }
        }

        Transposition.Copy(target.Block(firstSparse, 0, sparse, firstSparse), target.Block(0, firstSparse, firstSparse, sparse));
    }

    /// <summary>Only the strips on and below the diagonal are multiplied.</summary>
    private static void AccumulateDenseGram(RealMatrix[] parts, RealMatrix target, Arithmetic arithmetic)
    {
        const int Strip = 64;
        for (int first = 0; first < target.Rows; first += Strip)
        {
            int rest = target.Rows - first,
                width = Math.Min(Strip, rest);
            var strip = target.Block(first, first, rest, width);
            foreach (var part in parts)
            {
                Accumulate(
                    part.Block(0, first, part.Rows, rest),
                    part.Block(0, first, part.Rows, width),
                    strip,
                    transposeLeft: true,
                    arithmetic
                );
            }

            Transposition.Copy(strip.Block(width, 0, rest - width, width), target.Block(first, first + width, width, rest - width));
        }
    }

    /// <summary>
    /// Gauss's three real products in place of four: with p = (a + b)c, (a + ib)(c + id) = p − b(c + d) + i(p + a(d − c)).
    /// The rounding error is bounded relative to the moduli of the entries, as with four.
    /// </summary>
    private static void AccumulateBlock(
        int sign,
        Factor left,
        Factor right,
        ComplexMatrix target,
        Range rows,
        Range columns,
        Arithmetic arithmetic
    )
    {
        RequireShapes((left.Rows, left.Columns), (right.Rows, right.Columns), target.Real);
        if (left.Columns <= (arithmetic.IsSingle ? ShallowSingle : ShallowDouble))
        {
            Shallow(arithmetic.Width, sign, left, right, target, rows, columns);
            return;
        }

        int leftSign = left.IsConjugated ? -1 : 1,
            rightSign = right.IsConjugated ? -1 : 1;
        Blend Left(RealMatrix first, double share) => new(first, left.Matrix.Imaginary, share, left.IsTransposed);
        Blend Right(double share) => new(right.Matrix.Real, right.Matrix.Imaginary, share, right.IsTransposed);

        Kernel(arithmetic, sign, Left(left.Matrix.Real, leftSign), Right(0), target.Real, target.Imaginary, rows, columns);
        Kernel(arithmetic, -sign * leftSign, Left(left.Matrix.Imaginary, 0), Right(rightSign), target.Real, null, rows, columns);
        Kernel(arithmetic, -sign, Left(left.Matrix.Real, 0), Right(-rightSign), target.Imaginary, null, rows, columns);
    }

    /// <summary>Gives each thread a slab of the result, cut across its longer side.</summary>
    private static void Share(int rows, int columns, double operationsPerEntry, Action<Range, Range> block)
    {
        // A multiple of the register tile's height and of its width, so that slabs add no ragged tiles.
        int unit = rows >= columns ? 6 : 32;
        int longer = Math.Max(rows, columns);
        Workers.Split((longer + unit - 1) / unit, operationsPerEntry * rows * columns, (start, end) =>
        {
            var slab = (start * unit)..Math.Min(longer, end * unit);
            block(rows >= columns ? slab : 0..rows, rows >= columns ? 0..columns : slab);
        });
    }

    private static void RequireShapes((int Rows, int Columns) left, (int Rows, int Columns) right, RealMatrix target)
    {
        if (left.Columns != right.Rows || left.Rows != target.Rows || right.Columns != target.Columns)
        {
            throw new ArgumentException($"Cannot multiply {left} by {right} into ({target.Rows}, {target.Columns}).");
        }
    }

    private static void Shallow(
        VectorWidth width,
        int sign,
        in Factor left,
        in Factor right,
        in ComplexMatrix target,
        Range rows,
        Range columns
    )
    {
        switch (width)
        {
            case VectorWidth.Bits512:
                ShallowKernel<Lanes512, Vector512<double>>.Accumulate(sign, left, right, target, rows, columns);
                break;
            case VectorWidth.Bits256:
                ShallowKernel<Lanes256, Vector256<double>>.Accumulate(sign, left, right, target, rows, columns);
                break;
            default:
                ShallowKernel<Lanes128, Vector128<double>>.Accumulate(sign, left, right, target, rows, columns);
                break;
        }
    }

    private static void Kernel(
        Arithmetic arithmetic,
        int sign,
        in Blend left,
        in Blend right,
        RealMatrix target,
        RealMatrix? twin,
        Range rows,
        Range columns
    )
    {
        switch (arithmetic.Width, arithmetic.IsSingle)
        {
            case (VectorWidth.Bits512, true):
                ProductKernel<SingleLanes512, Vector512<float>, float>.Accumulate(sign, left, right, target, twin, rows, columns);
                break;
            case (VectorWidth.Bits512, false):
                ProductKernel<Lanes512, Vector512<double>, double>.Accumulate(sign, left, right, target, twin, rows, columns);
                break;
            case (VectorWidth.Bits256, true):
                ProductKernel<SingleLanes256, Vector256<float>, float>.Accumulate(sign, left, right, target, twin, rows, columns);
                break;
            case (VectorWidth.Bits256, false):
                ProductKernel<Lanes256, Vector256<double>, double>.Accumulate(sign, left, right, target, twin, rows, columns);
                break;
            case (VectorWidth.Bits128, true):
                ProductKernel<SingleLanes128, Vector128<float>, float>.Accumulate(sign, left, right, target, twin, rows, columns);
                break;
            default:
                ProductKernel<Lanes128, Vector128<double>, double>.Accumulate(sign, left, right, target, twin, rows, columns);
                break;
        }
    }
}
