using System.IO.Compression;
using System.Text;

namespace Echoform;

/// <summary>Touchstone, ports, traces, arrays and workbooks. Fixtures/README.md says how the samples were made.</summary>
public sealed class InstrumentFileTests : ScratchTests
{
    private const string Antennas = "port,x (mm),y (cm)\n1,100,0\n2,0,10\n3,-100,0\n";

    private static readonly Probe[] Places = [Probe.At(0.1, 0), Probe.At(0, 0.1), Probe.At(-0.1, 0)];

    private static readonly ReadOptions Options = new() { Antennas = "antennas.csv", BackgroundSpeed = 2e9 * Math.PI };

    public InstrumentFileTests() => Save(Antennas, "antennas.csv");

    [Theory]
    [InlineData("skrf-ri.s3p")]
    [InlineData("skrf-db.s3p")]
    [InlineData("skrf-ma.s2p")]
    [InlineData("numpy.npz")]
    [InlineData("numpy-fortran-big-endian.npz")]
    [InlineData("arrays-v7.mat")]
    [InlineData("arrays-v73.mat")]
    [InlineData("openpyxl.xlsx")]
    [InlineData("user-block-2048.h5")]
    [InlineData("user-block-8192-latest.h5")]
    public void OtherProgramsFilesHoldTheSample(string name)
    {
        var data = MeasurementFile.Read(Repository.Fixture($"instruments/{name}"), Options);
        Assert.Equal(name.EndsWith("s2p", StringComparison.Ordinal) ? 4 : 12, data.Count);
        Assert.All(data, row =>
            Assert.InRange((row.Value - new Complex(Port(row.Source), Port(row.Receiver)) * row.Wavenumber / 10).Magnitude, 0, 1e-9)
        );
    }

    [Theory]
    [InlineData("! noise follows\n# mhz s ri r 50\n1000 0 0 1 2 3 4 0 0 ! S21 first\n900 1 0.5 30 0.2\n", 1, 3)]
    [InlineData(
        "[Version] 2.0\n# GHz S RI\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Reference] "
            + "50\n75\n[Network Data]\n1 0 0 1 2\n3 4 0 0\n[Noise Data]\n1 1 1 1 1\n[End]",
        3,
        1
    )]
    [InlineData(
        "[Version] 2.1\r\n# Hz S RI\r\n[Number of Ports] 2\r\n[Matrix Format] Upper\r\n[Network Data]\r\n1e9 0 0 1,5 2 0 0\r\n[End]\r\n",
        1.5,
        1.5
    )]
    public void TouchstonesOrdersAndSectionsAreFollowed(string text, double forward, double backward)
    {
        var data = MeasurementFile.Read(Save(text, "scan.txt"), Options);
        Assert.Equal([forward, backward], data.OrderBy(row => Port(row.Source)).Select(row => row.Value.Real));
        Assert.Equal((Polarisation.TM, true), (data.Recording.Polarisation, data.Recording.IsUncalibrated));
    }

    [Theory]
    [InlineData("# GHz Z RI R 50\n1 0 0 1 2 3 4 0 0\n", "Z parameters")]
    [InlineData("[Version] 2.0\n# GHz S RI\n[Mixed-Mode Order] D1,2 C1,2\n", "mixed-mode")]
    [InlineData("# GHz S RI\n1 0 0 1 2 3 4 0 0\n2 0 0 1\n", "Line 3")]
    [InlineData("# GHz S RI\n1 0 0 1 x 3 4 0 0\n", "'x' is not a number")]
    [InlineData("frequency,source,receiver,re,im\n1,1,7,0,1\n", "port 7 is not in antennas.csv")]
    public void WhatCannotBeUsedIsRefusedByName(string text, string cause) =>
        Refuse(cause, "convert --antennas antennas.csv --background-speed 3e8 -o out.csv", Save(text, "scan.s2p"));

    [Fact]
    public void AReferenceMustMatch()
    {
        Save("# GHz S RI\n1.5 0 0 1 2 3 4 0 0\n", "empty.s2p");
        Refuse(
            "lacks 1 GHz",
            "convert --antennas antennas.csv --reference empty.s2p -o out.csv",
            Repository.Fixture("instruments/skrf-ma.s2p")
        );
        Refuse("--antennas", "convert empty.s2p -o out.csv");
    }

    [Fact]
    public void UnclearArraysAreListedAndCanBeNamed()
    {
        string path = Repository.Fixture("instruments/unnamed.npz");
        Refuse("S [3 x 3 x 2]", "convert -o out.csv", path);
        Refuse("--axes source,receiver,frequency or", "convert --arrays k=a,field=S --antennas antennas.csv -o out.csv", path);
        Refuse("pickle", "convert --arrays k=a,field=notes --antennas antennas.csv -o out.csv", path);
        Succeed("convert --arrays k=a,field=S --axes source,receiver,frequency --antennas antennas.csv -o out.csv", path);
        Assert.Equal([1, 100, 0, 0, 100, 0.1, 0.2], Numbers("out.csv")[0][..7]);
        Assert.Equal(6, MeasurementFile.Read(Repository.Fixture("instruments/arrays-v4.mat")).Count);
    }

