namespace Echoform;

/// <summary>The ground, known bodies and antennas, against identities, other formulations and differences.</summary>
internal static class RigChecks
{
    private const string Group = "Rigs";

    private static readonly Probe[] Above = [Probe.At(-1.5, 0.3), Probe.At(0.4, 0), Probe.At(2, 0.8)],
        Ring = [.. SceneTrial.Circle(3, 3.2)];

    /// <summary>A kind of wave, the ground's or a tank's material, and a body's.</summary>
    private static readonly (Polarisation Kind, Material Around, Material Inside)[] Kinds =
    [
        (Polarisation.TM, Material.Dielectric(4, 0.05), Material.Dielectric(1.8, 0.1)),
        (Polarisation.TE, Material.Dielectric(4, 0.05), Material.Dielectric(1.8, 0.1)),
        (Polarisation.Scalar, Material.Transmission(0.1, 1.3, 1.9), Material.Transmission(0.2, 0.8, 1.2)),
    ];

    public static IEnumerable<Check> All =>
        [
            new(Group, "A ground of the background's own medium equals free space", () => Outcome.Error(SameMedium(), 1e-9)),
            .. Kinds.SelectMany(kind =>
                new Check[]
                {
                    new(Group, $"A ground's Green's function meets the interface conditions, {kind.Kind}", () =>
                        Outcome.Error(AcrossInterface(kind.Kind, kind.Around), 1e-5)
                    ),
                    new(Group, $"Reciprocity between probes above, on and in a ground, {kind.Kind}", () =>
                        Outcome.Error(Reciprocity(Buried(kind)), 1e-9)
                    ),
                    new(Group, $"A buried scene's derivatives equal differences, {kind.Kind}", () =>
                        Outcome.Error(Compare.EachDerivative(Buried(kind), Compare.Pairs(2, Above, Above)), 1e-6)
                    ),
                    new(Group, $"Known bodies equal the difference of two whole scenes, {kind.Kind}", () =>
                        Outcome.Error(AgainstWholeScenes(kind), 1e-8)
                    ),
                }
            ),
            new(Group, "The wave along a ground's surface equals its closed form, TM", () => Outcome.Error(AlongSurface(), 1e-4)),
            new(Group, "The descent of a scan that has lost its mean trace equals differences", () =>
                Outcome.Error(new[] { Calibration.None, Calibration.Frequency }.Select(WithoutMean), 1e-6)
            ),
            new(Group, "A ground that lets nothing in is a mirror", () => Outcome.Error(Mirror(), 1e-4)),
            new(Group, "A known body in a ground equals the difference of two buried scenes", () => Outcome.Error(KnownInGround(), 1e-8)),
            new(Group, "Reciprocity between antennas inside and outside a tank", () => Outcome.Error(Reciprocity(InTank(Kinds[1])), 1e-8)),
            new(Group, "The derivatives in a tank, and for its materials, equal differences", () =>
                Outcome.Error(Compare.EachDerivative(InTank(Kinds[1]), Compare.Pairs(2, Ring, [Probe.At(1.3, 0.6), Ring[0]])), 1e-6)
            ),
            new(Group, "A beam equals the sum of its cylindrical waves", () => Outcome.Error(BeamAgainstSeries(), 1e-9)),
            new(Group, "A beam's power halves at its stated width", () => Outcome.Error(HalfPower(), 1e-4)),
            new(Group, "Beams above a ground of the background's own medium equal those in free space", () =>
                Outcome.Error(SameMedium(Beams with { Aim = -1.4 }), 1e-8)
            ),
            new(Group, "The antennas' derivatives equal differences", () => Outcome.Error(OfAntennas(), 1e-6)),
            new(Group, "Point sources' far-field spreading equals the integral along the body", () => Outcome.Error(Spreading(), 0.02)),
        ];

    private static Antennas Beams =>
        new()
        {
            Directivity = 0.4,
            Aperture = 0.9,
            PhaseCentre = 0.05,
        };

    private static SimulationOptions Fine => new() { Tolerance = 1e-10 };

    private static Curve Blob(Complex centre, double radius) => new Dice(5).Blob(centre, radius);

