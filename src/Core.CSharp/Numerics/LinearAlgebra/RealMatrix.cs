using System.Runtime.CompilerServices;

namespace Echoform.Numerics;

/// <summary>A row-major view of doubles. Blocks share storage with the matrix they come from.</summary>
internal readonly struct RealMatrix
{
    private readonly double[] storage;
    private readonly Workspace.Lease? lease;

    public RealMatrix(double[] storage, int offset, int rows, int columns, int stride)
        : this((storage, offset, null), rows, columns, stride) { }

    public RealMatrix(int rows, int columns)
    {
        this = Uninitialized(rows, columns);
        storage.AsSpan(Offset, rows * Stride).Clear();
    }

    private RealMatrix((double[] Storage, int Offset, Workspace.Lease? Lease) room, int rows, int columns, int stride) =>
        ((storage, Offset, lease), Rows, Columns, Stride) = (room, rows, columns, stride);

    public int Offset { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    /// <summary>Whether it dies with a <see cref="Workspace"/>.</summary>
    public bool IsOnLoan => lease is not null;

    /// <summary>Every read and write goes through here, so none can reach memory that a workspace has taken back.</summary>
    public double[] Storage
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ObjectDisposedException.ThrowIf(lease is { HasEnded: true }, typeof(Workspace));
            return storage;
        }
    }

    public ref double this[int row, int column] => ref Storage[Offset + row * Stride + column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row) => Storage.AsSpan(Offset + row * Stride, Columns);

    public RealMatrix Block(int row, int column, int rows, int columns) =>
        new((Storage, Offset + row * Stride + column, lease), rows, columns, Stride);

    /// <summary>A matrix with arbitrary contents, for a caller that writes every entry.</summary>
    public static RealMatrix Uninitialized(int rows, int columns) =>
        new(Workspace.Take(checked(rows * StrideFor(columns))), rows, columns, StrideFor(columns));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var (sums, index) = (Vector<double>.Zero, 0);
        for (; index + Vector<double>.Count <= left.Length; index += Vector<double>.Count)
        {
            sums = Vector.MultiplyAddEstimate(new Vector<double>(left[index..]), new Vector<double>(right[index..]), sums);
        }

        double sum = Vector.Sum(sums);
        for (; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    /// <summary>target += factor × values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> values)
    {
        int index = 0;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            Vector.MultiplyAddEstimate(new(factor), new(values[index..]), new Vector<double>(target[index..])).CopyTo(target[index..]);
        }

        for (; index < values.Length; index++)
        {
            target[index] += factor * values[index];
        }
    }

    public RealMatrix Copy()
    {
        var (source, copy) = (this, Uninitialized(Rows, Columns));
        Workers.Split(Rows, 20.0 * Rows * Columns, (start, end) =>
        {
            for (int row = start; row < end; row++)
            {
                source.Row(row).CopyTo(copy.Row(row));
            }
        });
        return copy;
    }

    public RealMatrix Transpose()
    {
        var (source, transposed) = (this, Uninitialized(Columns, Rows));
        Workers.Split(Columns, 20.0 * Rows * Columns, (start, end) =>
            Transposition.Copy(source.Block(0, start, source.Rows, end - start), transposed.Block(start, 0, end - start, source.Rows))
        );
        return transposed;
    }

    /// <summary>Long rows are whole cache lines. Rows a multiple of 1 KiB apart would compete for the same few cache sets.</summary>
    private static int StrideFor(int columns)
    {
        int whole = (columns + 7) / 8 * 8;
        return columns < 32 ? columns : whole + (whole % 128 == 0 ? 8 : 0);
    }
}
