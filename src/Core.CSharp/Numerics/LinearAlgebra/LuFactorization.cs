using System.Runtime.CompilerServices;

namespace Echoform.Numerics;

/// <summary>PA = LU, in place. The recursion halves the columns, so nearly all the work is matrix products.</summary>
internal sealed class LuFactorization
{
    /// <summary>Blocks this narrow are eliminated directly; a product of less depth spends its time packing.</summary>
    private const int LeafSize = 12;

    private readonly ComplexMatrix factors;
    private readonly int[] rowOrder;
    private readonly bool pivoting;
    private readonly Arithmetic? arithmetic;

    /// <summary>Factors a square matrix, overwriting it. Only a positive definite one may go without pivoting.</summary>
    public LuFactorization(ComplexMatrix matrix, bool pivoting = true, Arithmetic? arithmetic = null)
    {
        (factors, this.pivoting, this.arithmetic) = (matrix, pivoting, arithmetic);
        rowOrder = [.. Enumerable.Range(0, matrix.Rows)];
        FactorColumns(0, matrix.Rows, ComplexMatrix.Uninitialized(LeafSize, matrix.Rows));
    }

    public Complex Pivot(int index) => factors[index, index];

    /// <summary>A⁻¹B, as a new matrix.</summary>
    public ComplexMatrix Solve(ComplexMatrix rightHandSides) => Solve(rightHandSides, lowerOnly: false);

    /// <summary>L⁻¹PB, as a new matrix.</summary>
    public ComplexMatrix SolveLower(ComplexMatrix rightHandSides) => Solve(rightHandSides, lowerOnly: true);

    private ComplexMatrix Solve(ComplexMatrix rightHandSides, bool lowerOnly)
    {
        var solution = ComplexMatrix.Uninitialized(rightHandSides.Rows, rightHandSides.Columns);
        ShareColumns(solution, (start, slab) =>
        {
            for (int row = 0; row < slab.Rows; row++)
            {
                rightHandSides.Row(rowOrder[row]).Slice(start, slab.Columns).CopyTo(slab.Row(row));
            }

            double[]? sizes = arithmetic is { IsSingle: true } ? Normalise(slab) : null;
            Substitute(factors, slab, upper: false);
            if (!lowerOnly)
            {
                Substitute(factors, slab, upper: true);
            }

            if (sizes is not null)
            {
                ScaleColumns(slab, sizes, 0);
            }
        });
        return solution;
    }

    /// <summary>
    /// Brings each column to a size of 1, and gives the sizes. A single has little range, and is slow near its lower end.
    /// </summary>
    private static double[] Normalise(ComplexMatrix matrix)
    {
        double[] sizes = [.. Enumerable.Repeat(1e-300, matrix.Columns)];
        for (int row = 0; row < matrix.Rows; row++)
        {
            var entries = matrix.Row(row);
            for (int column = 0; column < sizes.Length; column++)
            {
                sizes[column] = double.MaxNative(sizes[column], Math.Abs(entries.Real[column]) + Math.Abs(entries.Imaginary[column]));
            }
        }

        ScaleColumns(matrix, Array.ConvertAll(sizes, size => 1 / size), offset: 1e-18);
        return sizes;
    }

