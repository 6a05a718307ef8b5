using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>The options that say what a file of measurements leaves unsaid.</summary>
internal static partial class ReadSettings
{
    public static Settings<ReadOptions> AddTo(Command command) =>
        new Settings<ReadOptions>(command, options => options.Validate())
            .Add<double>(
                "--background-speed",
                "The wave speed outside, in length units per second. Turns Hz into k, serves the laws, and makes delta a rate.",
                (options, speed) => options with { BackgroundSpeed = speed }
            )
            .Add<bool>("--degrees", "The file's angles are in degrees.", (options, degrees) => options with { AnglesInDegrees = degrees })
            .Add<string>("--phase-unit", "The unit of a phase column: degrees or radians.", (options, unit) =>
                options with
                {
                    PhasesInDegrees = Parsing.Choice(unit, ("degrees", true), ("radians", false)),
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
                (options, text) => options with { Frequencies = [.. Parsing.Range(text)] }
            )
            .Add<string>(
                "--arrays",
                "Which array is which, such as frequency=f,sources=tx,receivers=rx,field=S; or time=t.",
                (options, names) => options with { Arrays = names }
            )
            .Add<string>(
                "--axes",
                "The order of the field's axes, of frequency or time, source, receiver and trace. [default: what fits]",
                (options, order) => options with { Axes = order }
            )
            .Add<string>("--sampling-rate", "For traces with no times: samples per second, such as 50e6 or 50MHz.", (options, text) =>
                options with
                {
                    SamplingRate = Quantity(text, Unit.Hertz),
                }
            )
            .Add<string>(
                "--first-sample",
                "The time of the traces' first sample, such as 39.3us. [default: the file's, or 0]",
                (options, text) => options with { FirstSample = Quantity(text, Unit.Second) }
            )
            .Add<string>("--time-window", "The part of each trace to keep, as FROM:TO, such as 45us:65us.", (options, text) =>
                options with
                {
                    TimeWindow = text.Split(':') is [var from, var to]
                        ? Pair(from, to, Unit.Second)
                        : throw new InvalidInputException($"'{text}' cannot be read. Write it like 45us:65us."),
                }
            )
            .Add<string>(
                "--line-start",
                "The first source of a scan along x, or element of a straight array, as X or X,Y in metres.",
                (options, text) => options with { LineStart = Start(text) }
            )
            .Add<string>("--line-step", "The step along x to the next trace or element, such as 0.002 or 2mm.", (options, text) =>
                options with
                {
                    LineStep = Quantity(text, Unit.Metre),
                }
            )
            .Add<string>("--line-offset", "How far along x the receiver is from the source, in a scan along a line.", (options, text) =>
                options with
                {
                    LineOffset = Quantity(text, Unit.Metre),
                }
            )
            .Add<int>("--channel", "Which of a radar file's channels, or an array's frames, to read, from 1.", (options, number) =>
                options with
                {
                    Channel = number,
                }
            );

    /// <summary>A number in a base unit, or with a unit of its own after it.</summary>
    private static double Quantity(string text, Unit standard)
    {
        var (number, unit) = Split(text, standard);
        return unit is null ? number : number * (unit.Scale / standard.Scale);
    }

    private static (double Number, Unit? Unit) Split(string text, Unit standard) =>
        NumberAndUnit().Match(text) is { Success: true } match
        && double.TryParse(match.Groups[1].Value, CultureInfo.InvariantCulture, out double number)
            ? (number, Unit.Parse(match.Groups[2].Value, standard.Dimension, $"'{text}'"))
            : throw new InvalidInputException($"'{text}' is not a number. Write it like 0.5, 1e-3 or 2{standard.Name}.");

    /// <summary>A unit after the second number alone serves both.</summary>
    private static (double, double) Pair(string first, string second, Unit standard) =>
        (
            Quantity(Split(first, standard).Unit is null ? first + Split(second, standard).Unit?.Name : first, standard),
            Quantity(second, standard)
        );

    private static Point Start(string text)
    {
        if (text.Split(',', 2) is not [var across, var up])
        {
            return new(Quantity(text, Unit.Metre), 0);
        }

        var (x, y) = Pair(across, up, Unit.Metre);
        return new(x, y);
    }

    [GeneratedRegex(@"^\s*([+-]?[0-9.]+(?:[eE][+-]?[0-9]+)?)\s*(\p{L}*)$")]
    private static partial Regex NumberAndUnit();
}
