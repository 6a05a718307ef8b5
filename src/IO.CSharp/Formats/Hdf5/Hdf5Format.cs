using PureHDF;

namespace Echoform;

/// <summary>Echoform's own layout, which docs/files.md describes. Any other HDF5 file is taken for plain arrays.</summary>
internal sealed class Hdf5Format : IMeasurementFormat
{
    private const int Version = 1;

    public static void Write(Stream stream, FileContents contents)
    {
        var frequencies = new H5Group();
        foreach (var (index, data) in contents.Rows.Frequencies.Index())
        {
            var group = new H5Group
            {
                ["k"] = data.Wavenumber,
                ["sources"] = Table(data.Sources),
                ["receivers"] = Table(data.Receivers),
                ["source_index"] = data.SourceOf,
                ["receiver_index"] = data.ReceiverOf,
                ["field"] = Hdf5Arrays.AsPairs(data.Values),
            };
            if (data.Scatter is { } scatter)
            {
                group["scatter"] = scatter;
            }

            frequencies[$"{index:00000}"] = group;
        }

        var root = new H5File
        {
            ["frequencies"] = frequencies,
            Attributes =
            {
                ["format"] = "echoform-measurements",
                ["formatVersion"] = Version,
                ["build"] = BuildInfo.Name,
            },
        };
        if (contents.Rows.Recording.Origin.Tolerance is { } tolerance)
        {
            root.Attributes["tolerance"] = tolerance;
        }

        var particulars = Particulars.Of(contents.Rows.Recording);
        foreach (var (name, value) in particulars.Values)
        {
            root.Attributes[name] = name is "polarisation" or "uncalibrated" or "phaseless" or "timeFactor" ? (object)(int)value : value;
        }

        if (particulars.Antennas.Count > 0)
        {
            root["antennas"] = new H5Dataset(
                particulars.AntennaRows.SelectMany(row => row).ToArray(),
                fileDims: [(ulong)particulars.Antennas.Count, Particulars.AntennaCells]
            );
        }

        if (contents.Rows.RowOrder is { } order)
        {
            root["row_order"] = order;
        }

        if (contents.Shape is { } points)
        {
            root["true_shape"] = new H5Dataset(
                points.SelectMany(point => new[] { point.X, point.Y }).ToArray(),
                fileDims: [(ulong)points.Length, 2]
            );
        }

        root.Write(stream, new H5WriteOptions(PreferCompactDatasetLayout: false));
    }

    public bool Recognises(InputFile file, ReadOptions options) => Hdf5Arrays.Start(file) is not null;

