namespace Echoform;

/// <summary>The same scene with more of the gains free.</summary>
internal sealed class FreeGains : IProposal
{
    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        stage
            .Freedom.Calibrations.Where(calibration => calibration > fit.Calibration)
            .Select(calibration => new Hypothesis(fit.Scene, calibration));
}

/// <summary>The same scene with fewer of the gains free.</summary>
internal sealed class TieGains : IProposal
{
    public double LeastMisfit => 0;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        stage
            .Freedom.Calibrations.Where(calibration => calibration < fit.Calibration)
            .Select(calibration => new Hypothesis(fit.Scene, calibration));
}
