using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Echoform.Plane;

/// <summary>
/// The fits of an inversion, each under a key of its inputs. A run resumes by starting over: whatever it asks for that is already
/// here costs nothing, in whatever order it asks.
/// </summary>
/// <param name="recorded">The fits of an earlier run. Null stands for one that could not be made.</param>
/// <param name="save">Hears the new fits, after each step that brought some.</param>
internal sealed class Journal(IEnumerable<KeyValuePair<string, Fit?>> recorded, Action<KeyValuePair<string, Fit?>[]>? save)
{
    /// <summary>Raise this whenever the same inputs would give another fit. Fits of two versions are never mixed.</summary>
    public const int SolverVersion = 8;

    private readonly ConcurrentDictionary<string, Fit?> fits = new(recorded);
    private readonly ConcurrentQueue<KeyValuePair<string, Fit?>> news = new();

    /// <summary>For each key that was asked for, whether its fit was there already.</summary>
    private readonly ConcurrentDictionary<string, bool> asked = new();

    /// <summary>The fits that came from the earlier run, and those that had to be made.</summary>
    public (int Spared, int Made) Work => (asked.Count(entry => entry.Value), asked.Count(entry => !entry.Value));

    public static Journal Unsaved => new([], null);

    /// <summary>Fits to go on from, which are only starts: they are never ranked as they stand.</summary>
    public Track? Start { get; init; }

    /// <summary>A hash of a description, a scene and lists of numbers.</summary>
    public static string Key(string description, Scene? scene, params double[][] numbers)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Add<T>(ReadOnlySpan<T> values)
            where T : struct
        {
            hash.AppendData(BitConverter.GetBytes(values.Length));
            hash.AppendData(MemoryMarshal.AsBytes(values));
        }

        Add<byte>(Encoding.UTF8.GetBytes(description));
        Add<byte>(Records.Bytes(scene));
        Array.ForEach(numbers, list => Add<double>(list));
        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(..16));
    }

    public Fit? Recall(string key, Func<Fit?> compute)
    {
        bool isKnown = fits.TryGetValue(key, out var fit);
        asked.TryAdd(key, isKnown);
        if (!isKnown)
        {
            fits[key] = fit = compute();
            news.Enqueue(new(key, fit));
        }

        return fit;
    }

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
