using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>A plan from a scene to a folder, as <c>echoform plan</c> makes it: plan.json, plan.html and the figures.</summary>
/// <param name="folder">Where to write. It is made if need be. An input, or a file that Echoform did not write, is never replaced.</param>
public sealed class PlanJob(string folder)
{
    internal const string PageName = "plan.html";

    private const string PlanName = "plan.json",
        TableName = "sweep.csv";
    private const int Version = 1,
        MostDrawn = 4;

    /// <summary>Whether an earlier plan in the folder may be removed. Otherwise it is refused, before any work.</summary>
    public bool Replace { get; init; }

    /// <summary>What to vary besides. Its forecasts are drawn, and listed in sweep.csv.</summary>
    public PlanSweep? Sweep { get; init; }

    /// <summary>Hears of anything that could not be drawn.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Makes the plan with <see cref="Planner.Plan"/>, and writes the folder.</summary>
    public Forecast Run(Scene scene, MeasurementSet layout, PlanOptions options, CancellationToken cancellation = default)
    {
        using var inputs = new Inputs();
        Array.ForEach(layout.Recording.Origin.Files, Inputs.Note);
        return Run(scene, layout, options, new(), inputs, cancellation).Forecast;
    }

    /// <summary>What plan.json holds of one forecast.</summary>
    internal static JsonObject Summary(Forecast forecast, RunInfo info) =>
        new()
        {
            ["usable"] = forecast.IsUsable,
            ["claims"] = ResultSummary.WithFiniteNumbers(
                new JsonArray([.. forecast.Claims.Select(claim => ResultSummary.Stated(claim, info))])
            ),
            ["bent"] = new JsonArray([.. forecast.Bent.Select(claim => (JsonNode)claim.Estimate.Key)]),
            ["calibration"] = $"{forecast.Calibration}".ToLowerInvariant(),
            ["warnings"] = new JsonArray([.. forecast.Warnings.Select(warning => (JsonNode)info.Reword(warning))]),
            ["solveSeconds"] = forecast.Seconds,
        };

    internal static RunInfo InfoFor(Forecast forecast, RunInfo info) =>
        (info with { BackgroundSpeed = forecast.Result.Recording.GivenSpeed }).For(forecast.Result);

    internal (Forecast Forecast, IReadOnlyList<Forecast> Swept) Run(
        Scene scene,
        MeasurementSet layout,
        PlanOptions options,
        RunInfo info,
        Inputs inputs,
        CancellationToken cancellation
    )
    {
        string[] names = [PlanName, PageName, TableName, .. Figure.Names("rig"), .. Figure.Names("sweep")];
        using var output = new OutputFolder(folder, "plan", names, inputs, PlanName).Checked(own =>
        {
            if (!Replace && own.Earlier.Files.Keys.FirstOrDefault() is { } earlier)
            {
                throw OutputFolder.Exists(own.PathOf(earlier));
            }
        });
        _ = Sweep?.Rigs(layout, options);
        var forecast = Planner.Plan(scene, layout, options, cancellation);
        var swept = Sweep?.Run(scene, layout, options, cancellation) ?? [];
        output.Publish(staging => Stage(staging, forecast, swept, options, InfoFor(forecast, info)));
        return (forecast, swept);
    }

