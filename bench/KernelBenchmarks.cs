using Reference = MathNet.Numerics.SpecialFunctions;

namespace Echoform;

/// <summary>The dense kernels against OpenBLAS, and the Hankel tables against Math.NET.</summary>
internal static class KernelBenchmarks
{
    private static readonly int[] Sizes = [300, 600, 1000, 2000, 3000];

    public static void Run(Table table)
    {
        Compare(table, "Complex GEMM", 0.9, OpenBlas.ProductSeconds, (left, right) => MatrixProduct.Multiply(left, right));
        Compare(table, "LU with n solves", 0.75, OpenBlas.SolveSeconds, (matrix, sides) => new LuFactorization(matrix.Copy()).Solve(sides));
        Hankel(table, "real", 40);
        Hankel(table, "complex", new(98, 57));
    }

    private static void Compare(
        Table table,
        string name,
        double target,
        Func<int, int, double> theirs,
        Action<ComplexMatrix, ComplexMatrix> ours
    )
    {
        double[] ratios = Array.ConvertAll(Sizes, size =>
        {
            var random = new Random(size);
            var (left, right) = (new ComplexMatrix(size, size), new ComplexMatrix(size, size));
            for (int cell = 0; cell < size * size; cell++)
            {
                left[cell / size, cell % size] = new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
                right[cell / size, cell % size] = new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
            }

            // The two take turns, so that the machine's drift falls on both.
            int runs = (int)Math.Clamp(3e9 / Math.Pow(size, 3), 1, 100);
            var rounds = Enumerable
                .Range(0, 3)
                .Select(_ => (Theirs: theirs(size, runs), Ours: Timing.Least(runs, () => ours(left, right))))
                .ToArray();
            return rounds.Min(round => round.Theirs) / rounds.Min(round => round.Ours);
        });
        table.Add(
            $"{name} against OpenBLAS ({OpenBlas.Kernel}), n = {string.Join(", ", Sizes)}",
            string.Join(", ", ratios.Select(ratio => $"{ratio:0.00}")),
            $"≥ {target}",
            ratios.Min() >= target
        );
    }

    /// <summary>One 500-node matrix's worth of distances. The time to build the table counts.</summary>
    private static void Hankel(Table table, string kind, Complex wavenumber)
    {
        const int Count = 250_000,
            Checked = 10_000;
        var random = new Random(1);
        double[] distances = [.. Enumerable.Range(0, Count).Select(_ => 0.01 + 1.5 * random.NextDouble())];
        var values = new ComplexMatrix(2, Count);
        var expected = new Complex[2, Checked];
        using var alone = Workers.Use(1);
        double ours =
            Timing.Least(30, () => CylinderTable.Hankel(wavenumber, 1.51).Evaluate(distances, values.Row(0), values.Row(1))) / Count;
        double theirs = Timing.Least(10, () =>
            {
                for (int index = 0; index < 2 * Checked; index++)
                {
                    expected[index % 2, index / 2] = Reference.HankelH1(index % 2, wavenumber * distances[index / 2]);
                }
            }) / Checked;
        double error = Enumerable
            .Range(0, 2 * Checked)
            .Max(index => (values[index % 2, index / 2] / expected[index % 2, index / 2] - 1).Magnitude);
        table.Add(
            $"H₀ and H₁, {kind} k, against Math.NET",
            $"{theirs / ours:0} times ({ours * 1e9:0.0} ns), error {error:0e0}",
            "≥ 30 times, to 1e-13",
            theirs >= 30 * ours && error <= 1e-13
        );
    }
}
