namespace Echoform;

/// <summary>An array as a file holds it.</summary>
internal sealed record PlainArray(int[] Shape, double[] Real, double[]? Imaginary, bool IsColumnMajor)
{
    public Complex this[int index] => new(Real[index], Imaginary?[index] ?? 0);

    /// <summary>The distance in memory between neighbours along an axis.</summary>
    public int Stride(int axis) => (IsColumnMajor ? Shape[..axis] : Shape[(axis + 1)..]).Aggregate(1, (product, size) => product * size);
}

/// <summary>Makes measurements of plain arrays: frequency (or k), sources, receivers and field[frequency, source, receiver].</summary>
/// <param name="file">The file.</param>
/// <param name="options">The user's word on names, axes and antennas.</param>
/// <param name="shapes">Every array in it.</param>
internal sealed class ArrayLayout(InputFile file, ReadOptions options, Dictionary<string, int[]> shapes)
{
    private static readonly string[] Axes = ["frequency", "source", "receiver"];

    private static readonly ColumnName[] Roles =
    [
        new("k", "wavenumber", "wavenumbers", "kh", "k0"),
        new("frequency", "frequencies", "freq", "freqs", "f", "frequencyhz"),
        new("sources", "source", "src", "tx", "transmitters", "emitters", "sourcepositions", "incidentangles", "incidentangle", "antennas"),
        new("receivers", "receiver", "rec", "rx", "receiverpositions", "receiverangles", "antennas"),
        new("field", "scattered", "scatteredfield", "us", "uscat", "u", "data"),
    ];

    private string Found =>
        shapes.Count == 0
            ? "no arrays"
            : string.Join(", ", shapes.Take(20).Select(entry => $"{entry.Key} [{string.Join(" x ", entry.Value)}]"));

    /// <param name="load">Reads the named arrays. The others are never touched.</param>
    public FileContents Read(Func<string[], Dictionary<string, PlainArray>> load)
    {
        var antennas = AntennaFile.Read(options, file);
        string? wavenumbers = IsGiven("frequency") ? null : Name("k"),
            sourceName = Name("sources"),
            receiverName = Name("receivers");
        string rates = wavenumbers ?? Name("frequency") ?? throw Unclear("none is named frequency or k"),
            fieldName = Name("field") ?? throw Unclear("none is named field");
        var arrays = load([.. new[] { rates, fieldName, sourceName, receiverName }.OfType<string>().Distinct()]);
        double? unit = wavenumbers is null && antennas?.Metres is not null ? 1 : antennas?.Metres;
        Probe[] Probes(string? name, string role) =>
            name is not null
                ? Positions(arrays[name], name)
                : antennas?.InOrder(unit) ?? throw Unclear($"none is named {role}, and there is no --antennas");
        Probe[] sources = Probes(sourceName, "sources"),
            receivers = Probes(receiverName, "receivers");
        var (field, scale) = (arrays[fieldName], wavenumbers is null ? 2 * Math.PI / options.Speed("m") : 1);
        int[] sizes = [arrays[rates].Real.Length, sources.Length, receivers.Length],
            strides = Strides(field, fieldName, sizes);
        Limits.RequireMeasurements(field.Real.Length, $"'{fieldName}'");
        var rows = new RowCollector(file);
        for (int index = 0; index < field.Real.Length; index++)
        {
            int frequency = index / (sizes[1] * sizes[2]),
                source = index / sizes[2] % sizes[1],
                receiver = index % sizes[2];
            var value = field[frequency * strides[0] + source * strides[1] + receiver * strides[2]];

            // An antenna that does not hear itself has lost nothing.
            if (!Complex.IsNaN(value) || sources[source] != receivers[receiver])
            {
                rows.Add(new(scale * arrays[rates].Real[frequency], sources[source], receivers[receiver], value));
            }
        }

        var units = Units.Display(
            antennas?.Unit,
            unit,
            wavenumbers is null ? null : "",
            1 / scale,
            arrays[rates].Real.DefaultIfEmpty().Max()
        );
        return new(rows.Build().With(new() { Units = units, Names = antennas?.Names(unit) ?? [] }));
    }

