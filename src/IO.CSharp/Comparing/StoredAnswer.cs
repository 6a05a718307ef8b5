using System.Text.Json.Nodes;
using nietras.SeparatedValues;

namespace Echoform;

/// <summary>A value with its standard error, which is NaN if it has none.</summary>
internal readonly record struct StoredValue(double Value, double Error);

/// <summary>A claim as a result states it. An end that the data does not set is infinite.</summary>
internal sealed record StoredClaim(int? Body, string Name, double Value, double Low, double High, bool IsEstablished)
{
    public string Key => Body is null ? Name : $"{Body}.{Name}";

    /// <summary>The standard error that would give its interval.</summary>
    public double Error => (High - Low) / (2 * Interval.Errors);
}

/// <summary>A body as a result states it. <c>WallErrors</c> are along the normal, at equispaced points; there may be none.</summary>
internal sealed record StoredBody(
    string Model,
    string? Kind,
    int? Parent,
    Curve Wall,
    double[] WallErrors,
    Dictionary<string, StoredValue> Values
);

/// <summary>A result.json of any release, or the same within an experiment's case. It needs none of the models that it names.</summary>
internal sealed class StoredAnswer
{
    private readonly JsonObject root;

    /// <param name="root">The JSON.</param>
    /// <param name="file">Where it stands. The walls' files lie beside that.</param>
    public StoredAnswer(JsonObject root, InputFile file)
    {
        this.root = root;
        InvalidInputException.Require(
            Number("formatVersion") is null or 1,
            "The result's formatVersion",
            Number("formatVersion")!,
            "1: a later one needs a later Echoform"
        );
        var entries = root["bodies"] is null ? [root] : Objects(root["bodies"]).Where(entry => !Flag(entry["known"]));
        Bodies = [.. entries.Select(entry => BodyOf(entry, file))];
        InvalidInputException.Require(Bodies.Length > 0, "The result's list of bodies", "empty", "one or more");
        Claims = root["claims"] is null ? null : [.. Objects(root["claims"]).Select(ClaimOf).DistinctBy(claim => claim.Key)];
    }

    public StoredBody[] Bodies { get; }

    /// <summary>Null for a release that made none.</summary>
    public StoredClaim[]? Claims { get; }

    public bool? IsUsable => root["usable"] is { } flag ? Flag(flag) : null;

    public string? Build => Text("build") ?? Text("echoformVersion");

    public static StoredAnswer Read(string path) =>
        InputFile.Read(path, null, file =>
            SceneFile.Parse(file) is var root && root.ContainsKey("echoformVersion")
                ? new StoredAnswer(root, file)
                : throw new InvalidInputException("This is no inversion's result.json.")
        );

    public static double? NumberOf(JsonNode? node) => node is JsonValue value && value.TryGetValue(out double number) ? number : null;

    public bool Has(string key) => root[key] is not null;

    public double? Number(string key) => NumberOf(root[key]);

    public string? Text(string key) => Entry.Text(root[key]);

    /// <summary>The values of the largest body as the file's head repeats them, or of a part of the surroundings.</summary>
    public Dictionary<string, StoredValue> ValuesOf(string? part) =>
        (part is null ? root : root[part]) is JsonObject entry
            ? Values(entry["material"] ?? (part is null ? null : entry), entry["standardError"])
            : [];

    /// <summary>Whether the answer vouches for a body's outline.</summary>
    public bool KnowsOutline(int body) =>
        Claims?.Any(claim => claim is { Name: "outline", IsEstablished: true } && claim.Body == body) ?? IsUsable == true;

    private static IEnumerable<JsonObject> Objects(JsonNode? node) => (node as JsonArray ?? []).OfType<JsonObject>();

    private static bool Flag(JsonNode? node) => node is JsonValue value && value.TryGetValue(out bool isSet) && isSet;

    private static Dictionary<string, StoredValue> Values(JsonNode? values, JsonNode? errors) =>
        (values as JsonObject ?? [])
            .Where(entry => NumberOf(entry.Value) is not null)
            .ToDictionary(
                entry => entry.Key,
                entry => new StoredValue(NumberOf(entry.Value)!.Value, NumberOf((errors as JsonObject)?[entry.Key]) ?? double.NaN)
            );

    private static StoredClaim ClaimOf(JsonObject entry) =>
        new(
            (int?)NumberOf(entry["body"]),
            Entry.Text(entry["name"]) ?? "",
            NumberOf(entry["value"]) ?? double.NaN,
            NumberOf(entry["low"]) ?? double.NegativeInfinity,
            NumberOf(entry["high"]) ?? double.PositiveInfinity,
            Flag(entry["established"])
        );

    private static StoredBody BodyOf(JsonObject entry, InputFile file)
    {
        var (boundary, shape) = (entry["boundary"] ?? ResultFolder.BoundaryName, entry["shape"] as JsonObject);
        var (wall, kind) = (WallEntry.Read(WallEntry.InResult(boundary, shape), file, new(null)), Entry.Text(shape?["kind"]));
        var values = Values(entry["material"], entry["standardError"]);
        foreach (var (name, own) in Values(shape, shape?["standardError"]))
        {
            // A claim has its angles in radians.
            values[name] = Measure.PowerOf(name) == 0 ? new(double.DegreesToRadians(own.Value), double.DegreesToRadians(own.Error)) : own;
        }

        return new(
            Entry.Text(entry["model"]) ?? "",
            kind == "polygon" ? $"polygon of {wall.Corners.Count}" : kind,
            (int?)NumberOf(entry["parent"]),
            wall,
            entry["wallErrors"] is JsonArray listed
                ? [.. listed.Select(error => NumberOf(error) ?? double.PositiveInfinity)]
                : WallErrors(
                    Path.Combine(Path.GetDirectoryName(file.Path) ?? "", Entry.Text(boundary)?.Replace("boundary", "uncertainty") ?? "")
                ),
            values
        );
    }

    private static double[] WallErrors(string path) => !File.Exists(path) ? [] : InputFile.Read(path, null, file =>
            {
                using var table = Sep.New(',').Reader().From(file.Open());
                return table.Header.TryIndexOf("standard_error", out int column)
                    ? table.Enumerate(row => row[column].TryParse<double>() ?? double.PositiveInfinity).ToArray()
                    : [];
            });
}
