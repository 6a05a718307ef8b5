namespace Echoform;

/// <summary>Whole runs whose claims are set beside the truth.</summary>
public sealed class ClaimTests : ScratchTests
{
    [Fact]
    public void TheFileStatesEachClaimInItsOwnUnit()
    {
        var truth = Scene.Of(Shapes.Rectangle(1.8, 1).Transform(rotation: 0.5, shift: new(0.3, 0)), Material.SoundSoft);
        MeasurementFile.Write("plate.h5", SceneTrial.Measure(truth, SceneTrial.Ring([1, 2, 4, 6], 16, 32), 0.005));
        string summary = Succeed("invert plate.h5 -o out").Output;
        var claims = Result("out")["claims"]!.AsArray().ToDictionary(claim => (string)claim!["name"]!, claim => claim!);
        (string Name, double Truth)[] truths =
        [
            ("count", 1),
            ("exists", 1),
            ("centroidX", 0.3),
            ("area", 1.8),
            ("length", 1.8),
            ("angle", 0.5),
        ];
        Assert.All(truths, own =>
        {
            var (low, high) = ((double)claims[own.Name]["low"]!, (double)claims[own.Name]["high"]!);
            Assert.True((bool)claims[own.Name]["established"]!);
            Assert.InRange(own.Truth, 2 * low - high, 2 * high - low);
            Assert.InRange(high - low, 0, 0.01);
        });
        Assert.Equal((null, 0), ((int?)claims["count"]["body"], (int?)claims["area"]["body"]));
        Assert.Matches(@"(?m)^  body 0 +a sound-soft rectangle; x 0\.\d+ ± .*angle 28\.\d+ ± ", summary);
    }

    [Fact]
    public void ABodyThatWasOnlyAskedForIsOpenAndTheRealOneIsNot()
    {
        var truth = Scene.Of(Shapes.Disk(0.7), Material.Dielectric(2));
        var start = new Scene([truth.All[0], new(Curve.Circle(1.6, 0.3), Material.Dielectric(1.01))]);
        var result = Inverter.Reconstruct(SceneTrial.Measure(truth, SceneTrial.Ring([1, 2, 3], 16, 24)), new() { InitialScene = start });
        Assert.Equal((Cause.FaintBody, 1, 2), (result.Cause, result.Claims[0].Low, result.Claims[0].High));
        Assert.DoesNotContain(result.Bodies[1].Claims.Values, claim => claim.IsEstablished);
        Assert.True(result.Bodies[0].Claims["permittivity"].IsEstablished && result.Bodies[0].Claims["area"].IsEstablished);
    }

    [Fact]
    public void ADensityThatWasNotFittedWidensADielectricsIntervals()
    {
        var truth = Scene.Of(Shapes.Disk(0.4), Material.Dielectric(1.26));
        var data = SceneTrial.Measure(truth, SceneTrial.Antennas([4], 24), 0.005);
        double Width(Polarisation polarisation)
        {
            var options = new InversionOptions
            {
                Background = new() { Polarisation = polarisation },
                Calibration = Calibration.None,
                Walls = Walls.Disk,
            };
            var claim = Inverter.Reconstruct(data, options).Bodies[0].Claims["permittivity"];
            Assert.InRange(1.26, claim.Range.Low - 1e-3, claim.Range.High + 1e-3);
            return claim.Range.High - claim.Range.Low;
        }

        Assert.InRange(Width(Polarisation.Scalar) / Width(Polarisation.TM), 2, double.PositiveInfinity);
    }

    [Fact]
    [Trait("Size", "Large")]
    public void AnOpenRingIsNotEstablishedAsATube()
    {
        var truth = Scene.Of(RandomScenes.Horseshoe(0.5, 0.45), Material.Dielectric(2));
        var start = new Scene([new(Shapes.Disk(), Material.Dielectric(2)), new(Curve.Circle(0.1, 0.6), Material.Dielectric(1.01))]);
        var result = Inverter.Reconstruct(
            SceneTrial.Measure(truth, SceneTrial.Ring([1, 2, 3, 4], 16, 24), 0.04),
            new() { InitialScene = start }
        );
        Assert.Contains("may have a gap", result.Claims[0].Reason?.Text);
    }

