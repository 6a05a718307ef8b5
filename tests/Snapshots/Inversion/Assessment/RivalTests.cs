namespace Echoform;

/// <summary>Which of the other scenes that were fitted count against an answer. The residuals are given, not fitted.</summary>
public sealed class RivalTests
{
    private static readonly Body Rod = new(Shapes.Disk(), Material.Dielectric(2));
    private static readonly Scene Answer = new([Rod]);
    private static readonly PlaneProblem Problem = new(
        SceneTrial.Measure(Answer, SceneTrial.Ring([2], 16, 24), 0.01).Frequencies,
        null,
        new(Journal.Unsaved)
    );

    [Theory]
    [InlineData(0.03, false)]
    [InlineData(0.12, true)]
    public void ASecondBodyInTheAnswersPlaceIsARivalUnlessItIsASpeck(double radius, bool isRival)
    {
        var pair = new Scene([Rod.With(Shapes.Disk(0.97)), Rod.With(Curve.Circle(0.99, radius))], [null, null], new());
        Assert.Equal(isRival, HasRival(Leaving(Answer, 0.05), Leaving(pair, 0.048)));
    }

    [Theory]
    [InlineData(0.040, false)]
    [InlineData(0.049, true)]
    public void FreerMaterialsOnOtherWallsMustBeatTheSameOnTheAnswers(double onOwnWalls, bool isRival)
    {
        var fluid = Rod.With(Material.Transmission(1, 0.7, 1.2));
        Fit[] others = [Leaving(new([fluid]), onOwnWalls), Leaving(new([fluid.With(Shapes.Disk(1.2))]), 0.045)];
        Assert.Equal(isRival, HasRival([Leaving(Answer, 0.05), .. others]));
    }

    [Theory]
    [InlineData(0.01, 1)]
    [InlineData(Math.PI / 2, 2)]
    public void AnEllipseAndItsQuarterTurnAreTwoFits(double turn, int kept)
    {
        Fit Turned(double angle) => Leaving(new([Rod.With(Shapes.Ellipse().Transform(rotation: angle))]), 0.05);
        Assert.Equal(kept, new Score(Problem, [0]).Rank([Turned(0), Turned(turn)]).Length);
    }

    [Fact]
    public void AStartThatMatchesAMediumWithNoSpeedIsDropped()
    {
        var none = new Material(Model.Transmission, Model.Transmission.Matching(new(new(1, 3), 1), Wave.Plain(2)));
        Assert.Null(Problem.Fit([0], new(new Scene([Rod.With(none)], [null], new())), Effort.Watching));
    }

    private static Fit Leaving(Scene scene, double residual) => new(scene, Calibration.None, [0], [residual], [0], 1, default, []);

    private static bool HasRival(params Fit[] fits) =>
        new Alternatives(
            Finding.Of(Problem, new([fits[0]]), doubtsGain: false) with
            {
                Candidates = fits,
            },
            new([], null, default, default),
            []
        ).HasOtherWalls;
}
