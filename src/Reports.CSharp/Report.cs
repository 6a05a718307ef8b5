using System.Collections.Concurrent;

namespace Echoform;

/// <summary>The page that presents an inversion.</summary>
public static class Report
{
    internal const string PageName = "report.html";

    /// <summary>The figures that a report may have, the slowest to draw first. One with no panels is left out.</summary>
    private static readonly (string Name, int Columns, Func<Subject, Chart[]> Panels)[] Figures =
    [
        ("radargram", 2, of => RigCharts.Radargram(of.Result)),
        ("spectrum", 2, of => SpectrumCharts.Of(of.Result)),
        ("image", 1, of => of.Charts.Image()),
        ("map", 3, of => of.Charts.Map()),
        ("gains", 2, of => of.Result.Calibration == Calibration.None ? [] : GainCharts.Of(of.Result)),
        ("fit", 3, of => of.Images.LastOrDefault()?.Charts() ?? []),
        ("history", 2, of => of.Charts.History()),
        ("impedance", 2, of => of.Charts.Impedance()),
        ("antennas", 1, of => [of.Charts.Antennas(), .. RigCharts.Beam(of.Result)]),
        ("shape", 1, of => [of.Charts.Shape()]),
    ];

    /// <summary>The files that may be written.</summary>
    internal static IEnumerable<string> Names => Figures.SelectMany(figure => Figure.Names(figure.Name)).Prepend(PageName);

    /// <summary>Writes report.html, one file that works offline, and its figures as PNG and SVG.</summary>
    /// <param name="folder">Where to write. An earlier result's files are replaced. Any other file in the way is refused.</param>
    /// <param name="result">The inversion's result.</param>
    /// <param name="data">The data that it was given.</param>
    /// <param name="info">The truth and the data's name, if known.</param>
    /// <param name="warn">Hears of anything that could not be drawn.</param>
    public static void Write(string folder, InversionResult result, MeasurementSet data, RunInfo? info = null, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        ResultFolder.Into(folder, Names, result, output => Write(output, result, data, info ?? new(), warn));
    }

    internal static void Write(OutputFolder output, InversionResult result, MeasurementSet data, RunInfo info, Action<string>? warn) =>
        output.Publish(staging => Stage(staging, result, data, info.For(result, output), warn), ResultFolder.RunOf(result));

    private static void Stage(string folder, InversionResult result, MeasurementSet data, RunInfo info, Action<string>? warn)
    {
        var faults = new ConcurrentQueue<string>();
        var charts = new ResultCharts(result, info);
        var images = Figure.Attempt("The tables of the fit", () => DataImages.Of(result), faults.Enqueue) ?? [];
        var figures = Workers.Map(Figures.Length, index =>
        {
            var (name, columns, draw) = Figures[index];

            // The map owes nothing to the answer, and the shape's title says what it is.
            Chart Marked(Chart panel) => result.IsUsable || name is "map" or "shape" ? panel : panel.Stamped("Not a usable answer");
            return (
                Name: name,
                Html: Html.Drawn(folder, name, () => [.. draw(new(result, charts, images)).Select(Marked)], columns, faults.Enqueue)
            );
        });
        string? script = Figure.Attempt("The walls at each frequency", () => ReportData.Of(result, images, info), faults.Enqueue);
        string[] warnings = [.. faults.Order(StringComparer.Ordinal)];
        Array.ForEach(warnings, warning => warn?.Invoke(warning));
        var page = new ReportPage(
            result,
            info with
            {
                InputWarnings = [.. info.InputWarnings, .. warnings],
            },
            figures.Where(figure => figure.Html.Length > 0).ToDictionary(),
            new BodyTable(result, info, charts.Colours).Html
        );
        OutputFile.WriteText(Path.Combine(folder, PageName), page.Text(data, script));
    }

    private sealed record Subject(InversionResult Result, ResultCharts Charts, DataImages[] Images);
}
