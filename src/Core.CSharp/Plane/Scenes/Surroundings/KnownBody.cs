using System.Text.Json.Serialization;

namespace Echoform;

/// <summary>A part of the rig, such as a tank's wall or a holder. Data is the field less that of the known bodies alone.</summary>
public sealed record KnownBody
{
    /// <summary>Its wall and its material, which is relative to the medium whose wavenumber is the data's k.</summary>
    public KnownBody(Curve shape, Material material) => (Shape, Material) = (shape, material);

    /// <summary>The wall, which is never moved.</summary>
    public Curve Shape { get; }

    /// <summary>The material.</summary>
    public Material Material { get; init; }

    /// <summary>Whether its values are only starts for an inversion. It must then be a fluid or a dielectric.</summary>
    [JsonPropertyName("fit")]
    public bool IsFitted { get; init; }
}
