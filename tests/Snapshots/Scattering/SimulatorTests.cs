namespace Echoform;

public sealed class SimulatorTests
{
    [Fact]
    public void TheLowerFrequenciesOfABandMeetTheToleranceOnTheSharedGrid()
    {
        var (material, layout) = (Material.Transmission(8, 0.6, 2), new Layout { Directions = 3, Receivers = 5 });
        var band = Simulator.Simulate(Shapes.Disk(), material, layout.At([8.1, 8.7, 9.4, 10]), new() { Tolerance = 1e-6 });
        Assert.All(band.Frequencies, data =>
            Assert.InRange(
                Compare.Gap(new([data]), DiskSeries.For(material, data.Wavenumber).Predict(layout.At([data.Wavenumber]))),
                0,
                1e-6
            )
        );
    }

    [Fact]
    public void ACavityThatReflectsIsProvedAtEveryFrequency()
    {
        var (cavity, dense) = (RandomScenes.Horseshoe(0.3, 0.3), Material.Transmission(5, 1, 1000));
        Assert.False(NodeSearch.IsDamped(Scene.Of(cavity, dense), 3));
        Assert.True(NodeSearch.IsDamped(Scene.Of(Shapes.Starfish(), dense), 3));
        Assert.True(NodeSearch.IsDamped(Scene.Of(cavity, Material.Transmission(5, 1, 1.2)), 3));
    }

    [Fact]
    public void ATotalFieldCanBeCancelled()
    {
        var field = new TotalField(Shapes.Disk(), Material.SoundSoft, 1, Probe.Direction(0));
        Assert.Throws<OperationCanceledException>(() => field.At([new(2, 0)], new(canceled: true)));
        Assert.Throws<OperationCanceledException>(() =>
            new TotalField(Shapes.Disk(), Material.SoundSoft, 1, Probe.Direction(0), 1e-6, new(canceled: true))
        );
    }

    [Fact]
    public void TheMemoryOfManyProbesIsCounted()
    {
        var failure = Assert.Throws<InvalidInputException>(() =>
            NodeCount.RequireFeasible(Scene.Of(Shapes.Disk(), Material.SoundSoft), 1, [2000], probes: 90_000_000)
        );
        Assert.Contains("GB of memory", failure.Message);
    }

    [Fact]
    public void TheCovarianceIsWhatTheDerivativeForetells()
    {
        var (scene, layout) = (
            Scene.Of(Shapes.Disk(), Material.Dielectric(2, 0.2)),
            new Layout { Directions = 16, Receivers = 40 }.At([2])
        );
        var exact = Simulator.Predict(scene, layout);
        var result = Inverter.Reconstruct(exact.WithNoise(0.02, 1), new() { Model = Model.Dielectric, Calibration = Calibration.None });
        var derivative = Simulator.Differentiate(scene, layout, modes: 0);
        var (build, sigma) = (MathNet.Numerics.LinearAlgebra.Matrix<Complex>.Build, 0.02 * exact.Frequencies[0].LargestModulus());
        var jacobian = build.Dense(layout.Count, 3, (row, column) => derivative[row, column]);
        double expected =
            sigma * sigma / 2 * jacobian.ConjugateTransposeThisAndMultiply(jacobian).Map(entry => (Complex)entry.Real).Inverse()[1, 1].Real;
        int index = result.Covariance.Parameters.Names.ToList().IndexOf("0.permittivity");
        Assert.InRange(Math.Sqrt(result.Covariance[index, index] / expected), 0.8, 1.5);
    }
}
