using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>What a unit measures. A field's amplitude may be in any linear unit, or in decibels.</summary>
internal enum Dimension
{
    None,
    Length,
    Wavenumber,
    Frequency,
    Time,
    Angle,
    Field,
}

/// <summary>A unit as any file or option may spell it. This is the one place that knows them.</summary>
/// <param name="Name">Its usual symbol.</param>
/// <param name="Dimension">What it measures.</param>
/// <param name="Scale">Its size in metres, 1/metres, radians per second, seconds or radians.</param>
internal sealed partial record Unit(string Name, Dimension Dimension, double Scale = 1)
{
    public const double LightSpeed = Ambient.LightSpeed;

    public static readonly Unit Metre = new("m", Dimension.Length),
        Hertz = new("Hz", Dimension.Frequency, 2 * Math.PI),
        RadianPerSecond = new("rad/s", Dimension.Frequency),
        Second = new("s", Dimension.Time),
        Radian = new("rad", Dimension.Angle),
        Degree = new("deg", Dimension.Angle, Math.PI / 180);

    /// <summary>Case does not count, so there is no megametre and no millihertz.</summary>
    private static readonly Dictionary<string, Unit> Spellings = new (Unit Unit, string Others)[]
    {
        (new("km", Dimension.Length, 1e3), "kilometre"),
        (Metre, "metre"),
        (new("dm", Dimension.Length, 1e-1), "decimetre"),
        (new("cm", Dimension.Length, 1e-2), "centimetre"),
        (new("mm", Dimension.Length, 1e-3), "millimetre"),
        (new("µm", Dimension.Length, 1e-6), "micrometre micron"),
        (new("nm", Dimension.Length, 1e-9), "nanometre"),
        (new("in", Dimension.Length, 0.0254), "inch inches ″"),
        (new("mil", Dimension.Length, 2.54e-5), "thou"),
        (new("ft", Dimension.Length, 0.3048), "foot feet"),
        (Hertz, "hertz"),
        (new("kHz", Dimension.Frequency, 2e3 * Math.PI), "kilohertz"),
        (new("MHz", Dimension.Frequency, 2e6 * Math.PI), "megahertz"),
        (new("GHz", Dimension.Frequency, 2e9 * Math.PI), "gigahertz"),
        (new("THz", Dimension.Frequency, 2e12 * Math.PI), "terahertz"),
        (RadianPerSecond, "rad/sec"),
        (Second, "sec second"),
        (new("ms", Dimension.Time, 1e-3), "msec millisecond"),
        (new("µs", Dimension.Time, 1e-6), "usec microsecond"),
        (new("ns", Dimension.Time, 1e-9), "nsec nanosecond"),
        (new("ps", Dimension.Time, 1e-12), "psec picosecond"),
        (new("fs", Dimension.Time, 1e-15), "femtosecond"),
        (Radian, "radian"),
        (new("mrad", Dimension.Angle, 1e-3), "milliradian"),
        (Degree, "degree ° º ˚"),
    }
        .SelectMany(entry => entry.Others.Split(' ').Prepend(Plain(entry.Unit.Name)).Select(name => (name, entry.Unit)))
        .ToDictionary();

    /// <summary>For a unit of wavenumber, the length that goes with it.</summary>
    public Unit? Reciprocal { get; private init; }

    /// <summary>Whatever the reference level, the amplitude is in proportion to 10^(value/20).</summary>
    public bool IsDecibels => Dimension == Dimension.Field && Name.StartsWith("db", StringComparison.Ordinal);

    /// <summary>Null for a text that is no known unit.</summary>
    public static Unit? Find(string text)
    {
        string plain = Plain(text);
        Unit? Spelled(string own) =>
            Spellings.GetValueOrDefault(own) ?? (own is [_, _, _, .., 's'] ? Spellings.GetValueOrDefault(own[..^1]) : null);
        return Spelled(plain)
            ?? (
                PerLength().Match(plain) is { Success: true } match
                && Spelled(match.Groups["length"].Value) is { Dimension: Dimension.Length } length
                    ? new($"1/{length.Name}", Dimension.Wavenumber, 1 / length.Scale) { Reciprocal = length }
                : Amplitude().IsMatch(plain) ? new Unit(plain, Dimension.Field)
                : null
            );
    }

