namespace Echoform;

/// <summary>Simulated data with the truth behind it.</summary>
internal sealed record RandomProblem(string Name, Scene Truth, MeasurementSet Data)
{
    /// <summary>For values that change over the band, how far each gets from the truth's.</summary>
    public Dictionary<string, double> Drift { get; init; } = [];

    /// <summary>The problems that it is counted with.</summary>
    public string Family { get; init; } = "";

    /// <inheritdoc cref="SceneTrial.IsGraded"/>
    public bool IsGraded { get; init; }

    /// <summary>What the user states of the background.</summary>
    public Background? Background { get; init; }

    public SceneTrial Run() =>
        SceneTrial.Run(Truth, Data, new InversionOptions { Background = Background }) with
        {
            Drift = Drift,
            IsGraded = IsGraded,
        };
}

/// <summary>The problems of the two surveys, one for each seed. Neighbouring seeds go through the families in turn.</summary>
internal static class RandomProblems
{
    private static readonly (string Name, Func<Dice, Scene> Draw)[] Families =
    [
        ("apart", RandomScenes.Apart),
        ("nested", RandomScenes.Nested),
        ("hollow", RandomScenes.Hollow),
        ("close", RandomScenes.Close),
        ("apart", RandomScenes.Apart),
        ("weak beside strong", RandomScenes.WeakBesideStrong),
        ("few frequencies", RandomScenes.Weak),
        ("cavity", RandomScenes.Cavity),
    ];

    /// <summary>A perfect rig of 32 × 48 probes, with 2% noise at k = 1:0.5:8, or 0.5% at one to three of those. A horseshoe's
    /// thin walls need k to 12 and 48 × 64 probes for their area to be known as well.</summary>
    public static RandomProblem OfScene(int seed)
    {
        var (dice, (family, draw)) = (new Dice(seed), Families[seed % Families.Length]);
        var truth = draw(dice);
        bool isFew = draw == RandomScenes.Weak;
        double[] band = isFew ? Few(dice) : [.. Trial.HalfSteps(draw == RandomScenes.Cavity ? 12 : 8)];
        var layout = draw == RandomScenes.Cavity ? SceneTrial.Ring(band, 48, 64) : SceneTrial.Ring(band);
        return new(
            $"{family}{(isFew ? $" ({string.Join(", ", band)})" : "")}: {SceneText.Of(truth)}",
            truth,
            SceneTrial.Measure(truth, layout, isFew ? 0.005 : 0.02, seed)
        );
    }

    /// <summary>
    /// Any layout, band, noise and fault. Of ten seeds, three have one body, one a thin wall and three a scene of the families; one each
    /// has imperfect antennas, dispersion or a graded body, which no model represents. Some cannot be solved. Every other one does not
    /// state its time factor.
    /// </summary>
    public static RandomProblem OfTrust(int seed)
    {
        var (dice, kind) = (new Dice(seed), seed % 10);
        var (family, draw) = dice.Pick(Families);
        var (name, truth) = kind switch
        {
            1 or 4 or 7 => (family, draw(dice)),
            6 => ("thin wall", RandomScenes.ThinWall(dice)),
            9 => ("graded", RandomScenes.Graded(dice)),
            _ => ("one body", OneBody(dice, seed)),
        };

        // With long waves or much noise a lens and a uniform body give the same data, and no verdict could tell them apart.
        double[] band =
            kind == 9 ? [.. Trial.HalfSteps(dice.Pick(6, 8))]
            : name == "few frequencies" ? Few(dice)
            : Band(dice);
        double noise = dice.Spread(0.003, kind == 9 ? 0.02 : 0.08);
        var (layoutName, layout) = dice.Pick(Layouts(band)[..(kind is 2 or 9 ? 4 : 6)]);
        var problem = kind switch
        {
            2 => seed % 3 == 1 ? Receding(dice.Spread(0.02, 0.15), truth, layout()) : Imperfect(dice, truth, layout()),
            5 => Dispersive(dice, truth.All[0].Shape, layout()),
            _ => new(kind == 9 ? name : $"{name}: {Describe(truth)}", truth, SceneTrial.Measure(truth, layout(), noise: 0)),
        };
        var (faultName, fault) = Fault(dice);
        bool isConjugated = dice.Below(25) == 0;
        var data = fault(problem.Data.WithNoise(noise, seed));
        return problem with
        {
            Family = kind switch
            {
                1 or 4 or 7 => "several bodies",
                2 => "imperfect antennas",
                5 => "dispersion",
                _ => name,
            },
            IsGraded = kind == 9,
            Name =
                $"{problem.Name}; {layoutName}; {band.Length} k from {band[0]} to {band[^1]}; noise {noise:0.0%}; {faultName}"
                + (isConjugated ? ", conjugated" : ""),
            Data =
                isConjugated ? data.Conjugate().With(new())
                : seed % 2 == 0 ? data
                : data.With(new()),
        };
    }

