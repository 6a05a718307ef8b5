using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Echoform;

/// <summary>
/// A journal on disk: a signature, a version, the contents, and the SHA-256 of all that. The steps make sense only to the strategy
/// that took them, so a change to the order of its steps needs a new version, and a way to carry the old one over.
/// </summary>
internal sealed record CheckpointFile(string DataHash, string Options, IReadOnlyList<Fit[]> Steps)
{
    private const int Version = 1;

    private static ReadOnlySpan<byte> Signature => "Echoform checkpoint\n"u8;

    public static CheckpointFile Read(InputFile file)
    {
        byte[] bytes = file.Length < int.MaxValue ? File.ReadAllBytes(file.Path) : [];
        int length = bytes.Length - SHA256.HashSizeInBytes;
        if (
            length < Signature.Length + 4
            || !bytes.AsSpan().StartsWith(Signature)
            || !SHA256.HashData(bytes.AsSpan(0, length)).AsSpan().SequenceEqual(bytes.AsSpan(length))
        )
        {
            throw new InvalidInputException("The checkpoint is damaged. Start afresh with --force.");
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, Signature.Length, length - Signature.Length));
        int version = reader.ReadInt32();
        InvalidInputException.Require(
            version == Version,
            "The checkpoint's version",
            version,
            $"{Version}: a later one needs a later Echoform"
        );
        T[] Many<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
        T[] Block<T>()
            where T : struct => MemoryMarshal.Cast<byte, T>(reader.ReadBytes(reader.ReadInt32())).ToArray();
        Fit ReadFit() =>
            new(
                new(new Curve(Block<Complex>()), new(Model.Find(reader.ReadString()) ?? throw new InvalidDataException(), Block<double>())),
                Block<int>(),
                Block<double>(),
                Block<double>(),
                reader.ReadInt32(),
                (StopReason)reader.ReadInt32(),
                Block<double>()
            );
        return new(reader.ReadString(), reader.ReadString(), Many(() => Many(ReadFit)));
    }

    public void Write(Stream stream)
    {
        using var hash = SHA256.Create();
        using (var writer = new BinaryWriter(new CryptoStream(stream, hash, CryptoStreamMode.Write, leaveOpen: true), Encoding.UTF8))
        {
            writer.Write(Signature);
            writer.Write(Version);
            writer.Write(DataHash);
            writer.Write(Options);
            writer.Write(Steps.Count);
            foreach (var step in Steps)
            {
                writer.Write(step.Length);
                Array.ForEach(step, fit => Write(writer, fit));
            }
        }

        stream.Write(hash.Hash);
    }

    private static void Write(BinaryWriter writer, Fit fit)
    {
        void Block<T>(T[] values)
            where T : struct
        {
            var bytes = MemoryMarshal.AsBytes(values.AsSpan());
            writer.Write(bytes.Length);
            writer.Write(bytes);
        }

        Block(fit.Obstacle.Shape.Series);
        writer.Write(fit.Model.Name);
        Block(fit.Obstacle.Material.Parameters);
        Block(fit.Window);
        Block(fit.Residuals);
        Block(fit.Misfits);
        writer.Write(fit.Iterations);
        writer.Write((int)fit.Stop);
        Block(fit.Carried);
    }
}
