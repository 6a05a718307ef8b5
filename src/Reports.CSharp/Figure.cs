using System.IO.Hashing;
using System.Net;
using System.Text;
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
    /// Writes <c>stem.png</c> and <c>stem.svg</c>, with the charts in rows of a given length. Existing files are replaced. A chart that
    /// cannot be drawn leaves a panel that says so, and <paramref name="warn"/> hears why.
    /// </summary>
    public static void Save(string stem, IEnumerable<Chart> charts, int columns = 3, Action<string>? warn = null)
    {
        Chart[] panels = [.. charts];
        InvalidInputException.Require(panels.Length > 0 && columns > 0, "The number of charts or columns", 0, "at least 1");
        _ = TrySave(stem, () => panels, columns, warn);
    }

    /// <summary>The panels and the SVG; or null, with a warning if that is for a fault. Only the disk's faults are thrown.</summary>
    internal static (Chart[] Panels, byte[] Svg)? TrySave(string stem, Func<Chart[]> charts, int columns, Action<string>? warn)
    {
        string name = $"The figure '{Path.GetFileName(stem)}'";
        if (
            Attempt(name, charts, warn) is not [_, ..] panels
            || Attempt(name, () => Draw(panels, Math.Min(columns, panels.Length), warn), warn) is not [var png, var svg]
        )
        {
            return null;
        }

        OutputFile.Write(stem + ".png", stream => stream.Write(png));
        OutputFile.Write(stem + ".svg", stream => stream.Write(svg));
        return (panels, svg);
    }

    /// <summary>What only illustrates a result must not cost it, whatever goes wrong.</summary>
    internal static T? Attempt<T>(string name, Func<T> make, Action<string>? warn)
        where T : class
    {
        try
        {
            return make();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            warn?.Invoke($"{name} could not be drawn: {failure.GetBaseException().Message}");
            return null;
        }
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

    /// <summary>The PNG and the SVG, in memory: native code, which writes them, could not report a full disk.</summary>
    private static byte[][] Draw(Chart[] panels, int columns, Action<string>? warn)
    {
        int width = columns * PanelWidth,
            height = (panels.Length + columns - 1) / columns * PanelHeight;
        using var white = new SKPaint { Color = SKColors.White };
        Plot Render(SKCanvas canvas, int index, Plot plot)
        {
            int state = canvas.Save();
            try
            {
                canvas.Translate(index % columns * PanelWidth, index / columns * PanelHeight);
                plot.RenderManager.ClearCanvasBeforeEachRender = false;
                plot.Render(canvas, new PixelRect(8, PanelWidth - 12, PanelHeight - 4, 4));
                return plot;
            }
            finally
            {
                canvas.RestoreToCount(state);
            }
        }

        using var surface = SKSurface.Create(
            new SKImageInfo((int)(Sharpness * width), (int)(Sharpness * height), SKColorType.Rgba8888, SKAlphaType.Opaque)
        );
        surface.Canvas.Scale(Sharpness);
        surface.Canvas.DrawRect(0, 0, width, height, white);
        Plot Instead(int index)
        {
            surface.Canvas.DrawRect(index % columns * PanelWidth, index / columns * PanelHeight, PanelWidth, PanelHeight, white);
            return Render(surface.Canvas, index, Chart.Missing(panels[index].Title).ToPlot());
        }

        Plot[] plots =
        [
            .. panels.Select(
                (chart, index) =>
                    Attempt($"The chart '{chart.Title}'", () => Render(surface.Canvas, index, chart.ToPlot()), warn) ?? Instead(index)
            ),
        ];
        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 3))!;
        using var svg = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, height), svg))
        {
            canvas.DrawRect(0, 0, width, height, white);
            foreach (var (index, plot) in plots.Index())
            {
                Render(canvas, index, plot).Dispose();
            }
        }

        string maker = $"Echoform {BuildInfo.Name}";
        svg.Write(Encoding.UTF8.GetBytes($"<!-- {maker} -->\n"));
        return [WithSoftware(png.ToArray(), maker), svg.ToArray()];
    }

    /// <summary>A PNG with a chunk of text before its last chunk. A chunk is its length, its type, its contents and their CRC.</summary>
    private static byte[] WithSoftware(byte[] png, string maker)
    {
        const int LastChunk = 12;
        static byte[] BigEndian(uint number) => BitConverter.GetBytes(IPAddress.HostToNetworkOrder((int)number));
        byte[] chunk = Encoding.Latin1.GetBytes($"tEXtSoftware\0{maker}");
        return
        [
            .. png[..^LastChunk],
            .. BigEndian((uint)chunk.Length - 4),
            .. chunk,
            .. BigEndian(Crc32.HashToUInt32(chunk)),
            .. png[^LastChunk..],
        ];
    }
}
