using System.Security.Cryptography;
using System.Text.Json;

namespace Echoform;

/// <summary>
/// A journal on disk. It is a signature, the version, and blocks of JSON that each have a length before them and a SHA-256 after:
/// a head, and then the fits of each step under the keys of their inputs. A step only appends, and a last block that a crash cut short is
/// dropped.
/// </summary>
internal sealed record CheckpointFile(string DataHash, string Options)
{
    private const int Version = 5,
        HashLength = SHA256.HashSizeInBytes;

    /// <summary>The build that made the fits.</summary>
    public string? Build { get; init; } = BuildInfo.Name;

    public IReadOnlyDictionary<string, Fit?> Fits { get; init; } = new Dictionary<string, Fit?>();

    /// <summary>What the run took over from an earlier solver's.</summary>
    public Track? Start { get; init; }

    /// <summary>
    /// Whether its fits count the frequencies as they were measured, before a sweep is averaged, as the first solver did.
    /// </summary>
    public bool CountsEveryFrequency { get; init; }

    /// <summary>Whether its options are spelled as <see cref="EarlyKeys"/> has them.</summary>
    public bool HasEarlyKey { get; init; }

    public static ReadOnlySpan<byte> Signature => "Echoform checkpoint\n"u8;

    private static InvalidInputException Damaged => new($"The checkpoint is damaged. Start afresh with {Setting.Replace}.");

    public static CheckpointFile Read(InputFile file, Catalogue catalogue)
    {
        byte[] bytes = file.Length < int.MaxValue ? File.ReadAllBytes(file.Path) : [];
        int start = Signature.Length + sizeof(int);
        int version =
            bytes.Length >= start + HashLength && bytes.AsSpan().StartsWith(Signature)
                ? BitConverter.ToInt32(bytes, Signature.Length)
                : throw Damaged;
        InvalidInputException.Require(
            version <= Version,
            "The checkpoint's version",
            version,
            $"at most {Version}: a later one needs a later Echoform"
        );
        return (version, version >= 4 ? Blocks(bytes, start).ToArray() : []) switch
        {
            (Version, [var head, .. var steps]) => FromBlocks(head, steps, StoredRecords.Reading(catalogue)),
            (4, [var head, .. var steps]) => EarlyCheckpoints.FromBlocks(head, steps),
            (1 or 2, _) when IsIntact(bytes, 0, bytes.Length - HashLength) => EarlyCheckpoints.FromPiece(bytes[start..], version),
            _ => throw Damaged,
        };
    }

    /// <summary>A step's block, for the end of the file.</summary>
    public static byte[] Step(IEnumerable<KeyValuePair<string, Fit?>> fits) =>
        Block<StoredEntry[]>([.. fits.Select(entry => new StoredEntry(entry.Key, entry.Value is { } fit ? StoredFit.Of(fit) : null))]);

    public void Write(Stream stream)
    {
        stream.Write([.. Signature, .. BitConverter.GetBytes(Version)]);
        stream.Write(Block(new StoredHead(DataHash, Options, Build, Start?.Fits.Select(StoredFit.Of).ToArray())));
        stream.Write(Step(Fits));
    }

    private static byte[] Block<T>(T record)
    {
        byte[] contents = JsonSerializer.SerializeToUtf8Bytes(record, StoredRecords.Writing);
        return [.. BitConverter.GetBytes(contents.Length), .. contents, .. SHA256.HashData(contents)];
    }

    private static IEnumerable<byte[]> Blocks(byte[] bytes, int start)
    {
        while ((start += sizeof(int)) <= bytes.Length)
        {
            uint length = BitConverter.ToUInt32(bytes, start - sizeof(int));
            if ((long)start + length + HashLength > bytes.Length)
            {
                yield break;
            }

            yield return IsIntact(bytes, start, (int)length) ? bytes[start..(start + (int)length)] : throw Damaged;
            start += (int)length + HashLength;
        }
    }

    private static bool IsIntact(byte[] bytes, int start, int length) =>
        SHA256.HashData(bytes.AsSpan(start, length)).AsSpan().SequenceEqual(bytes.AsSpan(start + length, HashLength));

    private static CheckpointFile FromBlocks(byte[] first, byte[][] steps, JsonSerializerOptions options)
    {
        var head = JsonSerializer.Deserialize<StoredHead>(first, options)!;
        return new(head.DataHash, head.Options)
        {
            Build = head.Build,
            Start = head.Start is { } fits ? new([.. fits.Select(fit => fit.Build())]) : null,
            Fits = steps
                .SelectMany(step => JsonSerializer.Deserialize<StoredEntry[]>(step, options)!)
                .DistinctBy(entry => entry.Key)
                .ToDictionary(entry => entry.Key, entry => entry.Fit?.Build()),
        };
    }
}
