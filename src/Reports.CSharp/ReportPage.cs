using static Echoform.Html;

namespace Echoform;

/// <summary>The text of report.html: the answer, or why there is none, and then the evidence.</summary>
/// <param name="result">The inversion's result.</param>
/// <param name="info">What else is known of it.</param>
/// <param name="figures">Each figure that was drawn, as HTML, by its name.</param>
/// <param name="bodies">The table of bodies, as HTML.</param>
internal sealed class ReportPage(InversionResult result, RunInfo info, Dictionary<string, string> figures, string bodies)
{
    /// <summary>All but the one that says why the answer is not usable.</summary>
    private string[] Warnings => [.. result.Warnings.Skip(result.IsUsable ? 0 : 1).Concat(info.InputWarnings).Select(info.Reword)];

    private string Count =>
        Warnings.Length == 0 ? "" : $""" <a href="#warnings">{(Warnings.Length == 1 ? "1 warning" : $"{Warnings.Length} warnings")}</a>""";

    /// <param name="data">The data that the inversion was given.</param>
    /// <param name="script">The JSON for report.js, or null if there is none.</param>
    public string Text(MeasurementSet data, string? script)
    {
        string title = info.InputName is null ? "Echoform result" : $"Echoform result for {info.InputName}";
        var used = result.Scene.Background.Polarisation;
        var reading = Understanding.Of(data, used == data.Recording.Polarisation ? Polarisation.Scalar : used);
        (string, string?)[] origin =
        [
            ("command", info.Command),
            ("build", $"Echoform {BuildInfo.Name}"),
            ("input", info.InputName),
            ("input SHA-256", info.InputHash),
        ];
        return Page(
            title,
            $"""
            {Answer()}
            {Evidence()}
            <h2>How the data was read</h2>
            {Table("reading", reading.Select(line => (line.Name, (string?)info.Reword(line.Text))))}
            <h2>How this was made</h2>
            {Table("origin", origin)}
            <script id="steps" type="application/json">{script}</script>
            <script>{(script is null ? "" : Resource("report.js"))}</script>
            """
        );
    }

    private string Answer()
    {
        var claims = new ClaimText(result, info);
        string next = info.NextCommand is null ? "" : $"""<div id="next"><b>Try next</b><pre>{Escape(info.NextCommand)}</pre></div>""",
            verdict = result.Remedy is not { } failure
                ? $"""<p id="verdict" class="usable"><b>Usable.</b> The data shows {Escape(SceneText.Of(result.Scene))}.{Count}</p>"""
            : claims.Established.Length > 0
                ? $"""<p id="verdict" class="unusable partial"><b>Not usable as a whole.</b> Only some of the answer is established.{Count}</p>"""
            : $"""<p id="verdict" class="unusable"><b>Not usable.</b> {Escape(Capitalised(info.Reword(failure.Text)))}{Count}</p>""";
        return $"""
            {verdict}{(claims.Established.Length == 0 ? next : "")}
            <section id="answer">
            {figures.GetValueOrDefault("shape")}
            {claims.Section}
            </section>
            {(claims.Established.Length == 0 ? "" : next)}{WarningList()}
            <h2>{(result.IsUsable ? "The scene in detail" : "The scene that fits best")}</h2>
            <div id="detail">{bodies}{Rig()}{Note($"± is one standard error of this fit alone. {result.Material.Model.Caveat}")}</div>
            {Section("The impedance along the wall", "impedance")}
            {Section("The map", "map")}{MapNote()}
            """;
    }

    private string Evidence()
    {
        var walls = result.Scene.Indices.SelectMany(body =>
            ValueText.Wall(result, body, info).Select(row => (result.Bodies.Count > 1 ? $"body {body}, {row.Name}" : row.Name, row.Text))
        );
        return $"""
            {Section("The radargram", "radargram")}
            {Section(
                "The materials against frequency",
                "spectrum",
                Note("Each point is from its frequency alone, with the walls that were found and no law.")
            )}
            <h2>The fit</h2>
            {Table("facts", [("models", result.ModelReason), .. ValueText.Facts(result, info), .. walls])}
            <section>{figures.GetValueOrDefault("image")}{figures.GetValueOrDefault("antennas")}</section>
            <h2>From low frequency to high</h2>
            <section>
            <svg id="outline" role="img" aria-label="The walls at the chosen frequency" viewBox="0 0 560 440"></svg>
            <div>
            <label for="frequency">Frequency</label>
            <input id="frequency" type="range" min="0" max="{result.History.Count - 1}" value="{result.History.Count - 1}">
            <p id="step" aria-live="polite"></p>
            {Note("The last step holds the final fit. Earlier ones may use a simpler model, whose values are only a means to the shape.")}
            </div>
            </section>
            {figures.GetValueOrDefault("history")}
            <h2>Measured against fitted</h2>
            <p><label for="shown">Frequency</label> <select id="shown"></select> <span id="cell" class="note"></span></p>
            <section id="tables"></section>
            {Note("A bad antenna shows as a stripe in the residual, and a glitch as a dot. Grey was not measured.")}
            {Section("The instrument's gains", "gains")}
            """;
    }

    /// <summary>A figure under its heading, if it was drawn.</summary>
    private string Section(string heading, string name, string after = "") =>
        figures.TryGetValue(name, out string? figure) ? $"<h2>{heading}</h2>{figure}{after}" : "";

    private string MapNote() =>
        Note(
            result.Map is { } map
                ? FormattableString.Invariant($"The map assumes no walls. Its relative residual is {map.RelativeResidual:G2}. ")
                    + info.Reword(string.Join(' ', map.Notes))
                : info.Reword(result.Assessment.MapObstacle ?? "")
        );

    private string WarningList() => $"""<div id="warnings">{string.Concat(Warnings.Select(Warning))}</div>""";

    private string Rig() =>
        string.Concat(
            RigText
                .Of(result, info)
                .Select(part =>
                    $"<h2>{Escape($"{Capitalised(part.Title)}: {part.Kind}")}</h2>"
                    + Table($"rig-{part.Title.Replace(' ', '-')}", part.Rows.Select(row => (ValueText.Words(row.Name), (string?)row.Text)))
                )
        );
}
