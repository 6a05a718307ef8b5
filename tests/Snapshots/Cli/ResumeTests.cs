using System.Diagnostics;

namespace Echoform;

public sealed class ResumeTests : ScratchTests
{
    /// <summary>The slower method leaves a signal ample time to arrive.</summary>
    private const string Invert = "invert data.h5 --method paper --preset authors --minimum-nodes 150 --iterations 10";

    private const int Interrupt = 2;

    private static readonly MeasurementSet Data = Simulator
        .Simulate(Shapes.Kite(), Material.Transmission(8, 0.7, 1.8), new Layout().At(Trial.HalfSteps(5)), new() { Tolerance = 1e-4 })
        .WithNoise(0.01, 1);

    public ResumeTests() => MeasurementFile.Write("data.h5", Data);

    [Theory]
    [InlineData(Method.Joint)]
    [InlineData(Method.Paper)]
    public void ARunCancelledAfterEveryStepEndsAtTheUnbrokenResult(Method method)
    {
        var options = new InversionOptions
        {
            Method = method,
            MaximumWavenumber = 3,
            Paper = new() { MinimumNodes = 64, Iterations = 5 },
        };
        var (unbroken, allowed) = (Inverter.Reconstruct(Data, options), 0);
        InversionResult? resumed = null;
        int saved = 0;
        while (resumed is null)
        {
            saved = File.Exists("checkpoint") ? Saved("checkpoint") : 0;
            using var source = new CancellationTokenSource();
            int left = ++allowed;
            var progress = new DirectProgress<InversionProgress>(_ =>
            {
                if (--left == 0)
                {
                    source.Cancel();
                }
            });
            var failure = Record.Exception(() => resumed = Checkpoint.Reconstruct("checkpoint", Data, options, progress, source.Token));
            Assert.True(failure is null or OperationCanceledException, $"{failure}");
        }

        Assert.True(allowed > 5);
        Assert.InRange(saved, 5, unbroken.Work.Made);
        Assert.Equal((saved, unbroken.Work.Made - saved), resumed.Work);
        Assert.Equal((unbroken.Work.Made, 0), Checkpoint.Reconstruct("checkpoint", Data, options).Work);
        Assert.Equal(unbroken.Main.Shape.Series, resumed.Main.Shape.Series);
        Assert.Equal(unbroken.Main.StandardErrors, resumed.Main.StandardErrors);
    }

    /// <summary>A limit on the size of files stands in for a full disk. Its unit is 512 or 1024 bytes, by the shell.</summary>
    [UnixTheory]
    [Trait("Size", "Large")]
    [InlineData("", "KILL")]
    [InlineData("", "INT")]
    [InlineData("ulimit -f 16;", null)]
    [Trait("Stage", "Surveys")]
    public void ABrokenProcessResumesToTheUnbrokenResult(string limit, string? signal)
    {
        Succeed($"{Invert} -o whole");
        var start = UnderLimit(limit, $"{Invert} -o broken");
        start.RedirectStandardError = true;

        // A background job inherits an ignored SIGINT, and so would the tool. An action of all zeros is the default one.
        var before = new byte[256];
        _ = SetAction(Interrupt, new byte[256], before);
        using var process = Process.Start(start)!;
        _ = SetAction(Interrupt, before, null);
        while (signal is not null && process.StandardError.ReadLine() is { } line && !line.Contains("[1/9]")) { }

        Process.Start("sh", ["-c", signal is null ? ":" : $"kill -{signal} {process.Id}"]).WaitForExit();
        string rest = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.NotEqual(0, process.ExitCode);
        Assert.Matches(
            signal switch
            {
                "INT" => "error: Interrupted.*--resume",
                null => "error: Could not write",
                _ => @"\A(Following.*\n)*\z",
            },
            rest
        );
        int saved = Saved("broken/checkpoint.bin");
        Assert.InRange(saved, 1, 8);

        Refuse("--resume", $"{Invert} -o broken");
        Assert.Contains(
            $" {saved} of {Saved("whole/checkpoint.bin")} fits came from the checkpoint",
            Succeed($"{Invert} -o broken --resume").Output
        );
        Assert.Equal(File.ReadAllText("whole/history.csv"), File.ReadAllText("broken/history.csv"));
        Assert.Equal(File.ReadAllText("whole/boundary.csv"), File.ReadAllText("broken/boundary.csv"));
        Assert.Empty(Directory.GetFiles("broken", "*.partial"));
    }

    [Fact]
    public void ResumeStartsAfreshButRefusesOtherDataOptionsOrDamage()
    {
        const string Short = $"{Invert} --k-max 2 -o out";
        Succeed($"{Short} --resume");
        Refuse("--force", Short);
        Refuse("other options", $"{Short} --resume --noise 0.1");
        Refuse("other data", $"{Short} --resume --conjugate");
        File.WriteAllBytes("out/checkpoint.bin", [.. File.ReadAllBytes("out/checkpoint.bin")[..^100], .. new byte[100]]);
        Refuse("damaged", $"{Short} --resume");
        Succeed($"{Short} --force");
        Refuse("--force", "simulate --shape disk --model sound-soft --k 1 -o data.h5");
    }

    private static int Saved(string path) => InputFile.Read(path, null, file => CheckpointFile.Read(file, Catalogue.BuiltIn)).Fits.Count;

    [System.Runtime.InteropServices.DllImport("libc", EntryPoint = "sigaction")]
    private static extern int SetAction(int signal, byte[] action, byte[]? previous);
}
