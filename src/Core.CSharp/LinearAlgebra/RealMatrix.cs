namespace Echoform;

/// <summary>A row-major view of doubles. Blocks share storage with the matrix they come from.</summary>
internal readonly record struct RealMatrix(double[] Storage, int Offset, int Rows, int Columns, int Stride)
{
    public RealMatrix(int rows, int columns)
        : this(new double[checked(rows * StrideFor(columns))], 0, rows, columns, StrideFor(columns))
    {
    }

    public ref double this[int row, int column] => ref Storage[Offset + row * Stride + column];

    public Span<double> Row(int row) => Storage.AsSpan(Offset + row * Stride, Columns);

    public RealMatrix Block(int row, int column, int rows, int columns) =>
        new(Storage, Offset + row * Stride + column, rows, columns, Stride);

    /// <summary>A matrix with arbitrary contents, for a caller that writes every entry.</summary>
    public static RealMatrix Uninitialized(int rows, int columns) =>
        new(GC.AllocateUninitializedArray<double>(checked(rows * StrideFor(columns))), 0, rows, columns, StrideFor(columns));

    public RealMatrix Copy()
    {
        var copy = Uninitialized(Rows, Columns);
        for (int row = 0; row < Rows; row++)
        {
            Row(row).CopyTo(copy.Row(row));
        }

        return copy;
    }

    public RealMatrix Transpose()
    {
        var (source, transposed) = (this, Uninitialized(Columns, Rows));
        Workers.Split(Columns, 40.0 * Rows * Columns, (start, end) =>
        {
            for (int column = start; column < end; column++)
            {
                var (row, storage) = (transposed.Offset + column * transposed.Stride, transposed.Storage);
                for (int index = source.Offset + column, last = row + source.Rows; row < last; row++, index += source.Stride)
                {
                    storage[row] = source.Storage[index];
                }
            }
        });
        return transposed;
    }

    /// <summary>Rows a multiple of 1 KiB apart would compete for the same few cache sets.</summary>
    private static int StrideFor(int columns) => columns % 128 == 0 ? columns + 8 : columns;
}
