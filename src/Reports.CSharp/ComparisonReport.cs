namespace Echoform;

/// <summary>Presents a <see cref="Comparison"/>.</summary>
public static class ComparisonReport
{
    internal const string PageName = "comparison.html";

    private const string TableName = "differences.csv",
        FigureName = "outlines";

    /// <summary>A summary lists so many rows, and a page draws so many cases. The table has all.</summary>
    private const int MostRows = 20,
        MostDrawn = 12;

    /// <summary>The builds, the largest differences, the times and the verdict, as the tool prints them.</summary>
    public static string Describe(Comparison comparison)
    {
        var worst = Ranked(comparison);
        int differing = worst.Count(row => row.Differs);
        string[][] rows = [Titles(comparison), .. worst.Take(Math.Clamp(differing, MostRows / 4, MostRows)).Select(Cells)];
        int[] shown = [.. Enumerable.Range(0, rows[0].Length).Where(column => rows.Skip(1).Any(row => row[column].Length > 0))];
        string Line(string[] row) =>
            "  " + string.Join("  ", shown.Select(column => row[column].PadRight(rows.Max(other => other[column].Length)))).TrimEnd();
        static string Pair(string name, string text) => $"{name.PadRight(18)} {text}";
        return string.Join(
            '\n',
            [
                .. Facts(comparison).Select(fact => Pair(fact.Name, fact.Text)),
                .. comparison.Notes.Take(MostRows).Select(note => Pair("note", note)),
                Pair("largest", differing > MostRows ? $"{MostRows} of the {differing} differences" : "of all that was compared"),
                .. rows.Select(Line),
                Pair("same", comparison.Differs ? $"NO: {Verdict(comparison)}" : $"yes: {Verdict(comparison)}"),
            ]
        );
    }

    /// <summary>Writes comparison.html, differences.csv, and the outlines overlaid. Those of an earlier comparison are replaced.</summary>
    /// <param name="folder">Where to write. Any other file in the way is refused.</param>
    /// <param name="comparison">What to present.</param>
    /// <param name="warn">Hears of anything that could not be drawn.</param>
    public static void Write(string folder, Comparison comparison, Action<string>? warn = null)
    {
        using var inputs = new Inputs();
        Array.ForEach(comparison.Files, Inputs.Note);
        using var output = new OutputFolder(folder, "compare", [PageName, TableName, .. Figure.Names(FigureName)], inputs, PageName);
        output.RequireRoom();
        output.Publish(staging => Stage(staging, comparison, warn));
    }

    private static void Stage(string folder, Comparison comparison, Action<string>? warn)
    {
        static object Cell(string text) =>
            double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
                ? number
                : text;
        OutputFile.WriteTable(
            Path.Combine(folder, TableName),
            ["case", "name", "first", "second", "shift", "differs"],
            comparison.Differences.Select(row =>
                new[] { row.Case, row.Name, Cell(row.First), Cell(row.Second), row.Shift, row.Differs ? "yes" : "no" }
            )
        );
        var ranked = Ranked(comparison);
        string[] cases = [.. ranked.Select(row => row.Case).Distinct()];
        string outlines = Html.Drawn(
            folder,
            FigureName,
            () => [.. comparison.Overlays.OrderBy(overlay => Array.IndexOf(cases, overlay.Case)).Take(MostDrawn).SelectMany(Charts)],
            2,
            warn
        );
        var times = comparison.Times.Select(time => (new[] { time.Case, Seconds(time.First), Seconds(time.Second) }, false));
        string body = $"""
            {Html.Banner(
                !comparison.Differs,
                comparison.Differs ? "They differ." : "They agree.",
                Html.Capitalised(Verdict(comparison)) + "."
            )}
            {Html.Table("runs", Facts(comparison).Select(fact => (fact.Name, (string?)fact.Text)))}
            {string.Concat(comparison.Notes.Select(Html.Note))}
            {outlines}
            <h2>All that was compared, the largest shift first</h2>
            {Html.Grid("differences", Titles(comparison), ranked.Select(row => (Cells(row), row.Differs)))}
            {(comparison.Times.Count > 1 ? "<h2>Times</h2>" + Html.Grid("times", ["case", "first", "second"], times) : "")}
            """;
        OutputFile.WriteText(Path.Combine(folder, PageName), Html.Page("Echoform comparison", body));
    }

    /// <summary>The walls overlaid; and, as a shift of an error is too small to see there, the gap along each.</summary>
    private static Chart[] Charts(Overlay overlay)
    {
        const int Points = 256;
        string of = overlay.Case.Length > 0 ? $"{overlay.Case}: " : "";
        Series Gap(Curve wall, int body) =>
            new(
                overlay.First.Length > 1 ? $"body {body}" : "",
                [.. Enumerable.Range(0, Points).Select(point => (double)point / Points)],
                [
                    .. wall.Points(Points)
                        .Select(point => -overlay.Second.Select(other => other.SignedDistance(point.AsComplex)).MinBy(Math.Abs)),
                ]
            );
        return
        [
            Chart.Shapes(
                $"{of}the walls",
                [
                    .. overlay.Second.Select(
                        (wall, body) => Series.Outline(body == 0 ? "second" : "", wall) with { IsLikeLast = body > 0 }
                    ),
                    .. overlay.First.Select((wall, body) => Series.Outline(body == 0 ? "first" : "", wall, isReference: true)),
                ]
            ),
            Chart.Lines($"{of}how far they moved", "share of the way round the first's wall", "outward move", overlay.First.Select(Gap)),
        ];
    }

    private static Difference[] Ranked(Comparison comparison) => [.. comparison.Differences.OrderByDescending(row => row.Shift)];

    private static string[] Titles(Comparison comparison) => ["case", "what", "first", "second", comparison.Unit, ""];

    private static string[] Cells(Difference row) =>
        [
            row.Case,
            row.Name,
            row.First,
            row.Second,
            double.IsFinite(row.Shift) ? FormattableString.Invariant($"{row.Shift:0.00}") : "",
            row.Differs ? "DIFFERS" : "",
        ];

    private static string Seconds(double seconds) => FormattableString.Invariant($"{seconds:0.00} s");

    private static IEnumerable<(string Name, string Text)> Facts(Comparison comparison)
    {
        yield return ("first", $"{comparison.First}, build {comparison.FirstBuild}");
        yield return ("second", $"{comparison.Second}, build {comparison.SecondBuild}");
        if (comparison.Times.Count > 0)
        {
            yield return (
                "time",
                $"{Seconds(comparison.Times.Sum(time => time.First))}, then {Seconds(comparison.Times.Sum(time => time.Second))}"
            );
        }
    }

    private static string Verdict(Comparison comparison) =>
        FormattableString.Invariant(
            $"{(comparison.Differs ? comparison.Differences.Count(row => row.Differs) : "none")} of {comparison.Differences.Count} differ by more than {comparison.Tolerance} {comparison.Unit}"
        );
}
