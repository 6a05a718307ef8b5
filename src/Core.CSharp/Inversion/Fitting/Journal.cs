using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Echoform;

/// <summary>Where a run of an earlier release had got to.</summary>
/// <param name="Track">Its fits, which are only ever starts: they are never ranked against this solver's.</param>
/// <param name="IsFinished">Whether the last is its result.</param>
/// <param name="IsOfEveryFrequency">Whether they count the frequencies as they were measured, before a sweep is averaged.</param>
internal sealed record Inheritance(Track Track, bool IsFinished, bool IsOfEveryFrequency = true);

/// <summary>
/// The fits of an inversion, each under a key of its inputs. A run resumes by starting over: whatever it asks for that is already
/// here costs nothing, in whatever order it asks.
/// </summary>
/// <param name="recorded">The fits of an earlier run. Null stands for one that could not be made.</param>
/// <param name="save">Hears the new fits, after each step that brought some.</param>
internal sealed class Journal(IEnumerable<KeyValuePair<string, Fit?>> recorded, Action<KeyValuePair<string, Fit?>[]>? save)
{
    /// <summary>Raise this whenever the same inputs would give another fit. Fits of two versions are never mixed.</summary>
    public const int SolverVersion = 6;

    private readonly ConcurrentDictionary<string, Fit?> fits = new(recorded);
    private readonly ConcurrentQueue<KeyValuePair<string, Fit?>> news = new();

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
            Add<byte>(Encoding.UTF8.GetBytes(body.Model.Name + body.Shape.Primitive?.Kind));
            Add<Complex>(body.Shape.Series);
            Add<double>([scene!.Background.LossTangent, scene.Parents[index] ?? -1, .. body.Material.Parameters, .. body.Model.Knots]);
        }

        if (scene?.Background is { Material: { } own } background)
        {
            Add<byte>(Encoding.UTF8.GetBytes($"{own.Model} {background.IsFitted}"));
            Add<double>([.. own.Parameters, .. own.Model.Knots]);
        }

        if (scene?.Models.Any(model => model.NeedsUnits) == true)
        {
            Add<double>([scene.Background.Speed ?? 0, scene.Background.UnitOfLength ?? 1]);
        }

        if (scene?.Background.Signature() is [_, ..] signature)
        {
            Add<double>(signature);
        }

        Array.ForEach(numbers, list => Add<double>(list));
        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(..16));
    }

    public Fit? Recall(string key, Func<Fit?> compute)
    {
        if (!fits.TryGetValue(key, out var fit))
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