    private static void ScaleColumns(ComplexMatrix matrix, double[] factors, double offset)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            var entries = matrix.Row(row);
            for (int column = 0; column < factors.Length; column++)
            {
                entries.Real[column] = entries.Real[column] * factors[column] + offset;
                entries.Imaginary[column] = entries.Imaginary[column] * factors[column] + offset;
            }
        }
    }

    private static int Half(int count) => Math.Max(1, (count / 2 + LeafSize / 2) / LeafSize) * LeafSize;

    /// <summary>Columns of a triangular solve are independent, so each thread takes its own and never waits.</summary>
    private static void ShareColumns(ComplexMatrix matrix, Action<int, ComplexMatrix> body) =>
        Workers.Split((matrix.Columns + 7) / 8, 4.0 * matrix.Rows * matrix.Rows * matrix.Columns, (start, end) =>
            body(8 * start, matrix.ColumnRange(8 * start, Math.Min(matrix.Columns, 8 * end) - 8 * start))
        );

    private void FactorColumns(int start, int count, ComplexMatrix scratch)
    {
        if (count <= LeafSize)
        {
            FactorLeaf(start, count, scratch);
            return;
        }

        int half = Half(count),
            middle = start + half,
            below = factors.Rows - middle;
        FactorColumns(start, half, scratch);
        var upperRight = factors.Block(start, middle, half, count - half);
        ShareColumns(upperRight, (_, slab) => Substitute(factors.Block(start, start, half, half), slab, upper: false));
        var rest = factors.Block(middle, middle, below, count - half);
        MatrixProduct.Accumulate(-1, factors.Block(middle, start, below, half), upperRight, rest, arithmetic);
        FactorColumns(middle, count - half, scratch);
    }

    /// <summary>Eliminates a narrow panel in a transposed copy, where its columns are contiguous.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FactorLeaf(int start, int count, ComplexMatrix scratch)
    {
        int height = factors.Rows - start;
        var block = factors.Block(start, start, height, count);
        var panel = scratch.Block(0, 0, count, height);
        Transposition.Copy(block.Real, panel.Real);
        Transposition.Copy(block.Imaginary, panel.Imaginary);
        for (int column = 0; column < count; column++)
        {
            int pivot = pivoting ? column + Largest(panel.Row(column)[column..]) : column;
            if (pivot != column)
            {
                Swap(factors.Real.Row(start + column), factors.Real.Row(start + pivot));
                Swap(factors.Imaginary.Row(start + column), factors.Imaginary.Row(start + pivot));
                (rowOrder[start + column], rowOrder[start + pivot]) = (rowOrder[start + pivot], rowOrder[start + column]);
                for (int other = 0; other < count; other++)
                {
                    (panel[other, column], panel[other, pivot]) = (panel[other, pivot], panel[other, column]);
                }
            }

            var multipliers = panel.Row(column)[(column + 1)..];
            Scale(multipliers, 1 / panel[column, column]);
            for (int other = column + 1; other < count; other++)
            {
                panel.Row(other)[(column + 1)..].AddScaled(-panel[other, column], multipliers);
            }
        }

        Transposition.Copy(panel.Real, block.Real);
        Transposition.Copy(panel.Imaginary, block.Imaginary);
    }

    private void Substitute(ComplexMatrix triangle, ComplexMatrix unknowns, bool upper)
    {
        int size = triangle.Rows;
        if (size <= LeafSize)
        {
            SubstituteLeaf(triangle, unknowns, upper);
            return;
        }

        int half = Half(size);
        var (first, second) = upper ? ((half, size - half), (0, half)) : ((0, half), (half, size - half));
        var ((solvedStart, solvedCount), (restStart, restCount)) = (first, second);
        var solved = unknowns.RowRange(solvedStart, solvedCount);
        var rest = unknowns.RowRange(restStart, restCount);
        Substitute(triangle.Block(solvedStart, solvedStart, solvedCount, solvedCount), solved, upper);
        MatrixProduct.Accumulate(-1, triangle.Block(restStart, solvedStart, restCount, solvedCount), solved, rest, arithmetic);
        Substitute(triangle.Block(restStart, restStart, restCount, restCount), rest, upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubstituteLeaf(ComplexMatrix triangle, ComplexMatrix unknowns, bool upper)
    {
        int size = triangle.Rows;
        for (int step = 0; step < size; step++)
        {
            int row = upper ? size - 1 - step : step,
                first = upper ? row + 1 : 0;
            unknowns.Row(row).SubtractCombination(triangle.Row(row).Slice(first, step), unknowns.RowRange(first, step));
            if (upper)
            {
                Scale(unknowns.Row(row), 1 / triangle[row, row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Largest(ComplexSpan column)
    {
        (int best, double largest) = (0, -1);
        for (int start = 0, lanes = Vector<double>.Count; start < column.Length; start += lanes)
        {
            // Most vectors hold nothing larger than the best so far, and are passed over whole.
            if (start + lanes <= column.Length && !Vector.GreaterThanAny(column.Load(start).Size, new Vector<double>(largest)))
            {
                continue;
            }

            for (int index = start; index < Math.Min(column.Length, start + lanes); index++)
            {
                double size = Math.Abs(column.Real[index]) + Math.Abs(column.Imaginary[index]);
                (best, largest) = size > largest ? (index, size) : (best, largest);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scale(ComplexSpan values, Complex factor)
    {
        var factors = new ComplexVector(factor);
        int index = 0;
        for (; index < values.VectorLength; index += Vector<double>.Count)
        {
            values.Store(index, factors * values.Load(index));
        }

        for (; index < values.Length; index++)
        {
            values[index] *= factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Swap(Span<double> first, Span<double> second)
    {
        int index = 0;
        for (; index + Vector<double>.Count <= first.Length; index += Vector<double>.Count)
        {
            var held = new Vector<double>(first[index..]);
            new Vector<double>(second[index..]).CopyTo(first[index..]);
            held.CopyTo(second[index..]);
        }

        for (; index < first.Length; index++)
        {
            (first[index], second[index]) = (second[index], first[index]);
        }
    }
}
