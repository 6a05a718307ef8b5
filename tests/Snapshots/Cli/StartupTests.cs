using System.Diagnostics;

namespace Echoform;

public sealed class StartupTests : ScratchTests
{
    [Fact]
    [Trait("Stage", "Surveys")]
    public void AStartUpListIsKeptOnceInTheUsersCacheAndADamagedOneDoesNoHarm()
    {
        Succeed("simulate --shape kite --model sound-soft --k 1,2,3 -o data.csv");
        File.Move("data.csv", "data.test");
        string list = "cache/echoform/invert.test.startup";
        string Invert(string file, int code)
        {
            string[] arguments = [ToolPath, "invert", file, "--model", "sound-soft", "-o", "out", "--force"];
            using var tool = Process.Start(
                new ProcessStartInfo("dotnet", arguments)
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    Environment = { ["XDG_CACHE_HOME"] = Path.GetFullPath("cache") },
                }
            )!;
            tool.BeginOutputReadLine();
            tool.BeginErrorReadLine();
            tool.WaitForExit();
            Assert.Equal(code, tool.ExitCode);
            Assert.Empty(Directory.GetDirectories("cache/echoform"));
            Assert.Empty(Directory.GetFileSystemEntries(AppContext.BaseDirectory, "invert.test.*"));
            return code == 0 ? File.ReadAllText("out/boundary.csv") : "";
        }

        Invert("absent.test", 2);
        Assert.False(File.Exists(list));

        string first = Invert("data.test", 0);
        Assert.Equal(Environment.ProcessorCount > 1, File.Exists(list));
        Assert.Equal(first, Invert("data.test", 0));

        File.WriteAllText(list, "not a list");
        File.SetLastWriteTimeUtc(list, File.GetLastWriteTimeUtc(ToolPath));
        Assert.Equal(first, Invert("data.test", 0));
        Assert.Equal("not a list", File.ReadAllText(list));

        // The list of another build is replaced.
        File.SetLastWriteTimeUtc(list, DateTime.UnixEpoch);
        Invert("data.test", 0);
        Assert.Equal(Environment.ProcessorCount > 1, File.ReadAllText(list) != "not a list");
    }

    [UnixTheory]
    [InlineData(16)]
    public void AListBeyondTheFileQuotaIsPassedOver(int blocks)
    {
        string list = Path.Combine(Directory.CreateDirectory("cache/echoform").FullName, "simulate.startup");
        File.WriteAllBytes(list, new byte[100_000]);
        File.SetLastWriteTimeUtc(list, File.GetLastWriteTimeUtc(ToolPath));
        const string Simulate = "simulate --shape disk --model sound-soft --k 1 --directions 2 --receivers 2 -o small.csv";
        var start = UnderLimit($"ulimit -f {blocks};", $"{Simulate} >/dev/null 2>&1");
        start.Environment["XDG_CACHE_HOME"] = Path.GetFullPath("cache");
        using var process = Process.Start(start)!;
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        Assert.Empty(Directory.GetDirectories("cache/echoform"));
    }
}
