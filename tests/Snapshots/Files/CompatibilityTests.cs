using System.Text.Json.Nodes;

namespace Echoform;

/// <summary>Files that a release wrote must open in every later one. Never write these fixtures again: add new ones beside them.</summary>
public sealed class CompatibilityTests : ScratchTests
{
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
        Succeed("invert --model constant --truth disk --resume -o out", Repository.Fixture("version-1/measurements.h5"));
        Assert.InRange(ShapeFile.Read("out/boundary.csv").AreaError(ShapeFile.Read(Repository.Fixture("version-1/boundary.csv"))), 0, 1e-4);
        foreach (var (name, value) in JsonNode.Parse(File.ReadAllText(Repository.Fixture("version-1/result.json")))!.AsObject())
        {
            Assert.Equal(value!.GetValueKind(), Result("out")[name]!.GetValueKind());
        }

        Assert.StartsWith(File.ReadLines(Repository.Fixture("version-1/history.csv")).First(), File.ReadLines("out/history.csv").First());
    }
}