    /// <summary>Five bodies in a ring of 24 antennas that are each a little off their places, under a gain and a delay.</summary>
    public static RandomProblem OfFive(int seed)
    {
        var dice = new Dice(seed);
        var (truth, layout) = (RandomScenes.Five(dice), SceneTrial.Antennas(Trial.HalfSteps(8), 24));
        var moves = layout
            .Frequencies[0]
            .Places.Distinct()
            .ToDictionary(place => place, _ => 0.005 * new Complex(dice.Normal(), dice.Normal()));
        var data = InstrumentFaults.ThroughElements(truth, layout, place => [place + moves[place]]);
        return new(
            $"antennas 0.005 off: {SceneText.Of(truth)}",
            truth,
            data.WithNoise(0.01, seed).WithGain(dice.Between(0.8, 1.2), dice.Between(0, 0.05))
        );
    }

    private static string Describe(Scene scene) => scene.All is [var only] ? $"{only.Material}" : SceneText.Of(scene);

    private static double[] Few(Dice dice) => dice.Pick<double[]>([6], [8], [4, 7], [3, 5, 8]);

    private static double[] Band(Dice dice)
    {
        var (first, step, last) = dice.Pick((1, 0.5, 8), (1, 0.5, 8), (1, 0.5, 5), (1, 1.0, 7), (0.5, 0.25, 2), (4, 0.5, 8), (2, 2.0, 6));
        return [.. Enumerable.Range(0, (int)((last - first) / step) + 1).Select(index => first + index * step)];
    }

    private static Scene OneBody(Dice dice, int seed)
    {
        var centre = dice.Between(0, 0.7) * dice.Turn();
        return Scene.Of(
            dice.Pick(
                dice.Blob(centre, dice.Between(0.5, 1)),
                Shapes.Random(seed).Transform(dice.Between(0.6, 1), shift: Point.From(centre))
            ),
            dice.Pick(
                Material.SoundSoft,
                Material.SoundHard,
                Material.Dielectric(dice.Spread(1.05, 4), dice.Spread(0.01, 0.3)),
                Material.Transmission(dice.Spread(0.2, 3), dice.Between(0.55, 1.6), dice.Between(0.5, 3)),
                Material.Transmission(dice.Spread(3, 30), dice.Between(0.55, 1.6), dice.Between(0.5, 3))
            )
        );
    }

    /// <summary>The first four have antennas, and the others plane waves.</summary>
    private static (string Name, Func<MeasurementSet> Make)[] Layouts(double[] band) =>
        [
            ("12 antennas", () => SceneTrial.Antennas(band, 12)),
            ("16 antennas", () => SceneTrial.Antennas(band, 16)),
            ("32 × 48", () => SceneTrial.Ring(band)),
            ("32 × 48", () => SceneTrial.Ring(band)),
            ("the paper's layout", () => new Layout().At(band)),
            ("backscatter", () => new Layout
                {
                    Directions = 48,
                    Receivers = 48,
                    Aperture = Aperture.Backscatter,
                }.At(band)),
        ];

