namespace Echoform.Plane;

/// <summary>
/// Nodes that crowd towards each corner, by Kress's change of variable, under which a singular field is smooth enough for the trapezoid
/// rule. Places are counted in node steps, and each corner lies half a step before its side's first node.
/// </summary>
internal sealed class Grading
{
    /// <summary>
    /// The distance from a corner grows as this power of the steps. A higher one would put the first nodes within rounding of it.
    /// </summary>
    private const int Order = 5;

    private readonly Sides sides;
    private readonly Complex origin;

    /// <summary>Half of the nodes are shared out by length, for the waves, and half evenly, for the corners.</summary>
    public Grading(Sides sides, Complex origin, int count)
    {
        (this.sides, this.origin) = (sides, origin);
        Firsts =
        [
            .. sides.Indices.Select(side =>
                (int)Math.Round(count * (sides.Parameter(side, 0) / (2 * Math.PI) + (double)side / sides.Count) / 2 + 1e-6)
            ),
            count,
        ];
    }

    /// <summary>Each side's first node, and at last the number of nodes.</summary>
    public int[] Firsts { get; }

    /// <summary>The position relative to the origin, the velocity for a parameter of period 2π, and the wall's own parameter.</summary>
    public (Complex Position, Complex Velocity, double Parameter) At(double steps)
    {
        steps = (steps + 0.5) % Firsts[^1];
        int side = Array.FindLastIndex(Firsts, first => first <= steps),
            count = Firsts[side + 1] - Firsts[side];
        double along = (steps - Firsts[side]) / count;

        // Each half is measured from its own corner, which keeps the digits.
        var (share, rate) = Kress(Math.Min(along, 1 - along));
        var position =
            along < 0.5
                ? sides.Corners[side] - origin + share * sides.Along(side)
                : sides.Corners[(side + 1) % sides.Count] - origin - share * sides.Along(side);

        // A point on the corner itself has no weight, but must keep a direction.
        var velocity = sides.Along(side) * Math.Max(rate, 1e-30) * Firsts[^1] / (2 * Math.PI * count);
        return (position, velocity, sides.Parameter(side, along < 0.5 ? share : 1 - share));
    }

    /// <summary>w = vᵖ/(vᵖ + (1 − v)ᵖ) and w′, with the cubic v that leaves about half of the nodes to the middle of the side.</summary>
    private static (double Share, double Rate) Kress(double along)
    {
        double centred = 2 * along - 1,
            cubic = 0.5 - 1.0 / Order;
        double v = Math.Max(0, cubic * centred * centred * centred + centred / Order + 0.5),
            sum = Math.Pow(v, Order) + Math.Pow(1 - v, Order);
        return (
            Math.Pow(v, Order) / sum,
            (6 * cubic * centred * centred + 2.0 / Order) * Order * Math.Pow(v * (1 - v), Order - 1) / (sum * sum)
        );
    }
}
