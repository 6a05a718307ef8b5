namespace Echoform.Plane;

/// <summary>Whether bodies lie where their surroundings let them: below a ground, and in one region of the known bodies.</summary>
internal static class Confinement
{
    /// <summary>The scene with its host named. Throws, and names the body, if one cannot lie where it does.</summary>
    public static Scene Settled(this Scene scene)
    {
        var background = scene.Background;
        if (background.IsOpen)
        {
            return scene;
        }

        RequireBuried(background, scene.All.Select(body => body.Shape), "Body");
        RequireBuried(background, background.Known.Select(body => body.Shape), "Known body");
        if (background.Known.Count == 0)
        {
            return scene;
        }

        var known = Scene.OfKnown(background);
        int[] outermost = scene.ChildrenOf(null);
        background = background with { HostBody = known.BodyAt(scene.All[outermost[0]].Shape.Fine.Position(0)) };
        if (background.HostBody is { } host && known.All[host].Model is not FluidModel)
        {
            throw new InvalidInputException(
                $"Body {outermost[0]} lies inside known body {host}, which is {known.All[host].Model}. "
                    + "Only a fluid or a dielectric can hold one."
            );
        }

        foreach (int body in outermost.Where(body => !(Gap(background, known, scene.All[body].Shape) > 0)))
        {
            throw new InvalidInputException(
                $"Body {body} crosses or encloses a known wall, or such a wall parts it from body {outermost[0]}. "
                    + "All bodies must lie in one region of the known scene."
            );
        }

        return scene.With(background);
    }

    /// <summary>The least distance from a wall to the ground's level and to the walls of its host. It is negative across one.</summary>
    public static double Gap(Background background, Curve wall) =>
        Math.Min(
            background.Ground?.CoverOf(wall) ?? double.PositiveInfinity,
            background.Known.Count == 0 ? double.PositiveInfinity : Gap(background, Scene.OfKnown(background), wall)
        );

    /// <summary>The same for points.</summary>
    public static double[] Gaps(Background background, Complex[] points)
    {
        var known = background.Known.Count == 0 ? null : Scene.OfKnown(background);
        return Array.ConvertAll(points, point =>
            Math.Min(
                background.Ground?.Level - point.Imaginary ?? double.PositiveInfinity,
                known is null
                    ? double.PositiveInfinity
                    : Bounds(background, known).Min(bound => bound.Side * bound.Wall.SignedDistance(point))
            )
        );
    }

    public static void RequireBuried(Background background, IEnumerable<Curve> walls, string role)
    {
        foreach (var (index, wall) in walls.Index().Where(entry => background.Ground?.CoverOf(entry.Item) <= 0))
        {
            double level = background.Ground!.Level;
            throw new InvalidInputException(
                FormattableString.Invariant(
                    $"{role} {index} reaches y = {level - background.Ground.CoverOf(wall):G4}, and the ground's level is {level:G4}. "
                ) + "A body may not cross the interface or lie above it. Bury it wholly."
            );
        }
    }

    private static double Gap(Background background, Scene known, Curve wall)
    {
        const int Samples = 64;
        var points = wall.Sides is null
            ? wall.Vertices(Math.Max(Samples, Fourier.PowerOfTwo(wall.Series.Length)))
            : [.. wall.Points(Samples).Select(point => point.AsComplex), .. wall.Sides.Corners];
        return Bounds(background, known)
            .Min(bound =>
                Math.Min(
                    points.Min(point => bound.Side * bound.Wall.SignedDistance(point)),
                    wall.SignedDistance(bound.Wall.Fine.Position(0))
                )
            );
    }

    /// <summary>The host's walls, with +1 for one that it lies outside of.</summary>
    private static IEnumerable<(Curve Wall, int Side)> Bounds(Background background, Scene known) =>
        known
            .ChildrenOf(background.HostBody)
            .Select(body => (known.All[body].Shape, 1))
            .Concat(background.HostBody is { } host ? [(known.All[host].Shape, -1)] : []);
}
