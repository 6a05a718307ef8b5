namespace Echoform;

public sealed class ReconstructionTests
{
    private static readonly Curve Shape = Shapes.Random(3).Transform(0.9, shift: new(0.1, -0.05));

    [Theory]
    [InlineData("transmission", Method.Joint, 5e-3)]
    [InlineData("dielectric", Method.Joint, 5e-3)]
    [InlineData("abv", Method.Joint, 1e-2)]
    [InlineData("curvature", Method.Joint, 1e-2)]
    [InlineData("fourier", Method.Joint, 3e-2)]
    [InlineData("constant", Method.Joint, 5e-3)]
    [InlineData("sound-hard", Method.Joint, 5e-3)]
    [InlineData("sound-soft", Method.Joint, 5e-3)]
    [InlineData("abv", Method.Paper, 3e-2)]
    [InlineData("curvature", Method.Paper, 3e-2)]
    [InlineData("fourier", Method.Paper, 5e-2)]
    [InlineData("constant", Method.Paper, 3e-2)]
    [InlineData("sound-hard", Method.Paper, 3e-2)]
    [Trait("Size", "Large")]
    public Task EachModelRecoversItsOwnObstacle(string model, Method method, double mostError)
    {
        var truth = Array.Find(Compare.Materials, material => material.Model.Name == model)!;
        var options = new InversionOptions
        {
            Model = truth.Model,
            Method = method,
            Paper = PaperOptions.Authors with { MinimumNodes = 100 },
        };
        var trial = Trial.Run(Shape, truth, new Layout().At(Trial.HalfSteps(6)), options: options);
        Assert.InRange(trial.AreaError, 0, mostError);
        // A Fourier impedance counts from the curve's first point, so only its mean can be compared. ABV shows only δ and c_r ρ_r well.
        foreach (
            string name in truth.Values.Keys.Where(name => name is "impedanceReal" or "impedanceImaginary" or "impedanceRatio" or "delta")
        )
        {
            Assert.Equal(truth.Values[name], trial.Result.Material.Values[name], 0.1 * Math.Max(0.5, Math.Abs(truth.Values[name])));
        }

        Assert.True(method == Method.Paper || model == "fourier" || trial.IsWithin(0.02, 3), $"{trial}");

        var result = trial.Result;
        var points = result.Main.Shape.Points(512);
        return Snapshot.Match(
            $"{method}-{model}",
            string.Join(
                '\n',
                (IEnumerable<string>)
                    [
                        $"{result.Material.Model}, usable: {result.IsUsable}",
                        $"area {result.Main.Shape.Area:G4}, length {result.Main.Shape.Length:G4}, residual {result.RelativeResidual:G2}",
                        $"x {points.Min(point => point.X):G4} to {points.Max(point => point.X):G4}",
                        $"y {points.Min(point => point.Y):G4} to {points.Max(point => point.Y):G4}",
                        .. result.Material.Values.Take(4).Select(entry => $"{entry.Key} {entry.Value:G4}"),
                    ]
            )
        );
    }

    [Fact]
    public void TheTextsSettingsAndTheConstantFirstStartRecoverTheStarfish()
    {
        var options = new InversionOptions
        {
            Method = Method.Paper,
            Paper = new() { ConstantFirst = true, MinimumNodes = 120 },
        };
        var trial = Trial.Run(Shapes.Starfish(3, 0.2), Material.Abv(30, 0.5, 1.7), new Layout().At(Trial.HalfSteps(5)), options: options);
        Assert.Equal([Model.Constant, Model.Abv], trial.Result.History.Select(step => step.Main.Material.Model).Distinct());
        Assert.InRange(trial.AreaError, 0, 5e-2);
    }

    [Theory]
    [InlineData(StopReason.SmallResidual)]
    [InlineData(StopReason.ShapeStagnated)]
    [InlineData(StopReason.MaterialStagnated)]
    [InlineData(StopReason.ResidualStagnated)]
    [InlineData(StopReason.IterationLimit)]
    public void EachOfThePapersStoppingRulesCanEndAFrequency(StopReason rule)
    {
        double Only(StopReason reason, double value) => rule == reason ? value : 0;
        var paper = new PaperOptions
        {
            MinimumNodes = 64,
            Iterations = 8,
            ResidualTolerance = Only(StopReason.SmallResidual, 0.2),
            ShapeStagnation = Only(StopReason.ShapeStagnated, 0.1),
            ImpedanceStagnation = Only(StopReason.MaterialStagnated, 0.1),
            ResidualStagnation = Only(StopReason.ResidualStagnated, 0.9),
        };
        var options = new InversionOptions { Method = Method.Paper, Paper = paper };
        Assert.Equal(
            rule,
            Trial.Run(Shapes.Ellipse(), Material.Abv(5, 0.5, 2), new Layout().At([1.5]), options: options).Result.History[0].Stop
        );
    }

    [Fact]
    public void OnACircleThePapersMethodFallsBackToAConstant()
    {
        var options = new InversionOptions
        {
            Model = Model.Curvature,
            Method = Method.Paper,
            Paper = new() { MinimumNodes = 64 },
        };
        var result = Trial.Run(Shapes.Disk(), Material.ConstantImpedance(new(0.7, -0.2)), new Layout().At([2]), options: options).Result;
        Assert.Equal([0, 0], result.Material.Parameters[2..]);
        Assert.InRange(Compare.Gap(result.Material.Parameters[..2], [0.7, -0.2]), 0, 0.02);
    }

    [Fact]
    public void ASnapshotToleratesRoundingAndNothingElse()
    {
        Assert.True(Snapshot.Agree("delta 6.02, at 1e-9", "delta  6.00, at -3E-12"));
        Assert.False(Snapshot.Agree("delta 6.10", "delta 6.00"));
        Assert.False(Snapshot.Agree("area error 1.9e-3", "area error 4.0e-4"));
        Assert.False(Snapshot.Agree("abv 6", "constant 6"));
    }
}
