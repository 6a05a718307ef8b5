using System.Text.Json;
using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>Writes an inversion's numbers.</summary>
public static class ResultFolder
{
    internal const string ResultName = "result.json";
    private const int Version = 1;

    /// <summary>A Fourier impedance has more values at each frequency. The history keeps this many of any model's.</summary>
    private const int MostHistoryValues = 4;

    /// <summary>Writes boundary.csv, uncertainty.csv, history.csv and, last of all, result.json. Existing ones are replaced.</summary>
    public static void Write(string folder, InversionResult result, RunInfo? info = null)
    {
        info ??= new();
        var points = result.Shape.Points(ShapeFile.PointCount(result.Shape));
        ShapeFile.Write(Path.Combine(folder, "boundary.csv"), points);
        OutputFile.WriteTable(
            Path.Combine(folder, "uncertainty.csv"),
            ["x", "y", "standard_error"],
            points.Zip(result.BoundaryStandardErrors(points.Count), (point, error) => new object[] { point.X, point.Y, error })
        );
        WriteHistory(Path.Combine(folder, "history.csv"), result, info);
        OutputFile.WriteText(
            Path.Combine(folder, ResultName),
            Summary(result, info).ToJsonString(new() { WriteIndented = true, NewLine = "\n" }) + "\n"
        );
    }

    internal static string[] HistoryNames(InversionResult result) =>
        [
            .. result
                .History.Reverse()
                .SelectMany(step => step.Material.Model.Describe(step.Material.Parameters).Take(MostHistoryValues))
                .Select(value => value.Name)
                .Distinct(),
        ];

    private static void WriteHistory(string path, InversionResult result, RunInfo info)
    {
        string[] names = HistoryNames(result);
        var errors = Workers.Map(result.History.Count, index =>
            info.Truth is null ? double.NaN : result.History[index].Shape.AreaError(info.Truth)
        );
        OutputFile.WriteTable(
            path,
            [
                "k",
                "model",
                "relative_residual",
                "iterations",
                "stop",
                "length",
                "area_error",
                .. names.Select(JsonNamingPolicy.SnakeCaseLower.ConvertName),
            ],
            result.History.Zip(errors, IEnumerable<object?> (step, error) =>
                [
                    step.Wavenumber,
                    step.Material.Model.Name,
                    step.RelativeResidual,
                    step.Iterations,
                    JsonNamingPolicy.KebabCaseLower.ConvertName($"{step.Stop}"),
                    step.Shape.Length,
                    error,
                    .. names.Select(name => (object)info.InUserUnits(step.Material.Values).GetValueOrDefault(name, double.NaN)),
                ]
            )
        );
    }

    private static JsonObject Summary(InversionResult result, RunInfo info)
    {
        static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];
        JsonObject Values(IReadOnlyDictionary<string, double> values) =>
            new(info.InUserUnits(values).Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value)));

        var model = result.Material.Model;
        double wavenumber = result.History[^1].Wavenumber;
        (string Name, JsonNode? Value)[] entries =
        [
            ("formatVersion", Version),
            ("model", model.Name),
            ("modelReason", result.ModelReason),
            ("usable", result.IsUsable),
            ("relativeResidual", result.RelativeResidual),
            ("areaError", info.Truth is null ? null : result.Shape.AreaError(info.Truth)),
            ("material", Values(result.Material.Values)),
            ("standardError", Values(result.StandardErrors)),
            ("undetermined", Texts(result.Undetermined)),
            (
                "beta",
                model == Model.Abv && AbvBeta.From(result.Material, wavenumber) is var beta
                    ? new JsonArray(beta.Beta1, beta.Beta2, beta.Beta3)
                    : null
            ),
            ("noiseLevel", result.NoiseLevel),
            ("highestWavenumber", wavenumber),
            ("backgroundSpeed", info.BackgroundSpeed),
            ("solveSeconds", result.SolveSeconds),
            ("warnings", Texts([.. result.Warnings, .. info.InputWarnings])),
            ("notes", Texts(model.Caveat is null ? [] : [model.Caveat])),
            ("echoformVersion", RunInfo.Version),
            ("command", info.Command),
            ("input", info.InputName),
            ("inputSha256", info.InputHash),
        ];
        return new(entries.Where(entry => entry.Value is not null).Select(entry => KeyValuePair.Create(entry.Name, entry.Value)));
    }
}
