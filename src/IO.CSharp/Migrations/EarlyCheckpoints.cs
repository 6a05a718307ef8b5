using System.Runtime.InteropServices;

namespace Echoform;

/// <summary>Checkpoints of versions 1, 2 and 4, which hold their fits as bare numbers in a fixed order.</summary>
internal static class EarlyCheckpoints
{
    /// <summary>Versions 1 and 2 are one piece. Each has a list of steps, of lists of fits; the second then has fits under keys.</summary>
    public static CheckpointFile FromPiece(byte[] piece, int version)
    {
        using var reader = new BinaryReader(new MemoryStream(piece));
        var file = new CheckpointFile(reader.ReadString(), reader.ReadString()) { Build = $"solver {version}", HasEarlyKey = true };
        Fit[] steps = [.. reader.Many(() => reader.Many(() => reader.ReadFit(version))).SelectMany(step => step)];
        return file with
        {
            Start = new(steps),
            CountsEveryFrequency = steps.Length > 0,
            Fits = (version == 1 ? [] : reader.ReadEntries(version)).ToDictionary(),
        };
    }

    /// <summary>Version 4 has a head, and then a block for each step.</summary>
    public static CheckpointFile FromBlocks(byte[] first, byte[][] steps)
    {
        using var head = new BinaryReader(new MemoryStream(first));
        var (hash, options, solver) = (head.ReadString(), head.ReadString(), head.ReadInt32());
        return new(hash, options)
        {
            HasEarlyKey = true,
            Build = $"solver {solver}",
            Start = head.Many(() => head.ReadFit(4)) is [_, ..] fits ? new(fits) : null,
            CountsEveryFrequency = head.ReadBytes(2) is [_, 1],
            Fits = steps
                .SelectMany(step => new BinaryReader(new MemoryStream(step)).ReadEntries(4))
                .DistinctBy(own => own.Key)
                .ToDictionary(),
        };
    }

    private static T[] Many<T>(this BinaryReader reader, Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];

    private static T[] Block<T>(this BinaryReader reader)
        where T : struct => MemoryMarshal.Cast<byte, T>(reader.ReadBytes(reader.ReadInt32())).ToArray();

    private static (string Key, Fit? Fit)[] ReadEntries(this BinaryReader reader, int version) =>
        reader.Many(() => (reader.ReadString(), reader.ReadBoolean() ? reader.ReadFit(version) : null));

    /// <summary>Version 1 has one body and no gains, and version 2 no surroundings and no detail.</summary>
    private static Fit ReadFit(this BinaryReader reader, int version)
    {
        Body ReadBody() => new(reader.ReadWall(), reader.ReadMaterial());
        return new StoredFit(
            Scene: version == 1
                ? new([ReadBody()], [null], new())
                : new(
                    reader.Many(ReadBody),
                    [.. reader.Block<int>().Select(parent => parent < 0 ? (int?)null : parent)],
                    reader.ReadBackground(version)
                ),
            Calibration: version == 1 ? Calibration.None : (Calibration)reader.ReadInt32(),
            Window: reader.Block<int>(),
            Residuals: reader.Block<double>(),
            Misfits: reader.Block<double>(),
            Iterations: reader.ReadInt32(),
            Stop: (StopReason)reader.ReadInt32(),
            Carried: reader.Block<double>(),
            Detail: version == 4 ? reader.ReadInt32() : 1
        ).Build();
    }

    private static Curve ReadWall(this BinaryReader reader) =>
        reader.Block<Complex>() is [_, ..] series
            ? new(series)
            : new WallRecord(null, reader.ReadString(), reader.Block<double>()).Build(Catalogue.BuiltIn);

    private static Material ReadMaterial(this BinaryReader reader)
    {
        var (name, parameters) = (reader.ReadString(), reader.Block<double>());
        return new MaterialRecord(name, parameters, name == SpectrumModel.Label ? reader.Block<double>() : null).Build(Catalogue.BuiltIn);
    }

    private static Background ReadBackground(this BinaryReader reader, int version)
    {
        var open = new Background { Polarisation = (Polarisation)reader.ReadInt32(), LossTangent = reader.ReadDouble() };
        return version == 2
            ? open
            : open with
            {
                IsFitted = reader.ReadBoolean(),
                Material = reader.ReadBoolean() ? reader.ReadMaterial() : null,
                Ground = reader.ReadBoolean()
                    ? new()
                    {
                        Level = reader.ReadDouble(),
                        IsFitted = reader.ReadBoolean(),
                        Material = reader.ReadMaterial(),
                    }
                    : null,
                Known = reader.Many(() => new KnownBody(reader.ReadWall(), reader.ReadMaterial()) { IsFitted = reader.ReadBoolean() }),
                HostBody = reader.ReadInt32() is >= 0 and var host ? host : null,
                Antennas = new()
                {
                    Fitted = (AntennaTraits)reader.ReadInt32(),
                    ArePoints = reader.ReadBoolean(),
                    PhaseCentre = reader.ReadDouble(),
                    Directivity = reader.ReadDouble(),
                    SquaredAperture = reader.ReadDouble(),
                    Aim = reader.Block<double>() is [var aim] ? aim : null,
                    Focus = reader.Block<Point>() is [var focus] ? focus : null,
                    Places = reader.Block<Complex>(),
                    Moves = reader.Block<Complex>(),
                },
            };
    }
}
