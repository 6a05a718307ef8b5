namespace Echoform;

/// <summary>Reads and writes measurements.</summary>
public static class MeasurementFile
{
    /// <summary>Formats go by content, not by name. A table comes last: it takes any text, and explains what is wrong with it.</summary>
    private static readonly IMeasurementFormat[] Formats =
    [
        new CaptureFormat(),
        new MatlabFormat(),
        new GprMaxFormat(),
        new Hdf5Format(),
        new NumpyFormat(),
        new DztFormat(),
        new TouchstoneFormat(),
        new TouchstoneSet(),
        new FresnelFormat(),
        new TableFormat(),
    ];

    /// <summary>
    /// Reads a table, a workbook, time traces, Touchstone, arrays in NumPy, MAT or HDF5, a radar scan, or an Institut Fresnel file.
    /// </summary>
    /// <param name="path">The file; or a folder of Touchstone files, or a table that lists them.</param>
    /// <param name="options">What the file leaves unsaid.</param>
    /// <param name="warn">Hears of missing values, repeated rows and anything else that was not taken as it stood.</param>
    public static MeasurementSet Read(string path, ReadOptions? options = null, Action<string>? warn = null) => Read([path], options, warn);

    /// <summary>Reads one scan from several Touchstone files, each named for its pair of antennas or its turntable's angle.</summary>
    public static MeasurementSet Read(IReadOnlyList<string> paths, ReadOptions? options = null, Action<string>? warn = null)
    {
        using var inputs = new Inputs();
        var rows = ReadContents(paths, options ?? new(), warn).Rows;
        if (InferredPolarisation(rows) is { } notice)
        {
            warn?.Invoke($"{NameOf(paths)}: {notice}");
        }

        return rows.With(rows.Recording with { Origin = rows.Recording.Origin with { Files = inputs.Paths } });
    }

    /// <summary>
    /// How data was understood, in a few lines: the format, the counts, the band, the antennas, and each convention with its reason.
    /// </summary>
    public static string Describe(MeasurementSet data) =>
        string.Join('\n', Understanding.Of(data, Polarisation.Scalar).Select(line => $"{line.Name}: {line.Text}"));

    /// <summary>
    /// Writes <c>.h5</c>, <c>.csv</c>, <c>.npz</c> or <c>.mat</c>, with every digit and all else that is known of the rows: read again,
    /// they invert to the same answer. The first two keep the rows' order. An existing file is replaced.
    /// </summary>
    public static void Write(string path, MeasurementSet data) => Write(path, new FileContents(data));

    /// <summary>A warning if TE was read out of a name or a comment.</summary>
    internal static string? InferredPolarisation(MeasurementSet rows) =>
        rows.Recording is { Polarisation: Polarisation.TE, Origin: { TimeFactor: Origin.Analyser } origin }
            ? $"The waves are taken as TE, {origin.Polarisation}. If they are TM, say {Setting.Polarisation.Set(Polarisation.TM)}."
            : null;

    internal static string NameOf(IReadOnlyList<string> paths) => paths.Count == 1 ? paths[0] : $"{paths[0]} and {paths.Count - 1} more";

    /// <param name="paths">The file, or the files of one scan.</param>
    /// <param name="options">What the file leaves unsaid.</param>
    /// <param name="warn">Hears the warnings.</param>
    /// <param name="asLayout">Keeps missing and repeated rows, for a simulation that must match the file row for row.</param>
    internal static FileContents ReadContents(IReadOnlyList<string> paths, ReadOptions options, Action<string>? warn, bool asLayout = false)
    {
        options.Validate();
        InvalidInputException.Require(paths.Count > 0, "The list of files", "empty", "one or more");
        var (scan, name) = (ReadOne(paths, options, warn, asLayout), NameOf(paths));
        AccountForOptions(scan, options, name, warn);
        scan = options.FirstSample is null ? scan : scan with { Rows = scan.Rows.With(scan.Rows.Recording with { HasTimeZero = true }) };
        if (asLayout || (options.Reference is null && scan.Incident is null))
        {
            if (!asLayout && scan.LacksReference && !scan.Rows.Frequencies.All(BScan.Is))
            {
                warn?.Invoke(
                    $"{name}: With no {Setting.Reference}, this is taken as the scattered field. "
                        + "An instrument records the total field: give its scan with nothing there."
                );
            }

            return scan;
        }

        var empty = options.Reference is { } other
            ? ReadOne([other], options with { Frequencies = scan.Frequencies }, null, asLayout: false)
            : scan with
            {
                Rows = scan.Incident!,
            };
        return scan with
        {
            Rows = InvalidInputException.Blame(options.Reference ?? name, () =>
                (scan.FieldUnit, empty.FieldUnit) is ({ } own, { } theirs) && own != theirs
                    ? throw new InvalidInputException(
                        $"The reference is in {theirs.Name}, and the scan in {own.Name}. Save both in one unit."
                    )
                    : ReferenceScan.Subtract(scan.Rows, empty.Rows, options.Background, warn)
            ),
        };
    }

