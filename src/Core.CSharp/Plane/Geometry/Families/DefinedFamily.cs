namespace Echoform.Plane;

/// <summary>
/// A user's own family, z = c + a f(t; v)/r, with r the radius of the outline f at its start. Parameters: c, a and a length p for each
/// value, v = middle + half × sin(p/|a|). So no step can take a value out of its bounds.
/// </summary>
internal sealed class DefinedFamily : Family
{
    /// <summary>The dimensions that every such wall has, and the keys beside them in a result.</summary>
    public static readonly string[] TakenNames = ["centreX", "centreY", "scale", "angle", "kind", "usable", "corners", "standardError"];

    /// <summary>The modes of an outline that are below this share of the largest are dropped.</summary>
    private const double Negligible = 1e-12;

    private const int FewestSamples = 64,
        MostSamples = 2048;

    /// <summary>A wall is matched from so many angles, and fitted from the best few.</summary>
    private const int Angles = 24,
        Fitted = 4;

    /// <summary>The values are kept this far inside their bounds at the start of a fit, as the sine has no slope at its ends.</summary>
    private const double Inside = 0.99;

    private readonly Func<double, IReadOnlyDictionary<string, double>, Point> outline;
    private readonly int direction = 1,
        degree;
    private readonly double radius;

    public DefinedFamily(Definition definition, Func<double, IReadOnlyDictionary<string, double>, Point> outline)
        : base(definition.Name)
    {
        (Definition, this.outline) = (definition, outline);
        double[] starts = definition.Starts;
        double[][] extremes =
        [
            starts,
            Array.ConvertAll(definition.Parameters, own => own.Lower),
            Array.ConvertAll(definition.Parameters, own => own.Upper),
            .. definition.Parameters.SelectMany(
                (own, index) =>
                    new[] { own.Lower, own.Upper }.Select(double[] (bound) => [.. starts[..index], bound, .. starts[(index + 1)..]])
            ),
        ];
        degree = extremes.Max(DegreeOf);
        double area = new Curve(Series(starts)).Area;
        (direction, radius) = (area < 0 ? -1 : 1, Math.Sqrt(Math.Abs(area) / Math.PI));
        _ = Build(starts);
    }

    internal override Definition Definition { get; }

    internal override string Fingerprint => field ??= Definition.Fingerprint([1, 2, 4], (t, values) => [outline(t, values).AsComplex]);

    /// <summary>The outline as the formula gives it.</summary>
    public Curve Build(double[] values)
    {
        var named = Definition.Named(values);
        return radius > 0 && new Primitive(this, ParametersOf(0, radius, values, 1)).Build() is var wall && Plane.Polygon.IsSimple(wall)
            ? wall
            : throw Definition.BadResult($"a wall that crosses itself or is turned inside out", named, "It must go once round an area.");
    }

    internal override Complex[] Controls(double[] parameters)
    {
        var series = Fourier.Filter(Series(ValuesOf(parameters)), _ => Pair(parameters, 2) / radius);
        series[degree] += Pair(parameters, 0);
        return series;
    }

    internal override string ParameterName(int index) =>
        index < 4 ? new[] { "centreX", "centreY", "axisX", "axisY" }[index] : $"{Definition.Parameters[index - 4].Name}Arc";

    internal override double[] Mapped(double[] parameters, Complex factor, Complex shift) =>
        [
            .. Parts(factor * Pair(parameters, 0) + shift, factor * Pair(parameters, 2)),
            .. parameters[4..].Select(arc => factor.Magnitude * arc),
        ];

    internal override IEnumerable<(string Name, double Value)> Dimensions(double[] parameters) =>
        [
            ("centreX", parameters[0]),
            ("centreY", parameters[1]),
            ("scale", Pair(parameters, 2).Magnitude / radius),
            ("angle", double.RadiansToDegrees(Pair(parameters, 2).Phase)),
            .. Definition.Describe(ValuesOf(parameters)),
        ];

    /// <summary>The least-squares fit of the outline's points to the wall, in units of the wall's radius about its centroid.</summary>
    internal override IEnumerable<double[]> Near(Curve wall)
    {
        var (nodes, centroid, size) = (wall.Fine, Moments.Of(wall).Centroid, Math.Sqrt(wall.Area / Math.PI));
        Complex[] Distances(double[] own) => Array.ConvertAll(Samples(own[4..], FewestSamples), Complex (point) =>
            {
                var offset = centroid - wall.Origin + size * (Pair(own, 0) + Pair(own, 2) * point / radius);
                int node = nodes.NearestNode(offset);

                // Over its own size, or the outline would gain by shrinking to a point of the wall.
                return ((offset - nodes.Offset(node)) / nodes.Normal(node)).Real / (size * Pair(own, 2).Magnitude);
            });
        var fit = new FormulaFit(Distances, [.. Enumerable.Repeat(ParameterRange.Signed(1), 4), .. Definition.Ranges]);
        var middle = Moments.Of(Build(Definition.Starts)).Centroid / radius;
        return Fourier
            .Grid(Angles)
            .Select(angle => Complex.FromPolarCoordinates(1, angle))
            .Select(double[] (turn) => [.. Parts(-turn * middle, turn), .. Definition.Starts])
            .OrderBy(fit.Value)
            .Take(Fitted)
            .Select(fit.From)
            .Select(own => ParametersOf(centroid + size * Pair(own, 0), size * Pair(own, 2), own[4..], Inside));
    }

    private double[] ValuesOf(double[] parameters) =>
        [
            .. Definition.Parameters.Zip(parameters[4..], (own, arc) =>
                own.Range.Project(double.Lerp(own.Lower, own.Upper, (1 + Math.Sin(arc / Pair(parameters, 2).Magnitude)) / 2))
            ),
        ];

    private double[] ParametersOf(Complex centre, Complex axis, double[] values, double reach) =>
        [
            .. Parts(centre, axis),
            .. Definition.Parameters.Zip(values, (own, value) =>
                axis.Magnitude * Math.Asin(Math.Clamp(2 * (value - own.Lower) / (own.Upper - own.Lower) - 1, -reach, reach))
            ),
        ];

    /// <summary>Every member has as many modes, so that two can be differenced.</summary>
    private Complex[] Series(double[] values) =>
        new Curve(Fourier.Analyse(Samples(values, Fourier.PowerOfTwo(2 * degree + 2)))).Truncate(degree).Series;

    private int DegreeOf(double[] values)
    {
        for (int count = FewestSamples; count <= MostSamples; count *= 2)
        {
            // The modes of a symmetric outline lie far apart, and may all fold onto low ones; but not on two unlike grids.
            int Degree(int samples) => new Curve(Fourier.Analyse(Samples(values, samples))).Trim(Negligible).Degree;
            if (Math.Max(Degree(count + 1), Degree(2 * count)) is var highest && highest < count / 2)
            {
                return highest;
            }
        }

        throw Definition.BadResult(
            $"a wall that is not smooth",
            Definition.Named(values),
            "It must have the period 2π in t, and no corners or jumps in curvature, for all values within the bounds."
        );
    }

    private Complex[] Samples(double[] values, int count)
    {
        var named = Definition.Named(values);
        return Array.ConvertAll(Fourier.Grid(count), angle =>
        {
            double t = direction > 0 || angle == 0 ? angle : 2 * Math.PI - angle;
            var point = Definition.Call(() => outline(t, named)).AsComplex;
            return Complex.IsFinite(point)
                ? point
                : throw Definition.BadResult(
                    $"the point {point:G6} at t = {t:G6}",
                    named,
                    "It must be finite, for all values within the bounds."
                );
        });
    }
}
