using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Echoform.Numerics;

/// <summary>The matrix First + Share × Second, or its transpose. The sum is formed while packing, at no extra pass.</summary>
internal readonly record struct Blend(RealMatrix First, RealMatrix Second, double Share, bool IsTransposed);

/// <summary>One thread's real matrix product, blocked for the caches: packed panels feed a 6-row, 2-vector register tile.</summary>
[SkipLocalsInit]
internal static unsafe class ProductKernel<TLanes, TVector, TNumber>
    where TLanes : struct, ILanes<TVector, TNumber>
    where TVector : struct
    where TNumber : unmanaged, INumberBase<TNumber>
{
    private const int TileRows = 6;

    // A Depth × tile panel of the right factor stays in the L1 cache, and BlockRows × Depth of the left one in L2.
    private const int Depth = 256;
    private const int BlockRows = 96;
    private const int BlockColumns = 2048;
    private const int PackedRow = Depth + 8;

    [ThreadStatic]
    private static TNumber[]? buffer;

    private static int TileColumns => 2 * TLanes.Count;

    /// <summary>Adds scale × left × right to a block of the target, and of its twin if there is one (same stride).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Accumulate(
        double scale,
        in Blend left,
        in Blend right,
        RealMatrix target,
        RealMatrix? twin,
        Range rowRange,
        Range columnRange
    )
    {
        int depth = left.IsTransposed ? left.First.Rows : left.First.Columns;
        buffer ??= GC.AllocateUninitializedArray<TNumber>(BlockRows * PackedRow + Depth * BlockColumns + 16, pinned: true);
        fixed (TNumber* start = buffer)
        fixed (
            double* targetStorage = target.Storage,
                twinStorage = twin?.Storage
        )
        {
            TNumber* packedLeft = (TNumber*)(((nint)start + 63) & ~63);
            TNumber* packedRight = packedLeft + BlockRows * PackedRow;
            long twinShift = twin is { } other ? twinStorage + other.Offset - (targetStorage + target.Offset) : 0;
            int depthStep = depth == 0 ? 1 : (depth - 1) / ((depth - 1) / Depth + 1) + 1;
            for (int column = columnRange.Start.Value; column < columnRange.End.Value; column += BlockColumns)
            {
                int columns = Math.Min(BlockColumns, columnRange.End.Value - column);
                for (int inner = 0; inner < depth; inner += depthStep)
                {
                    int length = Math.Min(depthStep, depth - inner);
                    PackRight(right, inner, length, column, columns, packedRight);
                    for (int row = rowRange.Start.Value; row < rowRange.End.Value; row += BlockRows)
                    {
                        int rows = Math.Min(BlockRows, rowRange.End.Value - row);
                        Pack(left, row, rows, inner, length, packedLeft, PackedRow);
                        double* corner = targetStorage + target.Offset + (long)row * target.Stride + column;
                        MultiplyPacked(scale, packedLeft, packedRight, rows, columns, length, corner, target.Stride, twinShift);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyPacked(
        double scale,
        TNumber* left,
        TNumber* right,
        int rows,
        int columns,
        int length,
        double* target,
        long stride,
        long twinShift
    )
    {
        double* edge = stackalloc double[TileRows * TileColumns];
        for (int column = 0; column < columns; column += TileColumns)
        {
            for (int row = 0; row < rows; row += TileRows)
            {
                double* corner = target + row * stride + column;
                if (row + TileRows <= rows && column + TileColumns <= columns)
                {
                    Tile(left + row * PackedRow, right + column * length, length, corner, stride, twinShift, scale);
                    continue;
                }

                // A tile that overhangs the edge goes through a copy, with the same arithmetic as a whole one.
                int height = Math.Min(TileRows, rows - row),
                    width = Math.Min(TileColumns, columns - column);
                new Span<double>(edge, TileRows * TileColumns).Clear();
                Tile(left + row * PackedRow, right + column * length, length, edge, TileColumns, 0, scale);
                for (int down = 0; down < height; down++)
                {
                    AddEdge(edge + down * TileColumns, width, corner + down * stride);
                    if (twinShift != 0)
                    {
                        AddEdge(edge + down * TileColumns, width, corner + down * stride + twinShift);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddEdge(double* values, int count, double* target)
    {
        int index = 0;
        for (; index + Vector<double>.Count <= count; index += Vector<double>.Count)
        {
            (Vector.Load(target + index) + Vector.Load(values + index)).Store(target + index);
        }

        for (; index < count; index++)
        {
            target[index] += values[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Tile(TNumber* rows, TNumber* columns, int length, double* target, long stride, long twinShift, double scale)
    {
        if (Sse.IsSupported)
        {
            for (double* line = target; line < target + TileRows * stride; line += stride)
            {
                Sse.Prefetch0(line + TLanes.Count - 1);
                Sse.Prefetch0(line + TileColumns - 1);
                Sse.Prefetch0(line + TileColumns - 1 + twinShift);
            }
        }

        TVector left0 = default,
            right0 = default;
        TVector left1 = default,
            right1 = default;
        TVector left2 = default,
            right2 = default;
        TVector left3 = default,
            right3 = default;
        TVector left4 = default,
            right4 = default;
        TVector left5 = default,
            right5 = default;
        for (TNumber* end = rows + length; rows < end; rows++, columns += TileColumns)
        {
            TVector first = TLanes.Load(columns),
                second = TLanes.Load(columns + TLanes.Count);
            var entry = TLanes.Broadcast(rows[0]);
            left0 = TLanes.MultiplyAdd(entry, first, left0);
            right0 = TLanes.MultiplyAdd(entry, second, right0);
            entry = TLanes.Broadcast(rows[PackedRow]);
            left1 = TLanes.MultiplyAdd(entry, first, left1);
            right1 = TLanes.MultiplyAdd(entry, second, right1);
            entry = TLanes.Broadcast(rows[2 * PackedRow]);
            left2 = TLanes.MultiplyAdd(entry, first, left2);
            right2 = TLanes.MultiplyAdd(entry, second, right2);
            entry = TLanes.Broadcast(rows[3 * PackedRow]);
            left3 = TLanes.MultiplyAdd(entry, first, left3);
            right3 = TLanes.MultiplyAdd(entry, second, right3);
            entry = TLanes.Broadcast(rows[4 * PackedRow]);
            left4 = TLanes.MultiplyAdd(entry, first, left4);
            right4 = TLanes.MultiplyAdd(entry, second, right4);
            entry = TLanes.Broadcast(rows[5 * PackedRow]);
            left5 = TLanes.MultiplyAdd(entry, first, left5);
            right5 = TLanes.MultiplyAdd(entry, second, right5);
        }

        while (true)
        {
            AddRow(target, scale, left0, right0);
            AddRow(target + stride, scale, left1, right1);
            AddRow(target + 2 * stride, scale, left2, right2);
            AddRow(target + 3 * stride, scale, left3, right3);
            AddRow(target + 4 * stride, scale, left4, right4);
            AddRow(target + 5 * stride, scale, left5, right5);
            if (twinShift == 0)
            {
                return;
            }

            target += twinShift;
            twinShift = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(double* target, double scale, TVector left, TVector right)
    {
        TLanes.AddTo(target, scale, left);
        TLanes.AddTo(target + TLanes.Count, scale, right);
    }

    /// <summary>Copies a block of the blend into panels one tile wide, reading the source in the order that it is stored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackRight(in Blend source, int row, int rows, int column, int columns, TNumber* packed)
    {
        int whole = source.IsTransposed ? 0 : columns - columns % TileColumns;
        double share = source.Share;
        fixed (
            double* firstStorage = source.First.Storage,
                secondStorage = source.Second.Storage
        )
        {
            for (int down = 0; down < rows && whole > 0; down++)
            {
                long start = (long)(row + down) * source.First.Stride + column;
                double* first = firstStorage + source.First.Offset + start;
                TNumber* target = packed + down * TileColumns;
                double* second = source.Share == 0 ? first : secondStorage + source.Second.Offset + start;
                for (nint across = 0; across < whole; across += TileColumns, target += rows * TileColumns)
                {
                    TLanes.Store(TLanes.Mix(first + across, second + across, share), target);
                    TLanes.Store(TLanes.Mix(first + across + TLanes.Count, second + across + TLanes.Count, share), target + TLanes.Count);
                }
            }
        }

        for (int panel = whole; panel < columns; panel += TileColumns)
        {
            int width = Math.Min(TileColumns, columns - panel);
            if (width < TileColumns)
            {
                new Span<TNumber>(packed + panel * rows, rows * TileColumns).Clear();
            }

            Pack(source, row, rows, column + panel, width, packed + panel * rows, TileColumns);
        }
    }

    /// <summary>Copies a block of the blend into rows that lie a given distance apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(in Blend source, int row, int rows, int column, int columns, TNumber* packed, int packedStride)
    {
        long stride = source.First.Stride;
        double share = source.Share;
        fixed (
            double* firstStorage = source.First.Storage,
                secondStorage = source.Second.Storage
        )
        {
            long corner = source.IsTransposed ? column * stride + row : row * stride + column;
            double* first = firstStorage + source.First.Offset + corner;
            double* second = share == 0 ? first : secondStorage + source.Second.Offset + corner;
            if (source.IsTransposed && typeof(TNumber) == typeof(double))
            {
                Transposition.Copy(first, second, share, stride, columns, rows, (double*)packed, packedStride);
                return;
            }

            if (source.IsTransposed)
            {
                double* turned = stackalloc double[rows * columns];
                Transposition.Copy(first, second, share, stride, columns, rows, turned, columns);
                first = second = turned;
                (stride, share) = (columns, 0);
            }

            for (int down = 0; down < rows; down++, first += stride, second += stride, packed += packedStride)
            {
                nint across = 0;
                for (; across + TLanes.Count <= columns; across += TLanes.Count)
                {
                    TLanes.Store(TLanes.Mix(first + across, second + across, share), packed + across);
                }

                for (; across < columns; across++)
                {
                    packed[across] = TNumber.CreateTruncating(first[across] + share * second[across]);
                }
            }
        }
    }
}
