using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Echoform;

/// <summary>Where a run of an earlier release had got to.</summary>
internal sealed record Inheritance(Track Track, bool IsFinished);

/// <summary>
/// The fits of an inversion, each under a key of its inputs. A run resumes by starting over: whatever it asks for that is already
/// here costs nothing, in whatever order it asks.
/// </summary>
/// <param name="recorded">The fits of an earlier run. Null stands for one that could not be made.</param>
/// <param name="save">Hears all fits so far, after each step that brought new ones.</param>
internal sealed class Journal(IEnumerable<KeyValuePair<string, Fit?>> recorded, Action<IReadOnlyDictionary<string, Fit?>>? save)
{
    private readonly ConcurrentDictionary<string, Fit?> fits = new(recorded);
    private volatile bool hasNews;

    public static Journal Unsaved => new([], null);

    public Inheritance? Inheritance { get; init; }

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

        Add<byte>(Encoding.UTF8.GetBytes($"{description} {scene?.Background.Polarisation}"));
        foreach (var (index, body) in (scene?.All ?? []).Index())
        {
            Add<byte>(Encoding.UTF8.GetBytes(body.Model.Name));
            Add<Complex>(body.Shape.Series);
            Add<double>([scene!.Background.LossTangent, scene.Parents[index] ?? -1, .. body.Material.Parameters]);
        }

        Array.ForEach(numbers, list => Add<double>(list));
        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(..16));
    }

    public Fit? Recall(string key, Func<Fit?> compute)
    {
        if (!fits.TryGetValue(key, out var fit))
        {
            fits[key] = fit = compute();
            hasNews = true;
        }

        return fit;
    }

    public void Save()
    {
        if (hasNews)
        {
            hasNews = false;
            save?.Invoke(fits);
        }
    }
}