    /// <summary>An option that had no effect shows that the file is not what the user takes it for.</summary>
    private static void AccountForOptions(FileContents scan, ReadOptions options, string name, Action<string>? warn)
    {
        foreach (var option in options.Given())
        {
            var (isUsed, isFatal, why) = option switch
            {
                _ when option == ReadSetting.Antennas => (
                    scan.Rows.Recording.Names.Count > 0 && !scan.IsConverted,
                    false,
                    "has its own positions"
                ),
                _ when option == ReadSetting.Arrays || option == ReadSetting.Axes => (scan.HasNamedArrays, false, "holds no plain arrays"),
                _ when option == ReadSetting.Channel => (scan.HasChannels, true, "is no radar scan"),
                _ when Line.ScanSettings.Contains(option) => (scan.IsOnLine, true, "has its positions already"),
                _ => (
                    scan.Frequencies is not null,
                    true,
                    $"has no time traces. For a band, use {Setting.MinimumWavenumber} and {Setting.MaximumWavenumber}"
                ),
            };
            if (!isUsed)
            {
                string message = $"{name}: {option} has no effect, since this file {why}.";
                (isFatal ? throw new InvalidInputException(message) : warn)?.Invoke(message);
            }
        }
    }

    private static FileContents ReadOne(IReadOnlyList<string> paths, ReadOptions options, Action<string>? warn, bool asLayout) =>
        paths is [var path] && !Directory.Exists(path) ? InputFile.Read(path, warn, file =>
            {
                var format = Array.Find(Formats, format => format.Recognises(file, options))!;
                return Tidy((format is TableFormat ? new TableFormat(asLayout) : format).Read(file, options), file, asLayout);
            }) : InputFile.ReadMany(NameOf(paths), warn, whole => Tidy(TouchstoneSet.Read(whole, paths, options), whole, asLayout));

    private static FileContents Tidy(FileContents contents, InputFile file, bool asLayout)
    {
        var rows = contents.Rows;
        if (!asLayout)
        {
            rows = Unmeasured.WithoutFrequencies(
                (contents.ZeroIsUnmeasured ? Unmeasured.WithoutPairs(rows, file) : rows).Clean(file.Warn),
                file
            );
            if (
                !rows.Recording.IsPhaseless
                && rows.Count >= 8
                && rows.All(row => row.Value.Imaginary == 0)
                && rows.Any(row => row.Value != 0)
            )
            {
                file.Warn(
                    "Every value is real, which no spectrum is. Give the imaginary part or the phase too; "
                        + "or call a column of magnitudes 'magnitude'."
                );
            }
        }

        return contents with
        {
            Rows = rows,
            Incident = contents.Incident?.Clean(null),
        };
    }

    /// <summary>Refuses a name whose ending is no format that is written.</summary>
    internal static bool IsHdf5(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".H5" or ".HDF5" => true,
            var ending when ending == ".CSV" || ArrayFile.Takes(path) => false,
            _ => throw new InvalidInputException(
                $"{path}: Measurements are written as .h5, .csv, .npz or .mat. Give the file one of those endings."
            ),
        };

    internal static void Write(string path, FileContents contents)
    {
        bool isHdf5 = IsHdf5(path);
        var stored = Particulars.Storable(contents.Rows.Recording);
        contents = contents with
        {
            Rows = contents.Rows.Recording.IsPhaseless ? contents.Rows.AsMagnitudes() : contents.Rows.Under(stored),
        };
        if (ArrayFile.Takes(path))
        {
            ArrayFile.Write(path, StoredArrays.Of(contents.Rows));
            return;
        }

        OutputFile.Write(path, stream =>
        {
            if (isHdf5)
            {
                Hdf5Format.Write(stream, contents);
            }
            else
            {
                TableWriter.Write(stream, contents.Rows);
            }
        });
    }
}