    private static Scene Buried((Polarisation Kind, Material Around, Material Inside) kind) =>
        new(
            [new(Blob(new(-0.5, -1), 0.45), kind.Inside), new(Curve.Circle(new(0.8, -0.7), 0.25), Material.SoundHard)],
            new()
            {
                Polarisation = kind.Kind,
                Ground = new() { Material = kind.Around, IsFitted = true },
            }
        );

    private static Scene InTank((Polarisation Kind, Material Around, Material Inside) kind) =>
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

    private static double SameMedium(Antennas? antennas = null)
    {
        Body[] bodies = Buried(Kinds[0]).All;
        var layout = Compare.Pairs(
            2,
            [.. Above, Probe.Direction(-1), Probe.At(-2, -0.6)],
            [.. Above, Probe.Direction(2), Probe.At(1.8, -1.2)]
        );
        var free = new Background { Antennas = antennas ?? new() };
        return Compare.Gap(
            Simulator.Predict(new(bodies, free with { Ground = new() { Material = Material.Dielectric(1) } }), layout, Fine),
            Simulator.Predict(new(bodies, free), layout, Fine)
        );
    }

    /// <summary>The total field and its weighted slope are the same on both sides, by one-sided differences of third order.</summary>
    private static IEnumerable<double> AcrossInterface(Polarisation kind, Material soil)
    {
        const double Step = 2e-3;
        var scene = Buried((kind, soil, Material.SoundSoft));
        var weight = scene.Background.At(2).Host.Contrast;
        foreach (var source in new[] { Probe.At(0.3, 0.7), Probe.Direction(-1.1), Probe.At(1.6, -0.9) })
        {
            var field = TotalField.Of(scene, 2, source, 1e-9);
            (Complex Value, Complex Slope) From(int side)
            {
                var values = field.At(Enumerable.Range(1, 4).Select(count => new Point(-0.4, side * count * Step)));
                return (
                    4 * values[0] - 6 * values[1] + 4 * values[2] - values[3],
                    side * (-26 * values[0] + 57 * values[1] - 42 * values[2] + 11 * values[3]) / (6 * Step)
                );
            }

            var (above, below) = (From(1), From(-1));
            yield return Compare.Gap([above.Value, above.Slope], [below.Value, weight * below.Slope]);
        }
    }

    /// <summary>A very dense ground reflects as a hard wall does, so the field above is a source's plus its image's.</summary>
    private static double Mirror()
    {
        var background = new Background
        {
            Ground = new() { Level = 0.2, Material = Material.Transmission(0, 0.8, 1e6) },
        };
        Complex[] points = [new(1, 0.9), new(-2.5, 0.4), new(0.2, 3)];
        var values = Surroundings.Of(background, 2).At([IncidentWave.OfSource(Probe.At(0, 1))], points);
        var root = Surroundings.Of(background, 2).RootOfWeight(Probe.At(0, 1));
        Complex Free(double height, Complex point) => IncidentWave.OfSource(Probe.At(0, height)).ValueAt(point, 2);
        return Compare.Gap(points.Select((_, row) => root * values[row, 0]), points.Select(point => Free(1, point) + Free(-0.6, point)));
    }

    /// <summary>With both points on the interface, g = (i/2r) (k₂H₁(k₂r) − k₁H₁(k₁r))/(k₂² − k₁²).</summary>
    private static double AlongSurface()
    {
        var (background, layout) = (
            new Background { Ground = new() { Material = Material.Dielectric(6.25) } },
            Compare.Pairs(1, [Probe.At(0, 0)], [Probe.At(0.5, 0), Probe.At(4, 0)])
        );
        static Complex Term(double wavenumber, double distance) =>
            wavenumber * MathNet.Numerics.SpecialFunctions.HankelH1(1, new Complex(wavenumber * distance, 0));
        return Compare.Gap(
            Surroundings.Of(background, 1, Surroundings.RoughDigits).Direct(layout.Frequencies[0]),
            layout
                .Select(row => row.Receiver.Position.X)
                .Select(distance => Complex.ImaginaryOne / (2 * distance) * (Term(2.5, distance) - Term(1, distance)) / 5.25)
        );
    }

