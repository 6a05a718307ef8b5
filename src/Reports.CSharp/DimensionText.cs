namespace Echoform;

/// <summary>A wall's kind and dimensions as a drawing would state them, in the user's unit.</summary>
internal static class DimensionText
{
    public static IEnumerable<(string Name, string Text)> Of(RecoveredBody body, DisplayUnits units)
    {
        var (values, errors) = (body.Dimensions, body.DimensionErrors);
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
                ("size", Size("extentX", "extentY")),
                ("centroid", Place("centroidX", "centroidY")),
                ("area", Length("area") + (units.Length.Length > 0 ? "²" : "")),
            ],
            "disk" => [("shape", $"a disk, {Length("diameter")} across")],
            "ellipse" => [("shape", $"an ellipse, {Size("majorAxis", "minorAxis")}, at {Number("angle")}°")],
            "rectangle" => [("shape", $"a rectangle, {Size("length", "width")}, at {Number("angle")}°")],
            "polygon" =>
            [
                ("shape", $"a polygon of {body.Shape.Corners.Count} corners"),
                .. Enumerable
                    .Range(1, body.Shape.Corners.Count)
                    .Select(corner =>
                        (
                            $"corner {corner}",
                            $"{Place($"x{corner}", $"y{corner}")}, of {Number($"angle{corner}")}°; the next side {Length($"side{corner}")}"
                        )
                    ),
            ],
            _ =>
            [
                ("shape", $"{body.Kind}, scaled by {Plain("scale")} and turned by {Number("angle")}°"),
                .. body.Shape.Primitive!.Family.Definition!.Parameters.Select(own => (ValueText.Words(own.Name), Plain(own.Name))),
            ],
        };
        return
        [
            .. rows,
            .. values.ContainsKey("centreX") ? [("centre", Place("centreX", "centreY"))] : Array.Empty<(string, string)>(),
            .. values.ContainsKey("meanThickness")
                ? [("wall", $"{Length("meanThickness")} thick on average")]
                : Array.Empty<(string, string)>(),
        ];
    }
}
