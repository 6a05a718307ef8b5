using System.Runtime.InteropServices;

namespace Echoform;

/// <summary>A fit as a checkpoint holds it.</summary>
internal static class FitRecord
{
    public static T[] Many<T>(this BinaryReader reader, Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];

    public static T[] Block<T>(this BinaryReader reader)
        where T : struct => MemoryMarshal.Cast<byte, T>(reader.ReadBytes(reader.ReadInt32())).ToArray();

    public static (string Key, Fit? Fit)[] Entries(this BinaryReader reader, Func<Fit> read) =>
        reader.Many(() => (reader.ReadString(), reader.ReadBoolean() ? read() : null));

    public static int?[] ReadParents(this BinaryReader reader) =>
        [.. reader.Block<int>().Select(parent => parent < 0 ? (int?)null : parent)];

    /// <summary>A table's knots follow its parameters.</summary>
    public static Material ReadMaterial(this BinaryReader reader)
    {
        var (name, parameters) = (reader.ReadString(), reader.Block<double>());
        var model = name == SpectrumModel.Label ? SpectrumModel.For(reader.Block<double>(), parameters) : Model.Find(name);
        return new(model ?? throw new InvalidDataException(), parameters);
    }

    public static Fit ReadOutcome(this BinaryReader reader, Scene scene, Calibration calibration) =>
        new(
            scene,
            calibration,
            reader.Block<int>(),
            reader.Block<double>(),
            reader.Block<double>(),
            reader.ReadInt32(),
            (StopReason)reader.ReadInt32(),
            reader.Block<double>()
        );

    public static Fit ReadFit(this BinaryReader reader)
    {
        // A wall of a family has no series, and its family's name and parameters follow.
        Curve ReadWall() =>
            reader.Block<Complex>() is [_, ..] series
                ? new(series)
                : new Primitive(Family.Find(reader.ReadString()) ?? throw new InvalidDataException(), reader.Block<double>()).Build();
        Antennas ReadAntennas() =>
            new()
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
            };
        Scene scene = new(
            reader.Many(() => new Body(ReadWall(), reader.ReadMaterial())),
            reader.ReadParents(),
            new()
            {
                Polarisation = (Polarisation)reader.ReadInt32(),
                LossTangent = reader.ReadDouble(),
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
                Known = reader.Many(() => new KnownBody(ReadWall(), reader.ReadMaterial()) { IsFitted = reader.ReadBoolean() }),
                HostBody = reader.ReadInt32() is >= 0 and var host ? host : null,
                Antennas = ReadAntennas(),
            }
        );
        return reader.ReadOutcome(scene, (Calibration)reader.ReadInt32()) with { Detail = (Detail)reader.ReadInt32() };
    }

    public static void WriteFit(this BinaryWriter writer, Fit fit)
    {
        void Block<T>(T[] values)
            where T : struct
        {
            var bytes = MemoryMarshal.AsBytes(values.AsSpan());
            writer.Write(bytes.Length);
            writer.Write(bytes);
        }

        void WriteMaterial(Material material)
        {
            writer.Write(material.Model.Name);
            Block(material.Parameters);
            if (material.Model is SpectrumModel table)
            {
                Block(table.Knots);
            }
        }

        void WriteWall(Curve wall)
        {
            Block(wall.Primitive is null ? wall.Series : []);
            if (wall.Primitive is { } primitive)
            {
                writer.Write(primitive.Family.Name);
                Block(primitive.Parameters);
            }
        }

        writer.Write(fit.Scene.Count);
        foreach (var body in fit.Scene.All)
        {
            WriteWall(body.Shape);
            WriteMaterial(body.Material);
        }

        Block(Array.ConvertAll(fit.Scene.Parents, parent => parent ?? -1));
        writer.Write((int)fit.Scene.Background.Polarisation);
        writer.Write(fit.Scene.Background.LossTangent);
        writer.Write(fit.Scene.Background.IsFitted);
        writer.Write(fit.Scene.Background.Material is not null);
        if (fit.Scene.Background.Material is { } medium)
        {
            WriteMaterial(medium);
        }

        var (background, antennas) = (fit.Scene.Background, fit.Scene.Background.Antennas);
        writer.Write(background.Ground is not null);
        if (background.Ground is { } ground)
        {
            writer.Write(ground.Level);
            writer.Write(ground.IsFitted);
            WriteMaterial(ground.Material!);
        }

        writer.Write(background.Known.Count);
        foreach (var body in background.Known)
        {
            WriteWall(body.Shape);
            WriteMaterial(body.Material);
            writer.Write(body.IsFitted);
        }

        writer.Write(background.HostBody ?? -1);
        writer.Write((int)antennas.Fitted);
        writer.Write(antennas.ArePoints);
        Array.ForEach([antennas.PhaseCentre, antennas.Directivity, antennas.SquaredAperture], writer.Write);
        Block<double>(antennas.Aim is { } aim ? [aim] : []);
        Block<Point>(antennas.Focus is { } focus ? [focus] : []);
        Block(antennas.Places);
        Block(antennas.Moves);
        writer.Write((int)fit.Calibration);
        Block(fit.Window);
        Block(fit.Residuals);
        Block(fit.Misfits);
        writer.Write(fit.Iterations);
        writer.Write((int)fit.Stop);
        Block(fit.Carried);
        writer.Write((int)fit.Detail);
    }
}
