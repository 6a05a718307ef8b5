using PureHDF;
using PureHDF.VOL.Native;

namespace Echoform;

/// <summary>
/// The Multi-frame Full Matrix Capture format, version 2. Groups are known by their attribute TYPE. A sequence has MFMC_DATA[frame, pair, time],
/// and for each pair a reference to the law that sent and the one that listened. Places are in the probe's own coordinates.
/// </summary>
internal static class MfmcFormat
{
    public static bool Recognises(InputFile file) =>
        Hdf5Arrays.Start(file) is not null && Hdf5Arrays.Read(file, root => Text(root, "TYPE") == "MFMC");

    public static ArrayCapture Read(InputFile file, ReadOptions options) => Hdf5Arrays.Read(file, root =>
        {
            InvalidInputException.Require(
                Text(root, "VERSION") is ['2', '.', ..],
                "The file's VERSION",
                Text(root, "VERSION") ?? "missing",
                "2"
            );
            IH5Group[] sequences =
            [
                .. root.Children()
                    .OfType<IH5Group>()
                    .Where(group => Text(group, "TYPE") == "SEQUENCE")
                    .OrderBy(group => (group.Name.Length, group.Name)),
            ];
            var sequence = sequences.FirstOrDefault() ?? throw new InvalidInputException("The file has no sequence.");
            IH5Dataset Dataset(IH5Group group, string name) =>
                group.LinkExists(name)
                    ? group.Dataset(name)
                    : throw new InvalidInputException($"'{group.Name}' lacks {name}, which MFMC requires.");
            NativeObjectReference1[] References(string name) => Hdf5Arrays.Elements<NativeObjectReference1>(Dataset(sequence, name), file);
            var probe = References("PROBE_LIST") is [var only]
                ? (IH5Group)root.Get(only)
                : throw new InvalidInputException("The sequence has several probes. Only one array, which sends and listens, is read.");
            if (
                Numbers(probe, "WEDGE_SURFACE_POINT", file).Any(place => Math.Abs(place) > 0)
                || Numbers(sequence, "WEDGE_VELOCITY", file).Any(speed => speed > 0)
            )
            {
                throw new InvalidInputException("The array is on a wedge. Only one in contact with the specimen is read.");
            }

            var data = Dataset(sequence, "MFMC_DATA");
            InvalidInputException.Require(!sequence.LinkExists("MFMC_DATA_IM"), "The data", "complex", "the real signals");
            var (sources, receivers) = (References("TRANSMIT_LAW"), References("RECEIVE_LAW"));
            int[] shape = [.. data.Space.Dimensions.Select(int.CreateSaturating)];
            InvalidInputException.Require(
                shape is [_, _] or [_, _, _] && shape[^2] == sources.Length && shape[^2] == receivers.Length && shape[^1] > 0,
                "MFMC_DATA",
                string.Join(" x ", shape),
                $"frames x {sources.Length} pairs x times"
            );
            int frames = shape.Length == 3 ? shape[0] : 1,
                frame = (options.Channel ?? 1) - 1;
            InvalidInputException.Require(frame < frames, ReadSetting.Channel.Name, frame + 1, $"one of the file's {frames} frames");
            if (sequences.Length > 1 || (frames > 1 && options.Channel is null))
            {
                file.Warn(
                    $"Of {sequences.Length} sequences the first was read, and of its {frames} frames number {frame + 1}. {ReadSetting.Channel} chooses the frame."
                );
            }

            InvalidInputException.Require(
                Numbers(sequence, "PROBE_PLACEMENT_INDEX", file).Skip(frame * sources.Length).Take(sources.Length).Distinct().Count() <= 1,
                "The probe",
                "moved within the frame",
                "in one place"
            );
            var elementOf = sources.Concat(receivers).Distinct().ToDictionary(law => law, law => Element((IH5Group)root.Get(law), file));
            double[][] places = [.. Hdf5Arrays.Reals(Dataset(probe, "ELEMENT_POSITION"), file).Chunk(3)];
            double[] Coordinates(int axis) => Array.ConvertAll(places, place => place[axis]);
            var (dead, speeds) = (Numbers(probe, "DEAD_ELEMENT", file), Numbers(sequence, "SPECIMEN_VELOCITY", file));
            var traces = Hdf5Arrays
                .Reals(data, file)
                .Skip(frame * shape[^2] * shape[^1])
                .Take(shape[^2] * shape[^1])
                .Chunk(shape[^1])
                .Select((trace, pair) => new ArrayTrace(elementOf[sources[pair]], elementOf[receivers[pair]], trace));
            if (dead.Any(flag => flag != 0))
            {
                file.Warn(
                    $"The file marks these elements as dead, and they were left out: {string.Join(", ", dead.Index().Where(own => own.Item != 0).Select(own => own.Index + 1))}."
                );
            }

            return new ArrayCapture(
                CaptureFile.OnALine(Coordinates(0), Coordinates(1), Coordinates(2)),
                [.. traces.Where(trace => dead.ElementAtOrDefault(trace.Source) == 0 && dead.ElementAtOrDefault(trace.Receiver) == 0)],
                Numbers(sequence, "START_TIME", file).FirstOrDefault(double.NaN),
                Numbers(sequence, "TIME_STEP", file).FirstOrDefault()
            )
            {
                // The shear speed comes first.
                Speed = speeds is [_, > 0 and var speed] ? speed : null,
                ShearSpeed = speeds is [> 0 and var shear, _] ? shear : null,
                Format = "MFMC",
            };
        });

    private static int Element(IH5Group law, InputFile file) =>
        Numbers(law, "ELEMENT", file) is [var number] && Numbers(law, "DELAY", file).All(delay => delay == 0)
            ? int.CreateSaturating(number - 1)
            : throw new InvalidInputException(
                "A focal law has several elements, or a delay. Only a full matrix capture, of one element at a time, is read."
            );

    /// <summary>An attribute's or a dataset's. None if it is absent.</summary>
    private static double[] Numbers(IH5Group group, string name, InputFile file) =>
        group.AttributeExists(name) ? Hdf5Arrays.Numbers(group.Attribute(name))
        : group.LinkExists(name) ? Hdf5Arrays.Reals(group.Dataset(name), file)
        : [];

    private static string? Text(IH5Object owner, string name) =>
        owner.AttributeExists(name)
        && owner.Attribute(name) is { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } attribute
            ? attribute.Read<string[]>().FirstOrDefault()?.Trim('\0', ' ')
            : null;
}
