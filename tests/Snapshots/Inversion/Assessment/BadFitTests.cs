namespace Echoform;

public sealed class BadFitTests : ScratchTests
{
    private static readonly MeasurementSet Ring = new Layout
    {
        Directions = 12,
        Receivers = 24,
        Radius = 5,
    }.At(Trial.HalfSteps(3));

    [Theory]
    [InlineData("--conjugate")]
    [InlineData("--total-field")]
    [InlineData("--degrees")]
    [Trait("Size", "Large")]
    [Trait("Stage", "Surveys")]
    public void AWrongConventionIsNamedAndItsOptionMendsIt(string option)
    {
        var shape = Shapes.Ellipse().Transform(rotation: 0.5, shift: new(0.3, 0));
        var data = Simulator.Simulate(shape, Material.SoundSoft, Ring).WithNoise(0.01, 1);
        static Complex Incident(Measurement row) =>
            Complex.FromPolarCoordinates(
                1,
                row.Wavenumber
                    * (row.Receiver.Position.X * Math.Cos(row.Source.Angle) + row.Receiver.Position.Y * Math.Sin(row.Source.Angle))
            );
        ShapeFile.Write("truth.csv", shape);
        MeasurementFile.Write(
            "data.csv",
            MeasurementSet.From(
                data.Select(row =>
                    option switch
                    {
                        "--conjugate" => row with { Value = Complex.Conjugate(row.Value) },
                        "--total-field" => row with { Value = row.Value + Incident(row) },
                        _ => row with { Source = Probe.Direction(double.RadiansToDegrees(row.Source.Angle)) },
                    }
                )
            )
        );

        var run = Succeed("invert data.csv --model sound-soft --no-conjugate -o wrong");
        Assert.Contains($"Use {option},", run.Error);
        Assert.Contains("NO: see the warning", run.Output);
        Assert.False((bool)Result("wrong")["usable"]!);

        Succeed("invert data.csv -o right --truth truth.csv", option);
        Assert.InRange((double)Result("right")["areaError"]!, 0, 1e-2);
        Assert.Empty(Result("right")["warnings"]!.AsArray());
    }

    [Fact]
    public void ThePapersMethodWarnsWhenItHasStuck()
    {
        var options = new InversionOptions
        {
            Method = Method.Paper,
            Model = Model.SoundHard,
            Paper = new() { MinimumNodes = 64, Iterations = 5 },
        };
        var trial = Trial.Run(Shapes.Ellipse(0.5, 0.3).Transform(shift: new(2.5, 0)), Material.SoundHard, Ring, options: options);
        Assert.True(trial.AreaError > 0.5 && !trial.Result.IsUsable, $"{trial}");
        Assert.Contains("stuck", trial.Result.Warnings[0]);
    }

    [Fact]
    [Trait("Size", "Large")]
    public void PureNoiseIsNoAnswer()
    {
        var random = new Random(1);
        var noise = MeasurementSet.From(Ring.Select(row => row with { Value = new(random.NextDouble() - 0.5, random.NextDouble() - 0.5) }));
        Assert.False(Inverter.Reconstruct(noise).IsUsable);
    }
}
