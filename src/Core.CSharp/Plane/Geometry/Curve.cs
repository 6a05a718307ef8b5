namespace Echoform;

/// <summary>A closed counter-clockwise curve: a smooth one, x + iy = Σ cₘ exp(imt), or a polygon. Immutable.</summary>
public sealed class Curve
{
    /// <summary>A corner is rounded over this share of the perimeter to start a free curve.</summary>
    private const double Rounding = 0.01;

    private Boundary? fine;
    private double area;
    private double[]? equispaced;

    /// <param name="series">c₋ₙ..cₙ.</param>
    internal Curve(Complex[] series) => Series = series;

    /// <summary>A wall with corners. Its series is only a smooth likeness.</summary>
    internal Curve(Sides sides, Primitive primitive) => (Series, Sides, Primitive) = (sides.Series(), sides, primitive);

    /// <summary>The perimeter.</summary>
    public double Length => Sides?.Length ?? Fine.Length;

    /// <summary>The enclosed area.</summary>
    public double Area =>
        area != 0 ? area : area = Sides?.Area ?? Math.PI * Series.Select((term, index) => (index - Degree) * Statistic.Square(term)).Sum();

    /// <summary>A polygon's corners, counter-clockwise. A smooth curve has none.</summary>
    public IReadOnlyList<Point> Corners => Array.ConvertAll(Sides?.Corners ?? [], Point.From);

    /// <summary>Null for a free curve.</summary>
    internal Primitive? Primitive { get; init; }

    internal bool IsDisk => Primitive?.Family == Family.Disk;

    /// <summary>Null for a smooth curve.</summary>
    internal Sides? Sides { get; }

    internal Complex[] Series { get; }

    internal int Degree => Series.Length / 2;

    /// <summary>The mean point c₀. Geometry is computed relative to it, so a shape far from the origin loses no digits.</summary>
    internal Complex Origin => Series[Degree];

    internal Complex[] CentredSeries => Fourier.Filter(Series, mode => mode == 0 ? 0 : 1);

    /// <summary>Enough points to integrate along the curve and to stand for it as a polygon.</summary>
    internal Boundary Fine => fine ??= new Boundary(this, Fourier.PowerOfTwo(Math.Max(256, Sides is null ? 4 * Degree : 32 * Sides.Count)));

    /// <summary>Points equispaced in arc length, counter-clockwise, the first not repeated.</summary>
    public IReadOnlyList<Point> Points(int count = 512)
    {
        InvalidInputException.Require(count >= 3, nameof(count), count, "at least 3");
        double[] parameters = EquispacedParameters(count);
        return Array.ConvertAll(Sides is null ? Fourier.Evaluate(Series, parameters) : Array.ConvertAll(parameters, Sides.At), Point.From);
    }

    /// <summary>The curve scaled and turned (in radians) about the origin, then shifted.</summary>
    public Curve Transform(double scale = 1, double rotation = 0, Point shift = default)
    {
        InvalidInputException.RequirePositive(scale, nameof(scale));
        var series = Fourier.Filter(Series, _ => Complex.FromPolarCoordinates(scale, rotation));
        series[Degree] += shift.AsComplex;
        InvalidInputException.Require(series.All(Complex.IsFinite), "The rotation or shift", (rotation, shift), "finite");
        return Primitive?.Mapped(Complex.FromPolarCoordinates(scale, rotation), shift.AsComplex).Build() ?? new Curve(series);
    }

    /// <summary>The paper's error E: the area inside just one of this curve and the true one, over the true area.</summary>
    public double AreaError(Curve truth) => Polygon.AreaError([this], [truth]);

    /// <summary>The parameters of <see cref="Points"/>. The last are kept, as whatever is said of the points needs them again.</summary>
    internal double[] EquispacedParameters(int count) =>
        Sides is not null ? Fourier.Grid(count)
        : equispaced is { } last && last.Length == count ? last
        : equispaced = ArcLength.EquispacedParameters(this, count);

    /// <summary>A polygon that stands for the curve: this many points along it, or its own corners.</summary>
    internal Complex[] Vertices(int count) => Sides?.Corners ?? Fourier.Sample(Series, count);

    internal static Curve Circle(Complex centre, double radius) => new([0, centre, radius]);

