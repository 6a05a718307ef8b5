using System.Buffers.Binary;

namespace Echoform;

/// <summary>GSSI's radar files: a little-endian header, then scans, each with one trace of every channel.</summary>
internal sealed class DztFormat : IMeasurementFormat
{
    private const int Block = 1024,
        Markers = 2;

    /// <summary>The tag at the start varies with the instrument, so the header is known by its fields.</summary>
    public bool Recognises(InputFile file, ReadOptions options) =>
        file.Head.Length >= 64
        && new Header(file.Head) is { Bits: 8 or 16 or 32, Samples: > Markers, Channels: <= 8, Blocks: > 0 }
        && (file.Head[0] == 0xFF || file.Head[..2] is [0, 7] || file.Path.EndsWith(".dzt", StringComparison.OrdinalIgnoreCase));

    public FileContents Read(InputFile file, ReadOptions options)
    {
        int channels = new Header(file.Head).Channels,
            channel = Radar.Channel(options, channels, "a GSSI radar scan");
        var first = new Header(file.Head);

        // Each channel has a block of its own, with its own time range.
        long start = (long)Block * (first.Blocks < Block ? first.Blocks : channels),
            traceBytes = first.Samples * first.Bits / 8,
            count = (file.Length - start) / (traceBytes * channels);
        var own = count > 0 && start >= Block * channels ? new Header(file.Head[(Block * channel)..]) : throw new EndOfStreamException();
        own = own.Nanoseconds > 0 ? own : first;
        if (start + count * traceBytes * channels != file.Length)
        {
            file.Warn($"The file stops in the middle of scan {count + 1}, which was left out. It may be truncated.");
        }

        var line = new Line(
            options,
            options.LineStep
                ?? (
                    own.ScansPerMetre is > 0 and < 1e6
                        ? 1 / own.ScansPerMetre
                        : throw new InvalidInputException(
                            "This is a GSSI radar scan that was taken by time, with no survey wheel. Give the distance between its traces."
                        )
                        {
                            Remedy = Remedy.Of(ReadSetting.LineStep.Set()),
                        }
                ),
            // No field tells a scan by time from one by a wheel, and the first may keep the setting of the second.
            options.LineStep
                is null
                ? FormattableString.Invariant(
                    $"from the header's {own.ScansPerMetre:G5} traces per metre; if no survey wheel ran, give {ReadSetting.LineStep}"
                )
                : null
        );
        var (stations, traces) = (line.Stations(int.CreateSaturating(count), file), new Traces(file, options));
        Traces.RequireRoom(count * first.Samples);
        double[] times = traces.Clock(first.Samples, 1e-9 * own.Nanoseconds / first.Samples)[Markers..];

        using var stream = file.Open();
        var bytes = new byte[traceBytes];
        double[][] scans = Array.ConvertAll([.. Enumerable.Range(0, stations.Length)], scan =>
        {
            stream.Position = start + ((long)scan * channels + channel) * traceBytes;
            stream.ReadExactly(bytes);
            return Echoes(bytes, first.Bits);
        });
        foreach (int scan in DeadTraces.Survivors(scans, file))
        {
            traces.Add(stations[scan].Source, stations[scan].Receiver, times, scans[scan]);
        }

        return Radar.Transform(
            traces,
            options,
            Polarisation.TM,
            new($"GSSI DZT, {first.Bits} bits{(channels > 1 ? $", channel {channel + 1} of {channels}" : "")}")
            {
                Polarisation = "taking the dipoles to lie across the line, as is usual",
                Lengths = line.Reason,
            }
        );
    }

    /// <summary>
    /// A trace less its mean, since no antenna radiates one and the converter's zero is arbitrary. Samples of 8 and 16 bits are unsigned,
    /// so there a tail of zeros was never recorded, and spoils the trace. Those of 32 are signed.
    /// </summary>
    private static double[] Echoes(byte[] bytes, int bits)
    {
        double[] samples = new NumberType(bits == 32 ? 'i' : 'u', bits / 8).Decode(bytes)[Markers..];
        double mean = samples.Average();
        bool isCut = bits < 32 && samples.TakeLast(Math.Max(TimeTrace.FewestSamples, samples.Length / 20)).All(sample => sample == 0);
        return Array.ConvertAll(samples, sample => isCut ? 0 : sample - mean);
    }

    /// <summary>The fields rh_data, rh_nsamp, rh_bits, rhf_spm, rhf_range and rh_nchan.</summary>
    private sealed class Header(byte[] bytes)
    {
        public int Blocks => Whole(2);

        public int Samples => Whole(4);

        public int Bits => Whole(6);

        public double ScansPerMetre => BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(14));

        public double Nanoseconds => BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(26));

        public int Channels => Math.Max(1, Whole(52));

        private int Whole(int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));
    }
}
