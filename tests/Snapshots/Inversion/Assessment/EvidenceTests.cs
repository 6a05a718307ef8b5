namespace Echoform;

/// <summary>Whole runs whose verdict or error bars rest on one piece of evidence.</summary>
public sealed class EvidenceTests : ScratchTests
{
    private static readonly Scene Rod = Scene.Of(Shapes.Ellipse(1, 0.8), Material.SoundSoft);

    [Fact]
    [Trait("Size", "Large")]
    public void AMissingBodyIsNoApproximation()
    {
        var absorber = Material.Transmission(30, 0.6, 1.8);
        var truth = new Scene([new(Shapes.Disk(), absorber), new(Curve.Circle(new(1.9, 0.4), 0.12), absorber)]);
        var data = SceneTrial.Measure(truth, SceneTrial.Ring([1, 2, 3, 4], 16, 24), 0.005);
        var result = Inverter.Reconstruct(data, new() { Model = Model.Abv });
        Assert.False(result.IsUsable);
        Assert.Contains("no further body was tried", result.CountReason);
    }

    /// <summary>Errors that no scene could make: each pair has its own.</summary>
    [Theory]
    [InlineData(3, false)]
    [InlineData(3, true)]
    [InlineData(14, false)]
    [InlineData(36, false)]
    public void AnInstrumentsErrorIsToldFromAWrongSceneAtAnySize(double wavenumber, bool isPhaseless)
    {
        int probes = 40 + 3 * (int)wavenumber;
        var exact = SceneTrial.Measure(Rod, SceneTrial.Ring([wavenumber], probes, probes + 1), noise: 0).Frequencies[0];
        double? Share(FrequencyData data, Scene scene)
        {
            var direct = Surroundings.Of(new(), data.Wavenumber).Direct(data);
            data = isPhaseless ? data with { Values = [.. data.Values.Zip(direct, (value, own) => (value + own).Magnitude - own)] } : data;
            var problem = new PlaneProblem([data], sigma: 1e-4, new(Journal.Unsaved)) { IsPhaseless = isPhaseless };
            var fit = problem.Fit([0], new(scene), Effort.Finishing with { Iterations = 0 })!;
            return new Posterior(problem, fit, doubtsGain: false).InstrumentShare;
        }

        var dice = new Dice(1);
        Assert.InRange(
            Share(exact with { Values = [.. exact.Values.Select(value => value * (1 + 0.1 * dice.Turn()))] }, Rod)!.Value,
            0.7,
            1.3
        );
        Assert.InRange(Share(exact, Rod.With(0, Rod.All[0].With(Rod.All[0].Shape.Scaled(1 - 0.1 / wavenumber))))!.Value, 0, 0.2);
    }

    /// <summary>Sixteen antennas that are each off by σ place a scene to σ√(2/16). Cables give phases too, but move nothing.</summary>
    [Theory]
    [InlineData(0.04, 0.5, 2)]
    [InlineData(0, 0, 0.1)]
    public void MisplacedAntennasAreToldFromCables(double offset, double least, double most)
    {
        var dice = new Dice(3);
        var data = InstrumentFaults
            .ThroughElements(Rod, SceneTrial.Antennas([3, 4, 5], 16), place => [place + offset * new Complex(dice.Normal(), dice.Normal())])
            .WithNoise(0.005, 1)
            .WithAntennaGains(dice, phase: 0.4);
        var problem = new PlaneProblem(data.Frequencies, null, new(Journal.Unsaved));
        var fit = problem.Fit([0, 1, 2], new(Rod, Calibration.Antenna), Effort.Finishing)!;
        Assert.InRange(
            Math.Sqrt(new Posterior(problem, fit, doubtsGain: true).VarianceOfPlace) / (0.04 * Math.Sqrt(2.0 / 16)),
            least,
            most
        );
    }

    [Fact]
    [Trait("Size", "Large")]
    public void TheErrorBarsOfExactDataHoldTheTruth()
    {
        var layout = new Layout { Aperture = Aperture.Backscatter }.At(Trial.HalfSteps(7));
        var trial = Trial.Run(Shapes.DetailedAirplane(), Material.Transmission(12, 0.5, 1.2 / 0.7), layout);
        Assert.True(trial.IsWithin(0, 2), $"{trial}; {string.Join(", ", trial.Result.Main.StandardErrors)}");
    }

    [OutsideDataTheory]
    [Trait("Size", "Large")]
    [InlineData("hollow-and-two", "--polarisation tm")]
    [InlineData("weak-neighbour", "")]
    [InlineData("two-weak", "")]
    [Trait("Size", "Large")]
    public void AnEverydaySceneHasItsTrueBodies(string name, string options)
    {
        Succeed($"invert --strict --background-speed 299792458 {options} -o out", Repository.Outside($"everyday/{name}.npz"));
        var (found, truth) = (SceneFile.Read("out/result.json"), SceneFile.Read(Repository.Outside($"everyday/{name}.truth.json")));
        Assert.Equal(truth.Count, found.Count);
        foreach (var body in truth.All)
        {
            var match = found.All.MinBy(other => other.Shape.AreaError(body.Shape))!;
            Assert.InRange(match.Shape.AreaError(body.Shape), 0, 3e-2);
            Assert.Equal(body.Material.Values["permittivity"], match.Material.Values["permittivity"], 0.03);
        }

        Assert.Contains("id=\"map\"", File.ReadAllText("out/report.html"));
    }

    [OutsideDataTheory]
    [Trait("Size", "Large")]
    [InlineData("everyday/graded.npz")]
    public void ALensIsNamedAndMapped(string name)
    {
        var run = Run("invert --strict --background-speed 299792458 --polarisation tm -o out", Repository.Outside(name));
        Assert.Equal((3, "graded"), (run.Code, (string?)Result("out")["cause"]));
        double[][] cells = Numbers("out/map.csv");
        var contrasts = cells.Select(cell => Math.Max(0, 1 - (cell[0] * cell[0] + cell[1] * cell[1]) / (0.04 * 0.04)));
        Assert.InRange(Compare.Gap(cells.Select(cell => cell[4] - 1), contrasts), 0, 0.25);
    }
}