    /// <summary>The curve through equispaced values of its parameter, without the top modes that are only rounding.</summary>
    internal static Curve Interpolate(ReadOnlySpan<Complex> samples) => new Curve(Fourier.Analyse(samples)).Trim(1e-15);

    internal static Curve Sample(Func<double, Complex> position, int count) => Interpolate([.. Fourier.Grid(count).Select(position)]);

    /// <summary>Drops the top modes that are below a share of the largest.</summary>
    internal Curve Trim(double share)
    {
        double floor = share * CentredSeries.Max(term => term.Magnitude);
        int drop = 0;
        while (drop < Degree - 1 && Series[drop].Magnitude <= floor && Series[^(drop + 1)].Magnitude <= floor)
        {
            drop++;
        }

        return Truncate(Degree - drop);
    }

    /// <summary>The mode above which a derivative of the curve holds less than a share of the velocity's norm.</summary>
    internal int Bandwidth(int order, double share)
    {
        double floor = Math.Pow(share * Length / (2 * Math.PI), 2),
            tail = 0;
        for (int mode = Degree; mode > 1; mode--)
        {
            tail += Math.Pow(mode, 2 * order) * (Statistic.Square(Series[Degree + mode]) + Statistic.Square(Series[Degree - mode]));
            if (tail > floor)
            {
                return mode;
            }
        }

        return 1;
    }

    /// <summary>The same wall as a free curve, with any corners rounded.</summary>
    internal Curve Freed() =>
        Sides is not null ? Outline.RoundPolygon(Sides.Corners, Rounding)
        : Primitive is null ? this
        : new(Series);

    /// <summary>The curve scaled about its own middle.</summary>
    internal Curve Scaled(double factor) =>
        Primitive?.Mapped(factor, (1 - factor) * Origin).Build() ?? new(Fourier.Filter(Series, mode => mode == 0 ? 1 : factor));

    internal Curve Truncate(int degree) =>
        degree >= Degree || Primitive is not null ? this : new Curve(Series[(Degree - degree)..^(Degree - degree)]);

    /// <summary>z + h n, for a real series h in this curve's parameter. Exact to rounding if the curve is well resolved.</summary>
    internal Curve Displace(Complex[] normalMove)
    {
        int count = Fourier.PowerOfTwo(Math.Max(128, 2.5 * (Degree + normalMove.Length / 2)));
        var moves = Fourier.Sample(normalMove, count);
        var points = Fourier.Sample(CentredSeries, count);
        var velocities = Fourier.Sample(Fourier.Differentiate(Series), count);
        for (int index = 0; index < count; index++)
        {
            points[index] += moves[index].Real * Boundary.NormalTo(velocities[index]);
        }

        var series = Fourier.Analyse(points);
        series[count / 2] += Origin;
        return new Curve(series);
    }

    /// <summary>∮ |distance| ds over some of its points, which is the area between two walls while they are close.</summary>
    internal double AreaBetween(Curve other, int? samples = null)
    {
        int stride = Fine.Count / (samples ?? Fine.Count);
        return stride
            * Enumerable
                .Range(0, Fine.Count / stride)
                .Sum(sample => Fine.Weights[sample * stride] * Math.Abs(other.SignedDistance(Fine.Position(sample * stride))));
    }

    /// <summary>The distance from a point to the curve, negative inside.</summary>
    internal double SignedDistance(Complex point)
    {
        if (Sides is not null)
        {
            return Sides.Nearest(point).Distance;
        }

        var nodes = Fine;
        point -= Origin;
        int nearest = nodes.NearestNode(point);
        double gap = (point - nodes.Offset(nearest)).Magnitude;
        if (gap > 3 * nodes.Weights[nearest])
        {
            return Polygon.Contains(nodes, point) ? -gap : gap;
        }

        // Close to the curve the polygon cannot tell the sides apart: slide to the foot of the perpendicular.
        Complex[] position = CentredSeries,
            velocity = Fourier.Differentiate(Series);
        double[] parameter = [2 * Math.PI * nearest / nodes.Count];
        double distance = gap;
        for (int step = 0; step < 6; step++)
        {
            var tangent = Fourier.Evaluate(velocity, parameter)[0];
            var local = (point - Fourier.Evaluate(position, parameter)[0]) / tangent;
            distance = -local.Imaginary * tangent.Magnitude;
            parameter[0] += Math.Clamp(local.Real, -nodes.Step, nodes.Step);
        }

        return distance;
    }
}
