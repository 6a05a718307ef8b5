using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>Files that a release wrote must open in every later one. Never write these fixtures again: add new ones beside them.</summary>
public sealed class CompatibilityTests : ScratchTests
{
    private const string Paper = "--method paper --preset authors --minimum-nodes 100 --iterations 10";

    [Theory]
    [InlineData("version-1/measurements.h5")]
    [InlineData("version-1/measurements.csv")]
    public void StoredMeasurementsStillHoldTheirDisksField(string name)
    {
        var data = MeasurementFile.Read(Repository.Fixture(name));
        Assert.Equal(3 * 4 * 8, data.Count);
        var ring = new Layout { Directions = 4, Receivers = 8 };
        var series = data.Wavenumbers.SelectMany(k => DiskSeries.For(Material.ConstantImpedance(2), k).Predict(ring.At([k])));
        Assert.InRange(Compare.Gap(data, MeasurementSet.From(series)), 0, 1e-8);
    }

    [Fact]
    public void AStoredCheckpointStillResumesAndAResultKeepsItsFields()
    {
        Directory.CreateDirectory("out");
        File.Copy(Repository.Fixture("version-1/checkpoint.bin"), "out/checkpoint.bin");
        Succeed("invert --model constant --walls free --truth disk --resume -o out", Repository.Fixture("version-1/measurements.h5"));
        Assert.InRange(ShapeFile.Read("out/boundary.csv").AreaError(ShapeFile.Read(Repository.Fixture("version-1/boundary.csv"))), 0, 1e-4);
        foreach (var (name, value) in JsonNode.Parse(File.ReadAllText(Repository.Fixture("version-1/result.json")))!.AsObject())
        {
            Assert.Equal(value!.GetValueKind(), Result("out")[name]!.GetValueKind());
        }

        Assert.StartsWith(File.ReadLines(Repository.Fixture("version-1/history.csv")).First(), File.ReadLines("out/history.csv").First());
    }

    [Fact]
    public void AFinishedCheckpointOfThePapersMethodGivesItsResultWithNoNewFit()
    {
        Assert.DoesNotContain("Following", Resume("paper-finished", "fluid", Paper).Error);
        Assert.InRange(
            Compare.Gap(Numbers("out/boundary.csv").SelectMany(row => row), Numbers(Stored("paper-finished.csv")).SelectMany(row => row)),
            0,
            1e-9
        );
        Assert.Equal(
            JsonNode.Parse(File.ReadAllText(Stored("paper-finished.json")))!["material"]!.ToJsonString(),
            Result("out")["material"]!.ToJsonString()
        );
    }

    [Theory]
    [Trait("Size", "Large")]
    [InlineData("fluid-continuation", "fluid", "")]
    [InlineData("fluid-refinement", "fluid", "")]
    [InlineData("paper-continuation", "fluid", Paper)]
    [InlineData("cavity-search", "cavity", "--model sound-soft")]
    [InlineData("fluid-finished", "fluid", "")]
    [InlineData("cavity-finished", "cavity", "--model sound-soft")]
    [Trait("Stage", "Surveys")]
    public void AVersion1CheckpointGoesOnToAnAnswerAsGood(string run, string data, string options)
    {
        string progress = Resume(run, data, options).Error;
        Assert.True(run != "fluid-finished" || !progress.Contains("Following"), progress);
        double before = (double)JsonNode.Parse(File.ReadAllText(Stored($"{run.Split('-')[0]}-finished.json")))!["areaError"]!;
        Assert.InRange((double)Result("out")["areaError"]!, 0, 1.2 * before);
    }

