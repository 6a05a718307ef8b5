using System.Security.Cryptography;

namespace Echoform;

/// <summary>
/// A journal on disk. It is a signature, the version, and blocks that each have a length before them and a SHA-256 after:
/// a head, and then the fits of each step under the keys of their inputs. A step only appends, and a last block that a crash cut short is
/// dropped.
/// </summary>
internal sealed record CheckpointFile(string DataHash, string Options)
{
    private const int Version = 4,
        HashLength = SHA256.HashSizeInBytes;

    /// <summary>The <see cref="Journal.SolverVersion"/> that made the fits.</summary>
    public int SolverVersion { get; init; } = Journal.SolverVersion;

    public IReadOnlyDictionary<string, Fit?> Fits { get; init; } = new Dictionary<string, Fit?>();

    /// <summary>What the run took over from an earlier solver's.</summary>
    public Track? Start { get; init; }

    /// <summary>
    /// Whether its fits count the frequencies as they were measured, before a sweep is averaged, as the first solver did.
    /// </summary>
    public bool CountsEveryFrequency { get; init; }

    public static ReadOnlySpan<byte> Signature => "Echoform checkpoint\n"u8;

    private static InvalidInputException Damaged => new($"The checkpoint is damaged. Start afresh with {Setting.Replace}.");

    public static CheckpointFile Read(InputFile file)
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
        return version switch
        {
            Version => FromBlocks([.. Blocks(bytes, start)]),
            1 or 2 when IsIntact(bytes, 0, bytes.Length - HashLength) => EarlyCheckpoints.Read(
                new(new MemoryStream(bytes, start, bytes.Length - start)),
                version
            ),
            _ => throw Damaged,
        };
    }

    /// <summary>A step's block, for the end of the file.</summary>
    public static byte[] Step(IReadOnlyCollection<KeyValuePair<string, Fit?>> fits) =>
        Block(writer =>
        {
            writer.Write(fits.Count);
            foreach (var (key, fit) in fits)
            {
                writer.Write(key);
                writer.Write(fit is not null);
                if (fit is not null)
                {
                    writer.WriteFit(fit);
                }
            }
        });

    public void Write(Stream stream)
    {
        stream.Write([.. Signature, .. BitConverter.GetBytes(Version)]);
        stream.Write(
            Block(writer =>
            {
                writer.Write(DataHash);
                writer.Write(Options);
                writer.Write(SolverVersion);
                writer.Write(Start?.Fits.Length ?? 0);
                Array.ForEach(Start?.Fits ?? [], writer.WriteFit);

                // The first of two flags is not used.
                writer.Write(false);
                writer.Write(CountsEveryFrequency);
            })
        );
        stream.Write(Step(Fits));
    }

    private static byte[] Block(Action<BinaryWriter> write)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        write(writer);
        byte[] contents = buffer.ToArray();
        return [.. BitConverter.GetBytes(contents.Length), .. contents, .. SHA256.HashData(contents)];
    }

    private static IEnumerable<BinaryReader> Blocks(byte[] bytes, int start)
    {
        while ((start += sizeof(int)) <= bytes.Length)
        {
            uint length = BitConverter.ToUInt32(bytes, start - sizeof(int));
            if ((long)start + length + HashLength > bytes.Length)
            {
                yield break;
            }

            yield return IsIntact(bytes, start, (int)length) ? new(new MemoryStream(bytes, start, (int)length)) : throw Damaged;
            start += (int)length + HashLength;
        }
    }

    private static bool IsIntact(byte[] bytes, int start, int length) =>
        SHA256.HashData(bytes.AsSpan(start, length)).AsSpan().SequenceEqual(bytes.AsSpan(start + length, HashLength));

    private static CheckpointFile FromBlocks(BinaryReader[] blocks) =>
        blocks is [var head, .. var steps]
            ? new(head.ReadString(), head.ReadString())
            {
                SolverVersion = head.ReadInt32(),
                Start = head.Many(head.ReadFit) is [_, ..] fits ? new(fits) : null,
                CountsEveryFrequency = head.ReadBytes(2) is [_, 1],
                Fits = steps.SelectMany(step => step.Entries(step.ReadFit)).DistinctBy(entry => entry.Key).ToDictionary(),
            }
            : throw Damaged;
}
