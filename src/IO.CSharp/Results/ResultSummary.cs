using System.Text.Json;
using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>The contents of result.json.</summary>
internal static class ResultSummary
{
    private const int Version = 1;

    public static JsonNode Of(InversionResult result, RunInfo info) => WithFiniteNumbers(Summary(result, info))!;

    /// <summary>The same with no files beside it: each wall's points stand in it, and their standard errors as <c>wallErrors</c>.</summary>
    public static JsonNode Whole(InversionResult result, RunInfo info)
    {
        static JsonArray Numbers(IEnumerable<double> values) =>
            [.. values.Select(value => double.IsFinite(value) ? (JsonNode)value : null)];
        var summary = Of(result, info.For(result));
        var walls = result.Bodies.Select(body => body.Shape).Concat(result.Scene.Background.Known.Select(body => body.Shape));
        foreach (var (index, wall) in walls.Index())
        {
            var (entry, points) = (summary["bodies"]![index]!, wall.Points(ShapeFile.PointCount(wall)));
            entry["boundary"] = new JsonObject { ["points"] = new JsonArray([.. points.Select(point => Numbers([point.X, point.Y]))]) };
            if (index < result.Bodies.Count)
            {
                entry["wallErrors"] = Numbers(result.Bodies[index].BoundaryStandardErrors(points.Count));
            }
        }

        return summary;
    }

    /// <summary>JSON has no NaN or infinity, and one such error must not cost the whole result.</summary>
    public static JsonNode? WithFiniteNumbers(JsonNode? node) =>
        node switch
        {
            JsonObject entries => new JsonObject(entries.Select(entry => KeyValuePair.Create(entry.Key, WithFiniteNumbers(entry.Value)))),
            JsonArray items => new JsonArray([.. items.Select(WithFiniteNumbers)]),
            JsonValue value when value.TryGetValue(out double number) && !double.IsFinite(number) => null,
            _ => node?.DeepClone(),
        };

    public static string NameOf(Cause cause) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{cause}");

    public static JsonObject Stated(Claim claim, RunInfo info)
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
                ("boundary", ResultFolder.FileOf("boundary", result, result.Scene.Count + index)),
                ("shape", body.Shape.Corners.Count == 0 ? null : Present(("kind", "polygon"), ("corners", Corners(body.Shape)))),
                ("known", true),
                ("parent", parents[result.Scene.Count + index]),
                .. Entry.Of(body),
                .. Filling($"known{index}", body.Material, body.IsFitted),
            ]);
        JsonNode Body(RecoveredBody body, int index) =>
            Present(
                ("boundary", ResultFolder.FileOf("boundary", result, index)),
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
            ("metresPerUnit", result.Recording.Units.Metres),
            .. Entry.Of(background with { Speed = info.BackgroundSpeed, UnitOfLength = unitOfLength }, withDefaults: false),
            ("solveSeconds", result.SolveSeconds),
            ("warnings", Texts(result.Warnings.Concat(info.InputWarnings).Select(info.Reword))),
            ("notes", Texts(model.Caveat is null ? [] : [model.Caveat])),
            ("echoformVersion", BuildInfo.Version),
            ("build", BuildInfo.Name),
            ("command", info.Command),
            ("input", info.InputName),
            ("inputSha256", info.InputHash),
        ];
        return Present(entries);
    }
}
