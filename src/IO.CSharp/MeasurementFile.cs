namespace Echoform;

/// <summary>What a file holds: every row as it stands, and the true shape if the file records one.</summary>
internal sealed record FileContents(MeasurementSet Rows, Point[]? Shape = null)
{
    /// <summary>The field with nothing there, if the file has it beside the total field.</summary>
    public MeasurementSet? Incident { get; init; }

    /// <summary>The frequencies at which time traces were transformed.</summary>
    public double[]? Frequencies { get; init; }

    /// <summary>Whether files of this kind usually hold the total field.</summary>
    public bool LacksReference { get; init; }
}

/// <summary>One format of measurements. A new one is a new class and a line in <see cref="MeasurementFile"/>.</summary>
internal interface IMeasurementFormat
{
    bool Recognises(InputFile file, ReadOptions options);

    FileContents Read(InputFile file, ReadOptions options);
}

/// <summary>Reads and writes measurements.</summary>
public static class MeasurementFile
{
    /// <summary>Formats go by content, not by name. A table comes last: it takes any text, and explains what is wrong with it.</summary>
    private static readonly IMeasurementFormat[] Formats =
    [
        new MatlabFormat(),
        new Hdf5Format(),
        new NumpyFormat(),
        new TouchstoneFormat(),
        new FresnelFormat(),
        new TableFormat(),
    ];

    /// <summary>
    /// Reads a table, a workbook, time traces, Touchstone, NumPy or MAT arrays, Echoform's HDF5 or an Institut Fresnel file.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file leaves unsaid.</param>
    /// <param name="warn">Hears of missing values, repeated rows and anything else that was not taken as it stood.</param>
    public static MeasurementSet Read(string path, ReadOptions? options = null, Action<string>? warn = null) =>
        ReadContents(path, options ?? new(), warn).Rows;

    /// <summary>Writes <c>.h5</c> or <c>.csv</c>, with every digit and the order of the rows. An existing file is replaced.</summary>
    public static void Write(string path, MeasurementSet data) => Write(path, new FileContents(data));

    /// <param name="path">The file.</param>
    /// <param name="options">What the file leaves unsaid.</param>
    /// <param name="warn">Hears the warnings.</param>
    /// <param name="asLayout">Keeps missing and repeated rows, for a simulation that must match the file row for row.</param>
    internal static FileContents ReadContents(string path, ReadOptions options, Action<string>? warn, bool asLayout = false)
    {
        options.Validate();
        var scan = ReadOne(path, options, warn, asLayout);
        if (scan.Frequencies is null && options.Frequencies is not null)
        {
            throw new InvalidInputException($"{path}: --frequencies is for time traces, and this file has none. Use --k-min and --k-max.");
        }

        if (asLayout || (options.Reference is null && scan.Incident is null))
        {
            if (!asLayout && scan.LacksReference)
            {
                warn?.Invoke(
                    $"{path}: With no --reference, this is taken as the scattered field. "
                        + "An instrument records the total field: give its scan with nothing there."
                );
            }

            return scan;
        }

        var empty = options.Reference is { } other
            ? ReadOne(other, options with { Frequencies = scan.Frequencies }, null, asLayout: false).Rows
            : scan.Incident!;
        return scan with
        {
            Rows = InvalidInputException.Blame(options.Reference ?? path, () => ReferenceScan.Subtract(scan.Rows, empty, warn)),
        };
    }

    private static FileContents ReadOne(string path, ReadOptions options, Action<string>? warn, bool asLayout) =>
        InputFile.Read(path, warn, file =>
        {
            var format = Array.Find(Formats, format => format.Recognises(file, options))!;
            var contents = format is TableFormat ? new TableFormat(asLayout).Read(file, options) : format.Read(file, options);
            var rows = options.AnglesInDegrees && format is not TableFormat ? contents.Rows.AnglesFromDegrees() : contents.Rows;
            return contents with
            {
                Rows = asLayout ? rows : WithSignal(rows.Clean(file.Warn), file),
                Incident = contents.Incident?.Clean(null),
            };
        });

    /// <summary>A bare layout is all zeros, and stays whole.</summary>
    private static MeasurementSet WithSignal(MeasurementSet rows, InputFile file)
    {
        var silent = rows
            .Frequencies.Where(data => Array.TrueForAll(data.Values, value => value == 0))
            .Select(data => data.Wavenumber)
            .ToHashSet();
        if (silent.Count == 0 || silent.Count == rows.Frequencies.Length)
        {
            return rows;
        }

        file.Warn(
            $"{silent.Count} frequencies have no signal at all, and were left out. The first is {rows.Recording.Units.Of(silent.Min())}."
        );
        return MeasurementSet.From(rows.Where(row => !silent.Contains(row.Wavenumber))).With(rows.Recording);
    }

    internal static bool IsHdf5(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".H5" or ".HDF5" => true,
            ".CSV" => false,
            _ => throw new InvalidInputException($"{path}: Measurements are written as .h5 or .csv. Give the file one of those endings."),
        };

    internal static void Write(string path, FileContents contents)
    {
        bool isHdf5 = IsHdf5(path);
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
