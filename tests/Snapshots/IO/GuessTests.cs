namespace Echoform;

/// <summary>What a reader cannot know it refuses, and what it assumes or leaves out it says.</summary>
public sealed class GuessTests : ScratchTests
{
    private const string Pair = "# GHz S RI R 50\n1 0 0 1 2 3 4 0 0\n",
        Convert = "convert --antennas antennas.csv --background-speed 3e8 -o out.csv";

    public GuessTests() => Save("port,x (mm),y (mm)\n1,100,0\n2,0,100\n3,-100,0\n", "antennas.csv");

    [Theory]
    [InlineData("k,incident_angle,receiver_x (furlong),receiver_y,re,im\n1,0,1,0,1,1\n", "'furlong', which is not a known unit of length")]
    [InlineData("k,incident_angle,receiver_x,receiver_y,re,im\n-,rad,ells,ells,V,V\n1,0,1,0,1,1\n", "'ells'")]
    [InlineData("k (Hz),incident_angle,receiver_angle,re,im\n1,0,0,1,1\n", "unit of wavenumber")]
    [InlineData("k,incident_angle,receiver_angle,magnitude (mW),phase\n1,0,0,1,1\n", "'mW'")]
    [InlineData("k,incident_angle,receiver_angle,re (V),im (mV)\n1,0,0,1,1\n", "one linear unit")]
    [InlineData("k,incident_angle,receiver_angle,re (dB),im (dB)\n1,0,0,1,1\n", "one linear unit")]
    [InlineData("k,incident_angle,receiver_angle,data,signal\n1,0,0,1,1\n", "more than one column means value")]
    [InlineData("# PHz S RI R 50\n1 0 0 1 2 3 4 0 0\n", "'phz'")]
    [InlineData("# GHz MHz S RI\n1 0 0 1 2 3 4 0 0\n", "'mhz'")]
    [InlineData($"{Pair}# MHz S RI\n2000 0 0 1 2 3 4 0 0\n", "contradicts")]
    public void WhatIsUnclearIsRefused(string text, string cause) =>
        Refuse(cause, Convert, Save(text, text[0] == '#' ? "scan.s2p" : "scan.csv"));

    [Theory]
    [InlineData("k,source,receiver,turntable,re,im\n1.5,1,2,30,1,1\n", "'turntable' may matter")]
    [InlineData("k,source,receiver,re,im,incident_re,incident_im\n1.5,1,2,1,1,2,2\n", "'incident_re', 'incident_im' may matter")]
    [InlineData("k,frequency,source,receiver,re,im\n1.5,1e9,1,2,1,1\n", "the frequency was passed over")]
    [InlineData("k,incident_angle,receiver_angle,re,im\n1,0,0,1,1\n", "--antennas has no effect")]
    [InlineData("k,source,receiver,value\n1,1,2,1\n2,1,2,1\n3,1,2,1\n4,1,2,1\n5,1,2,1\n6,1,2,1\n7,1,2,1\n8,1,2,1\n", "Every value is real")]
    [InlineData("time,source,rx2,rx3\n0,1,0,\n1,1,0,\n2,1,1,\n3,1,2,\n4,1,1,\n5,1,0,\n6,1,0,\n7,1,0,\n", "1 of 2 traces are empty")]
    [InlineData("# S\n1 0 0 1 2 3 4 0 0\n", "read as GHz and MA")]
    [InlineData($"! Polarisation: TE\n{Pair}", "taken as TE, as the file's header says")]
    public void WhatIsAssumedIsSaid(string text, string warning) =>
        Assert.Contains(
            warning,
            Succeed(
                Convert + (text[0] == 't' ? " --frequencies 0.1" : ""),
                Save(text, char.IsLetter(text[0]) ? "scan.csv" : "scan.s2p")
            ).Error
        );

