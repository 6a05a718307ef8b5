namespace Echoform;

/// <summary>
/// A scan in many Touchstone files, one for each pair of antennas or each angle of a turntable. As a format, a table that lists them.
/// </summary>
internal sealed class TouchstoneSet : IMeasurementFormat
{
    private const int Shown = 12;

    private static readonly ColumnName[] Names =
    [
        new("file", Dimension.None, "filename", "path"),
        new("source", Dimension.None, "tx", "port1", "transmitter", "from"),
        new("receiver", Dimension.None, "rx", "port2", "to"),
        new("angle", Dimension.Angle, "rotation", "turntable", "turntableangle"),
    ];

    /// <summary>A folder's Touchstone files, or several files, placed by their names.</summary>
    public static FileContents Read(InputFile whole, IReadOnlyList<string> paths, ReadOptions options)
    {
        string[] files =
        [
            .. paths.SelectMany(path =>
                Directory.Exists(path)
                    ? Directory
                        .EnumerateFiles(path)
                        .Where(file => Network.Ending().IsMatch(file) && !Path.GetFileName(file).StartsWith('.'))
                        .Order(StringComparer.Ordinal)
                    : Enumerable.Repeat(path, 1)
            ),
        ];
        if (Array.Find(files, file => !File.Exists(file) || !Network.Ending().IsMatch(file)) is { } stray)
        {
            throw new InvalidInputException(
                File.Exists(stray)
                    ? $"Only Touchstone files can be read together, and {stray} is none. Give one file."
                    : $"There is no file {stray}."
            );
        }

        return files.Length > 0
            ? Read(whole, PortNames.Of(files), "their names", options)
            : throw new InvalidInputException("This is a folder with no Touchstone file (.s2p and the like) in it. Give a file.");
    }

    public bool Recognises(InputFile file, ReadOptions options) =>
        TableFormat.AsText(file, options) is { } text
        && text.FirstLines.Any(line => line.Split(',', ';', '\t', ' ', '"', '|').Any(Network.Ending().IsMatch))
        && TableHeader.Candidates(text, Names).Any(IsList)
        && !TableFormat.HasHeader(text);

    public FileContents Read(InputFile file, ReadOptions options)
    {
        var text = new TextFile(file);
        var header = TableHeader.Find(text, Names, IsList)!;
        var (name, source, receiver, angle) = (
            header.IndexOf("file"),
            header.IndexOf("source"),
            header.IndexOf("receiver"),
            header.IndexOf("angle")
        );
        var unit =
            angle < 0
                ? Unit.Degree
                : header.UnitOf("angle")
                    ?? (
                        options.AnglesInDegrees
                            ? Unit.Degree
                            : throw new InvalidInputException("The angles have no unit. Write (deg) or (rad) in the header.")
                            {
                                Remedy = Remedy.Of(Setting.AnglesInDegrees.Set(true)),
                            }
                    );
        int[] keys = [.. new[] { source, receiver, angle }.Where(index => index >= 0)];
        List<Placement> placements = [];
        new TableReader(text, header, keys, [name, .. keys]).ForEachRow(row =>
        {
            InvalidInputException.Require(keys.All(key => double.IsFinite(row.Number(key))), "A port or an angle", "empty", "a number");
            InvalidInputException.Require(
                source < 0 || row.Number(source) != row.Number(receiver),
                "The receiver",
                "the source",
                "another antenna"
            );
            placements.Add(
                new(
                    Path.Combine(Path.GetDirectoryName(file.Path) ?? "", row.Text(name).Replace('\\', '/')),
                    source < 0 ? null : (row.Number(source), row.Number(receiver)),
                    angle < 0 ? null : row.Number(angle) * (unit.Scale / Unit.Degree.Scale)
                )
            );
        });
        return placements.GroupBy(own => own.Path).FirstOrDefault(group => group.Count() > 1) is { } twice
            ? throw new InvalidInputException($"{twice.Key} is listed twice. Give each file one row.")
            : Read(file, [.. placements], "the list", options);
    }

    private static bool IsList(TableHeader header) =>
        header.Has("file") && header.Has("source") == header.Has("receiver") && (header.Has("source") || header.Has("angle"));

    private static FileContents Read(InputFile whole, Placement[] placements, string source, ReadOptions options)
    {
        var scan = new TouchstoneScan(whole, options);
        double perByte = InputFile.Read(placements[0].Path, null, file => new Network(new(file)).EstimateNumbers() / 2 / file.Length);
        Limits.RequireMeasurements(
            0.4 * perByte * placements.Sum(own => File.Exists(own.Path) ? new FileInfo(own.Path).Length : 0),
            "By their size, the scan"
        );

        // What one file is warned of, the instrument has written in all.
        HashSet<string> warnings = [];
        foreach (var placement in placements)
        {
            InputFile.Read(
                placement.Path,
                warning => (warnings.Add(warning[placement.Path.Length..]) ? whole.Listener : null)?.Invoke(warning),
                file =>
                {
                    scan.Add(new(new(file)), file, placement);
                    return file;
                }
            );
        }

        string mapping =
            placements.Length <= Shown
                ? string.Join(", ", placements.AsEnumerable())
                : $"{string.Join(", ", placements.Take(Shown - 1))}, and so on to {placements[^1]}";
        string rule =
            (placements[0].Pair is null ? "" : " Each file's port 1 is its first antenna, and S21 and S12 are both read.")
            + (
                placements[0].Degrees is null
                    ? ""
                    : " The bodies are taken to turn counter-clockwise about the origin, and are shown at 0°."
            );
        return scan.Build($"{placements.Length} Touchstone files", ("mapping", $"By {source}: {mapping}.{rule}")) with
        {
            Parts = [.. placements.Select(own => own.Path)],
        };
    }
}
