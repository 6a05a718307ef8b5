using System.Text.Json.Serialization;

namespace Echoform;

/// <summary>A uniform medium below a flat interface. The bodies lie in it.</summary>
public sealed record Ground
{
    /// <summary>The y of the interface.</summary>
    public double Level { get; init; }

    /// <summary>
    /// A fluid or a dielectric, relative to the medium whose wavenumber is the data's k. An inversion finds one that is null.
    /// </summary>
    public Material? Material { get; init; }

    /// <summary>Whether that material's values are only starts for an inversion.</summary>
    [JsonPropertyName("fit")]
    public bool IsFitted { get; init; }

    /// <summary>How far a wall's highest point lies below the interface.</summary>
    internal double CoverOf(Curve wall) =>
        Level - (wall.Sides?.Corners.Max(corner => corner.Imaginary) ?? wall.Origin.Imaginary + wall.Fine.Y.Max());
}
