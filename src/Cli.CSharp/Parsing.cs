using System.CommandLine;
using System.Globalization;

namespace Echoform;

/// <summary>Declaring options and reading their values.</summary>
internal static class Parsing
{
    private static readonly Dictionary<string, string[]> Aliases = new() { ["--output"] = ["-o"], ["--polarisation"] = ["--polarization"] };

    public static Option<T> AddOption<T>(this Command command, string name, string description, bool required = false)
    {
        var option = new Option<T>(name, Aliases.GetValueOrDefault(name, [])) { Description = description, Required = required };
        if (option is Option<double> number)
        {
            number.CustomParser = result =>
            {
                string text = result.Tokens[0].Value is "inf" or "Inf" ? "Infinity" : result.Tokens[0].Value;
                if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || double.IsNaN(value))
                {
                    result.AddError($"{name}: '{result.Tokens[0].Value}' is not a number. Write it like 0.5 or 1e-3.");
                }

                return value;
            };
        }

        command.Options.Add(option);
        return option;
    }

    public static bool IsGiven(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    public static double? Number(this ParseResult parsed, Option<double> option) => parsed.IsGiven(option) ? parsed.GetValue(option) : null;

    public static T Choice<T>(string text, params (string Name, T Value)[] choices) =>
        Array.FindIndex(choices, choice => choice.Name.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? choices[index].Value
            : throw new InvalidInputException($"'{text}' is not one of: {string.Join(", ", choices.Select(choice => choice.Name))}.");

    public static T Choice<T>(string text)
        where T : struct, Enum => Choice(text, [.. Enum.GetValues<T>().Select(value => ($"{value}".ToLowerInvariant(), value))]);

    public static Region Region(string text)
    {
        const string Example = "-0.1:0.1,0:0.2";
        double[][] sides = Array.ConvertAll(text.Split(','), side => OptionText.Numbers(side, ':', Example, 2));
        return sides is [[var left, var right], [var bottom, var top]]
            ? new(left, right, bottom, top)
            : throw new InvalidInputException($"'{text}' cannot be read. Write it like {Example}.");
    }

    /// <summary>A file if there is one of that name, or else a built-in shape.</summary>
    public static Curve Shape(string text, Action<string>? warn, LengthUnit unit) =>
        (File.Exists(text) ? ShapeFile.Read(text, warn, unit) : Shapes.Find(text))
        ?? throw new InvalidInputException(
            $"'{text}' is neither a file nor a built-in shape ({string.Join(", ", Shapes.Names)}, random:SEED)."
        );

    /// <summary>A scene file if that is what the text names, or else null.</summary>
    public static Scene? Scene(string text, Action<string>? warn, double? backgroundSpeed, LengthUnit unit) =>
        SceneFile.Recognises(text) ? SceneFile.Read(text, warn, backgroundSpeed, unit, valuesOptional: true) : null;

    public static IEnumerable<double> Range(string text) =>
        text.Split(',')
            .SelectMany(part =>
                OptionText.Numbers(part, ':', "1:0.5:40 or 1,2,5") switch
                {
                    [var only] => [only],
                    [var first, var last] => Steps(first, 1, last),
                    [var first, var step, var last] => Steps(first, step, last),
                    _ => throw new InvalidInputException($"'{part}' has too many colons. Write it like 1:0.5:40."),
                }
            );

    /// <summary>Each value is rounded to 15 digits, so that 0.1:0.1:0.3 ends at 0.3 and not at 0.30000000000000004.</summary>
    private static IEnumerable<double> Steps(double first, double step, double last)
    {
        InvalidInputException.RequirePositive(step, "The step");
        InvalidInputException.Require(last >= first, "The last value", last, "at least the first");
        double count = Math.Floor((last - first) / step + 1e-9) + 1;
        InvalidInputException.Require(count <= Limits.Frequencies, "The number of frequencies", count, $"at most {Limits.Frequencies}");
        return Enumerable.Range(0, (int)count).Select(index => double.Parse($"{first + index * step:G15}", CultureInfo.CurrentCulture));
    }
}
