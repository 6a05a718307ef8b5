namespace Echoform.Plane;

/// <summary>
/// A coat round an outermost body, such as the pipe round a liquid. A weak one is lost in the core's echo on any map, and what it leaves is
/// little enough to pass for gains or a law. A thin one passes for a shift of the wall.
/// </summary>
internal sealed class CoatBody : PlaneProposal
{
    /// <summary>The coat's size over the core's, and its wavenumber over the background's.</summary>
    private const double Scale = 1.3,
        Contrast = 1.25;

    /// <summary>A thin coat's thickness, as a share of the radius.</summary>
    private const double Thin = 0.06;

    /// <summary>A thin coat leaves so little that it is tried on any misfit above the grid's.</summary>
    private const double Faintest = 1e-3;

    /// <summary>Any coat takes a little of any misfit, and its full fit is slow. So its short fit must leave at most this share.</summary>
    private const double MostLeft = 0.8;

    /// <summary>A thin coat's contrast over its core's: one weaker and one stronger, since a fit does not cross over.</summary>
    private static readonly double[] Shares = [0.5, 2];

    public override double LeastMisfit => 0;

    public override int MostModes => Sizes.ScoutingModes;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var (scene, least) = (fit.Scene, stage.Allowed.Least);
        if (
            !stage.IsFinal
            || !stage.Allowed.MayAdd(scene)
            || fit.IsApproximate
            || stage.Step.Drop(Rule.Explained, fit.Misfit < stage.Allowed.Tolerated)
        )
        {
            return [];
        }

        var host = stage.MediumIn(scene, null);
        var starts = stage.Best(
            from index in scene.ChildrenOf(null)
            where fit.Misfit > Policy.Noisy || fit.Calibration > least || scene.HasTables
            let model = stage.Allowed.PenetrableBeside(scene.All[index].Model)
            where scene.ChildrenOf(index).Length == 0 && model is not null
            let material = stage.Like(model, host with { Wavenumber = Contrast * host.Wavenumber })
            select new Hypothesis(scene.Adding(new(scene.All[index].Shape.Freed().Scaled(Scale), material), null, index), least)
        );
        bool Leaves(Hypothesis start, double limit) =>
            stage.Problem.Fit(stage.Window, start, Effort.Trying with { Iterations = 0 })?.Misfit <= Policy.Hopeless
            && stage.Problem.Fit(stage.Window, start, ModelSelection.ShortFit(stage))?.Misfit <= limit;
        bool Promises(Hypothesis start, double limit) => !stage.Step.Skip(PlaneRule.Forecast, !Leaves(start, limit), "Fit", start);
        double most = MostLeft * fit.Misfit;
        return starts
            .Where(start => Promises(start, fit.Misfit > Policy.Noisy ? most : Policy.Explained))
            .Concat(stage.Best(fit.Misfit > Faintest ? Skins(stage, fit) : []).Where(start => Promises(start, most)));
    }

    /// <summary>Thin coats that keep each body's contrast times its area, and so its echo to first order.</summary>
    private static IEnumerable<Hypothesis> Skins(PlaneStage stage, Fit fit)
    {
        var (scene, host) = (fit.Scene, stage.MediumIn(fit.Scene, null));
        var skins =
            from index in scene.ChildrenOf(null)
            let body = scene.All[index]
            where body.Model.IsPenetrable && scene.ChildrenOf(index).Length == 0 && stage.Allowed.PenetrableBeside(body.Model) is not null
            let core = stage.MediumIn(scene, index)
            let wall = ArcLength.Resample(body.Shape.Freed(), Effort.Following.Modes(stage.Wavenumber / 2, body.Shape.Length))
            where Polygon.IsSimple(wall)
            from share in Shares
            let square = Complex.Pow(host.Wavenumber, 2) + share * (Complex.Pow(core.Wavenumber, 2) - Complex.Pow(host.Wavenumber, 2))
            where square.Real > 0
            let material = stage.Like(stage.Allowed.PenetrableBeside(body.Model)!, core with { Wavenumber = Complex.Sqrt(square) })
            let lined = scene.With(index, body.With(wall.Scaled(1 - share * Thin)))
            select new Hypothesis(lined.Adding(new(wall.Scaled(1 + (1 - share) * Thin), material), null, index), fit.Calibration);
        return skins;
    }
}
