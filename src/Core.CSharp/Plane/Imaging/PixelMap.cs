namespace Echoform;

/// <summary>The wave speed and the loss at each point of a grid, fitted to the data with no bodies assumed.</summary>
public sealed class PixelMap
{
    /// <summary>With more misfit than this, a map's values are only a guide.</summary>
    internal const double Rough = 0.05;

    /// <summary>
    /// Even the smooth penalty leaves a lone wall about as steep as the waves can show: at most this wide, times the wavenumber.
    /// </summary>
    private const double WidestWall = 1.9;

    /// <summary>And where there are walls, it leaves more than this many times the residual that total variation does.</summary>
    private const double AsWell = 1.05;

    /// <summary>A wave that loses this many nepers across a body shows only its skin.</summary>
    private const double Opaque = 4;

    /// <summary>A scene that turns a wave by less than this many radians hardly scatters it twice.</summary>
    private const double Weak = 1;

    internal PixelMap(Scan scan, PixelMedium medium, int[] window, double[] residuals, Calibration calibration) =>
        (Scan, Medium, Window, Residuals, Calibration) = (scan, medium, window, residuals, calibration);

    /// <summary>The cells' centres, row by row from the bottom left. The grid is square.</summary>
    public IReadOnlyList<Point> Points => Array.ConvertAll(Medium.Grid.Points, Point.From);

    /// <summary>k₁/k in each cell. Its square is the relative permittivity, and one over its real part the speed ratio.</summary>
    public IReadOnlyList<Complex> RefractiveIndices => field ??= [.. Enumerable.Range(0, Medium.Cells).Select(IndexIn)];

    /// <summary>‖data − prediction‖/‖data‖ over the highest frequencies that it was fitted to.</summary>
    public double RelativeResidual => Math.Sqrt(Residuals.Average(residual => residual * residual));

    /// <summary>What to know before reading numbers from it.</summary>
    public IReadOnlyList<string> Notes => [.. NotesOfData, .. NotesIn(Scan.Units)];

    private string[] NotesOfData { get; init; } = [];

    /// <summary>The part of the residual beyond the noise.</summary>
    internal double Misfit => Scan.Misfit(Window, Residuals);

    internal Scan Scan { get; }

    /// <summary>The background's own index, at the map's highest frequency.</summary>
    internal Complex Outside => Scan.WaveAt(Window[^1]).Host.Wavenumber / Scan.Frequencies[Window[^1]].Wavenumber;

    internal PixelMedium Medium { get; }

    /// <summary>The frequencies of the last stage.</summary>
    internal int[] Window { get; }

    /// <summary>The relative residual at each.</summary>
    internal double[] Residuals { get; }

    internal Calibration Calibration { get; }

    /// <summary>|∇m| in each cell, by central differences and per cell's width. Along the grid's edge it is 0.</summary>
    internal double[] Slopes
    {
        get
        {
            var (values, side, cells) = (Medium.Contrasts, Medium.Grid.Side, Medium.Cells);
            double Change(int cell, int step) =>
                Statistic.Square(values[cell + step] - values[cell - step])
                + Statistic.Square(values[cells + cell + step] - values[cells + cell - step]);
            bool IsInner(int place) => place > 0 && place < side - 1;
            return
            [
                .. Enumerable
                    .Range(0, cells)
                    .Select(cell => IsInner(cell % side) && IsInner(cell / side) ? Math.Sqrt(Change(cell, 1) + Change(cell, side)) / 2 : 0),
            ];
        }
    }

    /// <summary>
    /// The width of its edges, times the wavenumber: the typical contrast over the typical slope, each weighted by its own square.
    /// </summary>
    internal double EdgeWidth
    {
        get
        {
            static double Typical(IEnumerable<double> squares) => Math.Sqrt(squares.Sum(square => square * square) / squares.Sum());
            var sizes = Medium
                .Contrasts[..Medium.Cells]
                .Zip(Medium.Contrasts[Medium.Cells..], (first, second) => Statistic.Square(first) + Statistic.Square(second));
            return Scan.Wavenumber(Window[^1]) * Medium.Grid.Step * Typical(sizes) / Typical(Slopes.Select(slope => slope * slope));
        }
    }

    internal PixelMap Noting(string[] ofData) => new(Scan, Medium, Window, Residuals, Calibration) { NotesOfData = ofData };

    /// <summary>Whether this smooth map has no walls in it, and fits as well as the one that may have them.</summary>
    internal bool IsGradual(PixelMap walled) => EdgeWidth > WidestWall && RelativeResidual < AsWell * walled.RelativeResidual;

    /// <summary>Whether another fit of its window, with this mean square residual, does not fit as well.</summary>
    internal bool Beats(double meanSquare) => Math.Sqrt(meanSquare) > AsWell * RelativeResidual;

    /// <summary>Where k₁² is negative, as in metal, the root that decays is meant.</summary>
    private Complex IndexIn(int cell)
    {
        var index = Medium.MediumIn(cell, Outside).Wavenumber;
        return index.Real + index.Imaginary < 0 ? -index : index;
    }

    private IEnumerable<string> NotesIn(DisplayUnits units)
    {
        if (Window[^1] < Scan.Count - 1)
        {
            yield return $"The map uses the band only up to {units.Of(Scan.Frequencies[Window[^1]].Wavenumber)}: "
                + $"its cells are too coarse for the rest. A smaller {Setting.Region} lets more in.";
        }

        if (Misfit > Rough)
        {
            yield return FormattableString.Invariant(
                $"The map leaves {Misfit:0%} of the data unexplained, beyond the noise, so its values are rough."
            );
        }

        // k ∫ f(n) dx along the row of cells where that is largest.
        double Across(int frequency, Func<Complex, double> of) =>
            Scan.Wavenumber(frequency) * Medium.Grid.Step * RefractiveIndices.Chunk(Medium.Grid.Side).Max(row => row.Sum(of));
        double nepers = Across(Window[0], index => index.Imaginary - Outside.Imaginary);
        if (nepers > Opaque || RefractiveIndices.Any(index => index.Imaginary > index.Real))
        {
            yield return "Where no wave gets through, as in metal or a strong absorber, the map shows the outline only. "
                + "Its values there mean nothing, and a hollow may be filled; invert gives both.";
        }

        if (Calibration == Calibration.None && Across(Window[^1], index => (index - Outside).Magnitude) < Weak)
        {
            yield return "The scene scatters so weakly that its contrast is in proportion to the data. "
                + "The values hold only if that is calibrated, in size and in phase. invert can tell.";
        }

        if (Calibration > Calibration.None)
        {
            yield return "Gains were fitted with the map. A weak contrast trades against them, and may be off by a common factor.";
        }
    }
}
