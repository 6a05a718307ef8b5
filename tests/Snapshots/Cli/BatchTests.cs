using nietras.SeparatedValues;

namespace Echoform;

public sealed class BatchTests : ScratchTests
{
    private const string Batch = "batch scans --model sound-soft -o out";

    [Fact]
    public void ABatchGoesOnPastABadFileAndWhereItWasStopped()
    {
        Scan("scan10.h5", 1.0);
        Scan("scan9.csv", 0.9);
        Save("not a scan", "scans/=notes.txt");
        Save("nor this", "scans/.hidden");
        Succeed($"{Batch} --case 2");
        var finished = File.GetLastWriteTimeUtc("out/scan10-h5/result.json");
        Assert.Equal(
            ["failed", "waiting", "finished"],
            Succeed($"{Batch} --list").Output.Split('\n')[..3].Select(line => line.Split('\t')[1])
        );

        var run = Run(Batch);

        Assert.Equal(2, run.Code);
        Assert.Contains("warning: scans/=notes.txt", run.Error.Replace('\\', '/'));
        Assert.Equal(finished, File.GetLastWriteTimeUtc("out/scan10-h5/result.json"));
        Assert.Equal(["failed", "usable", "usable"], Column("state"));
        Assert.Equal([1.8, 2], Column("0.diameter")[1..].Select(text => Math.Round(double.Parse(text, null), 1)));
    }

    [Fact]
    public void AScanThatHasChangedIsNotTakenForFinished()
    {
        Scan("a.h5", 1.0);
        Scan("b.h5", 0.8);
        Succeed(Batch);
        Succeed("batch scans --model sound-soft -o before");
        Succeed("compare before out");
        Scan("a.h5", 0.5);

        Assert.Contains("other data", Run(Batch).Error);
        Assert.Equal(["failed", "usable"], Column("state"));
        Assert.Equal(3, Run("compare before out").Code);
        Succeed($"{Batch} --force");
        Assert.Equal(1, double.Parse(Column("0.diameter")[0], null), 0.01);
    }

    [Fact]
    public void AScanThatRanOutOfTimeGoesOn()
    {
        Scan("a.h5", 1.0);
        Succeed($"{Batch} --time-limit 1e-6");
        Assert.Equal(["out-of-time"], Column("cause"));
        Succeed(Batch);
        Assert.Equal(["usable"], Column("state"));
    }

    [Fact]
    public void FollowingSavesTheSearchAndStillFindsANewBody()
    {
        Scan("1.h5", 0.6);
        Scan("2.h5", 0.62);
        Scan("3.h5", 0.62, new Body(Shapes.Disk(0.4).Transform(shift: new(1.5, 0.5)), Material.SoundSoft));

        var scans = new BatchJob("out", ["scans"]) { Follow = true }.Run();
        new InversionJob("alone").Run(MeasurementFile.Read("scans/2.h5"));

        Assert.All(scans, scan => Assert.True(scan.IsUsable));
        Assert.Equal(["1", "1", "2"], Column("count"));
        Assert.False(Comparison.Of("alone", scans[1].Folder).Differs);
        Assert.True(new FileInfo($"{scans[1].Folder}/checkpoint.bin").Length < new FileInfo("alone/checkpoint.bin").Length);
    }

    [Fact]
    public void WhatMakesNoBatchIsRefused()
    {
        Directory.CreateDirectory("scans");
        Refuse("There is no scan", Batch);
        Scan("a.h5", 1);
        Refuse("from 0 to 0", $"{Batch} --case 1");
        Refuse("in turn", $"{Batch} --case 0 --follow");
        Refuse("would share the folder", $"{Batch}", Save("twin", "a.h5"));
    }

    private static void Scan(string name, double radius, params Body[] others) =>
        MeasurementFile.Write(
            $"scans/{name}",
            SceneTrial.Measure(new([new(Shapes.Disk(radius), Material.SoundSoft), .. others]), SceneTrial.Ring([1, 2, 4, 6], 12, 24), 0.01)
        );

    private static string[] Column(string name)
    {
        using var table = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile("out/scans.csv");
        return [.. table.Enumerate(row => row[name].ToString())];
    }
}
