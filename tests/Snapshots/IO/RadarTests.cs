using System.Buffers.Binary;
using PureHDF;

namespace Echoform;

/// <summary>Scans along a line and straight arrays. Every spectrum is set against a direct sum over the raw samples.</summary>
public sealed class RadarTests : ScratchTests
{
    private const int Samples = 32,
        Scans = 5;

    /// <summary>A file of 8 ns, with 50 scans to the metre. The first two samples are markers.</summary>
    public static byte[] Dzt(int bits, int channels, int headerField)
    {
        int start = 1024 * (headerField < 1024 ? headerField : channels);
        var bytes = new byte[start + Scans * channels * Samples * bits / 8];
        for (int block = 0; block < 1024 * channels; block += 1024)
        {
            foreach (var (at, value) in new[] { (0, 0xFF), (2, headerField), (4, Samples), (6, bits), (52, channels) })
            {
                BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(block + at), (ushort)value);
            }

            BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(block + 14), 50);
            BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(block + 26), 8);
        }

        for (int index = 0; index < Scans * channels * Samples; index++)
        {
            int value =
                index % Samples < 2
                    ? -1
                    : Echo(index / Samples / channels, index / Samples % channels, index % Samples) + (bits < 32 ? 1 << (bits - 1) : 0);
            BitConverter.GetBytes(value).AsSpan(0, bits / 8).CopyTo(bytes.AsSpan(start + index * bits / 8));
        }

        return bytes;
    }

    [Theory]
    [InlineData(8, 1, 1024)]
    [InlineData(16, 2, 1024)]
    [InlineData(32, 1, 128)]
    [InlineData(32, 2, 128)]
    public void EveryWidthAndHeaderOfADztIsRead(int bits, int channels, int headerField)
    {
        File.WriteAllBytes("line", Dzt(bits, channels, headerField));
        Succeed($"convert line --channel {channels} --line-start 1,0.5 --line-offset 6cm --frequencies 5e8,1e9 -o out.csv");
        AssertScan(
            Scans,
            1,
            0.5,
            0.02,
            0.06,
            scan => Enumerable.Range(2, Samples - 2).Select(sample => (sample, (double)Echo(scan, channels - 1, sample))),
            0.25e-9
        );
        Refuse(channels > 1 ? "2 channels" : "--channel is 2", $"convert line {(channels > 1 ? "" : "--channel 2")} -o other.csv");
    }

    [OutsideDataTheory]
    [InlineData("radar/Lab_specimen_data.DZT")]
    public void AMeasuredDztIsReadAsItIs(string name)
    {
        byte[] bytes = File.ReadAllBytes(Repository.Outside(name));
        Assert.Contains(
            "1 of 332 traces are dead, and were left out: 1.",
            Succeed("convert --line-offset 0.06 -o out.csv", Repository.Outside(name)).Error
        );
        IEnumerable<(int, double)> Trace(int scan)
        {
            double[] raw =
            [
                .. Enumerable.Range(2, 510).Select(sample => (double)BitConverter.ToUInt16(bytes, 1024 * (scan + 2) + 2 * sample)),
            ];
            double mean = raw.Average();
            return raw.Select((value, index) => (index + 2, value - mean));
        }

        AssertScan(331, 1 / 118.1102 - 0.03, 0, 1 / 118.1102, 0.06, Trace, 8e-9 / 512);
    }

    [Theory]
    [InlineData(16, 3000)]
    [InlineData(32, -73_000)]
    public void AConstantOffsetIsNoWave(int bits, int offset)
    {
        byte[] bytes = Dzt(bits, 1, 1024);
        for (int at = 1024; at < bytes.Length; at += bits / 8)
        {
            int value = bits == 16 ? BitConverter.ToUInt16(bytes, at) : BitConverter.ToInt32(bytes, at);
            BitConverter.GetBytes(value + offset).AsSpan(0, bits / 8).CopyTo(bytes.AsSpan(at));
        }

        File.WriteAllBytes("line", bytes);
        Assert.Contains("from the header's 50 traces per metre", Succeed("convert line --frequencies 7e7,3e8 -o out.csv").Output);
        AssertScan(
            Scans,
            0,
            0,
            0.02,
            0,
            scan => Enumerable.Range(2, Samples - 2).Select(sample => (sample, (double)Echo(scan, 0, sample))),
            0.25e-9
        );
        Assert.Contains("from --line-step", Succeed("convert line --line-step 1cm -o other.csv").Output);
    }

    [Fact]
    public void NorIsItInATable()
    {
        var samples = Enumerable.Range(0, 2 * Samples);
        Save(
            string.Join('\n', samples.Select(sample => $"{500 + Echo(0, 0, sample)},{Echo(1, 0, sample) - 20}").Prepend("trace 1,trace 2"))
        );
        Succeed("convert table.csv --sampling-rate 4GHz --line-step 1cm --background-speed 299792458 --frequencies 7e7 -o out.csv");
        AssertScan(2, 0, 0, 0.01, 0, scan => samples.Select(sample => (sample, (double)Echo(scan, 0, sample))), 0.25e-9);
    }

    [Fact]
    public void DeadTracesAreLeftOutAndNamed()
    {
        // Five like traces, of which the second is only noise, the fourth stops half way, and the fifth was never written.
        byte[] bytes = Dzt(8, 1, 1024);
        Array.ForEach([2, 3], scan => Array.Copy(bytes, 1024, bytes, 1024 + scan * Samples, Samples));
        Array.ForEach([.. Enumerable.Range(0, Samples)], sample => bytes[1024 + Samples + sample] = (byte)(127 + sample % 3));
        Array.Clear(bytes, 1024 + 7 * Samples / 2, 3 * Samples / 2);
        File.WriteAllBytes("line", bytes);
        Assert.Contains(
            "3 of 5 traces are dead, and were left out: 2, 4 to 5.",
            Succeed("convert line --frequencies 1e9 -o out.csv").Error
        );
        AssertScan(2, 0, 0, 0.04, 0, _ => Enumerable.Range(0, Samples).Select(sample => (sample, (double)Echo(0, 0, sample))), 0.25e-9);
    }

    [OutsideDataTheory]
    [InlineData("radar/cylinder_Bscan_2D_merged.out")]
    public void GprMaxsScanIsReadOnceItIsPlaced(string name)
    {
        using var file = H5File.OpenRead(Repository.Outside(name));
        var (field, step) = (file.Dataset("rxs/rx1/Ez").Read<float[]>(), file.Attribute("dt").Read<double>());
        Assert.Contains(
            " --line-start X,Y --line-step METRES --line-offset METRES",
            Run("convert -o out.csv", Repository.Outside(name)).Error
        );
        Succeed("convert --line-start 40,170mm --line-step 2mm --line-offset 0.04 -o out.csv", Repository.Outside(name));
        AssertScan(
            60,
            0.04,
            0.17,
            0.002,
            0.04,
            scan => Enumerable.Range(0, 637).Select(sample => (sample, (double)field[60 * sample + scan])),
            step
        );
    }

    [Theory]
    [InlineData(60, 60, 1, "Ez", "TM, as the model is, in the x-y plane", 0.2, 0.3, 0.05)]
    [InlineData(60, 1, 60, "Ey", "TM, as the model is, in the x-z plane", 0.2, 0.4, 0.05)]
    [InlineData(1, 60, 60, "Ex", "TM, as the model is, in the y-z plane", 0.3, 0.4, 0)]
    [InlineData(60, 60, 2, "Hz", "TE, as the model is, in the x-y plane", 0.2, 0.3, 0.05)]
    public void OneRunOfGprMaxBringsItsPlaneAndPositions(
        int wide,
        int high,
        int deep,
        string field,
        string waves,
        double x,
        double y,
        double offset
    )
    {
        WriteRun([wide, high, deep], field);
        Assert.Contains(waves, Succeed("convert run.out --frequencies 1e9 -o out.csv").Output);
        AssertScan(1, x, y, 0, offset, _ => Enumerable.Range(0, Samples).Select(sample => (sample, (double)Echo(0, 0, sample))), 1e-10);
    }

    [Theory]
    [InlineData(new[] { 60, 50, 40 }, "Ez", "3-D model (60 by 50 by 40 cells)")]
    [InlineData(new[] { 60, 50, 2 }, "Ez Hz", "3-D model")]
    [InlineData(null, "Ex Ez", "3-D model (it has Ex, Ez)")]
    [InlineData(new[] { 60, 1, 60 }, "Hz", "TM waves in the x-z plane, whose field is Ey")]
    public void ARunWithNoFieldInAPlaneIsRefused(int[]? cells, string components, string cause)
    {
        WriteRun(cells, components);
        Refuse(cause, "convert run.out -o out.csv");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void AMergedScanMovesItsAntennasByTheirOwnSteps(int sourceStep)
    {
        float[] field = [.. Enumerable.Range(0, Samples * Scans).Select(index => (float)Echo(index % Scans, 0, index / Scans))];
        int[] cells = [100, 1, 60],
            source = [sourceStep, 0, 0],
            receiver = [4, 0, 1];
        double[] sizes = [0.005, 1, 0.002];
        new H5File
        {
            ["rxs"] = new H5Group { ["rx1"] = new H5Group { ["Ey"] = new H5Dataset(field, fileDims: [Samples, Scans]) } },
            Attributes =
            {
                ["dt"] = 1e-10,
                ["nx_ny_nz"] = cells,
                ["dx_dy_dz"] = sizes,
                ["srcsteps"] = source,
                ["rxsteps"] = receiver,
            },
        }.Write("merged.h5");
        var data = MeasurementFile.Read(
            "merged.h5",
            new()
            {
                LineStart = new(1, 2),
                LineOffset = 0.1,
                Frequencies = [1e9],
            }
        );
        Assert.Equal(Scans, data.Count);
        Assert.All(data.Index(), row =>
        {
            Assert.InRange((row.Item.Source.Position.AsComplex - new Complex(1 + 0.005 * sourceStep * row.Index, 2)).Magnitude, 0, 1e-12);
            Assert.InRange(
                (row.Item.Receiver.Position.AsComplex - new Complex(1.1 + 0.02 * row.Index, 2 + 0.002 * row.Index)).Magnitude,
                0,
                1e-12
            );
        });
        Refuse("the file has other steps", "convert merged.h5 --line-step 7mm -o out.csv");
    }

    [Theory]
    [InlineData("scan.csv", "")]
    [InlineData("scan.h5", "--axes trace,time")]
    public void AMatrixOfTracesIsAScanAlongALine(string name, string axes)
    {
        var (scans, samples) = (Enumerable.Range(0, Scans), Enumerable.Range(0, Samples));
        Save(
            string.Join(
                '\n',
                samples
                    .Select(sample => string.Join(',', scans.Select(scan => Echo(scan, 0, sample))))
                    .Prepend(string.Join(',', scans.Select(scan => $"trace {scan}")))
            ),
            "scan.csv"
        );
        new H5File
        {
            ["data"] = new H5Dataset(
                scans.SelectMany(_ => samples, (scan, sample) => Echo(scan, 0, sample)).ToArray(),
                fileDims: [Scans, Samples]
            ),
        }.Write("scan.h5");
        Assert.Contains(
            $"try: echoform convert {name} --line-offset 0 -o out.csv --sampling-rate HZ --first-sample SECONDS --line-start "
                + "X,Y --line-step METRES --background-speed SPEED",
            Run($"convert {name} --line-offset 0 -o out.csv").Error
        );
        Succeed(
            $"convert {name} {axes} --sampling-rate 4GHz --line-step -1cm --line-offset 0 --background-speed 299792458 "
                + "--frequencies 1e9 -o out.csv"
        );
        AssertScan(Scans, 0, 0, -0.01, 0, scan => samples.Select(sample => (sample, (double)Echo(scan, 0, sample))), 0.25e-9);
    }

    [Theory]
    [InlineData("instruments/cells-v7.mat")]
    [InlineData("instruments/cells-v73.mat")]
    public void CellsHoldAMatrixForEachSource(string name)
    {
        var options = new ReadOptions
        {
            SamplingRate = 50e6,
            FirstSample = 1e-6,
            TimeWindow = (1.3e-6, 2e-6),
            LineStep = 1,
            BackgroundSpeed = 1480,
            Frequencies = [3e6],
        };
        var data = MeasurementFile.Read(Repository.Fixture(name), options);
        Assert.Equal(9, data.Count);
        Assert.All(data, row =>
        {
            double arrival = 10 + 3 * (row.Source.Position.X + 2) + row.Receiver.Position.X + 2;
            var samples = Enumerable
                .Range(15, 33)
                .Select(sample => (sample + 50, Math.Round(1000 * Math.Exp(-Math.Pow(sample - arrival, 2) / 8))));
            Assert.InRange((row.Value / Sum(samples, 2e-8, 2 * Math.PI * 3e6) - 1).Magnitude, 0, 1e-9);
        });
    }

    [OutsideDataTheory]
    [InlineData("ultrasound/ArraySteelPins.mat")]
    public void TwoPinsAreTheBrightestSpotsBeforeAnArray(string name)
    {
        Succeed(
            "image --sampling-rate 50MHz --first-sample 39.3us --line-step 1mm --background-speed 1480 --frequencies 2e6:1e5:4.5e6 -o out",
            Repository.Outside(name)
        );
        Complex[] places = [.. Numbers("out/image.csv").OrderByDescending(row => row[2]).Select(row => 1000 * new Complex(row[0], row[1]))];
        Complex[] spots = [.. new[] { places[0], places.First(place => (place - places[0]).Magnitude > 2) }.OrderBy(spot => spot.Real)];
        Assert.InRange(Math.Max((spots[0] - new Complex(-9.6, 42.6)).Magnitude, (spots[1] - new Complex(10.6, 37.6)).Magnitude), 0, 0.5);
    }

    private static void WriteRun(int[]? cells, string components)
    {
        static H5Group At(double x) => new() { Attributes = { ["Position"] = new[] { x, 0.3, 0.4 } } };
        var receiver = At(0.25);
        foreach (string name in "Ex Ey Ez Hx Hy Hz".Split(' '))
        {
            receiver[name] = Enumerable
                .Range(0, Samples)
                .Select(sample => components.Contains(name) ? (float)Echo(0, 0, sample) : 0)
                .ToArray();
        }

        var root = new H5File
        {
            ["rxs"] = new H5Group { ["rx1"] = receiver },
            ["srcs"] = new H5Group { ["src1"] = At(0.2) },
            Attributes = { ["dt"] = 1e-10 },
        };
        if (cells is not null)
        {
            root.Attributes["nx_ny_nz"] = cells;
        }

        root.Write("run.out");
    }

    /// <summary>It is odd about its middle, and so has no mean.</summary>
    private static int Echo(int scan, int channel, int sample) =>
        (int)(100 * Math.Sin((1 + channel) * (sample - 11 - 3 * scan)) * Math.Exp(-Math.Pow(sample - 11 - 3 * scan, 2) / 12));

    private static Complex Sum(IEnumerable<(int Number, double Value)> samples, double step, double angularFrequency) =>
        step
        * samples.Aggregate(Complex.Zero, (sum, sample) =>
            sum + sample.Value * Complex.Exp(new(0, angularFrequency * sample.Number * step))
        );

    private static void AssertScan(
        int count,
        double x,
        double y,
        double step,
        double offset,
        Func<int, IEnumerable<(int, double)>> samples,
        double interval
    )
    {
        var data = MeasurementFile.Read("out.csv");
        Assert.Equal(count * data.Wavenumbers.Count, data.Count);
        Assert.InRange(
            Compare.Gap(
                data.Select(row => row.Value),
                data.Select((row, index) => Sum(samples(index % count), interval, 299792458 * row.Wavenumber))
            ),
            0,
            1e-10
        );
        Assert.All(data.Index(), entry =>
        {
            var source = new Complex(x + step * (entry.Index % count), y);
            Assert.InRange(
                (entry.Item.Source.Position.AsComplex - source).Magnitude
                    + (entry.Item.Receiver.Position.AsComplex - source - offset).Magnitude,
                0,
                1e-5
            );
        });
    }
}
