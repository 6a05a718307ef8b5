using System.Text.Json;

namespace Echoform;

/// <summary>Measurements as the arrays that Echoform writes: the plain ones, and their particulars under names that start with echoform_.</summary>
internal static class StoredArrays
{
    private const int Version = 1;

    /// <summary>A table of more cells than this is written only if a quarter of it is filled.</summary>
    private const double MostEmptyCells = 4e6;

    private const string Prefix = "echoform_",
        VersionName = Prefix + "format_version",
        ToleranceName = Prefix + "tolerance",
        AntennasName = Prefix + "antennas",
        ScatterName = Prefix + "scatter";

    private static readonly string[] RowNames = ["k", "sources", "receivers", "field"];

    public static IEnumerable<NamedArray> Of(MeasurementSet data)
    {
        var particulars = Particulars.Of(data.Recording);
        return
        [
            .. Table(data) ?? Rows(data),
            NamedArray.Of(VersionName, Version),
            .. particulars.Values.Select(entry => NamedArray.Of(NameOf(entry.Key), entry.Value)),
            .. data.Recording.Origin.Tolerance is { } tolerance ? [NamedArray.Of(ToleranceName, tolerance)] : Array.Empty<NamedArray>(),
            .. particulars.Antennas.Count > 0
                ? [NamedArray.Of(AntennasName, particulars.AntennaRows.ToArray())]
                : Array.Empty<NamedArray>(),
            .. data.Frequencies.Any(own => own.Scatter is not null)
                ? [NamedArray.Of(ScatterName, Array.ConvertAll(data.Frequencies, own => own.Scatter ?? double.NaN))]
                : Array.Empty<NamedArray>(),
        ];
    }

    /// <summary>Each array with an entry for each measurement.</summary>
    public static NamedArray[] Rows(MeasurementSet data) =>
        [
            new RealArray("k", [data.Count], data.Select(row => row.Wavenumber)),
            Probes("sources", data.Count, data.Select(row => row.Source)),
            Probes("receivers", data.Count, data.Select(row => row.Receiver)),
            new ComplexArray("field", [data.Count], data.Select(row => row.Value)),
        ];

    /// <summary>Reads a file's arrays, and restores the particulars if Echoform wrote them.</summary>
    /// <param name="file">The file.</param>
    /// <param name="options">The user's word on it.</param>
    /// <param name="format">What to call the format.</param>
    /// <param name="entries">Every array in it.</param>
    /// <param name="load">Reads the named arrays.</param>
    public static FileContents Read(
        InputFile file,
        ReadOptions options,
        string format,
        Dictionary<string, ArrayEntry> entries,
        Func<string[], Dictionary<string, PlainArray>> load
    )
    {
        var plain = entries.Where(entry => !entry.Key.StartsWith(Prefix, StringComparison.Ordinal)).ToDictionary();
        if (!entries.ContainsKey(VersionName))
        {
            return new ArrayLayout(file, options, format, plain, load).Read();
        }

        var own = load([
            .. Particulars.Names.Select(NameOf).Concat([VersionName, ToleranceName, AntennasName, ScatterName]).Where(entries.ContainsKey),
        ]);
        double? Number(string name) => own.GetValueOrDefault(name)?.Real.FirstOrDefault();
        InvalidInputException.Require(
            Number(VersionName) == Version,
            $"The file's {VersionName}",
            Number(VersionName)!,
            $"{Version}: a later one needs a later Echoform"
        );
        bool areRows = AreRows(plain);
        var contents = areRows
            ? FromRows(load(RowNames), file, format)
            : new ArrayLayout(file, options with { Antennas = null }, format, plain, load).Read();

        // A table's empty cells are no measurements that were lost.
        var rows = areRows ? contents.Rows : contents.Rows.Clean(null);
        if (own.GetValueOrDefault(ScatterName)?.Real is { } scatter && scatter.Length == rows.Frequencies.Length)
        {
            int index = 0;
            rows = rows.Select(data => data with { Scatter = scatter[index++] is > 0 and < 1e100 and var size ? size : null });
        }

        var origin = rows.Recording.Origin with { Tolerance = Number(ToleranceName) is > 0 and < 1 and var tolerance ? tolerance : null };
        return new Particulars(
            Particulars.Names.Where(name => own.ContainsKey(NameOf(name))).ToDictionary(name => name, name => Number(NameOf(name))!.Value),
            Particulars.AntennasOf(
                own.GetValueOrDefault(AntennasName) is { Shape: [_, Particulars.AntennaCells] } table ? RowsOf(table) : []
            )
        ).Restore(contents with { Rows = rows.With(rows.Recording with { Origin = origin }), ZeroIsUnmeasured = false }, options, file);
    }

