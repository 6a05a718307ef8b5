using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Echoform;

public sealed class RecordTests : ScratchTests
{
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private const string Rig = """
        { "polarisation": "te", "backgroundSpeed": 3e8,
          "background": { "model": "conductor", "material": { "permittivity": 2, "conductivity": 0.5 }, "fit": true },
          "antennas": { "aim": [1, 2], "directivity": 3, "aperture": 0.5, "phaseCentre": 0.25, "spreading": "point",
            "positions": [[4, 0, 4.5, 0]] },
          "bodies": [
            { "boundary": { "centre": [0, 0], "radius": 1 }, "model": "spectrum", "spectrum": [[1, 2, 0], [2, 1.5, 0.5]] },
            { "boundary": { "centre": [0, 0], "radius": 2 }, "known": true, "fit": true, "model": "dielectric",
              "material": { "permittivity": 3 } } ] }
        """;

    [Fact]
    public void ACheckpointGivesBackEveryBitOfAFit()
    {
        var rig = SceneFile.Read(Save(Rig, "rig.json"));
        var background = rig.Background with
        {
            LossTangent = -0.0,
            Ground = new() { Level = -1.0 / 3 },
            Antennas = rig.Background.Antennas with { Aim = Math.PI / 7, SquaredAperture = 0.1, Fitted = AntennaTraits.All },
        };
        Body plate = new(Shapes.FromCorners([new(0, 0), new(0.1, 0), new(0, 0.3)]), Material.Abv(1, 0.7, 3));
        var scene = new Scene([.. rig.All, plate], [null, 0], background);
        var fit = new StoredFit(scene, Calibration.Antenna, 3, [2, 5], [0.1, double.NaN], [1e-320, 0], 7, (StopReason)1, [-0.0]);
        using (var stream = File.Create("checkpoint"))
        {
            new CheckpointFile("data", "options")
            {
                Start = new([fit.Build()]),
                Fits = new Dictionary<string, Fit?> { ["made"] = fit.Build(), ["refused"] = null },
            }.Write(stream);
        }

        var read = InputFile.Read("checkpoint", null, file => CheckpointFile.Read(file, Catalogue.BuiltIn));
        Assert.Null(read.Fits["refused"]);
        Assert.All([read.Fits["made"]!, read.Start!.Last], own => Assert.Equal(Bits(fit), Bits(StoredFit.Of(own))));
    }

    /// <summary>An internal property that lacked its attribute would be lost by a checkpoint, and missed by a key.</summary>
    [Theory]
    [InlineData(typeof(Background))]
    [InlineData(typeof(Ground))]
    [InlineData(typeof(KnownBody))]
    [InlineData(typeof(Antennas))]
    [InlineData(typeof(Layout))]
    [InlineData(typeof(PaperOptions))]
    [InlineData(typeof(InversionOptions), "Threads", "TimeLimit", "Guess")]
    public void ARecordHoldsEveryFieldThatDecidesAResult(Type type, params string[] others) =>
        Assert.Equal(
            type.GetFields(Own).Select(field => field.Name.Split('>')[0].TrimStart('<')).Except(others).Order(),
            from property in StoredRecords.Writing.GetTypeInfo(type).Properties
            where property.Get is not null
            let name = ((MemberInfo)property.AttributeProvider!).Name
            orderby name
            select name
        );

    [Fact]
    public void WhatIsAtItsDefaultIsLeftOutAndComesBack()
    {
        var background = new Background
        {
            Known = new List<KnownBody>(),
            Antennas = new() { Positions = [] },
        };
        Assert.Equal("{}"u8, Records.Bytes(background));
        Assert.Equal(Bits(new Background()), Bits(JsonSerializer.Deserialize<Background>("{}", Records.Standard)));
    }

    [Fact]
    public void TheOptionsKeyNamesWhatDiffersFromTheDefaults()
    {
        Assert.Equal("the defaults", RecordKey.Of(new InversionOptions { Threads = 3, TimeLimit = TimeSpan.MaxValue }));
        Assert.Equal(
            "background.ground = {}, method = Paper, model = abv, paper.nodesPerWavelength = 0",
            RecordKey.Of(
                new InversionOptions
                {
                    Model = Model.Abv,
                    Method = Method.Paper,
                    Paper = new() { NodesPerWavelength = 0 },
                    Background = new() { Ground = new() },
                }
            )
        );
    }

    /// <summary>Keys are silent at a default, so to change one would give stored work another meaning.</summary>
    [Fact]
    public void TheDefaultsAreThoseThatWorkWasStoredUnder()
    {
        var stored = JsonSerializer.Deserialize<InversionOptions>(
            """
            { "method": "Joint", "maximumWavenumber": "Infinity", "minimumWavenumber": 0, "walls": "Auto", "calibration": "Auto",
              "paper": { "iterations": 40, "impedanceSteps": 1, "residualTolerance": 1e-4, "shapeStagnation": 1e-4,
                "impedanceStagnation": 1e-4, "residualStagnation": 1e-4, "filtrations": 3, "stepDivisor": 8, "filterWidth": 0.1,
                "authorsFilter": false, "curvatureEnergyShare": 0.9, "nodesPerWavelength": 10, "minimumNodes": 300,
                "constantFirst": false, "uniformCurvatureCondition": 1000 } }
            """,
            StoredRecords.Writing
        );
        Assert.Equal(new(), stored);
        Assert.Equal(
            "the defaults",
            RecordKey.Of(
                new Layout
                {
                    Radius = 10,
                    Aperture = Aperture.Full,
                    ApertureAngle = Math.PI / 4,
                }
            )
        );
    }

