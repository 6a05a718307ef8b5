namespace Echoform;

public sealed class VerdictTests
{
    private static readonly Estimate Exists = Estimate.Fact(0, "exists", Topic.Existence),
        Place = new(0, "x", Topic.Place, 5, Interval.Around(5, 0.1), Interval.Around(5, 1)),
        Speed =
            new(0, "speed", Topic.Material, 2, Interval.Around(2, 0.2), Interval.Around(2, 1)) { IsEssential = true, Limits = new(0, 100) };

    private static readonly Doubt Noise = new(Cause.OpenMaterial, new("noise"), estimate => estimate.Range);

    [Fact]
    public void ADoubtWithinTheToleranceOnlyWidensItsClaim()
    {
        var verdict = Under(Of(Cause.Rival, Speed, new(2.3, 2.7)));
        Assert.Equal((Cause.None, 1.8, 2.7), (verdict.Cause, verdict.Claims[2].Low, verdict.Claims[2].High));
        Assert.Equal((4.9, 5.1), (verdict.Claims[1].Low, verdict.Claims[1].High));
    }

    [Fact]
    public void ARivalOpensOnlyTheClaimInWhichItDiffers()
    {
        var verdict = Under(Of(Cause.Rival, Speed, new(4, 5)));
        Assert.Equal([true, true, false], verdict.Claims.Select(claim => claim.IsEstablished));
        Assert.Equal(Cause.Rival, verdict.Cause);
    }

    [Fact]
    public void AnOpenClaimThatIsNotEssentialLeavesTheAnswerUsable()
    {
        var verdict = Under(Of(Cause.TimeFactor, Place, Interval.Everything));
        Assert.Equal((Cause.None, Cause.TimeFactor, null), (verdict.Cause, verdict.Claims[1].Cause, verdict.Claims[1].High));
    }

    [Fact]
    public void NothingIsEstablishedOfABodyThatMayNotBeThere()
    {
        var verdict = Under(Of(Cause.FaintBody, Exists, Interval.Everything));
        Assert.All(verdict.Claims, claim => Assert.Equal(Cause.FaintBody, claim.Cause));
        Assert.Equal((0, 1), (verdict.Claims[0].Low, verdict.Claims[0].High));
    }

    [Fact]
    public void TheGravestDoubtThatOpensAClaimIsItsReason() =>
        Assert.Equal(
            Cause.WrongScene,
            Under(Of(Cause.Rival, Speed, new(4, 5)), Of(Cause.WrongScene, Speed, new(0, 9)), Of(Cause.Misread, Speed, new(2, 2.5))).Cause
        );

    [Fact]
    public void AnIntervalThatIsNotANumberIsOpenAndKeepsToTheLimits()
    {
        var claim = Under(Of(Cause.Rival, Speed, new(double.NaN, double.NaN))).Claims[2];
        Assert.Equal((false, 0, 100), (claim.IsEstablished, claim.Low, claim.High));
    }

    [Theory]
    [InlineData(0.01, null, null, Cause.None)]
    [InlineData(0.2, 0.7, 0.9, Cause.None)]
    [InlineData(0.2, null, 0.9, Cause.None)]
    [InlineData(0.2, 0.7, 0.3, Cause.MapFitsBetter)]
    [InlineData(0.2, 0.7, double.NaN, Cause.MapFitsBetter)]
    [InlineData(0.8, 0.7, 0.9, Cause.PoorFit)]
    [InlineData(double.NaN, 0.7, 0.9, Cause.PoorFit)]
    [InlineData(0.2, 0.1, 0.9, Cause.WrongScene)]
    [InlineData(0.2, double.NaN, 0.9, Cause.WrongScene)]
    [InlineData(0.2, null, null, Cause.UntestedMisfit)]
    [InlineData(0.2, null, 3.0, Cause.UntestedMisfit)]
    public void AMisfitIsTheInstrumentsOnlyIfNoSceneCouldExplainIt(double misfit, double? ofInstrument, double? ofMap, Cause cause) =>
        Assert.Equal(cause, new Evidence(misfit, Policy.Explained, ofInstrument, ofMap).Cause);

    private static Doubt Of(Cause cause, Estimate which, Interval range) => new(cause, new($"{cause}"), own => own == which ? range : null);

    private static Verdict Under(params Doubt[] doubts) => new([Exists, Place, Speed], [Noise, .. doubts]);
}
