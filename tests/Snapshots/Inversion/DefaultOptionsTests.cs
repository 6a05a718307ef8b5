namespace Echoform;

public sealed class DefaultOptionsTests
{
    private static readonly Material Fluid = Material.Transmission(3, 0.7, 1.8);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [Trait("Size", "Large")]
    public void ARandomProblemIsSolved(int seed)
    {
        var trial = Trial.Random(seed);
        Assert.True(trial.AreaError <= 5e-3 && trial.IsWithin(0.02, 3), $"{trial}");
        Assert.InRange(trial.Result.NoiseLevel, 0.018, 0.022);
    }

    [Theory]
    [InlineData("sound-soft")]
    [InlineData("sound-hard")]
    [InlineData("constant")]
    [Trait("Size", "Large")]
    public void AnImpenetrableObstacleGetsNoMadeUpMaterial(string model)
    {
        var truth = Array.Find(Compare.Materials, material => material.Model.Name == model)!;
        var trial = Trial.Run(Shapes.Kite(), truth, new Layout().At(Trial.HalfSteps(6)), noise: 0.01);
        Assert.True(trial.AreaError <= 1e-2 && trial.IsWithin(0.02, 3), $"{trial}");
        Assert.Contains("impenetrable", trial.Result.ModelReason);
        Assert.Empty(trial.Result.Warnings);
    }

    [Theory]
    [InlineData(0.1, Aperture.Full, double.PositiveInfinity)]
    [InlineData(7, Aperture.Backscatter, 10)]
    [InlineData(7, Aperture.Forward, 10)]
    [Trait("Size", "Large")]
    public void LowDissipationAndLimitedAperturesAreSolved(double delta, Aperture aperture, double radius)
    {
        var layout = new Layout { Aperture = aperture, Radius = radius }.At(Trial.HalfSteps(6));
        var trial = Trial.Run(Shapes.SmoothAirplane(), Material.Transmission(delta, 0.5, 1.7), layout);
        Assert.True(trial.AreaError <= 4e-2 && trial.IsWithin(0.05, 0), $"{trial}");
    }

    [Fact]
    public void ADeepCavityIsFound()
    {
        Point[] corners =
        [
            new(-1, -0.8),
            new(1, -0.8),
            new(1, -0.5),
            new(-0.6, -0.5),
            new(-0.6, 0.5),
            new(1, 0.5),
            new(1, 0.8),
            new(-1, 0.8),
        ];
        var shape = Shapes.FromPoints(corners).Transform(rotation: 1);
        var layout = new Layout { Directions = 24, Receivers = 36 }.At([1.5, 2.5, 3.5, 4.5, 5.5, 6.5]);
        var trial = Trial.Run(shape, Material.SoundSoft, layout, noise: 0.01, options: new() { Model = Model.SoundSoft });
        Assert.InRange(trial.AreaError, 0, 0.15);
        // The cavity's inner corners are known only to a fifth of the shortest wavelength.
        Assert.All(shape.Points(100), point => Assert.InRange(trial.Result.Main.Shape.SignedDistance(point.AsComplex), -0.2, 0.2));
    }

    [Fact]
    [Trait("Size", "Large")]
    public void TheResultDependsOnNeitherTheUnitNorTheThreadsNorTheOrderOfRows()
    {
        var data = Simulator.Simulate(Shapes.Random(2), Fluid, new Layout().At(Trial.HalfSteps(4))).WithNoise(0.01, 1);
        var scaled = MeasurementSet.From(
            data.Reverse()
                .Select(row =>
                    row with
                    {
                        Wavenumber = row.Wavenumber * 1000,
                        Receiver = Probe.At(row.Receiver.Position.X / 1000, row.Receiver.Position.Y / 1000),
                    }
                )
        );
        var (plain, other) = (Inverter.Reconstruct(data), Inverter.Reconstruct(scaled, new() { Threads = 1 }));
        Assert.InRange(other.Main.Shape.Transform(1000).AreaError(plain.Main.Shape), 0, 1e-6);
        Assert.Equal(plain.Material.Values["delta"], other.Material.Values["delta"] / 1000, 1e-6);
    }

    [Fact]
    public void TheErrorBarsAndTheBandHoldTheTruthAndGrowWithTheNoise()
    {
        var shape = Shapes.Ellipse();
        var trials = Array.ConvertAll([0.01, 0.04], noise =>
            Trial.Run(shape, Fluid, new Layout().At(Trial.HalfSteps(4)), noise, options: new() { Walls = Walls.Free })
        );
        Assert.InRange(trials[1].Result.Main.StandardErrors["delta"] / trials[0].Result.Main.StandardErrors["delta"], 2.5, 5);
        foreach (var trial in trials)
        {
            var misses = trial.Result.Main.Shape.Points(100).Select(point => Math.Abs(shape.SignedDistance(point.AsComplex)));
            Assert.True(trial.IsWithin(0, 4), $"{trial}");
            Assert.InRange(
                misses.Zip(trial.Result.Main.BoundaryStandardErrors(100)).Count(entry => entry.First <= 2 * entry.Second),
                85,
                100
            );
        }
    }

    [Fact]
    public void AValueThatTheDataCannotShowIsMarked()
    {
        // Behind so strong a loss only a combination of the three values shows.
        var material = Material.Transmission(150, 0.8, 2);
        var result = Trial
            .Run(Shapes.Ellipse(), material, new Layout().At([1, 1.5, 2]), 0.1, options: new() { Model = material.Model })
            .Result;
        Assert.NotEmpty(result.Main.Undetermined);
        Assert.All(result.Main.Undetermined, name => Assert.False(result.Main.Claims[name].IsEstablished));
    }

    [Fact]
    public void AStartingShapeRescuesDataWithoutLowFrequencies()
    {
        var options = new InversionOptions
        {
            Model = Model.SoundSoft,
            InitialShape = Shapes.Kite().Transform(1.03),
            Noise = 0.01,
        };
        var trial = Trial.Run(Shapes.Kite(), Material.SoundSoft, new Layout().At([9, 10]), 0.01, options: options);
        Assert.InRange(trial.AreaError, 0, 1e-2);
        Assert.Equal(0.01, trial.Result.NoiseLevel);
    }
}
