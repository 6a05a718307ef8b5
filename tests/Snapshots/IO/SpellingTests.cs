using System.Globalization;
using System.Text;
using PureHDF;

namespace Echoform;

/// <summary>One random scan, written with random names, units and formats, reads the same. The units' sizes are given here anew.</summary>
public sealed class SpellingTests : ScratchTests
{
    private const double Speed = 299_792_458;
    private const int Ports = 4;

    private static readonly (string Name, double Size)[] Lengths =

        [
            ("m", 1),
            ("Meters", 1),
            ("millimetre", 1e-3),
            ("MM", 1e-3),
            ("centimeters", 0.01),
            ("μm", 1e-6),
            ("mil", 25.4e-6),
            ("in.", 0.0254),
            ("feet", 0.3048),
        ],
        Rates = [("Hz", 1), ("kHz", 1e3), ("MHZ", 1e6), ("ghz", 1e9), ("THz", 1e12)],
        Times = [("s", 1), ("seconds", 1), ("µs", 1e-6), ("ns", 1e-9), ("picoseconds", 1e-12)];

    private static readonly double[] Frequencies = [1e9, 1.5e9, 2.25e9];

    private static readonly (int From, int To)[] Pairs =
    [
        .. from source in Enumerable.Range(0, Ports)
        from receiver in Enumerable.Range(0, Ports)
        where source != receiver
        select (source, receiver),
    ];

    private Random random = new(0);
    private Complex[] places = [];

    [Theory]
    [InlineData(nameof(Table))]
    [InlineData(nameof(Touchstone))]
    [InlineData(nameof(Folder))]
    [InlineData(nameof(Arrays))]
    [InlineData(nameof(TraceTable))]
    [InlineData(nameof(TraceArrays))]
    public void AScanReadsTheSameInEverySpelling(string form)
    {
        Func<ReadOptions, (string, ReadOptions)>[] writers = [Table, Touchstone, Folder, Arrays, TraceTable, TraceArrays];
        for (int seed = 0; seed < 40; seed++)
        {
            random = new(seed);
            places =
            [
                .. Enumerable
                    .Range(0, Ports)
                    .Select(port => Complex.FromPolarCoordinates(0.1 + random.NextDouble(), port + random.NextDouble())),
            ];
            var (path, options) = writers.Single(writer => writer.Method.Name == form)(
                new() { BackgroundSpeed = Speed, Antennas = Antennas() }
            );
            var data = MeasurementFile.Read(path, options);
            Assert.Equal(Frequencies.Length * Pairs.Length, data.Count);
            Assert.All(data, row =>
            {
                int Port(Probe probe) => Array.FindIndex(places, place => (place - probe.Position.AsComplex).Magnitude < 1e-12);
                double frequency = Frequencies.Single(own => Math.Abs(2 * Math.PI * own / Speed / row.Wavenumber - 1) < 1e-12);
                Assert.True(
                    (row.Value / Spectrum(frequency, Port(row.Source), Port(row.Receiver)) - 1).Magnitude < 1e-8,
                    $"Seed {seed}: {row}"
                );
            });
        }
    }

    /// <summary>A Gaussian pulse of width w at the time τ has the spectrum w√(2π) exp(iωτ − ω²w²/2).</summary>
    private static double Pulse(double time, int from, int to) => 1e9 * Math.Exp(-Math.Pow((time - Arrival(from, to)) / 1e-10, 2) / 2);

    private static Complex Spectrum(double frequency, int from, int to) =>
        0.1
        * Math.Sqrt(2 * Math.PI)
        * Complex.Exp(new(-Math.Pow(2 * Math.PI * frequency * 1e-10, 2) / 2, 2 * Math.PI * frequency * Arrival(from, to)));

    private static double Arrival(int from, int to) => 1e-9 * (3 + 0.17 * from + 0.05 * to);

    private static double Time(int sample) => 2e-9 + sample * 4e-11;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Title(string name, string unit) =>
        string.Format(null, Pick("{0} ({1})", "{0} [{1}]", "{0}_{1}", "{0}/{1}", "{0} in {1}"), name, unit);

    private string Write(string name, IEnumerable<string> titles, IEnumerable<IEnumerable<double>> rows)
    {
        var (delimiter, mark) = Pick((",", '.'), (";", ','), (";", '.'), ("\t", '.'));
        int[] order = [.. Enumerable.Range(0, titles.Count())];
        random.Shuffle(order);
        string Line(string[] cells) => string.Join(delimiter, order.Select(column => cells[column]));
        string[] lines =
        [
            Line([.. titles]),
            .. rows.Select(row => Line([.. row.Select(cell => cell.ToString("R", CultureInfo.InvariantCulture).Replace('.', mark))])),
        ];
        File.WriteAllText(
            name,
            Pick("", "Tank run 7\n", "# ") + string.Join(Pick("\n", "\r\n"), lines) + "\n",
            Pick(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode)
        );
        return name;
    }

