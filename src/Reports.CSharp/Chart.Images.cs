using ScottPlot;
using ScottPlot.TickGenerators;

namespace Echoform;

/// <summary>The charts that are images: fields, indicators and tables.</summary>
public sealed partial class Chart
{
    /// <summary>An axis of a table is labelled at about this many places.</summary>
    private const int TableTicks = 12;

    private static ScottPlot.Colormaps.CustomInterpolated Diverging =>
        new(Color.FromHex(["#053061", "#4393C3", "#F7F7F7", "#D6604D", "#67001F"]));

    /// <summary>The real part of a field over a rectangle, with the obstacle's outline.</summary>
    public static Chart Field(string title, Curve shape, FieldGrid field) => Field(title, [shape], field);

    /// <summary>The same with every wall of a scene.</summary>
    public static Chart Field(string title, Scene scene, FieldGrid field) =>
        Field(
            title,
            [.. scene.All.Select(body => body.Shape), .. scene.Background.Known.Select(body => body.Shape)],
            field,
            scene.Background.Ground?.Level
        );

    /// <summary>One view of a total focusing image, over a range of dB below its brightest pixel, in millimetres.</summary>
    public static Chart Focused(FocusedImage image, string view, double range = 40) =>
        new($"Total focusing, {view}", "x (mm)", "y (mm)", plot =>
        {
            var area = new CoordinateRect(1e3 * image.X[0], 1e3 * image.X[^1], 1e3 * image.Y[0], 1e3 * image.Y[^1]);
            var map = AddImage(plot, Rows(image.Views[view], image.X.Count), area, new ScottPlot.Colormaps.Viridis());
            (map.ManualRange, map.Smooth) = (new(-range, 0), true);
            var bar = plot.Add.ColorBar(map);
            (bar.Label, bar.LabelStyle.FontSize, bar.LabelStyle.FontName) = ("dB", 14, EmbeddedFont.Name);
            plot.Axes.SquareUnits();
        });

    /// <summary>An indicator from 0 to 1.</summary>
    internal static Chart Indicator(string title, DisplayUnits units, SquareGrid grid, double[] values) =>
        new(title, units.Axis("x"), units.Axis("y"), plot =>
        {
            plot.Add.ColorBar(AddIndicator(plot, grid, values, units.LengthScale, new ScottPlot.Colormaps.Viridis()));
            plot.Axes.SquareUnits();
        });

    /// <summary>One quantity of a pixel map, with any walls over it.</summary>
    internal static Chart Pixels(PixelMap map, MapQuantity quantity, Curve[] walls) =>
        new($"Map of the {quantity.Name}", map.Scan.Units.Axis("x"), map.Scan.Units.Axis("y"), plot =>
        {
            double scale = map.Scan.Units.LengthScale;
            AddPixels(plot, map, quantity, Diverging);
            foreach (var outline in walls.Select(wall => Series.Outline("", wall.Transform(scale))))
            {
                plot.Add.ScatterLine([.. outline.X], outline.Y.ToArray(), Colors.Black).LineWidth = 1;
            }

            plot.Axes.SquareUnits();
        });

    /// <summary>
    /// A value for each row and column, with their names. A range that reaches below 0 gets colours that diverge from it.
    /// </summary>
    internal static Chart Table(
        string title,
        (string Label, string[] Names) columns,
        (string Label, string[] Names) rows,
        double[,] values,
        (double Low, double High) range
    ) => new(title, columns.Label, rows.Label, plot =>
        {
            static NumericManual Ticks(string[] names)
            {
                int[] shown = [.. Enumerable.Range(0, names.Length).Where(index => index % ((names.Length - 1) / TableTicks + 1) == 0)];
                return new([.. shown.Select(index => (double)index)], [.. shown.Select(index => names[index])]);
            }
            var map = AddImage(
                plot,
                values,
                new(-0.5, columns.Names.Length - 0.5, -0.5, rows.Names.Length - 0.5),
                range.Low < 0 ? Diverging : new ScottPlot.Colormaps.Viridis()
            );
            (map.ManualRange, map.NaNCellColor) = (new(range.Low, range.High), Colors.Silver);
            plot.Add.ColorBar(map).Axis.TickGenerator = new NumericAutomatic
            {
                LabelFormatter = value => FormattableString.Invariant($"{value:G3}"),
            };
            (plot.Axes.Bottom.TickGenerator, plot.Axes.Left.TickGenerator) = (Ticks(columns.Names), Ticks(rows.Names));
        });

