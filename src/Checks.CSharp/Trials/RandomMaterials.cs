namespace Echoform;

/// <summary>
/// Seeded problems of real materials in metres and hertz, on a perfect rig with 0.3 to 2% noise. Neighbouring seeds go through the kinds
/// in turn. Handbook values are each moved by a few per cent.
/// </summary>
internal static class RandomMaterials
{
    private const double Water = 1480;

    /// <summary>Compressional and shear speeds in m/s, and the density over water's.</summary>
    private static readonly (double, double, double)[] Plastics =

        [
            (2730, 1430, 1.18), // acrylic
            (2350, 1120, 1.05), // polystyrene
            (2620, 1070, 1.11), // nylon
            (2380, 1060, 1.38), // PVC
            (2430, 950, 0.96), // dense polyethylene
            (2250, 950, 1.2), // polycarbonate
        ],
        Metals =

        [
            (6320, 3130, 2.7), // aluminium
            (5900, 3230, 7.8), // steel
            (4700, 2110, 8.5), // brass
            (6070, 3120, 4.5), // titanium
            (5640, 3280, 2.24), // glass
            (2160, 700, 11.3), // lead
        ];

    /// <summary>ε∞, ε_s and τ in seconds.</summary>
    private static readonly (double, double, double)[] Liquids =
    [
        (5.2, 79, 8.5e-12), // water
        (5.6, 33, 5.2e-11), // methanol
        (4.4, 25, 1.7e-10), // ethanol
        (4.2, 47, 2e-11), // dimethyl sulphoxide
        (3, 10, 7e-11), // a moist solid
    ];

    private static readonly (string Name, Func<Dice, Scene> Draw)[] Kinds =
    [
        ("conductor", dice => InAir(dice, Conductor(dice))),
        ("liquid", dice => InAir(dice, Liquid(dice))),
        ("tissue", dice => InWater(dice, Tissue(dice))),
        ("plastic", dice => InWater(dice, Plastic(dice))),
        ("metal", dice => InWater(dice, Metal(dice))),
        ("no dispersion", dice => InAir(dice, Material.Dielectric(dice.Spread(1.5, 8), dice.Pick(0, dice.Spread(0.003, 0.3))))),
        ("no shear", dice => InWater(dice, Fluid(dice))),
        ("in a liquid", InLiquid),
        ("Cole-Cole", dice => InAir(dice, ColeCole(dice))),
        ("two in air", dice =>
            Two(dice, Air(dice), 0.03, Material.Dielectric(dice.Between(1.5, 3)), dice.Pick(Conductor(dice), Liquid(dice)))
        ),
        ("two in water", dice => Two(dice, new() { Speed = Water }, 0.01, Tissue(dice), dice.Pick(Plastic(dice), Metal(dice)))),
    ];

    /// <summary>In hertz: microwaves in air, lower ones in a liquid, and ultrasound.</summary>
    private static double[] Microwaves => Steps(1e9, 0.5e9, 9);

    public static RandomProblem Draw(int seed)
    {
        var (dice, (kind, draw)) = (new Dice(seed), Kinds[seed % Kinds.Length]);
        var truth = draw(dice);
        var (band, ring) =
            truth.Background.Speed == Water ? (Steps(2e4, 1.25e4, 12), 0.06)
            : truth.Background.Material is null ? (Microwaves, 0.12)
            : (Steps(5e8, 1.25e8, 9), 0.07);
        Probe[] antennas = [.. SceneTrial.Circle(dice.Pick(16, 24, 32), ring)];
        var layout = MeasurementSet.From(
            from frequency in band
            from source in antennas
            from receiver in antennas
            where source != receiver
            select new Measurement(2 * Math.PI * frequency / truth.Background.Speed!.Value, source, receiver, 0)
        );
        double noise = dice.Spread(0.003, 0.02);

        // A liquid that is to be fitted starts some per cent off, as a handbook would give it.
        var stated = truth.Background.With([
            .. truth.Background.Parts.Select(part => part.With([.. part.Values.Select(value => value * dice.Between(0.94, 1.06))])),
        ]);
        return new(
            $"{kind}: {SceneText.Of(truth)}, {truth.Background.Polarisation}{(stated.IsFitted ? ", fitted" : "")}; "
                + $"{antennas.Length} antennas; noise {noise:0.0%}",
            truth,
            SceneTrial.Measure(truth, layout, noise, seed)
        )
        {
            Background = stated,
        };
    }

