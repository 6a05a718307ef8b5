namespace Echoform;

/// <summary>A kind of wall that a few numbers describe, such as the ellipses.</summary>
public abstract class Family
{
    internal static readonly Family Disk = new DiskFamily(),
        Ellipse = new EllipseFamily(),
        Rectangle = new RectangleFamily(),
        Polygon = new PolygonFamily();

    private protected Family(string name) => Name = name;

    /// <summary>The kind of such a wall in results.</summary>
    public string Name { get; }

    /// <summary>Simplest first. A new family is a new class and a name here.</summary>
    internal static Family[] All => [Disk, Ellipse, Rectangle, Polygon];

    /// <summary>Null for one that is built in.</summary>
    internal virtual Definition? Definition => null;

    /// <summary>What stored work knows it by: the name, and for a user's own also a hash of the definition.</summary>
    internal virtual string Fingerprint => Name;

    internal virtual bool HasCorners => false;

    /// <summary>
    /// A family of smooth walls of your own. Echoform adds the place, the scale and the angle, so the parameters say only what shape it is.
    /// </summary>
    /// <param name="name">Its name in results: small letters, digits and hyphens.</param>
    /// <param name="parameters">The values that its shape depends on.</param>
    /// <param name="outline">The point from t and the values. It goes once round, either way, as t goes from 0 to 2π.</param>
    public static Family Define(
        string name,
        IEnumerable<Parameter> parameters,
        Func<double, IReadOnlyDictionary<string, double>, Point> outline
    ) =>
        new DefinedFamily(
            new("family", name, parameters, [.. All.Select(family => family.Name), "free", "auto"], DefinedFamily.TakenNames),
            outline
        );

    /// <summary>The wall with a value for each parameter, in their order. <see cref="Curve.Transform"/> places it.</summary>
    public Curve Member(params double[] values) =>
        this is DefinedFamily own
            ? own.Build(values)
            : throw new InvalidInputException($"The {Name} family is built in. Make its walls with Shapes.");

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The corners, or else the Fourier series. The parameters are all lengths, so that one unit serves every step.</summary>
    internal abstract Complex[] Controls(double[] parameters);

    internal abstract string ParameterName(int index);

    /// <summary>The parameters under z → factor × z + shift.</summary>
    internal abstract double[] Mapped(double[] parameters, Complex factor, Complex shift);

    /// <summary>What a drawing would state.</summary>
    internal abstract IEnumerable<(string Name, double Value)> Dimensions(double[] parameters);

    /// <summary>Members that come close to a wall, as starts for a fit.</summary>
    internal abstract IEnumerable<double[]> Near(Curve wall);

    private protected static Complex Pair(double[] parameters, int first) => new(parameters[first], parameters[first + 1]);

    private protected static double[] Parts(params Complex[] values) =>
        [.. values.SelectMany(value => new[] { value.Real, value.Imaginary })];

    /// <summary>The direction of an axis in degrees, from −90 to 90.</summary>
    private protected static double Bearing(double radians) => double.RadiansToDegrees(Math.IEEERemainder(radians, Math.PI));
}
