using System.Globalization;

namespace Echoform;

/// <summary>A result in words, the same in the report and on the terminal.</summary>
internal static class ValueText
{
    /// <summary>A row of numbers, with a mark unless they are established. A row may be quoted by itself.</summary>
    public static string Marked(string text, bool isEstablished) => isEstablished ? text : $"{text} (open)";

    /// <summary>Each of a body's values with its standard error, and a mark unless it is established.</summary>
    public static IEnumerable<(string Name, string Text, bool IsTrusted)> Material(InversionResult result, int index, RunInfo info) =>
        Values(result.Bodies[index].Material, result.Bodies[index].StandardErrors, result.Bodies[index].Claims, info);

    /// <summary>The body that one lies in, after a comma; or nothing.</summary>
    public static string Nesting(InversionResult result, int index) =>
        result.Scene.ParentsWithKnown()[index] is { } parent ? $", inside body {parent}" : "";

    /// <summary>A value's key in words: "loss tangent" for lossTangent.</summary>
    public static string Words(string name) =>
        name switch
        {
            "delta" => "dissipation δ",
            "shearRatio" => "shear speed ratio",
            "power" => "attenuation's exponent",
            "poissonRatio" => "Poisson's ratio",
            "youngsModulus" => "Young's modulus",
            _ => string.Concat(name.Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"))
                .Replace(" real", ", real part")
                .Replace(" imaginary", ", imaginary part"),
        };

    /// <summary>A body's size and place.</summary>
    public static IEnumerable<(string Name, string Text)> Geometry(InversionResult result, int index)
    {
        var (body, units) = (result.Bodies[index], result.Recording.Units);
        double scale = units.LengthScale;
        var rows = DimensionText.Of(body, units);
        if (result.Scene.Background.Ground is { } ground && result.Scene.Parents[index] is null)
        {
            string cover = units.Lengths($"{WithError(scale * ground.CoverOf(body.Shape), scale * ErrorOfCover(body))}");
            rows = rows.Append(("depth of cover", Marked(cover, body.Claims["cover"].IsEstablished)));
        }

        return rows;
    }

    /// <summary>How well a body's wall is known.</summary>
    public static IEnumerable<(string Name, string Text)> Wall(InversionResult result, int index, RunInfo info)
    {
        var (body, units) = (result.Bodies[index], result.Recording.Units);
        double scale = units.LengthScale;
        string text =
            $"length {units.Lengths($"{scale * body.Shape.Length:G4}")}, "
            + $"standard error at most {units.Lengths($"{scale * body.BoundaryStandardErrors().Max():G2}")}";
        IEnumerable<(string, string)> rows = [("boundary", Marked(text, body.Claims["outline"].IsEstablished))];
        return result.Bodies.Count > 1 && info.AreaError(body.Shape) is { } areaError
            ? rows.Append(("its area error", Format($"{areaError:0.0e0}")))
            : rows;
    }

    /// <summary>The wall's standard error at its highest point.</summary>
    public static double ErrorOfCover(RecoveredBody body) =>
        body.BoundaryStandardErrors()[body.Shape.Points().Index().MaxBy(own => own.Item.Y).Index];

    /// <summary>The figures of the whole result.</summary>
    public static IEnumerable<(string Name, string Text)> Facts(InversionResult result, RunInfo info)
    {
        if (info.AreaError(result.Scene) is { } error)
        {
            yield return ("area error", Format($"{error:0.0e0}"));
        }

        yield return ("bodies", $"{Marked($"{result.Bodies.Count}", result.Claims[0].IsEstablished)}. {result.CountReason}");
        yield return (
            "gains",
            result.Calibration switch
            {
                Calibration.None => "none fitted",
                Calibration.Frequency => "one fitted for each frequency",
                _ => "one fitted for each antenna and frequency",
            }
        );
        yield return ("residual", Format($"{result.RelativeResidual:G3} at {result.Recording.Units.Of(result.History[^1].Wavenumber)}"));
        yield return ("noise", Format($"{result.NoiseLevel:G2} of the largest value"));
        yield return (
            "solve time",
            Format($"{result.SolveSeconds:0.0} s for {result.History.Count} {(result.History.Count == 1 ? "frequency" : "frequencies")}")
        );
    }

    /// <summary>The value to the second digit of its error.</summary>
    public static string WithError(double value, double error)
    {
        int decimals = error > 0 ? 1 - (int)Math.Floor(Math.Log10(error)) : -1;
        string Fixed(double number) => (Math.Round(number, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return error switch
        {
            _ when decimals is >= 0 and <= 9 => $"{Fixed(value)} ± {Fixed(error)}",
            >= 100 and < 1e5 => Format($"{value:0} ± {error:0}"),
            _ => Format($"{value:G5} ± {error:G2}"),
        };
    }

    /// <summary>An end of an interval, to the second digit of its width.</summary>
    public static string Rounded(double value, double width) => value == 0 ? "0" : WithError(value, width).Split(' ')[0];

    public static IEnumerable<(string Name, string Text, bool IsTrusted)> Values(
        Material material,
        IReadOnlyDictionary<string, double> standardErrors,
        IReadOnlyDictionary<string, Claim> claims,
        RunInfo info
    )
    {
        var (values, errors) = (info.InUserUnits(material.Values), info.InUserUnits(standardErrors));
        int own = material.Model.Describe(material.Parameters).Count();
        foreach (var (place, (name, _)) in material.Described.Index())
        {
            string? doubt =
                claims.GetValueOrDefault(name)?.IsEstablished == true ? null
                : material.Model.DoubtfulValues.Contains(name) ? "open; see the note"
                : "open";
            string number = values.TryGetValue(name, out double value) ? WithError(value, errors.GetValueOrDefault(name)) : "infinite";
            number += UnitOf(name) + (place >= own && name is not ("poissonRatio" or "youngsModulus") ? " at mid-band" : "");
            yield return (name, doubt is null ? number : $"{number} ({doubt})", doubt is null);
        }
    }

    public static string UnitOf(string name) =>
        name switch
        {
            "conductivity" => " S/m",
            "relaxationTime" => " s",
            "attenuation" => " dB/cm at 1 MHz",
            "youngsModulus" => " Pa",
            _ => "",
        };

    private static string Format(FormattableString text) => FormattableString.Invariant(text);
}
