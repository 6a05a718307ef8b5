namespace Echoform.Plane;

/// <summary>
/// Walls with twice the detail. What lies below half a wavelength leaves a few per cent at most. An approximate model gets it only if it
/// was asked for: its misfit is otherwise a call for an exact one.
/// </summary>
internal sealed class MoreDetail : PlaneProposal
{
    public override double LeastMisfit => Policy.Noisy;

    public override int MostModes => Policy.LargeModes;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        fit is { Detail: Detail.Plain } && (!fit.IsApproximate || stage.Allowed.Models.Length == 1)
            ? [fit.Hypothesis with { Detail = Detail.Fine }]
            : [];
}

/// <summary>Smoother walls. They grow ripples to fit an instrument's errors, unless there is noise enough to hold them.</summary>
internal sealed class LessDetail : PlaneProposal
{
    public override double LeastMisfit => Policy.Noisy;

    public override int MostModes => Sizes.ScoutingModes;

    /// <summary>The prior takes its strength from the wall that it finds, so the start is blunted first.</summary>
    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        fit is { Detail: Detail.Plain, IsApproximate: false }
        && !stage.Step.Drop(Rule.Explained, 3 * fit.Misfit * fit.Misfit <= fit.MeanSquareResidual)
            ? [new(fit.Scene.With(fit.Scene.All.Select(body => Blunted(body, stage.Wavenumber))), fit.Calibration, Detail.Smooth)]
            : [];

    private static Body Blunted(Body body, double wavenumber)
    {
        var shape = ArcLength.Resample(body.Shape, Effort.Following.Modes(wavenumber, body.Shape.Length));
        return Polygon.IsSimple(shape) ? body.With(shape) : body;
    }
}
