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
        stream.Write(
            Encoding.UTF8.GetBytes($"k,{sources.Header},{receivers.Header},{(data.Recording.IsPhaseless ? "magnitude" : "re,im")}\n")
        );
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
                $"{row.Value.Real:R},{row.Value.Imaginary:R}\n",
                out int length
            );
            stream.Write(data.Recording.IsPhaseless ? Bytes($"{row.Value.Magnitude:R}\n") : buffer[..length]);
        }
    }

    private static byte[] Bytes(FormattableString text) => Encoding.UTF8.GetBytes(FormattableString.Invariant(text));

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
