using System.Runtime.ExceptionServices;

namespace Echoform.Numerics;

/// <summary>Splits a range of work over the cores. No sum is ever split, so results do not depend on the thread count.</summary>
internal static class Workers
{
    /// <summary>Below this many floating-point operations, waking a second thread costs more than it saves.</summary>
    private const double SmallestSharedWork = 4e5;

    /// <summary>In place of a limit: the thread runs a piece of shared work, and may use that piece's share of the threads.</summary>
    private const int InPiece = -1;

    [ThreadStatic]
    private static int limit;

    [ThreadStatic]
    private static Action? poll;

    /// <summary>The threads that the current thread may use.</summary>
    public static int Count =>
        limit switch
        {
            InPiece => Team.Share,
            0 => Environment.ProcessorCount,
            _ => Math.Min(Environment.ProcessorCount, limit),
        };

    /// <summary>Limits the current thread's calls until the scope is disposed. Null keeps the present limit.</summary>
    public static Scope Use(int? threads)
    {
        var scope = new Scope(limit, poll);
        limit = threads ?? limit;
        return scope;
    }

    /// <summary>
    /// Until the scope is disposed, all of this thread's work calls an action before each job and each large piece. It throws to stop the
    /// work.
    /// </summary>
    public static Scope Polling(Action? action)
    {
        var scope = new Scope(limit, poll);
        poll = action;
        return scope;
    }

    /// <summary>
    /// Calls body(start, end) on contiguous pieces of [0, count). The pieces divide the threads, to share out their own work in turn.
    /// </summary>
    public static void Split(int count, double operations, Action<int, int> body)
    {
        var inherited = operations < SmallestSharedWork ? null : poll;
        inherited?.Invoke();
        int threads = operations < SmallestSharedWork ? 1 : Count,
            pieces = (int)Math.Min(Math.Min(threads, count), 1 + operations / SmallestSharedWork);
        if (pieces <= 1)
        {
            body(0, count);
            return;
        }

        Team.Run(pieces, threads, piece =>
        {
            using var within = Use(InPiece);
            poll = inherited;
            body((int)((long)count * piece / pieces), (int)((long)count * (piece + 1) / pieces));
        });
    }

    /// <summary>
    /// Evaluates independent jobs, each thread taking the next one when it is free. They are taken in order, so the failure that comes out
    /// is the one that a single thread would have met.
    /// </summary>
    public static T[] Map<T>(int count, Func<int, T> job)
    {
        var (results, failures) = (new T[count], new ExceptionDispatchInfo?[count]);
        int taken = -1;
        Split(count, double.PositiveInfinity, (_, _) =>
        {
            int index;
            while ((index = Interlocked.Increment(ref taken)) < count)
            {
                try
                {
                    poll?.Invoke();
                    results[index] = job(index);
                }
                catch (Exception failure)
                {
                    failures[index] = ExceptionDispatchInfo.Capture(failure);
                    Volatile.Write(ref taken, count);
                }
            }
        });
        Team.ThrowFirst(failures);
        return results;
    }

    public readonly struct Scope(int previousLimit, Action? previousPoll) : IDisposable
    {
        public void Dispose() => (limit, poll) = (previousLimit, previousPoll);
    }
}
