using System.Runtime.ExceptionServices;

namespace Echoform.Numerics;

/// <summary>
/// Helper threads that stay awake between jobs. One factorisation forks hundreds of times, a few dozen microseconds apart;
/// the thread pool falls asleep in such gaps, and waking it takes as long as the job.
/// </summary>
internal static class Team
{
    /// <summary>How long an idle thread keeps looking for work before it sleeps.</summary>
    private static readonly TimeSpan SpinTime = TimeSpan.FromMilliseconds(2);
    private static readonly object Alarm = new();
    private static readonly Lock Listing = new();

    /// <summary>The jobs in hand, oldest first. The array is replaced and never changed, so it is read without the lock.</summary>
    private static Job[] open = [];
    private static int helpers;
    private static int sleepers;

    /// <summary>The job of which this thread is running a piece.</summary>
    [ThreadStatic]
    private static Job? running;

    /// <summary>The threads that this thread's piece may use: its job's, divided among the pieces that are not yet finished.</summary>
    public static int Share => running?.Share ?? 1;

    /// <summary>
    /// Runs pieces 0..count − 1 on some threads. The caller takes pieces too, so the job ends even if every helper is busy elsewhere.
    /// </summary>
    public static void Run(int count, int threads, Action<int> piece)
    {
        var job = new Job(count, threads, piece, running);
        lock (Listing)
        {
            for (; helpers < threads - 1; helpers++)
            {
                new Thread(Help) { IsBackground = true, Name = "Echoform worker" }.Start();
            }

            Interlocked.Exchange(ref open, [.. open, job]);
        }

        if (Volatile.Read(ref sleepers) > 0)
        {
            lock (Alarm)
            {
                Monitor.PulseAll(Alarm);
            }
        }

        job.Work();
        long start = TimeProvider.System.GetTimestamp();
        while (!job.IsDone)
        {
            if (Waiting(within: job) is { } inner)
            {
                using var own = Workspace.Suspend();
                inner.Work();
                start = TimeProvider.System.GetTimestamp();
            }
            else if (!Linger(start))
            {
                Thread.Sleep(1);
            }
        }

        lock (Listing)
        {
            open = open.Length == 1 ? [] : Array.FindAll(open, other => other != job);
        }

        ThrowFirst(job.Failures);
    }

    /// <summary>Throws the first of the failures in their order, whatever their timing was. A cancellation hides no other.</summary>
    public static void ThrowFirst(ExceptionDispatchInfo?[] failures) =>
        failures.OfType<ExceptionDispatchInfo>().MinBy(failure => failure.SourceException is OperationCanceledException)?.Throw();

    /// <summary>A job with pieces that nobody has taken.</summary>
    private static Job? Waiting(Job? within = null)
    {
        foreach (var job in Volatile.Read(ref open))
        {
            if (job.HasPieces && (within is null || job.IsWithin(within)))
            {
                return job;
            }
        }

        return null;
    }

    private static void Help()
    {
        long idleSince = TimeProvider.System.GetTimestamp();
        while (true)
        {
            if (Waiting() is { } job)
            {
                job.Work();
            }
            else if (Linger(idleSince))
            {
                continue;
            }
            else
            {
                Sleep();
            }

            idleSince = TimeProvider.System.GetTimestamp();
        }
    }

    /// <summary>A pulse that finds nobody waiting is lost, as it should be: it must not cut a later sleep short.</summary>
    private static void Sleep()
    {
        lock (Alarm)
        {
            Interlocked.Increment(ref sleepers);
            if (Waiting() is null)
            {
                Monitor.Wait(Alarm);
            }

            Interlocked.Decrement(ref sleepers);
        }
    }

    /// <summary>Waits a moment, giving way to other programs. False once it is time to sleep instead.</summary>
    private static bool Linger(long since)
    {
        Thread.SpinWait(10);
        Thread.Yield();
        return TimeProvider.System.GetElapsedTime(since) < SpinTime;
    }

    private sealed class Job(int count, int threads, Action<int> piece, Job? parent)
    {
        private int taken;
        private int finished;

        public ExceptionDispatchInfo?[] Failures { get; } = new ExceptionDispatchInfo?[count];

        public bool HasPieces => Volatile.Read(ref taken) < count;

        public int Share => Math.Max(1, threads / Math.Max(1, count - Volatile.Read(ref finished)));

        public bool IsDone => Volatile.Read(ref finished) == count;

        public bool IsWithin(Job outer) => parent == outer || parent?.IsWithin(outer) == true;

        public void Work()
        {
            int index;
            while ((index = Interlocked.Increment(ref taken) - 1) < count)
            {
                var outer = running;
                running = this;
                try
                {
                    piece(index);
                }
                catch (Exception failure)
                {
                    Failures[index] = ExceptionDispatchInfo.Capture(failure);
                }

                running = outer;
                Interlocked.Increment(ref finished);
            }
        }
    }
}
