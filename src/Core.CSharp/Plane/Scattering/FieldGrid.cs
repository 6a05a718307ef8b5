namespace Echoform;

/// <summary>A total field on a grid of square cells, row by row from the bottom left.</summary>
public sealed class FieldGrid
{
    private const int MostPoints = 25_000_000;

    /// <summary>Samples a field over a rectangle, with the given number of points along its longer side.</summary>
    public FieldGrid(TotalField field, Point lowerLeft, Point upperRight, int count = 300, CancellationToken cancellation = default)
    {
        double width = upperRight.X - lowerLeft.X,
            height = upperRight.Y - lowerLeft.Y,
            step = Math.Max(width, height) / (count - 1);
        InvalidInputException.RequirePositive(Math.Min(width, height), "The rectangle's shorter side");
        InvalidInputException.RequirePositive(Math.Max(width, height), "The rectangle's longer side");
        InvalidInputException.Require(count >= 2 && (double)count * count <= MostPoints, "The grid's size", count, "from 2 to 5000");
        (Columns, Rows) = (Math.Max(2, (int)Math.Round(width / step) + 1), Math.Max(2, (int)Math.Round(height / step) + 1));
        Points =
        [
            .. Enumerable
                .Range(0, Rows * Columns)
                .Select(cell => new Point(lowerLeft.X + cell % Columns * step, lowerLeft.Y + cell / Columns * step)),
        ];
        Values = field.At(Points, cancellation);
    }

    /// <summary>The number of points along y.</summary>
    public int Rows { get; }

    /// <summary>The number of points along x.</summary>
    public int Columns { get; }

    /// <summary>The grid.</summary>
    public IReadOnlyList<Point> Points { get; }

    /// <summary>The field at each of its points.</summary>
    public IReadOnlyList<Complex> Values { get; }
}