    [Theory]
    [Trait("Size", "Large")]
    [InlineData("scene/checkpoint", "scene")]
    [InlineData("scene-continuation", "scene")]
    [InlineData("scene-growth", "scene")]
    [InlineData("fluid/checkpoint", "fluid")]
    [InlineData("fluid-continuation", "fluid")]
    [InlineData("fluid-from-version-1", "fluid")]
    [InlineData("paper/checkpoint", "paper")]
    [InlineData("paper-continuation", "paper")]
    public void AVersion2CheckpointGivesItsBestFitAsAStartAndNoOther(string checkpoint, string run)
    {
        static string Second(string name) => Repository.Fixture($"version-2-runs/{name}");
        static CheckpointFile Read(string path) => InputFile.Read(path, null, file => CheckpointFile.Read(file, Catalogue.BuiltIn));
        Directory.CreateDirectory("out");
        File.Copy(Second($"{checkpoint}.bin"), "out/checkpoint.bin");
        var (options, data, truth) =
            run == "scene"
                ? ("--calibrate frequency", Second("scene.h5"), Second("scene.json"))
                : (run == "paper" ? Paper : "", Stored("fluid.h5"), "kite");
        string progress = Succeed($"invert {options} --resume -o out", data, "--truth", truth).Error;
        Assert.DoesNotContain("[1/", progress.Split('\n')[0]);
        Assert.True(!checkpoint.Contains('/') || !progress.Contains("Following"), progress);

        var before = JsonNode.Parse(File.ReadAllText(Second($"{run}/result.json")))!.AsObject();
        Assert.InRange((double)Result("out")["areaError"]!, 0, 1.2 * (double)before["areaError"]!);
        Assert.All(before, entry => Assert.Equal(entry.Value!.GetValueKind(), Result("out")[entry.Key]!.GetValueKind()));
        Assert.Empty(
            File.ReadLines(Second($"{run}/history.csv")).First().Split(',').Except(File.ReadLines("out/history.csv").First().Split(','))
        );
        Assert.InRange(SceneFile.Read(Second($"{run}/result.json")).AreaError(SceneFile.Read("out/result.json")), 0, 1e-2);

        // A finished run of the paper's method makes no new fit, and so leaves the file as it is.
        var saved = Read("out/checkpoint.bin");
        Assert.True(
            checkpoint == "paper/checkpoint"
                || (saved.Start is not null && !saved.Fits.Keys.Intersect(Read(Second($"{checkpoint}.bin")).Fits.Keys).Any())
        );
    }

    [Theory]
    [Trait("Size", "Large")]
    [InlineData("scene/checkpoint", "scene")]
    [InlineData("scene-growth", "scene")]
    [InlineData("buried/checkpoint", "buried")]
    [InlineData("fluid/checkpoint", "fluid")]
    [InlineData("paper/checkpoint", "paper")]
    [InlineData("paper-continuation", "paper")]
    public void AVersion4CheckpointGoesOnToAnAnswerAsGoodByItsOwnCommand(string checkpoint, string run)
    {
        static string Third(string name) => Repository.Fixture($"version-3-runs/{name}");
        Array.ForEach(["scene.h5", "scene.json", "buried.h5", "buried.json"], name => File.Copy(Third(name), name));
        File.Copy(Stored("fluid.h5"), "fluid.h5");
        File.Copy(Third($"{checkpoint}.bin"), Path.Combine(Directory.CreateDirectory(run).Name, "checkpoint.bin"));
        var before = JsonNode.Parse(File.ReadAllText(Third($"{run}/result.json")))!.AsObject();
        string progress = Succeed($"{((string)before["command"]!)["echoform ".Length..]} --resume").Error;
        Assert.DoesNotContain("[1/", progress.Split('\n').FirstOrDefault(line => line.Contains("] k = ")) ?? "");
        Assert.InRange((double)Result(run)["areaError"]!, 0, 1.2 * (double)before["areaError"]!);

        // A run is judged anew, so one that was refused may now be usable.
        var kept = before.Where(entry => (bool)before["usable"]! || entry.Key is not ("usable" or "cause"));
        Assert.All(kept, entry => Assert.Equal(entry.Value!.GetValueKind(), Result(run)[entry.Key]!.GetValueKind()));
        Assert.InRange(SceneFile.Read(Third($"{run}/result.json")).AreaError(SceneFile.Read($"{run}/result.json")), 0, 1e-2);
    }

    private static string Stored(string name) => Repository.Fixture($"version-1-runs/{name}");

    private static ToolRun Resume(string run, string data, string options)
    {
        Directory.CreateDirectory("out");
        File.Copy(Stored($"{run}.bin"), "out/checkpoint.bin");
        return Succeed($"invert {options} --resume -o out", Stored($"{data}.h5"), "--truth", data == "cavity" ? Stored("u.csv") : "kite");
    }
}
