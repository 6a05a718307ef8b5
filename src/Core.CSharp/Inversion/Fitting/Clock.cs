using System.Diagnostics;

namespace Echoform;

/// <summary>Ends the work in hand when a search has used up its time.</summary>
internal sealed class TimeIsUpException : Exception;

/// <summary>When a run must stop: at once if it is cancelled, and with its best so far at its time limit.</summary>
internal sealed class Clock(double? seconds = null, CancellationToken cancellation = default)
{
    private readonly Stopwatch watch = Stopwatch.StartNew();
    private CancellationToken cancellation = cancellation;

    /// <summary>Whether there is something to fall back on, so that the time limit may interrupt.</summary>
    public bool MayInterrupt { get; set; }

    public bool IsUp => watch.Elapsed.TotalSeconds > seconds;

    public void Poll()
    {
        cancellation.ThrowIfCancellationRequested();
        if (MayInterrupt && IsUp)
        {
            throw new TimeIsUpException();
        }
    }

    /// <summary>A result solves a little more when it is written or drawn, by which time its token may have been cancelled.</summary>
    public void Release() => (cancellation, MayInterrupt) = (default, false);
}
