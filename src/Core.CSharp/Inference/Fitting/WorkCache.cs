using System.Collections.Concurrent;
using System.Diagnostics;

namespace Echoform.Inference;

/// <summary>
/// Results in memory, each with the time that it took. An ablation shares them between its runs, and still learns each run's cost.
/// </summary>
/// <param name="earlier">Another run's, whose results are taken over as they are asked for.</param>
internal sealed class WorkCache(WorkCache? earlier = null)
{
    private readonly ConcurrentDictionary<string, (object? Result, double Seconds)> all = earlier?.all ?? [];
    private readonly ConcurrentDictionary<string, double> spared = [];

    /// <summary>The time that the results which were taken over had cost.</summary>
    public double SparedSeconds => spared.Values.Sum();

    public T Get<T>(string key, Func<T> compute)
    {
        bool isKnown = all.TryGetValue(key, out var entry);
        if (!isKnown)
        {
            long start = Stopwatch.GetTimestamp();
            all[key] = entry = (compute(), Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        spared.TryAdd(key, isKnown ? entry.Seconds : 0);
        return (T)entry.Result!;
    }
}
