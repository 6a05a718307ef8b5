namespace Echoform.Plane;

/// <summary>
/// A faint disk round everything, such as the tissue round a bone. The strong body is found first, and a small disk beside it would have to
/// creep round it. It is tried only while it is small, since a wall that is wavelengths off cannot find its place.
/// </summary>
internal sealed class AddHost : PlaneProposal
{
    /// <summary>The disk's radius over the scene's.</summary>
    private static readonly double[] Scales = [1.5, 2.2, 3.2];

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var scene = fit.Scene;
        if (stage.Allowed.Penetrable is not { } model || !stage.Allowed.MayAdd(scene))
        {
            return [];
        }

        var (centre, radius) = scene.Extent();
        return stage.Best(
            from scale in Scales
            let modes = PlaneProblem.ResolvableModes(stage.Wavenumber, 2 * Math.PI * scale * radius)
            where !stage.Step.Skip(Rule.TooLarge, modes >= Sizes.RivalryModes, "A larger host")
            from disk in stage.Faint(model, stage.MediumIn(scene, null), centre, scale * radius)
            select fit.With(scene.Adding(disk, null, scene.ChildrenOf(null)))
        );
    }
}
