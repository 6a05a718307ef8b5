namespace Echoform.Plane;

/// <summary>The walls that the pixel map shows at each of several levels, with the materials that it shows inside them.</summary>
/// <param name="incumbent">The best scene so far. It runs with them, so that a poor map is not worked on at length.</param>
internal sealed class TraceMap(Hypothesis? incumbent) : PlaneProposal
{
    /// <summary>A level with more walls than this traces ripples too. Spots are cheap, and may be as many as a scene can hold.</summary>
    private const int MostWalls = 24;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var partitions = stage.Problem.Map(fit.Calibration) is { } map ? Partitions(stage, map) : [];
        var traced = stage.Rank(
            stage.Problem.FitAll(
                stage.Window,
                [.. partitions.Select(patches => fit.With(SceneOf(stage, patches)))],
                stage.Effort with
                {
                    Iterations = 0,
                }
            )
        );
        return traced
            .Where((own, rank) => !stage.Step.Skip(Rule.Finalists, rank >= ModelSelection.Finalists, "Fit", own.Hypothesis))
            .Select(own => own.Hypothesis)
            .Concat(incumbent is null ? [] : [new(incumbent.Scene, incumbent.Calibration)]);
    }

    private static IEnumerable<Patch[]> Partitions(PlaneStage stage, PixelMap map)
    {
        var spots = stage.Allowed.Families.Contains(Family.Disk) ? Spots.Of(map.Medium, Sizes.Blurred / stage.Wavenumber) : [];
        return new Segmentation(map.Medium)
            .Partitions(stage.Allowed.Bodies + 2 ?? MostWalls)
            .Concat(spots.Length is > 1 and <= Limits.Bodies ? [spots] : []);
    }

    /// <summary>What the map shows inside a body that lets nothing in means nothing, and is left out.</summary>
    private static Scene SceneOf(PlaneStage stage, Patch[] patches)
    {
        var scene = new Scene(
            [.. patches.Select(patch => new Body(patch.Wall, MaterialOf(stage, patch)))],
            [.. patches.Select(patch => patch.Parent)],
            stage.Problem.Background
        );
        var hidden = scene.Indices.Where(body => !scene.All[body].Model.IsPenetrable).SelectMany(body => scene.Family(body).Skip(1));
        return hidden.Distinct().OrderDescending().Aggregate(scene, (rest, body) => rest.Removing(body));
    }

    private static Material MaterialOf(PlaneStage stage, Patch patch)
    {
        var wavenumber = stage.Wave.Host.Wavenumber;
        var (medium, kinds) = (PixelMedium.MediumOf(patch.Contrast, patch.LogWeight, wavenumber), stage.Allowed.Kinds);
        var wall = SimplifyModel.WallLike(medium, new(wavenumber, 1));
        var model = Array.Find(kinds, kind => kind == wall) ?? (wall is null ? stage.Allowed.Penetrable : null) ?? kinds[0];
        return model.IsPenetrable && wall is null ? stage.Like(model, medium) : new(model, model.Starts(stage.Wave)[0]);
    }
}
