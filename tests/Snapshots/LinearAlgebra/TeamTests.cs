namespace Echoform;

public sealed class TeamTests
{
    [Fact]
    public void TheFirstFailureIsKeptAndNoCancellationHidesIt()
    {
        var failure = Record.Exception(() =>
            Team.Run(3, 3, piece => throw (piece == 0 ? new OperationCanceledException() : new InvalidInputException($"piece {piece}")))
        );
        Assert.Equal("piece 1", Assert.IsType<InvalidInputException>(failure).Message);
    }

    [Fact]
    public void TheEarliestJobsFailureIsKeptWhicheverThreadMetIt()
    {
        // One thread takes jobs 0 and 2, and the other fails in job 1 only after that. A single thread need not wait.
        using var two = Workers.Use(2);
        using ManualResetEventSlim secondBegun = new(Workers.Count == 1),
            lastBegun = new(Workers.Count == 1);
        var patience = TimeSpan.FromSeconds(30);
        bool Job(int job)
        {
            if (job == 0)
            {
                return secondBegun.Wait(patience);
            }

            (job == 1 ? secondBegun : lastBegun).Set();
            lastBegun.Wait(patience);
            throw new InvalidInputException($"job {job}");
        }

        Assert.Equal("job 1", Assert.Throws<InvalidInputException>(() => Workers.Map(3, Job)).Message);
    }

    [Fact]
    public async Task TwoInversionsAtOnceEachGiveTheResultOfOneAlone()
    {
        var data = Array.ConvertAll([Material.SoundSoft, Material.SoundHard], material =>
            Simulator.Simulate(Shapes.Ellipse(), material, new Layout().At([1, 2, 3])).WithNoise(0.01, 1)
        );
        var together = await Task.WhenAll(data.Select(own => Task.Run(() => Inverter.Reconstruct(own))));
        Assert.Equal(data.Select(own => Inverter.Reconstruct(own).Main.Shape.Series), together.Select(result => result.Main.Shape.Series));
    }

    [Fact]
    public void FewJobsOnManyThreadsEachShareOutTheirOwnWork()
    {
        // No inner piece ends before all eight have begun, so they must run at once.
        using var begun = new CountdownEvent(8);
        bool[] met = new bool[8];
        Team.Run(2, 8, outer =>
        {
            int share = Team.Share;
            Team.Run(share, share, inner =>
            {
                begun.Signal();
                met[share * outer + inner] = begun.Wait(TimeSpan.FromSeconds(30));
            });
        });
        Assert.DoesNotContain(false, met);
    }

    [Fact]
    public void AThreadThatHasFinishedHelpsTheOthersButNoLimitIsPassed()
    {
        using var two = Workers.Use(2);
        int threads = Workers.Count;
        int[] seen = Workers.Map(2, job =>
        {
            // Whichever thread takes the second job waits for the other to run out of work.
            SpinWait.SpinUntil(() => job == 0 || Workers.Count == threads, TimeSpan.FromSeconds(30));
            int offered = Workers.Count;
            using var one = Workers.Use(1);
            return offered * Workers.Count;
        });
        Assert.Equal(threads, seen[1]);
    }
}
