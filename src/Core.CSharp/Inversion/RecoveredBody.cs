namespace Echoform;

/// <summary>One body of an inversion's result, and how far to trust it.</summary>
public sealed class RecoveredBody
{
    private readonly Uncertainty uncertainty;
    private readonly int index;

    internal RecoveredBody(Scene scene, int index, Uncertainty uncertainty, Claim[] claims)
    {
        (Shape, Material, this.index, this.uncertainty) = (scene.All[index].Shape, scene.All[index].Material, index, uncertainty);
        Claims = claims.ToDictionary(claim => claim.Name);
    }

    /// <summary>What is stated of it, by name, such as <c>centroidX</c>: each with its 95% interval.</summary>
    public IReadOnlyDictionary<string, Claim> Claims { get; }

    /// <summary>Its wall.</summary>
    public Curve Shape { get; }

    /// <summary>Its material, relative to the background.</summary>
    public Material Material { get; }

    /// <summary>What its wall was found to be: <c>free</c>, <c>disk</c>, <c>ellipse</c>, <c>rectangle</c> or <c>polygon</c>.</summary>
    public string Kind => Shape.Primitive?.Family.Name ?? "free";

    /// <summary>That kind's dimensions, such as <c>diameter</c>, in the data's unit of length. Angles are in degrees.</summary>
    public IReadOnlyDictionary<string, double> Dimensions => Measured.ToDictionary(own => own.Name, own => own.Value);

    /// <summary>The standard error of each, given that the wall is of that kind.</summary>
    public IReadOnlyDictionary<string, double> DimensionErrors => Measured.ToDictionary(own => own.Name, own => own.Error);

    private (string Name, double Value, double Error)[] Measured => field ??= [.. uncertainty.DimensionsOf(index)];

    /// <summary>The standard error of each of the material's values.</summary>
    public IReadOnlyDictionary<string, double> StandardErrors => MaterialValue.Errors(uncertainty.Values[index]);

    /// <summary>The names of the values that the data does not determine.</summary>
    public IReadOnlyList<string> Undetermined => Claim.Undetermined(Material.Described.Select(own => own.Name), Claims);

    /// <summary>The standard error of the wall along its normal, at each of <c>Shape.Points(count)</c>.</summary>
    public IReadOnlyList<double> BoundaryStandardErrors(int count = 512)
    {
        InvalidInputException.Require(count >= 3, nameof(count), count, "at least 3");
        return uncertainty.AlongWall(index, Shape.EquispacedParameters(count));
    }
}
