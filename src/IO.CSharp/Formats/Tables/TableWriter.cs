using System.Globalization;
using System.Text;

namespace Echoform;

/// <summary>Writes measurements as plain CSV, with the shortest digits that read back exactly.</summary>
internal static class TableWriter
{
    public static void Write(Stream stream, MeasurementSet data)
    {
        var sources = new ProbeCells(data.Frequencies.SelectMany(frequency => frequency.Sources), "incident_angle", "source_x,source_y");
        var receivers = new ProbeCells(
            data.Frequencies.SelectMany(frequency => frequency.Receivers),
            "receiver_angle",
            "receiver_x,receiver_y"
        );
        var more = new FurtherCells(data);
        stream.Write(Bytes($"k,{sources.Header},{receivers.Header},{(data.Recording.IsPhaseless ? "magnitude" : "re,im")}{more.Header}\n"));
        Span<byte> buffer = stackalloc byte[64];
        (double wavenumber, byte[] start) = (double.NaN, []);
        foreach (var row in data)
        {
            (wavenumber, start) = (row.Wavenumber, row.Wavenumber == wavenumber ? start : Bytes($"{row.Wavenumber:R},"));
            stream.Write(start);
            stream.Write(sources.Cells(row.Source));
            stream.Write(receivers.Cells(row.Receiver));
            System.Text.Unicode.Utf8.TryWrite(
                buffer,
                CultureInfo.InvariantCulture,
                $"{row.Value.Real:R},{row.Value.Imaginary:R}",
                out int length
            );
            stream.Write(data.Recording.IsPhaseless ? Bytes($"{row.Value.Magnitude:R}") : buffer[..length]);
            more.Write(stream, row);
        }
    }

    private static byte[] Bytes(FormattableString text) => Encoding.UTF8.GetBytes(FormattableString.Invariant(text));

    /// <summary>The cells of <see cref="ParticularColumns"/>, which end each row.</summary>
    private sealed class FurtherCells
    {
        private readonly byte[] ofFile,
            ofOthers;
        private readonly Dictionary<Probe, byte[]> ofAntennas;
        private readonly Dictionary<double, byte[]> ofFrequencies;

        public FurtherCells(MeasurementSet data)
        {
            var (values, antennas) = Particulars.Of(data.Recording);

            // The name of the column says the first. A simulation has the documented time factor, and needs no column for that alone.
            values.Remove("phaseless");
            if (values.Count == 1 && data.Recording.Origin is { Format: "", IsConjugated: false })
            {
                values.Remove("timeFactor");
            }

            int[] said =
            [
                .. Enumerable
                    .Range(0, Particulars.AntennaNames.Length)
                    .Where(index => antennas.Values.Any(row => !double.IsNaN(row[index]))),
            ];
            bool hasScatter = data.Frequencies.Any(frequency => frequency.Scatter is not null);
            IEnumerable<string> Said(string role) => said.Select(index => ParticularColumns.Of(role)[index]);
            string[] names =
            [
                .. Said("source"),
                .. Said("receiver"),
                .. hasScatter ? [ParticularColumns.Scatter] : Array.Empty<string>(),
                .. values.Keys,
            ];
            Header = string.Concat(names.Select(name => "," + ParticularColumns.Title(name)));
            (ofFile, ofOthers) = ([.. Cells(values.Values), (byte)'\n'], Cells(said.Select(_ => double.NaN)));
            ofAntennas = antennas.ToDictionary(antenna => antenna.Key, antenna => Cells(said.Select(index => antenna.Value[index])));
            ofFrequencies = data.Frequencies.ToDictionary(
                own => own.Wavenumber,
                own => Cells(hasScatter ? [own.Scatter ?? double.NaN] : [])
            );
        }

        public string Header { get; }

        public void Write(Stream stream, in Measurement row)
        {
            if (ofOthers.Length > 0)
            {
                stream.Write(ofAntennas.GetValueOrDefault(row.Source, ofOthers));
                stream.Write(ofAntennas.GetValueOrDefault(row.Receiver, ofOthers));
            }

            stream.Write(ofFrequencies[row.Wavenumber]);
            stream.Write(ofFile);
        }

        private static byte[] Cells(IEnumerable<double> values) => [.. values.SelectMany(value => Bytes($",{value:R}"))];
    }

    /// <summary>A set that mixes directions and points gets the columns of both, and each row leaves the others empty.</summary>
    private sealed class ProbeCells(IEnumerable<Probe> probes, string angleName, string pointNames)
    {
        private readonly bool hasAngle = probes.Any(probe => probe.IsDirection),
            hasPoint = probes.Any(probe => !probe.IsDirection);
        private readonly Dictionary<Probe, byte[]> formatted = [];

        public string Header =>
            hasAngle && hasPoint ? $"{angleName},{pointNames}"
            : hasAngle ? angleName
            : pointNames;

        public byte[] Cells(Probe probe) =>
            formatted.TryGetValue(probe, out byte[]? cells)
                ? cells
                : formatted[probe] = probe.IsDirection
                    ? Bytes($"{probe.Angle:R},{(hasPoint ? ",," : "")}")
                    : Bytes($"{(hasAngle ? "," : "")}{probe.Position.X:R},{probe.Position.Y:R},");
    }
}
