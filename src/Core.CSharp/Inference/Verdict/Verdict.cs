namespace Echoform.Inference;

/// <summary>All that the verdict rests on. The defaults are those of a sound answer.</summary>
internal sealed record Evidence
{
    public bool WasCutShort { get; init; }

    /// <summary>The fall in χ² from no scene to the fit.</summary>
    public double Signal { get; init; } = double.PositiveInfinity;

    public bool IsMisread { get; init; }

    /// <summary>Whether the data puts a value far from where a constraint holds it.</summary>
    public bool IsContradicted { get; init; }

    public bool ReachedTop { get; init; } = true;

    /// <summary>The relative residual beyond the noise.</summary>
    public double Misfit { get; init; }

    /// <summary>The misfit that the scene's models leave even when they are right.</summary>
    public double ExpectedMisfit { get; init; } = Policy.Explained;

    /// <summary>The pixel map's misfit over the scene's, on the map's frequencies. Null if no map was made.</summary>
    public double? MapShare { get; init; }

    /// <summary>Whether a map with no walls in it explains the data as well as the scene.</summary>
    public bool IsGradual { get; init; }

    /// <summary>Whether the residual focuses outside the bodies.</summary>
    public bool PointsElsewhere { get; init; }

    /// <summary>The share of the misfit that no scene at all could explain. Null if the data is too sparse to show it.</summary>
    public double? InstrumentShare { get; init; }

    /// <summary>The larger area error between the answer and a fit to either half of the band.</summary>
    public double Disagreement { get; init; }

    /// <summary>An approximate answer's area error against the best scene of exact models.</summary>
    public double AreaErrorAgainstExact { get; init; }

    /// <summary>Whether a scene with other walls fits as well.</summary>
    public bool HasRival { get; init; }

    /// <summary>Whether another scene fits as well under the other time factor.</summary>
    public bool HasMirror { get; init; }

    /// <summary>
    /// Whether a body's index is free at each frequency, and no map can show that this does not stand in for what lies inside it.
    /// </summary>
    public bool HasUntestedTable { get; init; }

    public bool HasConverged { get; init; } = true;

    /// <summary>The area error that the error bars of the outermost walls lead one to expect.</summary>
    public double ExpectedAreaError { get; init; }

    /// <summary>The area error that an unseen shift of misplaced antennas, and with them of the bodies, leads one to expect.</summary>
    public double ExpectedFrameError { get; init; }

    /// <summary>The expected area error of the inclusion that is known least.</summary>
    public double ExpectedInclusionError { get; init; }
}

/// <summary>
/// Whether the data supports an answer. A misfit is put down to the instrument only if models with no walls do no better, and the outline
/// has one bound whatever the misfit and the model.
/// </summary>
internal static class Verdict
{
    /// <summary>Fitting pure noise lowers χ² by about half the number of unknowns.</summary>
    private const double LeastSignal = 100;

    /// <summary>
    /// With its thousands of unknowns the map takes up part of any error. With less than this share left it fits clearly better.
    /// </summary>
    public const double ClearlyBetter = 0.6;

    /// <summary>A map that leaves more than this many times the scene's misfit has failed, and shows nothing.</summary>
    public const double Failed = 1.5;

    /// <summary>The two halves of the band must agree to this area error, or the scene stands in for another.</summary>
    private const double LargestDisagreement = 0.25;

    /// <summary>An outline whose expected area error is this has a fair chance of one above 5%, and is no answer.</summary>
    private const double LargestAreaError = 0.035;

    /// <summary>
    /// A shift of the whole rig changes no outline. But an answer that is expected to lie this far off its stated place is none.
    /// </summary>
    public const double LargestFrameError = 0.05;

    /// <summary>An inclusion is smaller and lit through its host. Beyond this it may be a piece of another, or not there.</summary>
    public const double LargestInclusionError = 4 * LargestAreaError;

    /// <summary>Each test says what must hold, so that a NaN fails it.</summary>
    public static Cause Of(Evidence evidence) =>
        (evidence, !(evidence.Misfit <= evidence.ExpectedMisfit)) switch
        {
            ({ WasCutShort: true }, _) => Cause.OutOfTime,
            ({ Signal: not >= LeastSignal, Misfit: <= Policy.Poor }, _) => Cause.NoSignal,
            ({ IsMisread: true }, _) => Cause.Misread,
            ({ IsContradicted: true }, _) => Cause.Contradicted,
            ({ IsGradual: true }, _) => Cause.Graded,
            ({ MapShare: not (null or >= ClearlyBetter) }, _) => Cause.MapFitsBetter,
            ({ ReachedTop: false } or { Misfit: not <= Policy.Hopeless } or { Signal: double.NaN } or { ExpectedMisfit: double.NaN }, _) =>
                Cause.PoorFit,
            ({ PointsElsewhere: true }, _) => Cause.MissingBody,
            ({ InstrumentShare: not (null or >= Policy.LeastInstrumentShare) }, true) => Cause.WrongScene,
            ({ InstrumentShare: null, MapShare: not <= Failed }, true) => Cause.UntestedMisfit,
            ({ HasUntestedTable: true }, _) => Cause.UntestedMisfit,
            ({ HasMirror: true }, _) => Cause.TimeFactor,
            ({ HasRival: true }, _) => Cause.Rival,
            ({ ExpectedAreaError: not <= LargestAreaError }, _) => Cause.OpenOutline,
            ({ ExpectedFrameError: not <= LargestFrameError }, _) => Cause.OpenOutline,
            ({ ExpectedInclusionError: not <= LargestInclusionError }, _) => Cause.OpenOutline,
            ({ Disagreement: not <= LargestDisagreement }, true) => Cause.BandsDisagree,
            ({ AreaErrorAgainstExact: not <= Policy.Wrong }, _) => Cause.ApproximateModel,
            ({ HasConverged: false }, _) => Cause.Unconverged,
            _ => Cause.None,
        };
}
