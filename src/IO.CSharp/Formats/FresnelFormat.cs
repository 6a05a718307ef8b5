using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>
/// The Institut Fresnel's databases (Inverse Problems 17, 2001, and 21, 2005). A row is emitter, receiver, GHz, the total field and the
/// field without the target. Lengths come out in metres.
/// </summary>
internal sealed partial class FresnelFormat : IMeasurementFormat
{
    private const int MostEmitters = 36,
        MostReceivers = 360;

    /// <summary>The set-up of 2001, and the two of 2005. Each emitter is heard from 60° to 300° away, which tells them apart.</summary>
    private static readonly SetUp[] SetUps = [new(36, 72, 0.720, 0.760), new(8, 360, 1.67, 1.67), new(18, 360, 1.67, 1.67)];

    public bool Recognises(InputFile file, ReadOptions options)
    {
        return TableFormat.AsText(file, options) is { } text
            && text.FirstLines.Take(40).Count(LooksLikeRow) >= Math.Clamp(text.FirstLines.Length - 12, 1, 10)
            && !TableFormat.HasHeader(text);
    }

    public FileContents Read(InputFile file, ReadOptions options)
    {
        var text = new TextFile(file);
        int headerLines = Array.FindIndex(text.FirstLines, LooksLikeRow);
        var rows = ReadRows(text, headerLines);
        var setUp = Array.Find(SetUps, setUp => rows.All(setUp.Holds))
            ?? throw new InvalidInputException(
                "The emitters and receivers fit neither of the Institut Fresnel's geometries, of 2001 and 2005. The file may be damaged."
            );
        var views = rows.ToLookup(row => (row.Emitter, row.Gigahertz));
        int emitters = views.Select(view => view.Key.Emitter).Distinct().Count();
        if (
            views[(rows[^1].Emitter, rows[^1].Gigahertz)].Count() < Math.Min(2 * setUp.Receivers / 3 + 1, views.Max(view => view.Count()))
            || views.Count % emitters != 0
        )
        {
            throw new InvalidInputException($"The file is truncated: it stops in the middle of emitter {rows[^1].Emitter}'s rows.");
        }

        if (emitters < setUp.Emitters)
        {
            file.Warn($"Only {emitters} of the {setUp.Emitters} emitters are present. The file may be truncated.");
        }

        var gains = views.ToDictionary(view => view.Key, view => Gain([.. view], setUp));
        var builder = new MeasurementSetBuilder();
        foreach (var row in rows)
        {
            builder.Add(
                new(row.Wavenumber, setUp.Source(row), setUp.Target(row), (row.Total - row.Incident) / gains[(row.Emitter, row.Gigahertz)])
            );
        }

        var (polarisation, reason) = ImpliedPolarisation.Of(file, text.FirstLines[..headerLines]);

        // A horn is no line source, so the scale is right only to some tens of per cent.
        return new(
            builder
                .Build()
                .With(
                    new()
                    {
                        Polarisation = polarisation,
                        IsUncalibrated = true,
                        Units = Unit.Display(Unit.Find("mm"), Unit.Metre, Unit.Find("GHz"), Unit.LightSpeed),
                        Origin = new($"Institut Fresnel, the set-up of {(setUp == SetUps[0] ? 2001 : 2005)}")
                        {
                            Polarisation = reason,
                            TimeFactor = Origin.Analyser,
                            Field = "less the empty room",
                        },
                    }
                )
        );
    }

    /// <summary>The horn is taken as a line source, scaled to give the empty room's field at the receiver opposite.</summary>
    private static Complex Gain(Row[] view, SetUp setUp)
    {
        var opposite = Array.Find(view, row => setUp.Degrees(row) == 180 && row.Incident.Magnitude > 0)
            ?? throw new InvalidInputException(
                $"Emitter {view[0].Emitter} at {view[0].Gigahertz} GHz lacks the field at the receiver opposite, "
                    + "which calibrates it. The file may be truncated."
            );
        return opposite.Incident / IncidentWave.Direct(setUp.Source(opposite), setUp.Target(opposite), opposite.Wavenumber);
    }

    private static List<Row> ReadRows(TextFile text, int headerLines)
    {
        // The published files are a few MB.
        InvalidInputException.Require(text.File.Length < 1 << 28, "The size of this Fresnel file", text.File.Length, "below 256 MiB");
        using var reader = text.Open();
        List<Row> rows = [];
        (string previous, int number) = ("", 0);
        while (reader.ReadLine() is { } line)
        {
            if (++number <= headerLines || !line.Any(char.IsLetterOrDigit) || TextFile.IsComment(line))
            {
                continue;
            }

            // These files end without a line end, so a cut shows only as a last number that has lost its exponent or part of it.
            bool isCut =
                reader.EndOfStream
                && Exponent().Match(line).Length < Exponent().Match(previous).Length
                && Exponent().Match(previous).Length == 5;
            rows.Add(
                (isCut ? null : Parse(TextFile.RequireDecoded(line, number)))
                    ?? throw new InvalidInputException(
                        $"Line {number} is not a Fresnel row of emitter (1 to {MostEmitters}), receiver, GHz and four numbers. "
                            + "The file may be truncated."
                    )
            );
            previous = line;
        }

        return rows;
    }

    private static bool LooksLikeRow(string line) => Parse(line.Replace(TextFile.Undecoded, ' ')) is not null;

    private static Row? Parse(string line)
    {
        string[] cells = line.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries);
        cells = cells.Length == 7 ? cells : line.Split(',');
        double[] numbers =
            cells.Length == 7 ? [.. cells.Select(cell => new NumberParser().Real(cell.TrimEnd(',')) ?? double.PositiveInfinity)] : [];

        // The time factor is exp(+iωt), so the fields are conjugated.
        return
            numbers is [>= 1 and <= MostEmitters, >= 1 and <= MostReceivers, > 0 and < 1e3, ..]
            && double.IsInteger(numbers[0])
            && double.IsInteger(numbers[1])
            && !numbers.Any(double.IsInfinity)
            ? new((int)numbers[0], (int)numbers[1], numbers[2], new(numbers[3], -numbers[4]), new(numbers[5], -numbers[6]))
            : null;
    }

    [GeneratedRegex(@"[Ee][+-]\d+$")]
    private static partial Regex Exponent();

    private sealed record Row(int Emitter, int Receiver, double Gigahertz, Complex Total, Complex Incident)
    {
        public double Wavenumber => 2e9 * Math.PI * Gigahertz / Unit.LightSpeed;
    }

    private sealed record SetUp(int Emitters, int Receivers, double EmitterRadius, double ReceiverRadius)
    {
        public Probe Source(Row row) => OnRing(EmitterRadius, row.Emitter, Emitters);

        public Probe Target(Row row) => OnRing(ReceiverRadius, row.Receiver, Receivers);

        /// <summary>The angle from a row's emitter to its receiver.</summary>
        public int Degrees(Row row) => (360 / Receivers * (row.Receiver - 1) - 360 / Emitters * (row.Emitter - 1) + 360) % 360;

        /// <summary>Only the layout of 2001 has so few receivers, so its rows may lie anywhere.</summary>
        public bool Holds(Row row) =>
            row.Emitter <= Emitters && row.Receiver <= Receivers && (Receivers < MostReceivers || Degrees(row) is >= 55 and <= 305);

        private static Probe OnRing(double radius, int number, int count) =>
            Probe.At(radius * double.CosPi(2.0 * (number - 1) / count), radius * double.SinPi(2.0 * (number - 1) / count));
    }
}
