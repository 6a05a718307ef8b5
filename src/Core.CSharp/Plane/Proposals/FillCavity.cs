namespace Echoform.Plane;

/// <summary>
/// An impenetrable body's convex hull, in place of it and of whatever lies in its cavity. No wave gets into a shell whose mouth is shut
/// or plugged, so no step would ever fill it.
/// </summary>
internal sealed class FillCavity : PlaneProposal
{
    /// <summary>A body has a cavity if its hull is at most this share as long as its wall.</summary>
    private const double Shorter = 0.75;

    public override double LeastMisfit => 0;

    public override int MostModes => Policy.LargeModes;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        from index in fit.Scene.Indices
        where !fit.Scene.All[index].Model.HasBulk
        from filled in Filled(fit.Scene, index)
        where filled.Count == fit.Scene.Count || (stage.Allowed.MayRearrange && filled.Count >= (stage.Allowed.Bodies ?? 1))
        select fit.With(filled);

    public static IEnumerable<Scene> Filled(Scene scene, int index)
    {
        var (body, hull) = (scene.All[index], new Hull(scene.All[index].Shape));
        if (hull.Length > Shorter * body.Shape.Length)
        {
            return [];
        }

        var covered = scene
            .ChildrenOf(scene.Parents[index])
            .Where(other => other != index && hull.Place(scene.All[other].Shape.Origin).Depth > 0)
            .SelectMany(scene.Family)
            .OrderDescending();
        return hull
            .Grid.Outlines(Array.ConvertAll(hull.Grid.Points, point => hull.Place(point).Depth), 0)
            .Take(1)
            .Select(wall => covered.Aggregate(scene.With(index, body.With(wall)), (rest, other) => rest.Removing(other)));
    }
}