    private string Antennas()
    {
        var (first, second, (angle, size)) = (
            Pick(Lengths),
            Pick(Lengths),
            Pick(("deg", Math.PI / 180), ("degrees", Math.PI / 180), ("rad", 1))
        );
        return Pick(true, false)
            ? Write(
                "antennas.csv",
                [Pick("port", "Antenna"), Title("x", first.Name), Title("Y", second.Name)],
                places.Select((place, port) => new[] { port + 1, place.Real / first.Size, place.Imaginary / second.Size })
            )
            : Write(
                "antennas.csv",
                ["port", Title("radius", first.Name), Title("angle", angle)],
                places.Select((place, port) => new[] { port + 1, place.Magnitude / first.Size, place.Phase / size })
            );
    }

    private (string, ReadOptions) Table(ReadOptions options)
    {
        var rate = Pick(Rates);
        var (titles, cells) = Pick<(string[], Func<Complex, double[]>)>(
            (["Re(S21)", "Im(S21)"], value => [value.Real, value.Imaginary]),
            (["total_re (V)", "total_im (V)"], value => [value.Real, value.Imaginary]),
            (["mag (a.u.)", "phase (rad)"], value => [value.Magnitude, value.Phase]),
            ([Title(Pick("magnitude", "value"), Pick("dB", "dBm", "dB re 1 uPa")), Title("phase", "deg")], value =>
                [20 * Math.Log10(value.Magnitude), value.Phase * 180 / Math.PI]
            )
        );
        var rows = Frequencies.SelectMany(
            frequency => Pairs,
            double[] (frequency, pair) =>
                [frequency / rate.Size, pair.From + 1, pair.To + 1, 7, .. cells(Spectrum(frequency, pair.From, pair.To))]
        );
        return (
            Write(
                "scan.csv",
                [
                    Title(Pick("frequency", "Freq", "f"), rate.Name),
                    Pick("source", "TX"),
                    Pick("receiver", "Rx port"),
                    Pick("z", "k", "t", "data"),
                    .. titles,
                ],
                rows
            ),
            options
        );
    }

    private string Network(string name, int[] ports)
    {
        var (rate, form) = (Pick(Rates), Pick("RI", "ma", "dB"));
        string[] words = [rate.Name, "S", form, Pick("R 50", "R 75 Ohm", "r (50+0j)", "")];
        random.Shuffle(words);
        string Numbers(Complex value) =>
            form == "RI"
                ? $"{value.Real:R} {value.Imaginary:R}"
                : $"{(form == "dB" ? 20 * Math.Log10(value.Magnitude) : value.Magnitude):R} {value.Phase * 180 / Math.PI:R}";

        // A two-port goes down the columns, and any other along the rows.
        IEnumerable<string> Row(double frequency, int outer) =>
            ports.Select(inner =>
                Numbers(Complex.Conjugate(ports.Length == 2 ? Spectrum(frequency, outer, inner) : Spectrum(frequency, inner, outer)))
            );
        return Save(
            $"{Pick("", "! Geräte von TE Connectivity\n", "# run 3\n", "#\n")}# {string.Join(Pick(" ", "\t", ","), words)}\n"
                + string.Concat(
                    Frequencies.Select(frequency =>
                        $"{frequency / rate.Size:R} "
                        + string.Join(ports.Length == 2 ? " " : "\n", ports.Select(outer => string.Join(' ', Row(frequency, outer))))
                        + "\n"
                    )
                ),
            name
        );
    }

    private (string, ReadOptions) Touchstone(ReadOptions options) => (Network("scan.s4p", [0, 1, 2, 3]), options);

    private (string, ReadOptions) Folder(ReadOptions options)
    {
        string folder = Directory.CreateDirectory($"pairs{random.Next()}").Name,
            pattern = Pick("tx{0}_rx{1}", "RX{1:00}-TX{0:00}", "S{1}{0}", "p{0}_p{1}", "2026-03-01_scan_{0}_{1}", "list");
        var pairs = Array.FindAll(Pairs, pair => pair.From < pair.To);
        string[] names =
        [
            .. pairs.Select(
                (pair, index) => (pattern == "list" ? $"take {index}" : string.Format(null, pattern, pair.From + 1, pair.To + 1)) + ".s2p"
            ),
        ];
        Array.ForEach([.. pairs.Zip(names)], entry => Network(Path.Combine(folder, entry.Second), [entry.First.From, entry.First.To]));
        string list = Save(
            "file;source;receiver\n" + string.Concat(pairs.Zip(names, (pair, name) => $"{name};{pair.From + 1};{pair.To + 1}\n")),
            $"{folder}/list.csv"
        );
        return (pattern == "list" ? list : folder, options);
    }