    [Theory]
    [InlineData("tête.s2p", "", Polarisation.TM)]
    [InlineData("te\u0302te\u0301.s2p", "", Polarisation.TM)]
    [InlineData("scan.s2p", "! horn in its TE10 mode, letzte Geräte\n", Polarisation.TM)]
    [InlineData("scan_te_02.s2p", "", Polarisation.TE)]
    [InlineData("scan.s2p", "! TE polarized\n", Polarisation.TE)]
    public void OnlyAPolarisationIsTakenForOne(string name, string comment, Polarisation expected) =>
        Assert.Equal(
            expected,
            MeasurementFile.Read(Save(comment + Pair, name), new() { Antennas = "antennas.csv" }).Recording.Polarisation
        );

    [Theory]
    [InlineData("12.s2p 13.s2p", "does not give a pair")]
    [InlineData("tx1_rx2.s2p notes.s2p", "notes.s2p does not give")]
    [InlineData("scan_tx1_rx2.s2p empty_tx1_rx2.s2p", "mean the same")]
    [InlineData("tx1_rx1.s2p tx1_rx2.s2p", "one antenna twice")]
    [InlineData("run1_1_2.s2p run2_2_3.s2p", "does not give a pair")]
    [InlineData("tx1_rx2.s2p antennas.csv", "Only Touchstone")]
    public void AnAmbiguousSetOfFilesIsRefused(string names, string cause)
    {
        Array.ForEach([.. names.Split(' ').Where(name => !File.Exists(name))], name => Save(Pair, name));
        Refuse(cause, $"{Convert} {names}");
    }

    [Theory]
    [InlineData("port,radius (m),angle (deg)\n1,,0\n2,1,90\n", "two finite numbers")]
    [InlineData("port,radius (m),angle\n1,1,0\n2,1,90\n", "'angle (deg)'")]
    [InlineData("# element,range (m),bearing (deg)\n1,1,0\n2,1,90\n", "No header")]
    public void AntennasThatAreNotClearlyPlacedAreRefused(string text, string cause)
    {
        Save(text, "antennas.csv");
        Refuse(cause, Convert, Save(Pair, "scan.s2p"));
    }

    [Fact]
    public void AntennasThatCannotBeInMetresMustStateTheirUnit()
    {
        Save("port,x,y\n1,15,0\n2,-15,0\n", "antennas.csv");
        Refuse("antennas.csv states no unit of length", Convert, Save(Pair, "scan.s2p"));
        Save("port,x (m),y (m)\n1,15,0\n2,-15,0\n", "antennas.csv");
        Succeed(Convert, "scan.s2p");
    }

    [Theory]
    [InlineData("RI", "0 0", "0 -0.5")]
    [InlineData("DB", "-200 0", "-6.020599913279624 -90")]
    public void WhatAOnePathAnalyserDidNotMeasureIsNotAveragedIn(string form, string nothing, string value)
    {
        string[] names = ["tx1_rx2.s2p", "tx2_rx1.s2p", "tx1_rx3.s2p"];
        Array.ForEach(names, name => Save($"# GHz S {form}\n1 {value} {value} {nothing} {nothing}\n", name));
        var data = MeasurementFile.Read(names, new() { Antennas = "antennas.csv" });
        Assert.Equal(3, data.Count);
        Assert.All(data, row => Assert.InRange((row.Value - new Complex(0, 0.5)).Magnitude, 0, 1e-15));
    }

    [Fact]
    public void ATurntableShowsTheBodyAtZeroDegrees()
    {
        // The body is turned here, and the antennas stand still.
        var (body, antennas) = (Shapes.Kite().Transform(0.02), new[] { Probe.At(0.1, 0), Probe.At(0, 0.1) });
        var layout = MeasurementSet.From([new(2e9 * Math.PI / 3e8, antennas[0], antennas[1], 0)]);
        Directory.CreateDirectory("turns");
        foreach (double degrees in new[] { -30, 0, 22.5, 200 })
        {
            var value = Simulator.Simulate(body.Transform(1, double.DegreesToRadians(degrees)), Material.SoundSoft, layout).Single().Value;
            Save($"# GHz S RI\n1 0 0 {value.Real:R} {-value.Imaginary:R} 0 0 0 0\n", $"turns/kite_{degrees}deg.s2p");
        }

        Assert.Contains("kite_22.5deg.s2p at 22.5°", Succeed($"{Convert} turns").Output);
        var data = MeasurementFile.Read("out.csv");
        Assert.Equal(4, data.Count);
        Assert.InRange(data.RelativeError(Simulator.Simulate(body, Material.SoundSoft, data)), 0, 1e-7);
    }

