using System.Globalization;
using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>A network analyser's S parameters, Touchstone 1 and 2. Sᵢⱼ is port j heard at port i, with the time factor exp(+iωt).</summary>
internal sealed partial class TouchstoneFormat : IMeasurementFormat
{
    public bool Recognises(InputFile file, ReadOptions options) =>
        options.Columns is null
        && TextFile.Decode(file.Head).Split('\n', '\r').Select(Code).Where(line => line.Length > 0).Take(20).ToArray() is var lines
        && (
            lines.Any(line => OptionLine().IsMatch(line) || line.StartsWith("[version]", StringComparison.Ordinal))
            || (Ending().IsMatch(file.Path) && !TableFormat.HasHeader(new(file)))
        );

    public FileContents Read(InputFile file, ReadOptions options)
    {
        var text = new TextFile(file);
        var network = new Network(text);
        var antennas = AntennaFile.Read(options, file)
            ?? throw new InvalidInputException(
                "A Touchstone file does not say where its antennas are. Give --antennas FILE, with the columns port,x,y."
            );
        Probe?[] ports = [.. Enumerable.Range(1, network.Ports).Select(port => antennas.At(port, 1))];
        var (rows, scale) = (
            new RowCollector(file),
            Units.AngularFrequency(network.Unit)!.Value / (options.BackgroundSpeed ?? Units.LightSpeed)
        );
        foreach (var (frequency, from, to, value) in network.Values())
        {
            if (from != to && ports[from] is { } source && ports[to] is { } receiver)
            {
                rows.Add(new(scale * frequency, source, receiver, Complex.Conjugate(value)));
            }
        }

        InvalidInputException.Require(network.Ports > 1, "The number of ports", 1, "at least 2, since reflections are left out");
        file.Warn("The reflections (S11, S22, ...) were left out: they are mostly the antennas' own.");
        return new(
            rows.Build()
                .With(
                    new()
                    {
                        Polarisation = ImpliedPolarisation.Of(
                            file,
                            text.FirstLines.TakeWhile(line => Code(line) is not [>= '0' and <= '9', ..])
                        ),
                        IsUncalibrated = true,
                        Names = antennas.Names(1),
                        Units = Units.Display(antennas.Unit ?? "m", 1, network.Unit, 1 / scale, network.Highest),
                    }
                )
        )
        {
            LacksReference = true,
        };
    }

    private static string Code(string line) =>
        line.Split('!')[0].Trim(' ', '\t', '\u001a', '\0', '\u00a0', ',', ';', '"').ToLowerInvariant();

    [GeneratedRegex(@"^#(?=.*hz)(?=.*\b(?:ri|ma|db)\b)(?:\s*(?:[kmg]?hz|ri|ma|db|[syzgh]|r(?:\s+[\d.,e+-]+)+)(?:\s|$))+$")]
    private static partial Regex OptionLine();

    [GeneratedRegex(@"\.(?:[syzgh]([0-9]{1,5})p|ts)$", RegexOptions.IgnoreCase)]
    private static partial Regex Ending();

    /// <summary>The file's keywords and numbers.</summary>
    private sealed class Network
    {
        private readonly Dictionary<string, string> keywords = [];
        private readonly List<double> numbers = [];

        /// <summary>Each line of data: its number in the file, and where its values start.</summary>
        private readonly List<(int Line, int Start)> lines = [];
        private readonly NumberParser parser = new();
        private string? form;
        private string section = "";

        public Network(TextFile text)
        {
            using var reader = text.Open();
            for (int number = 1; section is not ("end" or "noise data") && reader.NextLine() is { } line; number++)
            {
                try
                {
                    Take(Code(line), number);
                }
                catch (InvalidInputException failure)
                {
                    throw new InvalidInputException($"Line {number}: {failure.Message}", failure);
                }
            }

            InvalidInputException.Require(numbers.Count > 0, "The network data", "missing", "there, after the line that starts with #");
            if (form is null)
            {
                throw new InvalidInputException(
                    "The option line, such as '# GHz S RI R 50', is missing, so the units and the form of the numbers are unknown."
                );
            }

            // A frequency's first line has an odd count, and its other lines hold whole pairs.
            int second = Enumerable
                .Range(1, lines.Count - 1)
                .Where(index => Count(index) % 2 == 1)
                .Select(index => lines[index].Start)
                .FirstOrDefault(numbers.Count);
            string stated = keywords.GetValueOrDefault("number of ports") ?? Ending().Match(text.File.Path).Groups[1].Value;
            Ports = int.TryParse(stated, out int ports) ? ports : (int)Math.Round(Math.Sqrt((second - 1) / 2.0));
            InvalidInputException.Require(
                Ports is > 0 and <= Limits.Antennas,
                "The number of ports",
                Ports,
                $"from 1 to {Limits.Antennas}"
            );
            if (reader.EndsInsideLine && section != "end")
            {
                text.File.Warn("The last line has no line end, so its last number may be cut short.");
            }
        }

