using Values = System.Collections.Generic.IReadOnlyDictionary<string, double>;

namespace Echoform;

/// <summary>Laws, impedances with tangential derivatives and families of walls, defined as a user defines them.</summary>
internal static class DefinitionChecks
{
    private const string Group = "definitions";
    private const double Wavenumber = 3;

    /// <summary>Both coefficients depend on the curvature, and not linearly, so that every term of the shape derivative counts.</summary>
    private static readonly Model Tangential = Model.DefineImpedance(
        "tangential",
        [new("resistance", 1, 0, 5), new("stiffness", 0.1, -1, 1)],
        (k, curvature, values) =>
            (
                new Complex(values["resistance"], -0.2) + new Complex(0.3, 0.1) * Math.Sin(curvature / k),
                values["stiffness"] * new Complex(1, -0.5) / (k * (1 + Math.Pow(curvature / k, 2)))
            )
    );

    private static readonly Model Drude = Model.DefineDielectric(
        "drude",
        [new("plasma", 1, 0.1, 10), new("collisions", 1, 0, 10)],
        (k, values) => 1 - values["plasma"] * values["plasma"] / (k * new Complex(k, values["collisions"]))
    );

    private static readonly Model Porous = Model.DefineFluid("porous", [new("drag", 1, 0, 10), new("tortuosity", 1.5, 1, 4)], PorousMedium);

    /// <summary>Clockwise, as a user may give it.</summary>
    private static readonly Family Egg = Family.Define("egg", [new("aspect", 0.8, 0.4, 1), new("taper", 0.1, 0, 0.4)], (t, values) =>
        new(Math.Cos(t), -values["aspect"] * Math.Sin(t) * Math.Exp(values["taper"] * Math.Cos(t)))
    );

    private static readonly Curve Bean = new([0.08, new(-0.2, 0.05), new(0.1, -0.2), 1, new(0.1, 0.12)]);
    private static readonly MeasurementSet Probes = Compare.MixedLayout(Wavenumber);

    /// <summary>The second-order expansion of α k₁Jₙ′/Jₙ for a large k₁, with n²H² = −∂ₛ².</summary>
    public static Model SecondOrder { get; } =
        Model.DefineImpedance(
            "second-order",
            [new("delta", 10, 0, 1e4), new("speedRatio", 1, 0.1, 10), new("densityRatio", 1, 0.1, 10)],
            (k, curvature, values) =>
            {
                var (index, alpha) = DiskSeries.Fluid(k, values["delta"], values["speedRatio"], values["densityRatio"]);
                Complex inner = k * index,
                    i = Complex.ImaginaryOne;
                return (alpha * (i * inner + curvature / 2 + i * curvature * curvature / (8 * inner)) / (i * k), i * alpha / (2 * inner));
            }
        );

    public static IEnumerable<Check> All =>
        [
            new(Group, "a tangential condition matches the disk's series", () => Outcome.Error(TangentialOnDisk(), 1e-9)),
            new(Group, "defined laws match the disk's series", () => Outcome.Error(LawsOnDisk(), 1e-9)),
            new(Group, "a defined family's member is its formula's curve", () => Outcome.Error(MemberAgainstPoints(), 1e-9)),
            Differenced("a tangential condition on a free wall", new([new(Bean, Material.Of(Tangential, 0.7, 0.4))])),
            Differenced(
                "a tangential condition in a host of another density",
                new(
                    [
                        new(Bean.Transform(0.5), Material.Of(Tangential, 0.7, 0.4)),
                        new(Shapes.Disk(1.3), Material.Transmission(0.5, 0.9, 1.6)),
                    ],
                    new() { Material = Material.Transmission(0, 1.1, 0.7) }
                )
            ),
            Differenced(
                "a tangential condition on a defined family",
                new([new(Egg.Member(0.7, 0.2).Transform(1.1, 0.6), Material.Of(Tangential, 0.7, 0.4))])
            ),
            Differenced("a defined dielectric, TE", new([new(Bean, Material.Of(Drude, 2, 0.5))], new() { Polarisation = Polarisation.TE })),
            Differenced("a defined fluid at its bounds", new([new(Bean, Material.Of(Porous, 0, 4))])),
        ];

    private static (Complex, Complex) PorousMedium(double k, Values values)
    {
        var density = new Complex(values["tortuosity"], values["drag"] / k);
        return (Complex.Sqrt(density), density);
    }

    private static Check Differenced(string name, Scene scene) =>
        new(Group, $"the derivatives of {name} match differences", () => Outcome.Error(DerivativeCheck.Errors(scene, Probes).Values, 1e-7));

    /// <summary>On a disk ∂ₛ² is −n²/R², so ∂ᵣu/u = −ikλ + μn²/R².</summary>
    private static double TangentialOnDisk()
    {
        const double Radius = 0.8,
            Bend = 1 / (Radius * Wavenumber);
        Complex impedance = new Complex(0.7, -0.2) + new Complex(0.3, 0.1) * Math.Sin(Bend),
            tangential = new Complex(0.4, -0.2) / (Wavenumber * (1 + Bend * Bend));
        var series = new DiskSeries(Radius, Wavenumber, mode =>
            new Complex(0, -Wavenumber) * impedance + tangential * mode * mode / (Radius * Radius)
        );
        return Compare.Gap(Compare.Simulate(Shapes.Disk(Radius), Material.Of(Tangential, 0.7, 0.4), Probes, 1e-10), series.Predict(Probes));
    }

    /// <summary>Below its plasma frequency Drude's permittivity is negative: 1 − 16/(9 + 3i) = −0.6 + 8i/15.</summary>
    private static IEnumerable<double> LawsOnDisk()
    {
        static double Gap(Material material, Complex square, Complex weight) =>
            Compare.Gap(
                Compare.Simulate(Shapes.Disk(), material, Probes, 1e-10),
                DiskSeries.Penetrable(1, Wavenumber, Wavenumber * Complex.Sqrt(square), weight).Predict(Probes)
            );
        return
        [
            Gap(Material.Of(Drude, 4, 1), new(-0.6, 8.0 / 15), 1),
            Gap(Material.Of(Porous, 1.5, 2), new(2, 0.5), 1 / new Complex(2, 0.5)),
        ];
    }

    private static double MemberAgainstPoints()
    {
        var wall = Egg.Member(0.6, 0.3).Transform(2, 0.5, new(3, -1));
        return Enumerable
            .Range(0, 17)
            .Select(t =>
                new Complex(3, -1)
                + Complex.FromPolarCoordinates(2, 0.5) * new Complex(Math.Cos(t), 0.6 * Math.Sin(t) * Math.Exp(0.3 * Math.Cos(t)))
            )
            .Select(point => Math.Abs(wall.SignedDistance(point)))
            .Aggregate(Math.Max);
    }
}
