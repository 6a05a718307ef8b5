namespace Echoform;

/// <summary>Turns a table's row into a measurement, in radians and in one unit of length.</summary>
internal sealed class MeasurementColumns
{
    private const double LargestRadians = 2 * Math.PI + 0.01;

    private readonly TableHeader header;
    private readonly ReadOptions options;
    private readonly InputFile file;
    private readonly Column wavenumber,
        incidentAngle,
        sourceX,
        sourceY,
        receiverX,
        receiverY,
        receiverAngle,
        receiverRadius,
        phase;
    private readonly int real,
        imaginary,
        value,
        magnitude;
    private readonly int sourcePort,
        receiverPort,
        incidentReal,
        incidentImaginary;
    private readonly AntennaFile? antennas;
    private readonly string? shownUnit;
    private readonly double? metres;
    private readonly bool isDecibels;
    private double largestUnlabelledAngle;

    public MeasurementColumns(TableHeader header, ReadOptions options, InputFile file)
    {
        (this.header, this.options, this.file) = (header, options, file);
        bool hasSource = header.Has("incident_angle") || (header.Has("source_x") && header.Has("source_y")),
            hasReceiver = header.Has("receiver_angle") || (header.Has("receiver_x") && header.Has("receiver_y"));
        (sourcePort, receiverPort) = (hasSource ? -1 : header.IndexOf("source"), hasReceiver ? -1 : header.IndexOf("receiver"));
        antennas =
            hasSource && hasReceiver
                ? null
                : AntennaFile.Read(options, file)
                    ?? throw new InvalidInputException(
                        "The table names its antennas by port. Give their places with --antennas FILE, with the columns port,x,y."
                    );
        IsTrace = !header.Has("k") && !header.Has("frequency") && !header.Has("omega");

        // Antennas are held in metres, so that one speed serves whatever unit their file has. A bare k is in that file's own unit.
        string? lengthUnit = header.LengthUnit("receiver_x", "receiver_y", "receiver_radius", "source_x", "source_y")
            ?? (header.Has("k") || antennas?.Unit is null ? antennas?.Unit : "m");
        (shownUnit, metres) = (antennas?.Unit ?? lengthUnit, Units.Metres(lengthUnit ?? ""));
        Column Length(string name) => new(header.IndexOf(name), header.LengthScale(name, metres));
        (sourceX, sourceY, receiverX, receiverY) = (Length("source_x"), Length("source_y"), Length("receiver_x"), Length("receiver_y"));
        receiverRadius = Length("receiver_radius");
        (incidentAngle, receiverAngle) = (
            Angle("incident_angle", options.AnglesInDegrees),
            Angle("receiver_angle", options.AnglesInDegrees)
        );
        phase = Angle("phase", options.PhasesInDegrees ?? false) with
        {
            IsAssumed = options.PhasesInDegrees is null && header.UnitOf("phase").Length == 0,
        };
        wavenumber = header.Has("k")
            ? new(header.IndexOf("k"), metres / Units.ReciprocalMetres(header.UnitOf("k")) ?? 1)
            : Frequency(lengthUnit);
        (real, imaginary, value, magnitude) = (
            header.IndexOf("re"),
            header.IndexOf("im"),
            header.IndexOf("value"),
            header.IndexOf("magnitude")
        );
        IsTotal = value < 0 && (real < 0 || imaginary < 0) && header.Has("total_re") && header.Has("total_im");
        (real, imaginary) = IsTotal ? (header.IndexOf("total_re"), header.IndexOf("total_im")) : (real, imaginary);
        (incidentReal, incidentImaginary) = (header.IndexOf("incident_re"), header.IndexOf("incident_im"));
        isDecibels = header.UnitOf("magnitude") == "db";
        if (header.Has("incident_angle") && header.Has("source_x") && header.Has("source_y"))
        {
            sourceX = sourceX with { IsAssumed = true };
        }
    }

    /// <summary>Whether rows are samples in time. <see cref="Read"/> then gives the time in seconds in place of k.</summary>
    public bool IsTrace { get; }

    public bool IsTotal { get; }

    public bool HasIncident => IsTotal && incidentReal >= 0 && incidentImaginary >= 0;

    /// <summary>The columns that place a measurement.</summary>
    public int[] Keys =>
        [
            .. new[] { wavenumber, incidentAngle, sourceX, receiverX, receiverAngle }
                .Select(column => column.Index)
                .Concat([sourcePort, receiverPort])
                .Where(index => index >= 0),
        ];

    public Recording Recording(double highest)
    {
        string? unit =
            header.Has("k") ? ""
            : IsTrace ? null
            : header.Has("frequency") ? (header.UnitOf("frequency") is { Length: > 0 } own ? own : null)
            : "rad/s";
        double perWavenumber = IsTrace ? options.Speed(null) / (2 * Math.PI) : 1 / wavenumber.Scale;
        return new()
        {
            IsPhaseless = !IsTrace && magnitude >= 0 && phase.Index < 0 && value < 0 && (real < 0 || imaginary < 0),
            IsUncalibrated = IsTrace,
            Names = antennas?.Names(metres) ?? [],
            Units = Units.Display(shownUnit, metres, unit, perWavenumber, highest * perWavenumber),
        };
    }

