namespace Echoform;

/// <summary>No command loses a file that is not Echoform's own, and no folder mixes two runs.</summary>
public sealed class OutputFolderTests : ScratchTests
{
    private const string Invert = "invert data.csv --model sound-soft --bodies 1 --walls disk -o out",
        Disk = "--shape disk --model sound-soft --k 1";

    private static readonly MeasurementSet Data = MeasurementSet
        .From(
            new[] { 1.0, 2 }.SelectMany(k =>
                DiskSeries.For(Material.SoundSoft, k).Predict(new Layout { Directions = 8, Receivers = 12 }.At([k]))
            )
        )
        .WithNoise(0.01, 1);

    public OutputFolderTests()
    {
        MeasurementFile.Write("data.csv", Data);
        Directory.CreateDirectory("out");
    }

    [Theory]
    [InlineData(Invert + " --force", "boundary-3.csv")]
    [InlineData(Invert + " --resume", "shape.png")]
    [InlineData(Invert + " --force", "checkpoint.bin")]
    [InlineData("demo -o out --force", "result.json")]
    [InlineData("image data.csv -o out --force", "map.csv")]
    [InlineData($"field {Disk} -o out --force", "field.csv")]
    [InlineData($"field {Disk} -o out/own.csv --force", "own.png")]
    [InlineData("verify -o out", "checks.csv")]
    public void AUsersFileInTheWayIsRefusedBeforeAnyWork(string command, string name)
    {
        Save("x,y\nmine", $"out/{name}");
        Refuse(name, command);
        Assert.Equal([(name, "x,y\nmine")], Contents());
    }

    [Theory]
    [InlineData("convert data.csv -o ./out/../data.csv")]
    [InlineData("convert data.csv --reference out/shape.csv --columns k,incident_angle,receiver_x,receiver_y,re,im -o out/shape.csv", true)]
    [InlineData("simulate --shape disk --model sound-soft --like data.csv -o data.csv")]
    [InlineData("simulate --scene scene.json --k 1 -o out/shape.csv")]
    [InlineData("field --scene scene.json --k 1 -o out/shape.csv")]
    public void AnInputIsNeverTheOutput(string command, bool isData = false)
    {
        ShapeFile.Write("out/shape.csv", Shapes.Kite());
        File.Copy(isData ? "data.csv" : "out/shape.csv", "kept.csv");
        File.Copy("kept.csv", "out/shape.csv", overwrite: true);
        Save("""{ "bodies": [{ "boundary": "out/shape.csv", "model": "sound-soft" }] }""", "scene.json");
        var before = (File.ReadAllText("data.csv"), File.ReadAllText("out/shape.csv"));
        Assert.Equal(2, Run($"{command} --force").Code);
        Assert.Equal(before, (File.ReadAllText("data.csv"), File.ReadAllText("out/shape.csv")));
    }

    [UnixTheory]
    [InlineData("link.csv", "data.csv")]
    [InlineData("data.csv", "link.csv")]
    [InlineData("data.csv", "out/here/data.csv")]
    [InlineData("out/here/out/up.csv", "link.csv")]
    public void AnInputIsKnownThroughLinks(string input, string output)
    {
        File.CreateSymbolicLink("link.csv", "data.csv");
        File.CreateSymbolicLink("out/up.csv", "../data.csv");
        Directory.CreateSymbolicLink("out/here", "..");
        Refuse("is an input", $"convert {input} --conjugate -o {output} --force");
        Directory.Delete("out/here");
    }

    [Fact]
    public void AFolderIsReplacedWholeButNeverAStartOrAnEditedFile()
    {
        Save("mine", "out/notes.txt");
        Succeed("image data.csv -o out");
        Succeed($"{Invert} --force");
        Assert.False(File.Exists("out/image.csv"));
        Assert.Empty(Manifest.Read("out/.echoform.json")!.Files.Keys.Except(new InversionJob("out").Names));
        Succeed($"field {Disk} --grid 8 -o out");

        var before = Contents();
        Refuse("is an input", "invert data.csv --initial out/result.json -o out --force");
        Refuse("is an input", $"{Invert} --truth out/boundary.csv --resume");
        Refuse("holds an inversion", "image data.csv -o out --force");
        Assert.Equal(before, Contents());

        File.AppendAllText("out/history.csv", "a note");
        Refuse("has been changed", $"{Invert} --force");
        File.Move("out/history.csv", "out/my-history.csv");

        // This run stops at its first step.
        using var stopped = new CancellationTokenSource();
        stopped.Cancel();
        Assert.Equal(1, Program.Run([.. Invert.Split(' '), "--force"], new(TextWriter.Null, TextWriter.Null, false, stopped.Token)));
        Assert.Equal(
            [".field.csv.echoform.json", "field.csv", "field.png", "field.svg", "my-history.csv", "notes.txt"],
            Contents().Select(file => file.Name).Except(["checkpoint.bin"])
        );
    }

