namespace Echoform;

/// <summary>An isotropic solid under an array.</summary>
/// <param name="Speed">That of compressional waves, in m/s.</param>
/// <param name="ShearSpeed">That of shear waves. Null if it is not known.</param>
public sealed record Specimen(double Speed, double? ShearSpeed)
{
    /// <summary>Handbook values at room temperature. An alloy's own differ by a percent or two, and a plastic's or a ceramic's by more.</summary>
    public static IReadOnlyDictionary<string, Specimen> Common { get; } =
        new Dictionary<string, Specimen>(StringComparer.OrdinalIgnoreCase)
        {
            ["steel"] = new(5900, 3230),
            ["stainless-steel"] = new(5740, 3130),
            ["aluminium"] = new(6320, 3130),
            ["titanium"] = new(6100, 3120),
            ["copper"] = new(4700, 2260),
            ["brass"] = new(4430, 2120),
            ["acrylic"] = new(2730, 1430),
        }.AsReadOnly();

    /// <summary>The bulk modulus ρ(c_p² − 4c_s²/3) of any solid is above 0.</summary>
    internal void Validate()
    {
        InvalidInputException.Require(Speed is >= 100 and <= 20_000, "The specimen's speed", Speed, "in m/s, from 100 to 20000");
        InvalidInputException.Require(
            ShearSpeed is null || (ShearSpeed >= Speed / 100 && ShearSpeed < Speed * Math.Sqrt(0.75)),
            "The shear speed",
            ShearSpeed!,
            FormattableString.Invariant(
                $"one that a solid has: in m/s, and below {Speed * Math.Sqrt(0.75):0}, which is √3/2 of the compressional speed"
            )
        );
    }
}
