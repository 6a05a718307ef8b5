namespace Echoform.Plane;

/// <summary>
/// A faint disk round everything, such as the tissue round a bone. The strong body is found first, and a small disk beside it would have to
/// creep round it. It is tried only while it is small, since a wall that is wavelengths off cannot find its place.
/// </summary>
internal sealed class AddHost : IProposal
{
    /// <summary>The disk's radius over the scene's.</summary>
    private static readonly double[] Scales = [1.5, 2.2, 3.2];

    public IEnumerable<Hypothesis> From(Stage stage, Fit fit)
    {
        var scene = fit.Scene;
        if (stage.Freedom.Penetrable is not { } model || !stage.Freedom.MayAdd(scene))
        {
            return [];
        }

        var (centre, radius) = scene.Extent();
        return stage.Best(
            from scale in Scales
            where Problem.ResolvableModes(stage.Wavenumber, 2 * Math.PI * scale * radius) < Policy.RivalryModes
            from disk in stage.Faint(model, stage.MediumIn(scene, null), centre, scale * radius)
            select fit.With(scene.Adding(disk, null, scene.ChildrenOf(null)))
        );
    }
}
