namespace Echoform;

/// <summary>The checks of the ground, known bodies and antennas, and the scenes that they share.</summary>
internal static class RigChecks
{
    private const string Group = "Rigs";

    public static readonly Probe[] Above = [Probe.At(-1.5, 0.3), Probe.At(0.4, 0), Probe.At(2, 0.8)],
        Ring = [.. SceneTrial.Circle(3, 3.2)];

    /// <summary>A kind of wave, the ground's or a tank's material, and a body's.</summary>
    public static readonly (Polarisation Kind, Material Around, Material Inside)[] Kinds =
    [
        (Polarisation.TM, Material.Dielectric(4, 0.05), Material.Dielectric(1.8, 0.1)),
        (Polarisation.TE, Material.Dielectric(4, 0.05), Material.Dielectric(1.8, 0.1)),
        (Polarisation.Scalar, Material.Transmission(0.1, 1.3, 1.9), Material.Transmission(0.2, 0.8, 1.2)),
    ];

    public static IEnumerable<Check> All =>
        [
            new(Group, "A ground of the background's own medium equals free space", () => Outcome.Error(GroundChecks.SameMedium(), 1e-9)),
            .. Kinds.SelectMany(kind =>
                new Check[]
                {
                    new(Group, $"A ground's Green's function meets the interface conditions, {kind.Kind}", () =>
                        Outcome.Error(GroundChecks.AcrossInterface(kind.Kind, kind.Around), 1e-5)
                    ),
                    new(Group, $"Reciprocity between probes above, on and in a ground, {kind.Kind}", () =>
                        Outcome.Error(Reciprocity(Buried(kind)), 1e-9)
                    ),
                    new(Group, $"A buried scene's derivatives equal differences, {kind.Kind}", () =>
                        Outcome.Error(Compare.EachDerivative(Buried(kind), Compare.Pairs(2, Above, Above)), 1e-6)
                    ),
                    new(Group, $"Known bodies equal the difference of two whole scenes, {kind.Kind}", () =>
                        Outcome.Error(KnownSceneChecks.AgainstWholeScenes(kind), 1e-8)
                    ),
                }
            ),
            new(Group, "The wave along a ground's surface equals its closed form, TM", () =>
                Outcome.Error(GroundChecks.AlongSurface(), 1e-4)
            ),
            new(Group, "The descent of a scan that has lost its mean trace equals differences", () =>
                Outcome.Error(new[] { Calibration.None, Calibration.Frequency }.Select(GroundChecks.WithoutMean), 1e-6)
            ),
            new(Group, "A ground that lets nothing in is a mirror", () => Outcome.Error(GroundChecks.Mirror(), 1e-4)),
            new(Group, "A known body in a ground equals the difference of two buried scenes", () =>
                Outcome.Error(KnownSceneChecks.KnownInGround(), 1e-8)
            ),
            new(Group, "Reciprocity between antennas inside and outside a tank", () => Outcome.Error(Reciprocity(InTank(Kinds[1])), 1e-8)),
            new(Group, "The derivatives in a tank, and for its materials, equal differences", () =>
                Outcome.Error(Compare.EachDerivative(InTank(Kinds[1]), Compare.Pairs(2, Ring, [Probe.At(1.3, 0.6), Ring[0]])), 1e-6)
            ),
            new(Group, "A beam equals the sum of its cylindrical waves", () => Outcome.Error(AntennaChecks.BeamAgainstSeries(), 1e-9)),
            new(Group, "A beam's power halves at its stated width", () => Outcome.Error(AntennaChecks.HalfPower(), 1e-4)),
            new(Group, "Beams above a ground of the background's own medium equal those in free space", () =>
                Outcome.Error(GroundChecks.SameMedium(Beams with { Aim = -1.4 }), 1e-8)
            ),
            new(Group, "The antennas' derivatives equal differences", () => Outcome.Error(AntennaChecks.OfAntennas(), 1e-6)),
            new(Group, "Point sources' far-field spreading equals the integral along the body", () =>
                Outcome.Error(AntennaChecks.Spreading(), 0.02)
            ),
        ];

    public static Antennas Beams =>
        new()
        {
            Directivity = 0.4,
            Aperture = 0.9,
            PhaseCentre = 0.05,
        };

    public static SimulationOptions Fine => new() { Tolerance = 1e-10 };

    public static Curve Blob(Complex centre, double radius) => new Dice(5).Blob(centre, radius);

    public static Scene Buried((Polarisation Kind, Material Around, Material Inside) kind) =>
        new(
            [new(Blob(new(-0.5, -1), 0.45), kind.Inside), new(Curve.Circle(new(0.8, -0.7), 0.25), Material.SoundHard)],
            new()
            {
                Polarisation = kind.Kind,
                Ground = new() { Material = kind.Around, IsFitted = true },
            }
        );

    public static Scene InTank((Polarisation Kind, Material Around, Material Inside) kind) =>
        new(
            [new(Blob(new(-0.2, 0.1), 0.5), kind.Inside)],
            new()
            {
                Polarisation = kind.Kind,
                Known =
                [
                    new(Curve.Circle(0, 2.2), kind.Inside) { IsFitted = true },
                    new(Curve.Circle(0, 1.9), kind.Around) { IsFitted = true },
                    new(Curve.Circle(new(0.5, -1), 0.2), Material.SoundSoft),
                ],
            }
        );

    private static double Reciprocity(Scene scene)
    {
        Probe[] probes = scene.Background.Ground is null
            ? [.. Ring, Probe.At(1.3, 0.6), Probe.At(0, 2.05)]
            : [.. Above, Probe.At(1.7, -1.1)];
        var values = Simulator
            .Predict(scene, Compare.Pairs(2, probes, probes), Fine)
            .ToDictionary(row => (row.Source, row.Receiver), row => row.Value);
        return Compare.Gap(values.Values, values.Keys.Select(pair => values[(pair.Receiver, pair.Source)]));
    }
}
