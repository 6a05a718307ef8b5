using System.Runtime.ExceptionServices;

namespace Echoform;

/// <summary>
/// Helper threads that stay awake between jobs. One factorisation forks hundreds of times, a few dozen microseconds apart;
/// the thread pool falls asleep in such gaps, and waking it takes as long as the job.
/// </summary>
internal static class Team
{
    /// <summary>How long an idle thread keeps looking for work before it sleeps.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(2);
    private static readonly SemaphoreSlim Alarm = new(0);
    private static Job? current;
    private static int helpers;
    private static int sleepers;

    /// <summary>Runs pieces 0..count − 1. The caller takes pieces too, so the job ends even if every helper is busy elsewhere.</summary>
    public static void Run(int count, Action<int> piece)
    {
        while (Volatile.Read(ref helpers) < count - 1)
        {
            Interlocked.Increment(ref helpers);
            new Thread(Help) { IsBackground = true, Name = "Echoform worker" }.Start();
        }

        var job = new Job(count, piece);
        Interlocked.Exchange(ref current, job);
        int asleep = Interlocked.Exchange(ref sleepers, 0);
        if (asleep > 0)
        {
            Alarm.Release(asleep);
        }

        job.Work();
        long start = TimeProvider.System.GetTimestamp();
        while (!job.IsDone)
        {
            if (!Linger(start))
            {
                Thread.Sleep(1);
            }
        }

        Interlocked.CompareExchange(ref current, null, job);
        job.Failure?.Throw();
    }

    private static void Help()
    {
        long idleSince = TimeProvider.System.GetTimestamp();
        while (true)
        {
            if (Volatile.Read(ref current) is { HasPieces: true } job)
            {
                job.Work();
            }
            else if (Linger(idleSince))
            {
                continue;
            }
            else
            {
                Interlocked.Increment(ref sleepers);
                if (Volatile.Read(ref current) is not { HasPieces: true })
                {
                    Alarm.Wait();
                }
            }

            idleSince = TimeProvider.System.GetTimestamp();
        }
    }

    /// <summary>Waits a moment, giving way to other programs. False once it is time to sleep instead.</summary>
    private static bool Linger(long since)
    {
        Thread.SpinWait(10);
        Thread.Yield();
        return TimeProvider.System.GetElapsedTime(since) < Patience;
    }

    private sealed class Job(int count, Action<int> piece)
    {
        private int taken;
        private int finished;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public bool HasPieces => Volatile.Read(ref taken) < count;

        public bool IsDone => Volatile.Read(ref finished) == count;

        public void Work()
        {
            int index;
            while ((index = Interlocked.Increment(ref taken) - 1) < count)
            {
                try
                {
                    piece(index);
                }
                catch (Exception failure)
                {
                    Failure = ExceptionDispatchInfo.Capture(failure);
                }

                Interlocked.Increment(ref finished);
            }
        }
    }
}
