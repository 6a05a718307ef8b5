using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>Touchstone's "# GHz S RI R 50". Its words may come in any order, and those left out have the standard's defaults.</summary>
/// <param name="Unit">The unit of frequency.</param>
/// <param name="Form">ri, ma or db.</param>
/// <param name="Kind">s, y, z, g or h.</param>
internal sealed partial record OptionLine(Unit? Unit, string? Form, string? Kind)
{
    /// <summary>
    /// The options in a lower-case line that starts with #; or else the first word that is none, or says one thing twice.
    /// </summary>
    public static (OptionLine? Options, string Stray) Parse(string line)
    {
        var options = new OptionLine(null, null, null);
        foreach (string word in Words(Resistance().Replace(line[1..], " ")))
        {
            options = word switch
            {
                "ri" or "ma" or "db" when options.Form is null => options with { Form = word },
                "s" or "y" or "z" or "g" or "h" when options.Kind is null => options with { Kind = word },
                [.., 'h', 'z'] when options.Unit is null && Unit.Find(word) is { Dimension: Dimension.Frequency } unit => options with
                {
                    Unit = unit,
                },
                _ => null,
            };
            if (options is null)
            {
                return (null, word);
            }
        }

        return (options, "");
    }

    /// <summary>Whether a line that does not parse was meant as options, and is not just a note.</summary>
    public static bool Resembles(string line) => Words(line[1..]).Any(word => word is "ri" or "ma" or "db" or [.., 'h', 'z']);

    public Complex Value(double first, double second) =>
        Form == "ri"
            ? new(first, second)
            : Complex.FromPolarCoordinates(Form == "db" ? Math.Pow(10, first / 20) : first, double.DegreesToRadians(second));

    private static string[] Words(string text) => text.Split([' ', '\t', ',', ';', '"', '\u00a0'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The reference impedances, which are not used: real or complex, with or without their unit.</summary>
    [GeneratedRegex(@"(?<![a-z])r(?![a-z])[\s,;""=\d.()+-]*(?:(?<=[\d.])[eij][\s,;""\d.()+-]*)*(?:ohms?|ω)?")]
    private static partial Regex Resistance();
}
