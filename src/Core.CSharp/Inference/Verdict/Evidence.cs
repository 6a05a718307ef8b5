namespace Echoform.Inference;

/// <summary>What is known of the origin of a misfit. It is put down to the instrument only if models with no walls do no better.</summary>
/// <param name="Misfit">The relative residual beyond the noise.</param>
/// <param name="Expected">The misfit that the scene's models leave even when they are right.</param>
/// <param name="InstrumentShare">The share of it that no scene at all could explain. Null if the data is too sparse to show that.</param>
/// <param name="MapShare">A pixel map's misfit over the scene's. Null if none was made.</param>
internal sealed record Evidence(double Misfit, double Expected, double? InstrumentShare = null, double? MapShare = null)
{
    /// <summary>
    /// With its thousands of unknowns the map takes up part of any error. With less than this share left it fits clearly better.
    /// </summary>
    public const double ClearlyBetter = 0.6;

    /// <summary>A map that leaves more than this many times the scene's misfit has failed, and shows nothing.</summary>
    public const double Failed = 1.5;

    /// <summary>Each test says what must hold, so that a NaN fails it.</summary>
    public Cause Cause =>
        MapShare is not (null or >= ClearlyBetter) ? Cause.MapFitsBetter
        : !(Misfit <= Policy.Hopeless) ? Cause.PoorFit
        : Misfit <= Expected ? Cause.None
        : InstrumentShare is not (null or >= Policy.LeastInstrumentShare) ? Cause.WrongScene
        : InstrumentShare is null && MapShare is not <= Failed ? Cause.UntestedMisfit
        : Cause.None;
}
