namespace Echoform.Plane;

/// <summary>Bodies with a hole in them.</summary>
internal static class Tubes
{
    /// <summary>An inclusion is a hole if it has less than this share of its host's contrast against what lies outside that.</summary>
    private const double Empty = 0.1;

    /// <summary>A body's only inclusion, if it is filled with the medium outside, for waves of about the body's size.</summary>
    public static int? HoleOf(Scene scene, int body)
    {
        if (scene.ChildrenOf(body) is not [var child] || !scene.All[child].Model.IsPenetrable)
        {
            return null;
        }

        double wavenumber = Math.PI / scene.All[body].Radius;
        var outside = scene.MediumIn(scene.Parents[body], wavenumber);
        double Contrast(Medium medium) =>
            (medium.Wavenumber / outside.Wavenumber - 1).Magnitude + (medium.Contrast / outside.Contrast - 1).Magnitude;
        return Contrast(scene.MediumIn(child, wavenumber)) < Empty * Contrast(scene.MediumIn(body, wavenumber)) ? child : null;
    }

    /// <summary>A tube whose wall is somewhere no thicker than the errors of its two faces may be open there. It is then one body of another area.</summary>
    public static IEnumerable<Doubt> Gaps(Uncertainty uncertainty)
    {
        var scene = uncertainty.Scene;
        foreach (int body in scene.Indices)
        {
            if (HoleOf(scene, body) is not { } hole || scene.All[hole].Shape is not { Primitive: null } bore)
            {
                continue;
            }

            double[] errors = uncertainty.AlongWall(hole, bore.Fine.Parameters);
            if (
                errors
                    .Where((error, node) => -scene.All[body].Shape.SignedDistance(bore.Fine.Position(node)) < 2 * Interval.Errors * error)
                    .Any()
            )
            {
                yield return new(
                    Cause.Rival,
                    new($"the wall of a tube may have a gap. If it is an open ring, say so with {Setting.Bodies}."),
                    own =>
                        own.Topic == Topic.Count ? new(own.Value - 1, own.Value)
                        : own.Body == hole || (own.Body == body && own.Topic is Topic.Place or Topic.Size or Topic.Outline)
                            ? Interval.Everything
                        : null
                );
            }
        }
    }
}
