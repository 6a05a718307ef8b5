namespace Echoform;

/// <summary>Several bodies against series, their derivatives against differences, and the laws that every scene obeys.</summary>
internal static class SceneChecks
{
    private static readonly Probe[] Points = [Probe.At(5, 1), Probe.At(-3, 4), Probe.At(0.5, -5)];

    private static readonly (string Name, Background Background)[] Backgrounds =
    [
        ("TM", new() { Polarisation = Polarisation.TM }),
        ("TE", new() { Polarisation = Polarisation.TE }),
        ("TM, lossy background", new() { Polarisation = Polarisation.TM, LossTangent = 0.1 }),
        ("TE, lossy background", new() { Polarisation = Polarisation.TE, LossTangent = 0.1 }),
    ];

    private static readonly double[] Units = [1e-3, 1e3];

    public static IEnumerable<Check> All =>
        [
            .. Backgrounds.Select(entry => new Check("scenes", $"a coated disk matches its series, {entry.Name}", () =>
                Outcome.Error(Against(entry.Background, 4, 30, 1e-10, (0.2, [0.45, 0.9])), 1e-9)
            )),
            new("scenes", "two disks match Graf's theorem", () =>
                Outcome.Error(
                    Backgrounds.Select(entry => Against(entry.Background, 3, 30, 1e-10, (-1, [0.7]), (new(0.9, 0.4), [0.3, 0.6]))),
                    1e-9
                )
            ),
            new("scenes", "two disks 1% of a radius apart meet the tolerance", () =>
                Outcome.Error(Against(Backgrounds[1].Background, 12, 80, 1e-8, (-1, [1]), (1.01, [1])), 1e-8)
            ),
            new("scenes", "a crowd solved through its skeletons matches the whole system, in any unit", () =>
                Outcome.Error(Backgrounds.SelectMany(entry => Units.Select(unit => OfCrowd(entry.Background, unit))), 1e-5)
            ),
            .. Backgrounds[2..]
                .Select(entry => new Check("scenes", $"every derivative of a nested scene matches differences, {entry.Name}", () =>
                    Outcome.Error(DerivativeErrors(entry.Background), 1e-7)
                )),
        ];

    public static Property[] Properties =>
        [
            new("scenes: source and receiver may change places", seed => Reciprocity(Random(seed, 0.3)), 1e-7),
            new(
                "scenes: a lossless one absorbs nothing",
                seed => Math.Abs(Echoform.Properties.Absorption(3, layout => Predict(Random(seed, 0), layout, 1e-8))),
                1e-7
            ),
        ];

    public static MeasurementSet Predict(Scene scene, MeasurementSet layout, double tolerance) =>
        Simulator.Predict(scene, layout, new() { Tolerance = tolerance });

    public static double Reciprocity(Scene scene, double tolerance = 1e-8)
    {
        var table = Predict(scene, Compare.Pairs(3, Points, Points), tolerance).Frequencies[0].Tabulate().Table;
        return Compare.Gap(table.Transpose(), table);
    }

    /// <summary>A core has the permittivity 3 with some loss, and a coat 1.6.</summary>
    private static double Against(
        Background background,
        double wavenumber,
        int order,
        double tolerance,
        params (Complex Centre, double[] Radii)[] disks
    )
    {
        Complex outside = new(1, background.LossTangent);
        Complex[] permittivities = [new(3, 0.3), 1.6];
        var scene = new Scene(
            disks.SelectMany(disk =>
                disk.Radii.Zip(permittivities, (radius, own) =>
                    new Body(Curve.Circle(disk.Centre, radius), Material.Dielectric(own.Real, own.Imaginary / own.Real))
                )
            ),
            background
        );
        var series = new SceneSeries(
            wavenumber * Complex.Sqrt(outside),
            order,
            [
                .. disks.Select(disk =>
                    (
                        disk.Centre,
                        disk.Radii.Zip(permittivities, (radius, own) =>
                                new Layer(
                                    radius,
                                    wavenumber * Complex.Sqrt(own),
                                    background.Polarisation == Polarisation.TE ? outside / own : 1
                                )
                            )
                            .ToArray()
                    )
                ),
            ]
        );
        var layout = Compare.Pairs(wavenumber, Points[..2], Points[1..]);
        return Compare.Gap(Predict(scene, layout, tolerance).Select(row => row.Value), series.Predict(layout));
    }

    /// <summary>Sixteen small bodies of all kinds, with one inside the first, as a fit solves them against double precision.</summary>
    private static double OfCrowd(Background background, double unit)
    {
        var dice = new Dice(2);
        Material[] materials = [Material.Dielectric(3), Material.SoundSoft, Material.SoundHard, Material.Dielectric(1.1, 0.1)];
        var bodies = Enumerable
            .Range(0, 16)
            .Select(place => new Body(dice.Blob(0.4 * unit * new Complex(place % 4, place / 4), 0.1 * unit), materials[place % 4]));
        var scene = new Scene([.. bodies, new(Curve.Circle(0, 0.04 * unit), Material.SoundSoft)], background);
        Probe[] probes = [.. Points.Select(point => Probe.At(point.Position.X * unit, point.Position.Y * unit))];
        var data = Compare.Pairs(4 / unit, probes, probes).Frequencies[0];
        ComplexMatrix Solved(bool isRough)
        {
            var mesh = new Mesh(scene, data.Wavenumber, [.. scene.All.Select(_ => 24)]) { IsRough = isRough };
            var (centre, radius) = scene.Extent();
            return Illumination.For(data, background, centre, radius, 1e-8).Respond(mesh, DirectSolver.Factor(mesh)).Prediction;
        }

        return Compare.Gap(Solved(isRough: true), Solved(isRough: false));
    }

    /// <summary>
    /// Three levels of nesting with every kind of wall.
    /// </summary>
    private static IEnumerable<double> DerivativeErrors(Background background)
    {
        var dice = new Dice(1);
        var scene = new Scene(
            [
                new(dice.Blob(0, 1.5), Material.Transmission(0.5, 0.85, 1.3)),
                new(dice.Blob(-0.5, 0.55), Material.Dielectric(2.5, 0.1)),
                new(dice.Blob(-0.5, 0.2), Material.SoundSoft),
                new(dice.Blob(0.7, 0.25), Material.ConstantImpedance(new(0.7, -0.2))),
                new(dice.Blob(new(2, 2), 0.4), Material.SoundHard),
            ],
            background
        );
        return Compare.EachDerivative(scene, Compare.MixedLayout(2));
    }

    /// <summary>A host with an inclusion, and a body beside it, of any kinds.</summary>
    private static Scene Random(int seed, double loss)
    {
        var dice = new Dice(seed);
        Material Penetrable() =>
            dice.Pick(
                Material.Transmission(loss, dice.Between(0.6, 1.5), dice.Between(0.5, 2.5)),
                Material.Dielectric(dice.Between(1.3, 3), loss)
            );
        Material Any() => dice.Pick(Material.SoundSoft, Material.SoundHard, Material.ConstantImpedance(new(loss, -0.5)), Penetrable());
        return new(
            [
                new(dice.Blob(0, 1), Penetrable()),
                new(dice.Blob(0.15 * dice.Turn(), 0.3), Any()),
                new(dice.Blob(2.2 * dice.Turn(), 0.5), Any()),
            ],
            new() { Polarisation = dice.Pick(Polarisation.TM, Polarisation.TE), LossTangent = dice.Pick(0, loss) }
        );
    }
}
