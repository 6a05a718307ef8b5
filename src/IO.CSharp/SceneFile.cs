using System.Text.Json;
using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>Reads scenes from JSON. An inversion's result.json is such a file.</summary>
public static class SceneFile
{
    private const int Version = 2,
        MostBytes = 1 << 24;

    /// <summary>Reads the bodies, and the background if the file states one. Shape files are found beside it.</summary>
    public static Scene Read(string path, Action<string>? warn = null) => Read(path, warn, null, new(null), valuesOptional: false);

    /// <summary>The same for a file that may name models of your own.</summary>
    public static Scene ReadWith(IEnumerable<Model> models, string path, Action<string>? warn = null) =>
        Read(path, warn, null, new(null), valuesOptional: false, Catalogue.BuiltIn.With(models, []));

    /// <summary>The same, with shape files that state their unit brought into that of some measurements.</summary>
    public static Scene ReadFor(MeasurementSet data, string path, Action<string>? warn = null) =>
        Read(path, warn, null, LengthUnit.Of(data), valuesOptional: false);

    /// <summary>
    /// Reads a scene that is part of the rig: its background, its ground and its antennas, with all of its bodies as known ones.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="backgroundSpeed">Makes δ a rate per second.</param>
    public static Background ReadKnown(string path, double? backgroundSpeed = null) => ReadKnown(path, null, backgroundSpeed, new(null));

    internal static Background ReadKnown(string path, Action<string>? warn, double? speed, LengthUnit unit, Catalogue? catalogue = null) =>
        InputFile.Read(path, warn, file => ReadKnown(Parse(file), file, speed, unit, catalogue));

    internal static Background ReadKnown(JsonObject root, InputFile file, double? speed, LengthUnit unit, Catalogue? catalogue = null)
    {
        var (background, entries) = ReadParts(root, [], file, speed, unit, catalogue ?? Catalogue.BuiltIn, valuesOptional: false);
        background = background with { Known = [.. entries.Select(entry => entry.Body)] };
        background.Validate();
        if (entries.Length > 0)
        {
            RequireParents(entries, Scene.OfKnown(background).Parents);
        }

        return background is { IsPlain: true, Antennas: { Aim: null, Focus: null } } && root["backgroundLoss"] is null
            ? throw new InvalidInputException(
                "A known scene needs \"bodies\", a \"background\", a \"ground\" or \"antennas\". See docs/files.md."
            )
            : background;
    }

    /// <param name="path">The file.</param>
    /// <param name="warn">Hears of outlines that were smoothed.</param>
    /// <param name="speed">The background speed, if δ is a rate per second. A result says that for itself.</param>
    /// <param name="unit">The unit to bring shape files into.</param>
    /// <param name="valuesOptional">Whether a body may lack its material, as one that is only a start or an outline may.</param>
    /// <param name="catalogue">The models that may be named. Null means the built-in ones.</param>
    internal static Scene Read(
        string path,
        Action<string>? warn,
        double? speed,
        LengthUnit unit,
        bool valuesOptional,
        Catalogue? catalogue = null
    ) => InputFile.Read(path, warn, file => Read(Parse(file), file, speed, unit, valuesOptional, catalogue));

    /// <summary>The same for JSON that is in memory.</summary>
    internal static Scene Read(
        JsonObject root,
        InputFile file,
        double? speed,
        LengthUnit unit,
        bool valuesOptional,
        Catalogue? catalogue = null
    )
    {
        var unlisted = IsResult(root) ? EarlyResults.Bodies(root) : null;
        var (background, entries) = ReadParts(root, unlisted, file, speed, unit, catalogue ?? Catalogue.BuiltIn, valuesOptional);
        var isKnown = Enumerable.Range(0, entries.Length).ToLookup(index => entries[index].IsKnown);
        foreach (int index in isKnown[false].Where(index => entries[index].Body.IsFitted))
        {
            throw new InvalidInputException(
                $"Body {index} has \"fit\", which only a known body takes. Add \"known\": true, or leave it out."
            );
        }

        var scene = new Scene(
            isKnown[false].Select(index => new Body(entries[index].Body.Shape, entries[index].Body.Material)),
            background.OrUnitsOf(new() { UnitOfLength = unit.Metres }) with
            {
                Known = [.. isKnown[true].Select(index => entries[index].Body)],
            }
        );
        int[] order = [.. isKnown[false], .. isKnown[true]];
        var parents = scene.ParentsWithKnown();
        RequireParents(
            entries,
            [.. entries.Select((_, index) => parents[Array.IndexOf(order, index)] is { } parent ? order[parent] : (int?)null)]
        );
        return scene;
    }