    /// <summary>The unit of so many metres. One that has no symbol is named for its size, which <see cref="Find"/> does not know.</summary>
    public static Unit OfLength(double metres) =>
        Spellings.Values.FirstOrDefault(unit => unit.Dimension == Dimension.Length && Math.Abs(unit.Scale / metres - 1) < 1e-6)
        ?? new(FormattableString.Invariant($"units of {metres:G6} m"), Dimension.Length, metres);

    /// <summary>The unit that a text states; null if it states none. One that is unknown, or measures something else, is refused.</summary>
    public static Unit? Parse(string text, Dimension dimension, string owner) =>
        dimension == Dimension.None || NoUnit().IsMatch(Plain(text)) ? null
        : Find(text) is { } unit && unit.Dimension == dimension ? unit
        : dimension is Dimension.Field or Dimension.Angle && Quantity().IsMatch(Plain(text)) ? null
        : throw new InvalidInputException(
            $"{owner} is in '{text}', which is not a known unit of {$"{dimension}".ToLowerInvariant()}. Use "
                + dimension switch
                {
                    Dimension.Wavenumber => "1/m, 1/mm or the like.",
                    Dimension.Field => "dB or an amplitude's unit, such as V or Pa, or give none.",
                    _ => string.Join(", ", Spellings.Values.Distinct().Where(own => own.Dimension == dimension).Select(own => own.Name))
                        + ".",
                }
        );

    /// <summary>How to show a file's lengths and frequencies.</summary>
    /// <param name="shown">The unit that the user wrote lengths in, if any.</param>
    /// <param name="held">The unit that the data is held in, if that is known.</param>
    /// <param name="frequency">The unit that frequencies were written in; null for k.</param>
    /// <param name="speed">The speed that turned them into k.</param>
    /// <param name="highest">The highest k. Hertz are shown in a multiple that suits it.</param>
    public static DisplayUnits Display(Unit? shown, Unit? held, Unit? frequency = null, double speed = 1, double highest = 0)
    {
        if (frequency == Hertz)
        {
            int power = (int)Math.Clamp(Math.Log10(Math.Max(highest * speed / Hertz.Scale, 1)) / 3 + 1e-12, 0, 3);
            frequency = Spellings[power == 0 ? "hz" : $"{"kmg"[power - 1]}hz"];
        }

        return new(shown?.Name ?? "", held?.Scale / shown?.Scale ?? 1, frequency?.Name ?? "", speed / frequency?.Scale ?? 1)
        {
            Metres = held?.Scale,
        };
    }

    private static string Plain(string text) =>
        string.Concat(text.ToLowerInvariant().Where(letter => !char.IsWhiteSpace(letter)))
            .Replace('µ', 'u')
            .Replace('μ', 'u')
            .Replace("meter", "metre")
            .TrimEnd('.');

    [GeneratedRegex(@"^(?:(?:rad|1)?/(?<length>\p{L}+)|(?:rad[*·]?)?(?<length>\p{L}+?)(?:\^?-1|\^\(-1\)|⁻¹))$")]
    private static partial Regex PerLength();

    /// <summary>A power is not here: its root would have to be taken.</summary>
    [GeneratedRegex(
        @"^(?:db.*|[pnumkg]?(?:v|a|t|u|pa|bar|m|(?:micro|milli|kilo)?(?:volt|pascal)s?)(?:rms|pp|pk)?(?:/(?:[cm]?m|s|hz|v|pa))?"
            + @"|psi|n/m\^?[2²]|counts?|adc|lsb|bits?|%)$"
    )]
    private static partial Regex Amplitude();

    [GeneratedRegex(@"^(?:|-|1|a\.?u|arb(?:itrary|\.)?(?:u(?:nits?)?)?|none|lin(?:ear)?|unitless|dimensionless|normali[sz]ed)$")]
    private static partial Regex NoUnit();

    /// <summary>What stands in the brackets of Re(S21) or arg(Ez).</summary>
    [GeneratedRegex(@"^(?:s_?[\d,]*|(?:\w+\.)?[ehpu]_?[xyz]?_?(?:s|sc|scat|t|tot|total|i|inc)?|z|field|value|signal)$")]
    private static partial Regex Quantity();
}