    [Fact]
    [Trait("Size", "Large")]
    public void ATriangleIsEstablishedThoughTwoBodiesOrACurveFitIt()
    {
        var truth = Scene.Of(PolygonFamily.Through([new(-0.7, -0.5), new(0.9, -0.4), new(0.1, 0.95)]).Build(), Material.SoundSoft);
        var trial = SceneTrial.Run(truth, SceneTrial.Measure(truth, SceneTrial.Ring([1, 2, 3, 4, 5], 12, 24)), new());
        Assert.All(new ClaimTrial(trial).Claims, own => Assert.True(own.Claim.IsEstablished && own.Miss < 2, $"{own}"));
    }

    [Fact]
    [Trait("Size", "Large")]
    [Trait("Stage", "Surveys")]
    public void AGivenCountBindsAnAnswerThatFitsBetterWithMore()
    {
        var truth = new Scene([new(Shapes.Disk(), Material.Dielectric(2.5)), new(Shapes.Disk(0.6), Material.Dielectric(1))]);
        var result = Inverter.Reconstruct(SceneTrial.Measure(truth, SceneTrial.Ring([1, 2, 3, 4], 12, 24)), new() { Bodies = 1 });
        Assert.Equal((1, false), (result.Scene.Count, result.IsUsable));
    }

    [Fact]
    public void AShortRawScanIsNotAllNoise()
    {
        var rows =
            from k in Trial.HalfSteps(3)
            from trace in Enumerable.Range(0, 20)
            select new Measurement(k, Probe.At(trace, 0), Probe.At(trace + 0.5, 0), Math.Sin(k * trace));
        Assert.All(new Scan(BScan.WithoutDirectWave(MeasurementSet.From(rows).Frequencies), null).Noise, noise =>
            Assert.InRange(noise, 0, 0.1)
        );
    }

    [Fact]
    public void ANegativeVarianceIsNoCertainty() =>
        Assert.Equal((3, 2), (Uncertainty.ErrorOf(-1e-12, size: 3), Uncertainty.ErrorOf(4, size: 3)));

    [OutsideDataTheory]
    [Trait("Stage", "Surveys")]
    [Trait("Size", "Large")]
    [InlineData("10mm", true)]
    [InlineData("8.889mm", false)]
    public void APipeIsUsableUnderItsTrueStepAndAWrongWheelIsNamed(string step, bool isTrue)
    {
        Succeed(
            $"invert --line-step {step} --line-offset 80mm --line-start=-0.04,0.005 --ground 0 --background-speed 299792458 --polarisation tm -o out",
            Repository.Outside("radar/metal-pipe.npz")
        );
        Assert.Equal(isTrue, (bool)Result("out")["usable"]!);
        Assert.Equal(isTrue, Result("out")["claims"]!.AsArray().Any(claim => (bool)claim!["established"]!));
        Assert.Equal(!isTrue, Result("out")["warnings"]!.ToJsonString().Contains("survey wheel"));
    }

    [OutsideDataTheory]
    [Trait("Stage", "Surveys")]
    [Trait("Size", "Large")]
    [InlineData("faults/half-ring")]
    public void NoiseAboveATenthIsNotTakenForMisfit(string stem)
    {
        Succeed("invert --strict --no-conjugate -o out", Repository.Outside($"{stem}.h5"));
        Assert.InRange(
            SceneFile.Read("out/result.json").All[0].Shape.AreaError(ShapeFile.Read(Repository.Outside($"{stem}.shape.csv"))),
            0,
            0.01
        );
    }
}
