using MathNet.Numerics.LinearAlgebra;
using Reference = MathNet.Numerics.SpecialFunctions;

namespace Echoform;

/// <summary>The tuned kernels against Math.NET, at every vector width.</summary>
internal static class KernelChecks
{
    public static IEnumerable<Check> All =>
        [
            .. Enum.GetValues<VectorWidth>()
                .SelectMany(width =>
                    new Check[]
                    {
                        new("kernels", $"matrix products match Math.NET, {(int)width}-bit", () => Outcome.Error(Products(width), 1e-14)),
                        new("kernels", $"LU solves match Math.NET, {(int)width}-bit", () => Outcome.Error(Solves(width), 1e-11)),
                        new("kernels", $"single-precision products match, {(int)width}-bit", () =>
                            Outcome.Error(Products(new(width, IsSingle: true)), 2e-6)
                        ),
                        new("kernels", $"single-precision LU solves match, {(int)width}-bit", () =>
                            Outcome.Error(Solves(new(width, IsSingle: true)), 3e-4)
                        ),
                        new("kernels", $"Hankel tables match Math.NET, {(int)width}-bit", () => Outcome.Error(Tables(width), 1e-13)),
                    }
                ),
            new("kernels", "Bessel recurrences match Math.NET", () => Outcome.Error(Recurrences(), 1e-12)),
            new("kernels", "Hankel tables survive k = 10 + 800i", () =>
                Outcome.Error(TableError(new(10, 800), 0.12, Processor.Widest, beyond: 2), 1e-13)
            ),
        ];

    private static ComplexMatrix RandomMatrix(int rows, int columns, int seed)
    {
        var random = new Random(seed);
        return ComplexMatrix.Create(rows, columns, (_, _) => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5));
    }

    private static Matrix<Complex> ToReference(Factor factor) => Matrix<Complex>.Build.Dense(factor.Rows, factor.Columns, (row, column) =>
        {
            var entry = factor.IsTransposed ? factor.Matrix[column, row] : factor.Matrix[row, column];
            return factor.IsConjugated ? Complex.Conjugate(entry) : entry;
        });

    private static double Gap(ComplexMatrix actual, Matrix<Complex> expected) =>
        (ToReference(actual) - expected).FrobeniusNorm() / expected.FrobeniusNorm();

    /// <summary>Sizes that leave ragged tiles and cross each cache block, with every way of transposing and conjugating.</summary>
    private static IEnumerable<double> Products(Arithmetic arithmetic) =>
        from size in new (int Rows, int Depth, int Columns)[]
        {
            (1, 1, 1),
            (7, 5, 3),
            (103, 21, 37),
            (103, 270, 37),
            (5, 9, 1100),
            (7, 130, 2100),
        }
        from variant in Enumerable.Range(0, 16)
        select ProductError(size.Rows, size.Depth, size.Columns, variant, arithmetic);

    private static double ProductError(int rows, int depth, int columns, int variant, Arithmetic arithmetic)
    {
        static Factor Make(int height, int breadth, int flags, int seed) =>
            new(
                (flags & 1) != 0 ? RandomMatrix(breadth, height, seed) : RandomMatrix(height, breadth, seed),
                (flags & 1) != 0,
                (flags & 2) != 0
            );
        Factor left = Make(rows, depth, variant, 1),
            right = Make(depth, columns, variant >> 2, 2);
        var target = RandomMatrix(rows + 2, columns + 3, 3).Block(1, 2, rows, columns);
        var expected = ToReference(target) - ToReference(left) * ToReference(right);
        MatrixProduct.Accumulate(-1, left, right, target, arithmetic);
        return Gap(target, expected);
    }

    private static IEnumerable<double> Solves(Arithmetic arithmetic) =>
        new List<int> { 2, 13, 128, 157 }.Select(size =>
        {
            // A zero in the corner cannot be got past without pivoting.
            ComplexMatrix matrix = RandomMatrix(size, size, size),
                sides = RandomMatrix(size, 45, 4);
            matrix[0, 0] = 0;
            var expected = ToReference(matrix).LU().Solve(ToReference(sides));
            return Gap(new LuFactorization(matrix, arithmetic: arithmetic).Solve(sides), expected);
        });

    private static IEnumerable<double> Tables(VectorWidth width) =>
        new Complex[] { 1, 37.5, new(20, 0.3), new(12, 11), new(0, 9) }.Select(wavenumber => TableError(wavenumber, 3, width));

    private static double TableError(Complex wavenumber, double reach, VectorWidth width, double beyond = 0)
    {
        double[] distances =
        [
            .. Enumerable.Range(0, 700).Select(index => index % 2 == 0 ? reach * Math.Pow(1e-7, index / 700.0) : reach * index / 700),
        ];
        var values = new ComplexMatrix(4, distances.Length);
        var hankel = CylinderTable.Hankel(wavenumber, Math.Max(reach, beyond));
        hankel.Evaluate(distances, values.Row(0), values.Row(1), width);
        CylinderTable.Regular(wavenumber, reach).Evaluate(distances, values.Row(2), values.Row(3), width);
        double error = distances
            .Select(
                (distance, index) =>
                {
                    var z = wavenumber * distance;

                    // J₀ and J₁ have zeros, but never together, so they are measured as a pair.
                    double regular = Compare.Gap([values[2, index], values[3, index]], [Reference.BesselJ(0, z), Reference.BesselJ(1, z)]);
                    return Math.Max(
                        regular,
                        Math.Max(
                            Compare.Gap([values[0, index]], [Reference.HankelH1(0, z)]),
                            Compare.Gap([values[1, index]], [Reference.HankelH1(1, z)])
                        )
                    );
                }
            )
            .Aggregate(Math.Max);
        hankel.Evaluate([Math.Max(beyond, reach)], values.Row(0), values.Row(1), width);
        return beyond > 0 ? error + values[0, 0].Magnitude + values[1, 0].Magnitude : error;
    }

    private static IEnumerable<double> Recurrences() =>
        new List<double> { 1e-3, 0.7, 2.404825557695773, 45, 600 }.SelectMany(x =>
        {
            int count = (int)(1.1 * x) + 15;
            var (regular, outgoing) = (new double[count], new Complex[count]);
            Bessel.RegularOrders(x, regular);
            Bessel.HankelOrders(x, outgoing);
            return new[]
            {
                Compare.Gap(regular, regular.Select((_, order) => Reference.BesselJ(order, x))),
                Compare.Gap(outgoing.Select((value, order) => value / Reference.HankelH1(order, x)), outgoing.Select(_ => Complex.One)),
            };
        });
}
