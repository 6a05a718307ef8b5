namespace Echoform;

/// <summary>Each law against its closed form, in a body and in the background, with its derivatives and its passivity.</summary>
internal static class LawChecks
{
    private const string Group = "laws";

    /// <summary>Lengths in centimetres put k = 1 near 3 GHz in a medium of permittivity 2.25, and near 24 kHz in water.</summary>
    private static readonly Background Light = new() { Speed = 100 * Ambient.LightSpeed / 1.5, UnitOfLength = 0.01 },
        Sound = new() { Speed = 148_000, UnitOfLength = 0.01 };

    private static readonly double[] Wavenumbers = [0.7, 2.5];

    private static readonly Material Conductor = Material.Conductor(2.5, 0.4),
        Debye = Material.Debye(1.4, 2.6, 3e-11, 0.1),
        Tissue = Material.PowerLaw(0.9, 40, 1.3, 1.2),
        Linear = Material.PowerLaw(1.1, 10, 1, 0.9);

    private static readonly (string Name, Background Background, Material Body, Material Host)[] Cases =
    [
        ("a conductor and Debye's law, TM", Light with { Polarisation = Polarisation.TM }, Conductor, Debye),
        ("Debye's law and a conductor, TE", Light with { Polarisation = Polarisation.TE }, Debye, Conductor),
        ("power laws, one of power 1", Sound, Linear, Tissue),
    ];

    public static IEnumerable<Check> All =>
        [
            .. Cases.Select(own => new Check(Group, $"disks match their closed forms: {own.Name}", () =>
                Outcome.Error(
                    [
                        Against(own.Background, own.Body),
                        Against(own.Background, own.Host),
                        Against(own.Background with { Material = own.Host }, own.Body),
                    ],
                    1e-9
                )
            )),
            .. Cases.Select(own => new Check(Group, $"every derivative matches differences, the background's too: {own.Name}", () =>
                Outcome.Error(Compare.EachDerivative(Pair(own.Background, own.Body, own.Host), Compare.MixedLayout(1.5)), 1e-6)
            )),
            new(Group, "so do those of a table and of an index that is set free", () => Outcome.Error(FreeDerivatives(), 1e-6)),
            new(Group, "a background of any medium is a change of units", () => Outcome.Error(Rescaled(), 1e-8)),
        ];

    public static Property[] Properties => [new("laws: none emits energy, anywhere in its range", Gain, 0)];

    /// <summary>The index and the flux weight, from the published values in SI units.</summary>
    private static (Complex Index, Complex Weight) ClosedForm(Material? material, Background background, double wavenumber)
    {
        var values = material?.Values ?? new Dictionary<string, double>();
        double speed = background.Speed!.Value / 100,
            omega = 100 * wavenumber * speed;
        if (values.TryGetValue("power", out double power))
        {
            double megahertz = omega / (2e6 * Math.PI),
                nepers = 100 * values["attenuation"] / 8.685889638065037 * Math.Pow(megahertz, power),
                dispersion = power == 1
                    ? -2 / Math.PI * Math.Log(megahertz)
                    : Math.Tan(Math.PI * power / 2) * (1 - Math.Pow(megahertz, 1 - power));
            return (1 / values["speedRatio"] + nepers * new Complex(dispersion, 1) * speed / omega, 1 / values["densityRatio"]);
        }

        double high = values.GetValueOrDefault("highFrequencyPermittivity", values.GetValueOrDefault("permittivity", 1));
        var permittivity = new Complex(high, values.GetValueOrDefault("conductivity") / (omega * 8.8541878188e-12 * 2.25));
        if (values.TryGetValue("relaxationTime", out double time))
        {
            permittivity += (values["staticPermittivity"] - high) / new Complex(1, -omega * time);
        }

        return (Complex.Sqrt(permittivity), background.Polarisation == Polarisation.TE ? 1 / permittivity : 1);
    }

    private static double Against(Background background, Material material) =>
        Wavenumbers.Max(k =>
        {
            var (inside, outside) = (ClosedForm(material, background, k), ClosedForm(background.Material, background, k));
            var layout = Compare.Pairs(k, [Probe.At(2, 1), Probe.At(-1.5, 2)], [Probe.At(0.5, -2.5), Probe.At(-2, -0.5)]);
            return Compare.Gap(
                SceneChecks.Predict(Scene.Of(Shapes.Disk(), material, background), layout, 1e-11).Select(row => row.Value),
                new SceneSeries(k * outside.Index, 45, [(0, [new(1, k * inside.Index, inside.Weight / outside.Weight)])]).Predict(layout)
            );
        });

