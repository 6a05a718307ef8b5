namespace Echoform;

/// <summary>
/// Problems on which an answer is easily believed too far. Disks, pipes and lenses are simulated by series, which share nothing with the
/// solvers. Echoes from a room, and a wheel that is off, are errors that no model holds.
/// </summary>
internal static class HardProblems
{
    private static readonly (string Family, Func<Dice, int, RandomProblem> Draw)[] Families =
    [
        ("weak disks", WeakDisks),
        ("thin pipe", ThinPipe),
        ("half ring", HalfRing),
        ("lens", Lens),
        ("room", InARoom),
        ("wheel", Wheel),
    ];

    /// <summary>Neighbouring seeds go through the families in turn.</summary>
    public static RandomProblem Draw(int seed)
    {
        var (family, draw) = Families[seed % Families.Length];
        var problem = draw(new(seed), seed);
        return problem with { Name = $"{family}: {problem.Name}", Family = family };
    }

    /// <summary>One frequency and no polarisation, so that size trades against density and speed.</summary>
    private static RandomProblem WeakDisks(Dice dice, int seed)
    {
        var (truth, wavenumber, noise) = (Disks(dice, 1.05, 1.5), dice.Spread(3, 8), dice.Spread(0.003, 0.05));
        var data = BySeries([.. truth.All.Select(body => new[] { body })], SceneTrial.Antennas([wavenumber], dice.Pick(16, 32)));
        return new($"{truth.Count} at k = {wavenumber:0.0}; noise {noise:0.0%}", truth, data.WithNoise(noise, seed));
    }

    private static RandomProblem ThinPipe(Dice dice, int seed)
    {
        var (wall, share, noise) = (Disk(0.3 * dice.Turn(), dice.Between(0.7, 1.1)), dice.Between(0.05, 0.2), dice.Spread(0.003, 0.03));
        Body[] layers = [new(wall, RandomScenes.Plastic(dice, 2, 4)), new(wall.Scaled(1 - share), Material.Dielectric(1))];
        var data = BySeries([layers], SceneTrial.Antennas(Trial.HalfSteps(dice.Pick(4, 6, 8)), 16));
        return new($"a wall of {share:0%}; noise {noise:0.0%}", new(layers), data.WithNoise(noise, seed)) { Background = Microwaves };
    }

    private static RandomProblem HalfRing(Dice dice, int seed)
    {
        var wall = RandomScenes.Horseshoe(Math.PI, dice.Between(0.25, 0.5)).Transform(dice.Between(0.8, 1.2), dice.Turn().Phase);
        var truth = Scene.Of(wall, dice.Pick(Material.SoundSoft, Material.SoundHard, RandomScenes.Plastic(dice, 1.5, 3)));
        return new($"{truth.All[0].Material}", truth, SceneTrial.Measure(truth, SceneTrial.Ring(Trial.HalfSteps(8)), 0.02, seed));
    }

    /// <summary>The permittivity rises as 1 − (r/R)² from the background's, in steps that no wave in use resolves.</summary>
    private static RandomProblem Lens(Dice dice, int seed)
    {
        const int Steps = 16;
        var (wall, peak) = (Disk(dice.Between(0, 0.5) * dice.Turn(), dice.Between(0.9, 1.3)), dice.Spread(0.1, 3));
        Body Layer(int step) =>
            new(wall.Scaled(1 - (double)step / Steps), Material.Dielectric(1 + peak * (1 - Math.Pow(1 - (step + 0.5) / Steps, 2))));
        Body[] layers = [.. Enumerable.Range(0, Steps).Select(Layer)];
        var data = BySeries([layers], SceneTrial.Antennas(Trial.HalfSteps(6), dice.Pick(16, 24)));
        return new($"permittivity {1 + peak:0.00} in the middle", new(layers[..1]), data.WithNoise(dice.Spread(0.003, 0.02), seed))
        {
            IsGraded = true,
            Background = Microwaves,
        };
    }

