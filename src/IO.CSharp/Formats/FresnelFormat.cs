using System.Text.RegularExpressions;

namespace Echoform;

/// <summary>
/// The Institut Fresnel's first database (Belkebir and Saillard, Inverse Problems 17, 2001). A row is emitter, receiver, GHz,
/// the total field and the field without the target. Lengths come out in metres.
/// </summary>
internal sealed partial class FresnelFormat : IMeasurementFormat
{
    private const int Emitters = 36,
        Receivers = 72,
        ReceiversPerEmitter = 49;
    private const double EmitterRadius = 0.720,
        ReceiverRadius = 0.760,
        LightSpeed = 299_792_458;

    public bool Recognises(InputFile file, ReadOptions options)
    {
        var text = new TextFile(file);
        return options.Columns is null
            && text.FirstLines.Take(40).Count(line => Parse(line) is not null) >= Math.Clamp(text.FirstLines.Length - 12, 1, 10)
            && !TableFormat.HasHeader(text);
    }

    public FileContents Read(InputFile file, ReadOptions options)
    {
        var text = new TextFile(file);
        int headerLines = Array.FindIndex(text.FirstLines, line => Parse(line) is not null);
        string header = string.Join('\n', text.FirstLines[..headerLines]);
        var rows = ReadRows(text, headerLines);
        if (rows.Any(row => row.Receiver > Receivers))
        {
            throw new InvalidInputException(
                "This is the Institut Fresnel's 2005 geometry, with 360 receiver positions. Only the 2001 one, with 72, is modelled."
            );
        }

        if (
            TransverseElectric().IsMatch(Path.GetFileName(file.Path))
            || (TransverseElectric().IsMatch(header) && !header.Contains("TM", StringComparison.Ordinal))
        )
        {
            throw new InvalidInputException(
                "This is Institut Fresnel data in TE polarisation. Only TM, with the electric field along the axis, is modelled."
            );
        }

        var views = rows.ToLookup(row => (row.Emitter, row.Gigahertz));
        int emitters = views.Select(view => view.Key.Emitter).Distinct().Count();
        if (
            views[(rows[^1].Emitter, rows[^1].Gigahertz)].Count() < Math.Min(ReceiversPerEmitter, views.Max(view => view.Count()))
            || views.Count % emitters != 0
        )
        {
            throw new InvalidInputException($"The file is truncated: it stops in the middle of emitter {rows[^1].Emitter}'s rows.");
        }

        if (emitters < Emitters)
        {
            file.Warn($"Only {emitters} of the {Emitters} emitters are present. The file may be truncated.");
        }

        var gains = views.ToDictionary(view => view.Key, view => Gain([.. view]));
        var builder = new MeasurementSetBuilder();
        foreach (var row in rows)
        {
            builder.Add(new(row.Wavenumber, row.Source, row.Target, (row.Total - row.Incident) / gains[(row.Emitter, row.Gigahertz)]));
        }

        return new(builder.Build());
    }

    /// <summary>The horn is taken as a line source, scaled to give the empty room's field at the receiver opposite.</summary>
    private static Complex Gain(Row[] view)
    {
        var opposite = Array.Find(view, row =>
            row.Receiver - 1 == (2 * (row.Emitter - 1) + Receivers / 2) % Receivers && row.Incident.Magnitude > 0
        )
            ?? throw new InvalidInputException(
                $"Emitter {view[0].Emitter} at {view[0].Gigahertz} GHz lacks the field at the receiver opposite, "
                    + "which calibrates it. The file may be truncated."
            );
        return opposite.Incident / IncidentWave.OfSource(opposite.Source).ValueAt(opposite.Target.Position.AsComplex, opposite.Wavenumber);
    }

    private static List<Row> ReadRows(TextFile text, int headerLines)
    {
        // The published files are about 1 MB.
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
                (isCut ? null : Parse(line))
                    ?? throw new InvalidInputException(
                        $"Line {number} is not a Fresnel row of emitter (1 to {Emitters}), receiver, GHz and four numbers. "
                            + "The file may be truncated."
                    )
            );
            previous = line;
        }

        return rows;
    }

    private static Row? Parse(string line)
    {
        string[] cells = line.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries);
        cells = cells.Length == 7 ? cells : line.Split(',');
        double[] numbers =
            cells.Length == 7 ? [.. cells.Select(cell => new NumberParser().Real(cell.TrimEnd(',')) ?? double.PositiveInfinity)] : [];

        // The time factor is exp(+iωt), so the fields are conjugated.
        return
            numbers is [>= 1 and <= Emitters, >= 1 and <= 360, > 0 and < 1e3, ..]
            && double.IsInteger(numbers[0])
            && double.IsInteger(numbers[1])
            && !numbers.Any(double.IsInfinity)
            ? new((int)numbers[0], (int)numbers[1], numbers[2], new(numbers[3], -numbers[4]), new(numbers[5], -numbers[6]))
            : null;
    }

    [GeneratedRegex("(?<![A-Z])TE(?![A-Z])")]
    private static partial Regex TransverseElectric();

    [GeneratedRegex(@"[Ee][+-]\d+$")]
    private static partial Regex Exponent();

    private sealed record Row(int Emitter, int Receiver, double Gigahertz, Complex Total, Complex Incident)
    {
        public double Wavenumber => 2e9 * Math.PI * Gigahertz / LightSpeed;

        public Probe Source => OnRing(EmitterRadius, Emitter, Emitters);

        public Probe Target => OnRing(ReceiverRadius, Receiver, Receivers);

        private static Probe OnRing(double radius, int number, int count) =>
            Probe.At(radius * double.CosPi(2.0 * (number - 1) / count), radius * double.SinPi(2.0 * (number - 1) / count));
    }
}
