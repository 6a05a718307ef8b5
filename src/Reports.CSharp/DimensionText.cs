namespace Echoform;

/// <summary>A wall's kind and dimensions as a drawing would state them, in the user's unit.</summary>
internal static class DimensionText
{
    public static IEnumerable<(string Name, string Text)> Of(RecoveredBody body, DisplayUnits units)
    {
        var (values, errors) = (body.Dimensions, body.DimensionErrors);
        string Marked(string text, params string[] names) => ValueText.Marked(text, names.All(name => body.Claims[name].IsEstablished));
        string Number(string name)
        {
            double scale = Math.Pow(units.LengthScale, Measure.PowerOf(name));
            return ValueText.WithError(scale * values[name], scale * errors[name]);
        }
        string Plain(string name) => ValueText.WithError(values[name], errors[name]);
        string Length(string name) => units.Lengths($"{Number(name)}");
        string Size(string first, string second) => $"{Number(first)} by {Length(second)}";
        string Place(string x, string y) => units.Lengths($"({Number(x)}, {Number(y)})");
        (string, string)[] rows = body.Kind switch
        {
            "free" =>
            [
                ("size", Marked(Size("extentX", "extentY"), "extentX", "extentY")),
                ("centroid", Marked(Place("centroidX", "centroidY"), "centroidX", "centroidY")),
                ("area", Marked(Length("area") + (units.Length.Length > 0 ? "²" : ""), "area")),
            ],
            "disk" => [("shape", Marked($"a disk, {Length("diameter")} across", "diameter"))],
            "ellipse" =>
            [
                (
                    "shape",
                    Marked($"an ellipse, {Size("majorAxis", "minorAxis")}, at {Number("angle")}°", "majorAxis", "minorAxis", "angle")
                ),
            ],
            "rectangle" =>
            [
                ("shape", Marked($"a rectangle, {Size("length", "width")}, at {Number("angle")}°", "length", "width", "angle")),
            ],
            "polygon" =>
            [
                ("shape", Marked($"a polygon of {body.Shape.Corners.Count} corners", "outline")),
                .. Enumerable
                    .Range(1, body.Shape.Corners.Count)
                    .Select(corner =>
                        (
                            $"corner {corner}",
                            Marked(
                                $"{Place($"x{corner}", $"y{corner}")}, of {Number($"angle{corner}")}°; the next side {Length($"side{corner}")}",
                                $"x{corner}",
                                $"y{corner}",
                                $"angle{corner}",
                                $"side{corner}"
                            )
                        )
                    ),
            ],
            _ =>
            [
                ("shape", Marked($"{body.Kind}, scaled by {Plain("scale")} and turned by {Number("angle")}°", "scale", "angle")),
                .. body.Shape.Primitive!.Family.Definition!.Parameters.Select(own =>
                    (ValueText.Words(own.Name), Marked(Plain(own.Name), own.Name))
                ),
            ],
        };
        return
        [
            .. rows,
            .. values.ContainsKey("centreX")
                ? [("centre", Marked(Place("centreX", "centreY"), "centreX", "centreY"))]
                : Array.Empty<(string, string)>(),
            .. values.ContainsKey("meanThickness")
                ? [("wall", Marked($"{Length("meanThickness")} thick on average", "meanThickness"))]
                : Array.Empty<(string, string)>(),
        ];
    }
}
