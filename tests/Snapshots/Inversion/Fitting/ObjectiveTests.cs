namespace Echoform;

public sealed class ObjectiveTests
{
    private static readonly Dictionary<string, Scene> Scenes = new()
    {
        ["an ellipse of plastic"] = Scene.Of(Smooth(Shapes.Ellipse()), Material.Dielectric(2.5)),
        ["a hard kite"] = Scene.Of(Smooth(Shapes.Kite()), Material.SoundHard),
        ["a rippled fluid"] = Scene.Of(Rippled(0.02, 11), Material.Transmission(1, 0.8, 2)),
        ["a rippled solid"] = Scene.Of(Rippled(0.01, 7), Material.Elastic(1.6, 0.8, 1.1, 0.02)),
        ["a core close under its coat"] = new([
            new(Curve.Circle(0, 1), Material.Transmission(1, 0.8, 1.5)),
            new(Curve.Circle(0.4, 0.5), Material.SoundSoft),
        ]),
    };

    public static TheoryData<string> Names => [.. Scenes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AFinalFitsGridMeetsItsAccuracyAtEveryFrequency(string name)
    {
        var objective = Against(Scenes[name], Scenes[name]);
        Assert.All(objective.Residuals(objective.Evaluate(Scenes[name])), error => Assert.InRange(error, 0, Effort.Finishing.Accuracy));
    }

    [Fact]
    public void ASmoothWallTakesFewerNodesThanARippledOneAndALowFrequencyFewerStill()
    {
        int[] Nodes(double ripple)
        {
            var scene = Scene.Of(Rippled(ripple, 18), Material.SoundSoft);
            return Array.ConvertAll(Against(scene, scene).Evaluate(scene).Predictions, solve => ((BoundaryModel.Solve)solve).Mesh.Count);
        }

        int[] smooth = Nodes(0);
        Assert.True(smooth[0] < smooth[^1] && 2 * smooth[^1] < Nodes(0.02)[^1], string.Join(' ', smooth));
    }

    [Fact]
    public void TheGradientHoldsForModesThatALowFrequencyDoesNotSee()
    {
        var (truth, start) = (Scene.Of(Rippled(0.01, 13), Material.SoundSoft), Scene.Of(Rippled(0, 13), Material.SoundSoft));
        var objective = Against(truth, start);
        var evaluation = objective.Evaluate(start);
        objective.Reweigh(evaluation);
        double[] descent = objective.Linearise(evaluation).Descent;
        double Value(double ripple) => objective.Value(objective.Evaluate(Scene.Of(Rippled(ripple, 13), Material.SoundSoft)));
        double slope = (Value(1e-4) - Value(-1e-4)) / 2e-4;
        Assert.Equal(1, -2 * descent[2 * 13 - 1] / slope, 0.01);
    }

    private static Curve Smooth(Curve shape) => ArcLength.Resample(shape, 60);

    private static Curve Rippled(double height, int mode) =>
        Curve.Sample(angle => Complex.FromPolarCoordinates(1 + height * Math.Cos(mode * angle), angle), 64);

    private static Objective Against(Scene truth, Scene start)
    {
        var data = Simulator.Predict(truth, SceneTrial.Ring([1, 4, 8], 24, 32), new() { Tolerance = 1e-6 });
        return new(new PlaneProblem(data.Frequencies, sigma: 0, new(Journal.Unsaved)), [0, 1, 2], Effort.Finishing, new(start));
    }
}