    private static double[] Steps(double first, double step, int count) =>
        [.. Enumerable.Range(0, count).Select(index => first + index * step)];

    private static Background Air(Dice dice) =>
        new() { Speed = Ambient.LightSpeed, Polarisation = dice.Pick(Polarisation.TM, Polarisation.TM, Polarisation.TE) };

    /// <summary>A slow body is small, so that the lowest frequency fits at most a wavelength across it.</summary>
    private static Scene InAir(Dice dice, Material material)
    {
        var air = Air(dice);
        var lowest = air.At(2 * Math.PI * Microwaves[0] / Ambient.LightSpeed);
        double radius = Math.Min(0.03, 2.2 / (lowest.Wavenumber * material.IndexAt(lowest).Real));
        return Scene.Of(Blob(dice, radius), material, air);
    }

    private static Scene InWater(Dice dice, Material material) => Scene.Of(Blob(dice, 0.011), material, new() { Speed = Water });

    private static Scene InLiquid(Dice dice) =>
        Scene.Of(
            Blob(dice, 0.022),
            Material.Dielectric(dice.Spread(2, 12)),
            Air(dice) with
            {
                Material = Material.Debye(dice.Between(4, 7), dice.Between(25, 70), dice.Spread(1e-11, 3e-11), dice.Spread(0.03, 0.3)),
                IsFitted = dice.Pick(true, false),
            }
        );

    /// <summary>A small body of the second material, inside one of the first or beside it.</summary>
    private static Scene Two(Dice dice, Background background, double radius, Material first, Material second)
    {
        var (heading, isInside) = (radius * dice.Turn(), dice.Pick(true, false));
        return new(
            [
                new(dice.Blob(isInside ? 0 : -0.6 * heading, (isInside ? 1.1 : 0.7) * radius), first),
                new(dice.Blob((isInside ? 0.15 : 1.1) * heading, dice.Between(0.33, 0.45) * radius), second),
            ],
            background
        );
    }

    private static Curve Blob(Dice dice, double radius) =>
        dice.Blob(dice.Between(0, 0.4) * radius * dice.Turn(), dice.Between(0.75, 1) * radius);

    private static Material Conductor(Dice dice)
    {
        double permittivity = dice.Spread(2, 25);
        return Material.Conductor(permittivity, permittivity * dice.Spread(0.003, 0.1));
    }

    private static Material Liquid(Dice dice)
    {
        var (high, low, time) = dice.Pick(Liquids);
        return Material.Debye(Near(dice, high), Near(dice, low), Near(dice, time), dice.Pick(0, dice.Spread(0.02, 1)));
    }

    /// <summary>A broad relaxation, Δε/(1 + (−iωτ)^β), which is none of the laws.</summary>
    private static Material ColeCole(Dice dice)
    {
        var (high, strength, time, power) = (dice.Between(2, 4), dice.Spread(2, 15), dice.Spread(3e-11, 2e-10), dice.Between(0.5, 0.85));
        return Material.Spectrum(
            Microwaves.Select(frequency =>
                (
                    2 * Math.PI * frequency / Ambient.LightSpeed,
                    Complex.Sqrt(high + strength / (1 + Complex.Pow(new(0, -2 * Math.PI * frequency * time), power)))
                )
            )
        );
    }

    private static Material Tissue(Dice dice) =>
        Material.PowerLaw(
            dice.Pick(dice.Between(0.94, 0.98), dice.Between(1.03, 1.12)),
            dice.Spread(0.5, 6),
            dice.Between(1, 1.7),
            dice.Between(0.92, 1.12)
        );

    /// <summary>From an oil or an alcohol to glycerine.</summary>
    private static Material Fluid(Dice dice) =>
        Material.Transmission(
            dice.Pick(0, dice.Spread(1, 50)),
            dice.Pick(dice.Between(0.65, 0.95), dice.Between(1.05, 1.35)),
            dice.Between(0.78, 1.6)
        );

    private static Material Plastic(Dice dice) => Solid(dice, dice.Pick(Plastics), dice.Spread(0.005, 0.05));

    private static Material Metal(Dice dice) => Solid(dice, dice.Pick(Metals), dice.Pick(0, dice.Spread(3e-4, 5e-3)));

    private static Material Solid(Dice dice, (double Compressional, double Shear, double Density) solid, double loss) =>
        Material.Elastic(Near(dice, solid.Compressional) / Water, Near(dice, solid.Shear) / Water, Near(dice, solid.Density), loss);

    private static double Near(Dice dice, double value) => value * dice.Between(0.95, 1.05);
}