    private static RandomProblem InARoom(Dice dice, int seed)
    {
        var (truth, ripple) = (Disks(dice, 1.3, 3), dice.Spread(0.01, 0.2));
        var data = BySeries([.. truth.All.Select(body => new[] { body })], SceneTrial.Antennas(Trial.HalfSteps(6), 24));
        return new($"{truth.Count} disks under a ripple of {ripple:0%}", truth, data.WithRipple(dice, ripple).WithNoise(0.01, seed))
        {
            Background = Microwaves,
        };
    }

    /// <summary>A scan over a buried pipe of metal, or a void. Two wheels of three are off by a tenth, counted from the first trace.</summary>
    private static RandomProblem Wheel(Dice dice, int seed)
    {
        const double Step = 0.15;
        var (scale, stated) = (dice.Pick(0.9, 1, 1.1), Microwaves with { Ground = new() });
        var soil = Material.Dielectric(dice.Between(3, 9), dice.Spread(0.005, 0.04));
        var pipe = Disk(new(dice.Between(2.5, 3.5), -dice.Between(1.2, 2)), dice.Between(0.2, 0.5));
        var truth = Scene.Of(
            pipe,
            dice.Pick(Material.SoundSoft, Material.Dielectric(1)),
            stated with
            {
                Ground = new() { Material = soil },
            }
        );
        MeasurementSet Line(double step) =>
            MeasurementSet.From(
                from wavenumber in Enumerable.Range(2, 9).Select(index => 0.3 * index)
                from trace in Enumerable.Range(0, 41)
                select new Measurement(wavenumber, Probe.At(trace * step - 0.4, 0.05), Probe.At(trace * step + 0.4, 0.05), 0)
            );
        var heard = SceneTrial.Measure(truth, Line(scale * Step), dice.Spread(0.003, 0.03), seed).OrderBy(Place);
        var data = MeasurementSet.From(Line(Step).OrderBy(Place).Zip(heard, (row, own) => row with { Value = own.Value }));
        return new($"{scale} of its stated step", truth, data) { Background = stated };

        static (double, double) Place(Measurement row) => (row.Wavenumber, row.Source.Position.X);
    }

    private static Background Microwaves => new() { Polarisation = Polarisation.TM };

    private static Curve Disk(Complex centre, double radius) => new Primitive(Family.Disk, [centre.Real, centre.Imaginary, radius]).Build();

    /// <summary>One to three plastic disks, each in its own third of a ring.</summary>
    private static Scene Disks(Dice dice, double least, double most)
    {
        var turn = dice.Turn();
        Complex Centre(int index) => turn * Complex.FromPolarCoordinates(dice.Between(0.85, 1.2), 2 * Math.PI * index / 3);
        return new([
            .. Enumerable
                .Range(0, 1 + dice.Below(3))
                .Select(index => new Body(Disk(Centre(index), dice.Between(0.25, 0.6)), RandomScenes.Plastic(dice, least, most))),
        ]);
    }

    /// <summary>Dielectric disks under TM waves, each a list of layers from the outside in.</summary>
    private static MeasurementSet BySeries(Body[][] disks, MeasurementSet layout) =>
        MeasurementSet.From(
            layout.Frequencies.SelectMany(data =>
            {
                var (wavenumber, rows) = (data.Wavenumber, new MeasurementSet([data]));
                Layer Of(Body body) =>
                    new(
                        body.Radius,
                        wavenumber * Complex.Sqrt(body.Material.Parameters[0] * new Complex(1, body.Material.Parameters[1])),
                        1
                    );
                var series = new SceneSeries(
                    wavenumber,
                    8 + (int)(wavenumber * disks.Max(layers => layers[0].Radius)),
                    [.. disks.Select(layers => (layers[0].Shape.Origin, layers.Reverse().Select(Of).ToArray()))]
                );
                return rows.Zip(series.Predict(rows), (row, value) => row with { Value = value });
            })
        );
}
