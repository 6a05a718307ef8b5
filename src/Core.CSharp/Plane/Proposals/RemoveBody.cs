namespace Echoform.Plane;

/// <summary>The scene without each of its bodies. False bodies are born at a low frequency, and die at a higher one.</summary>
internal sealed class RemoveBody : PlaneProposal
{
    private const int Singles = ModelSelection.Finalists - 1;

    public override double LeastMisfit => 0;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var scene = fit.Scene;
        int spare = stage.Allowed.MayRearrange ? scene.Count - (stage.Allowed.Bodies ?? 1) : 0;
        if (spare <= 0)
        {
            return [];
        }

        Hypothesis[] singles = [.. scene.Indices.Select(body => fit.With(scene.Removing(body)))],
            least = [.. stage.Best(singles, Math.Max(Singles, spare / 2))];

        // One at a time, a crowd of false bodies takes as many rounds, each of large fits. So the weaker half may go at once.
        var halved = least.Take(spare / 2).Select(start => Array.IndexOf(singles, start)).OrderDescending();
        return least.Take(Singles).Concat(spare / 2 > 1 ? [fit.With(halved.Aggregate(scene, (rest, body) => rest.Removing(body)))] : []);
    }
}
