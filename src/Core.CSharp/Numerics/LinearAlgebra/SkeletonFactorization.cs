namespace Echoform.Numerics;

/// <summary>
/// Solves a system whose many diagonal blocks are coupled through a few waves each. Outside its own block, each block row is a mix U of a
/// few of its rows G, its skeleton. So A = D + UG, and by Woodbury's identity x = z − W(I + GW)⁻¹Gz, with z = D⁻¹b and W = D⁻¹U.
/// </summary>
internal sealed class SkeletonFactorization
{
    /// <summary>What a row may lose, in units of the diagonal.</summary>
    private const double Tolerance = 1e-5;

    /// <summary>Finding the skeletons costs N Σn², which is small beside an LU from this many equal blocks on.</summary>
    private const int FewestBlocks = 10;

    private readonly Block[] blocks;

    /// <summary>Where each block's rows begin in the skeleton.</summary>
    private readonly int[] firsts;

    private readonly ComplexMatrix skeleton;
    private readonly LuFactorization coupling;

    /// <summary>Factors a square matrix with diagonal blocks of these sizes, overwriting it.</summary>
    public SkeletonFactorization(ComplexMatrix matrix, int[] sizes, Arithmetic arithmetic)
    {
        // The unknowns have units of their own, which must not decide what is small.
        var scales = ComplexMatrix.FromRow(matrix.Columns, column => 1 / matrix[column, column].Magnitude);
        int[] starts = Starts(sizes);
        blocks = Workers.Map(sizes.Length, index => Compress(matrix.RowRange(starts[index], sizes[index]), starts[index], scales));
        firsts = Starts([.. blocks.Select(block => block.Rows.Length)]);

        int[] rows = [.. blocks.SelectMany(block => block.Rows.Select(row => block.Start + row))];
        skeleton = ComplexMatrix.ByRows(rows.Length, matrix.Columns, (index, row) => matrix.Row(rows[index]).CopyTo(row));
        var reduced = ComplexMatrix.ByRows(rows.Length, rows.Length, (index, row) => row[index] = 1);
        ForEachBlock(
            (block, first) =>
                MatrixProduct.Accumulate(
                    1,
                    skeleton.ColumnRange(block.Start, block.Size),
                    block.Responses,
                    reduced.ColumnRange(first, block.Rows.Length)
                )
        );
        coupling = new(reduced, arithmetic: arithmetic);
    }

    public static bool Pays(int[] sizes) => FewestBlocks * sizes.Sum(size => (double)size * size) <= Math.Pow(sizes.Sum(), 2);

    /// <summary>A⁻¹B, as a new matrix.</summary>
    public ComplexMatrix Solve(ComplexMatrix rightHandSides)
    {
        var solution = ComplexMatrix.Uninitialized(rightHandSides.Rows, rightHandSides.Columns);
        using var workspace = Workspace.Open();
        ComplexMatrix Own(Block block, ComplexMatrix whole) => whole.RowRange(block.Start, block.Size);
        ForEachBlock((block, _) => block.Alone.Solve(Own(block, rightHandSides)).CopyTo(Own(block, solution)));
        var arriving = coupling.Solve(MatrixProduct.Multiply(skeleton, solution));
        ForEachBlock(
            (block, first) =>
                MatrixProduct.Accumulate(-1, block.Responses, arriving.RowRange(first, block.Rows.Length), Own(block, solution))
        );
        return solution;
    }

    private static int[] Starts(int[] sizes) => [.. sizes.Select((_, index) => sizes[..index].Sum())];

    /// <summary>
    /// Takes a block row's own block out of it. With K the Gram matrix of the rest and J its skeleton, the best mix is U = K[:,J] K[J,J]⁻¹.
    /// </summary>
    private static Block Compress(ComplexMatrix rows, int start, ComplexMatrix scales)
    {
        using var workspace = Workspace.Open();
        var own = rows.ColumnRange(start, rows.Rows);
        var alone = new LuFactorization(own.Copy().Kept());
        for (int row = 0; row < own.Rows; row++)
        {
            own.Row(row).Clear();
        }

        var scaled = ComplexMatrix.ByRows(rows.Rows, rows.Columns, (index, row) => row.AddProduct(1, rows.Row(index), scales.Row(0)));
        var gram = MatrixProduct.Multiply(scaled, scaled.Adjoint);
        int[] kept = Skeleton(gram.Copy());

        // The ridge is for a block that nothing reaches.
        var among = ComplexMatrix.Create(kept.Length, kept.Length, (row, column) =>
            gram[kept[row], kept[column]] + (row == column ? Math.Pow(Tolerance, 4) : 0)
        );
        var adjoint = new LuFactorization(among, pivoting: false).Solve(
            ComplexMatrix.ByRows(kept.Length, gram.Columns, (index, row) => gram.Row(kept[index]).CopyTo(row))
        );
        var mix = ComplexMatrix.Create(gram.Rows, kept.Length, (row, column) => Complex.Conjugate(adjoint[column, row]));
        return new(start, alone, kept, alone.Solve(mix).Kept());
    }

    /// <summary>Pivoted Cholesky: takes the row that those before it leave most of, until none has more than the tolerance left.</summary>
    private static int[] Skeleton(ComplexMatrix gram)
    {
        List<int> kept = [],
            rest = [.. Enumerable.Range(0, gram.Rows)];
        while (rest.Count > 0)
        {
            int pivot = rest.MaxBy(row => gram.Real[row, row]);
            double left = gram.Real[pivot, pivot];
            if (!(left > Tolerance * Tolerance))
            {
                return kept.Count > 0 ? [.. kept] : [pivot];
            }

            kept.Add(pivot);
            rest.Remove(pivot);
            rest.ForEach(row => gram.Row(row).AddScaled(-gram[row, pivot] / left, gram.Row(pivot)));
        }

        return [.. kept];
    }

    private void ForEachBlock(Action<Block, int> work) => Workers.Split(blocks.Length, double.PositiveInfinity, (start, end) =>
        {
            for (int index = start; index < end; index++)
            {
                using var workspace = Workspace.Open();
                work(blocks[index], firsts[index]);
            }
        });

    /// <param name="Start">Its first unknown.</param>
    /// <param name="Alone">Its diagonal block D.</param>
    /// <param name="Rows">Its skeleton, counted from its start.</param>
    /// <param name="Responses">W.</param>
    private sealed record Block(int Start, LuFactorization Alone, int[] Rows, ComplexMatrix Responses)
    {
        public int Size => Responses.Rows;
    }
}
