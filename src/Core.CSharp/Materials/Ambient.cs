namespace Echoform.Materials;

/// <summary>What a law may know of the surroundings: the kind of wave, the units and the media, and no geometry.</summary>
/// <param name="Polarisation">The kind of wave.</param>
/// <param name="LossTangent">Makes the background's k² into k²(1 + i tan).</param>
/// <param name="Speed">ω/k, in the unit of length per second.</param>
/// <param name="UnitOfLength">In metres.</param>
/// <param name="Density">The density that materials are relative to, in kg/m³.</param>
/// <param name="Material">What fills the background, if that is not the medium of the data's k.</param>
/// <param name="HostMaterial">The same for what the bodies lie in.</param>
internal readonly record struct Ambient(
    Polarisation Polarisation,
    double LossTangent,
    double? Speed,
    double? UnitOfLength,
    double? Density,
    Material? Material,
    Material? HostMaterial
)
{
    public const double LightSpeed = 299_792_458;

    /// <summary>In m/s. No material slows light below the first, and none carries sound outside the other two.</summary>
    private const double SlowestLight = 1e6,
        SlowestSound = 10,
        FastestSound = 2e4;

    public Complex Permittivity => new(1, LossTangent);

    public double? MetresPerSecond => Speed * (UnitOfLength ?? 1);

    /// <summary>The kind of wave that has this speed, if the units are real. A speed rounded to 3e8 is still that of light.</summary>
    public Physics? PhysicsOfSpeed =>
        MetresPerSecond switch
        {
            >= SlowestLight and <= 1.01 * LightSpeed => Physics.Electromagnetic,
            >= SlowestSound and <= FastestSound => Physics.Acoustic,
            _ => null,
        };
}
