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

    internal Body With(Curve other) => new(other, material);

    internal Body With(Material other) => new(shape, other);
}
