namespace Echoform;

/// <summary>The scenes and faults that the tests and the benchmarks name. Unless stated: 2% noise, k = 1:0.5:8, 32 × 48 probes.</summary>
internal static class KnownScenes
{
    public static Scene SideBySide =>
        Of(
            new(Blob(-0.9, 0.2, 0.6, 3), Material.Transmission(1, 0.75, 1.6)),
            new(Blob(0.9, -0.3, 0.6, 2), Material.Transmission(0.5, 1.25, 0.7))
        );

    public static Scene TwoInclusions =>
        Of(
            new(Blob(0, 0, 1.2, 3), Material.Transmission(0.2, 0.85, 1.2)),
            new(Blob(-0.5, 0.2, 0.25, 2), Material.Transmission(0.5, 0.55, 2)),
            new(Blob(0.45, -0.25, 0.25, 3), Material.Transmission(0.5, 1.3, 0.6))
        );

    public static Scene FluidAndSoft =>
        Of(new(Blob(-0.9, 0.2, 0.6, 3), Material.Transmission(1, 0.75, 1.6)), new(Blob(0.9, -0.3, 0.55, 2), Material.SoundSoft));

    public static Scene FourHard =>
        Of([
            .. new[] { Blob(-0.9, 0.8, 0.4, 2), Blob(0.8, 0.9, 0.38, 3), Blob(1, -0.7, 0.42, 2), Blob(-0.7, -0.9, 0.4, 3) }.Select(
                shape => new Body(shape, Material.SoundHard)
            ),
        ]);

    public static Scene SoftAndFluidInside =>
        Of(
            new(Blob(0, 0, 1.2, 3), Material.Transmission(0.1, 0.9, 1.1)),
            new(Blob(-0.5, 0.2, 0.25, 2), Material.SoundSoft),
            new(Blob(0.45, -0.25, 0.3, 3), Material.Transmission(0.5, 0.6, 1.8))
        );

    public static Scene CoatedCore =>
        Of(new(Blob(0, 0, 1, 3), Material.Transmission(1, 0.8, 1.3)), new(Blob(0.1, 0.05, 0.55, 2), Material.SoundHard));

    public static Scene ThreeLobes =>
        Of(new Body(Shapes.Starfish(3, 0.2).Transform(shift: new(0.2, -0.1)), Material.Transmission(3, 0.7, 1.8)));

    /// <summary>A C with walls a third of its radius thick and a mouth of about 60°.</summary>
    public static Scene Horseshoe => Of(new Body(RandomScenes.Horseshoe(Math.PI / 3, 1.0 / 3), Material.SoundSoft));

    /// <summary>Rods a quarter of the shortest wavelength across and half of it apart, on a sunflower's spiral.</summary>
    public static Scene FortyRods =>
        new(
            Enumerable
                .Range(0, 40)
                .Select(rod => new Body(
                    Curve.Circle(Complex.FromPolarCoordinates(1.7 * Math.Sqrt((rod + 0.5) / 40), rod * Math.PI * (3 - Math.Sqrt(5))), 0.1),
                    Material.Dielectric(2.6)
                )),
            new() { Polarisation = Polarisation.TM }
        );

    /// <summary>Each case by name, with no options unless it says "from disks".</summary>
    public static (string Name, Func<SceneTrial> Run)[] Cases =>
        [
            ("two fluids, from disks", () => FromDisks(SideBySide)),
            ("two inclusions, from disks", () => FromDisks(TwoInclusions)),
            ("gain, delay, band-pass and antennas' gains", () =>
                Run(ThreeLobes, data => data.WithGain(3e-3, 0.4, isBandPass: true).WithAntennaGains(new(1)))
            ),
            ("2% wild values", () => Run(ThreeLobes, data => data.WithWildValues(new(1)))),
            ("two dead receivers and a reversed one", () =>
                Run(ThreeLobes, data => data.WithReceiver(0.1, 0, new(1)).WithReceiver(0.45, 0, new(2)).WithReceiver(0.7, -1, new(3)))
            ),
            ("a fluid and a soft body", () => Run(FluidAndSoft)),
            ("four hard bodies", () => Run(FourHard)),
            ("a soft and a fluid inclusion", () => Run(SoftAndFluidInside)),
            ("a hard core in a coat", () => Run(CoatedCore)),
            ("a soft C, k to 12, 48 × 64 probes", () => Run(Horseshoe, layout: SceneTrial.Ring(Trial.HalfSteps(12), 48, 64))),
            ("a lossy body, k = 8 to 16", () => Run(ThreeLobes, layout: Octave)),
            ("a transparent body, k = 8 to 16", () =>
                Run(ThreeLobes.With(0, ThreeLobes.All[0].With(Material.Transmission(0.1, 0.8, 1.3))), layout: Octave)
            ),
            ("forty rods, 40 × 48 probes, 0.5% noise", () =>
                Run(FortyRods, layout: SceneTrial.Ring([1.5, 2.8, 4.1, 5.4, 6.7, 8], 40, 48), noise: 0.005)
            ),
            ("a soft body of 80 modes, with a ripple of 4% across the probes", () =>
                Run(
                    Of(new Body(Shapes.Starfish(3, 0.2).Transform(2), Material.SoundSoft)),
                    data => data.WithRipple(new(1), 0.04),
                    SceneTrial.Ring([0.5, 1, 1.5, 2, 3, 4, 5, 6.5, 8, 10, 12, 14, 16, 18], 96, 128),
                    noise: 0.001
                )
            ),
        ];

    private static MeasurementSet Octave => SceneTrial.Ring(Trial.HalfSteps(16).Where(k => k >= 8), 48, 64);

    private static Scene Of(params Body[] bodies) => new(bodies);

    private static Curve Blob(double x, double y, double radius, int lobes) =>
        Shapes.Starfish(lobes, 0.12).Transform(radius, x + y + lobes, new(x, y));

    private static SceneTrial Run(
        Scene truth,
        Func<MeasurementSet, MeasurementSet>? fault = null,
        MeasurementSet? layout = null,
        InversionOptions? options = null,
        double noise = 0.02
    )
    {
        var data = SceneTrial.Measure(truth, layout ?? SceneTrial.Ring(Trial.HalfSteps(8)), noise);
        return SceneTrial.Run(truth, fault?.Invoke(data) ?? data, options ?? new InversionOptions());
    }

    /// <summary>As a user would guess: disks a fifth of a radius out of place and a tenth too small, all of one material.</summary>
    private static SceneTrial FromDisks(Scene truth) =>
        Run(
            truth,
            options: new InversionOptions
            {
                InitialScene = truth.With(
                    truth.All.Select(body => new Body(
                        Curve.Circle(body.Shape.Origin + new Complex(0.15, -0.13) * body.Radius, 0.9 * body.Radius),
                        Material.Transmission(0.3, 0.95, 1.1)
                    ))
                ),
            }
        );
}
