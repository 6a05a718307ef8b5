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
        // The caller's first job waits for a helper to take another, which fails once the caller has failed in the last.
        using var two = Workers.Use(2);
        using ManualResetEventSlim helped = new(Workers.Count == 1),
            callerFailed = new();
        int caller = Environment.CurrentManagedThreadId;
        bool[] failed = new bool[3];
        var failure = Record.Exception(() => Workers.Map(3, job =>
            {
                if (job == 2)
                {
                    callerFailed.Set();
                }
                else if (Environment.CurrentManagedThreadId == caller)
                {
                    return helped.Wait(TimeSpan.FromSeconds(30));
                }

                helped.Set();
                failed[job] = callerFailed.Wait(TimeSpan.FromSeconds(30));
                throw new InvalidInputException($"job {job}");
            }));
        Assert.Equal($"job {Array.IndexOf(failed, true)}", Assert.IsType<InvalidInputException>(failure).Message);
    }

    [Fact]
    public async Task TwoInversionsAtOnceEachGiveTheResultOfOneAlone()
    {
        var data = Array.ConvertAll([Material.SoundSoft, Material.SoundHard], material =>
            Simulator.Simulate(Shapes.Ellipse(), material, new Layout().At([1, 2, 3])).WithNoise(0.01, 1)
        );
        var together = await Task.WhenAll(data.Select(own => Task.Run(() => Inverter.Reconstruct(own))));
        Assert.Equal(data.Select(own => Inverter.Reconstruct(own).Shape.Series), together.Select(result => result.Shape.Series));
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
