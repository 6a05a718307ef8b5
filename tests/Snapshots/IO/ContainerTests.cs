namespace Echoform;

/// <summary>HDF5 and MAT files. Fixtures/README.md says how the samples were made.</summary>
public sealed class ContainerTests : ScratchTests
{
    [Theory]
    [InlineData("scipy-v7.mat")]
    [InlineData("h5py-v73.mat")]
    [InlineData("h5py-measurements.h5")]
    public void FilesOfOtherProgramsOpenWithTheirShape(string name)
    {
        var expected =
            from k in (int[])[1, 2]
            from row in Enumerable.Range(0, 3)
            select new Measurement(k, Probe.Direction(0.5 * row), Probe.At(10 + row, -k), new(k + row, -0.25 * row));
        Assert.Equal(expected, MeasurementFile.Read(Repository.Fixture(name)));
        Assert.Equal(2 * Math.PI, ShapeFile.Read(Repository.Fixture(name)).Area, 1e-12);
    }

    [Fact]
    public void ConversionLosesNoDigitNoRowOrderAndNoKindOfProbe()
    {
        var rows = Compare.MixedLayout(1.0 / 3).Concat(Compare.MixedLayout(Math.E)).ToArray();
        new Random(1).Shuffle(rows);
        var data = MeasurementSet.From(rows.Select((row, index) => row with { Value = new(1.0 / (index + 7), -Math.Exp(-9.1 * index)) }));
        MeasurementFile.Write("first.csv", data);
        Succeed("convert first.csv -o second.h5");
        Succeed("convert second.h5 -o third.csv");
        Assert.Equal(data, MeasurementFile.Read("second.h5"));
        Assert.Equal(File.ReadAllText("first.csv"), File.ReadAllText("third.csv"));
    }

    [Theory]
    [InlineData("convert table.csv")]
    [InlineData("simulate --scene rod.json --like table.csv")]
    public void AnHdf5FileKeepsItsUnitOfLength(string command)
    {
        const string Water = "--background-speed 1480000";
        Save("frequency (kHz),source_x (mm),source_y (mm),receiver_x (mm),receiver_y (mm),re,im\n50,80,0,0,70,1,2\n");
        Save(
            """{ "formatVersion": 2, "bodies": [ { "boundary": { "centre": [0, 0], "radius": 8 }, "model": "sound-soft" } ] }""",
            "rod.json"
        );
        Succeed($"{command} {Water} -o data.h5");

        // A shape in centimetres is brought into the data's millimetres.
        var ring = Enumerable
            .Range(0, 32)
            .Select(step => FormattableString.Invariant($"{Math.Cos(step * Math.PI / 16)},{Math.Sin(step * Math.PI / 16)}\n"));
        var shape = ShapeFile.ReadFor(MeasurementFile.Read("data.h5"), Save($"x (cm),y (cm)\n{string.Concat(ring)}", "ring.csv"));
        Assert.Equal(100 * Math.PI, shape.Area, 1e-9);

        var run = Succeed($"convert data.h5 {Water} -o data.csv");
        Assert.Contains("at 50 kHz", run.Output);
        Assert.Contains("x 80, y 0 mm", run.Output);
        Assert.Equal(100 * Math.PI, ShapeFile.ReadFor(MeasurementFile.Read("data.csv"), "ring.csv").Area, 1e-9);
    }

    [Fact]
    public void LengthsHeldInMetresAreStillShownInTheAntennasUnit()
    {
        Save("port,x (mm),y (mm)\n1,100,0\n2,0,100\n", "antennas.csv");
        Succeed("convert --antennas antennas.csv -o data.h5", Repository.Fixture("instruments/skrf-ma.s2p"));
        var data = MeasurementFile.Read("data.h5");
        Assert.Equal(0.1, data.Max(row => row.Source.Position.X), 1e-15);
        Assert.Contains("x 0 to 100, y 0 to 100 mm", MeasurementFile.Describe(data));
    }

    [Fact]
    public void ConversionKeepsATrueShape()
    {
        Succeed("convert -o data.h5", Repository.Fixture("scipy-v7.mat"));
        Succeed("convert data.h5 -o data.csv");
        Assert.Equal(2 * Math.PI, ShapeFile.Read("data.shape.csv").Area, 1e-12);
    }

    [Theory]
    [InlineData("scipy-v7.mat")]
    [InlineData("h5py-v73.mat")]
    [InlineData("version-1/measurements.h5")]
    public void ATruncatedFileIsRefused(string name)
    {
        byte[] bytes = File.ReadAllBytes(Repository.Fixture(name));
        File.WriteAllBytes("cut", bytes[..(bytes.Length * 2 / 3)]);
        Refuse("truncated", "convert cut -o out.csv");
    }

    [Theory]
    [InlineData("huge-claim.h5", "GB")]
    [InlineData("huge-claim.mat", "GB")]
    [InlineData("later-version.h5", "a later Echoform")]
    public void AFileBeyondThisBuildIsRefusedAtOnce(string name, string cause) => Refuse(cause, "invert", Repository.Fixture(name));
}
