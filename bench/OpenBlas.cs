using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Echoform;

/// <summary>The yardstick. Only the benchmarks use it (on Debian, the package libopenblas0-pthread).</summary>
internal static partial class OpenBlas
{
    private const string Library = "libopenblas.so.0";
    private const int ColumnMajor = 102,
        NoTranspose = 111;

    /// <summary>
    /// The kernel in use. OpenBLAS falls back to a slow one on a processor newer than itself, so the best is named for it.
    /// </summary>
    private static readonly Lazy<string> Core = new(() =>
    {
        if (Avx2.IsSupported)
        {
            bool isAmd = X86Base.CpuId(0, 0).Ebx == 0x68747541;
            _ = SetVariable(
                "OPENBLAS_CORETYPE",
                Avx512F.IsSupported ? "SkylakeX"
                    : isAmd ? "Zen"
                    : "Haswell",
                overwrite: 0
            );
        }

        return NativeLibrary.TryLoad(Library, out _)
            ? Marshal.PtrToStringAnsi(CoreName())!
            : throw new InvalidInputException($"{Library} was not found. On Debian or Ubuntu, install libopenblas0-pthread.");
    });

    public static string Kernel => Core.Value;

    /// <summary>The seconds of one 1000 × 1000 complex product, just now.</summary>
    public static double Unit() => ProductSeconds(1000, runs: 7);

    public static double ProductSeconds(int size, int runs)
    {
        Complex[] left = RandomMatrix(size),
            right = RandomMatrix(size),
            target = new Complex[size * size];
        Complex[] one = [1],
            zero = [0];
        return Time(runs, () =>
            Multiply(
                ColumnMajor,
                NoTranspose,
                NoTranspose,
                size,
                size,
                size,
                Parts(one),
                Parts(left),
                size,
                Parts(right),
                size,
                Parts(zero),
                Parts(target),
                size
            )
        );
    }

    /// <summary>A pivoted LU, and solves for as many right-hand sides as it has rows.</summary>
    public static double SolveSeconds(int size, int runs)
    {
        Complex[] matrix = RandomMatrix(size),
            sides = RandomMatrix(size),
            factors = new Complex[size * size],
            solution = new Complex[size * size];
        return Time(runs, () =>
        {
            matrix.CopyTo(factors, 0);
            sides.CopyTo(solution, 0);
            Solve(size, size, Parts(factors), size, new int[size], Parts(solution), size, out _);
        });
    }

    private static double Time(int runs, Action work)
    {
        _ = Kernel;
        double seconds = Timing.Least(runs, work);

        // Its threads spin for a while after a call, and would take the cores from whatever is timed next.
        Thread.Sleep(300);
        return seconds;
    }

    private static Span<double> Parts(Complex[] values) => MemoryMarshal.Cast<Complex, double>(values.AsSpan());

    private static Complex[] RandomMatrix(int size)
    {
        var random = new Random(size);
        return [.. Enumerable.Range(0, size * size).Select(_ => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5))];
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetVariable(string name, string value, int overwrite);

    [LibraryImport(Library, EntryPoint = "openblas_get_corename")]
    private static partial nint CoreName();

    [LibraryImport(Library, EntryPoint = "cblas_zgemm")]
    private static partial void Multiply(
        int order,
        int leftForm,
        int rightForm,
        int rows,
        int columns,
        int depth,
        Span<double> factor,
        Span<double> left,
        int leftStride,
        Span<double> right,
        int rightStride,
        Span<double> kept,
        Span<double> target,
        int targetStride
    );

    [LibraryImport(Library, EntryPoint = "zgesv_")]
    private static partial void Solve(
        in int size,
        in int sides,
        Span<double> matrix,
        in int stride,
        Span<int> pivots,
        Span<double> solution,
        in int solutionStride,
        out int status
    );
}
