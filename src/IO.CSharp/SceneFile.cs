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

    /// <param name="path">The file.</param>
    /// <param name="warn">Hears of outlines that were smoothed.</param>
    /// <param name="speed">The background speed, if δ is a rate per second. A result says that for itself.</param>
    /// <param name="unit">The unit to bring shape files into.</param>
    /// <param name="valuesOptional">Whether a body may lack its material, as one that is only a start or an outline may.</param>
    internal static Scene Read(string path, Action<string>? warn, double? speed, LengthUnit unit, bool valuesOptional) =>
        InputFile.Read(path, warn, file =>
        {
            var root = Parse(file);
            double version = Number(root, "formatVersion") ?? Version;
            InvalidInputException.Require(
                version is 1 or Version,
                "The file's formatVersion",
                version,
                $"1 or {Version}: a later one needs a later Echoform"
            );
            bool isResult = root.ContainsKey("echoformVersion");
            SceneKeys.Require(root, isResult ? null : SceneKeys.Root);
            speed = Number(root, "backgroundSpeed") ?? (isResult ? null : speed);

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
                                    Material(body, speed ?? 1, valuesOptional)
                                )
                                : throw new InvalidInputException("It must be an object, in braces.")
                        )
                ),
            ];
            var scene = new Scene(bodies, Background(root));
            foreach (
                int index in scene.Indices.Where(index =>
                    entries[index]!.AsObject().ContainsKey("parent") && Number(entries[index]!.AsObject(), "parent") != scene.Parents[index]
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

    private static double? Number(JsonObject holder, string name) => holder[name] is { } node ? Number(node, name) : null;

    private static double Number(JsonNode? node, string name) =>
        node is JsonValue value && value.TryGetValue(out double number) && double.IsFinite(number)
            ? number
            : throw new InvalidInputException($"\"{name}\" must be a number, without quotes.");

    private static string? Text(JsonNode? node) => node is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    private static Background Background(JsonObject root) =>
        new()
        {
            LossTangent = Number(root, "backgroundLoss") ?? 0,
            Polarisation = new[] { root["polarisation"], root["polarization"] }
                .OfType<JsonNode>()
                .Select(node => Text(node)?.Trim().ToLowerInvariant())
                .Distinct()
                .ToArray() switch
            {
                [] or ["scalar"] => Polarisation.Scalar,
                ["tm"] => Polarisation.TM,
                ["te"] => Polarisation.TE,
                _ => throw new InvalidInputException("\"polarisation\" must be tm or te, and stand once."),
            },
        };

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
                    corners.Select(corner => new Point(Number(corner![0], "corners"), Number(corner[1], "corners")))
                ),
                var table when Text(table) is { } own => ShapeFile.ReadCorners(Beside(own), file.Warn, unit),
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
            && Number(disk, "radius") is { } radius
        )
        {
            InvalidInputException.RequirePositive(radius, "The radius");
            return Curve.Circle(new(Number(x, "centre"), Number(y, "centre")), radius);
        }

        string name = Text(node)
            ?? throw new InvalidInputException(
                "\"boundary\" must be a shape's name, a file, or a disk: { \"centre\": [0, 0], \"radius\": 1 }. A polygon has \"corners\"."
            );
        string path = Beside(name);
        return (File.Exists(path) ? ShapeFile.Read(path, file.Warn, unit) : Shapes.Find(name))
            ?? throw new InvalidInputException(
                $"'{name}' is neither a file beside the scene nor a built-in shape ({string.Join(", ", Shapes.Names)})."
            );
    }

    private static Material Material(JsonObject body, double speed, bool valuesOptional)
    {
        var model = Model.Find(Text(body["model"]) ?? "")
            ?? throw new InvalidInputException($"\"model\" must be one of: {string.Join(", ", Model.All.AsEnumerable())}.");
        var given = body["material"] switch
        {
            null => [],
            JsonObject own => own,
            _ => throw new InvalidInputException("\"material\" must be an object, in braces."),
        };
        var material = model.Create(new Values(given, speed, valuesOptional ? new Material(model, model.Starts(0)[0]).Values : null));
        var known = model.Describe(material.Parameters).Select(value => value.Name).ToArray();
        return
            given
                .Select(entry => entry.Key)
                .Except(known.Contains("impedanceReal") ? [.. known, "impedance"] : known, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault()
                is { } stray
            ? throw new InvalidInputException(
                $"The {model} model has no value \"{stray}\".{SceneKeys.Suggestion(stray, known)} It has: "
                    + $"{string.Join(", ", known.DefaultIfEmpty("none"))}."
            )
            : material;
    }

    private sealed class Values(JsonObject given, double speed, IReadOnlyDictionary<string, double>? standard) : IMaterialValues
    {
        /// <summary>
        /// ABV's density may come out infinite, and is then left out. Only its product with the speed, which is 0, matters.
        /// </summary>
        private const double Endless = 1e12;

        public double Number(string name) =>
            (name, given["densityRatio"], SceneFile.Number(given, "speedRatio"), SceneFile.Number(given, "impedanceRatio")) switch
            {
                ("speedRatio", null, 0, { } product) => product / Endless,
                ("densityRatio", null, 0, not null) => Endless,
                _ => Plain(name),
            };

        private double Plain(string name) =>
            SceneFile.Number(given, name) / (name == "delta" ? speed : 1)
            ?? (
                name is "lossTangent" or "delta" ? 0 : standard?[name] ?? throw new InvalidInputException($"\"material\" needs \"{name}\".")
            );

        public Complex[] ComplexNumbers(string name)
        {
            if (given[name] is { } whole)
            {
                return Array.ConvertAll((Text(whole) ?? whole.ToJsonString()).Split(','), part =>
                    new NumberParser().ComplexNumber(part)
                    ?? throw new InvalidInputException($"'{part}' is not a complex number. Write it like 0.7-0.2i.")
                );
            }

            bool Has(string stem) => given.ContainsKey(stem + "Real") || given.ContainsKey(stem + "Imaginary");
            Complex Named(string stem) =>
                new(SceneFile.Number(given, stem + "Real") ?? 0, SceneFile.Number(given, stem + "Imaginary") ?? 0);
            var modes = Enumerable
                .Range(1, given.Count)
                .TakeWhile(mode => Has($"cos{mode}") || Has($"sin{mode}"))
                .SelectMany(mode => new[] { Named($"cos{mode}"), Named($"sin{mode}") });
            return [Has(name) ? Named(name) : Number(name + "Real"), .. Has("slope") ? [Named("slope")] : modes];
        }
    }
}