    private void Stage(string staging, Forecast forecast, IReadOnlyList<Forecast> swept, PlanOptions options, RunInfo info)
    {
        var root = Summary(forecast, info);
        root.Insert(0, "formatVersion", Version);
        (root["noise"], root["build"], root["command"]) = (options.Noise, BuildInfo.Name, info.Command);
        if (Sweep is not null)
        {
            JsonObject Step(double value, Forecast own)
            {
                var step = Summary(own, info);
                step.Insert(0, "value", value);
                return step;
            }

            JsonObject[] steps = [.. Sweep.Values.Zip(swept, Step)];
            root["sweep"] = new JsonObject { ["name"] = Sweep.Name, ["steps"] = new JsonArray(steps) };
            OutputFile.WriteTable(
                Path.Combine(staging, TableName),
                [Sweep.Name, "body", "name", "value", "low", "high", "established"],
                from step in steps
                from claim in step["claims"]!.AsArray()
                select new object?[]
                {
                    (double?)step["value"],
                    (int?)claim["body"],
                    (string?)claim["name"],
                    (double?)claim["value"],
                    (double?)claim["low"],
                    (double?)claim["high"],
                    (bool)claim["established"]! ? "yes" : "no",
                }
            );
        }

        OutputFile.WriteJson(Path.Combine(staging, PlanName), root);
        string rig = Html.Drawn(staging, "rig", () => [new ResultCharts(forecast.Result, info).Antennas()], 1, Warn),
            sweep = Html.Drawn(staging, "sweep", () => Sweep is null ? [] : Charts(Sweep, swept), 2, Warn);
        string body = $"""
            {Html.Banner(
                forecast.IsUsable,
                forecast.IsUsable ? "It would be usable." : "It would not be usable as a whole.",
                "These are the intervals to expect, about the true values, if the search finds the scene."
            )}
            <section id="answer">{rig}{new ClaimText(forecast.Result, info).Section}</section>
            {string.Concat(forecast.Warnings.Select(text => Html.Warning(info.Reword(text))))}
            {(
                sweep.Length > 0
                    ? $"<h2>The sweep</h2>{sweep}{Html.Note("Half of each interval, as a share of the value; for a place, of the body's radius. A cross is open, and a gap has no bound.")}"
                    : ""
            )}
            <h2>How this was made</h2>
            {Html.Table("origin", [("command", info.Command), ("build", $"Echoform {BuildInfo.Name}")])}
            """;
        OutputFile.WriteText(Path.Combine(staging, PageName), Html.Page("Echoform plan", body));
    }

    /// <summary>A panel for each of the first few bodies, and one for the surroundings.</summary>
    private static Chart[] Charts(PlanSweep sweep, IReadOnlyList<Forecast> swept)
    {
        var (last, units) = (swept[^1].Result, swept[^1].Result.Recording.Units);
        double[] across =
        [
            .. sweep.Values.Select(value => sweep.Name == "band" && units.Frequency.Length > 0 ? value * units.FrequencyScale : value),
        ];
        string label = sweep.Name switch
        {
            "band" => $"highest {units.FrequencyAxis}",
            "noise" => "noise, as a share of the largest modulus",
            _ => "antennas that send, and that listen",
        };
        Claim?[] Along(Claim claim) =>
            [.. swept.Select(own => own.Claims.FirstOrDefault(other => other.Estimate.Key == claim.Estimate.Key))];
        double Reach(Claim? claim) =>
            claim?.Estimate.Topic switch
            {
                null => double.NaN,
                Topic.Outline => claim.Range.High,
                var topic => (claim.Range.High - claim.Range.Low)
                    / 2
                    / (
                        topic != Topic.Place ? (claim.Value == 0 ? claim.Estimate.Scale : Math.Abs(claim.Value))
                        : claim.Name == "angle" ? 1
                        : last.Scene.All[claim.Body!.Value].Radius
                    ),
            };
        Chart Panel(IGrouping<int?, Claim> claims)
        {
            var open = claims
                .SelectMany(claim => Along(claim).Zip(across))
                .Where(point => point.First is { IsEstablished: false })
                .ToArray();
            return Chart.Lines(
                claims.Key is { } body ? $"Body {body}" : "The surroundings",
                label,
                "relative half-width of the 95% interval",
                [
                    .. claims.Select(claim => new Series(ClaimText.Words(claim), across, Array.ConvertAll(Along(claim), Reach))),
                    new("open", [.. open.Select(point => point.Second)], [.. open.Select(point => Reach(point.First))])
                    {
                        IsScatter = true,
                        IsAlarm = true,
                    },
                ],
                logX: sweep.Name != "band",
                logY: true
            );
        }

        var drawn = last.Claims.Where(claim =>
            claim.Estimate.Topic is not (Topic.Count or Topic.Existence or Topic.Model)
            && new ClaimText(last, new()).Says(claim)
            && !(claim.Body >= MostDrawn)
        );
        return [.. drawn.GroupBy(claim => claim.Body).Select(Panel)];
    }
}
