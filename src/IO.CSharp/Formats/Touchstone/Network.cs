using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>Reads one Touchstone file, version 1 or 2, holding no more than a frequency's numbers at a time.</summary>
internal sealed partial class Network(TextFile text)
{
    /// <summary>Analysers write 0 or −200 dB for what they did not measure.</summary>
    private const double Floor = 1e-10;

    private static readonly SearchValues<char> Gaps = SearchValues.Create(" \t;\u00a0");

    private readonly Dictionary<string, string> keywords = [];
    private readonly List<double> numbers = [];
    private readonly NumberParser parser = new();
    private OptionLine? options;
    private string? faultyOptions;
    private string section = "";
    private double highest = -1;
    private int frequencies,
        firstLine;

    /// <summary>Hears the field at a port, counted from 0, with Echoform's time factor. What was not measured is 0.</summary>
    public delegate void Listener(double frequency, int from, int to, Complex value);

    /// <summary>Known from the first value on.</summary>
    public int Ports { get; private set; }

    public Unit Unit => options?.Unit ?? Unit.Find("GHz")!;

    public string Form => (options?.Form ?? "ma").ToUpperInvariant();

    /// <summary>The lines above the numbers.</summary>
    public IEnumerable<string> Header => text.FirstLines.TakeWhile(line => Code(line) is not [>= '0' and <= '9', ..]);

    private string Shape => keywords.GetValueOrDefault("matrix format", "full");

    private int Size => 1 + (Shape == "full" ? 2 * Ports * Ports : Ports * (Ports + 1));

    public static string Code(string line) =>
        line.Split('!')[0].Trim(' ', '\t', '\u001a', '\0', '\u00a0', ',', ';', '"').ToLowerInvariant();

    [GeneratedRegex(@"\.(?:[syzgh]([0-9]{1,5})p|ts)$", RegexOptions.IgnoreCase)]
    public static partial Regex Ending();

