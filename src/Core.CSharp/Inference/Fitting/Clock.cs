using System.Diagnostics;

namespace Echoform.Inference;

/// <summary>When a run must stop: at once if it is cancelled, and with its best so far at its time limit.</summary>
internal sealed class Clock(double? seconds = null, CancellationToken cancellation = default)
{
    private readonly Stopwatch watch = Stopwatch.StartNew();

    public bool IsUp => watch.Elapsed.TotalSeconds > seconds;

    /// <summary>The result of some work, or null if the time is up before it ends.</summary>
    public T? Within<T>(Func<T?> work)
        where T : class
    {
        try
        {
            using var limited = Workers.Polling(Poll);
            Poll();
            return work();
        }
        catch (TimeIsUpException)
        {
            return null;
        }
    }

    /// <summary>Whether some work ends before the time is up.</summary>
    public bool Allows(Action work) =>
        Within(() =>
        {
            work();
            return this;
        })
            is not null;

    private void Poll()
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsUp)
        {
            throw new TimeIsUpException();
        }
    }

    private sealed class TimeIsUpException : Exception;
}
