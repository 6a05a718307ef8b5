namespace Echoform.Plane;

/// <summary>
/// Walls with twice the detail. What lies below half a wavelength leaves a few per cent at most. An approximate model gets it only if it
/// was asked for: its misfit is otherwise a call for an exact one.
/// </summary>
internal sealed class MoreDetail : IProposal
{
    public double LeastMisfit => Policy.Noisy;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        fit is { Detail: Detail.Plain, Misfit: <= 1.5 * Policy.Unsettled }
        && (!fit.IsApproximate || stage.Freedom.Models.Length == 1)
        && stage.Problem.Modes(fit) <= Policy.LargeModes
            ? [fit.Hypothesis with { Detail = Detail.Fine }]
            : [];
}

/// <summary>Smoother walls. They grow ripples to fit an instrument's errors, unless there is noise enough to hold them.</summary>
internal sealed class LessDetail : IProposal
{
    public double LeastMisfit => Policy.Noisy;

    /// <summary>The prior takes its strength from the wall that it finds, so the start is blunted first.</summary>
    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) =>
        fit is { Detail: Detail.Plain, IsApproximate: false, Misfit: <= Policy.Hopeless }
        && 3 * fit.Misfit * fit.Misfit > fit.MeanSquareResidual
        && stage.Problem.Modes(fit) <= Policy.ScoutingModes
            ? [new(fit.Scene.With(fit.Scene.All.Select(body => Blunted(body, stage.Wavenumber))), fit.Calibration, Detail.Smooth)]
            : [];

    private static Body Blunted(Body body, double wavenumber)
    {
        var shape = ArcLength.Resample(body.Shape, Effort.Following.Modes(wavenumber, body.Shape.Length));
        return Polygon.IsSimple(shape) ? body.With(shape) : body;
    }
}
