namespace Echoform;

/// <summary>Built-in obstacles, all about one unit in radius, and curves through a user's own points.</summary>
public static class Shapes
{
    private static readonly Dictionary<string, Func<Curve>> Named = new(StringComparer.OrdinalIgnoreCase)
    {
        ["disk"] = () => Disk(),
        ["ellipse"] = () => Ellipse(),
        ["rectangle"] = () => Rectangle(),
        ["kite"] = Kite,
        ["starfish"] = () => Starfish(),
        ["random"] = () => Random(),
        ["airplane-smooth"] = SmoothAirplane,
        ["airplane-detailed"] = DetailedAirplane,
    };

    /// <summary>The upper half of the airplane, from the nose over the wing and the tailplane to the exhaust.</summary>
    private static readonly Complex[] AirplaneHalf =
    [
        new(1.55, 0),
        new(1.38, 0.085),
        new(0.72, 0.14),
        new(0.52, 0.29),
        new(0.24, 0.34),
        new(-0.27, 0.98),
        new(-0.50, 1.00),
        new(-0.52, 0.50),
        new(-0.66, 0.44),
        new(-0.90, 0.68),
        new(-1.08, 0.66),
        new(-1.00, 0.20),
        new(-1.02, 0.10),
        new(-1.17, 0),
    ];

    internal static IEnumerable<string> Names => Named.Keys;

    /// <summary>A disk about the origin.</summary>
    public static Curve Disk(double radius = 1) => Curve.Circle(0, 1).Transform(radius);

    /// <summary>An ellipse with the given half-axes along x and y.</summary>
    public static Curve Ellipse(double halfWidth = 1.2, double halfHeight = 0.7)
    {
        InvalidInputException.RequirePositive(halfWidth, nameof(halfWidth));
        InvalidInputException.RequirePositive(halfHeight, nameof(halfHeight));
        return new([(halfWidth - halfHeight) / 2, 0, (halfWidth + halfHeight) / 2]);
    }

    /// <summary>A rectangle about the origin, with the given sides along x and y, and true corners.</summary>
    public static Curve Rectangle(double width = 2, double height = 1)
    {
        InvalidInputException.RequirePositive(width, nameof(width));
        InvalidInputException.RequirePositive(height, nameof(height));
        return new Primitive(Family.Rectangle, [0, 0, width / 2, 0, height / 2]).Build();
    }

    /// <summary>A polygon with true corners, listed once each in either direction.</summary>
    public static Curve FromCorners(IEnumerable<Point> corners) =>
        PolygonFamily.Through(Sides.Checked([.. corners.Select(corner => corner.AsComplex)]).Corners).Build();

    /// <summary>Colton and Kress's kite, (cos t + 0.65 cos 2t − 0.65, 1.5 sin t).</summary>
    public static Curve Kite() => new([0.325, -0.25, -0.65, 1.25, 0.325]);

    /// <summary>r(t) = 1 + amplitude × cos(arms × t).</summary>
    public static Curve Starfish(int arms = 5, double amplitude = 0.3)
    {
        InvalidInputException.Require(arms is >= 1 and <= 500, nameof(arms), arms, "from 1 to 500");
        InvalidInputException.Require(Math.Abs(amplitude) < 1, nameof(amplitude), amplitude, "between -1 and 1");
        return Curve.Sample(t => Complex.FromPolarCoordinates(1 + amplitude * Math.Cos(arms * t), t), 2 * arms + 4);
    }

    /// <summary>A smooth random shape: a circle with random ripples, then bent, so that it need not be star-shaped.</summary>
    public static Curve Random(int seed = 1)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        var ripples = Enumerable.Range(2, 5).Select(mode => (mode, size: Between(0, 0.5) / mode, phase: Between(0, 2 * Math.PI))).ToArray();
        double bend = Between(-0.6, 0.6);
        var turn = Complex.FromPolarCoordinates(1, Between(0, 2 * Math.PI));
        return Curve.Sample(
            t =>
            {
                // The ripples add up to less than 1 and a shear is one-to-one, so the curve is always simple.
                var point = Complex.FromPolarCoordinates(
                    1 + ripples.Sum(ripple => ripple.size * Math.Cos(ripple.mode * t + ripple.phase)),
                    t
                );
                return turn * (point + new Complex(0, bend * (point.Real * point.Real - 0.5)));
            },
            32
        );
    }

    /// <summary>The airplane with its fine features blurred away.</summary>
    public static Curve SmoothAirplane() => Airplane(1.0 / 110);

    /// <summary>An airplane with a thin nose, concave wing roots and a notched tail.</summary>
    public static Curve DetailedAirplane() => Airplane(1.0 / 210);

    /// <summary>
    /// The curve through points listed in order along a boundary, in either direction. Smooth points are interpolated
    /// trigonometrically. Others are joined by splines and their corners rounded, and <paramref name="warn"/> hears by how much.
    /// </summary>
    public static Curve FromPoints(IEnumerable<Point> points, Action<string>? warn = null) => Outline.Fit([.. points], warn);

    /// <summary>A built-in shape by name; <c>random:7</c> gives a seed.</summary>
    internal static Curve? Find(string name) =>
        name.StartsWith("random:", StringComparison.OrdinalIgnoreCase) && int.TryParse(name["random:".Length..], out int seed)
            ? Random(seed)
            : Named.GetValueOrDefault(name)?.Invoke();

    private static Curve Airplane(double blur) =>
        Outline.RoundPolygon([.. AirplaneHalf, .. AirplaneHalf[1..^1].Reverse().Select(Complex.Conjugate)], blur);
}