    private (string, ReadOptions) Arrays(ReadOptions options)
    {
        var rate = Pick(Rates);
        return Hdf5(
            options,
            "frequency",
            Frequencies.Length,
            (index, from, to) => Spectrum(Frequencies[index], from, to),
            (Pick("freq_", "frequency_", "f_") + rate.Name, Array.ConvertAll(Frequencies, own => own / rate.Size))
        );
    }

    private (string, ReadOptions) TraceArrays(ReadOptions options)
    {
        var (unit, hasTimes) = (Pick(Times), Pick(true, false));
        return Hdf5(
            Sampled(options, hasTimes),
            "time",
            80,
            (sample, from, to) => Pulse(Time(sample), from, to),
            (hasTimes ? $"time_{unit.Name}" : "other", [.. Enumerable.Range(0, 80).Select(sample => Time(sample) / unit.Size)])
        );
    }

    private (string, ReadOptions) Hdf5(
        ReadOptions options,
        string first,
        int count,
        Func<int, int, int, Complex> value,
        (string Name, double[] Values) axis
    )
    {
        int[] order = [0, 1, 2],
            sizes = [count, Ports, Ports];
        random.Shuffle(order);
        Complex At(int[] index)
        {
            int Along(int axis) => index[Array.IndexOf(order, axis)];
            return Along(1) == Along(2) ? double.NaN : value(Along(0), Along(1), Along(2));
        }

        Complex[] values =
        [
            .. from a in Enumerable.Range(0, sizes[order[0]])
            from b in Enumerable.Range(0, sizes[order[1]])
            from c in Enumerable.Range(0, sizes[order[2]])
            select At([a, b, c]),
        ];
        var root = new H5File
        {
            [axis.Name.Replace('µ', 'u')] = axis.Values,
            [Pick("field", "data", "scattered")] = new H5Dataset(
                Hdf5Arrays.AsPairs(values),
                fileDims: [.. order.Select(role => (ulong)sizes[role])]
            ),
        };
        var length = Pick(Lengths[..5]);
        foreach (string name in Pick<string[]>([], ["sources", "receivers"], ["tx", "rx"]))
        {
            root[name.Length == 2 ? name : $"{name}_{length.Name}"] =
                name.Length == 2
                    ? new H5Dataset(Enumerable.Range(1, Ports).ToArray())
                    : new H5Dataset(
                        places.SelectMany(place => new[] { place.Real / length.Size, place.Imaginary / length.Size }).ToArray(),
                        fileDims: [Ports, 2]
                    );
        }

        root.Write("scan.h5");
        return ("scan.h5", options with { Axes = string.Join(',', order.Select(role => new[] { first, "source", "receiver" }[role])) });
    }

    private ReadOptions Sampled(ReadOptions options, bool hasTimes) =>
        options with
        {
            Frequencies = Frequencies,
            SamplingRate = hasTimes ? null : 25e9,
            FirstSample = hasTimes ? null : Time(0),
            TimeWindow = Pick<(double, double)?>(null, (2.1e-9, 4.9e-9)),
        };

    private (string, ReadOptions) TraceTable(ReadOptions options)
    {
        var (unit, hasTimes, prefix, samples) = (Pick(Times), Pick(true, false), Pick("rx", "Receiver ", "CH"), Enumerable.Range(0, 80));
        double Clock(int sample) => hasTimes ? Time(sample) / unit.Size : sample + 1;
        var ports = Enumerable.Range(0, Ports);
        var (titles, rows) = Pick<(IEnumerable<string>, IEnumerable<double[]>)>(
            (
                ["source", "receiver", Pick("value", "voltage (mV)", "amplitude")],
                Pairs.SelectMany(
                    _ => samples,
                    double[] (pair, sample) => [Clock(sample), pair.From + 1, pair.To + 1, Pulse(Time(sample), pair.From, pair.To)]
                )
            ),
            (
                ["source", .. ports.Select(port => $"{prefix}{port + 1}")],
                ports.SelectMany(
                    _ => samples,
                    double[] (from, sample) =>
                        [Clock(sample), from + 1, .. ports.Select(to => from == to ? 0 : Pulse(Time(sample), from, to))]
                )
            ),
            (
                Pairs.Select(pair => $"tx{pair.From + 1}_rx{pair.To + 1} (V)"),
                samples.Select(double[] (sample) => [Clock(sample), .. Pairs.Select(pair => Pulse(Time(sample), pair.From, pair.To))])
            )
        );
        return (Write("scan.csv", titles.Prepend(hasTimes ? Title("time", unit.Name) : "sample"), rows), Sampled(options, hasTimes));
    }
}
