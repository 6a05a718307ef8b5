using System.Net;
using System.Text.Json;

namespace Echoform;

/// <summary>The page that presents an inversion.</summary>
public static class Report
{
    /// <summary>Points in each outline of the slider: smooth to the eye, and small for a hundred frequencies.</summary>
    private const int SliderPoints = 384;

    /// <summary>The figures that a report may have.</summary>
    internal static readonly string[] Figures = ["shape", "antennas", "history", "fit", "gains", "map", "radargram", "spectrum"];

    /// <summary>Writes report.html, one file that works offline, and its figures as PNG and SVG.</summary>
    /// <param name="folder">Where to write. Existing files of those names are replaced.</param>
    /// <param name="result">The inversion's result.</param>
    /// <param name="data">The data that it was given.</param>
    /// <param name="info">The truth and the data's name, if known.</param>
    /// <param name="warn">Hears of anything that could not be drawn.</param>
    public static void Write(string folder, InversionResult result, MeasurementSet data, RunInfo? info = null, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        info = (info ?? new()).For(result);
        var (charts, images) = (new ResultCharts(result, info), DataImages.Of(result));
        Func<Chart[]>[] panels =
        [
            () => [charts.Shape()],
            () => [charts.Antennas(), .. RigCharts.Beam(result)],
            charts.History,
            images[^1].Charts,
            () => result.Calibration == Calibration.None ? [] : GainCharts.Of(result),
            charts.Map,
            () => RigCharts.Radargram(result),
            () => SpectrumCharts.Of(result),
        ];
        var all = Array.ConvertAll(panels, panel => panel());
        Workers.Map(all.Length, turn =>
        {
            // The last figures take the longest.
            int index = all.Length - 1 - turn;
            if (all[index].Length > 0)
            {
                Figure.Save(
                    Path.Combine(folder, Figures[index]),
                    all[index],
                    Figures[index] switch
                    {
                        "antennas" => 1,
                        "gains" or "spectrum" or "radargram" => 2,
                        _ => 3,
                    },
                    warn
                );
            }

            return index;
        });

        // As an image, an SVG can run nothing and clashes with no other's identifiers.
        string Image(string name, string description) =>
            $"""<img id="{name}" alt="{description}" src="data:image/svg+xml;base64,{Encoded(name + ".svg")}">""";
        string Encoded(string file) => Convert.ToBase64String(File.ReadAllBytes(Path.Combine(folder, file)));
        string Body(int index)
        {
            bool isAlone = result.Bodies.Count == 1;
            string heading = Escape($"{(isAlone ? "Model" : $"Body {index}")}: {ValueText.Kind(result, index)}");
            var rows = ValueText
                .Material(result, index, info)
                .Select(value => (value.Name, value.Text))
                .Concat(ValueText.Geometry(result, index, info));
            return $"<h2>{heading}</h2>{Table(isAlone ? "material" : $"body-{index}", rows!)}";
        }

        string gains =
            result.Calibration == Calibration.None
                ? ""
                : $"<h2>The instrument's gains</h2>{Image("gains", "Fitted gains by frequency and antenna")}";
        string spectrum =
            all[^1].Length == 0
                ? ""
                : $"<h2>The materials against frequency</h2>{Image("spectrum", "Each body's law, and what each frequency shows")}"
                    + """<p class="note">Each point is from its frequency alone, with the walls that were found and no law.</p>""";
        string background = string.Concat(
            RigText
                .Of(result, info)
                .Select(part =>
                    $"<h2>{Escape($"{char.ToUpperInvariant(part.Title[0])}{part.Title[1..]}: {part.Kind}")}</h2>"
                    + Table(part.Title == "antennas" ? "fitted-antennas" : part.Title.Replace(' ', '-'), part.Rows!)
                )
        );
        string radargram =
            all[^2].Length == 0 ? "" : $"<h2>The radargram</h2>{Image("radargram", "Measured and fitted traces along the line")}";
        string map =
            result.Map is { } pixels
                ? $"<h2>The map, with no walls assumed</h2>{Image("map", "The wave speed and the loss in each cell")}"
                    + FormattableString.Invariant($"""<p class="note">Its relative residual is {pixels.RelativeResidual:G2}. """)
                    + $"{Escape(string.Join(' ', pixels.Notes))}</p>"
            : result.Assessment.MapObstacle is { } obstacle ? $"""<p class="note">{Escape(obstacle)}</p>"""
            : "";
        var stated = result.Scene.Background.Polarisation is var used && used == data.Recording.Polarisation ? Polarisation.Scalar : used;
        string title = Escape(info.InputName is null ? "Echoform result" : $"Echoform result for {info.InputName}");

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
            {Image("shape", "The recovered walls and their uncertainty, over a picture of the data")}
            <div>
            {string.Concat(result.Scene.Indices.Select(Body))}{background}
            <p>{Escape(result.ModelReason)}</p>
            <p class="note">± is one standard error, with the shapes and gains allowed for. Behind the walls is
            {(result.Map is null ? "the back-propagated data" : "the pixel map")}, which owes nothing to the fitted shapes.
            {Escape(result.Material.Model.Caveat ?? "")}</p>
            </div>
            </section>
            {radargram}{spectrum}{map}
            <section>
            {Image("antennas", "The antennas around the scene")}
            <div>{Table("facts", ValueText.Facts(result, info)!)}</div>
            </section>
            <h2>How the data was read</h2>
            {Table("reading", Understanding.Of(data, stated)!)}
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
            {Image("history", "Residual and material against frequency")}
            <h2>Measured against fitted</h2>
            <p><label for="shown">Frequency</label> <select id="shown"></select> <span id="cell" class="note"></span></p>
            <section id="tables"></section>
            <p class="note">A bad antenna shows as a stripe in the residual, and a glitch as a dot. Grey was not measured.</p>
            {gains}
            <h2>How this was made</h2>
            {Table("origin", origin)}
            <script id="steps" type="application/json">{Steps(result, images, info)}</script>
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
    private static string Steps(InversionResult result, DataImages[] images, RunInfo info)
    {
        var (units, origin, unit) = (result.Recording.Units, result.Shape.Origin, result.Shape.Length / 2e4);
        long[][] Outlines(Scene? scene) =>
            [
                .. (scene?.All ?? []).Select(body =>
                    body.Shape.Vertices(SliderPoints)
                        .SelectMany(point => new[] { (long)((point - origin).Real / unit), (long)((point - origin).Imaginary / unit) })
                        .ToArray()
                ),
            ];

        // A byte for each cell: 0 for none, and 1 to 255 up to the top of the scale.
        static object Levels(DataImages image, int table) =>
            image.Top(table) is var top
                ? new
                {
                    name = DataImages.Names[table],
                    top,
                    levels = image
                        .Tables[table]
                        .Cast<double>()
                        .Select(value => (byte)(double.IsNaN(value) ? 0 : 1 + 254 * Math.Min(1, value / top)))
                        .ToArray(),
                }
                : "";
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
                        $"{units.Of(step.Wavenumber)}, residual {step.RelativeResidual:G3}, {Reasons.Describe(step.Scene)}"
                    ),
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