    public FileContents Read(InputFile file, ReadOptions options) => Hdf5Arrays.Read(file, root =>
        {
            if (!root.AttributeExists("formatVersion") || !root.LinkExists("frequencies"))
            {
                return PlainHdf5.Read(root, file, options);
            }

            double Attribute(string name) => root.AttributeExists(name) ? Hdf5Arrays.Numbers(root.Attribute(name))[0] : 0;
            double version = Attribute("formatVersion");
            InvalidInputException.Require(
                version == Version,
                "The file's formatVersion",
                version,
                $"{Version}: a later one needs a later Echoform"
            );
            bool IsStatic(IH5Group group) => Hdf5Arrays.Reals(Dataset(group, "k"), file) is [0];
            IH5Group[] all = [.. root.Group("frequencies").Children().OfType<IH5Group>().Take(Limits.Frequencies + 1)];
            Limits.RequireMeasurements(
                all.Sum(group => Dataset(group, "field").Space.Dimensions.Aggregate(1.0, (product, size) => product * size)),
                "The file"
            );
            var groups = Array.FindAll(all, group => !IsStatic(group));
            if (groups.Length < all.Length)
            {
                file.Warn("The values at 0 Hz were left out.");
            }
            InvalidInputException.Require(
                groups.Length <= Limits.Frequencies,
                "The number of frequencies",
                "too large",
                $"at most {Limits.Frequencies}"
            );

            FrequencyData[] frequencies = [.. groups.Select(group => ReadFrequency(group, file)).OrderBy(data => data.Wavenumber)];
            if (frequencies.DistinctBy(data => data.Wavenumber).Count() < frequencies.Length)
            {
                throw new InvalidInputException("Two groups under /frequencies have the same k. Merge them.");
            }

            int[]? order = root.LinkExists("row_order") ? Hdf5Arrays.Indices(root.Dataset("row_order"), file, frequencies.Length) : null;
            if (
                order is not null
                && !order
                    .CountBy(index => index)
                    .OrderBy(entry => entry.Key)
                    .Select(entry => entry.Value)
                    .SequenceEqual(frequencies.Select(data => data.Count))
            )
            {
                throw new InvalidInputException("'row_order' must name each frequency once for each of its measurements.");
            }

            Point[]? shape = root.LinkExists("true_shape")
                ? [.. Rows(root, "true_shape", 2, file).Select(row => new Point(row[0], row[1]))]
                : null;
            var antennas = root.LinkExists("antennas") ? Rows(root, "antennas", Particulars.AntennaCells, file) : [];
            var particulars = new Particulars(
                Particulars.Names.Where(root.AttributeExists).ToDictionary(name => name, Attribute),
                Particulars.AntennasOf(antennas)
            );
            var origin = new Origin("Echoform's HDF5")
            {
                Build = root.AttributeExists("build") ? root.Attribute("build").Read<string[]>().FirstOrDefault() : null,
                Tolerance = Attribute("tolerance") is > 0 and < 1 and var tolerance ? tolerance : null,
            };
            var rows = new MeasurementSet(frequencies, order) { Recording = new() { Origin = origin } };
            return particulars.Restore(new(options.AnglesInDegrees ? rows.AnglesFromDegrees() : rows, shape), options, file);
        });

    private static H5Dataset Table(Probe[] probes) =>
        new(probes.SelectMany(Particulars.Cells).ToArray(), fileDims: [(ulong)probes.Length, 3]);

    private static IH5Dataset Dataset(IH5Group group, string name) =>
        group.LinkExists(name)
            ? group.Dataset(name)
            : throw new InvalidInputException($"The group '{group.Name}' lacks '{name}'. See docs/files.md.");

    private static IEnumerable<double[]> Rows(IH5Group group, string name, int width, InputFile file) =>
        Dataset(group, name) is { Space.Dimensions: [_, var columns] } dataset && columns == (ulong)width
            ? Hdf5Arrays.Reals(dataset, file).Chunk(width)
            : throw new InvalidInputException($"'{name}' must have {width} columns. See docs/files.md.");

    private static FrequencyData ReadFrequency(IH5Group group, InputFile file)
    {
        Probe[] Probes(string name) => [.. Rows(group, name, 3, file).Select(Particulars.ProbeOf)];
        Probe[] sources = Probes("sources"),
            receivers = Probes("receivers");
        int[] sourceOf = Hdf5Arrays.Indices(Dataset(group, "source_index"), file, sources.Length);
        int[] receiverOf = Hdf5Arrays.Indices(Dataset(group, "receiver_index"), file, receivers.Length);
        var values = Hdf5Arrays.ComplexNumbers(Dataset(group, "field"), file);
        if (
            values.Length == 0
            || values.Length != sourceOf.Length
            || values.Length != receiverOf.Length
            || !MeasurementSetBuilder.AreInRange(values)
        )
        {
            throw new InvalidInputException(
                $"In the group '{group.Name}', field must be finite or NaN, not empty, and as long as source_index and receiver_index."
            );
        }

        return FrequencyData.Create(
            Hdf5Arrays.Reals(Dataset(group, "k"), file).FirstOrDefault(),
            sources,
            receivers,
            sourceOf,
            receiverOf,
            values
        ) with
        {
            Scatter =
                group.LinkExists("scatter") && Hdf5Arrays.Reals(group.Dataset("scatter"), file) is [> 0 and < 1e100 and var scatter]
                    ? scatter
                    : null,
        };
    }
}
