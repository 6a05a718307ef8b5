namespace Echoform;

public sealed class ConstraintTests : ScratchTests
{
    private static readonly Scene Rod = Scene.Of(Curve.Circle(new(0.2, -0.1), 0.7), Material.Transmission(0.5, 0.8, 1.5));
    private static readonly MeasurementSet Data = SceneTrial.Measure(Rod, SceneTrial.Ring([1, 2, 3], 12, 16), 0.02);

    [Fact]
    public void AValueAndADimensionAreHeldExactlyAndHaveNoError()
    {
        MeasurementFile.Write("rod.h5", Data);
        Succeed("invert rod.h5 --strict --walls disk --constrain densityRatio=1.5,diameter=1.4,speedRatio=0.7:0.9,delta=0.5+-0.2 -o out");
        var body = Result("out")["bodies"]![0]!;
        Assert.Equal(1.5, (double)body["material"]!["densityRatio"]!, 1e-10);
        Assert.Equal(1.4, (double)body["shape"]!["diameter"]!, 1e-10);
        Assert.Equal(0, (double)body["standardError"]!["densityRatio"]!);
        Assert.Equal(0.8, (double)body["material"]!["speedRatio"]!, 3 * (double)body["standardError"]!["speedRatio"]!);
        Assert.Contains("other options", Run("invert rod.h5 --resume --walls disk --constrain densityRatio=1.4 -o out").Error);
    }

    [Theory]
    [InlineData("speedRatio=0.79")]
    [InlineData("densityRatio=1.4")]
    [InlineData("speedRatio=0.81:1")]
    [InlineData("speedRatio=0.79+-0.0003")]
    public void AConstraintThatTheDataContradictsIsNoAnswer(string constraint)
    {
        MeasurementFile.Write("rod.h5", Data);
        var run = Succeed($"invert rod.h5 --constrain {constraint} -o out");
        Assert.Equal("contradicted", (string?)Result("out")["cause"]);
        Assert.Contains("invert rod.h5 -o out --force", run.Output);
    }

    [Theory]
    [InlineData(2.1, Cause.Contradicted)]
    [InlineData(4, Cause.None)]
    public void AValueThatEndsAtItsDefinitionsBoundIsNoAnswer(double upper, Cause cause)
    {
        var data = SceneTrial.Measure(Scene.Of(Shapes.Ellipse(), Material.Dielectric(2.15)), SceneTrial.Ring([1, 2, 3], 12, 16), 0.02);
        var law = Model.DefineDielectric("plain", [new("value", 1.8, 1, upper)], (_, values) => values["value"]);
        Assert.Equal(cause, Inverter.Reconstruct(data, new() { Model = law, Bodies = 1 }).Cause);
    }

    [Fact]
    public void AWallCannotEscapeItsConstraintByStayingFree()
    {
        var result = Inverter.Reconstruct(Data, new() { Walls = Walls.Disk, Constraints = [Constraint.Hold("diameter", 30)] });
        Assert.Equal(Cause.Contradicted, result.Cause);
    }

    [Fact]
    public void APriorWithNoDensityAtAStartIsOnlyUnlikelyThere()
    {
        var data = SceneTrial.Measure(Scene.Of(Shapes.Ellipse(), Material.Dielectric(2, 0.05)), SceneTrial.Ring([1, 2, 3], 12, 16), 0.02);
        var result = Inverter.Reconstruct(
            data,
            new() { Constraints = [Constraint.Prior("lossTangent", loss => Math.Log(loss / 0.04) / 0.5)] }
        );
        Assert.True(result.IsUsable);
        Assert.Equal(0.05, result.Material.Values["lossTangent"], 3 * result.Main.StandardErrors["lossTangent"]);
    }

    [Theory]
    [InlineData("speed=3", "The models at hand have: ")]
    [InlineData("diameter=1", "--walls")]
    [InlineData("permittivity=2,speedRatio=1", "No one model")]
    [InlineData("speedRatio=2:1", "below the upper")]
    [InlineData("speedRatio", "NAME=VALUE")]
    [InlineData("speedRatio=-1", "cannot be met")]
    public void AConstraintThatCouldNotBindIsRefused(string constraint, string message)
    {
        MeasurementFile.Write("rod.h5", Data);
        Succeed("invert rod.h5 --model sound-soft --bodies 1 --k-max 1 --time-limit 0.001 -o out");
        var run = Run($"invert rod.h5 --constrain {constraint} -o out --force");
        Assert.Equal(2, run.Code);
        Assert.True(File.Exists("out/result.json"));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void TheExplanationHoldsTheAnswerAndTheRules()
    {
        var result = new InversionJob("out") { Explain = true }.Run(Data, new() { Threads = 1 });
        string outline = File.ReadAllText("out/explanation.txt");
        Assert.Contains("Tracing the map [dropped: explained]", outline);
        Assert.Matches(@"Fit: a fluid disk \(residual 0\.0\d+, score -\d\.\d+\) \[took the lead\]", outline);
        Assert.Equal(result.Explanation.Tree.Count() + 1, File.ReadAllLines("out/explanation.csv").Length);
    }
}
