using System.Globalization;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Echoform;

/// <summary>One panel of a <see cref="Figure"/>.</summary>
public sealed partial class Chart
{
    /// <summary>Okabe and Ito's colours, which stay distinct under every common colour blindness.</summary>
    private static readonly Color[] Palette = Color.FromHex(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#777777"]);
    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle,
        MarkerShape.FilledSquare,
        MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleUp,
    ];

    private readonly (string Title, string X, string Y) labels;
    private readonly Action<Plot> draw;

    private Chart(string title, string xLabel, string yLabel, Action<Plot> draw) => (labels, this.draw) = ((title, xLabel, yLabel), draw);

    /// <summary>Lines against a common horizontal axis.</summary>
    public static Chart Lines(
        string title,
        string xLabel,
        string yLabel,
        IEnumerable<Series> series,
        bool logX = false,
        bool logY = false
    ) => new(title, xLabel, yLabel, plot =>
        {
            AddLines(plot, series, logX, logY);
            plot.Axes.AutoScale();
            var limits = plot.Axes.GetLimits();
            if (logX)
            {
                plot.Axes.Bottom.TickGenerator = LogarithmicTicks(limits.Left, limits.Right);
            }

            if (logY)
            {
                plot.Axes.Left.TickGenerator = LogarithmicTicks(limits.Bottom, limits.Top);
            }
            else
            {
                // The library's own labels drop the decimals above 1000, where a speed of sound changes in them.
                plot.Axes.Left.TickGenerator = new NumericAutomatic
                {
                    LabelFormatter = tick =>
                        (Math.Abs(tick) < 1e-9 * limits.VerticalSpan ? 0 : tick).ToString("G8", CultureInfo.InvariantCulture),
                };
            }
        });

    /// <summary>Outlines, at equal scale in x and y.</summary>
    public static Chart Shapes(string title, IEnumerable<Series> outlines) => Scene(title, new(), outlines, [], null);

    /// <summary>
    /// A map of positive values on a logarithmic colour scale. Row i is labelled rows[i]; the columns are evenly spaced in x.
    /// </summary>
    public static Chart Map(
        string title,
        string xLabel,
        string yLabel,
        IReadOnlyList<double> x,
        IReadOnlyList<string> rows,
        double[,] values
    ) => new(title, xLabel, yLabel, plot =>
        {
            var logarithms = new double[rows.Count, x.Count];
            for (int cell = 0; cell < logarithms.Length; cell++)
            {
                double value = values[cell / x.Count, cell % x.Count];
                logarithms[cell / x.Count, cell % x.Count] = value > 0 ? Math.Log10(value) : double.NaN;
            }

            double half = x.Count > 1 ? (x[^1] - x[0]) / (2 * (x.Count - 1)) : 0.5;
            var map = AddImage(plot, logarithms, new(x[0] - half, x[^1] + half, -0.5, rows.Count - 0.5), new ScottPlot.Colormaps.Viridis());
            var range = map.GetRange();
            plot.Add.ColorBar(map).Axis.TickGenerator = LogarithmicTicks(range.Min, range.Max);
            plot.Axes.Left.TickGenerator = new NumericManual([.. rows.Select((_, row) => (double)row)], [.. rows]);
        });

    /// <summary>
    /// Outlines in the user's unit, over shaded bands that are given by their two edges, and over a map or an indicator in grey.
    /// </summary>
    internal static Chart Scene(
        string title,
        DisplayUnits units,
        IEnumerable<Series> outlines,
        (Complex[] Outer, Complex[] Inner)[] bands,
        (SquareGrid Grid, double[] Values)? behind,
        (PixelMap Map, MapQuantity Quantity)? pixels = null,
        bool isToScale = true
    ) => new(title, units.Axis("x"), units.Axis("y"), plot =>
        {
            double scale = units.LengthScale;
            if (behind is { } indicator)
            {
                AddIndicator(
                    plot,
                    indicator.Grid,
                    indicator.Values,
                    scale,
                    new ScottPlot.Colormaps.CustomInterpolated(Color.FromHex(["#FFFFFF", "#A8A8A8"]))
                );
            }

            if (pixels is not null)
            {
                var (map, quantity) = pixels.Value;
                var pale = new ScottPlot.Colormaps.CustomInterpolated(Color.FromHex(["#8FB4D9", "#FFFFFF", "#D9B48F"]));
                AddPixels(plot, map, quantity, pale, $"map of the {quantity.Name}");
            }

            Series[] scaled =
            [
                .. outlines.Select(series =>
                    series with
                    {
                        X = [.. series.X.Select(x => scale * x)],
                        Y = [.. series.Y.Select(y => scale * y)],
                    }
                ),
            ];
            foreach (var series in scaled.Where(series => series.Fill is not null))
            {
                var area = plot.Add.Polygon([.. series.X.Zip(series.Y, (x, y) => new Coordinates(x, y))]);
                (area.FillColor, area.LineColor, area.LineWidth, area.LegendText) = (
                    Color.FromHex(series.Fill!),
                    Colors.Black,
                    1,
                    series.Label
                );
            }

            foreach (var (index, (outer, inner)) in bands.Index())
            {
                Complex[] ring = [.. outer, outer[0], inner[0], .. inner.Reverse()];
                var shade = plot.Add.Polygon(Array.ConvertAll(ring, point => new Coordinates(scale * point.Real, scale * point.Imaginary)));
                (shade.FillColor, shade.LineWidth, shade.LegendText) = (
                    Colors.Black.WithAlpha(0.25),
                    0,
                    index == 0 ? "± 2 standard errors" : ""
                );
            }

            AddLines(plot, scaled.Where(series => series.Fill is null), logX: false, logY: false);
            foreach (var (text, place) in scaled.Where(series => series.Tag is not null).Select(series => series.Tag!.Value))
            {
                var tag = plot.Add.Text(text, scale * place.Real, scale * place.Imaginary);
                (tag.LabelAlignment, tag.LabelFontSize, tag.LabelFontColor) = (Alignment.MiddleCenter, 15, Colors.Black);
            }

            plot.Axes.AutoScale();
            if (isToScale)
            {
                plot.Axes.SquareUnits();
            }
        });