    /// <summary>
    /// Along one direction that stirs a body and the ground, against made-up data. The squared residual's slope is −2 × the descent.
    /// </summary>
    private static double WithoutMean(Calibration calibration)
    {
        const double Step = 1e-4;
        var (dice, buried) = (new Dice(3), Buried(Kinds[1]));
        var (scene, scan) = (
            new Scene([buried.All[0]], buried.Background),
            MeasurementSet.From(
                Enumerable
                    .Range(0, 10)
                    .Select(trace => new Measurement(
                        2,
                        Probe.At(0.3 * trace - 2, 0.1),
                        Probe.At(0.3 * trace - 1.5, 0.1),
                        1 + 0.2 * dice.Turn()
                    ))
            )
        );
        var (data, parameters) = (BScan.WithoutMean(scan.Frequencies[0]), new SceneParameters(scene, [1]));
        double[] direction = [.. parameters.Names.Select(_ => dice.Between(0.1, 0.3))];
        (Mesh Mesh, Comparison Comparison) At(double distance)
        {
            var mesh = new Mesh(parameters.Move([.. direction.Select(part => distance * part)]), 2, 96);
            return (mesh, new FrequencyMisfit(data, new(mesh.Scene.Background, calibration), 1e-12).Compare(mesh));
        }

        var (middle, comparison) = At(0);
        var sensitivity = Derivatives.Of(middle, [new(middle.Walls[0].Nodes, 1)]).FollowedBy(RigDerivatives.Of(middle, data));
        return Compare.Gap(
            [-2 * RealMatrix.Dot(comparison.Linearise(sensitivity, false).Descent, direction)],
            new[] { (At(Step).Comparison.SquaredResidual - At(-Step).Comparison.SquaredResidual) / (2 * Step) }
        );
    }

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

    private static IEnumerable<double> AgainstWholeScenes((Polarisation Kind, Material Around, Material Inside) kind)
    {
        var scene = InTank(kind);
        yield return AgainstWholeScenes(scene, Compare.MixedLayout(2));
        yield return AgainstWholeScenes(new([new(Blob(new(3, -0.5), 0.4), kind.Inside)], scene.Background), Compare.MixedLayout(2));

        // Antennas in a tank of the background's own medium stand in the open, among the bodies that it holds.
        var open = new Background { Polarisation = kind.Kind };
        var (same, layout) = (
            kind.Kind == Polarisation.Scalar ? Material.Transmission(0, 1, 1) : Material.Dielectric(1),
            Compare.Pairs(2, [Probe.At(1.3, 0.6), Ring[1]], [Probe.At(-1.2, -0.7), Ring[0]])
        );
        yield return Compare.Gap(
            Simulator.Predict(new(scene.All, open with { Known = [new(Curve.Circle(0, 1.9), same)] }), layout, Fine),
            Simulator.Predict(new(scene.All, open), layout, Fine)
        );

        // The whole scene's total field has the source outside and the receiver anywhere. The weights differ by √(a/a′).
        var (point, whole) = (new Point(1.3, 0.6), Whole(scene));
        Complex Total(Scene own) => TotalField.Of(own, 2, Ring[0], 1e-10).At([point])[0];
        var heard = Simulator.Predict(scene, Compare.Pairs(2, [Ring[0]], [Probe.At(point.X, point.Y)]), Fine).Single().Value;
        yield return Compare.Gap(
            [heard / Complex.Sqrt(scene.Background.At(2).Host.Contrast), Total(scene)],
            [Total(whole) - Total(Scene.OfKnown(scene.Background)), Total(whole)]
        );
    }

    private static Scene Whole(Scene scene) =>
        Scene.OfKnown(scene.Background) is var known ? new([.. scene.All, .. known.All], known.Background) : scene;

    private static double AgainstWholeScenes(Scene scene, MeasurementSet layout) =>
        Compare.Gap(
            Simulator.Predict(scene, layout, Fine).Select(row => row.Value),
            Simulator
                .Predict(Whole(scene), layout, Fine)
                .Zip(Simulator.Predict(Scene.OfKnown(scene.Background), layout, Fine), (whole, empty) => whole.Value - empty.Value)
        );

    private static double KnownInGround()
    {
        var scene = Buried(Kinds[1]);
        return AgainstWholeScenes(
            new([scene.All[0]], scene.Background with { Known = [new(scene.All[1].Shape, scene.All[1].Material)] }),
            Compare.Pairs(2, Above, Above)
        );
    }