    /// <summary>The texts are what release 0.4.0 gave.</summary>
    [Fact]
    public void EarlyKeysAreThoseOfTheReleases()
    {
        var scene = SceneFile.Read(Save(Rig, "rig.json"));
        Assert.Equal(
            "InitialScene = 78f9236af372d88ba8f32fb448be33e4, Noise = 1E-05, Region = -1:1,0.5:2",
            EarlyKeys.Of(
                new InversionOptions
                {
                    InitialScene = scene,
                    Noise = 1e-5,
                    Region = new(-1, 1, 0.5, 2),
                }
            )
        );
        Assert.Equal(
            "Aim = Point { X = 1, Y = 2 }, Background = c7ae745e68ae7813ed72699510466c7f, FittedAntennas = PhaseCentre, Beam, "
                + "InitialShape = 750b202adb52fc31, Polarisation = TE, Surroundings = 1081d0af7f0694f7e966bba4aadaee66",
            EarlyKeys.Of(
                new InversionOptions
                {
                    Background = scene.Background,
                    InitialShape = scene.Bodies[0].Shape,
                    FittedAntennas = AntennaTraits.PhaseCentre | AntennaTraits.Beam,
                }
            )
        );
        Assert.Equal(
            "Aim = 1.5, BackgroundLoss = 0.1, Bodies = 2, Calibration = None, MaximumWavenumber = 7, MinimumWavenumber = 0.5, "
                + "Surroundings = d6c3597591c1beae7f358d9adec57de9, Walls = Disk",
            EarlyKeys.Of(
                new InversionOptions
                {
                    Background = new()
                    {
                        LossTangent = 0.1,
                        Ground = new(),
                        Antennas = new() { Aim = 1.5 },
                    },
                    Bodies = 2,
                    Walls = Walls.Disk,
                    Calibration = Calibration.None,
                    MinimumWavenumber = 0.5,
                    MaximumWavenumber = 7,
                }
            )
        );
    }

    [Fact]
    public void AStoredCaseHasTheEarlyKeysOfItsParts()
    {
        string path = Repository.Fixture("version-1-runs/cases/f1e502ab27c865690d2d.json");
        string[] parts = ((string)JsonNode.Parse(File.ReadAllText(path))!["key"]!).Split("; ");
        var options = new InversionOptions
        {
            Model = Model.Constant,
            Method = Method.Paper,
            Paper = PaperOptions.Authors with { MinimumNodes = 80 },
        };
        Assert.Equal(parts[1], EarlyKeys.Of(Material.Abv(4 * Math.Sqrt(3), 0.5, 1.7142857142857144)));
        Assert.Equal((parts[3], parts[^1]), (EarlyKeys.Of(new Layout()), EarlyKeys.Of(options)));
    }

    [Fact]
    public void AFurtherModelIsFoundByNameOnlyInACatalogueThatHasIt()
    {
        var catalogue = Catalogue.BuiltIn;
        var without = catalogue with { Models = [Model.SoundSoft] };
        byte[] stored = Records.Bytes(Material.Dielectric(2));
        Material? Read(Catalogue own) => JsonSerializer.Deserialize<Material>(stored, Records.Options(own));
        Assert.Contains("'dielectric' is not known", Assert.Throws<InvalidInputException>(() => Read(without)).Message);
        Assert.Same(Model.Dielectric, Read(without.With([Model.Dielectric], []))!.Model);

        string path = Save("""{ "bodies": [{ "boundary": "disk", "model": "dielectric" }] }""", "scene.json");
        Scene Open(Catalogue own) => SceneFile.Read(path, null, null, new(null), valuesOptional: true, own);
        Assert.Contains("one of: sound-soft, spectrum", Assert.Throws<InvalidInputException>(() => Open(without)).Message);
        Assert.Same(Model.Dielectric, Open(without.With([Model.Dielectric], [])).Bodies[0].Material.Model);
    }

    [Theory]
    [InlineData("\"directivity\"", "\"directivty\"", "The nearest is \"directivity\"")]
    [InlineData("\"aperture\"", "\"squaredAperture\"", "\"squaredAperture\" is not known")]
    [InlineData("\"backgroundSpeed\": 3e8", "\"fit\": true", "\"fit\" is not known")]
    [InlineData("0.25", "\"0.25\"", "The antennas: \"phaseCentre\" must be a number")]
    [InlineData("0.25", "null", "\"phaseCentre\" is null")]
    [InlineData("\"known\": true, \"fit\": true", "\"known\": true, \"fit\": 1", "Body 1: \"fit\" must be true or false")]
    [InlineData("\"backgroundSpeed\": 3e8", "\"ground\": { \"levl\": 0 }", "The nearest is \"level\"")]
    [InlineData("\"backgroundSpeed\": 3e8", "\"ground\": {}", "needs its \"level\"")]
    public void ASceneFilesKeysAreItsRecords(string right, string wrong, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => SceneFile.Read(Save(Rig.Replace(right, wrong), "rig.json"))).Message
        );

    /// <summary>Every field, by reflection and so without the records' help. Walls and models also hold caches.</summary>
    private static string Bits(object? part) =>
        part switch
        {
            double number => $"{BitConverter.DoubleToInt64Bits(number):x}",
            null or string or int or bool or Enum or Family => $"{part}",
            Model model => Bits((model.Name, model.Physics, model.Knots)),
            Curve wall => Bits((wall.Series, wall.Primitive)),
            IEnumerable items => $"[{string.Join(' ', items.Cast<object>().Select(Bits))}]",
            _ => Bits(part.GetType().GetFields(Own).Select(field => field.GetValue(part))),
        };
}
