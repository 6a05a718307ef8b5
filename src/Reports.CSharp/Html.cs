using System.Net;

namespace Echoform;

/// <summary>Pieces of a page. Any text that is passed in stays text.</summary>
internal static class Html
{
    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A whole page, which works offline and names its build. The body is HTML.</summary>
    public static string Page(string title, string body) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="generator" content="Echoform {Escape(BuildInfo.Name)}">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{Escape(title)}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            {body}
            </body>
            </html>

            """;

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>The banner at a page's head.</summary>
    public static string Banner(bool isGood, string headline, string text) =>
        $"""<p id="verdict" class="{(isGood ? "usable" : "unusable")}"><b>{Escape(headline)}</b> {Escape(text)}</p>""";

    /// <summary>A table under a row of titles, in which some rows are marked as failures.</summary>
    public static string Grid(string id, string[] titles, IEnumerable<(string[] Cells, bool IsBad)> rows)
    {
        static string Cells(string tag, string[] texts) => string.Concat(texts.Select(text => $"<{tag}>{Escape(text)}</{tag}>"));
        string body = string.Concat(rows.Select(row => $"""<tr{(row.IsBad ? " class=\"bad\"" : "")}>{Cells("td", row.Cells)}</tr>"""));
        return $"""<table id="{id}" class="grid"><tr>{Cells("th", titles)}</tr>{body}</table>""";
    }

    /// <summary>Saves a figure in a folder, and gives it as HTML. Nothing if it has no panels, or could not be drawn.</summary>
    public static string Drawn(string folder, string name, Func<Chart[]> charts, int columns, Action<string>? warn) =>
        Echoform.Figure.TrySave(Path.Combine(folder, name), charts, columns, warn) is var (panels, svg)
            ? Figure(name, svg, Array.ConvertAll(panels, panel => panel.Title), columns)
            : "";

    public static string Warning(string text) => $"""<p class="warning"><b>Warning.</b> {Escape(text)}</p>""";

    /// <summary>Nothing for no text.</summary>
    public static string Note(string? text) => string.IsNullOrEmpty(text) ? "" : $"""<p class="note">{Escape(text)}</p>""";

    /// <summary>A row for each name that has a text.</summary>
    public static string Table(string id, IEnumerable<(string Name, string? Text)> rows) =>
        $"""<table id="{id}" class="pairs">{string.Concat(rows.Where(row => row.Text is not null).Select(Row))}</table>""";

    /// <summary>
    /// A saved figure, with a window on each of its panels, so that they wrap to the screen's width. As an image, an SVG can run nothing
    /// and clashes with no other's identifiers.
    /// </summary>
    private static string Figure(string name, byte[] svg, string[] titles, int columns)
    {
        const int Width = Echoform.Figure.PanelWidth,
            Height = Echoform.Figure.PanelHeight;
        columns = Math.Min(columns, titles.Length);
        string image =
            $"""<image id="{name}-image" width="{columns * Width}" height="{(titles.Length + columns - 1) / columns * Height}" """
            + $"""href="data:image/svg+xml;base64,{Convert.ToBase64String(svg)}"/>""";
        string Panel(string title, int index) =>
            $"""<svg role="img" aria-label="{Escape(title)}" """
            + $"""viewBox="{index % columns * Width} {index / columns * Height} {Width} {Height}">"""
            + (index == 0 ? image : $"""<use href="#{name}-image"/>""")
            + "</svg>";
        return $"""<div id="{name}" class="panels">{string.Concat(titles.Select(Panel))}</div>""";
    }

    private static string Row((string Name, string? Text) row) => $"<tr><th>{Escape(row.Name)}</th><td>{Escape(row.Text!)}</td></tr>";
}