        public int Ports { get; }

        public string Unit { get; private set; } = "ghz";

        public double Highest { get; private set; } = -1;

        public IEnumerable<(double Frequency, int From, int To, Complex Value)> Values()
        {
            string shape = keywords.GetValueOrDefault("matrix format", "full");
            InvalidInputException.Require(shape is "full" or "lower" or "upper", "[Matrix Format]", shape, "Full, Lower or Upper");
            bool isTransposed = Ports == 2 && shape == "full" && keywords.GetValueOrDefault("two-port data order") != "12_21";
            var (size, starts, count) = (
                1 + (shape == "full" ? 2 * Ports * Ports : Ports * (Ports + 1)),
                lines.Index().ToDictionary(entry => entry.Item.Start, entry => entry.Index),
                0
            );
            for (int at = 0; at < numbers.Count; count++)
            {
                // In version 1 a two-port's noise data follows with no keyword: five numbers a line, from a lower frequency again.
                if (Ports == 2 && numbers[at] <= Highest && Count(starts[at]) == 5)
                {
                    break;
                }

                if (at + size != numbers.Count && !starts.ContainsKey(at + size))
                {
                    throw new InvalidInputException(
                        $"Line {lines[starts[at]].Line}: this frequency does not have the {size} numbers that {Ports} "
                            + "ports need. The file may be truncated, or its name may give the wrong number of ports."
                    );
                }

                double frequency = numbers[at++];
                Highest = Math.Max(Highest, frequency);
                for (int row = 0; row < Ports; row++)
                {
                    for (int column = shape == "upper" ? row : 0; column < (shape == "lower" ? row + 1 : Ports); column++, at += 2)
                    {
                        var value =
                            form == "ri"
                                ? new(numbers[at], numbers[at + 1])
                                : Complex.FromPolarCoordinates(
                                    form == "db" ? Math.Pow(10, numbers[at] / 20) : numbers[at],
                                    double.DegreesToRadians(numbers[at + 1])
                                );
                        yield return isTransposed ? (frequency, row, column, value) : (frequency, column, row, value);
                        if (shape != "full")
                        {
                            yield return (frequency, row, column, value);
                        }
                    }
                }
            }

            if (keywords.TryGetValue("number of frequencies", out string? stated) && stated != $"{count}")
            {
                throw new InvalidInputException($"[Number of Frequencies] is {stated}, and there are {count}. The file may be truncated.");
            }
        }

        private int Count(int line) => (line + 1 < lines.Count ? lines[line + 1].Start : numbers.Count) - lines[line].Start;

        private void Take(string line, int number)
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
            else if (line.StartsWith('#') && form is null && (OptionLine().IsMatch(line) || line.Count(char.IsLetter) <= 7))
            {
                string[] words = line[1..].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
                (Unit, form) = (
                    Array.Find(words, word => Units.AngularFrequency(word) is not null) ?? Unit,
                    Array.Find(words, word => word is "ri" or "db") ?? "ma"
                );
                if (Array.Find(words, word => word is "y" or "z" or "g" or "h") is { } kind)
                {
                    throw new InvalidInputException($"these are {kind.ToUpperInvariant()} parameters. Save S parameters.");
                }
            }
            else if (line is not ([] or ['#', ..]) && section is "" or "network data" && (form is not null || !char.IsLetter(line[0])))
            {
                lines.Add((number, numbers.Count));
                foreach (
                    string word in line.Split([' ', '\t', ';', '\u00a0'], StringSplitOptions.RemoveEmptyEntries)
                        .SelectMany(word => word.Contains('.') ? word.Split(',', StringSplitOptions.RemoveEmptyEntries) : [word])
                )
                {
                    numbers.Add(
                        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain) ? plain
                        : word == "-inf" ? double.NegativeInfinity
                        : parser.Real(word) ?? throw new InvalidInputException($"'{string.Concat(word.Take(40))}' is not a number.")
                    );
                }

                if (lines.Count % 100_000 == 0)
                {
                    Limits.RequireMeasurements(numbers.Count / 2, "The file");
                }
            }
        }
    }
}
