namespace Echoform;

public sealed class ContinuationTests
{
    private static readonly Material Fluid = Material.Transmission(3, 0.7, 1.8);

    private static readonly PlaneProblem Problem = new(
        Simulator.Simulate(Shapes.Kite(), Fluid, SceneTrial.Ring([2, 3, 4, 6, 9, 14], 32, 48), new() { Tolerance = 1e-4 }).Frequencies,
        null,
        new(Journal.Unsaved)
    );

    private static readonly Schedules Schedules = new(
        Problem,
        new(PlaneSearchSpace.Candidates(new()), 1, Calibration.None, Calibration.None),
        isThorough: false
    );

    private static Fit Large => new(Scene.Of(Shapes.Kite(), Fluid), Calibration.None, [Problem.Count - 1], [1], [1], 0, default, []);

    private static Fit[] Continuation(params Material[] materials)
    {
        var continuation = new Continuation(SearchStep.Root(), Schedules.Geometric(Large), new([]));
        continuation.Run(new Given([.. materials.Select(material => new Hypothesis(Scene.Of(Shapes.Kite().Transform(0.95), material)))]));
        return [.. continuation.Beam.Where(Schedules.IsPromising)];
    }

    [Fact]
    public void FitsOfDifferentWindowsAreNeverRanked() =>
        Assert.Throws<InvalidOperationException>(() => new Score(Problem, Large.Window).Rank([Large, Large with { Window = [0] }]));

    [Fact]
    public void TheRightModelReachesTheTopAloneAndCloseToTheTruth()
    {
        var body = Assert.Single(Continuation(Material.SoundHard, Material.Transmission(5, 0.8, 1.4), Material.SoundSoft)).Scene.All[0];
        Assert.InRange(body.Shape.AreaError(Shapes.Kite()), 0, 5e-3);
        Assert.All(Fluid.Parameters.Zip(body.Material.Parameters), pair => Assert.InRange(pair.Second / pair.First, 0.98, 1.02));
    }

    [Theory]
    [InlineData(12, false)]
    [InlineData(40, true)]
    public void FivePoorStagesEndAShortBandButNotALongOne(int frequencies, bool goesOn)
    {
        var layout = SceneTrial.Ring([.. Enumerable.Range(0, frequencies).Select(index => 1 + index / 10.0)], 8, 8);
        var data = Simulator.Simulate(Shapes.Disk(), Material.SoundSoft, layout, new() { Tolerance = 1e-3 });
        var schedules = new Schedules(
            new(data.Frequencies, null, new(Journal.Unsaved)),
            new(PlaneSearchSpace.Candidates(new()), 1, Calibration.None, Calibration.None),
            isThorough: false
        );
        var poor = new Track([.. Enumerable.Range(0, 5).Select(index => Large with { Window = [index] })]);
        Assert.Equal(goesOn, !schedules.Dense.IsLost(poor));
    }

    [Fact]
    public void WrongModelsAloneGetNowhere() => Assert.Empty(Continuation(Material.SoundHard, Material.SoundSoft));
}
