namespace Echoform;

public sealed class FamilyChoiceTests
{
    private static readonly Lazy<MeasurementSet> RodAndPlate = new(() =>
        Simulator.Predict(
            new Scene([
                new(Curve.Circle(-15, 10), Material.SoundSoft),
                new(Shapes.Rectangle(12, 30).Transform(shift: new(26, 0)), Material.SoundSoft),
            ]),
            new Layout
            {
                Directions = 16,
                Receivers = 24,
                Radius = 200,
            }.At([0.05, 0.1, 0.15, 0.2, 0.25, 0.3]),
            new() { Tolerance = 1e-4 }
        )
    );

    /// <summary>One wall first grows round both, with a long bridge. The plate's free curve then has its corners rounded.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(12)]
    public void ARodBesideAPlateIsADiskAndARectangleWhateverTheNoise(int seed)
    {
        var result = Inverter.Reconstruct(RodAndPlate.Value.WithNoise(0.01, seed), new() { Walls = Walls.Auto });
        Assert.True(result.IsUsable);
        Assert.Equal(["disk", "rectangle"], result.Bodies.Select(body => body.Kind).Order());
    }
}
