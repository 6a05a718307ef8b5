namespace Echoform.Plane;

/// <summary>
/// One wall around bodies that lie close together, of the largest one's material. It takes the place of a neighbour, or closes over them
/// all: a host that is found after its inclusion grows round it from both sides, and no wall can join itself.
/// </summary>
internal sealed class MergeBodies : PlaneProposal
{
    /// <summary>Bodies are close within this share of the smaller radius.</summary>
    private const double Close = 0.25;

    private const int Side = 49;

    public override double LeastMisfit => 0;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        from contact in Arrangement.Contacts(fit.Scene, Close)
        where stage.Allowed.MayRearrange && !contact.IsNested
        group contact by contact.Large into neighbours
        from start in Merged(stage, fit.Scene, [.. neighbours])
            .Concat(Enclosed(fit.Scene, [.. neighbours]))
            .Where(scene => scene.Count >= (stage.Allowed.Bodies ?? 1))
        select fit.With(start);

    /// <summary>Two arcs that meet at both ends are a tube, and keep its hollow.</summary>
    private static IEnumerable<Scene> Merged(PlaneStage stage, Scene scene, Contact[] contacts) =>
        from contact in contacts
        where scene.ChildrenOf(contact.Small).Length == 0
        let union = Union(scene, [contact], skin: 0)
        from wall in union.Grid.Outlines(union.Depths, 0).Take(1)
        let large = contact.Large - (contact.Small < contact.Large ? 1 : 0)
        let whole = scene.With(contact.Large, scene.All[contact.Large].With(wall)).Removing(contact.Small)
        select union.Grid.Holes(union.Depths, 0) is [var hollow, ..] && whole.All[large].Model.IsPenetrable
            ? stage.Hollowing(whole, large, hollow)
            : whole;

    /// <summary>Only where that shortens the host's wall, so that it is simpler. One neighbour may be a stray piece of the host.</summary>
    private static IEnumerable<Scene> Enclosed(Scene scene, Contact[] contacts)
    {
        var (index, host) = (contacts[0].Large, scene.All[contacts[0].Large]);
        int[] inside = Array.ConvertAll(contacts, contact => contact.Small);
        if (!host.Model.IsPenetrable)
        {
            return [];
        }

        var (grid, depths) = Union(scene, contacts, skin: Close);
        var starts =
            from wall in grid.Outlines(depths, 0).Take(1)
            where wall.Length < host.Shape.Length
            let whole = scene.With(index, host.With(wall)).Nesting(inside, index)
            from start in inside.Length > 1 ? inside.Select(whole.Removing).Prepend(whole) : [whole]
            select start;
        return starts;
    }

    /// <summary>
    /// How deep each point lies in the large body, its neighbours with a skin of this share of their radius, and a bridge to each where
    /// the two distances add up to little more than the gap.
    /// </summary>
    private static (SquareGrid Grid, double[] Depths) Union(Scene scene, Contact[] contacts, double skin)
    {
        var large = scene.All[contacts[0].Large].Shape;
        var (centre, radius) = Boundary.Extent([large.Fine, .. contacts.Select(contact => scene.All[contact.Small].Shape.Fine)]);
        var grid = new SquareGrid(centre, (1 + skin) * radius, Side);
        double Depth(Complex point, Body small, double gap)
        {
            var (first, second) = (large.SignedDistance(point), small.Shape.SignedDistance(point) - skin * small.Radius);
            return -Math.Min(Math.Min(first, second), first + second - gap - small.Radius / 2);
        }

        double[] depths = Array.ConvertAll(grid.Points, point =>
            contacts.Max(contact => Depth(point, scene.All[contact.Small], contact.Gap))
        );
        return (grid, depths);
    }
}
