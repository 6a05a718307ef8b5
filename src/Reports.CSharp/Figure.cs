using ScottPlot;
using SkiaSharp;

namespace Echoform;

/// <summary>Saves charts as pictures.</summary>
public static class Figure
{
    internal const int PanelWidth = 560,
        PanelHeight = 440;

    /// <summary>A PNG is drawn this much finer than its nominal size, to stay sharp on dense screens.</summary>
    private const float Sharpness = 1.5f;

    /// <summary>
    /// Writes <c>stem.png</c> and <c>stem.svg</c>, with the charts in rows of a given length. Existing files are replaced.
    /// </summary>
    public static void Save(string stem, IEnumerable<Chart> charts, int columns = 3, Action<string>? warn = null)
    {
        // The font is embedded, so nothing is left to warn of.
        _ = warn;
        Plot[] plots = [.. charts.Select(chart => chart.ToPlot())];
        InvalidInputException.Require(plots.Length > 0 && columns > 0, "The number of charts or columns", 0, "at least 1");
        columns = Math.Min(columns, plots.Length);
        int width = columns * PanelWidth,
            height = (plots.Length + columns - 1) / columns * PanelHeight;
        void Draw(SKCanvas canvas)
        {
            using var white = new SKPaint { Color = SKColors.White };
            canvas.DrawRect(0, 0, width, height, white);
            foreach (var (index, plot) in plots.Index())
            {
                int state = canvas.Save();
                canvas.Translate(index % columns * PanelWidth, index / columns * PanelHeight);
                plot.RenderManager.ClearCanvasBeforeEachRender = false;
                plot.Render(canvas, new PixelRect(8, PanelWidth - 12, PanelHeight - 4, 4));
                canvas.RestoreToCount(state);
            }
        }

        using var surface = SKSurface.Create(
            new SKImageInfo((int)(Sharpness * width), (int)(Sharpness * height), SKColorType.Rgba8888, SKAlphaType.Opaque)
        );
        surface.Canvas.Scale(Sharpness);
        Draw(surface.Canvas);
        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 3))!;
        OutputFile.Write(stem + ".png", png.SaveTo);

        // The drawing library calls its stream from native code, where a full disk could not be reported.
        using var svg = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, height), svg))
        {
            Draw(canvas);
        }

        OutputFile.Write(stem + ".svg", svg.WriteTo);
        Array.ForEach(plots, plot => plot.Dispose());
    }

    internal static string[] Names(string stem) => [stem + ".png", stem + ".svg"];

    /// <summary>
    /// Loads the drawing library and the font by drawing a chart nowhere, so that an idle core can do that ahead of need.
    /// </summary>
    internal static void WarmUp()
    {
        using var plot = Chart.Lines("a", "b", "c", [new("d", [1, 2], [1, 2])], logY: true).ToPlot();
        using var surface = SKSurface.Create(new SKImageInfo(PanelWidth, PanelHeight));
        plot.Render(surface.Canvas, PanelWidth, PanelHeight);
    }
}
