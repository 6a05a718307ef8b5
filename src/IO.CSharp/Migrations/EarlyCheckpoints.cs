namespace Echoform;

/// <summary>
/// Checkpoints of versions 1 and 2, which are one piece with one checksum. Both begin with a list of steps, each a list of fits; the second
/// then has fits under keys. Their fits have free curves in open space, and those of version 1 one body and no gains.
/// </summary>
internal static class EarlyCheckpoints
{
    public static CheckpointFile Read(BinaryReader reader, int version)
    {
        var file = new CheckpointFile(reader.ReadString(), reader.ReadString()) { SolverVersion = version };
        Fit[] steps = [.. reader.Many(() => reader.Many(() => ReadFit(reader, version))).SelectMany(step => step)];
        return file with
        {
            Start = new(steps),
            CountsEveryFrequency = steps.Length > 0,
            Fits = (version == 1 ? [] : reader.Entries(() => ReadFit(reader, version))).ToDictionary(),
        };
    }

    private static Fit ReadFit(BinaryReader reader, int version)
    {
        Body ReadBody() => new(new(reader.Block<Complex>()), reader.ReadMaterial());
        Scene scene =
            version == 1
                ? new([ReadBody()], [null], new())
                : new(
                    reader.Many(ReadBody),
                    reader.ReadParents(),
                    new() { Polarisation = (Polarisation)reader.ReadInt32(), LossTangent = reader.ReadDouble() }
                );
        return reader.ReadOutcome(scene, version == 1 ? Calibration.None : (Calibration)reader.ReadInt32());
    }
}
