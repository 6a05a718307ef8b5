namespace Echoform;

public sealed class TimeFactorTests : ScratchTests
{
    private static readonly MeasurementSet Far = new Layout
    {
        Directions = 12,
        Receivers = 12,
        Radius = double.PositiveInfinity,
    }.At([1, 2, 3, 4]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Size", "Large")]
    public void AWeakDiskIsFoundInItsOwnPlaceUnderEitherTimeFactor(bool isConjugated)
    {
        var truth = Disk(1.05);
        var data = SceneTrial.Measure(truth, Far, 0.005);
        var result = Inverter.Reconstruct(Unstated(isConjugated ? data.Conjugate() : data));
        Assert.Equal((true, isConjugated), (result.IsUsable, result.WasConjugated));
        Assert.InRange(result.Scene.AreaError(truth), 0, 0.02);
    }

    [Fact]
    [Trait("Size", "Large")]
    public void WhereBothFitAsWellBothPlacesAreNamedAndAnOptionChooses()
    {
        MeasurementFile.Write("data.csv", Unstated(SceneTrial.Measure(Disk(1.0005), Far, 0.005).WithGain(50, delay: 0.7)));
        string warning = Succeed("invert data.csv --polarisation tm -o out").Error;
        Assert.Equal("time-factor", (string?)Result("out")["cause"]);
        Assert.Matches(@"at \(0\.[34]\d*, 0\.[12]\d*\).* at \(-0\.[34]\d*, -0\.[12]\d*\)", warning);

        Succeed("invert data.csv --polarisation tm --no-conjugate -o told");
        Assert.Equal(
            (true, 0.4),
            ((bool)Result("told")["usable"]!, Math.Round((double)Result("told")["bodies"]![0]!["shape"]!["centreX"]!, 2))
        );
    }

    private static Scene Disk(double permittivity) => Scene.Of(Curve.Circle(new(0.4, 0.2), 0.5), Material.Dielectric(permittivity));

    private static MeasurementSet Unstated(MeasurementSet data) => MeasurementSet.From(data);
}