    [Theory]
    [InlineData("""{ "bodies": [{ "boundary": "disk", "model": "dielectric", "lossTangent": 0.1 }] }""", "belongs inside \"material\"")]
    [InlineData(
        """{ "bodies": [{ "boundary": { "centre": [0, 0], "raduis": 1 }, "model": "sound-soft" }] }""",
        "The nearest is \"radius\""
    )]
    [InlineData(
        """{ "name": "rod", "_by": "me", "polarisation": "2", "bodies": [{ "boundary": "disk", "model": "sound-soft" }] }""",
        "tm or te"
    )]
    [InlineData(
        """{ "bodies": [{ "boundary": "disk", "model": "dielectric", "material": { "permittivity": 2, "lossTangent": null } }] }""",
        "\"lossTangent\" is null"
    )]
    [InlineData(
        """{ "backgroundLoss": null, "bodies": [{ "boundary": "disk", "parent": null, "model": "sound-soft" }] }""",
        "\"backgroundLoss\" is null"
    )]
    public void AScenesUnknownKeyOrNullIsRefused(string text, string cause) =>
        Refuse(cause, "simulate --k 1 -o out.csv --scene", Save(text, "scene.json"));

    [Theory]
    [InlineData("invert --k-max 5", "table.csv: The data has magnitudes and no phase")]
    [InlineData("invert --total-field --k-max 0.5 --k-min 0.1", "(--k-max)")]
    [InlineData("image --total-field --k-max 5 --k-min 2", "(--k-min)")]
    [InlineData("invert --total-field --k-max 5 --initial disk", "--initial: ")]
    [InlineData("convert -o out.csv --time-window 1:2ns", "--time-window has no effect")]
    [InlineData("convert -o out.csv --line-step 2kg", "--line-step: ")]
    [InlineData("convert -o out.csv --conjugat", "'--conjugat'")]
    public void AnErrorNamesWhatIsAtFault(string command, string cause)
    {
        var run = Run(command, Save("k,source_x,source_y,receiver_x,receiver_y,magnitude\n1,0.5,0,0,4,1\n"));
        Assert.Equal(2, run.Code);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void TheToolAndTheLibrarySayWhatWasUnderstood()
    {
        string[] expected =
        [
            "Touchstone, 2 ports in RI: 2 measurements at 1 GHz",
            "2 that send and listen, x 0 to 100, y 0 to 100 mm",
            "TM, since nothing says TE; at 299792458 m/s, since there is no --background-speed; exp(+iωt)",
        ];
        string[] printed = Succeed("convert --antennas antennas.csv -o out.csv", Save(Pair, "scan.s2p")).Output.Split('\n');
        Assert.All(expected.Zip(printed), line => Assert.Contains(line.First, line.Second));
        string described = MeasurementFile.Describe(MeasurementFile.Read("scan.s2p", new() { Antennas = "antennas.csv" }));
        Assert.All(expected, text => Assert.Contains(text.Replace("--background-speed", "ReadOptions.BackgroundSpeed"), described));
    }

    [Fact]
    public void ASweepBeyondTheLimitIsRefusedByItsSize()
    {
        // Were it parsed, its second frequency would be the fault.
        File.WriteAllLines("long.s2p", [Pair, "2 x", .. Enumerable.Repeat("3 0 0 1 2 3 4 0 0", 200_000)]);
        Refuse("By the file's size, the number of frequencies", $"{Convert} long.s2p");
    }
}
