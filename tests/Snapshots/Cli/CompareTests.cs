using System.Text.Json.Nodes;

namespace Echoform;

public sealed class CompareTests : ScratchTests
{
    private const string Rig = "--k 1:3 --directions 8 --receivers 16",
        Rod = $"simulate --shape ellipse --model dielectric --permittivity 2 --polarisation tm {Rig}";

    private static readonly Lazy<InversionResult> TwoBodies = new(() =>
    {
        Scene truth = new(
            [
                new(Shapes.Ellipse(0.8, 0.5).Transform(shift: new(-1, 0)), Material.Dielectric(2)),
                new(Shapes.Disk(0.4).Transform(shift: new(1, 0.3)), Material.SoundSoft),
            ],
            new() { Polarisation = Polarisation.TM }
        );
        return Inverter.Reconstruct(SceneTrial.Measure(truth, SceneTrial.Ring([1, 2, 3, 4], 12, 24), 0.01), new() { InitialScene = truth });
    });

    public static TheoryData<string, string?> Edits =>
        new()
        {
            { "rounding", null },
            { "order", null },
            { "a third of an error", null },
            { "head", "0.permittivity" },
            { "body", "0.permittivity" },
            { "claim", "1.diameter" },
            { "interval", "1.diameter, its interval" },
            { "error", "0.permittivity, its error" },
            { "model", "1.model" },
            { "lost", "1.diameter, as a claim" },
            { "removed", "1.diameter, as a claim" },
            { "wall", "1.wall" },
        };

    [Theory]
    [MemberData(nameof(Edits))]
    public void AResultDiffersJustWhereItWasChanged(string edit, string? expected)
    {
        Array.ForEach(["first", "second"], folder => ResultFolder.Write(folder, TwoBodies.Value));
        var root = Result("second");
        var (bodies, claims) = (root["bodies"]!.AsArray(), root["claims"]!.AsArray());
        var diameter = claims.Single(claim => (string?)claim!["name"] == "diameter")!;
        double reach = (double)diameter["high"]! - (double)diameter["value"]!;
        static void Shift(JsonNode entry, double errors) =>
            entry["material"]!["permittivity"] =
                (double)entry["material"]!["permittivity"]! + errors * (double)entry["standardError"]!["permittivity"]!;
        void Move(double by, params string[] keys) => Array.ForEach(keys, key => diameter[key] = (double)diameter[key]! + by);
        Action change = edit switch
        {
            "rounding" => () => root = Rounded(root)!,
            "order" => () => Swap(bodies, claims),
            "a third of an error" => () => Shift(bodies[0]!, 0.33),
            "head" => () => Shift(root, 1),
            "body" => () => Shift(bodies[0]!, -1),
            "claim" => () => Move(reach / 1.96, "value", "low", "high"),
            "interval" => () => Move(-0.29 * reach, "high"),
            "error" => () => bodies[0]!["standardError"]!["permittivity"] = 2 * (double)root["standardError"]!["permittivity"]!,
            "model" => () => bodies[1]!["model"] = "sound-hard",
            "lost" => () => diameter["established"] = false,
            "removed" => () => claims.Remove(diameter),
            _ => () => ShapeFile.Write("second/boundary-1.csv", TwoBodies.Value.Bodies[1].Shape.Transform(shift: new(reach, 0))),
        };
        change();
        Save(root.ToJsonString(), "second/result.json");

        Assert.Equal(
            expected is null ? [] : [expected],
            Comparison.Of("first", "second/result.json").Differences.Where(row => row.Differs).Select(row => row.Name)
        );
    }

    [Fact]
    public void TheToolExitsWithThreeBeyondTheToleranceThatWasSet()
    {
        Succeed($"{Rod} --noise 0.02 --seed 1 -o one.h5");
        Succeed($"{Rod} --noise 0.02 --seed 2 -o two.h5");
        Array.ForEach(["one", "two"], name => Succeed($"invert {name}.h5 -o <{name}>"));

        Assert.Equal(3, Run("compare <one> <two>").Code);
        Assert.Contains("same               yes", Succeed("compare <one> <two> --tolerance 6").Output);
        string page = File.ReadAllText("echoform-compare/comparison.html");
        Assert.Contains("&lt;one&gt;, build ", page);
        Assert.Contains("id=\"outlines\"", page);
        Assert.Equal(BuildInfo.Name, (string?)Result("<one>")["build"]);
        Assert.All(["shape.png", "shape.svg", "report.html", ".echoform.json"], name =>
            Assert.Contains(BuildInfo.Name[^8..], File.ReadAllText($"<one>/{name}"))
        );
    }

    [Fact]
    public void DataIsJudgedByTheToleranceThatItWasMadeTo()
    {
        Succeed($"{Rod} -o fine.h5");
        Succeed($"{Rod} --tolerance 1e-3 -o coarse.mat");
        Succeed($"{Rod.Replace("permittivity 2", "permittivity 2.0002")} -o other.npz");
        MeasurementFile.Write("shuffled.csv", MeasurementSet.From(MeasurementFile.Read("fine.h5").Reverse()));

        Succeed("compare fine.h5 shuffled.csv");
        Succeed("compare other.npz coarse.mat");
        Assert.Equal(3, Run("compare fine.h5 other.npz").Code);
        Succeed("compare fine.h5 other.npz --rounding 1e-2");
    }

