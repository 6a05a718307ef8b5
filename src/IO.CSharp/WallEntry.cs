using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>A body's boundary in a scene file: a name, a file, points, a disk or a polygon.</summary>
internal static class WallEntry
{
    public static Curve Read(JsonNode? node, InputFile file, LengthUnit unit)
    {
        string Beside(string own) => Path.Combine(Path.GetDirectoryName(file.Path) ?? "", own);
        var entry = new Entry(node as JsonObject ?? [], isResult: false);
        if (entry["corners"] is { } given)
        {
            entry.Close();
            return given switch
            {
                _ when Points(given, "corners") is { } corners => Shapes.FromCorners(corners),
                _ when Entry.Text(given) is { } table => ShapeFile.ReadCorners(Beside(table), file.Warn, unit),
                _ => throw new InvalidInputException(
                    "\"corners\" must be a list of points, such as [[0, 0], [2, 0], [0, 1]], or a table's file."
                ),
            };
        }

        if (entry["points"] is { } listed)
        {
            entry.Close();
            return Shapes.FromPoints(
                Points(listed, "points")
                    ?? throw new InvalidInputException("\"points\" must be a list of pairs [x, y], in order along the wall."),
                file.Warn
            );
        }

        var (centre, center, radius) = (entry["centre"], entry["center"], entry.Number("radius"));
        entry.Close();
        if ((centre ?? center) is JsonArray and [var x, var y] && radius is not null)
        {
            InvalidInputException.RequirePositive(radius.Value, "The radius");
            return Curve.Circle(new(Entry.Number(x, "centre"), Entry.Number(y, "centre")), radius.Value);
        }

        string name = Entry.Text(node)
            ?? throw new InvalidInputException(
                "\"boundary\" must be a shape's name, a file, or a disk: { \"centre\": [0, 0], \"radius\": 1 }. A polygon has \"corners\"."
            );
        string path = Beside(name);
        return (File.Exists(path) ? ShapeFile.Read(path, file.Warn, unit) : Shapes.Find(name))
            ?? throw new InvalidInputException(
                $"'{name}' is neither a file beside the scene nor a built-in shape ({string.Join(", ", Shapes.Names)})."
            );
    }

    /// <summary>A body's entry in a result. Its table of points would round the corners that its shape states.</summary>
    public static JsonNode? InResult(JsonNode? boundary, JsonNode? shape) =>
        (shape as JsonObject)?["corners"] is { } corners ? new JsonObject { ["corners"] = corners.DeepClone() } : boundary;

    private static Point[]? Points(JsonNode node, string name) =>
        node is JsonArray points && points.All(point => point is JsonArray and [_, _])
            ? [.. points.Select(point => new Point(Entry.Number(point![0], name), Entry.Number(point[1], name)))]
            : null;
}
