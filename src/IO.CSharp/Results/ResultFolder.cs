using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>Writes an inversion's numbers.</summary>
public static class ResultFolder
{
    internal const string ResultName = "result.json",
        BoundaryName = "boundary.csv",
        CheckpointName = "checkpoint.bin";
    private const int Version = 1;

    /// <summary>A Fourier impedance has more values at each frequency. The history keeps this many of any model's.</summary>
    private const int MostHistoryValues = 4;

    /// <summary>The files that may be written, but for the antennas' table, which takes a name that is free.</summary>
    internal static IEnumerable<string> Names =>
        [
            ResultName,
            BoundaryName,
            "uncertainty.csv",
            "history.csv",
            Drawing.Name,
            IndexTable.Name,
            MapTable.Name,
            InstrumentTables.GainsName,
            InstrumentTables.RejectedName,
            .. Enumerable.Range(0, 2 * Limits.Bodies).SelectMany(body => new[] { $"boundary-{body}.csv", $"uncertainty-{body}.csv" }),
        ];

    /// <summary>
    /// Writes each body's boundary and uncertainty, a drawing, the spectrum, the history, the gains, any map, what was left out and,
    /// last of all, result.json. An earlier result's files are replaced. Any other file in the way is refused, and nothing is written.
    /// </summary>
    public static void Write(string folder, InversionResult result, RunInfo? info = null) =>
        Into(folder, Names, result, output => Write(output, result, info ?? new()));

    /// <summary>Holds a folder for the library to write some of a result's files.</summary>
    internal static void Into(string folder, IEnumerable<string> names, InversionResult result, Action<OutputFolder> write)
    {
        using var inputs = new Inputs();
        Array.ForEach(result.Recording.Origin.Files, Inputs.Note);
        using var output = new OutputFolder(folder.Length > 0 ? folder : ".", "invert", names, inputs);
        output.RequireRoom();
        write(output);
    }

    internal static void Write(OutputFolder output, InversionResult result, RunInfo info) =>
        output.Publish(staging => Stage(staging, result, info.For(result, output)), RunOf(result));

