using System.CommandLine;
using System.Globalization;

namespace Echoform;

/// <summary>Declaring options and reading their values.</summary>
internal static class Parsing
{
    public static Option<T> AddOption<T>(this Command command, string name, string description, bool required = false)
    {
        var option = new Option<T>(name, name == "--output" ? ["-o"] : []) { Description = description, Required = required };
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

    public static Region Region(string text)
    {
        const string Example = "-0.1:0.1,0:0.2";
        return text.Split(',') is [var across, var up] && (Numbers(across, ':', Example, 2), Numbers(up, ':', Example, 2)) is var (x, y)
            ? new(x[0], x[1], y[0], y[1])
            : throw new InvalidInputException($"'{text}' cannot be read. Write it like {Example}.");
    }

    /// <summary>A file if there is one of that name, or else a built-in shape.</summary>
    public static Curve Shape(string text, Terminal terminal) =>
        (File.Exists(text) ? ShapeFile.Read(text, terminal.Warn) : Shapes.Find(text))
        ?? throw new InvalidInputException(
            $"'{text}' is neither a file nor a built-in shape ({string.Join(", ", Shapes.Names)}, random:SEED)."
        );

    /// <summary>A scene file if that is what the text names, or else null.</summary>
    public static Scene? Scene(string text, Terminal terminal, double? backgroundSpeed) =>
        SceneFile.Recognises(text) ? SceneFile.Read(text, terminal.Warn, backgroundSpeed, valuesOptional: true) : null;

    public static Settings<Background> Background(Command command) =>
        new Settings<Background>(command, background => background.Validate())
            .Add<string>(
                "--polarisation",
                "The waves are electromagnetic: tm or te. [default: what the file implies]",
                (background, name) => background with { Polarisation = Choice(name, ("tm", Polarisation.TM), ("te", Polarisation.TE)) }
            )
            .Add<double>("--background-loss", "The background's loss tangent. [default: 0]", (background, tangent) =>
                background with
                {
                    LossTangent = tangent,
                }
            );

    public static Settings<ReadOptions> Reading(Command command) =>
        new Settings<ReadOptions>(command, options => options.Validate())
            .Add<double>(
                "--background-speed",
                "The wave speed outside, in length units per second. Turns Hz into k, and makes delta a rate per second.",
                (options, speed) => options with { BackgroundSpeed = speed }
            )
            .Add<bool>("--degrees", "The file's angles are in degrees.", (options, degrees) => options with { AnglesInDegrees = degrees })
            .Add<string>("--phase-unit", "The unit of a phase column: degrees or radians.", (options, unit) =>
                options with
                {
                    PhasesInDegrees = Choice(unit, ("degrees", true), ("radians", false)),
                }
            )
            .Add<string>(
                "--columns",
                "The table's column names in order, such as k,incident_angle,receiver_x,receiver_y,re,im.",
                (options, columns) => options with { Columns = columns }
            )
            .Add<string>("--antennas", "A table of port,x,y, for data that names its antennas by port.", (options, path) =>
                options with
                {
                    Antennas = path,
                }
            )
            .Add<string>("--reference", "The same scan with nothing there. It is subtracted, and gives first gains.", (options, path) =>
                options with
                {
                    Reference = path,
                }
            )
            .Add<string>(
                "--frequencies",
                "For time traces: the frequencies in Hz, such as 1e9:0.5e9:5e9. [default: where there is signal]",
                (options, text) => options with { Frequencies = [.. Range(text)] }
            )
            .Add<string>("--arrays", "Which array is which, such as frequency=f,sources=tx,receivers=rx,field=S.", (options, names) =>
                options with
                {
                    Arrays = names,
                }
            )
            .Add<string>("--axes", "The order of the field array's axes. [default: frequency,source,receiver]", (options, order) =>
                options with
                {
                    Axes = order,
                }
            );

    public static IEnumerable<double> Range(string text) =>
        text.Split(',')
            .SelectMany(part =>
                Numbers(part, ':', "1:0.5:40 or 1,2,5") switch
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
