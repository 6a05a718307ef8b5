namespace Echoform;

/// <summary>The page that presents an inversion.</summary>
public static class Report
{
    private const string PageName = "report.html";

    /// <summary>The figures that a report may have, the slowest to draw first. One with no panels is left out.</summary>
    private static readonly (string Name, int Columns, Func<Subject, Chart[]> Panels)[] Figures =
    [
        ("radargram", 2, of => RigCharts.Radargram(of.Result)),
        ("spectrum", 2, of => SpectrumCharts.Of(of.Result)),
        ("image", 1, of => of.Charts.Image()),
        ("map", 3, of => of.Charts.Map()),
        ("gains", 2, of => of.Result.Calibration == Calibration.None ? [] : GainCharts.Of(of.Result)),
        ("fit", 3, of => of.Images[^1].Charts()),
        ("history", 2, of => of.Charts.History()),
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
        var (charts, images) = (new ResultCharts(result, info), DataImages.Of(result));
        var figures = Workers.Map(Figures.Length, index =>
        {
            var (name, columns, draw) = Figures[index];
            var panels = draw(new(result, charts, images));
            if (panels.Length == 0)
            {
                return default((string, string)?);
            }

            string stem = Path.Combine(folder, name);
            Figure.Save(stem, panels, columns, warn);
            return (name, Html.Figure(name, File.ReadAllBytes(stem + ".svg"), Array.ConvertAll(panels, panel => panel.Title), columns));
        });
        var page = new ReportPage(
            result,
            info,
            figures.OfType<(string, string)>().ToDictionary(),
            new BodyTable(result, info, charts.Colours).Html
        );
        OutputFile.WriteText(Path.Combine(folder, PageName), page.Text(data, ReportData.Of(result, images, info)));
    }

    private sealed record Subject(InversionResult Result, ResultCharts Charts, DataImages[] Images);
}
