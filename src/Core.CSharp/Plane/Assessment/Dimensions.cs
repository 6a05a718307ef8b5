namespace Echoform.Plane;

/// <summary>A length, an area or an angle of a wall, with its slope for each of the scene's parameters.</summary>
internal sealed record Measure(string Name, double Value, double[] Slopes)
{
    /// <summary>The power of length in its unit. Angles are in degrees.</summary>
    public static int PowerOf(string name) =>
        name == "area" ? 2
        : name.StartsWith("angle", StringComparison.Ordinal) ? 0
        : 1;

    /// <summary>Whether it is a coordinate, and so moves with the whole scene.</summary>
    public bool IsPlace => Name is ['x' or 'y', >= '0' and <= '9', ..] or "centreX" or "centreY" or "centroidX" or "centroidY";

    public bool IsAlongX => Name is ['x', ..] or [.., 'X'];

    public Measure Times(double factor) => new(Name, factor * Value, Array.ConvertAll(Slopes, slope => factor * slope));
}

/// <summary>What a drawing of a body would state.</summary>
internal static class Dimensions
{
    /// <summary>The step of the differences, as a share of the radius.</summary>
    private const double Difference = 1e-7;

    /// <summary>Its family's dimensions, or a free curve's area, centroid and extents; and the wall of a pipe.</summary>
    public static IEnumerable<Measure> Of(Scene scene, SceneParameters parameters, int body)
    {
        Measure[] Own(int index) =>
            Among(
                parameters,
                index,
                scene.All[index].Shape.Primitive is { } primitive
                    ? OfPrimitive(primitive, Difference * scene.All[index].Radius)
                    : OfAnyWall(scene.All[index].Shape, parameters.Modes[index]).Where(own => own.Name != "top")
            );
        var measures = Own(body);
        if (scene.ChildrenOf(body) is not [var bore] || !scene.All[body].Shape.IsDisk || !scene.All[bore].Shape.IsDisk)
        {
            return measures;
        }

        var (outer, inner) = (measures[^1], Own(bore)[^1]);
        return
        [
            .. measures,
            new("meanThickness", (outer.Value - inner.Value) / 2, [.. outer.Slopes.Zip(inner.Slopes, (own, other) => (own - other) / 2)]),
        ];
    }

    /// <summary>The centroid and the area of any wall, then those, and its cover under a ground. Angles are in radians.</summary>
    public static IEnumerable<Measure> Claimed(Scene scene, SceneParameters parameters, int body)
    {
        var general = Among(parameters, body, OfAnyWall(scene.All[body].Shape, parameters.Modes[body])).ToDictionary(own => own.Name);
        return new[] { general["centroidX"], general["centroidY"], general["area"] }
            .UnionBy(Of(scene, parameters, body), own => own.Name)
            .Select(own => Measure.PowerOf(own.Name) == 0 ? own.Times(Math.PI / 180) : own)
            .Concat(
                scene.Background.Ground is { } ground && scene.Parents[body] is null
                    ? [general["top"].Times(-1) with { Name = "cover", Value = ground.CoverOf(scene.All[body].Shape) }]
                    : []
            );
    }

    /// <summary>A wall's measures with a slope for every parameter of the scene.</summary>
    private static Measure[] Among(SceneParameters parameters, int body, IEnumerable<Measure> measures)
    {
        var (first, count) = parameters.ShapeColumns(body).GetOffsetAndLength(parameters.Names.Count);
        return
        [
            .. measures.Select(own =>
                own with
                {
                    Slopes = [.. new double[first], .. own.Slopes, .. new double[parameters.Names.Count - first - count]],
                }
            ),
        ];
    }

    private static IEnumerable<Measure> OfPrimitive(Primitive primitive, double step)
    {
        var moved = primitive
            .Parameters.Select((_, column) => primitive.Family.Dimensions(primitive.Nudged(column, step).Parameters).ToArray())
            .ToArray();
        double Change(string name, double gap) => Measure.PowerOf(name) == 0 ? Math.IEEERemainder(gap, 180) : gap;
        return primitive
            .Family.Dimensions(primitive.Parameters)
            .Select(
                (own, row) =>
                    new Measure(own.Name, own.Value, [.. moved.Select(after => Change(own.Name, after[row].Value - own.Value) / step)])
            );
    }

    /// <summary>δA = ∮ h, and the centroid c moves by ∮ (x − c) h/A. An extent grows by the moves at its two ends.</summary>
    private static Measure[] OfAnyWall(Curve wall, int modes)
    {
        var (nodes, centroid, area) = (wall.Fine, Moments.Of(wall).Centroid, wall.Area);
        var moves = ShapeBasis.Moves(wall, nodes.Parameters, modes);
        double[] Integral(Func<int, double> factor)
        {
            double[] weights = [.. nodes.Weights.Select((weight, node) => factor(node) * weight)];
            return MatrixProduct.Multiply(new RealMatrix(weights, 0, 1, nodes.Count, nodes.Count), moves).Row(0).ToArray();
        }

        Measure Extent(string name, double[] places)
        {
            var (low, high) = (Array.IndexOf(places, places.Min()), Array.IndexOf(places, places.Max()));
            return new(
                name,
                places[high] - places[low],
                [.. Enumerable.Range(0, moves.Columns).Select(column => moves[low, column] + moves[high, column])]
            );
        }
        return
        [
            new("centroidX", centroid.Real, Integral(node => (nodes.Position(node) - centroid).Real / area)),
            new("centroidY", centroid.Imaginary, Integral(node => (nodes.Position(node) - centroid).Imaginary / area)),
            Extent("extentX", nodes.X),
            Extent("extentY", nodes.Y),
            new("area", area, Integral(_ => 1)),
            new("top", nodes.Y.Max(), moves.Row(Array.IndexOf(nodes.Y, nodes.Y.Max())).ToArray()),
        ];
    }
}
