using System.Text.Json;

namespace Echoform;

/// <summary>What report.js draws: the walls at each frequency, and the data as images.</summary>
internal static class ReportData
{
    /// <summary>Points in each outline of the slider: smooth to the eye, and small for a hundred frequencies.</summary>
    private const int SliderPoints = 384;

    /// <summary>Outlines are whole numbers on a grid about the final shape. The serialiser escapes angle brackets.</summary>
    public static string Of(InversionResult result, DataImages[] images, RunInfo info)
    {
        var (units, origin, unit) = (result.Recording.Units, result.Main.Shape.Origin, result.Main.Shape.Length / 2e4);
        long[][] Outlines(Scene? scene) =>
            [
                .. (scene?.All ?? []).Select(body =>
                    body.Shape.Vertices(SliderPoints)
                        .SelectMany(point => new[] { (long)((point - origin).Real / unit), (long)((point - origin).Imaginary / unit) })
                        .ToArray()
                ),
            ];

        // A byte for each cell: 0 for none, and 1 to 255 up to the top of the scale.
        static object Levels(DataImages image, int table)
        {
            double top = image.Top(table);
            byte Level(double value) => (byte)(double.IsNaN(value) ? 0 : 1 + 254 * Math.Min(1, value / top));
            return new
            {
                name = DataImages.Names[table],
                top,
                levels = image.Tables[table].Cast<double>().Select(Level).ToArray(),
            };
        }

        return JsonSerializer.Serialize(
            new
            {
                origin = new[] { origin.Real * units.LengthScale, origin.Imaginary * units.LengthScale },
                unit = unit * units.LengthScale,
                axes = new[] { units.Axis("x"), units.Axis("y") },
                truth = Outlines(info.TrueBodies),
                steps = result.History.Select(step => new
                {
                    outlines = Outlines(step.Scene),
                    text = FormattableString.Invariant(
                        $"{units.Of(step.Wavenumber)}, residual {step.RelativeResidual:G3}: {SceneText.Of(step.Scene)}"
                    ) + (result.IsUsable ? "" : " (no usable answer)"),
                }),
                images = images.Select(image => new
                {
                    frequency = image.Frequency,
                    sources = image.Sources,
                    receivers = image.Receivers,
                    tables = image.Tables.Select((_, table) => Levels(image, table)),
                }),
            }
        );
    }
}
