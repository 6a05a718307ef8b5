namespace Echoform;

/// <summary>The columns that hold a table's field. A full set of them goes before a single one, and a weak name goes last.</summary>
internal sealed class ValueColumns
{
    private readonly int first,
        second,
        incidentReal,
        incidentImaginary;
    private readonly bool isPolar,
        isDecibels;
    private readonly Column phase;

    public ValueColumns(TableHeader header, ReadOptions options)
    {
        Names = Choose(header);
        header.RequireOnce(Names);
        int At(int place) => place < Names.Length ? header.IndexOf(Names[place]) : -1;
        (first, second, incidentReal, incidentImaginary) = (At(0), At(1), At(2), At(3));
        Unit[] units = [.. Names.Except(["phase"]).Select(header.UnitOf).OfType<Unit>().Distinct()];
        (Unit, isDecibels) = (units.FirstOrDefault(), units.Any(unit => unit.IsDecibels));
        isPolar = Names is ["magnitude", ..] or [_, "phase"] || (Names is ["value"] && isDecibels);
        if (units.Length > 1 || (isDecibels && !isPolar))
        {
            throw new InvalidInputException(
                $"The columns {string.Join(", ", Names)} are in {string.Join(" and ", units.Select(unit => unit.Name))}. "
                    + "Give them all in one linear unit."
            );
        }

        phase = Names is [_, "phase"] ? Column.Angle(header, "phase", options.PhasesInDegrees) : Column.Absent;
    }

    public string[] Names { get; }

    public Unit? Unit { get; }

    public bool IsTotal => Names is ["total_re", ..];

    public bool HasIncident => incidentReal >= 0;

    public bool IsPhaseless => isPolar && second < 0;

    public Complex ReadIncident(TableReader row) => new(row.Number(incidentReal), row.Number(incidentImaginary));

    /// <summary>A trace's sample, which is real and may be negative.</summary>
    public double ReadSample(TableReader row) =>
        (Names is ["magnitude"] ? row.Number(first) : Read(row)) is { Imaginary: 0 or double.NaN } sample && !isDecibels
            ? sample.Real
            : throw new InvalidInputException(
                "a trace must be real and linear, and this is complex or in dB. Demodulated (I/Q) traces need their carrier back: "
                    + "save the real signal, or the spectra."
            );

    public Complex Read(TableReader row)
    {
        if (!isPolar || (Names[0] == "value" && !isDecibels && !row.IsReal(first)))
        {
            return first < 0 ? 0
                : Names[0] == "value" ? row.ComplexNumber(first)
                : new(row.Number(first), row.Number(second));
        }

        double size = isDecibels ? Math.Pow(10, row.Number(first) / 20) : row.Number(first),
            angle = second < 0 ? 0 : phase.Read(row);
        if (phase.IsAssumed && Math.Abs(angle) > Column.LargestRadians)
        {
            throw new InvalidInputException(
                $"the phase {angle:G5} may be degrees, or unwrapped radians. "
                    + $"Say which with {ReadSetting.PhasesInDegrees.Set(true)} or {ReadSetting.PhasesInDegrees.Set(false)}."
            )
            {
                Remedy = Remedy.Of(ReadSetting.PhasesInDegrees.Set(true)),
            };
        }

        return size < 0 || double.IsInfinity(size) || double.IsInfinity(angle)
            ? throw new InvalidInputException(
                $"the magnitude is {size:G5} and the phase {angle:G5}. Both must be finite; for decibels, call the column 'magnitude (dB)'."
            )
            : Complex.FromPolarCoordinates(size, angle);
    }

    /// <summary>
    /// The first of these sets of columns that the header has. A column that is plainly the value goes before a total field.
    /// </summary>
    private static string[] Choose(TableHeader header)
    {
        bool isNamed = header.Has("value") && !header.IsWeak("value");
        string[][] totals = isNamed
            ? []
            :
            [
                ["total_re", "total_im", "incident_re", "incident_im"],
                ["total_re", "total_im"],
            ];
        string[][] values =
            isNamed || !header.Has("magnitude")
                ?
                [
                    ["value", "phase"],
                    ["value"],
                ]
                : [];
        string[][] sets =
        [
            ["re", "im"],
            .. totals,
            ["magnitude", "phase"],
            .. values,
            ["magnitude"],
        ];
        return Array.Find(sets, names => names.All(header.Has)) ?? [];
    }
}