    [Fact]
    public void APulseBecomesItsSpectrumAndACutOneDrawsAWarning()
    {
        // exp(−(t − 3)²/2w²) has the spectrum w√(2π) exp(3iω − ω²w²/2). Times are in ns, and k is in GHz.
        static string Trace(int samples) =>
            Save(
                "source,receiver,time (ns),value\n"
                    + string.Concat(
                        Enumerable.Range(0, samples).Select(index => $"1,2,{index / 20.0},{Math.Exp(-8 * Math.Pow(index / 20.0 - 3, 2))}\n")
                    )
            );
        var data = MeasurementFile.Read(Trace(160), Options, Warnings.Add);
        Assert.InRange(data.Wavenumbers[^1], 1.4, 1.9);
        Assert.InRange(
            Compare.Gap(
                data.Select(row => 1e9 * row.Value),
                data.Select(row => 2 * Math.PI * row.Wavenumber)
                    .Select(omega => Math.Sqrt(Math.PI / 8) * Complex.Exp(new(-omega * omega / 32, 3 * omega)))
            ),
            0,
            1e-9
        );
        Assert.DoesNotContain(Warnings, warning => warning.Contains("ringing") || warning.Contains("unevenly"));
        Assert.Equal([0.5], MeasurementFile.Read(Trace(66), Options with { Frequencies = [0, 5e8] }, Warnings.Add).Wavenumbers);
        Assert.Contains(Warnings, warning => warning.Contains("ringing"));
        Assert.Contains(Warnings, warning => warning.Contains("0 Hz"));
    }

    [Fact]
    public void AZipBombIsRefused()
    {
        using (var zip = ZipFile.Open("bomb.xlsx", ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("xl/sharedStrings.xml").Open())
        {
            entry.Write(Encoding.ASCII.GetBytes(new string(' ', 30_000_000)));
        }

        Refuse("unpacked size", "convert bomb.xlsx -o out.csv");
    }

    [UnixTheory]
    [InlineData(UnixFileMode.UserRead | UnixFileMode.UserWrite)]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void WritingKeepsALinkAndAMode(UnixFileMode mode)
    {
        File.SetUnixFileMode(Save("old", "target.csv"), mode);
        File.CreateSymbolicLink("link.csv", "target.csv");
        OutputFile.WriteText("link.csv", "new");
        Assert.Equal(
            ("target.csv", "new", mode),
            (new FileInfo("link.csv").LinkTarget, File.ReadAllText("target.csv"), File.GetUnixFileMode("target.csv"))
        );
    }

    [OutsideDataTheory]
    [InlineData("ring", "scan.s12p", "empty.s12p", "")]
    [InlineData("traces", "scan.csv", "empty.csv", "--background-speed 299792458")]
    public void AnInstrumentsTwoScansGiveTheTarget(string folder, string scan, string empty, string options)
    {
        string In(string name) => Repository.Outside($"{folder}/{name}");
        Succeed(
            $"invert {options} --strict -o out",
            In(scan),
            "--reference",
            In(empty),
            "--antennas",
            In("antennas.csv"),
            "--truth",
            In("truth.csv")
        );
        Assert.InRange((double)Result("out")["areaError"]!, 0, 1e-2);
        Assert.Equal(2.5, (double)Result("out")["material"]!["permittivity"]!, 0.025);
        Assert.Contains("frequency (GHz)", File.ReadAllText("out/history.svg"));
    }

    [OutsideDataTheory]
    [InlineData("ports.csv")]
    [InlineData("arrays.npz")]
    [InlineData("arrays.mat")]
    [InlineData("sheet.xlsx")]
    [InlineData("percent-header.txt")]
    public void EachFormOfTheRingHoldsTheSameRows(string name)
    {
        var options = new ReadOptions { BackgroundSpeed = 299792458, Antennas = Repository.Outside("ring/antennas.csv") };
        IEnumerable<Complex> Cells(string own) =>
            MeasurementFile
                .Read(Repository.Outside($"ring/{own}"), options)
                .SelectMany(row =>
                    new[] { row.Wavenumber / 100, row.Source.Position.AsComplex, row.Receiver.Position.AsComplex, row.Value }
                );
        Assert.InRange(Compare.Gap(Cells(name), Cells("clean.csv")), 0, 1e-8);
    }

    [OutsideDataTheory]
    [InlineData("containers")]
    public void EveryAwkwardContainerGivesItsRowsOrItsCause(string folder)
    {
        string[] paths =
        [
            .. Directory
                .GetFiles(Repository.Outside(folder))
                .Where(path => Path.GetFileName(path).Split('.')[0] is not ("README" or "expected")),
        ];
        Assert.NotEmpty(paths);
        foreach (string path in paths)
        {
            if (Path.GetFileName(path).StartsWith("refuse-", StringComparison.Ordinal))
            {
                Refuse(path.Contains("octave-") ? "-v7" : "differ in length", "convert --force -o out.csv", path);
                continue;
            }

            Succeed("convert --force -o out.csv", path);
            Assert.Equal(Numbers(Repository.Outside($"{folder}/expected.csv")), Numbers("out.csv").Select(row => row[..6]));
            if (Path.GetFileName(path).Contains("shape"))
            {
                Assert.Equal(Numbers(Repository.Outside($"{folder}/expected.shape.csv")), Numbers("out.shape.csv"));
            }
        }
    }

    private static int Port(Probe probe) =>
        1 + Array.FindIndex(Places, place => (place.Position.AsComplex - probe.Position.AsComplex).Magnitude < 1e-12);
}
