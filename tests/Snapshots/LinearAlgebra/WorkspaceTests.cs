namespace Echoform;

public sealed class WorkspaceTests
{
    private static ComplexMatrix Filled(int rows, int columns, double value) => ComplexMatrix.Create(rows, columns, (_, _) => value);

    [Fact]
    public void AnInnerScopeGivesBackOnlyItsOwnMatrices()
    {
        using var outer = Workspace.Open();
        ComplexMatrix before = Filled(3, 5, 1),
            lost,
            part,
            kept,
            lasting;
        double[] storage;
        using (Workspace.Open())
        {
            (lost, kept) = (Filled(40, 33, 2), Filled(40, 33, 3).Kept());
            (part, storage) = (lost.RowRange(1, 2), lost.Real.Storage);
            using var suspended = Workspace.Suspend();
            lasting = Filled(2, 2, 4);
        }

        var reused = new ComplexMatrix(40, 33);
        Assert.Throws<ObjectDisposedException>(() => lost.SquaredNorm());
        Assert.Throws<ObjectDisposedException>(() => part[0, 0]);
        Assert.Throws<ObjectDisposedException>(() => MatrixProduct.Multiply(reused, lost.Transposed));
        Assert.Equal((storage, lost.Real.Offset), (reused.Real.Storage, reused.Real.Offset));
        Assert.Equal([15, 0, 9 * 40 * 33, 64], new[] { before, reused, kept, lasting }.Select(matrix => matrix.SquaredNorm()));
    }

    [Fact]
    public void MatricesDoNotOverlapWhenTheyFillSeveralBlocks()
    {
        using var workspace = Workspace.Open();
        int[] rows = [1, 5000, 4000, 7, 8400, 3];
        var matrices = Array.ConvertAll(rows, count => new RealMatrix(count, 1000));
        foreach (var (index, matrix) in matrices.Index())
        {
            matrix.Storage.AsSpan(matrix.Offset, matrix.Rows * matrix.Stride).Fill(index);
        }

        Assert.All(matrices, (matrix, index) =>
            Assert.False(matrix.Storage.AsSpan(matrix.Offset, matrix.Rows * matrix.Stride).ContainsAnyExcept(index))
        );
    }
}
