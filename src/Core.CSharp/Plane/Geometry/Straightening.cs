namespace Echoform.Plane;

/// <summary>
/// Polygons near a rounded wall: it is cut into the stretches that straight lines fit best, and those lines meet in corners.
/// </summary>
internal static class Straightening
{
    public const int MostCorners = 12;

    private const int Points = 120,
        FewestPoints = 3;

    /// <summary>Lines that meet further than this share of the perimeter from the wall are nearly parallel, and are joined on it.</summary>
    private const double Overshoot = 0.08;

    /// <summary>One for each number of corners that gives a sound polygon.</summary>
    public static IEnumerable<Complex[]> Of(Curve wall)
    {
        Complex[] points = [.. wall.Points(Points).Select(point => point.AsComplex - wall.Origin)];
        Complex At(int index) => points[(index + Points) % Points];

        // The sharpest bend is taken for a corner, which opens the loop.
        int start = Enumerable.Range(0, Points).MaxBy(index => Math.Abs(((At(index + 4) - At(index)) / (At(index) - At(index - 4))).Phase));
        var lines = new Line[Points + 1, Points + 1];
        for (int from = 0; from < Points; from++)
        {
            var (sum, squares, norms) = (Complex.Zero, Complex.Zero, 0.0);
            for (int to = from, count = 1; to <= Points; to++, count++)
            {
                var point = At(start + to);
                (sum, squares, norms) = (sum + point, squares + point * point, norms + Statistic.Square(point));
                var skew = squares - sum * sum / count;
                lines[from, to] = new(
                    sum / count,
                    Complex.FromPolarCoordinates(1, skew.Phase / 2),
                    norms - Statistic.Square(sum) / count - skew.Magnitude
                );
            }
        }

        // Dynamic programming: the least error, with its cuts, of reaching each point in so many stretches.
        (double Error, int[] Cuts)[] best =
        [
            .. Enumerable.Range(0, Points + 1).Select(to => (to == 0 ? 0 : double.PositiveInfinity, new int[1])),
        ];
        for (int count = 1; count <= MostCorners; count++)
        {
            var before = best;
            best = new (double, int[])[Points + 1];
            for (int to = 0; to <= Points; to++)
            {
                int from = Enumerable
                    .Range(0, Math.Max(1, to - FewestPoints + 1))
                    .MinBy(from => before[from].Error + lines[from, to].Error);
                best[to] = (
                    to < FewestPoints ? double.PositiveInfinity : before[from].Error + lines[from, to].Error,
                    [.. before[from].Cuts, to]
                );
            }

            int[] cuts = best[Points].Cuts;
            Line[] sides = [.. cuts.Zip(cuts[1..], (from, to) => lines[from, to])];
            Complex Corner(int side)
            {
                var (corner, cut) = (sides[side].Meet(sides[(side + sides.Length - 1) % sides.Length]), At(start + cuts[side]));
                return (corner - cut).Magnitude < Overshoot * wall.Length ? corner : cut;
            }
            if (count >= 3 && new Sides([.. sides.Select((_, side) => wall.Origin + Corner(side))]) is { IsSound: true } polygon)
            {
                yield return polygon.Corners;
            }
        }
    }

    /// <summary>The total least-squares line through some points, with twice the sum of their squared distances from it.</summary>
    private readonly record struct Line(Complex Middle, Complex Direction, double Error)
    {
        public Complex Meet(Line other) =>
            Middle + Direction * Polygon.Cross(other.Middle - Middle, other.Direction) / Polygon.Cross(Direction, other.Direction);
    }
}
