namespace Echoform.Inference;

/// <summary>The same scene with more of the gains free.</summary>
internal sealed class FreeGains : IProposal
{
    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        stage
            .Allowed.Calibrations.Where(calibration => calibration > fit.Calibration)
            .Select(calibration => new Hypothesis(fit.Root, calibration));
}

/// <summary>The same scene with fewer of the gains free.</summary>
internal sealed class TieGains : IProposal
{
    public double LeastMisfit => 0;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        stage
            .Allowed.Calibrations.Where(calibration => calibration < fit.Calibration)
            .Select(calibration => new Hypothesis(InPlace(stage, fit).Root, calibration));

    /// <summary>Antennas' gains make up for a shift of the scene, which only their prior undoes, and only as the fit converges.</summary>
    private static Fit InPlace(Stage stage, Fit fit) =>
        (
            stage.IsFinal && fit is { Calibration: Calibration.Antenna, Misfit: <= Policy.Explained }
                ? stage.Problem.Fit(fit.Window, fit.Hypothesis, Effort.Converging, fit.Carried)
                : null
        ) ?? fit;
}
