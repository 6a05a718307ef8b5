namespace Echoform.Plane;

/// <summary>Whether bodies can lie as they do, and how to part those that collide.</summary>
internal static class Arrangement
{
    /// <summary>Walls that overlap by less than this share of the smaller radius touch: that much is the rounding of a file.</summary>
    private const double Touching = 1e-3;

    /// <summary>Each slide parts one pair and may close another; a crowd that this many rounds do not settle has no room.</summary>
    private const int SlidingRounds = 8;

    /// <summary>Each body's parent. Throws if walls cross, or if a body lies inside one that no wave enters.</summary>
    public static int?[] Nest(Body[] bodies)
    {
        var parents = new int?[bodies.Length];
        int[] order = [.. Enumerable.Range(0, bodies.Length).OrderByDescending(index => bodies[index].Shape.Area)];
        foreach (var (rank, small) in order.Index())
        {
            foreach (int large in order[..rank].Where(large => MayMeet(bodies[small], bodies[large], 0)))
            {
                double slack = -Touching * bodies[small].Radius;
                bool Fits(bool isNested) => Contact.Between(bodies, small, large, isNested).Gap >= slack;
                bool isInside = Fits(isNested: true);
                parents[small] =
                    isInside == Fits(isNested: false)
                        ? throw new InvalidInputException(
                            $"The walls of bodies {Math.Min(small, large)} and {Math.Max(small, large)} cross or coincide. "
                                + "Move them apart, or put one wholly inside the other."
                        )
                    : isInside ? large
                    : parents[small];
            }

            if (parents[small] is { } parent && !bodies[parent].Model.IsPenetrable)
            {
                throw new InvalidInputException(
                    $"Body {small} lies inside body {parent}, which is {bodies[parent].Model}"
                        + (bodies[parent].Model.IsSolid ? ", and a body inside a solid is not supported. " : " and lets no wave in. ")
                        + "Remove it, or make the outer one transmission or dielectric."
                );
            }
        }

        return parents;
    }

    /// <summary>The pairs of walls that face each other across less than a share of the smaller body's radius.</summary>
    public static IEnumerable<Contact> Contacts(Scene scene, double share) =>
        from small in scene.Indices
        from large in scene.Indices
        let isNested = scene.Parents[small] == large
        let least = share * scene.All[small].Radius
        where
            isNested
            || (
                scene.Parents[small] == scene.Parents[large]
                && (scene.All[small].Radius, small).CompareTo((scene.All[large].Radius, large)) < 0
                && MayMeet(scene.All[small], scene.All[large], least)
            )
        let contact = Contact.Between(scene.All, small, large, isNested)
        where contact.Gap < least
        select contact;

    /// <summary>
    /// The scene with colliding bodies slid apart to a gap of this share of the smaller radius; null if there is no room.
    /// </summary>
    public static Scene? Separate(Scene scene, double share)
    {
        for (int round = 0; round < SlidingRounds * scene.Count; round++)
        {
            if (Contacts(scene, 0.9 * share).Take(1).ToArray() is not [var contact])
            {
                return scene;
            }

            var shift = Point.From((share * scene.All[contact.Small].Radius - contact.Gap) * contact.Away);
            int[] family = [.. scene.Family(contact.Small)];
            scene = scene.With(
                scene.All.Select((body, index) => family.Contains(index) ? body.With(body.Shape.Transform(shift: shift)) : body)
            );
        }

        return null;
    }

    private static bool MayMeet(Body first, Body second, double margin) =>
        (first.Shape.Origin - second.Shape.Origin).Magnitude
        < first.Shape.Fine.RadiusAbout(first.Shape.Origin) + second.Shape.Fine.RadiusAbout(second.Shape.Origin) + margin;
}
