using System.Globalization;

namespace Echoform;

/// <summary>A result in words, the same in the report and on the terminal.</summary>
internal static class ValueText
{
    /// <summary>Each material value with its standard error, or the reason not to trust it.</summary>
    public static IEnumerable<(string Name, string Text, bool IsTrusted)> Material(InversionResult result, RunInfo info)
    {
        var (values, errors) = (info.InUserUnits(result.Material.Values), info.InUserUnits(result.StandardErrors));
        foreach (var (name, _) in result.Material.Model.Describe(result.Material.Parameters))
        {
            string? doubt =
                !result.IsUsable ? "not to be trusted"
                : result.Undetermined.Contains(name) ? "not determined by the data"
                : result.Material.Model.DoubtfulValues.Contains(name) ? "see the note"
                : null;
            string number = values.TryGetValue(name, out double value) ? WithError(value, errors.GetValueOrDefault(name)) : "infinite";
            yield return (name, doubt is null ? number : $"{number} ({doubt})", doubt is null);
        }
    }

    /// <summary>The other figures of a result.</summary>
    public static IEnumerable<(string Name, string Text)> Facts(InversionResult result, RunInfo info)
    {
        var nodes = result.Shape.Fine;
        var middle = nodes.Middle();

        // The centre is shown to the digits that matter beside the size.
        double step = Math.Pow(10, Math.Floor(Math.Log10(nodes.Length)) - 3);
        var centre = new Complex(Math.Round(middle.Real / step) * step + 0.0, Math.Round(middle.Imaginary / step) * step + 0.0);
        yield return (
            "size",
            Format(
                $"{nodes.X.Max() - nodes.X.Min():G4} x {nodes.Y.Max() - nodes.Y.Min():G4}, about ({centre.Real:G9}, {centre.Imaginary:G9})"
            )
        );
        yield return (
            "boundary",
            Format($"length {result.Shape.Length:G4}, standard error at most {result.BoundaryStandardErrors().Max():0.0e0}")
        );
        if (info.Truth is not null)
        {
            yield return ("area error", Format($"{result.Shape.AreaError(info.Truth):0.0e0}"));
        }

        yield return ("residual", Format($"{result.RelativeResidual:G3} at k = {result.History[^1].Wavenumber:G4}"));
        yield return ("noise", Format($"{result.NoiseLevel:G2} of the largest value"));
        yield return ("solve time", Format($"{result.SolveSeconds:0.0} s for {result.History.Count} frequencies"));
    }

    /// <summary>The value to the second digit of its error.</summary>
    private static string WithError(double value, double error)
    {
        int decimals = error > 0 ? 1 - (int)Math.Floor(Math.Log10(error)) : -1;
        string Fixed(double number) => number.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return decimals is >= 0 and <= 9 ? $"{Fixed(value)} ± {Fixed(error)}" : Format($"{value:G5} ± {error:G2}");
    }

    private static string Format(FormattableString text) => FormattableString.Invariant(text);
}