    [Fact]
    public void RunsThatAnswerDifferentQuestionsAreRefused()
    {
        Succeed($"{Rod} -o rod.h5");
        Succeed($"{Rod} --radius 7 -o nearer.h5");
        Succeed($"simulate --shape kite --model sound-soft {Rig} --noise 0.003 -o kite.h5");
        Succeed("invert kite.h5 --model sound-soft -o kite");
        ResultFolder.Write("pair", TwoBodies.Value);
        foreach (var (folder, metres) in new[] { ("m", 1), ("mm", 1e-3) })
        {
            ResultFolder.Write(folder, TwoBodies.Value);
            var root = Result(folder);
            root["metresPerUnit"] = metres;
            Save(root.ToJsonString(), $"{folder}/result.json");
        }

        Refuse("different scenes", "compare kite pair");
        Refuse("different units", "compare m mm");
        Refuse("different sources, receivers or pairs", "compare rod.h5 nearer.h5");
        Refuse("two of one kind", "compare rod.h5 kite");
        Refuse("no such file", "compare kite nowhere");
        Refuse("no inversion's result", "compare kite", Save("""{ "bodies": [] }""", "scene.json"));
    }

    [Fact]
    public void ABodyInAKnownTankIsLikeItself()
    {
        var tank = new Background { Known = [new(Shapes.Disk(1.5), Material.Dielectric(1.5))] };
        Scene truth = new([new(Shapes.Disk(0.5), Material.SoundSoft)], tank);
        ResultFolder.Write(
            "tank",
            Inverter.Reconstruct(SceneTrial.Measure(truth, SceneTrial.Ring([1, 2], 8, 16)), new() { InitialScene = truth })
        );
        Assert.False(Comparison.Of("tank", "tank").Differs);
    }

    [Theory]
    [InlineData("version-1", "version-1")]
    [InlineData("version-2-runs/fluid", "version-3-runs/fluid")]
    public void ResultsOfEarlierReleasesAreCompared(string first, string second)
    {
        var comparison = Comparison.Of(Repository.Fixture(first), Repository.Fixture(second), new() { Tolerance = 1e9 });
        Assert.DoesNotContain(comparison.Differences, row => row.Differs);
        Assert.Contains(comparison.Differences, row => row.Name == "0.wall");
        Assert.Contains("made no claims", Assert.Single(comparison.Notes));
    }

    [Theory]
    [InlineData(2e-10, "junit.xml", 0)]
    [InlineData(1e-14, "verify.html", 0)]
    [InlineData(1e-9, "verify.html", 3)]
    [InlineData(1e-9, "checks.csv", 3)]
    [InlineData(double.NaN, "", 3)]
    public void ALossOfAccuracyWithinTheLimitShows(double error, string file, int code)
    {
        foreach (var (folder, value) in new[] { ("first", 1e-10), ("second", error) })
        {
            VerifyCommand.Run(
                new(TextWriter.Null, TextWriter.Null, false, default),
                [new("fields", "a < b, </script>", () => Outcome.Error(value, 1e-8))],
                folder
            );
        }

        Assert.Equal(code, Run($"compare first second/{file}").Code);
    }

    [Fact]
    public void AnExperimentsOwnNumbersAreComparedAndItsTimesAreNot()
    {
        static string[] Differing(string result)
        {
            new StoredCase(
                "key",
                JsonNode.Parse("""{ "gap": 2, "wall": [[0, 1], [1e-17, 3]], "solveSeconds": 1, "kind": "disk" }""")
            ).Write("first/cases/a.json");
            new StoredCase("key", JsonNode.Parse(result)).Write("second/cases/a.json");
            return [.. Comparison.Of("first", "second").Differences.Where(row => row.Differs).Select(row => row.Name)];
        }

        Assert.Empty(Differing("""{ "gap": 2.000001, "wall": [[1e-16, 1], [0, 3]], "solveSeconds": 9, "kind": "disk" }"""));
        Assert.Equal(["gap", "wall, entry 1", "kind"], Differing("""{ "gap": 2.001, "wall": [[0, 1.001], [0, 3]], "kind": "free" }"""));
    }

    private static JsonNode? Rounded(JsonNode? node) =>
        node switch
        {
            JsonObject entries => new JsonObject(entries.Select(entry => KeyValuePair.Create(entry.Key, Rounded(entry.Value)))),
            JsonArray items => new JsonArray([.. items.Select(Rounded)]),
            JsonValue value when value.TryGetValue(out double number) && !double.IsInteger(number) => number * (1 + 1e-6),
            _ => node?.DeepClone(),
        };

    private static void Swap(JsonArray bodies, JsonArray claims)
    {
        var first = bodies[0];
        bodies.RemoveAt(0);
        bodies.Add(first);
        foreach (var claim in claims.Where(claim => claim!["body"] is not null))
        {
            claim!["body"] = 1 - (int)claim["body"]!;
        }
    }
}
