namespace Echoform;

/// <summary>An impedance model that was asked for, on data whose true wall is known.</summary>
public sealed class ExactCheckTests : ScratchTests
{
    private static readonly Material Coat = Material.Transmission(5, 0.6, 1.5);

    private static readonly InversionOptions Abv = new() { Model = Model.Abv };

    [Fact]
    [Trait("Size", "Large")]
    [Trait("Stage", "Surveys")]
    public void AnImpedanceThatStandsInForACoatIsRefusedAndTheNextCommandMendsIt()
    {
        var truth = new Scene([new(Shapes.Disk(1.3), Coat), new(Shapes.Disk(), Material.SoundHard)]);
        MeasurementFile.Write("coat.h5", Measured(truth, highest: 8, noise: 0.002));
        ShapeFile.Write("truth.csv", Shapes.Disk(1.3));
        var run = Succeed("invert coat.h5 --model abv --truth truth.csv -o out");
        Assert.InRange((double)Result("out")["areaError"]!, 0.05, 1);
        Assert.Equal("approximate-model", (string?)Result("out")["cause"]);

        const string Next = "invert coat.h5 --truth truth.csv -o out --force";
        Assert.Contains(Next, run.Output);
        Succeed(Next);
        Assert.InRange((double)Result("out")["areaError"]!, 0, 5e-3);
    }

    [Theory]
    [InlineData(Method.Joint)]
    [InlineData(Method.Paper)]
    [Trait("Size", "Large")]
    public void ABiasThatTheNoiseHidesIsFound(Method method)
    {
        var truth = new Scene([new(Shapes.Ellipse(), Material.Transmission(8, 1, 2))]);
        var result = Inverter.Reconstruct(Measured(truth, highest: 4, noise: 0.03), Abv with { Method = method });
        Assert.InRange(result.Scene.AreaError(truth), 0.05, 1);
        Assert.Equal(Cause.ApproximateModel, result.Cause);
    }

    [Fact]
    public void ABiasThatLongWavesHideIsMeasured()
    {
        var truth = new Scene([new(Shapes.Ellipse(), Material.Transmission(8, 0.7, 2))]);
        var result = Inverter.Reconstruct(Measured(truth, highest: 6, noise: 0.001), Abv);
        Assert.InRange(result.RelativeResidual, 0, Policy.Explained);
        Assert.InRange(result.Scene.AreaError(truth), 0.03, 0.05);
        Assert.Equal(result.Scene.AreaError(truth), result.Assessment.Exact!.AreaError, 2e-3);
    }

    [Fact]
    [Trait("Size", "Large")]
    public void ThePapersFitShowsAMisfitFarBelowTheNoise()
    {
        var truth = new Scene([new(Shapes.Kite(), Material.Transmission(2, 0.5, 1.7))]);
        var clean = Simulator.Predict(
            truth,
            new Layout { Directions = 48, Receivers = 96 }.At([1, 2, 3, 4, 5]),
            new() { Tolerance = 1e-4 }
        );
        var result = Inverter.Reconstruct(clean.WithNoise(0.06, 1), new() { Method = Method.Paper });
        var top = MeasurementSet.From(clean.Where(row => row.Wavenumber == 5));
        double misfit = Simulator.Predict(result.Scene, top, new() { Tolerance = 1e-4 }).RelativeError(top);
        Assert.InRange(result.RelativeResidual, 3 * misfit, 1);
        Assert.InRange(result.Finding.Fit.Misfit, misfit / 3, misfit);
    }

    [Fact]
    public void ASmallBiasIsUsableAndIsStated()
    {
        var truth = new Scene([new(Shapes.Kite(), Material.Transmission(4, 0.5, 1.7))]);
        var result = Inverter.Reconstruct(Measured(truth, highest: 10, noise: 0.002), Abv);
        Assert.True(result.IsUsable);
        Assert.Equal(result.Scene.AreaError(truth), result.Assessment.Exact!.AreaError, 2e-3);
        Assert.Contains("Its wall is an effective one", Assert.Single(result.Warnings));
    }

    [Fact]
    public void ATrueImpedanceStandsThoughItsNoiseCouldHideAMisfit()
    {
        var truth = new Scene([new(Shapes.Ellipse(), Material.Abv(5, 0.6, 1.5))]);
        var result = Inverter.Reconstruct(Measured(truth, highest: 6, noise: 0.03), Abv);
        Assert.True(result.IsUsable);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    [Trait("Size", "Large")]
    public void AWallThatFitsNoLowerFrequencyIsNotBorneOut()
    {
        // Below the highest frequency the values are those of nothing at all, so that no model fits the band.
        var (data, dice) = (Measured(new([new(Shapes.Disk(), Material.Abv(5, 0.6, 1.5))]), highest: 2, noise: 0.03), new Dice(1));
        var spoilt = data.Select(own =>
            own.Wavenumber == 2 ? own : own with { Values = Array.ConvertAll(own.Values, value => value * dice.Turn()) }
        );
        var problem = new PlaneProblem(spoilt.Frequencies, 0.03, new(Journal.Unsaved));
        var fit = problem.Fit([2], new(Scene.Of(Shapes.Disk(), Material.Abv(5, 0.6, 1.5))), Effort.Finishing)!;
        var check = ExactCheck.Of(
            Finding.Of(problem, new([fit]), doubtsGain: false),
            new([Model.Abv], 1, Calibration.None, Calibration.None),
            SearchStep.Root()
        )!;
        Assert.Null(check.Scene);
    }

    private static MeasurementSet Measured(Scene truth, int highest, double noise) =>
        Simulator
            .Predict(truth, new Layout { Directions = 16, Receivers = 32 }.At(Trial.HalfSteps(highest)), new() { Tolerance = 1e-4 })
            .WithNoise(noise, 1);
}
