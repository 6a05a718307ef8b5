using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>A body's boundary in a scene file: a name, a file, a disk or a polygon.</summary>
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
                JsonArray corners when corners.All(corner => corner is JsonArray and [_, _]) => Shapes.FromCorners(
                    corners.Select(corner => new Point(Entry.Number(corner![0], "corners"), Entry.Number(corner[1], "corners")))
                ),
                _ when Entry.Text(given) is { } table => ShapeFile.ReadCorners(Beside(table), file.Warn, unit),
                _ => throw new InvalidInputException(
                    "\"corners\" must be a list of points, such as [[0, 0], [2, 0], [0, 1]], or a table's file."
                ),
            };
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
}
