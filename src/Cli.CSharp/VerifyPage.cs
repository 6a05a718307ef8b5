namespace Echoform;

/// <summary>What a verification writes: one page with every check and plot, JUnit's XML, and a table.</summary>
internal static class VerifyPage
{
    public const string PageName = "verify.html";

    private const string MarginsName = "margins";

    public static IEnumerable<string> Names =>
        [
            PageName,
            CheckFile.JUnitName,
            CheckFile.TableName,
            .. Check.All.Select(check => FigureOf(check.Group)).Append(MarginsName).Distinct().SelectMany(Figure.Names),
        ];

    public static void Write(string folder, (CheckRecord Check, Convergence? Line)[] results, Action<string> warn)
    {
        var file = new CheckFile([.. results.Select(result => result.Check)], BuildInfo.Name);
        file.Write(folder);
        static string Table(string id, IEnumerable<CheckRecord> checks) =>
            Html.Grid(
                id,
                ["", "check", "measured"],
                checks.Select(check => (new[] { check.Passed ? "pass" : "FAIL", check.Name, check.Measured }, !check.Passed))
            );
        string Section(IGrouping<string, (CheckRecord Check, Convergence? Line)> group) =>
            $"<h2>{Html.Escape(Html.Capitalised(group.Key))}</h2>"
            + Html.Drawn(folder, FigureOf(group.Key), () => Plots(group), 2, warn)
            + Table($"{FigureOf(group.Key)}-checks", group.Select(result => result.Check));
        CheckRecord[] failed = Array.FindAll(file.Checks, check => !check.Passed);
        string body = $"""
            <script id="junit" type="application/xml">{file.JUnit}</script>
            {Html.Banner(
                failed.Length == 0,
                $"{results.Length - failed.Length} passed, {failed.Length} failed.",
                $"Build {BuildInfo.Name}, with vectors of {(int)Processor.Widest} bits."
            )}
            {(failed.Length > 0 ? Table("failed", failed) : "")}
            {Html.Drawn(folder, MarginsName, () => [Margins(file.Checks)], 1, warn)}
            {string.Concat(results.GroupBy(result => result.Check.Group).Select(Section))}
            """;
        OutputFile.WriteText(Path.Combine(folder, PageName), Html.Page("Echoform verification", body));
    }

    private static string FigureOf(string group) => group.Replace(' ', '-');

    /// <summary>A line whose check failed is crossed out, and its plot stamped.</summary>
    private static Chart[] Plots(IEnumerable<(CheckRecord Check, Convergence? Line)> results) =>
        [
            .. from result in results
            where result.Line is not null
            group (result.Check, Line: result.Line!) by (result.Line!.Plot, result.Line.XLabel) into plot
            let failed = plot.Where(own => !own.Check.Passed).Select(own => own.Line).ToArray()
            let chart = Chart.Lines(
                plot.Key.Plot,
                plot.Key.XLabel,
                "relative error",
                [
                    .. plot.Select(own => new Series(own.Line.Label, own.Line.X, own.Line.Errors)),
                    new("failed", [.. failed.SelectMany(line => line.X)], [.. failed.SelectMany(line => line.Errors)])
                    {
                        IsScatter = true,
                        IsAlarm = true,
                    },
                ],
                logX: true,
                logY: true
            )
            select failed.Length == 0
                ? chart
                : chart.Stamped(
                    $"FAILED: {string.Join(", ", failed.Select(line => line.Label).Take(3))}{(failed.Length > 3 ? ", …" : "")}"
                ),
        ];

    /// <summary>Every check in one picture, so that one with no plot of its own shows too.</summary>
    private static Chart Margins(CheckRecord[] checks)
    {
        const double Least = 1e-8,
            Most = 1e8;
        Series Of(string label, bool hasPassed)
        {
            var own = checks.Index().Where(check => check.Item.Passed == hasPassed).ToArray();
            return new(
                label,
                [.. own.Select(check => check.Index + 1.0)],
                [.. own.Select(check => Math.Max(Least, double.MinNumber(check.Item.Share, Most)))]
            )
            {
                IsScatter = true,
                IsAlarm = !hasPassed,
            };
        }

        return Chart.Lines(
            "How much of its limit each check uses",
            "check, in the order of the tables",
            "share of the limit",
            [Of("passed", true), Of("failed", false), new("the limit", [0, checks.Length + 1], [1, 1], IsReference: true)],
            logY: true
        );
    }
}
