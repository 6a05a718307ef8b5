using System.Text;

namespace Echoform;

/// <summary>
/// A scene's walls as DXF of release 12, which every CAD program opens: a layer for each body, with a circle or a polyline.
/// </summary>
internal static class Drawing
{
    public const string Name = "walls.dxf";

    /// <summary>The codes of $INSUNITS.</summary>
    private static readonly Dictionary<string, int> UnitCodes = new()
    {
        ["in"] = 1,
        ["ft"] = 2,
        ["mm"] = 4,
        ["cm"] = 5,
        ["m"] = 6,
        ["km"] = 7,
        ["mil"] = 9,
        ["nm"] = 12,
        ["µm"] = 13,
        ["dm"] = 14,
    };

    /// <summary>An answer that is not usable says so in each layer's name, and in a line of text above the walls.</summary>
    public static void Write(string path, Scene scene, DisplayUnits units, bool isUsable = true)
    {
        var text = new StringBuilder();
        void Add(params (int Code, object Value)[] groups) =>
            Array.ForEach(groups, group =>
                text.Append($"{group.Code}".PadLeft(3)).Append(FormattableString.Invariant($"\n{group.Value}\n"))
            );
        void AddPoint(Complex point) => Add((10, units.LengthScale * point.Real), (20, units.LengthScale * point.Imaginary), (30, 0));

        Add(
            (0, "SECTION"),
            (2, "HEADER"),
            (9, "$ACADVER"),
            (1, "AC1009"),
            (9, "$INSUNITS"),
            (70, UnitCodes.GetValueOrDefault(units.Length))
        );
        Add((0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES"));
        if (!isUsable)
        {
            const int Red = 1;
            var (centre, radius) = scene.Extent();
            Add((0, "TEXT"), (8, "UNUSABLE"), (62, Red));
            AddPoint(centre + radius * new Complex(-1, 1.1));
            Add((40, units.LengthScale * radius / 16), (1, "NOT USABLE: these walls are no answer"));
        }

        foreach (var (index, body) in scene.All.Index())
        {
            (int, object) layer = (8, $"{(isUsable ? "" : "UNUSABLE_")}BODY{index}");
            if (body.Shape.IsDisk)
            {
                Add((0, "CIRCLE"), layer);
                AddPoint(body.Shape.Origin);
                Add((40, units.LengthScale * body.Radius));
                continue;
            }

            // Vertices follow, and the line is closed.
            Add((0, "POLYLINE"), layer, (66, 1), (70, 1));
            AddPoint(0);
            foreach (var point in body.Shape.Vertices(ShapeFile.PointCount(body.Shape)))
            {
                Add((0, "VERTEX"), layer);
                AddPoint(point);
            }

            Add((0, "SEQEND"), layer);
        }

        Add((0, "ENDSEC"), (0, "EOF"));
        OutputFile.WriteText(path, text.ToString());
    }
}
