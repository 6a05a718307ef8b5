namespace Echoform;

/// <summary>
/// Makes measurements of plain arrays: frequency, k or time; sources and receivers; and field[frequency or time, source, receiver].
/// </summary>
/// <param name="file">The file.</param>
/// <param name="options">The user's word on names, axes, antennas and sampling.</param>
/// <param name="format">What to call the format.</param>
/// <param name="entries">Every array in it.</param>
/// <param name="load">Reads the named arrays. The others are never touched.</param>
internal sealed class ArrayLayout(
    InputFile file,
    ReadOptions options,
    string format,
    Dictionary<string, ArrayEntry> entries,
    Func<string[], Dictionary<string, PlainArray>> load
)
{
    private readonly ArrayNames names = new(entries, options.Arrays);

    public FileContents Read()
    {
        string[] parts = names.Field();
        var (sourceName, receiverName, field) = (names.Find("sources"), names.Find("receivers"), Field(parts));
        var (role, axisName, axis) = FirstAxis(field);
        bool isTrace = role == "time",
            isOnLine = options.LineStep is not null && sourceName is null && receiverName is null && options.Antennas is null,
            isScan = field.Shape.Count(size => size > 1) + (axis?.Length == 1 ? 1 : 0) <= 2;
        bool lacksPlaces = !isOnLine && options.Antennas is null && (sourceName is null || receiverName is null);
        if (lacksPlaces && !isTrace)
        {
            throw names.Unclear(
                $"none is named {(sourceName is null ? "sources" : "receivers")}, "
                    + $"and there is no {ReadSetting.Antennas} or {ReadSetting.LineStep}"
            );
        }

        ReadOptions.Require(
            $"'{parts[0]}' ({string.Join(" x ", field.Shape)}) seems to hold {(isTrace ? "time traces" : "spectra")}"
                + $"{(field.IsOfCells ? ", in a cell for each source" : "")}."
                + (axisName is null ? $" If they are spectra, name their frequencies with {ReadSetting.Arrays.Set("frequency=NAME")}." : "")
                + (lacksPlaces ? $" Antennas that are not evenly spaced on a line need {ReadSetting.Antennas.Set()}." : ""),
            options.NeedOfRate(axis is not null),
            !lacksPlaces ? []
                : isScan ? options.Unset(Line.ScanSettings)
                : [ReadSetting.LineStep.Set()],
            role == "k" ? [] : options.NeedOfSpeed
        );

        // Lengths are held in metres beside a speed. Beside k they keep their unit.
        var (antennas, arrays) = (
            AntennaFile.Read(options, file),
            load([.. new[] { sourceName, receiverName }.OfType<string>().Distinct()])
        );
        var shown = arrays
            .Where(entry => ArrayProbes.ArePlaces(entry.Value))
            .Select(entry => names.UnitOf(entry.Key, Dimension.Length))
            .FirstOrDefault(unit => unit is not null)
            ?? (isOnLine ? Unit.Metre : antennas?.Unit);
        var held = role == "k" || shown is null ? shown : Unit.Metre;
        var probes = new ArrayProbes(file, options, names, antennas, held);
        var (sources, receivers) = (probes.Read(sourceName, arrays), probes.Read(receiverName, arrays));
        probes.DoubtRadians();
        isScan &= isOnLine;
        string first = isTrace ? "time" : "frequency";
        var axes = FieldAxes.Of(
            field,
            parts[0],
            isScan ? [first, "trace", ""] : [first, "source", "receiver"],
            [axis?.Length, sources?.Length, isScan ? 1 : receivers?.Length],
            areAlike: !isScan && (isOnLine || sources.AsSpan().SequenceEqual(receivers)),
            options.Axes,
            file
        );
        var line = isOnLine ? new Line(options, options.LineStep!.Value) : null;
        (Probe Source, Probe Receiver, int Start)[] pairs = isScan
            ?
            [
                .. line!
                    .Stations(axes.Sizes[1], file)
                    .Select((station, index) => (station.Source, station.Receiver, axes.Index(0, index, 0))),
            ]
            : Pairs(sources ??= line!.Elements(axes.Sizes[1]), receivers ?? sources, axes);

        var unit = axisName is null
            ? null
            : names.UnitOf(
                axisName,
                role == "k" ? Dimension.Wavenumber
                    : isTrace ? Dimension.Time
                    : Dimension.Frequency
            );
        double speed = role == "k" ? 1 : options.BackgroundSpeed!.Value;
        var recording = new Recording
        {
            Names = probes.UsesAntennas ? antennas!.Names(held?.Scale) : [],
            Units = Unit.Display(shown, held),
            Origin = new($"{format}, {string.Join(" and ", parts)}[{axes.Order}]")
            {
                Speed = role == "k" ? null : (speed, false),
                Lengths = line?.Reason ?? "",
            },
        };
        var contents = isTrace
            ? ReadTraces(field, pairs, axes, axis is null ? null : Array.ConvertAll(axis, time => time * (unit?.Scale ?? 1)))
                .Transform(speed, recording)
            : ReadSpectra(
                field,
                pairs,
                axes,
                axis!,
                role == "k" ? held?.Scale / unit?.Reciprocal?.Scale ?? 1 : (unit ?? Unit.Hertz).Scale / speed,
                recording
            );
        var display = Unit.Display(
            shown,
            held,
            role == "k" ? null
                : isTrace ? Unit.Hertz
                : unit ?? Unit.Hertz,
            speed,
            contents.Rows.Wavenumbers[^1]
        );
        WarnOfTwins(parts);
        if (
            role != "k"
            && options.Arrays is not null
            && new[] { unit, shown == antennas?.Unit ? null : shown }.FirstOrDefault(own => own is { Name: not ("Hz" or "s" or "m") })
                is { } named
        )
        {
            file.Warn(
                $"An array is in {named.Name}, as its name says, and the background speed {speed:G6} is taken per second, "
                    + "with any stated lengths in metres."
            );
        }

        return contents with
        {
            Rows = contents.Rows.With(contents.Rows.Recording with { Units = display }),
            FieldUnit = names.UnitOf(parts[0], Dimension.Field),
            ZeroIsUnmeasured = true,
            HasNamedArrays = true,
            IsOnLine = isOnLine,
        };
    }

    private static (Probe, Probe, int)[] Pairs(Probe[] sources, Probe[] receivers, FieldAxes axes) =>
        [
            .. from source in sources.Index()
            from receiver in receivers.Index()
            select (source.Item, receiver.Item, axes.Index(0, source.Index, receiver.Index)),
        ];

    private PlainArray Field(string[] parts)
    {
        var arrays = load(parts);
        var field = arrays[parts[0]];
        InvalidInputException.Require(field.Real.Length > 0, $"'{parts[0]}'", "empty", "the field");
        InvalidInputException.Require(
            names.UnitOf(parts[0], Dimension.Field) is not { IsDecibels: true },
            $"'{parts[0]}'",
            "in dB",
            "linear, with its phase"
        );
        return parts is not [_, var other] ? field
            : arrays[other] is { Imaginary: null } second
            && field.Imaginary is null
            && second.Shape.SequenceEqual(field.Shape)
            && second.IsColumnMajor == field.IsColumnMajor
                ? field with
                {
                    Imaginary = second.Real,
                }
            : throw new InvalidInputException($"'{parts[0]}' and '{other}' must be real arrays of one shape.");
    }

    /// <summary>The role, name and values of the axis along the sweep or the trace. Arrays that are as long as an axis go first.</summary>
    private (string Role, string? Name, double[]? Values) FirstAxis(PlainArray field)
    {
        string[] roles = ["k", "frequency", "time"];
        roles =
            roles.Any(names.IsGiven) ? Array.FindAll(roles, names.IsGiven)
            : options.SamplingRate is null ? roles
            : ["time"];
        (string Role, string Name)[] Named(Func<ArrayEntry, bool>? fits) =>
            [.. roles.Select(role => (role, names.Find(role, fits)!)).Where(entry => entry.Item2 is not null)];
        bool IsAxis(ArrayEntry entry) => entry.Count > 1 && field.Shape.Contains(int.CreateSaturating(entry.Count));
        bool mayBeTraces = field.Imaginary is null && field.Shape.Max() >= TimeTrace.FewestSamples;
        var found = Named(IsAxis) is [_, ..] fitting
            ? fitting
            : Named(entry =>
                entry.Count > 1 || (options.SamplingRate is null && !(mayBeTraces && field.Shape.Count(size => size > 1) > 2))
            );
        if (found.Length == 0)
        {
            return mayBeTraces || options.SamplingRate is not null
                ? ("time", null, null)
                : throw names.Unclear("none is named frequency, k or time");
        }

        var arrays = load([.. found.Take(2).Select(entry => entry.Name)]);
        double First(string name, Dimension dimension, Unit? standard = null) =>
            arrays[name].Real.FirstOrDefault() * ((names.UnitOf(name, dimension) ?? standard)?.Scale ?? 1);
        var (role, name) =
            found is [("k", var counter), ("frequency", var rates), ..]
            && Wavenumbers.IsCounter(
                (
                    First(counter, Dimension.Wavenumber),
                    ColumnName.Letters(counter) == "k" && names.UnitOf(counter, Dimension.Wavenumber) is null
                ),
                First(rates, Dimension.Frequency, Unit.Hertz),
                options.BackgroundSpeed,
                file
            )
                ? found[1]
                : found[0];
        return (role, name, arrays[name].Real);
    }

    private FileContents ReadSpectra(
        PlainArray field,
        (Probe Source, Probe Receiver, int Start)[] pairs,
        FieldAxes axes,
        double[] rates,
        double scale,
        Recording recording
    )
    {
        Limits.RequireMeasurements(field.Real.Length, "The field");
        var rows = new RowCollector(file);
        foreach (var (frequency, rate) in rates.Index())
        {
            foreach (var (source, receiver, start) in pairs)
            {
                var value = field[start + frequency * axes.Strides[0]];
                // An antenna that does not hear itself has lost nothing.
                if (!Complex.IsNaN(value) || source != receiver)
                {
                    rows.Add(new(scale * rate, source, receiver, value));
                }
            }
        }

        return new(rows.Build().With(recording));
    }

    private Traces ReadTraces(PlainArray field, (Probe Source, Probe Receiver, int Start)[] pairs, FieldAxes axes, double[]? stamps)
    {
        InvalidInputException.Require(
            field.Imaginary?.All(part => part is 0 or double.NaN) != false,
            "The field",
            "complex",
            "real in time traces. Save the real signal of demodulated (I/Q) traces, or the spectra"
        );
        Traces.RequireRoom(field.Real.Length);
        var traces = new Traces(file, options);
        double[] times = stamps is null ? traces.Clock(axes.Sizes[0]) : traces.Stamped(stamps, stamps.Min());
        foreach (var (source, receiver, start) in pairs)
        {
            traces.Add(source, receiver, times, [.. times.Select((_, sample) => field.Real[start + sample * axes.Strides[0]])]);
        }

        return traces;
    }

    /// <summary>Another array of the field's shape may be its phase, its other part or an empty scan.</summary>
    private void WarnOfTwins(string[] parts)
    {
        var own = entries[parts[0]];
        string[] twins =
        [
            .. entries
                .Keys.Except(parts)
                .Where(name =>
                    own.Shape.Count(size => size > 1) > 1
                    && own.Count > 4
                    && entries[name].Shape.SequenceEqual(own.Shape)
                    && names.Find("sources") != name
                    && names.Find("receivers") != name
                ),
        ];
        if (twins.Length > 0)
        {
            file.Warn(
                $"'{string.Join("', '", twins.Take(6))}' is shaped like '{parts[0]}', but was not used. "
                    + $"{ReadSetting.Arrays} chooses the field."
            );
        }
    }
}