    /// <summary>By Graf's theorem, the beam is (i/4) exp(−κ) Σ iᵐ Iₘ(κ) Hₘ(kr) exp(imθ) about its own place.</summary>
    private static double BeamAgainstSeries()
    {
        const double Wavenumber = 3;
        var antennas = Beams with { Aim = 0.7, PhaseCentre = 0 };
        var (wave, sharpness) = (IncidentWave.OfSource(Probe.At(1, 2)).Of(antennas), 0.4 + Math.Pow(Wavenumber * 0.9, 2) / 12);
        Complex[] offsets = [new(1.5, 0.4), new(-2, 1), new(3, 4), new(0, -9)];
        Complex Term(Complex offset, int order) =>
            (order == 0 ? 1 : 2)
            * Complex.Pow(Complex.ImaginaryOne, order + 1)
            / 4
            * Math.Cos(order * (offset.Phase - 0.7))
            * MathNet.Numerics.SpecialFunctions.BesselIScaled(order, sharpness)
            * MathNet.Numerics.SpecialFunctions.HankelH1(order, new Complex(Wavenumber * offset.Magnitude, 0));
        return Compare.Gap(
            offsets.Select(offset => wave.ValueAt(new Complex(1, 2) + offset, Wavenumber)),
            offsets.Select(offset => Enumerable.Range(0, 30).Select(order => Term(offset, order)).Aggregate(Complex.Add))
        );
    }

    private static double HalfPower()
    {
        var wave = IncidentWave.OfSource(Probe.At(0, 0)).Of(new Antennas { Aim = 0 }.WithBeamWidth(50));
        return Math.Abs(
            2 * Statistic.Square(wave.ValueAt(Complex.FromPolarCoordinates(1e4, double.DegreesToRadians(25)), 2) / wave.ValueAt(1e4, 2)) - 1
        );
    }

    private static IEnumerable<double> OfAntennas()
    {
        var (dice, buried) = (new Dice(2), Buried(Kinds[1]));
        Antennas For(Probe[] probes) =>
            Beams with
            {
                Fitted = AntennaTraits.All,
                Positions =
                [
                    .. probes.Select(probe =>
                        (probe.Position, new Point(probe.Position.X + dice.Between(0.02, 0.1), probe.Position.Y + dice.Between(0.02, 0.1)))
                    ),
                ],
            };
        return Compare
            .EachDerivative(new(buried.All, new() { Antennas = For(Ring) }), Compare.Pairs(2, Ring[..2], Ring))
            .Concat(
                Compare.EachDerivative(buried.With(buried.Background.Held() with { Antennas = For(Above) }), Compare.Pairs(2, Above, Above))
            );
    }

    /// <summary>
    /// A point source is (1/2π) ∫ of line sources of wavenumber √(k² − ζ²) over ζ, and so is a soft cylinder's echo of it. Waves along the
    /// body cancel, and are tapered off.
    /// </summary>
    private static double Spreading()
    {
        const double Wavenumber = 4,
            Widest = 0.9;
        const int Count = 100;
        Probe[] probes = [Probe.At(-6, 14), Probe.At(3, 20), Probe.At(12, 11)];
        var body = new Body(Curve.Circle(0, 0.2), Material.SoundSoft);
        double[] sines = [.. Enumerable.Range(0, Count).Select(index => Widest * (index + 0.5) / Count)];
        var lines = sines
            .Select(sine =>
                Simulator
                    .Predict(
                        new([body]),
                        Compare.Pairs(Wavenumber * Math.Sqrt(1 - sine * sine), probes, probes),
                        new() { Tolerance = 1e-5 }
                    )
                    .ToArray()
            )
            .ToArray();
        return Compare.Gap(
            Simulator
                .Predict(new([body], new() { Antennas = new() { ArePoints = true } }), Compare.Pairs(Wavenumber, probes, probes))
                .Select(row => row.Value),
            lines[0]
                .Select(
                    (_, row) =>
                        Wavenumber
                        * Widest
                        / (Math.PI * Count)
                        * lines
                            .Zip(sines, (line, sine) => line[row].Value * Math.Exp(-10 * Math.Pow(sine / Widest, 8)))
                            .Aggregate(Complex.Add)
                )
        );
    }
}