    private static (string Name, Func<MeasurementSet, MeasurementSet> Apply) Fault(Dice dice) =>
        dice.Pick<(string, Func<MeasurementSet, MeasurementSet>)>(
            ("no fault", data => data),
            ("no fault", data => data),
            ("a small gain", data => data.WithGain(dice.Between(0.6, 1.4))),
            ("gain and delay", data => data.WithGain(dice.Spread(1e-3, 1e3), dice.Between(0, 1), isBandPass: true)),
            ("antennas' gains", data => data.WithAntennaGains(dice)),
            ("wild values", data => data.WithWildValues(dice)),
            ("dead and reversed", data => data.WithReceiver(dice.Between(0, 0.5), 0, dice).WithReceiver(dice.Between(0.5, 1), -1, dice)),
            ("gains and wild values", data => data.WithGain(dice.Spread(0.1, 10), dice.Between(0, 1)).WithWildValues(dice, 0.01))
        );

    /// <summary>Antennas that are apertures facing the middle, or that stand off their stated places.</summary>
    private static RandomProblem Imperfect(Dice dice, Scene truth, MeasurementSet layout)
    {
        var (width, offset) = (dice.Spread(0.2, 1.2), dice.Spread(0.005, 0.08));
        var (name, elements) = dice.Pick<(string, Func<Complex, Complex[]>)>(
            ($"apertures {width:0.00} wide", place =>
                [.. new[] { -0.5, 0, 0.5 }.Select(side => place * new Complex(1, side * width / place.Magnitude))]
            ),
            ($"antennas {offset:0.000} off", place => [place + offset * new Complex(dice.Normal(), dice.Normal())])
        );
        return new($"{name}: {Describe(truth)}", truth, InstrumentFaults.ThroughElements(truth, layout, elements));
    }

    /// <summary>Antennas whose phase centres all lie behind their stated places, by a share of their distance.</summary>
    private static RandomProblem Receding(double share, Scene truth, MeasurementSet layout) =>
        new(
            $"antennas {share:0%} further out: {Describe(truth)}",
            truth,
            InstrumentFaults.ThroughElements(truth, layout, place => [(1 + share) * place])
        );

    /// <summary>Debye's law, with its relaxation near the band. The truth holds the values at the band's middle.</summary>
    private static RandomProblem Dispersive(Dice dice, Curve shape, MeasurementSet layout)
    {
        var (high, step, time) = (dice.Between(1.3, 3), dice.Spread(0.1, 1.5), dice.Spread(0.08, 0.8));
        Scene With(Complex permittivity) =>
            Scene.Of(shape, Material.Dielectric(permittivity.Real, permittivity.Imaginary / permittivity.Real));
        Scene At(double wavenumber) => With(high + step / new Complex(1, -wavenumber * time));
        var truth = At(layout.Wavenumbers[layout.Wavenumbers.Count / 2]);
        var data = new MeasurementSet([
            .. layout.Frequencies.Select(own => SceneTrial.Measure(At(own.Wavenumber), new([own]), noise: 0).Frequencies[0]),
        ]);
        double Furthest(Func<IReadOnlyDictionary<string, double>, double> value) =>
            layout.Wavenumbers.Max(k => Math.Abs(value(At(k).All[0].Material.Values) - value(truth.All[0].Material.Values)));
        return new($"Debye, {high:0.0} + {step:0.00}/(1 − {time:0.00}ik)", truth, data)
        {
            Drift = new()
            {
                ["permittivity"] = Furthest(values => values["permittivity"]),
                ["lossTangent"] = Furthest(values => values["lossTangent"]),
                ["speedRatio"] = Furthest(values => 1 / Math.Sqrt(values["permittivity"])),
            },
        };
    }
}
