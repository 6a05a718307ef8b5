using System.Net;
using System.Text.Json;

namespace Echoform;

/// <summary>The page that presents an inversion.</summary>
public static class Report
{
    /// <summary>Points in each outline of the slider: smooth to the eye, and small for a hundred frequencies.</summary>
    private const int SliderPoints = 384;

    /// <summary>Writes report.html, one file that works offline, and its figures shape, history and fit as PNG and SVG.</summary>
    /// <param name="folder">Where to write. Existing files of those names are replaced.</param>
    /// <param name="result">The inversion's result.</param>
    /// <param name="data">The data that it was given.</param>
    /// <param name="info">The truth and the data's name, if known.</param>
    /// <param name="warn">Hears if the pictures have no text for want of a font.</param>
    public static void Write(string folder, InversionResult result, MeasurementSet data, RunInfo? info = null, Action<string>? warn = null)
    {
        info ??= new();
        var charts = new ResultCharts(result, data, info);

        // As an image, an SVG can run nothing and clashes with no other's identifiers.
        string Image(string name, string description, Chart[] panels, Action<string>? listener = null)
        {
            string stem = Path.Combine(folder, name);
            Figure.Save(stem, panels, warn: listener);
            string encoded = Convert.ToBase64String(File.ReadAllBytes(stem + ".svg"));
            return $"""<img id="{name}" alt="{description}" src="data:image/svg+xml;base64,{encoded}">""";
        }

        string title = Escape(info.InputName is null ? "Echoform result" : $"Echoform result for {info.InputName}");
        var material = ValueText.Material(result, info).Select(value => (value.Name, value.Text));
        (string, string?)[] origin =
        [
            ("command", info.Command),
            ("version", $"Echoform {RunInfo.Version}"),
            ("input", info.InputName),
            ("input SHA-256", info.InputHash),
        ];
        OutputFile.WriteText(
            Path.Combine(folder, "report.html"),
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{title}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <h1>{title}</h1>
            {string.Concat(
                result.Warnings.Concat(info.InputWarnings).Select(warning =>
                    $"""<p class="warning"><b>Warning.</b> {Escape(warning)}</p>"""
                )
            )}
            <section id="answer">
            {Image("shape", "The recovered boundary and its uncertainty band", [charts.Shape()], warn)}
            <div>
            <h2>Model: {Escape(result.Material.Model.Name)}</h2>
            <p>{Escape(result.ModelReason)}</p>
            {Table("material", material!)}
            <p class="note">{(material.Any() ? "± is one standard error, with the shape's uncertainty allowed for. " : "")}{Escape(
                result.Material.Model.Caveat ?? ""
            )}</p>
            {Table("facts", ValueText.Facts(result, info)!)}
            </div>
            </section>
            <h2>From low frequency to high</h2>
            <section>
            <svg id="outline" role="img" aria-label="The boundary at the chosen frequency" viewBox="0 0 560 440"></svg>
            <div>
            <label for="frequency">Frequency</label>
            <input id="frequency" type="range" min="0" max="{result.History.Count - 1}" value="{result.History.Count - 1}">
            <p id="step" aria-live="polite"></p>
            <p class="note">The last step holds the final fit.
            Earlier ones may use a simpler model, whose values are only a means to the shape.</p>
            </div>
            </section>
            {Image("history", "Residual and material against frequency", charts.History())}
            <h2>Measured against predicted</h2>
            {Image("fit", "Measured and predicted data at the highest frequency", charts.Fit())}
            <h2>How this was made</h2>
            {Table("origin", origin)}
            <script id="steps" type="application/json">{Steps(result, info)}</script>
            <script>{Resource("report.js")}</script>
            </body>
            </html>

            """
        );
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Row((string Name, string? Text) row) =>
        row.Text is null ? "" : $"<tr><th>{Escape(row.Name)}</th><td>{Escape(row.Text)}</td></tr>";

    private static string Table(string id, IEnumerable<(string Name, string? Text)> rows) =>
        $"""<table id="{id}">{string.Concat(rows.Select(Row))}</table>""";

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>
    /// The slider's data. Outlines are whole numbers on a grid about the final shape; the serialiser escapes angle brackets.
    /// </summary>
    private static string Steps(InversionResult result, RunInfo info)
    {
        var origin = result.Shape.Origin;
        double unit = result.Shape.Length / 2e4;
        long[] Outline(Curve shape) =>
            [
                .. Fourier
                    .Sample(shape.Series, SliderPoints)
                    .SelectMany(point => new[] { (long)((point - origin).Real / unit), (long)((point - origin).Imaginary / unit) }),
            ];
        return JsonSerializer.Serialize(
            new
            {
                origin = new[] { origin.Real, origin.Imaginary },
                unit,
                truth = info.Truth is null ? null : Outline(info.Truth),
                steps = result.History.Select(step => new
                {
                    outline = Outline(step.Shape),
                    text = FormattableString.Invariant(
                        $"k = {step.Wavenumber:G4}, residual {step.RelativeResidual:G3}, {step.Material.Model} model"
                    ),
                }),
            }
        );
    }
}