    internal string Title => labels.Title;

    /// <summary>A panel that says why another is missing.</summary>
    internal static Chart Missing(string title) => new Chart(title, "", "", plot =>
        {
            plot.HideGrid();
            plot.Axes.Left.TickGenerator = plot.Axes.Bottom.TickGenerator = new NumericManual();
        }).Stamped("This could not be drawn");

    /// <summary>The same chart with a warning across its top, which stays with it when it is copied.</summary>
    internal Chart Stamped(string warning) => new(labels.Title, labels.X, labels.Y, plot =>
        {
            draw(plot);
            var stamp = plot.Add.Annotation(warning, Alignment.UpperCenter);
            (stamp.LabelFontName, stamp.LabelFontSize, stamp.LabelFontColor) = (EmbeddedFont.Name, 14, Colors.DarkRed);
            (stamp.LabelBackgroundColor, stamp.LabelBorderColor, stamp.LabelShadowColor) = (
                Colors.White.WithAlpha(0.8),
                Colors.DarkRed,
                Colors.Transparent
            );
        });

    internal Plot ToPlot()
    {
        string font = EmbeddedFont.Name;
        var plot = new Plot();
        plot.Title(labels.Title, size: 16);
        plot.XLabel(labels.X, size: 14);
        plot.YLabel(labels.Y, size: 14);
        draw(plot);
        if (plot.GetPlottables().SelectMany(item => item.LegendItems).Any(item => !string.IsNullOrEmpty(item.LabelText)))
        {
            plot.ShowLegend(Edge.Bottom);
            (plot.Legend.Orientation, plot.Legend.OutlineWidth, plot.Legend.ShadowColor) = (Orientation.Horizontal, 0, Colors.Transparent);
        }

        plot.Font.Set(font);
        return plot;
    }

    private static void AddLines(Plot plot, IEnumerable<Series> all, bool logX, bool logY)
    {
        int colour = 0;
        foreach (var series in all)
        {
            Coordinates[] points =
            [
                .. series
                    .X.Zip(series.Y, (x, y) => new Coordinates(logX ? Math.Log10(x) : x, logY ? Math.Log10(y) : y))
                    .Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y)),
            ];
            if (series.IsLevel)
            {
                plot.Add.HorizontalLine(series.Y[0], 2, Colors.SaddleBrown).LegendText = series.Label;
                continue;
            }

            int index =
                series.IsReference ? 0
                : series.IsLikeLast ? colour - 1
                : colour++;
            if (points.Length > 0)
            {
                var line = plot.Add.Scatter(points, series.IsReference || series.IsAlarm ? Colors.Black : Palette[index % Palette.Length]);
                (line.LegendText, line.MarkerShape) = (series.Label, series.IsAlarm ? MarkerShape.Eks : Markers[index % Markers.Length]);
                if (series.Errors is { } errors && points.Length == errors.Length && errors.All(double.IsFinite))
                {
                    plot.Add.ErrorBar(series.X, series.Y, errors).Color = line.Color;
                }

                line.LineWidth =
                    series.IsScatter ? 0
                    : series.IsReference ? 1.3f
                    : 2;
                line.MarkerLineWidth = series.IsAlarm ? 2 : 0;
                line.LinePattern =
                    series.IsReference ? LinePattern.DenselyDashed
                    : series.IsDotted ? LinePattern.Dotted
                    : LinePattern.Solid;
                line.MarkerSize = MarkerSize(series, points.Length, index);
            }
        }
    }

    /// <summary>The first few sets of markers shrink in turn, so that one shows through another in the same place.</summary>
    private static int MarkerSize(Series series, int count, int index) =>
        series switch
        {
            { IsAlarm: true } => 12,
            { IsScatter: true } when count > 100 => 3,
            { IsScatter: true } => index > 2 ? 8 : 9 - 3 * index,
            { IsReference: false, IsCurve: false } when count <= 30 => 6,
            _ => 0,
        };

    /// <summary>Ticks at round numbers for an axis that holds logarithms: finer ones where it spans few decades.</summary>
    private static NumericManual LogarithmicTicks(double low, double high)
    {
        (low, high) = double.IsFinite(low + high) ? (low, high) : (0, 1);
        double[] steps = (high - low) switch
        {
            < 0.35 => [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9],
            < 1 => [1, 1.5, 2, 3, 5, 7],
            < 2.5 => [1, 2, 5],
            _ => [1],
        };
        int stride = (int)((high - low) / 9) + 1;
        double[] ticks =
        [
            .. Enumerable
                .Range((int)Math.Floor(low), (int)(high - low) + 2)
                .Where(power => power % stride == 0)
                .SelectMany(power => steps.Select(step => step * Math.Pow(10, power))),
        ];
        return new(
            [.. ticks.Select(Math.Log10)],
            [.. ticks.Select(tick => tick.ToString(tick is >= 1e-3 and < 1e5 ? "0.####" : "0.#e0", CultureInfo.InvariantCulture))]
        );
    }
}