    /// <summary>Traces side by side in grey, with time running down from 0. The last row is the first sample.</summary>
    internal static Chart Radargram(
        string title,
        (string Label, double First, double Last) across,
        (string Label, double Length) down,
        double[,] traces,
        double top
    ) => new(title, across.Label, down.Label, plot =>
        {
            var map = AddImage(plot, traces, new(across.First, across.Last, -down.Length, 0), new ScottPlot.Colormaps.Grayscale());
            (map.ManualRange, map.Smooth) = (new(-top, top), true);
            plot.Axes.Left.TickGenerator = new NumericAutomatic
            {
                LabelFormatter = value => FormattableString.Invariant($"{Math.Abs(value):G4}"),
            };
        });

    private static Chart Field(string title, Curve[] shapes, FieldGrid field, double? level = null) => new(title, "x", "y", plot =>
        {
            // The few values next to a line source must not set the scale.
            double[] sizes = [.. field.Values.Where(Complex.IsFinite).Select(value => Math.Abs(value.Real)).Order()];
            double largest = Math.Max(1e-300, sizes.ElementAtOrDefault((int)(0.998 * (sizes.Length - 1))));
            Point first = field.Points[0],
                last = field.Points[^1];
            double half = (last.X - first.X) / (2 * (field.Columns - 1));
            var map = AddImage(
                plot,
                Rows([.. field.Values.Select(value => value.Real)], field.Columns),
                new(first.X - half, last.X + half, first.Y - half, last.Y + half),
                Diverging
            );
            (map.ManualRange, map.Smooth) = (new(-largest, largest), true);
            var bar = plot.Add.ColorBar(map);
            (bar.Label, bar.LabelStyle.FontSize) = ("Re u", 14);
            if (level >= first.Y && level <= last.Y)
            {
                plot.Add.HorizontalLine(level.Value, 1.5f, Colors.Black);
            }

            foreach (var outline in shapes.Select(shape => Series.Outline("", shape)))
            {
                plot.Add.ScatterLine([.. outline.X], outline.Y.ToArray(), Colors.Black).LineWidth = 1.5f;
            }

            plot.Axes.SquareUnits();
        });

    /// <summary>The colours diverge from the background's value. A few extreme cells do not set their range.</summary>
    private static void AddPixels(Plot plot, PixelMap map, MapQuantity quantity, IColormap colours, string label = "")
    {
        double[] gaps = [.. quantity.Values.Where(double.IsFinite).Select(value => Math.Abs(value - quantity.Outside)).Order()];
        double reach = Math.Max(1e-9, gaps.ElementAtOrDefault((int)(0.998 * (gaps.Length - 1))));
        var image = AddIndicator(plot, map.Medium.Grid, quantity.Values, map.Scan.Units.LengthScale, colours);
        (image.ManualRange, image.Smooth, image.NaNCellColor) = (
            new(quantity.Outside - reach, quantity.Outside + reach),
            false,
            Colors.Silver
        );
        var bar = plot.Add.ColorBar(image);
        (bar.Label, bar.LabelStyle.FontSize, bar.LabelStyle.FontName) = (label, 14, EmbeddedFont.Name);
        bar.Axis.TickGenerator = new NumericAutomatic { LabelFormatter = value => FormattableString.Invariant($"{value:G4}") };
    }

    private static double[,] Rows(double[] values, int columns)
    {
        var table = new double[values.Length / columns, columns];
        Buffer.BlockCopy(values, 0, table, 0, sizeof(double) * values.Length);
        return table;
    }

    private static ScottPlot.Plottables.Heatmap AddIndicator(Plot plot, SquareGrid grid, double[] values, double scale, IColormap colours)
    {
        var (centre, half) = (scale * grid.Centre, scale * (grid.HalfWidth + grid.Step / 2));
        var map = AddImage(
            plot,
            Rows(values, grid.Side),
            new(centre.Real - half, centre.Real + half, centre.Imaginary - half, centre.Imaginary + half),
            colours
        );
        (map.ManualRange, map.Smooth) = (new(0, 1), true);
        return map;
    }

    private static ScottPlot.Plottables.Heatmap AddImage(Plot plot, double[,] values, CoordinateRect area, IColormap colours)
    {
        // The library takes its colours' range from the values at once, and needs one that is finite.
        var map = values.Cast<double>().Any(double.IsFinite)
            ? plot.Add.Heatmap(values)
            : throw new InvalidOperationException("It has no finite values.");
        (map.Colormap, map.FlipVertically, map.CellAlignment) = (colours, true, Alignment.MiddleCenter);
        map.Rectangle = area;
        plot.HideGrid();
        plot.Axes.SetLimits(area);
        return map;
    }
}