    /// <summary>How many numbers the whole file holds, judged by its head.</summary>
    public double EstimateNumbers() =>
        text.FirstLines.Select(Code)
            .Where(line => line is not ['#' or '[', ..])
            .Sum(line => line.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries).Length)
        * (double)text.File.Length
        / text.File.Head.Length;

    /// <summary>Likewise, once the ports are known.</summary>
    public double EstimateFrequencies() => EstimateNumbers() / Size;

    public void Read(Listener hear)
    {
        if (Header.Select(line => MixedMode().Match(line)).FirstOrDefault(match => match.Success) is { } named)
        {
            throw new InvalidInputException(
                $"The header names {named.Value}, and mixed-mode data cannot be used. Save single-ended S parameters."
            );
        }

        using var reader = text.Open();
        for (int number = 1; section is not ("end" or "noise data") && reader.NextLine() is { } line; number++)
        {
            int before = numbers.Count;
            try
            {
                Take(Code(line));
            }
            catch (InvalidInputException failure)
            {
                throw new InvalidInputException($"Line {number}: {failure.Message}", failure);
            }

            if (numbers.Count > before)
            {
                Gather(before, number, hear);
            }
        }

        InvalidInputException.Require(
            frequencies + numbers.Count > 0,
            "The network data",
            "missing",
            "there, after the line that starts with #"
        );
        if (numbers.Count > 0)
        {
            Emit(numbers.Count, hear);
        }

        if (keywords.TryGetValue("number of frequencies", out string? stated) && stated != $"{frequencies}")
        {
            throw new InvalidInputException(
                $"[Number of Frequencies] is {stated}, and there are {frequencies}. The file may be truncated."
            );
        }

        if (options!.Unit is null || options.Form is null)
        {
            text.File.Warn(
                $"The option line leaves the unit or the form of the numbers to the standard, so they were read as {Unit.Name} and {Form}."
            );
        }

        if (reader.EndsInsideLine && section != "end")
        {
            text.File.Warn("The last line has no line end, so its last number may be cut short.");
        }
    }

    [GeneratedRegex(@"\bS[dc][dc]\d+\b", RegexOptions.IgnoreCase)]
    private static partial Regex MixedMode();

    /// <summary>Ends a frequency if the line just read completes it, or shows that it was complete.</summary>
    private void Gather(int before, int line, Listener hear)
    {
        if (
            frequencies + before == 0
            && int.TryParse(keywords.GetValueOrDefault("number of ports") ?? Ending().Match(text.File.Path).Groups[1].Value, out int ports)
        )
        {
            SetPorts(ports);
        }

        // A frequency's first line has an odd count, and its other lines hold whole pairs.
        if (Ports == 0 && before > 0 && (numbers.Count - before) % 2 == 1)
        {
            Emit(before, hear);
            before = 0;
        }

        firstLine = before == 0 ? line : firstLine;

        // In version 1 a two-port's noise data follows with no keyword: five numbers a line, from a lower frequency again.
        if (Ports == 2 && before == 0 && numbers.Count == 5 && numbers[0] <= highest)
        {
            numbers.Clear();
            section = "noise data";
        }
        else if (Ports > 0 && numbers.Count >= Size)
        {
            Emit(numbers.Count, hear);
        }
    }

    private void SetPorts(int ports)
    {
        InvalidInputException.Require(
            ports is > 1 and <= Limits.Antennas,
            "The number of ports",
            ports,
            $"at least 2, since reflections are left out, and at most {Limits.Antennas}"
        );
        InvalidInputException.Require(Shape is "full" or "lower" or "upper", "[Matrix Format]", Shape, "Full, Lower or Upper");
        Ports = ports;
        double count = EstimateFrequencies();
        InvalidInputException.Require(
            0.8 * count <= Limits.Frequencies,
            "By the file's size, the number of frequencies",
            $"about {count:0}",
            $"at most {Limits.Frequencies}. Save a sweep of fewer points"
        );
    }

    private void Emit(int count, Listener hear)
    {
        if (Ports == 0)
        {
            SetPorts((int)Math.Round(Math.Sqrt((count - 1) / 2.0)));
        }

        if (count != Size)
        {
            throw new InvalidInputException(
                $"Line {firstLine}: this frequency does not have the {Size} numbers that {Ports} "
                    + "ports need. The file may be truncated, or its name may give the wrong number of ports."
            );
        }

        var own = CollectionsMarshal.AsSpan(numbers);
        string shape = Shape;
        bool isTransposed = Ports == 2 && shape == "full" && keywords.GetValueOrDefault("two-port data order") != "12_21";
        for (int row = 0, at = 1; row < Ports; row++)
        {
            for (int column = shape == "upper" ? row : 0; column < (shape == "lower" ? row + 1 : Ports); column++, at += 2)
            {
                var value = Complex.Conjugate(options!.Value(own[at], own[at + 1]));
                value = (options.Form == "db" ? own[at] <= -200 : own[at] == Floor && own[at + 1] == 0) ? 0 : value;
                hear(own[0], isTransposed ? row : column, isTransposed ? column : row, value);
                if (shape != "full")
                {
                    hear(own[0], row, column, value);
                }
            }
        }

        (highest, frequencies) = (Math.Max(highest, own[0]), frequencies + 1);
        numbers.RemoveRange(0, count);
    }

    private void Take(string line)
    {
        if (line.StartsWith('[') && line.Split(']', 2, StringSplitOptions.TrimEntries) is [var name, var value])
        {
            name = name[1..].Trim();
            section = section == "begin information" && name != "end information" ? section : name;
            keywords[section] =
                section != "mixed-mode order"
                    ? value
                    : throw new InvalidInputException("mixed-mode data cannot be used. Save single-ended S parameters.");
        }
        else if (line.StartsWith('#'))
        {
            TakeOptions(line);
        }
        else if (line.Length > 0 && section is "" or "network data" && (options is not null || !char.IsLetter(line[0])))
        {
            if (options is null || (faultyOptions is not null && options == new OptionLine(null, null, null)))
            {
                throw new InvalidInputException(
                    $"the option line {faultyOptions ?? "is missing above the numbers"}, so their units and form are unknown. "
                        + "Write it like '# GHz S RI R 50'."
                );
            }

            TakeNumbers(line);
        }
    }

    private void TakeOptions(string line)
    {
        var (found, stray) = OptionLine.Parse(line);
        if (found is null)
        {
            faultyOptions ??= OptionLine.Resembles(line)
                ? $"has '{TextFile.Excerpt(TextFile.RequireDecoded(stray))}', which is no option or a second of its kind"
                : null;
        }
        else if (found.Kind is not (null or "s"))
        {
            throw new InvalidInputException($"these are {found.Kind.ToUpperInvariant()} parameters. Save S parameters.");
        }
        else if (options is null || (options is { Unit: null, Form: null } && frequencies + numbers.Count == 0))
        {
            options = found;
        }
        else if ((found.Unit ?? Unit) != Unit || (found.Form?.ToUpperInvariant() ?? Form) != Form)
        {
            throw new InvalidInputException("this option line contradicts the one before it. Remove one, or keep the sweeps in two files.");
        }
    }

    private void TakeNumbers(ReadOnlySpan<char> line)
    {
        foreach (var range in line.SplitAny(Gaps))
        {
            if (double.TryParse(line[range], NumberStyles.Float, CultureInfo.InvariantCulture, out double plain))
            {
                numbers.Add(plain);
                parser.Notice(line[range]);
            }
            else if (!line[range].IsEmpty)
            {
                // One comma with no point is a decimal mark.
                string word = TextFile.RequireDecoded(line[range].ToString());
                numbers.AddRange(
                    (
                        word.Contains('.') || word.Count(letter => letter == ',') > 1
                            ? word.Split(',', StringSplitOptions.RemoveEmptyEntries)
                            : [word]
                    ).Select(part =>
                        part == "-inf"
                            ? double.NegativeInfinity
                            : parser.Real(part) ?? throw new InvalidInputException($"'{TextFile.Excerpt(part)}' is not a number.")
                    )
                );
            }
        }
    }
}
