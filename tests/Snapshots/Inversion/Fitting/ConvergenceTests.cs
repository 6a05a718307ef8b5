namespace Echoform;

public sealed class ConvergenceTests
{
    /// <summary>The data is from the series. A wall's thickness trades against its contrast along a narrow, bent valley.</summary>
    [Theory]
    [InlineData(0.16, 2.8, 1, 0.52, 0.02)]
    [InlineData(0.12, 4, 1, 0.52, 0)]
    [InlineData(0.05, 2.3, 4, 1.25, 0.003)]
    [Trait("Size", "Large")]
    public void APipesWallAndPermittivityLieWithinTheirErrors(
        double thickness,
        double permittivity,
        double filling,
        double lowest,
        double noise
    )
    {
        var rows = Trial
            .HalfSteps(4)
            .Select(step => lowest * step)
            .SelectMany(k =>
            {
                var series = new SceneSeries(
                    k,
                    20,
                    [(0.2, [new(1 - thickness, k * Math.Sqrt(filling), 1), new(1, k * Math.Sqrt(permittivity), 1)])]
                );
                var layout = SceneTrial.Antennas([k], 16);
                return layout.Zip(series.Predict(layout), (row, value) => row with { Value = value });
            });
        var result = Inverter.Reconstruct(
            MeasurementSet.From(rows).WithNoise(noise, 1),
            new() { Background = new() { Polarisation = Polarisation.TM } }
        );
        var wall = result.Bodies[0];
        Assert.True(result.IsUsable);
        Assert.Equal(thickness, wall.Dimensions["meanThickness"], Math.Min(0.05, 3 * wall.DimensionErrors["meanThickness"]));
        Assert.Equal(permittivity, wall.Material.Values["permittivity"], 3 * wall.StandardErrors["permittivity"]);
    }
}
