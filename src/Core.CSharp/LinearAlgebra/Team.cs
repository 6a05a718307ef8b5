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
    private static readonly object Alarm = new();
    private static Job? current;
    private static int helpers;
    private static int sleepers;

    /// <summary>The job of which this thread is running a piece.</summary>
    [ThreadStatic]
    private static Job? running;

    /// <summary>The threads that have finished their piece of this thread's job, and could help with what is left.</summary>
    public static int Spare => running?.Finished ?? 0;

    /// <summary>Runs pieces 0..count − 1. The caller takes pieces too, so the job ends even if every helper is busy elsewhere.</summary>
    public static void Run(int count, Action<int> piece)
    {
        while (Volatile.Read(ref helpers) < count - 1)
        {
            Interlocked.Increment(ref helpers);
            new Thread(Help) { IsBackground = true, Name = "Echoform worker" }.Start();
        }

        var job = new Job(count, piece, running);
        Interlocked.Exchange(ref current, job);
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
            if (Volatile.Read(ref current) is { HasPieces: true } inner && inner.IsWithin(job))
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
            if (Volatile.Read(ref current) is not { HasPieces: true })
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
        return TimeProvider.System.GetElapsedTime(since) < Patience;
    }

    private sealed class Job(int count, Action<int> piece, Job? parent)
    {
        private readonly ExceptionDispatchInfo?[] failures = new ExceptionDispatchInfo?[count];
        private int taken;
        private int finished;

        /// <summary>The first piece's failure, whatever the timing. A cancellation hides no other.</summary>
        public ExceptionDispatchInfo? Failure =>
            failures.OfType<ExceptionDispatchInfo>().MinBy(failure => failure.SourceException is OperationCanceledException);

        public bool HasPieces => Volatile.Read(ref taken) < count;

        public int Finished => Volatile.Read(ref finished);

        public bool IsDone => Finished == count;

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
                    failures[index] = ExceptionDispatchInfo.Capture(failure);
                }

                running = outer;
                Interlocked.Increment(ref finished);
            }
        }
    }
}
