namespace Echoform;

/// <summary>The impedance model against the transmission problem that it approximates.</summary>
internal static class AsymptoticChecks
{
    private const double Speed = 0.5,
        Density = 1.2 / 0.7;

    private static readonly double[] Dissipations = [100, 200, 400, 800];

    public static IEnumerable<Check> All =>
        [
            // At fixed k, α ~ 1/δ and k₁ ~ √δ. The admittance is −α(ik₁ + H/2 + O(1/k₁)), and each model's error is its first wrong term.
            new("asymptotics", "ABV as printed nears transmission like 1/δ", () =>
                Rate("ABV as printed (H)", 1, delta => Material.Abv(delta, Speed, Density))
            ),
            new("asymptotics", "with H/2 it does so like δ^-1.5", () => Rate("ABV with H/2", 1.5, HalvedCurvature)),
            new("asymptotics", "the second-order condition does so like δ^-2", () =>
                Rate("second order", 2, delta => Material.Of(DefinitionChecks.SecondOrder, delta, Speed, Density))
            ),
            new("asymptotics", "transmission nears sound-hard like δ^-0.5", () => Rate("sound-hard", 0.5, _ => Material.SoundHard)),
            new("asymptotics", "on the disk at k = 2, δ = 69, H/2 beats H", () =>
                new("ratio of errors", OnDisk(Material.Abv(69, Speed, Density)) / OnDisk(HalvedCurvature(69)), 5, double.PositiveInfinity)
            ),
            new("asymptotics", "at ω = 30 the gap grows through δ₀, δ₀/16 and δ₀/256", FirstFigure),
        ];

    /// <summary>Doubling ρ_r at a fixed c_r ρ_r halves the curvature term and nothing else.</summary>
    private static Material HalvedCurvature(double delta) => Material.Abv(delta, Speed / 2, 2 * Density);

    private static double OnDisk(Material material)
    {
        var layout = new Layout().At([2]);
        return Compare.Gap(
            Compare.Simulate(Shapes.Disk(), material, layout),
            DiskSeries.For(Material.Transmission(69, Speed, Density), 2).Predict(layout)
        );
    }

    private static double Gap(Curve shape, MeasurementSet layout, double delta, Material approximation, double tolerance) =>
        Compare.Gap(
            Compare.Simulate(shape, approximation, layout, tolerance),
            Compare.Simulate(shape, Material.Transmission(delta, Speed, Density), layout, tolerance)
        );

    private static Outcome Rate(string label, double power, Func<double, Material> approximation)
    {
        var layout = new Layout().At([1]);
        var line = new Convergence(
            "gap to the transmission field",
            "dissipation δ",
            label,
            Dissipations,
            Array.ConvertAll(Dissipations, delta => Gap(Shapes.Ellipse(), layout, delta, approximation(delta), 1e-7))
        );
        return new("order", -line.Slope, power - 0.1, power + 0.1) { Convergence = line };
    }

    private static Outcome FirstFigure()
    {
        var layout = new Layout { Directions = 8, Receivers = 60 }.At([30]);
        double[] gaps =
        [
            .. new List<int> { 1, 16, 256 }
                .Select(divisor => 30 * Math.Sqrt(3) / divisor)
                .Select(delta => Gap(Shapes.SmoothAirplane(), layout, delta, Material.Abv(delta, Speed, Density), 1e-3)),
        ];
        return new("least growth", gaps[0] < 0.05 ? Math.Min(gaps[1] / gaps[0], gaps[2] / gaps[1]) : 0, 2, double.PositiveInfinity);
    }
}
