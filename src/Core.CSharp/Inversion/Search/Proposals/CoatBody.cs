namespace Echoform;

/// <summary>
/// A weak coat round an outermost body, such as the pipe round a liquid. It is lost in the core's echo on any map, and what it leaves is
/// little enough to pass for gains or a law.
/// </summary>
internal sealed class CoatBody : IProposal
{
    /// <summary>The coat's size over the core's, and its wavenumber over the background's.</summary>
    private const double Scale = 1.3,
        Contrast = 1.25;

    /// <summary>Any coat takes a little of any misfit, and its full fit is slow. So its short fit must leave at most this share.</summary>
    private const double MostLeft = 0.8;

    public double LeastMisfit => 0;

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit)
    {
        var (scene, least) = (fit.Scene, stage.Freedom.Least);
        bool isOpen =
            fit.Misfit <= 2 * Policy.Unsettled
            && fit.Misfit >= stage.Freedom.Tolerated
            && (fit.Misfit > Policy.Noisy || fit.Calibration > least || scene.HasTables);
        if (
            !isOpen
            || !stage.IsFinal
            || !stage.Freedom.MayAdd(scene)
            || stage.Problem.Modes(fit) > Policy.ScoutingModes
            || fit.IsApproximate
        )
        {
            return [];
        }

        var host = stage.MediumIn(scene, null);
        var starts = stage.Best(
            from index in scene.ChildrenOf(null)
            let model = stage.Freedom.PenetrableBeside(scene.All[index].Model)
            where scene.ChildrenOf(index).Length == 0 && model is not null
            let material = stage.Like(model, host with { Wavenumber = Contrast * host.Wavenumber })
            select new Hypothesis(scene.Adding(new(scene.All[index].Shape.Freed().Scaled(Scale), material), null, index), least)
        );
        double limit = Math.Max(MostLeft * fit.Misfit, fit.Misfit > Policy.Noisy ? 0 : Policy.Explained);
        return starts.Where(start =>
            stage.Problem.Fit(stage.Window, start, Effort.Trying with { Iterations = 0 })?.Misfit <= Policy.Hopeless
            && stage.Problem.Fit(stage.Window, start, ModelSelection.ShortFit(stage))?.Misfit <= limit
        );
    }
}
