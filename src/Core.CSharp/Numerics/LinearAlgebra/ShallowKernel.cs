using System.Runtime.CompilerServices;

namespace Echoform.Numerics;

/// <summary>
/// One thread's complex product of little depth. There the packing of <see cref="ProductKernel{TLanes, TVector, TNumber}"/> would cost
/// more than its arithmetic, so this reads the left factor where it lies, and passes over the target once.
/// </summary>
[SkipLocalsInit]
internal static unsafe class ShallowKernel<TLanes, TVector>
    where TLanes : struct, ILanes<TVector, double>
    where TVector : struct
{
    private const int TileRows = 6;

    /// <summary>This many rows of the left factor stay in the cache while the columns pass.</summary>
    private const int BlockRows = 96;

    /// <summary>Adds sign × left × right to a block of the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Accumulate(int sign, in Factor left, in Factor right, in ComplexMatrix target, Range rowRange, Range columnRange)
    {
        int depth = left.Columns,
            lanes = TLanes.Count;
        double* room = stackalloc double[3 * lanes * depth + 2 * TileRows * lanes + 8];
        double* sums = (double*)(((nint)room + 63) & ~63),
            panel = sums + 2 * TileRows * lanes;
        var (rowStep, depthStep) = left.IsTransposed ? (1, left.Matrix.Real.Stride) : (left.Matrix.Real.Stride, 1);

        // conj(a) × b = conj(a × conj(b)).
        int turn = left.IsConjugated ? -1 : 1;
        fixed (
            double* leftReal = left.Matrix.Real.Storage,
                leftImaginary = left.Matrix.Imaginary.Storage,
                targetReal = target.Real.Storage,
                targetImaginary = target.Imaginary.Storage
        )
        {
            for (int first = rowRange.Start.Value; first < rowRange.End.Value; first += BlockRows)
            {
                for (int column = columnRange.Start.Value; column < columnRange.End.Value; column += lanes)
                {
                    int width = Math.Min(lanes, columnRange.End.Value - column),
                        end = Math.Min(first + BlockRows, rowRange.End.Value);
                    Pack(right, column, width, right.IsConjugated ? -turn : turn, panel);
                    for (int row = first; row < end; row += TileRows)
                    {
                        int height = Math.Min(TileRows, end - row);
                        long start = (long)row * rowStep,
                            corner = (long)row * target.Real.Stride + column;
                        Tile(
                            leftReal + left.Matrix.Real.Offset + start,
                            leftImaginary + left.Matrix.Imaginary.Offset + start,
                            rowStep,
                            depthStep,
                            height,
                            panel,
                            depth,
                            sums
                        );
                        Add(sums, sign, height, width, targetReal + target.Real.Offset + corner, target.Real.Stride);
                        Add(
                            sums + TileRows * lanes,
                            sign * turn,
                            height,
                            width,
                            targetImaginary + target.Imaginary.Offset + corner,
                            target.Real.Stride
                        );
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(double* sums, double sign, int height, int width, double* target, long stride)
    {
        for (int down = 0; down < height; down++, sums += TLanes.Count, target += stride)
        {
            if (width == TLanes.Count)
            {
                TLanes.AddTo(target, sign, TLanes.Load(sums));
                continue;
            }

            for (int across = 0; across < width; across++)
            {
                target[across] += sign * sums[across];
            }
        }
    }

    /// <summary>For each row of some columns c + id of the factor, a vector each of c, turn × d and −turn × d.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(in Factor source, int column, int width, double turn, double* panel)
    {
        int lanes = TLanes.Count;
        var (rowStep, columnStep) = source.IsTransposed ? (1L, (long)source.Matrix.Real.Stride) : (source.Matrix.Real.Stride, 1L);
        fixed (
            double* realStorage = source.Matrix.Real.Storage,
                imaginaryStorage = source.Matrix.Imaginary.Storage
        )
        {
            double* real = realStorage + source.Matrix.Real.Offset + column * columnStep;
            double* imaginary = imaginaryStorage + source.Matrix.Imaginary.Offset + column * columnStep;
            int depth = source.Rows;
            if (source.IsTransposed)
            {
                Transposition.Copy(real, real, 0, columnStep, width, depth, panel, 3 * lanes);
                Transposition.Copy(imaginary, imaginary, 0, columnStep, width, depth, panel + lanes, 3 * lanes);
            }

            for (double* end = panel + 3 * lanes * depth; panel < end; real += rowStep, imaginary += rowStep, panel += 3 * lanes)
            {
                // Lanes past the width hold zeros: whatever the stack held could be slow to multiply.
                for (int lane = source.IsTransposed ? width : 0; width < lanes && lane < lanes; lane++)
                {
                    (panel[lane], panel[lanes + lane]) = lane < width ? (real[lane], imaginary[lane]) : (0, 0);
                }

                bool isCopied = source.IsTransposed || width < lanes;
                var d = TLanes.Load(isCopied ? panel + lanes : imaginary);
                TLanes.Store(TLanes.Load(isCopied ? panel : real), panel);
                TLanes.Store(TLanes.MultiplyAdd(TLanes.Broadcast(turn), d, default), panel + lanes);
                TLanes.Store(TLanes.MultiplyAdd(TLanes.Broadcast(-turn), d, default), panel + 2 * lanes);
            }
        }
    }

    /// <summary>The real parts of six rows of the product, and then the imaginary ones. Rows past the height repeat the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Tile(
        double* real,
        double* imaginary,
        long rowStep,
        long depthStep,
        int height,
        double* panel,
        int depth,
        double* sums
    )
    {
        long row1 = Math.Min(1, height - 1) * rowStep,
            row2 = Math.Min(2, height - 1) * rowStep,
            row3 = Math.Min(3, height - 1) * rowStep;
        long row4 = Math.Min(4, height - 1) * rowStep,
            row5 = (height - 1) * rowStep;
        TVector real0 = default,
            real1 = default,
            real2 = default,
            real3 = default,
            real4 = default,
            real5 = default;
        TVector imaginary0 = default,
            imaginary1 = default,
            imaginary2 = default,
            imaginary3 = default,
            imaginary4 = default,
            imaginary5 = default;
        for (
            double* end = panel + 3 * TLanes.Count * depth;
            panel < end;
            panel += 3 * TLanes.Count, real += depthStep, imaginary += depthStep
        )
        {
            TVector c = TLanes.Load(panel),
                d = TLanes.Load(panel + TLanes.Count),
                minusD = TLanes.Load(panel + 2 * TLanes.Count);
            AddProduct(real, imaginary, 0, c, d, minusD, ref real0, ref imaginary0);
            AddProduct(real, imaginary, row1, c, d, minusD, ref real1, ref imaginary1);
            AddProduct(real, imaginary, row2, c, d, minusD, ref real2, ref imaginary2);
            AddProduct(real, imaginary, row3, c, d, minusD, ref real3, ref imaginary3);
            AddProduct(real, imaginary, row4, c, d, minusD, ref real4, ref imaginary4);
            AddProduct(real, imaginary, row5, c, d, minusD, ref real5, ref imaginary5);
        }

        Store(real0, imaginary0, sums);
        Store(real1, imaginary1, sums + TLanes.Count);
        Store(real2, imaginary2, sums + 2 * TLanes.Count);
        Store(real3, imaginary3, sums + 3 * TLanes.Count);
        Store(real4, imaginary4, sums + 4 * TLanes.Count);
        Store(real5, imaginary5, sums + 5 * TLanes.Count);
    }

    /// <summary>(a + ib)(c + id) = ac − bd + i(ad + bc).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProduct(
        double* a,
        double* b,
        long row,
        TVector c,
        TVector d,
        TVector minusD,
        ref TVector real,
        ref TVector imaginary
    )
    {
        var entry = TLanes.Broadcast(a[row]);
        real = TLanes.MultiplyAdd(entry, c, real);
        imaginary = TLanes.MultiplyAdd(entry, d, imaginary);
        entry = TLanes.Broadcast(b[row]);
        real = TLanes.MultiplyAdd(entry, minusD, real);
        imaginary = TLanes.MultiplyAdd(entry, c, imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(TVector real, TVector imaginary, double* sums)
    {
        TLanes.Store(real, sums);
        TLanes.Store(imaginary, sums + TileRows * TLanes.Count);
    }
}
