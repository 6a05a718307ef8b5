using ScottPlot;
using SkiaSharp;

namespace Echoform;

/// <summary>DejaVu Sans, carried along: on a machine with no font of its own the plotting library would leave all text out.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    private readonly SKTypeface face = SKTypeface.FromStream(typeof(EmbeddedFont).Assembly.GetManifestResourceStream("DejaVuSans.ttf"));

    /// <summary>The name to ask for. The first use makes it known.</summary>
    public static string Name { get; } = Register();

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        fontName == Name ? face : null;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => fontName == Name ? face : null;

    private static string Register()
    {
        Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        return Fonts.Default = "Echoform Sans";
    }
}
