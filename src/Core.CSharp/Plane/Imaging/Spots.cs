namespace Echoform.Plane;

/// <summary>
/// A map's peaks as disks. A rod that is two or three cells across has no wall to trace, but it has a place and a strength.
/// </summary>
internal static class Spots
{
    /// <summary>Cells below this share of the greatest contrast are background.</summary>
    private const double Faintest = 0.3;

    /// <summary>Peaks within this many cells of each other are one.</summary>
    private const int Reach = 2;

    /// <summary>
    /// For each peak, the disk of the cells that climb to it, with their mean medium. None if one is larger than a radius.
    /// </summary>
    public static Patch[] Of(PixelMedium medium, double largestRadius)
    {
        var (side, points) = (medium.Grid.Side, medium.Grid.Points);
        double[] heights =
        [
            .. points.Select((_, cell) => double.Hypot(medium.Contrasts[cell].Magnitude, medium.Contrasts[medium.Cells + cell].Magnitude)),
        ];
        IEnumerable<int> Around(int place) => Enumerable.Range(place - Reach, 2 * Reach + 1).Where(own => own >= 0 && own < side);
        int Peak(int cell)
        {
            int higher = Around(cell / side)
                .SelectMany(row => Around(cell % side).Select(column => row * side + column))
                .MaxBy(other => heights[other]);
            return heights[higher] > heights[cell] ? Peak(higher) : cell;
        }
        Patch Describe(IGrouping<int, int> cells)
        {
            Complex Sum(Func<int, Complex> value) => cells.Select(value).Aggregate(Complex.Add);
            var centre = Sum(cell => heights[cell] * points[cell]) / Sum(cell => heights[cell]);
            double radius = medium.Grid.Step * Math.Sqrt(cells.Count() / Math.PI);
            return new(
                new Primitive(Family.Disk, [centre.Real, centre.Imaginary, radius]).Build(),
                Sum(cell => medium.Contrasts[cell]) / cells.Count(),
                Sum(cell => medium.Contrasts[medium.Cells + cell]) / cells.Count(),
                null
            );
        }

        double floor = Faintest * heights.Max();
        var spots = Enumerable.Range(0, medium.Cells).Where(cell => heights[cell] > floor).GroupBy(Peak).ToArray();
        return spots.All(cells => cells.Count() <= Math.PI * Math.Pow(largestRadius / medium.Grid.Step, 2))
            ? [.. spots.Select(Describe)]
            : [];
    }
}
