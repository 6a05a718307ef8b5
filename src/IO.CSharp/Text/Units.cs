namespace Echoform;

/// <summary>The units that a header may state, by their lower-case names.</summary>
internal static class Units
{
    public const double LightSpeed = 299_792_458;

    /// <summary>Radians in one unit of angle. The degree sign has many forms once a code page has been guessed.</summary>
    public static double? Radians(string unit) =>
        unit switch
        {
            "rad" or "rads" or "radian" or "radians" => 1,
            "deg" or "deg." or "degs" or "degree" or "degrees" or "°" or "º" or "˚" or "ø" or "¡" or "â°" or "\uFFFD" => Math.PI / 180,
            _ => null,
        };

    /// <summary>Radians per second in one unit of frequency.</summary>
    public static double? AngularFrequency(string unit) =>
        unit switch
        {
            "hz" => 2 * Math.PI,
            "khz" => 2e3 * Math.PI,
            "mhz" => 2e6 * Math.PI,
            "ghz" => 2e9 * Math.PI,
            "rad/s" => 1,
            _ => null,
        };

    public static double? Metres(string unit) =>
        unit switch
        {
            "km" => 1e3,
            "m" => 1,
            "cm" => 1e-2,
            "mm" => 1e-3,
            "um" or "µm" or "μm" => 1e-6,
            "nm" => 1e-9,
            "in" or "inch" => 0.0254,
            "ft" => 0.3048,
            _ => null,
        };

    /// <summary>The metres in the length of which a wavenumber's unit, such as 1/mm, is the reciprocal.</summary>
    public static double? ReciprocalMetres(string unit) =>
        Metres(unit.Replace("rad/", "").Replace("1/", "").Replace("^-1", "").Replace("⁻¹", "").Replace("-1", ""));

    public static bool IsKnown(string unit) =>
        unit == "db" || (Radians(unit) ?? AngularFrequency(unit) ?? ReciprocalMetres(unit)) is not null;
}