    [Fact]
    public void TheUsersAntennasSurviveBesideTheFittedOnes()
    {
        var ports = Enumerable.Range(0, 10).Select(port => Complex.FromPolarCoordinates(4, port * Math.PI / 5)).ToArray();
        string antennas = string.Concat(
            ports.Select((place, port) => FormattableString.Invariant($"{port},{place.Real},{place.Imaginary}\n")).Prepend("port,x,y\n")
        );
        Save(antennas, "out/antennas.csv");
        Save(
            "k,source,receiver\n"
                + string.Concat(
                    from k in Enumerable.Range(1, 2)
                    from pair in Enumerable.Range(0, 100)
                    where pair % 11 > 0
                    select $"{k},{pair / 10},{pair % 10}\n"
                )
        );
        Succeed(
            "simulate --shape disk --model sound-soft --like table.csv --antennas out/antennas.csv "
                + "--beam-width 120 --noise 0.01 -o data.csv --force"
        );
        for (int run = 0; run < 2; run++)
        {
            Succeed($"{Invert} --antennas out/antennas.csv --beam-width 120 --fit-antennas none --force");
            Assert.Equal(antennas, File.ReadAllText("out/antennas.csv"));
            Assert.StartsWith("role,antenna,", File.ReadAllText(Assert.Single(Directory.GetFiles("out", "antennas-*.csv"))));
        }
    }

    [Fact]
    public void ASecondRunIsRefusedWhileTheFirstHoldsTheFolder()
    {
        using var inputs = new Inputs();
        using (new OutputFolder("out", "invert", [], inputs))
        {
            Refuse("Another run", $"{Invert} --force");
            Refuse("Another run", "image data.csv -o out/../out");
        }

        Assert.Empty(Contents());
    }

    [Fact]
    public void AFailureWhileWritingLeavesTheEarlierFilesAsTheyWere()
    {
        Succeed($"field {Disk} --grid 8 -o out");
        var before = Contents();
        using var inputs = new Inputs();
        using (var folder = new OutputFolder("out", "field", ["field.csv"], inputs, "field.csv"))
        {
            Assert.Throws<IOException>(() =>
                folder.Publish(staging => throw new IOException(Save("half", Path.Combine(staging, "field.csv"))))
            );
        }

        Assert.Equal(before, Contents());
    }

    [Theory]
    [InlineData("version-2-runs/scene")]
    [InlineData("version-3-runs/scene")]
    public void AnEarlierReleasesFolderIsReplacedWithoutTheUsersFiles(string stored)
    {
        foreach (string file in Directory.GetFiles(Repository.Fixture(stored)))
        {
            File.WriteAllBytes(Path.Combine("out", Path.GetFileName(file)), File.ReadAllBytes(file));
        }

        Save("port,x,y", "out/antennas.csv");
        Save("<svg/>", "out/map.svg");
        Refuse("map.svg", $"{Invert} --force");
        File.Delete("out/map.svg");
        Refuse("--force", Invert);
        Succeed($"{Invert} --force");
        Assert.False(File.Exists("out/boundary-1.csv"));
        Assert.Equal("port,x,y", File.ReadAllText("out/antennas.csv"));

        // The figures are drawn as those releases drew them.
        File.Delete("out/.echoform.json");
        Succeed($"{Invert} --resume");
    }

    [Fact]
    public void TheLibraryKeepsOneResultInAFolderAndNeverItsData()
    {
        var options = new InversionOptions
        {
            Model = Model.SoundSoft,
            Bodies = 1,
            Walls = Walls.Disk,
        };
        File.Copy("data.csv", "out/spectrum.csv");
        var result = Inverter.Reconstruct(MeasurementFile.Read("out/spectrum.csv"), options);
        Assert.Contains("is an input", Assert.Throws<InvalidInputException>(() => ResultFolder.Write("out", result)).Message);
        File.Delete("out/spectrum.csv");

        Report.Write("out", result, Data);
        ResultFolder.Write("out", result);
        Assert.True(File.Exists("out/report.html"));
        ResultFolder.Write("out", Inverter.Reconstruct(Data, options with { MaximumWavenumber = 1 }));
        Assert.False(File.Exists("out/report.html"));
    }

    [Fact]
    public void TheJobWritesTheToolsFolderAndEitherResumesTheOther()
    {
        var (data, options) = (
            MeasurementFile.Read("data.csv"),
            new InversionOptions
            {
                Model = Model.SoundSoft,
                Bodies = 1,
                Walls = Walls.Disk,
            }
        );
        Succeed(Invert);
        var ofTool = Contents();
        var refusal = Assert.Throws<InvalidInputException>(() => new InversionJob("out").Run(data, options));
        Assert.EndsWith("Use InversionJob.Resume to go on from it, or InversionJob.Replace to start afresh.", refusal.Message);
        Assert.Throws<InvalidInputException>(() =>
            new InversionJob("out") { Replace = true }.Run(data, options with { MaximumWavenumber = 0.5 })
        );
        Assert.Equal(ofTool, Contents());

        Assert.Equal(
            0,
            new InversionJob("out") { Resume = true }
                .Run(data, options)
                .Work.Made
        );
        Assert.Equal(
            0,
            new InversionJob("out") { Replace = true }
                .Run(data, options)
                .Work.Spared
        );
        Assert.Equal(ofTool.Select(file => file.Name), Contents().Select(file => file.Name));
        Assert.Contains(ofTool.Single(file => file.Name == "boundary.csv"), Contents());
        Assert.Contains("fits came from the checkpoint", Succeed($"{Invert} --resume").Output);
    }

    [Fact]
    public void TheJobNeverReplacesItsData()
    {
        File.Copy("data.csv", "out/spectrum.csv");
        var data = MeasurementFile.Read("out/spectrum.csv");
        Assert.Contains(
            "is an input",
            Assert.Throws<InvalidInputException>(() => new InversionJob("out") { Replace = true }.Run(data)).Message
        );
    }

    private static (string Name, string Text)[] Contents() =>
        [
            .. Directory
                .GetFileSystemEntries("out")
                .Order(StringComparer.Ordinal)
                .Select(path => (Path.GetFileName(path), File.ReadAllText(path))),
        ];
}
