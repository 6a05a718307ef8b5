using System.Diagnostics;

namespace Echoform;

/// <summary>Says that a command is still at work whenever it has been silent for a few seconds.</summary>
internal sealed class Heartbeat : IDisposable
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(3);

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly ITimer timer;

    public Heartbeat(TextWriter error, TimeProvider time) =>
        timer = time.CreateTimer(_ => error.WriteLine($"Still working, after {watch.Elapsed.TotalSeconds:0} s"), null, Silence, Silence);

    /// <summary>Starts the wait anew, since something else was said.</summary>
    public void Postpone() => timer.Change(Silence, Silence);

    /// <summary>Keeps silent until it is next postponed.</summary>
    public void Pause() => timer.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

    public void Dispose() => timer.Dispose();
}
