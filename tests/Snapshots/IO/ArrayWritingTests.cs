namespace Echoform;

/// <summary>NumPy and SciPy read these files in .ci/manual.</summary>
public sealed class ArrayWritingTests : ScratchTests
{
    [Theory]
    [InlineData("npz", "one value")]
    [InlineData("mat", "one value")]
    [InlineData("npz", "two by two")]
    [InlineData("mat", "two by two")]
    [InlineData("npz", "pairs missing")]
    [InlineData("mat", "pairs missing")]
    [InlineData("npz", "rows")]
    [InlineData("mat", "rows")]
    public void EveryDigitAndEveryParticularComesBack(string ending, string name)
    {
        var layout = name switch
        {
            "one value" => new Layout { Directions = 1, Receivers = 1 }.At([2]),
            "two by two" => new Layout
            {
                Directions = 2,
                Receivers = 2,
                Radius = double.PositiveInfinity,
            }.At([1, 2]),
            "pairs missing" => SceneTrial.Antennas([1.5, 2.5, 3], 3),
            _ => new Layout { Aperture = Aperture.Backscatter }.At(Trial.HalfSteps(12)),
        };
        var random = new Random(1);
        var data = MeasurementSet
            .From(layout.Select(row => row with { Value = new(random.NextDouble(), random.NextDouble()) }))
            .With(
                new()
                {
                    Polarisation = Polarisation.TE,
                    IsUncalibrated = true,
                    Units = new() { Metres = 1e-3 },
                    Origin = new() { Speed = (3e11, false) },
                }
            );

        MeasurementFile.Write($"data.{ending}", data);
        var read = MeasurementFile.Read($"data.{ending}");

        Assert.Equal(data.ToHashSet(), read.ToHashSet());
        Assert.Equal(
            Particulars.Of(data.Recording).Values.Where(entry => !entry.Key.StartsWith("shown", StringComparison.Ordinal)),
            Particulars.Of(read.Recording).Values.Where(entry => !entry.Key.StartsWith("shown", StringComparison.Ordinal))
        );
        Assert.Equal(name == "rows", read.Recording.Origin.Format.EndsWith("a row for each measurement", StringComparison.Ordinal));
    }

    [Fact]
    public void PointsAndDirectionsTogetherAreRefused() =>
        Assert.Contains(
            "Write .h5",
            Assert.Throws<InvalidInputException>(() => MeasurementFile.Write("mixed.npz", Compare.MixedLayout(1))).Message
        );

    [Fact]
    public void AResultsJacobianIsForTheParametersOfItsCovariance()
    {
        Scene truth = new([
            new(Shapes.Random(2), Material.Dielectric(2, 0.2)),
            new(Shapes.Disk(0.3).Transform(shift: new(2, 0)), Material.SoundSoft),
        ]);
        var result = Inverter.Reconstruct(SceneTrial.Measure(truth, SceneTrial.Ring([1, 2], 8, 16), 0.01), new() { InitialScene = truth });

        double[] direction = [.. result.Covariance.Parameters.Names.Select((_, index) => Math.Cos(index) / (1 + index))];
        double gap = Compare.WithDifferences(result.Jacobian, direction, 1e-3, moved =>
            [.. Simulator.Predict(moved, result.FittedData).Select(row => row.Value)]
        );

        Assert.Same(result.Covariance.Parameters, result.Jacobian.Parameters);
        Assert.InRange(gap, 0, 1e-4);
    }
}
