namespace Echoform;

public sealed class RunInfoTests
{
    [Fact]
    public void EachStepOfAHistoryHasTheAreaErrorOfItsOwnWalls()
    {
        Curve small = Curve.Circle(0, 0.5),
            large = Curve.Circle(0, 2);
        Scene[] history = [.. new[] { small, small, large, small, large }.Select(wall => Scene.Of(wall, Material.SoundSoft))];

        // Concentric disks differ by |r² − 1| of the unit disk's area.
        var errors = new RunInfo { Truth = Curve.Circle(0, 1) }.AreaErrors(history);
        Assert.Equal([0.75, 0.75, 3, 0.75, 3], errors.Select(error => Math.Round(error!.Value, 6)));
    }
}
