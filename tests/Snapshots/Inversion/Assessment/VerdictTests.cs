namespace Echoform;

public sealed class VerdictTests
{
    private static readonly Evidence Sound = new();

    /// <summary>A laboratory's result: a large misfit, most of which no scene and no map could take up.</summary>
    private static readonly Evidence Rough = new()
    {
        Misfit = 0.2,
        InstrumentShare = 0.7,
        MapShare = 0.9,
        ExpectedAreaError = 0.02,
    };

    private static readonly Dictionary<string, (Evidence Evidence, Cause Cause)> Table = new()
    {
        ["only noise is left"] = (Sound, Cause.None),
        ["the instrument's error"] = (Rough, Cause.None),
        ["sparse data, and a map that does no better"] = (Rough with { InstrumentShare = null }, Cause.None),
        ["an approximate model's own misfit"] = (Sound with { Misfit = 0.04, ExpectedMisfit = 0.06, InstrumentShare = 0 }, Cause.None),
        ["exact models that nearly agree"] = (Sound with { AreaErrorAgainstExact = 0.04 }, Cause.None),
        ["exact models with another outline"] = (Sound with { AreaErrorAgainstExact = 0.06 }, Cause.ApproximateModel),
        ["cut short, however good"] = (Sound with { WasCutShort = true }, Cause.OutOfTime),
        ["either time factor"] = (Sound with { HasMirror = true }, Cause.TimeFactor),
        ["short of the minimum"] = (Sound with { HasConverged = false }, Cause.Unconverged),
        ["a free index, from echoes alone"] = (Sound with { HasUntestedTable = true }, Cause.UntestedMisfit),
        ["noise alone"] = (Sound with { Signal = 30 }, Cause.NoSignal),
        ["another convention fits"] = (Rough with { IsMisread = true, MapShare = 0.1 }, Cause.Misread),
        ["a held value is wrong"] = (Rough with { IsContradicted = true, MapShare = 0.1 }, Cause.Contradicted),
        ["a lens, though steps fit it"] = (Sound with { IsGradual = true }, Cause.Graded),
        ["a lens, which the map fits better"] = (Rough with { IsGradual = true, MapShare = 0.2 }, Cause.Graded),
        ["a missed body that passes for the instrument"] = (Rough with { MapShare = 0.3 }, Cause.MapFitsBetter),
        ["given up on the way"] = (Sound with { ReachedTop = false }, Cause.PoorFit),
        ["hardly better than nothing"] = (Rough with { Misfit = 0.8, Signal = 30 }, Cause.PoorFit),
        ["a misfit that is not a number"] = (Sound with { Misfit = double.NaN }, Cause.PoorFit),
        ["a faint body under much noise"] = (Sound with { PointsElsewhere = true }, Cause.MissingBody),
        ["a misfit that some scene could explain"] = (Rough with { InstrumentShare = 0.1 }, Cause.WrongScene),
        ["the same under an approximate model"] = (Rough with { InstrumentShare = 0.1, ExpectedMisfit = 0.06 }, Cause.WrongScene),
        ["sparse data and no map"] = (Rough with { InstrumentShare = null, MapShare = null }, Cause.UntestedMisfit),
        ["sparse data and a map that failed"] = (Rough with { InstrumentShare = null, MapShare = 3 }, Cause.UntestedMisfit),
        ["halves of the band that differ"] = (Rough with { Disagreement = 0.4 }, Cause.BandsDisagree),
        ["a rival"] = (Sound with { HasRival = true }, Cause.Rival),
        ["a rival under a misfit"] = (Rough with { HasRival = true }, Cause.Rival),
        ["an open outline"] = (Sound with { ExpectedAreaError = 0.04 }, Cause.OpenOutline),
        ["the same under a misfit"] = (Rough with { ExpectedAreaError = 0.04 }, Cause.OpenOutline),
        ["an inclusion that is known a little less well"] = (Sound with { ExpectedInclusionError = 0.1 }, Cause.None),
        ["an open inclusion"] = (Sound with { ExpectedInclusionError = 0.3 }, Cause.OpenOutline),
        ["an error that is not a number"] = (Sound with { ExpectedAreaError = double.NaN }, Cause.OpenOutline),
    };

    public static TheoryData<string> Rows => [.. Table.Keys];

    [Theory]
    [MemberData(nameof(Rows))]
    public void TheEvidenceGivesItsCause(string row) => Assert.Equal(Table[row].Cause, Verdict.Of(Table[row].Evidence));

    [Fact]
    public void NoNumberThatIsMissingPasses() =>
        Assert.All(
            typeof(Evidence).GetProperties().Where(own => own.PropertyType == typeof(double) || own.PropertyType == typeof(double?)),
            own =>
            {
                var evidence = Rough with { };
                own.SetValue(evidence, double.NaN);
                Assert.NotEqual(Cause.None, Verdict.Of(evidence));
            }
        );

    [Fact]
    public void EveryCauseHasARow() => Assert.Empty(Enum.GetValues<Cause>().Except(Table.Values.Select(row => row.Cause)));

    [Fact]
    public void ANegativeVarianceIsNoCertainty() =>
        Assert.Equal((3, 2), (Uncertainty.ErrorOf(-1e-12, size: 3), Uncertainty.ErrorOf(4, size: 3)));
}