    private static Probe[] Positions(PlainArray array, string name)
    {
        int count = array.Real.Length,
            axis = array.Shape is [_, 2] ? 0 : 1;
        return array.Shape is [_, 2] or [2, > 2] && array.Imaginary is null
                ?
                [
                    .. Enumerable
                        .Range(0, count / 2)
                        .Select(index =>
                            Probe.At(
                                array.Real[index * array.Stride(axis)],
                                array.Real[index * array.Stride(axis) + array.Stride(1 - axis)]
                            )
                        ),
                ]
            : array.Shape.Count(size => size > 1) > 1
                ? throw new InvalidInputException(
                    $"'{name}' is {string.Join(" x ", array.Shape)}. It must be n x 2 positions, or n angles."
                )
            :
            [
                .. array.Real.Select(
                    (value, index) => array.Imaginary is null ? Probe.Direction(value) : Probe.At(value, array.Imaginary[index])
                ),
            ];
    }

    private bool IsGiven(string role) => Given().ContainsKey(role);

    private Dictionary<string, string> Given() =>
        (options.Arrays?.Split(',') ?? [])
            .Select(entry =>
                entry.Split('=', StringSplitOptions.TrimEntries) is [var role, var name]
                && Roles.Any(known => known.Name == role)
                && shapes.ContainsKey(name)
                    ? (role, name)
                    : throw Unclear($"'{entry}' in --arrays is not one of the roles with one of those names")
            )
            .DistinctBy(entry => entry.role)
            .ToDictionary();

    private string? Name(string role)
    {
        var known = Array.Find(Roles, own => own.Name == role)!;
        string[] best =
        [
            .. shapes
                .Keys.GroupBy(name => known.Match(TableHeader.Letters(name)))
                .Where(group => group.Key is not null)
                .MinBy(group => group.Key)
                ?? Enumerable.Empty<string>(),
        ];
        return Given().GetValueOrDefault(role)
            ?? (best.Length > 1 ? throw Unclear($"{string.Join(" and ", best)} could each be the {role}") : best.FirstOrDefault());
    }

    private InvalidInputException Unclear(string why) =>
        new(
            $"The file holds {Found}; {why}. Say which is which, such as --arrays frequency=f,sources=tx,receivers=rx,field=S (or k=NAME)."
        );

    /// <summary>The stated order if it fits, or else the only one that does. Axes of length 1 may be missing.</summary>
    private int[] Strides(PlainArray field, string name, int[] sizes)
    {
        int[] axes = [.. Enumerable.Range(0, field.Shape.Length).Where(axis => field.Shape[axis] != 1)];
        int[][] orders = options.Axes is { } stated
            ?
            [
                [.. stated.Split(',', StringSplitOptions.TrimEntries).Select(axis => Array.IndexOf(Axes, axis))],
            ]
            :
            [
                [0, 1, 2],
                [0, 2, 1],
                [1, 2, 0],
                [2, 1, 0],
                [1, 0, 2],
                [2, 0, 1],
            ];
        InvalidInputException.Require(
            orders[0].Order().SequenceEqual([0, 1, 2]),
            "--axes",
            options.Axes ?? "",
            "frequency, source and receiver in some order"
        );
        int[] Kept(int[] order) => Array.FindAll(order, role => sizes[role] != 1);
        string Spelled(int[] order) => string.Join(',', order.Select(role => Axes[role]));
        int[][] fitting =
        [
            .. orders
                .Where(order => Kept(order).Select(role => sizes[role]).SequenceEqual(axes.Select(axis => field.Shape[axis])))
                .DistinctBy(order => Spelled(Kept(order))),
        ];
        string what =
            $"'{name}' is {string.Join(" x ", field.Shape)}, for {sizes[0]} frequencies, {sizes[1]} sources and {sizes[2]} receivers";
        if (fitting.Length == 0 || (fitting.Length > 1 && fitting[0] != orders[0]))
        {
            throw new InvalidInputException(
                fitting.Length == 0
                    ? $"{what}. Its axes must have those lengths{(options.Axes is null ? "" : ", in the order of --axes")}."
                    : $"{what}. Say which axis is which: {string.Join(" or ", fitting.Select(order => $"--axes {Spelled(order)}"))}."
            );
        }

        if (fitting[0] != orders[0])
        {
            file.Warn($"{what}, so its axes were taken as {Spelled(fitting[0])}.");
        }

        return
        [
            .. Enumerable
                .Range(0, 3)
                .Select(role => Array.IndexOf(Kept(fitting[0]), role) is >= 0 and var place ? field.Stride(axes[place]) : 0),
        ];
    }
}
