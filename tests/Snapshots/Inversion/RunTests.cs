namespace Echoform;

/// <summary>What a run promises whatever it finds: its limits, its repeatability and its files.</summary>
public sealed class RunTests : ScratchTests
{
    private static readonly Scene Pair = new(
        [new(Shapes.Disk(0.9), Material.Dielectric(1.5)), new(Curve.Circle(new(0.2, -0.1), 0.35), Material.Dielectric(2.5))],
        new() { Polarisation = Polarisation.TM }
    );

    private static readonly MeasurementSet Data = SceneTrial.Measure(Pair, SceneTrial.Ring([1.5, 3, 4.5], 12, 16), 0.005);

    private static readonly MeasurementSet One = SceneTrial.Measure(
        Scene.Of(Shapes.Ellipse(), Material.Transmission(8, 0.6, 2)),
        SceneTrial.Ring([1, 2, 3], 12, 16),
        0.005
    );

    [Fact]
    public void EveryDigitIsTheSameOnAnyNumberOfThreads()
    {
        var (alone, shared) = (Inverter.Reconstruct(Data, new() { Threads = 1 }), Inverter.Reconstruct(Data, new() { Threads = 2 }));
        Assert.True(alone is { Bodies.Count: 2, IsUsable: true }, "True steps are no lens.");
        Assert.Equal(alone.Bodies.SelectMany(body => body.Shape.Series), shared.Bodies.SelectMany(body => body.Shape.Series));
        Assert.Equal(alone.Bodies.SelectMany(body => body.StandardErrors), shared.Bodies.SelectMany(body => body.StandardErrors));
        Assert.Equal(alone.Map!.RefractiveIndices, shared.Map!.RefractiveIndices);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--method paper --minimum-nodes 64 --iterations 5")]
    public void ATimeLimitGivesTheBestSoFarAndResumingFinishes(string options)
    {
        MeasurementFile.Write("data.h5", One);
        Assert.Equal(3, Run($"invert data.h5 {options} --time-limit 0.000001 --strict -o out").Code);
        Assert.Equal("out-of-time", (string?)Result("out")["cause"]);
        Succeed($"invert data.h5 {options} --resume -o out");
        Assert.Equal(3, (double)Result("out")["highestWavenumber"]!);
        Refuse("--time-limit", "invert data.h5 --time-limit 0");
    }

    [Fact]
    public void AResultCanBeWrittenAfterItsTokenIsCancelled()
    {
        using var source = new CancellationTokenSource();
        var data = SceneTrial.Measure(Scene.Of(Shapes.Disk(), Material.SoundSoft), SceneTrial.Ring(Trial.HalfSteps(5.5), 8, 16), noise: 0);
        var result = Inverter.Reconstruct(data, new() { Model = Model.SoundSoft, Calibration = Calibration.Frequency }, null, source.Token);
        source.Cancel();
        ResultFolder.Write("out", result);
        Assert.Equal(11, File.ReadLines("out/calibration.csv").Count());
    }

    [Fact]
    public void ATrialTooLargeForMemoryIsPassedOver()
    {
        var rows = Enumerable
            .Range(0, 2000)
            .Select(index => new Measurement(500 + index / 100.0, Probe.Direction(0), Probe.Direction(1), 1));
        var problem = new PlaneProblem(MeasurementSet.From(rows).Frequencies, 0.01, new(Journal.Unsaved));
        Assert.Null(problem.Fit([.. Enumerable.Range(0, 2000)], new(Scene.Of(Shapes.Disk(), Material.Dielectric(2))), Effort.Finishing));
    }

    [Fact]
    public void ATrialThatTheSolverRefusesIsPassedOver()
    {
        var ground = new Background { Ground = new() { Material = Material.Dielectric(4) } };
        var problem = new PlaneProblem(
            Compare.Pairs(1, [Probe.At(-4000, 0)], [Probe.At(4000, 0)]).Select(own => own with { Values = [1] }).Frequencies,
            0.01,
            new(Journal.Unsaved)
        )
        {
            Background = ground,
        };
        Assert.Null(problem.Fit([0], new(problem.SceneOf(Curve.Circle(new(0, -0.7), 0.5), Material.SoundSoft)), Effort.Watching));
        Assert.Contains("ground", problem.Run.Refusal!.Message);
    }

    [Fact]
    public void TheTimeLimitEndsAnyWorkAtItsNextLargePiece()
    {
        var (clock, matrix, products) = (new Clock(0.01), new ComplexMatrix(200, 200), 0);
        Assert.Null(
            clock.Within(() =>
            {
                SpinWait.SpinUntil(() => clock.IsUp);
                MatrixProduct.Multiply(matrix, matrix);
                return $"{++products}";
            })
        );
        Assert.Equal((0, 200), (products, MatrixProduct.Multiply(matrix, matrix).Rows));
    }

    [Fact]
    public void AStartingAbvBodyKeepsItsModelAndTheHistoryItsColumns()
    {
        var fromAbv = Inverter.Reconstruct(One, new() { InitialScene = Scene.Of(Shapes.Disk(0.8), Material.Abv(5, 0.7, 2)) });
        Assert.Equal(Model.Abv, fromAbv.Material.Model);
        ResultFolder.Write("through-abv", Inverter.Reconstruct(One));
        ResultFolder.Write(
            "direct",
            Inverter.Reconstruct(One, new() { InitialScene = Scene.Of(Shapes.Disk(0.8), Material.Transmission(5, 0.7, 2)) })
        );
        Assert.Equal(File.ReadLines("direct/history.csv").First(), File.ReadLines("through-abv/history.csv").First());
    }

    [Fact]
    public void AStepOnlyAppendsToTheCheckpointAndATornEndIsDropped()
    {
        List<byte[]> states = [];
        var whole = Checkpoint.Reconstruct(
            "state",
            One,
            null,
            new DirectProgress<InversionProgress>(_ => states.Add(File.ReadAllBytes("state")))
        );
        Assert.True(states[^1].Length > states[0].Length);
        Assert.All(states.Zip(states.Skip(1)), pair => Assert.True(pair.Second.AsSpan().StartsWith(pair.First)));
        File.WriteAllBytes("state", states[^1][..^100]);
        Assert.Equal(whole.Main.Shape.Series, Checkpoint.Reconstruct("state", One).Main.Shape.Series);
    }
}
