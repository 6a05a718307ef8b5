using Reference = MathNet.Numerics.SpecialFunctions;

namespace Echoform;

/// <summary>A solid in a fluid, against the disk's series, the fluid that it tends to, and the laws that it must obey.</summary>
internal static class ElasticChecks
{
    private const string Group = "solids";

    private static readonly (string Name, Material Material)[] Solids =
    [
        ("a plastic", Material.Elastic(1.6, 0.75, 1.05, 0.01)),
        ("a lossless metal", Material.Elastic(3.2, 1.4, 8.5)),
    ];

    public static IEnumerable<Check> All =>
        [
            .. Solids.Select(solid => new Check(Group, $"a disk of {solid.Name} matches its series, through its resonances", () =>
                Outcome.Error(Sweep(solid.Material), 1e-8)
            )),
            new(Group, "the mean pressure inside matches the series", () => Outcome.Error(Inside(Solids[0].Material), 1e-7)),
            new(Group, "as its shear speed falls, a solid tends to a fluid", ToFluid),
            new(Group, "every derivative matches differences, beside a body and inside a fluid", () =>
                Outcome.Error(Compare.EachDerivative(Random(1, 0.05), Compare.MixedLayout(2)), 1e-6)
            ),
        ];

    public static Property[] Properties =>
        [
            new("solids: source and receiver may change places", seed => SceneChecks.Reciprocity(Random(seed, 0.1)), 1e-7),
            new(
                "solids: lossless ones absorb nothing",
                seed => Math.Abs(Echoform.Properties.Absorption(3, layout => SceneChecks.Predict(Random(seed, 0), layout, 1e-8))),
                1e-7
            ),
        ];

    /// <summary>
    /// The unit disk. In mode m the potentials are A Jₘ(xr)/Jₘ(x) and B Jₘ(yr)/Jₘ(y), with x = k_p and y = k_s. With P = xJₘ′/Jₘ and Q the
    /// same of y, no shear traction means A = y² − 2m² + 2Q and B = −2im(P − 1). Then σᵣᵣ = μ[(2m² − y² − 2P)A + 2im(Q − 1)B] is minus the
    /// pressure, and Uᵣ = PA + imB is ∂ᵣu/k².
    /// </summary>
    private static DiskSeries Series(Material material, double wavenumber)
    {
        var values = material.Values;
        var lossy = wavenumber * new Complex(1, values["lossFactor"] / 2);
        var (x, y) = (lossy / values["speedRatio"], lossy / values["shearRatio"]);
        (Complex Amplitude, Complex Stress, Complex Displacement) Mode(int m)
        {
            Complex Slope(Complex z) => m - z * Reference.BesselJ(m + 1, z) / Reference.BesselJ(m, z);
            var (p, q, im) = (Slope(x), Slope(y), new Complex(0, m));
            var (a, b) = (y * y - 2 * m * m + 2 * q, -2 * im * (p - 1));
            return (a, (2 * m * m - y * y - 2 * p) * a + 2 * im * (q - 1) * b, p * a + im * b);
        }

        return new(1, wavenumber, m => -y * y / values["densityRatio"] * Mode(m).Displacement / Mode(m).Stress, x)
        {
            Jump = m => (x * x - y * y) * Mode(m).Amplitude / Mode(m).Stress,
        };
    }

    /// <summary>Even steps in k, and the frequencies of a fine scan at which the echo changes fastest.</summary>
    private static IEnumerable<double> Sweep(Material material)
    {
        double[] scan = [.. Enumerable.Range(0, 500).Select(step => 1 + step / 100.0)];
        var echoes = Array.ConvertAll(scan, k => Series(material, k).Scattered(Probe.Direction(0), Probe.Direction(Math.PI)));
        var sharpest = Enumerable.Range(1, scan.Length - 1).OrderByDescending(step => (echoes[step] - echoes[step - 1]).Magnitude);
        return new[] { 0.3, 1, 2, 4, 8 }
            .Concat(sharpest.Take(6).Select(step => scan[step]))
            .Select(Compare.MixedLayout)
            .Select(layout =>
                Compare.Gap(
                    Compare.Simulate(Shapes.Disk(), material, layout, 1e-9),
                    Series(material, layout.Wavenumbers[0]).Predict(layout)
                )
            );
    }

    private static double Inside(Material material)
    {
        Point[] points = [new(0.1, 0), new(-0.5, 0.3), new(0.2, -0.97), new(1.01, 0), new(-2, 1)];
        return Compare.Gap(
            new TotalField(Shapes.Disk(), material, 3, Probe.Direction(0.4), 1e-8).At(points),
            points.Select(point => Series(material, 3).Total(0.4, point))
        );
    }

    /// <summary>The shear modulus goes as c_s², and so does the gap once the shear waves die out within the body.</summary>
    private static Outcome ToFluid()
    {
        const double Loss = 0.5;
        var (shape, layout) = (Shapes.Ellipse(1, 0.7), Compare.MixedLayout(1.5));
        var fluid = Compare.Simulate(shape, Material.Spectrum([(1.5, new Complex(1, Loss / 2) / 1.3)], densityRatio: 1.2), layout);
        double[] speeds = [0.1, 0.05, 0.025];
        var line = new Convergence(
            "A solid's gap to a fluid",
            "shear speed",
            "elastic",
            speeds,
            Array.ConvertAll(speeds, speed =>
                Compare.Gap(Compare.Simulate(shape, Material.Elastic(1.3, speed, 1.2, Loss), layout, 1e-7), fluid)
            )
        );
        return new("order", line.Slope, 1.8, 2.2) { Convergence = line };
    }

    /// <summary>A solid inside a fluid, and another beside it.</summary>
    private static Scene Random(int seed, double loss)
    {
        var dice = new Dice(seed);
        Material Solid(double speed) => Material.Elastic(speed, dice.Between(0.35, 0.6) * speed, dice.Spread(0.9, 9), loss);
        return new([
            new(dice.Blob(0, 1.1), Material.Transmission(loss, dice.Between(0.7, 1.3), dice.Between(0.8, 1.5))),
            new(dice.Blob(0.1 * dice.Turn(), 0.5), Solid(dice.Between(1.3, 4))),
            new(dice.Blob(2.4 * dice.Turn(), 0.6), Solid(dice.Between(1.3, 4))),
        ]);
    }
}
