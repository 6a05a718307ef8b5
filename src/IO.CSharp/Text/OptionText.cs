using System.Globalization;

namespace Echoform;

/// <summary>Options that a front end takes as text.</summary>
internal static class OptionText
{
    /// <summary>Finite numbers between separators.</summary>
    public static double[] Numbers(string text, char separator, string example, int? count = null)
    {
        double[] numbers = Array.ConvertAll(text.Split(separator), part =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN
        );
        return numbers.All(double.IsFinite) && numbers.Length == (count ?? numbers.Length)
            ? numbers
            : throw new InvalidInputException($"'{text}' cannot be read. Write it like {example}.");
    }

    public static Constraint[] Constraints(string text) => [.. text.Split(',', StringSplitOptions.TrimEntries).Select(Constraint)];

    private static Constraint Constraint(string text)
    {
        const string Forms = "NAME=VALUE, NAME=LOW:HIGH or NAME=MEAN+-DEVIATION";
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [var name, var rule])
        {
            throw new InvalidInputException($"'{text}' is not {Forms}.");
        }

        string range = rule.Replace("+-", ":", StringComparison.Ordinal).Replace('±', ':');
        double[] numbers = Numbers(range, ':', Forms, range.Contains(':') ? 2 : 1);
        return numbers is [var value] ? Echoform.Constraint.Hold(name, value)
            : range == rule ? Echoform.Constraint.Bound(name, numbers[0], numbers[1])
            : Echoform.Constraint.Prior(name, numbers[0], numbers[1]);
    }
}
