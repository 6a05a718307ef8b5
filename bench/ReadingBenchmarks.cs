using System.Buffers.Binary;
using PureHDF;

namespace Echoform;

/// <summary>Whole <c>convert</c> processes on each kind of file, at a usual size and at ten times that. The values are random.</summary>
internal sealed class ReadingBenchmarks(string folder)
{
    private const int Ports = 16,
        Sweep = 1601,
        Samples = 1024;

    private const string Spectra = "--frequencies 1e9:0.05e9:3e9",
        Clocked = $"--background-speed 3e8 --sampling-rate 20e9 --first-sample 0 {Spectra}";

    private readonly Random random = new(1);

    public void Run(Table table)
    {
        string antennas = Path.Combine(folder, "antennas.csv");
        File.WriteAllLines(
            antennas,
            Enumerable
                .Range(1, Ports)
                .Select(port =>
                    FormattableString.Invariant($"{port},{double.CosPi(2.0 * port / Ports)},{double.SinPi(2.0 * port / Ports)}")
                )
                .Prepend("port,x (m),y (m)")
        );
        foreach (
            var (name, file, write, options) in new (string, string, Action<string, int>, string)[]
            {
                ("Echoform's HDF5", "own.h5", WriteOwn, ""),
                ("A table of spectra", "own.csv", WriteOwn, ""),
                ("Touchstone, 16 ports", "scan.s16p", (path, times) => WriteTouchstone(path, Ports, times * Sweep), "--antennas"),
                ("A folder of two-ports", "pairs", WritePairs, "--antennas"),
                ("A table of traces", "traces.csv", WriteTraces, $"{Clocked} --antennas"),
                ("Traces in plain HDF5", "traces.h5", WriteArray, $"{Clocked} --axes trace,time --line-step 0.01 --line-offset 0.06"),
                ("DZT", "line.dzt", WriteDzt, $"{Spectra} --line-offset 0.06"),
            }
        )
        {
            string path = Path.Combine(folder, file);
            ChildRun Convert(int times)
            {
                write(path, times);
                string[] arguments =
                [
                    .. new[] { "convert", path, "--force", "-o", Path.Combine(folder, "converted.h5") },
                    .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                    .. options.EndsWith("--antennas", StringComparison.Ordinal) ? [antennas] : Array.Empty<string>(),
                ];
                return Enumerable.Range(0, 2).Select(_ => Timing.Run(Timing.OwnTool, arguments)).MinBy(run => run.Seconds)!;
            }

            var (small, large) = (Convert(1), Convert(10));
            double bytes = File.Exists(path) ? new FileInfo(path).Length : new DirectoryInfo(path).GetFiles().Sum(own => own.Length);
            table.Add(
                $"{name}, {bytes / 1e7:0.#} and {bytes / 1e6:0} MB",
                $"{small.Seconds:0.0} and {large.Seconds:0.0} s; {small.Megabytes:0} and {large.Megabytes:0} MB",
                "at most 12 times",
                large.Seconds <= 12 * small.Seconds && large.Megabytes <= 12 * small.Megabytes
            );
        }
    }

    private static void WriteOwn(string path, int times) =>
        MeasurementFile.Write(
            path,
            new Layout { Directions = 64, Receivers = 64 }
                .At(Enumerable.Range(100, 100 * times).Select(index => index / 100.0))
                .Select(data => data with { Values = Array.ConvertAll(data.Values, _ => Complex.One) })
                .WithNoise(1, 1)
        );

    private string Numbers(int count, char gap) =>
        string.Join(gap, Enumerable.Range(0, count).Select(_ => $"0.{random.Next(1000, 9999)}e-1"));

    private void WriteTouchstone(string path, int ports, int frequencies) =>
        File.WriteAllLines(
            path,
            Enumerable
                .Range(0, frequencies)
                .Select(index => $"{1_000_000 + 100 * index} {Numbers(2 * ports * ports, ' ')}")
                .Prepend("# kHz S RI R 50")
        );

    private void WritePairs(string path, int times)
    {
        Directory.CreateDirectory(path);
        for (int source = 1; source <= Ports; source++)
        {
            for (int receiver = source + 1; receiver <= Ports; receiver++)
            {
                WriteTouchstone(Path.Combine(path, $"tx{source}_rx{receiver}.s2p"), 2, times * Sweep);
            }
        }
    }

    private void WriteTraces(string path, int times)
    {
        var ports = Enumerable.Range(1, Ports).ToArray();
        string[] names = [.. ports.SelectMany(source => ports.Except([source]).Select(receiver => $"tx{source}_rx{receiver}"))];
        File.WriteAllLines(
            path,
            Enumerable.Range(0, 4 * times * Samples).Select(_ => Numbers(names.Length, ',')).Prepend(string.Join(',', names))
        );
    }

    private void WriteArray(string path, int times)
    {
        ulong traces = (ulong)(900 * times);
        float[] values = [.. Enumerable.Range(0, (int)traces * Samples).Select(_ => random.NextSingle() - 0.5f)];
        new H5File { ["data"] = new H5Dataset(values, fileDims: [traces, Samples]) }.Write(path);
    }

    private void WriteDzt(string path, int times)
    {
        var bytes = new byte[1024 + 900 * times * Samples * 2];
        random.NextBytes(bytes.AsSpan(1024));
        foreach (var (at, value) in new[] { (0, 0xFF), (2, 1024), (4, Samples), (6, 16), (52, 1) })
        {
            BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(at), (ushort)value);
        }

        // Scans to the metre, and nanoseconds to the scan.
        BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(14), 100);
        BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(26), 50);
        File.WriteAllBytes(path, bytes);
    }
}
