using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Echoform.Inference;

/// <summary>
/// The fits of an inversion, each under a key of its inputs. A run resumes by starting over: whatever it asks for that is already
/// here costs nothing, in whatever order it asks.
/// </summary>
/// <param name="recorded">The fits of an earlier run. Null stands for one that could not be made.</param>
/// <param name="save">Hears the new fits, after each step that brought some.</param>
internal sealed class Journal(IEnumerable<KeyValuePair<string, Fit?>> recorded, Action<KeyValuePair<string, Fit?>[]>? save)
{
    private readonly ConcurrentDictionary<string, Fit?> fits = new(recorded);
    private readonly ConcurrentQueue<KeyValuePair<string, Fit?>> news = new();

    /// <summary>For each key that was asked for, whether its fit was there already.</summary>
    private readonly ConcurrentDictionary<string, bool> asked = new();

    /// <summary>The fits that came from the earlier run, and those that had to be made.</summary>
    public (int Spared, int Made) Work => (asked.Count(entry => entry.Value), asked.Count(entry => !entry.Value));

    public static Journal Unsaved => new([], null);

    /// <summary>Fits to go on from, which are only starts: they are never ranked as they stand.</summary>
    public Track? Start { get; init; }

    /// <summary>All that has been worked out. Runs on the same data may share it.</summary>
    public WorkCache Cache { get; init; } = new();

    /// <summary>A hash of a description, a scene and lists of numbers.</summary>
    public static string Key(string description, IScene? scene, params double[][] numbers)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Add<T>(ReadOnlySpan<T> values)
            where T : struct
        {
            hash.AppendData(BitConverter.GetBytes(values.Length));
            hash.AppendData(MemoryMarshal.AsBytes(values));
        }

        Add<byte>(Encoding.UTF8.GetBytes(description));
        Add<byte>(scene?.Record() ?? []);
        Array.ForEach(numbers, list => Add<double>(list));
        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(..16));
    }

    public Fit? Recall(string key, Func<Fit?> compute)
    {
        bool isKnown = fits.TryGetValue(key, out var fit);
        asked.TryAdd(key, isKnown);
        if (!isKnown)
        {
            fits[key] = fit = Once(key, compute);
            news.Enqueue(new(key, fit));
        }

        return fit;
    }

    /// <summary>The result of some work that is not saved, and is done only if nothing with its key has been.</summary>
    public T Once<T>(string key, Func<T> compute) => Cache.Get(key, compute);

    public void Save()
    {
        List<KeyValuePair<string, Fit?>> step = [];
        while (news.TryDequeue(out var entry))
        {
            step.Add(entry);
        }

        if (step.Count > 0)
        {
            save?.Invoke([.. step]);
        }
    }
}
