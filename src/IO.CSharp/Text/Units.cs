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
            "m" or "metre" or "metres" or "meter" or "meters" => 1,
            "cm" => 1e-2,
            "mm" or "millimetres" or "millimeters" => 1e-3,
            "um" or "µm" or "μm" => 1e-6,
            "nm" => 1e-9,
            "in" or "inch" or "inches" => 0.0254,
            "ft" => 0.3048,
            _ => null,
        };

    /// <summary>The metres in the length of which a wavenumber's unit, such as 1/mm, is the reciprocal.</summary>
    public static double? ReciprocalMetres(string unit) =>
        Metres(unit.Replace("rad/", "").Replace("1/", "").Replace("^-1", "").Replace("⁻¹", "").Replace("-1", ""));

    public static bool IsKnown(string unit) =>
        unit == "db" || (Radians(unit) ?? AngularFrequency(unit) ?? Seconds(unit) ?? ReciprocalMetres(unit)) is not null;

    public static double? Seconds(string unit) =>
        unit switch
        {
            "s" or "sec" => 1,
            "ms" => 1e-3,
            "us" or "µs" or "μs" => 1e-6,
            "ns" => 1e-9,
            "ps" => 1e-12,
            "fs" => 1e-15,
            _ => null,
        };

    /// <summary>How to show a file's lengths and frequencies.</summary>
    /// <param name="length">The unit that the user wrote lengths in, if any.</param>
    /// <param name="metres">The metres in the unit that the data is held in.</param>
    /// <param name="frequency">The unit that frequencies were written in: empty for k, null for Hz with no unit stated.</param>
    /// <param name="perWavenumber">The frequency in that unit at k = 1.</param>
    /// <param name="highest">The highest frequency in that unit. Hertz are shown in a multiple that suits it.</param>
    public static DisplayUnits Display(string? length, double? metres, string? frequency, double perWavenumber, double highest)
    {
        string[] multiples = ["Hz", "kHz", "MHz", "GHz"];
        int power = frequency is null or "hz" ? (int)Math.Clamp(Math.Log10(Math.Max(highest, 1)) / 3, 0, 3) : 0;
        string name = frequency is null or "hz"
            ? multiples[power]
            : Array.Find(multiples, own => own.Equals(frequency, StringComparison.OrdinalIgnoreCase)) ?? frequency;
        return new(length ?? "", metres / Metres(length ?? "") ?? 1, name, name.Length == 0 ? 1 : perWavenumber / Math.Pow(1e3, power))
        {
            Metres = metres,
        };
    }
}