    /// <summary>Whether a file is JSON, and so a scene and not a shape.</summary>
    internal static bool Recognises(string path) =>
        File.Exists(path) && InputFile.Read(path, null, file => TextFile.Decode(file.Head).TrimStart().StartsWith('{'));

    private static bool IsResult(JsonObject root) => root.ContainsKey("echoformVersion");

    /// <summary>The surroundings, and the bodies: those that the file lists, or else <paramref name="unlisted"/>.</summary>
    private static (Background, BodyEntry[]) ReadParts(
        JsonObject contents,
        JsonArray? unlisted,
        InputFile file,
        double? speed,
        LengthUnit unit,
        Catalogue catalogue,
        bool valuesOptional
    )
    {
        var root = new Entry(contents, IsResult(contents));
        double version = root.Number("formatVersion") ?? Version;
        InvalidInputException.Require(
            version is 1 or Version,
            "The file's formatVersion",
            version,
            $"1 or {Version}: a later one needs a later Echoform"
        );
        var (bodies, perSecond) = (root["bodies"] ?? unlisted, root.Number("backgroundSpeed") ?? (root.IsResult ? null : speed) ?? 1);
        var background = SurroundingsEntry.Read(root, perSecond, catalogue);
        var list = bodies as JsonArray ?? throw new InvalidInputException("A scene needs a list of \"bodies\". See docs/files.md.");
        InvalidInputException.Require(list.Count <= 2 * Limits.Bodies, "The number of bodies", list.Count, $"from 1 to {Limits.Bodies}");
        return (background, [.. list.Select((node, index) => InvalidInputException.Blame($"Body {index}", () => ReadBody(node)))]);

        BodyEntry ReadBody(JsonNode? node)
        {
            var entry = new Entry(node as JsonObject ?? throw new InvalidInputException("It must be an object, in braces."), root.IsResult);
            var (wall, material, isKnown) = (entry["boundary"], new MaterialEntry(entry), entry.Flag("known"));
            bool hasParent = entry.Has("parent", out var parent);
            entry.Allow("shape", "cover", "areaError", "wallErrors");
            entry.Close<KnownBody>();
            wall = root.IsResult ? WallEntry.InResult(wall, entry["shape"]) : wall;
            var body = new KnownBody(WallEntry.Read(wall, file, unit), material.Read(perSecond, catalogue, valuesOptional && !isKnown));
            return new(entry.Fill(body), isKnown, hasParent, parent is null ? null : Entry.Number(parent, "parent"));
        }
    }

    private static void RequireParents(BodyEntry[] entries, int?[] parents)
    {
        foreach (var (index, entry) in entries.Index().Where(own => own.Item.HasParent && own.Item.Parent != parents[own.Index]))
        {
            throw new InvalidInputException(
                $"Body {index} has the parent {JsonValue.Create(entry.Parent)?.ToJsonString() ?? "null"}, but it lies "
                    + $"{(parents[index] is { } parent ? $"in body {parent}" : "in the background")}. "
                    + "Mend \"parent\", or leave it out."
            );
        }
    }

    internal static JsonObject Parse(InputFile file)
    {
        InvalidInputException.Require(file.Length <= MostBytes, "The size of this scene", file.Length, "below 16 MiB");
        string text = TextFile.Decode(File.ReadAllBytes(file.Path));
        try
        {
            return
                JsonNode.Parse(
                    text,
                    new() { PropertyNameCaseInsensitive = true },
                    new()
                    {
                        AllowTrailingCommas = true,
                        CommentHandling = JsonCommentHandling.Skip,
                        AllowDuplicateProperties = false,
                    }
                )
                    is JsonObject { Count: > 0 } root
                ? root
                : throw new InvalidInputException("A scene is a JSON object with \"bodies\".");
        }
        catch (Exception failure) when (failure is JsonException or ArgumentException)
        {
            int line = (int)((failure as JsonException)?.LineNumber ?? 0) + 1;
            TextFile.RequireDecoded(text.Split('\n').ElementAtOrDefault(line - 1)?.Trim() ?? "", line);
            throw new InvalidInputException($"Line {line}: this is not valid JSON, or a name stands twice.", failure);
        }
    }

    /// <summary>A body as the file has it, whether it is known or sought.</summary>
    private sealed record BodyEntry(KnownBody Body, bool IsKnown, bool HasParent, double? Parent);
}
