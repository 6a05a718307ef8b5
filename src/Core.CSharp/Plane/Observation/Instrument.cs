namespace Echoform.Plane;

/// <summary>How fields become the values that were recorded.</summary>
/// <param name="Background">The medium that the probes stand in.</param>
/// <param name="Calibration">The gains that are unknown.</param>
/// <param name="IsPhaseless">Whether the values stand for the total field's magnitude, as <see cref="Corrections"/> leaves it.</param>
/// <param name="Noise">The relative noise, which says how far antennas' gains may stray for a small gain in the fit.</param>
internal sealed record Instrument(
    Background Background,
    Calibration Calibration = Calibration.None,
    bool IsPhaseless = false,
    double Noise = 0
)
{
    public Gains FitGains(ComplexMatrix model, ComplexMatrix data, int count) => Gains.Fit(Calibration, Noise, model, data, count);
}