    private static string NameOf(string particular) => Prefix + JsonNamingPolicy.SnakeCaseLower.ConvertName(particular);

    /// <summary>field[frequency, source, receiver]. Null if that would be large and mostly empty, as where the probes change with the frequency; or if rows repeat.</summary>
    private static NamedArray[]? Table(MeasurementSet data)
    {
        Dictionary<Probe, int> sources = [],
            receivers = [];
        foreach (var row in data)
        {
            sources.TryAdd(row.Source, sources.Count);
            receivers.TryAdd(row.Receiver, receivers.Count);
        }

        int[] shape = [data.Frequencies.Length, sources.Count, receivers.Count];
        double cells = (double)shape[0] * shape[1] * shape[2];
        if (cells > Math.Max(MostEmptyCells, 4.0 * data.Count) || !data.Frequencies.All(MeasurementSet.IsClean))
        {
            return null;
        }

        var field = new Complex[(int)cells];
        Array.Fill(field, new(double.NaN, double.NaN));
        foreach (var (row, (frequency, _)) in data.Zip(data.Places()))
        {
            field[frequency + shape[0] * (sources[row.Source] + shape[1] * receivers[row.Receiver])] = row.Value;
        }

        return
        [
            NamedArray.Of("k", data.Wavenumbers),
            Probes("sources", sources.Count, sources.OrderBy(entry => entry.Value).Select(entry => entry.Key)),
            Probes("receivers", receivers.Count, receivers.OrderBy(entry => entry.Value).Select(entry => entry.Key)),
            new ComplexArray("field", shape, field),
        ];
    }

    private static RealArray Probes(string name, int count, IEnumerable<Probe> probes) =>
        probes.All(probe => probe.IsDirection) ? new(name, [count], probes.Select(probe => probe.Angle))
        : probes.All(probe => !probe.IsDirection)
            ? new(name, [count, 2], probes.Select(probe => probe.Position.X).Concat(probes.Select(probe => probe.Position.Y)))
        : throw new InvalidInputException(
            $"The {name} are points and directions together, which one array cannot hold. Write .h5 or .csv."
        );

    private static bool AreRows(Dictionary<string, ArrayEntry> entries) =>
        RowNames.All(entries.ContainsKey)
        && entries["field"].Count is > 1 and var count
        && entries["k"].Count == count
        && new[] { entries["sources"].Shape, entries["receivers"].Shape }.All(shape => shape is [_] or [_, 1 or 2] && shape[0] == count);

    private static FileContents FromRows(Dictionary<string, PlainArray> arrays, InputFile file, string format)
    {
        static Probe At(PlainArray probes, int row) =>
            probes.Shape is [_, 2]
                ? Probe.At(probes.Real[row * probes.Stride(0)], probes.Real[row * probes.Stride(0) + probes.Stride(1)])
                : Probe.Direction(probes.Real[row]);
        var (rows, sources, receivers, field) = (new RowCollector(file), arrays["sources"], arrays["receivers"], arrays["field"]);
        foreach (var (row, wavenumber) in arrays["k"].Real.Index())
        {
            rows.Add(new(wavenumber, At(sources, row), At(receivers, row), field[row]));
        }

        return new(rows.Build().With(new() { Origin = new($"{format}, a row for each measurement") }));
    }

    private static IEnumerable<double[]> RowsOf(PlainArray table) =>
        Enumerable
            .Range(0, table.Shape[0])
            .Select(
                double[] (row) =>
                    [.. Enumerable.Range(0, table.Shape[1]).Select(column => table.Real[row * table.Stride(0) + column * table.Stride(1)])]
            );
}