    /// <summary>What tells one answer from another, so that its numbers and its report may be written in either order.</summary>
    internal static string RunOf(InversionResult result)
    {
        double[] numbers =
        [
            result.RelativeResidual,
            .. result.Bodies.SelectMany(body =>
                body.Shape.Series.SelectMany(term => new[] { term.Real, term.Imaginary }).Concat(body.Material.Parameters)
            ),
        ];
        return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(numbers.AsSpan())));
    }

    private static void Stage(string folder, InversionResult result, RunInfo info)
    {
        foreach (var (index, body) in result.Bodies.Index())
        {
            var points = body.Shape.Points(ShapeFile.PointCount(body.Shape));
            ShapeFile.Write(Path.Combine(folder, FileOf("boundary", result, index)), points);
            OutputFile.WriteTable(
                Path.Combine(folder, FileOf("uncertainty", result, index)),
                ["x", "y", "standard_error"],
                points.Zip(body.BoundaryStandardErrors(points.Count), (point, error) => new object[] { point.X, point.Y, error })
            );
        }

        foreach (var (index, body) in result.Scene.Background.Known.Index())
        {
            ShapeFile.Write(
                Path.Combine(folder, FileOf("boundary", result, result.Scene.Count + index)),
                body.Shape.Points(ShapeFile.PointCount(body.Shape))
            );
        }

        InstrumentTables.WriteAntennas(Path.Combine(folder, info.AntennasName), result);
        Drawing.Write(Path.Combine(folder, Drawing.Name), result.Scene, result.Recording.Units, result.IsUsable);
        IndexTable.Write(Path.Combine(folder, IndexTable.Name), result);
        InstrumentTables.WriteGains(folder, result);
        InstrumentTables.WriteRejected(folder, result);
        if (result.Map is { } map)
        {
            MapTable.Write(Path.Combine(folder, MapTable.Name), map, info.BackgroundSpeed);
        }

        WriteHistory(Path.Combine(folder, "history.csv"), result, info);
        OutputFile.WriteText(
            Path.Combine(folder, ResultName),
            WithFiniteNumbers(Summary(result, info))!.ToJsonString(new() { WriteIndented = true, NewLine = "\n" }) + "\n"
        );
    }

    internal static IEnumerable<string> HistoryNames(Material material) =>
        material.Model.Describe(material.Parameters).Take(MostHistoryValues).Select(value => value.Name);

    /// <summary>The largest body's files have no number.</summary>
    private static string FileOf(string stem, InversionResult result, int body) =>
        body == result.Scene.Largest ? $"{stem}.csv" : $"{stem}-{body}.csv";

    private static void WriteHistory(string path, InversionResult result, RunInfo info)
    {
        // The columns are the answer's own values and then every plain model's, whichever of those the search passed through.
        string[] names =
        [
            .. PlaneSearchSpace
                .Starts(Model.All.Where(model => !model.IsRefinement), Wave.Plain(1))
                .Prepend(result.Material)
                .SelectMany(HistoryNames)
                .Distinct(),
        ];
        var errors = info.AreaErrors([.. result.History.Select(step => step.Scene)]);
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
                    step.Main.Material.Model.Name,
                    step.RelativeResidual,
                    step.Iterations,
                    JsonNamingPolicy.KebabCaseLower.ConvertName($"{step.Stop}"),
                    step.Main.Shape.Length,
                    error,
                    .. names.Select(name => (object)info.InUserUnits(step.Main.Material.Values).GetValueOrDefault(name, double.NaN)),
                ]
            )
        );
    }

    /// <summary>JSON has no NaN or infinity, and one such error must not cost the whole result.</summary>
    private static JsonNode? WithFiniteNumbers(JsonNode? node) =>
        node switch
        {
            JsonObject entries => new JsonObject(entries.Select(entry => KeyValuePair.Create(entry.Key, WithFiniteNumbers(entry.Value)))),
            JsonArray items => new JsonArray([.. items.Select(WithFiniteNumbers)]),
            JsonValue value when value.TryGetValue(out double number) && !double.IsFinite(number) => null,
            _ => node?.DeepClone(),
        };

    private static string NameOf(Cause cause) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{cause}");

    private static JsonObject Stated(Claim claim, RunInfo info)
    {
        double unit = info.UnitOf(claim.Name.Split('.')[^1]);
        JsonObject entry = claim.Body is { } body ? new() { ["body"] = body } : [];
        (entry["name"], entry["value"], entry["low"], entry["high"]) = (
            claim.Name,
            unit * claim.Value,
            unit * claim.Low,
            unit * claim.High
        );
        entry["established"] = claim.IsEstablished;
        if (claim.Reason is { } reason)
        {
            (entry["cause"], entry["reason"]) = (NameOf(claim.Cause), info.Reword(reason.Text));
        }

        return entry;
    }

    private static JsonObject Summary(InversionResult result, RunInfo info)
    {
        static JsonArray Beta(AbvBeta beta) => new(beta.Beta1, beta.Beta2, beta.Beta3);
        static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];
        JsonObject Values(IReadOnlyDictionary<string, double> values) =>
            new(info.InUserUnits(values).Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value)));

        static JsonObject Present(params (string Name, JsonNode? Value)[] entries) =>
            new(
                entries
                    .Where(entry => entry.Value is not null || entry.Name == "parent")
                    .Select(entry => KeyValuePair.Create(entry.Name, entry.Value))
            );
        static JsonArray? Corners(Curve wall) =>
            wall.Corners.Count == 0 ? null : new([.. wall.Corners.Select(corner => new JsonArray(corner.X, corner.Y))]);
        // A program may take one entry by itself, so each that holds numbers has the mark.
        (string, JsonNode?) Mark() => ("usable", result.IsUsable ? null : false);
        JsonObject Shape(RecoveredBody body) =>
            Present([
                ("kind", body.Kind),
                Mark(),
                .. body.Dimensions.Select(entry => (entry.Key, (JsonNode?)entry.Value)),
                ("corners", Corners(body.Shape)),
                ("standardError", Values(body.DimensionErrors)),
            ]);
        (string, JsonNode?)[] Filling(string name, Material material, bool isFitted) =>
            [
                ("model", material.Model.Name),
                ("material", Values(material.Values)),
                (SpectrumModel.Label, MaterialEntry.Rows(material)),
                isFitted ? Mark() : ("usable", null),
                ("standardError", Values(MaterialValue.Errors(result.Uncertainty.OfFillings[name]))),
                (
                    "undetermined",
                    Texts(Claim.Undetermined(result.Uncertainty.OfFillings[name].Select(own => own.Name), result.ClaimsOf(name)))
                ),
            ];
        var parents = result.Scene.ParentsWithKnown();
        JsonNode Known(KnownBody body, int index) =>
            Present([
                ("boundary", FileOf("boundary", result, result.Scene.Count + index)),
                ("shape", body.Shape.Corners.Count == 0 ? null : Present(("kind", "polygon"), ("corners", Corners(body.Shape)))),
                ("known", true),
                ("parent", parents[result.Scene.Count + index]),
                .. Entry.Of(body),
                .. Filling($"known{index}", body.Material, body.IsFitted),
            ]);
        JsonNode Body(RecoveredBody body, int index) =>
            Present(
                ("boundary", FileOf("boundary", result, index)),
                Mark(),
                ("shape", Shape(body)),
                ("parent", parents[index]),
                ("cover", result.Scene.Background.Ground?.CoverOf(body.Shape)),
                ("model", body.Material.Model.Name),
                ("material", Values(body.Material.Values)),
                (SpectrumModel.Label, MaterialEntry.Rows(body.Material)),
                ("standardError", Values(body.StandardErrors)),
                ("undetermined", Texts(body.Undetermined)),
                ("areaError", info.AreaError(body.Shape))
            );
        var (model, background) = (result.Material.Model, result.Scene.Background);
        double wavenumber = result.History[^1].Wavenumber;
        double? unitOfLength = result.Scene.Models.Any(own => own.NeedsUnits) ? background.UnitOfLength ?? 1 : null;
        (string Name, JsonNode? Value)[] entries =
        [
            ("formatVersion", Version),
            ("model", model.Name),
            ("modelReason", result.ModelReason),
            ("usable", result.IsUsable),
            ("cause", result.IsUsable ? null : NameOf(result.Cause)),
            ("claims", new JsonArray([.. result.Claims.Select(claim => Stated(claim, info))])),
            ("relativeResidual", result.RelativeResidual),
            ("areaError", info.AreaError(result.Scene)),
            ("material", Values(result.Material.Values)),
            ("standardError", Values(result.Main.StandardErrors)),
            ("undetermined", Texts(result.Main.Undetermined)),
            ("beta", model == Model.Abv ? Beta(AbvBeta.From(result.Material, wavenumber)) : null),
            ("bodies", new JsonArray([.. result.Bodies.Select(Body), .. background.Known.Select(Known)])),
            ("countReason", result.CountReason),
            ("calibration", $"{result.Calibration}".ToLowerInvariant()),
            ("conjugated", result.WasConjugated ? true : null),
            ("rejected", result.Finding.Rejections.Length),
            ("polarisation", background.Polarisation == Polarisation.Scalar ? null : $"{background.Polarisation}".ToLowerInvariant()),
            (
                "background",
                background.Material is { } medium
                    ? Present([("fit", background.IsFitted), .. Filling("background", medium, background.IsFitted)])
                    : null
            ),
            (
                "ground",
                background.Ground is { Material: { } soil } ground
                    ? Present([.. Entry.Of(ground), .. Filling("ground", soil, ground.IsFitted)])
                    : null
            ),
            (
                "antennas",
                background.Antennas.AreIdeal
                    ? null
                    : Present([Mark(), .. SurroundingsEntry.Of(background.Antennas), ("standardError", Values(result.AntennaErrors))])
            ),
            ("noiseLevel", result.NoiseLevel),
            ("highestWavenumber", wavenumber),
            .. Entry.Of(background with { Speed = info.BackgroundSpeed, UnitOfLength = unitOfLength }, withDefaults: false),
            ("solveSeconds", result.SolveSeconds),
            ("warnings", Texts(result.Warnings.Concat(info.InputWarnings).Select(info.Reword))),
            ("notes", Texts(model.Caveat is null ? [] : [model.Caveat])),
            ("echoformVersion", RunInfo.Version),
            ("command", info.Command),
            ("input", info.InputName),
            ("inputSha256", info.InputHash),
        ];
        return Present(entries);
    }
}
