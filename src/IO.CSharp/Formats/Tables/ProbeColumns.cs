namespace Echoform;

/// <summary>The columns that place a row's source and receiver, in radians and in one unit of length.</summary>
internal sealed class ProbeColumns
{
    private static readonly string[] Lengths = ["receiver_x", "receiver_y", "receiver_radius", "source_x", "source_y"];

    private readonly Column incidentAngle,
        sourceX,
        sourceY,
        receiverX,
        receiverY,
        receiverAngle,
        receiverRadius;
    private readonly int sourcePort,
        receiverPort;
    private readonly double? metres;

    public ProbeColumns(TableHeader header, ReadOptions options, InputFile file, bool hasWavenumbers)
    {
        string[] Present(params string[][] sets) => [.. sets.Where(set => set.All(header.Has)).SelectMany(set => set)];
        string[] source = Present(["incident_angle"], ["source_x", "source_y"]),
            receiver = Present(["receiver_x", "receiver_y"], ["receiver_angle"], ["receiver_angle", "receiver_radius"]);
        Names = [.. source.DefaultIfEmpty("source").Concat(receiver.DefaultIfEmpty("receiver")).Distinct().Where(header.Has)];
        (sourcePort, receiverPort) = (
            source.Length > 0 ? -1 : header.IndexOf("source"),
            receiver.Length > 0 ? -1 : header.IndexOf("receiver")
        );
        Antennas =
            source.Length > 0 && receiver.Length > 0 ? null : AntennaFile.Require(options, file, "The table names its antennas by port.");

        // Antennas are held in metres, so that one speed serves whatever unit their file has. A bare k is in that file's own unit.
        Held = header.FirstUnit([.. Lengths.Intersect(Names)]) ?? (hasWavenumbers || Antennas?.Unit is null ? Antennas?.Unit : Unit.Metre);
        metres = Held?.Scale;
        Column Length(string name) => Names.Contains(name) ? new(header.IndexOf(name), header.LengthScale(name, metres)) : Column.Absent;
        Column Angle(string name) => Column.Angle(header, name, options.AnglesInDegrees ? true : null);
        (sourceX, sourceY, receiverX, receiverY) = (Length("source_x"), Length("source_y"), Length("receiver_x"), Length("receiver_y"));
        (receiverRadius, incidentAngle, receiverAngle) = (Length("receiver_radius"), Angle("incident_angle"), Angle("receiver_angle"));
    }

    public string[] Names { get; }

    public AntennaFile? Antennas { get; }

    /// <summary>The unit that lengths come out in, if it is known.</summary>
    public Unit? Held { get; }

    public Unit? Shown => Antennas?.Unit ?? Held;

    /// <summary>The largest angle so far that had no unit.</summary>
    public double LargestUnlabelled { get; private set; }

    public int[] Keys =>
        [
            .. new[] { incidentAngle.Index, sourceX.Index, receiverX.Index, receiverAngle.Index, sourcePort, receiverPort }.Where(index =>
                index >= 0
            ),
        ];

    /// <summary>Null for a port that is not in use.</summary>
    public Probe? Source(TableReader row)
    {
        double x = sourceX.Read(row);
        return sourcePort >= 0 ? Antennas!.At(row.Number(sourcePort), metres)
            : double.IsNaN(x) ? Probe.Direction(ReadAngle(incidentAngle, row))
            : double.IsNaN(incidentAngle.Read(row)) ? Probe.At(x, sourceY.Read(row))
            : throw new InvalidInputException(
                "both incident_angle (a plane wave) and source_x (a line source) are given. "
                    + $"Remove one, or rename it with {ReadSetting.Columns}."
            );
    }

    public Probe? Receiver(TableReader row)
    {
        if (receiverPort >= 0)
        {
            return Antennas!.At(row.Number(receiverPort), metres);
        }

        double x = receiverX.Read(row);
        if (!double.IsNaN(x))
        {
            return Probe.At(x, receiverY.Read(row));
        }

        var (angle, radius) = (ReadAngle(receiverAngle, row), receiverRadius.Read(row));
        return double.IsFinite(radius) ? Probe.At(radius * Math.Cos(angle), radius * Math.Sin(angle)) : Probe.Direction(angle);
    }

    private double ReadAngle(Column column, TableReader row)
    {
        double angle = column.Read(row);
        LargestUnlabelled = column.IsAssumed && Math.Abs(angle) > LargestUnlabelled ? Math.Abs(angle) : LargestUnlabelled;
        return angle;
    }
}
