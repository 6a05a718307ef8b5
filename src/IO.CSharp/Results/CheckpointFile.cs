using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Echoform;

/// <summary>
/// A journal on disk: a signature, a version, the contents, and the SHA-256 of all that. Version 2 holds each fit under the key of its
/// inputs. Version 1 held steps in the order of its release's strategy; they are carried along unchanged.
/// </summary>
internal sealed record CheckpointFile(string DataHash, string Options, IReadOnlyDictionary<string, Fit?> Fits, Fit[][] Version1Steps)
{
    private const int Version = 2;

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
            version is >= 1 and <= Version,
            "The checkpoint's version",
            version,
            $"at most {Version}: a later one needs a later Echoform"
        );
        T[] Many<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
        T[] Block<T>()
            where T : struct => MemoryMarshal.Cast<byte, T>(reader.ReadBytes(reader.ReadInt32())).ToArray();
        Body ReadBody() =>
            new(new Curve(Block<Complex>()), new(Model.Find(reader.ReadString()) ?? throw new InvalidDataException(), Block<double>()));
        Hypothesis ReadHypothesis() =>
            version == 1
                ? new(new([ReadBody()], [null], new()))
                : new(
                    new(
                        Many(ReadBody),
                        [.. Block<int>().Select(parent => parent < 0 ? (int?)null : parent)],
                        new() { Polarisation = (Polarisation)reader.ReadInt32(), LossTangent = reader.ReadDouble() }
                    ),
                    (Calibration)reader.ReadInt32()
                );
        Fit ReadFit()
        {
            var (scene, calibration) = ReadHypothesis();
            return new(
                scene,
                calibration,
                Block<int>(),
                Block<double>(),
                Block<double>(),
                reader.ReadInt32(),
                (StopReason)reader.ReadInt32(),
                Block<double>()
            );
        }

        var (hash, options, steps) = (reader.ReadString(), reader.ReadString(), Many(() => Many(ReadFit)));
        return new(
            hash,
            options,
            (version == 1 ? [] : Many(() => (reader.ReadString(), reader.ReadBoolean() ? ReadFit() : null))).ToDictionary(),
            steps
        );
    }

    public void Write(Stream stream)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer, Encoding.UTF8);
        writer.Write(Signature);
        writer.Write(Version);
        writer.Write(DataHash);
        writer.Write(Options);
        writer.Write(Version1Steps.Length);
        foreach (var step in Version1Steps)
        {
            writer.Write(step.Length);
            Array.ForEach(step, fit => Write(writer, fit));
        }

        writer.Write(Fits.Count);
        foreach (var (key, fit) in Fits)
        {
            writer.Write(key);
            writer.Write(fit is not null);
            if (fit is not null)
            {
                Write(writer, fit);
            }
        }

        var contents = buffer.GetBuffer().AsSpan(0, (int)buffer.Length);
        stream.Write(contents);
        stream.Write(SHA256.HashData(contents));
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

        writer.Write(fit.Scene.Count);
        foreach (var body in fit.Scene.All)
        {
            Block(body.Shape.Series);
            writer.Write(body.Model.Name);
            Block(body.Material.Parameters);
        }

        Block(Array.ConvertAll(fit.Scene.Parents, parent => parent ?? -1));
        writer.Write((int)fit.Scene.Background.Polarisation);
        writer.Write(fit.Scene.Background.LossTangent);
        writer.Write((int)fit.Calibration);
        Block(fit.Window);
        Block(fit.Residuals);
        Block(fit.Misfits);
        writer.Write(fit.Iterations);
        writer.Write((int)fit.Stop);
        Block(fit.Carried);
    }
}