    /// <summary>A body that holds another, beside an impedance, in a background that is fitted.</summary>
    private static Scene Pair(Background background, Material body, Material host)
    {
        var dice = new Dice(2);
        return new(
            [
                new(dice.Blob(0.2, 1), body),
                new(dice.Blob(0.1, 0.4), host),
                new(dice.Blob(new(1.5, -1.5), 0.4), Material.ConstantImpedance(new(0.7, -0.2))),
            ],
            background with
            {
                Material = host,
                IsFitted = true,
            }
        );
    }

    private static IEnumerable<double> FreeDerivatives()
    {
        (double, Complex)[] table = [(1, new(1.3, 0.1)), (2.5, new(1.5, 0.2))];
        var magnetic = Cases[1].Background;
        (Material Material, Background Background)[] bodies =
        [
            (Material.Spectrum(table), magnetic),
            (Material.Spectrum(table, densityRatio: 1.3), Sound),
            (DetunedModel.Of(Debye, magnetic.At(1.5)), magnetic),
            (DetunedModel.Of(Tissue, Sound.At(1.5)), Sound),
            (DetunedModel.Of(Material.Elastic(1.7, 0.8, 1.3, 0.05), Sound.At(1.5)), Sound),
        ];
        return bodies.Select(own =>
        {
            var (scene, layout) = (Scene.Of(new Dice(3).Blob(0, 0.8), own.Material, own.Background), Compare.MixedLayout(1.5));
            var derivative = Simulator.Differentiate(scene, layout, modes: 0, new() { Tolerance = 1e-9 });

            // A free index comes last, after the values that are held.
            int first = own.Material.Model is DetunedModel ? derivative.Parameters.Names.Count - 2 : 0;
            double[] direction = [.. derivative.Parameters.Names.Select((_, column) => column < first ? 0 : 1.0 / (1 + column))];
            return Compare.WithDifferences(derivative, direction, 1e-3, moved =>
                SceneChecks.Predict(moved, layout, 1e-11).Frequencies[0].Values
            );
        });
    }

    /// <summary>Bodies in a slower, denser fluid scatter as those of other ratios do in the plain one.</summary>
    private static double Rescaled()
    {
        static Scene With(double speed, double density, Background? background) =>
            new(
                [
                    new(Shapes.Ellipse(0.8, 0.5), Material.Elastic(1.7 * speed, 0.8 * speed, 1.3 * density, 0.02)),
                    new(Curve.Circle(new(0, 1.3), 0.4), Material.ConstantImpedance(new Complex(0.7, -0.2) / (speed * density))),
                ],
                background
            );
        return Compare.Gap(
            SceneChecks.Predict(With(0.6, 1.7, new() { Material = Material.Transmission(0, 0.6, 1.7) }), Compare.MixedLayout(1.2), 1e-9),
            SceneChecks.Predict(With(1, 1, null), Compare.MixedLayout(2), 1e-9)
        );
    }

    /// <summary>The most that a wave grows, for laws drawn over many decades, at frequencies from 1 Hz to 1 THz.</summary>
    private static double Gain(int seed)
    {
        var dice = new Dice(seed);
        double Wide(double least, double most) => dice.Pick(0, dice.Spread(least, most), dice.Spread(least, most));
        Material Relaxing(double high) => Material.Debye(high, high + Wide(1e-3, 1e4), dice.Spread(1e-15, 1), Wide(1e-6, 1e7));
        IEnumerable<(Material Material, Background Background)> Laws(int _) =>
            [
                (Material.Conductor(dice.Spread(0.01, 200), Wide(1e-6, 1e7)), Light),
                (Relaxing(dice.Spread(0.01, 200)), Light),
                (
                    Material.PowerLaw(
                        dice.Spread(0.1, 30),
                        Wide(1e-4, 1e3),
                        dice.Pick(0, 1, 2, dice.Between(0, 2)),
                        dice.Spread(1e-3, 1e4)
                    ),
                    Sound
                ),
            ];
        return Enumerable
            .Range(0, 100)
            .SelectMany(Laws)
            .Select(law =>
                -law.Material.IndexAt(law.Background.At(2 * Math.PI * dice.Spread(1, 1e12) / law.Background.Speed!.Value)).Imaginary
            )
            .Aggregate(Math.Max);
    }
}
