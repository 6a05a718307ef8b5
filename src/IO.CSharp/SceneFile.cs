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

    /// <summary>The same, with shape files that state their unit brought into that of some measurements.</summary>
    public static Scene ReadFor(MeasurementSet data, string path, Action<string>? warn = null) =>
        Read(path, warn, null, LengthUnit.Of(data), valuesOptional: false);

    /// <summary>
    /// Reads a scene that is part of the rig: its background, its ground and its antennas, with all of its bodies as known ones.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="backgroundSpeed">Makes δ a rate per second.</param>
    public static Background ReadKnown(string path, double? backgroundSpeed = null) => ReadKnown(path, null, backgroundSpeed, new(null));

    internal static Background ReadKnown(string path, Action<string>? warn, double? speed, LengthUnit unit) =>
        InputFile.Read(path, warn, file =>
        {
            (var root, bool isResult, speed) = Open(file, speed);
            var entries = Entries(root["bodies"] ?? new JsonArray());
            var background = SurroundingsEntry.Read(root, isResult, speed) with
            {
                Known = [.. entries.Select((entry, index) => ReadBody(entry, index, file, isResult, speed, unit, valuesOptional: false))],
            };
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
        });

    /// <param name="path">The file.</param>
    /// <param name="warn">Hears of outlines that were smoothed.</param>
    /// <param name="speed">The background speed, if δ is a rate per second. A result says that for itself.</param>
    /// <param name="unit">The unit to bring shape files into.</param>
    /// <param name="valuesOptional">Whether a body may lack its material, as one that is only a start or an outline may.</param>
    internal static Scene Read(string path, Action<string>? warn, double? speed, LengthUnit unit, bool valuesOptional) =>
        InputFile.Read(path, warn, file =>
        {
            (var root, bool isResult, speed) = Open(file, speed);

            var entries = Entries(root["bodies"] ?? (isResult ? EarlyResults.Bodies(root) : null));
            KnownBody[] bodies = [.. entries.Select((entry, index) => ReadBody(entry, index, file, isResult, speed, unit, valuesOptional))];
            var isKnown = Enumerable.Range(0, entries.Length).ToLookup(index => SceneKeys.Flag(entries[index], "known"));
            foreach (int index in isKnown[false].Where(index => bodies[index].IsFitted))
            {
                throw new InvalidInputException(
                    $"Body {index} has \"fit\", which only a known body takes. Add \"known\": true, or leave it out."
                );
            }

            var background = SurroundingsEntry.Read(root, isResult, speed).OrUnitsOf(new() { UnitOfLength = unit.Metres });
            var scene = new Scene(
                isKnown[false].Select(index => new Body(bodies[index].Shape, bodies[index].Material)),
                background with
                {
                    Known = [.. isKnown[true].Select(index => bodies[index])],
                }
            );
            int[] order = [.. isKnown[false], .. isKnown[true]];
            var parents = scene.ParentsWithKnown();
            RequireParents(
                entries,
                [.. entries.Select((_, index) => parents[Array.IndexOf(order, index)] is { } parent ? order[parent] : (int?)null)]
            );
            return scene;
        });

    /// <summary>Whether a file is JSON, and so a scene and not a shape.</summary>
    internal static bool Recognises(string path) =>
        File.Exists(path) && InputFile.Read(path, null, file => TextFile.Decode(file.Head).TrimStart().StartsWith('{'));

    private static JsonObject[] Entries(JsonNode? bodies)
    {
        var list = bodies as JsonArray ?? throw new InvalidInputException("A scene needs a list of \"bodies\". See docs/files.md.");
        InvalidInputException.Require(list.Count <= 2 * Limits.Bodies, "The number of bodies", list.Count, $"from 1 to {Limits.Bodies}");
        return
        [
            .. list.Select(
                (entry, index) => entry as JsonObject ?? throw new InvalidInputException($"Body {index}: It must be an object, in braces.")
            ),
        ];
    }

    private static KnownBody ReadBody(
        JsonObject entry,
        int index,
        InputFile file,
        bool isResult,
        double? speed,
        LengthUnit unit,
        bool valuesOptional
    ) =>
        InvalidInputException.Blame($"Body {index}", () =>
            new KnownBody(
                Boundary(WallOf(SceneKeys.Require(entry, isResult ? null : SceneKeys.Body), isResult), file, unit),
                MaterialEntry.Read(entry, speed ?? 1, valuesOptional && !SceneKeys.Flag(entry, "known"))
            )
            {
                IsFitted = SceneKeys.Flag(entry, "fit"),
            }
        );

    private static void RequireParents(JsonObject[] entries, int?[] parents)
    {
        foreach (
            var (index, entry) in entries
                .Index()
                .Where(own => own.Item.ContainsKey("parent") && SceneKeys.Number(own.Item, "parent") != parents[own.Index])
        )
        {
            throw new InvalidInputException(
                $"Body {index} has the parent {entry["parent"]?.ToJsonString() ?? "null"}, but it lies "
                    + $"{(parents[index] is { } parent ? $"in body {parent}" : "in the background")}. "
                    + "Mend \"parent\", or leave it out."
            );
        }
    }

    /// <summary>The checked root, whether it is a result's, and the speed that its δ is a rate for.</summary>
    private static (JsonObject Root, bool IsResult, double? Speed) Open(InputFile file, double? speed)
    {
        var root = Parse(file);
        double version = SceneKeys.Number(root, "formatVersion") ?? Version;
        InvalidInputException.Require(
            version is 1 or Version,
            "The file's formatVersion",
            version,
            $"1 or {Version}: a later one needs a later Echoform"
        );
        bool isResult = root.ContainsKey("echoformVersion");
        SceneKeys.Require(root, isResult ? null : SceneKeys.Root);
        return (root, isResult, SceneKeys.Number(root, "backgroundSpeed") ?? (isResult ? null : speed));
    }

    private static JsonObject Parse(InputFile file)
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

    /// <summary>A result's table of points would round the corners that its shape states.</summary>
    private static JsonNode? WallOf(JsonObject body, bool isResult) =>
        isResult && (body["shape"] as JsonObject)?["corners"] is { } corners
            ? new JsonObject { ["corners"] = corners.DeepClone() }
            : body["boundary"];

    private static Curve Boundary(JsonNode? node, InputFile file, LengthUnit unit)
    {
        string Beside(string own) => Path.Combine(Path.GetDirectoryName(file.Path) ?? "", own);
        if (node is JsonObject polygon && polygon.ContainsKey("corners"))
        {
            return SceneKeys.Require(polygon, SceneKeys.Polygon)["corners"] switch
            {
                JsonArray corners when corners.All(corner => corner is JsonArray and [_, _]) => Shapes.FromCorners(
                    corners.Select(corner => new Point(SceneKeys.Number(corner![0], "corners"), SceneKeys.Number(corner[1], "corners")))
                ),
                var table when SceneKeys.Text(table) is { } own => ShapeFile.ReadCorners(Beside(own), file.Warn, unit),
                _ => throw new InvalidInputException(
                    "\"corners\" must be a list of points, such as [[0, 0], [2, 0], [0, 1]], or a table's file."
                ),
            };
        }

        if (
            node is JsonObject disk
            && (SceneKeys.Require(disk, [.. SceneKeys.Disk, .. SceneKeys.Polygon])["centre"] ?? disk["center"])
                is JsonArray
                    and [var x, var y]
            && SceneKeys.Number(disk, "radius") is { } radius
        )
        {
            InvalidInputException.RequirePositive(radius, "The radius");
            return Curve.Circle(new(SceneKeys.Number(x, "centre"), SceneKeys.Number(y, "centre")), radius);
        }

        string name = SceneKeys.Text(node)
            ?? throw new InvalidInputException(
                "\"boundary\" must be a shape's name, a file, or a disk: { \"centre\": [0, 0], \"radius\": 1 }. A polygon has \"corners\"."
            );
        string path = Beside(name);
        return (File.Exists(path) ? ShapeFile.Read(path, file.Warn, unit) : Shapes.Find(name))
            ?? throw new InvalidInputException(
                $"'{name}' is neither a file beside the scene nor a built-in shape ({string.Join(", ", Shapes.Names)})."
            );
    }
}
