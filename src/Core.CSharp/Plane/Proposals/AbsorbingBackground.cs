namespace Echoform.Plane;

/// <summary>The same scene in a background that absorbs, with the loss tangent that fits best.</summary>
internal sealed class AbsorbingBackground : PlaneProposal
{
    /// <summary>Loss tangents to try, from what is just visible to what leaves no signal.</summary>
    private static readonly double[] Losses = [0.005, 0.015, 0.04, 0.1, 0.2, 0.45];

    /// <summary>The gains stay free while the loss is sought, since the least error in it changes every amplitude.</summary>
    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var problem = stage.Problem;
        static double LossOf(Fit own) => own.Scene.Background.LossTangent;
        Fit[] With(IEnumerable<double> losses, Scene scene) =>
            problem.FitAll(
                stage.Window,
                [
                    .. losses.Select(loss => new Hypothesis(
                        scene.With(problem.Background with { LossTangent = loss }),
                        Calibration.Frequency
                    )),
                ],
                stage.Effort
            );
        var best = With(Losses, fit.Scene).MinBy(own => own.MeanSquareResidual);
        for (double ratio = 1.4; best is not null && LossOf(best) > Losses[0] && ratio > 1.03; ratio = Math.Sqrt(ratio))
        {
            best = With([LossOf(best) * ratio, LossOf(best) / ratio], best.Scene).Append(best).MinBy(own => own.MeanSquareResidual);
        }

        if (best is null || LossOf(best) <= Losses[0])
        {
            return [];
        }

        double rounded = Math.Round(LossOf(best), 1 - (int)Math.Floor(Math.Log10(LossOf(best))));
        return [best.Hypothesis with { Assumption = new Slip(Remedy.Using("the background absorbs", Setting.LossTangent.Set(rounded))) }];
    }
}
