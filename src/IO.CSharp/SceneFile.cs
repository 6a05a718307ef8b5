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

    /// <summary>Reads the background of a scene that is part of the rig, and has no bodies.</summary>
    /// <param name="path">The file.</param>
    /// <param name="backgroundSpeed">Makes δ a rate per second.</param>
    public static Background ReadKnown(string path, double? backgroundSpeed = null) => InputFile.Read(path, null, file =>
        {
            var (root, isResult, speed) = Open(file, backgroundSpeed);
            return root["bodies"] is not (null or JsonArray and [])
                    ? throw new InvalidInputException(
                        "Known bodies are not supported: this file may only give a \"background\". Empty its \"bodies\"."
                    )
                : root["background"] is null && root["backgroundLoss"] is null
                    ? throw new InvalidInputException("A known scene needs a \"background\". See docs/files.md.")
                : BackgroundOf(root, isResult, speed);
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

            // A result of the first release has one body, whose boundary lies beside it.
            JsonNode?[] entries =
                root["bodies"] is JsonArray list ? [.. list]
                : isResult
                    ?
                    [
                        new JsonObject
                        {
                            ["boundary"] = ResultFolder.BoundaryName,
                            ["model"] = root["model"]?.DeepClone(),
                            ["material"] = root["material"]?.DeepClone(),
                        },
                    ]
                : throw new InvalidInputException("A scene needs a list of \"bodies\". See docs/files.md.");
            InvalidInputException.Require(
                entries.Length <= Limits.Bodies,
                "The number of bodies",
                entries.Length,
                $"from 1 to {Limits.Bodies}"
            );
            Body[] bodies =
            [
                .. entries.Select(
                    (entry, index) =>
                        InvalidInputException.Blame($"Body {index}", () =>
                            entry is JsonObject body
                                ? new Body(
                                    Boundary(WallOf(SceneKeys.Require(body, isResult ? null : SceneKeys.Body), isResult), file, unit),
                                    MaterialEntry.Read(body, speed ?? 1, valuesOptional)
                                )
                                : throw new InvalidInputException("It must be an object, in braces.")
                        )
                ),
            ];
            var scene = new Scene(bodies, BackgroundOf(root, isResult, speed).OrUnitsOf(new() { UnitOfLength = unit.Metres }));
            foreach (
                int index in scene.Indices.Where(index =>
                    entries[index]!.AsObject().ContainsKey("parent")
                    && SceneKeys.Number(entries[index]!.AsObject(), "parent") != scene.Parents[index]
                )
            )
            {
                throw new InvalidInputException(
                    $"Body {index} has the parent {entries[index]!["parent"]?.ToJsonString() ?? "null"}, but it lies "
                        + $"{(scene.Parents[index] is { } parent ? $"in body {parent}" : "in the background")}. "
                        + "Mend \"parent\", or leave it out."
                );
            }

            return scene;
        });

    /// <summary>Whether a file is JSON, and so a scene and not a shape.</summary>
    internal static bool Recognises(string path) =>
        File.Exists(path) && InputFile.Read(path, null, file => TextFile.Decode(file.Head).TrimStart().StartsWith('{'));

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
        try
        {
            return
                JsonNode.Parse(
                    TextFile.Decode(File.ReadAllBytes(file.Path)),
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
            throw new InvalidInputException(
                $"Line {(failure as JsonException)?.LineNumber + 1 ?? 1}: this is not valid JSON, or a name stands twice.",
                failure
            );
        }
    }

    private static Background BackgroundOf(JsonObject root, bool isResult, double? speed)
    {
        var entry = root["background"] switch
        {
            null => null,
            JsonObject own => SceneKeys.Require(own, isResult ? null : SceneKeys.Background),
            _ => throw new InvalidInputException("\"background\" must be an object, in braces, with a \"model\" and a \"material\"."),
        };
        var background = new Background
        {
            Material = entry is null
                ? null
                : InvalidInputException.Blame("The background", () => MaterialEntry.Read(entry, speed ?? 1, valuesOptional: false)),
            IsFitted =
                entry?["fit"] is { } fit
                && (
                    fit is JsonValue flag && flag.TryGetValue(out bool isFitted)
                        ? isFitted
                        : throw new InvalidInputException("\"fit\" must be true or false, without quotes.")
                ),
            Speed = SceneKeys.Number(root, "backgroundSpeed"),
            Density = SceneKeys.Number(root, "backgroundDensity"),
            UnitOfLength = SceneKeys.Number(root, "unitOfLength"),
            LossTangent = SceneKeys.Number(root, "backgroundLoss") ?? 0,
            Polarisation = new[] { root["polarisation"], root["polarization"] }
                .OfType<JsonNode>()
                .Select(node => SceneKeys.Text(node)?.Trim().ToLowerInvariant())
                .Distinct()
                .ToArray() switch
            {
                [] or ["scalar"] => Polarisation.Scalar,
                ["tm"] => Polarisation.TM,
                ["te"] => Polarisation.TE,
                _ => throw new InvalidInputException("\"polarisation\" must be tm or te, and stand once."),
            },
        };
        background.Validate();
        return background;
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
