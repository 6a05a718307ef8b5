namespace Echoform;

/// <summary>One homogeneous body: its outer wall, and what it is made of.</summary>
public sealed class Body(Curve shape, Material material)
{
    /// <summary>The wall.</summary>
    public Curve Shape => shape;

    /// <summary>The material, relative to the background even where the body lies inside another.</summary>
    public Material Material => material;

    /// <summary>The radius of a disk of the same area.</summary>
    internal double Radius => Math.Sqrt(shape.Area / Math.PI);

    internal Model Model => material.Model;

    internal bool IsDefined => shape.Sides is null || !Model.NeedsCurvature;

    internal void RequireDefined()
    {
        if (!IsDefined)
        {
            throw new InvalidInputException(
                $"The {Model} model rests on the wall's curvature, which a corner does not have. Use transmission or constant, "
                    + "or a smooth wall."
            );
        }
    }

    internal Body With(Curve other) => new(other, material);

    internal Body With(Material other) => new(shape, other);
}
