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

    [Theory]
    [InlineData("an inclusion")]
    [InlineData("two rings off the origin")]
    [InlineData("a known body")]
    [Trait("Size", "Large")]
    [Trait("Stage", "Surveys")]
    public void NoMirrorImageIsUsable(string kind)
    {
        var (middle, faint) = (new Complex(3, 2), Material.Dielectric(1.01));
        Probe[] Ring(double radius) => [.. SceneTrial.Circle(12, radius).Select(probe => Probe.AtPlace(middle + probe.Position.AsComplex))];
        var known = new Background { Known = [new(Curve.Circle(new(-1, 1), 0.1), faint)] };
        var (truth, layout) = kind switch
        {
            "an inclusion" => (
                new Scene([
                    new(Shapes.Disk(), Material.Dielectric(1.001)),
                    .. Disk(1.004).All.Select(body => body.With(body.Shape.Scaled(0.6))),
                ]),
                Far
            ),
            "a known body" => (Disk(1.01).With(known), Far),
            _ => (
                Scene.Of(Curve.Circle(middle + new Complex(0.4, 0.2), 0.5), faint),
                MeasurementSet.From(Far.Wavenumbers.SelectMany(k => Compare.Pairs(k, Ring(100), Ring(200))))
            ),
        };
        var data = Unstated(SceneTrial.Measure(truth, layout, 0.003).WithGain(30, delay: 0.3).Conjugate());
        var result = Inverter.Reconstruct(data, new() { Background = truth.Background });
        Assert.True(result.Cause == Cause.TimeFactor || result.WasConjugated, $"{result.Cause}");
    }

    [Fact]
    public void ATotalFieldIsConjugatedAsItWasMeasuredAndOnlyOnce()
    {
        var scattered = SceneTrial.Measure(Disk(2), new Layout { Directions = 4, Receivers = 8 }.At([1]), noise: 0);
        MeasurementFile.Write("total.csv", Unstated(Total(scattered).Conjugate()));
        Succeed("convert total.csv --total-field -o less.csv");
        Succeed("convert less.csv --conjugate -o right.csv");
        Assert.InRange(MeasurementFile.Read("right.csv").RelativeError(scattered), 0, 1e-12);
        Refuse("was conjugated", "invert right.csv --conjugate");
    }

    [Fact]
    [Trait("Size", "Large")]
    public void ATotalFieldIsNoWallAlongTheReceivers()
    {
        var scattered = SceneTrial.Measure(
            Disk(1.05),
            new Layout
            {
                Directions = 12,
                Receivers = 24,
                Radius = 4,
            }.At([0.5, 1]),
            noise: 0
        );
        var result = Inverter.Reconstruct(Total(scattered).WithNoise(0.02, 1));
        Assert.Equal(Cause.Misread, result.Cause);
        Assert.Contains("Use Corrections.SubtractIncidentField", result.Warnings[0]);
        Assert.Same(Setting.SubtractIncidentField, Assert.Single(result.Remedy!.Changes).Setting);
    }

    [Fact]
    public void APictureSaysWhenItCannotTell()
    {
        MeasurementFile.Write("data.csv", Unstated(SceneTrial.Measure(Disk(1.001), Far, 0.01)));
        Assert.Contains("turned half round", Succeed("image data.csv --polarisation tm --k-max 2 -o out").Error);
    }

    private static MeasurementSet Total(MeasurementSet scattered) =>
        scattered.Select(own => own with { Values = [.. own.Values.Zip(Surroundings.Of(new(), own.Wavenumber).Direct(own), Complex.Add)] });

    private static Scene Disk(double permittivity) => Scene.Of(Curve.Circle(new(0.4, 0.2), 0.5), Material.Dielectric(permittivity));

    private static MeasurementSet Unstated(MeasurementSet data) => MeasurementSet.From(data);
}