    public Complex ReadIncident(TableReader row) => new(row.Number(incidentReal), row.Number(incidentImaginary));

    /// <summary>Null for a row of a port that is not in use.</summary>
    public Measurement? Read(TableReader row)
    {
        double x = sourceX.Read(row);
        if (sourceX.IsAssumed && !double.IsNaN(x) && !double.IsNaN(incidentAngle.Read(row)))
        {
            throw new InvalidInputException(
                "both incident_angle (a plane wave) and source_x (a line source) are given. Remove one, or rename it with --columns."
            );
        }

        var source = double.IsNaN(x) ? Probe.Direction(ReadAngle(incidentAngle, row)) : Probe.At(x, sourceY.Read(row));
        x = receiverX.Read(row);
        var receiver = double.IsNaN(x) ? Probe.Direction(ReadAngle(receiverAngle, row)) : Probe.At(x, receiverY.Read(row));
        if (receiver.IsDirection && receiverRadius.Read(row) is var radius && double.IsFinite(radius))
        {
            receiver = Probe.At(radius * Math.Cos(receiver.Angle), radius * Math.Sin(receiver.Angle));
        }

        return
            (
                sourcePort < 0 ? source : antennas!.At(row.Number(sourcePort), metres),
                receiverPort < 0 ? receiver : antennas!.At(row.Number(receiverPort), metres)
            )
                is ({ } from, { } to)
            ? new(wavenumber.Read(row), from, to, ReadValue(row))
            : null;
    }

    public void WarnOfLargeAngles()
    {
        if (largestUnlabelledAngle > 2 * LargestRadians)
        {
            file.Warn($"Angles reach {largestUnlabelledAngle:G4} and were taken as radians. If they are degrees, use --degrees.");
        }
    }

    private Complex ReadValue(TableReader row)
    {
        if (real >= 0 && imaginary >= 0)
        {
            return new(row.Number(real), row.Number(imaginary));
        }

        if (IsTrace)
        {
            return row.Number(value >= 0 ? value : magnitude);
        }

        if (magnitude < 0 || (phase.Index < 0 && value >= 0))
        {
            return value >= 0 ? row.ComplexNumber(value) : 0;
        }

        double size = isDecibels ? Math.Pow(10, row.Number(magnitude) / 20) : row.Number(magnitude),
            angle = phase.Index < 0 ? 0 : phase.Read(row);
        if (phase.IsAssumed && Math.Abs(angle) > LargestRadians)
        {
            throw new InvalidInputException(
                $"the phase {angle:G5} may be degrees, or unwrapped radians. Say which with --phase-unit degrees or --phase-unit radians."
            );
        }

        if (size < 0 || double.IsInfinity(size) || double.IsInfinity(angle))
        {
            throw new InvalidInputException(
                $"the magnitude is {size:G5} and the phase {angle:G5}. Both must be finite; for decibels, call the column 'magnitude (dB)'."
            );
        }

        return Complex.FromPolarCoordinates(size, angle);
    }

    private double ReadAngle(Column column, TableReader row)
    {
        double angle = column.Read(row);
        largestUnlabelledAngle = column.IsAssumed && Math.Abs(angle) > largestUnlabelledAngle ? Math.Abs(angle) : largestUnlabelledAngle;
        return angle;
    }

    private Column Angle(string name, bool inDegrees)
    {
        string unit = header.UnitOf(name);
        double scale = Units.Radians(
            unit.Length > 0 ? unit
            : inDegrees ? "deg"
            : "rad"
        ) ?? throw new InvalidInputException($"The column {name} is in '{unit}', which is not a known unit of angle. Use (deg) or (rad).");
        return new(header.IndexOf(name), scale, IsAssumed: unit.Length == 0 && !inDegrees);
    }

    /// <summary>k = ω/c.</summary>
    private Column Frequency(string? lengthUnit)
    {
        string name = header.Has("frequency") ? "frequency" : "omega",
            unit = header.UnitOf(name);
        double rate = Units.AngularFrequency(
            unit.Length > 0 ? unit
            : name == "omega" ? "rad/s"
            : "hz"
        )
            ?? throw new InvalidInputException(
                $"The column {name} is in '{unit}', which is not a known unit. Use Hz, kHz, MHz, GHz or rad/s."
            );
        double speed = options.Speed(lengthUnit);
        if (lengthUnit is not (null or "m"))
        {
            file.Warn($"Lengths are in {lengthUnit}, so the background speed {speed:G6} is taken as {lengthUnit} per second.");
        }

        return !IsTrace
            ? new(header.IndexOf(name), rate / speed)
            : new(
                header.IndexOf("time"),
                Units.Seconds(header.UnitOf("time") is { Length: > 0 } own ? own : "s")
                    ?? throw new InvalidInputException(
                        $"The column time is in '{header.UnitOf("time")}', which is not a known unit. Use s, ms, us, ns or ps."
                    )
            );
    }

    /// <param name="Index">The position, or −1 if the table has no such column.</param>
    /// <param name="Scale">The factor to Echoform's unit.</param>
    /// <param name="IsAssumed">Whether its meaning is a guess that the values must not contradict.</param>
    private readonly record struct Column(int Index, double Scale, bool IsAssumed = false)
    {
        public double Read(TableReader row) => row.Number(Index) * Scale;
    }
}
