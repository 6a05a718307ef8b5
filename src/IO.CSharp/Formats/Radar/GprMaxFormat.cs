using PureHDF;

namespace Echoform;

/// <summary>
/// gprMax's HDF5 output. /rxs/rxN holds each component as [time, trace] in a merged B-scan, which has at most the steps. One run has
/// [time], with the positions of its source and its receivers.
/// </summary>
internal sealed class GprMaxFormat : IMeasurementFormat
{
    public bool Recognises(InputFile file, ReadOptions options) =>
        Hdf5Arrays.Start(file) is not null && Hdf5Arrays.Read(file, root => root.AttributeExists("dt") && root.LinkExists("rxs"));

    public FileContents Read(InputFile file, ReadOptions options) => Hdf5Arrays.Read(file, root => new Output(root, file, options).Read());

    private sealed class Output
    {
        private readonly IH5Group root;
        private readonly InputFile file;
        private readonly ReadOptions options;
        private readonly IH5Group[] receivers;
        private readonly GprMaxPlane plane;
        private readonly string component;
        private readonly Traces traces;

        public Output(IH5Group root, InputFile file, ReadOptions options)
        {
            (this.root, this.file, this.options, traces) = (root, file, options, new(file, options));
            receivers = [.. root.Group("rxs").Children().OfType<IH5Group>().OrderBy(group => (group.Name.Length, group.Name))];
            plane = GprMaxPlane.Of(Vector(root, "nx_ny_nz"), name => receivers.Any(receiver => Samples(receiver, name) is not null));
            component = options.Arrays?.Split('=', '/')[^1].Trim() ?? plane.Field;
            InvalidInputException.Require(
                plane.Has(component),
                ReadSetting.Arrays.Name,
                options.Arrays ?? "",
                $"field={plane.Field}, since this model is {plane.Polarisation} in {plane.Name}"
            );
        }

        private double Interval => Hdf5Arrays.Numbers(root.Attribute("dt"))[0];

        public FileContents Read()
        {
            if (component != plane.Field)
            {
                file.Warn(
                    $"{component} is a slope of the field {plane.Field}, and is taken for the field. "
                        + "That serves for an image, but not for a fit."
                );
            }

            string lengths = receivers[0].Children().OfType<IH5Dataset>().First().Space.Dimensions is [_] ? AddRun() : AddScan();
            var origin = new Origin("gprMax") { Polarisation = $"as the model is, in {plane.Name}", Lengths = lengths };
            return Radar.Transform(traces, options, plane.Polarisation, origin) with { HasNamedArrays = true };
        }

        private static double[]? Vector(IH5Object item, string name) =>
            !item.AttributeExists(name) ? null
            : Hdf5Arrays.Numbers(item.Attribute(name)) is [_, _, _] vector ? vector
            : throw new InvalidDataException($"{name} needs three numbers.");

        private string AddRun()
        {
            Probe Position(IH5Object item) =>
                Probe.AtPlace(plane.Project(Vector(item, "Position") ?? throw new InvalidDataException($"{item.Name} has no Position.")));
            var source =
                root.LinkExists("srcs") && root.Group("srcs").Children().ToArray() is [var only]
                    ? Position(only)
                    : throw new InvalidInputException("This is one run of gprMax, and it must have just one source under /srcs.");
            foreach (var receiver in options.Channel is null ? receivers : [receivers[Radar.Channel(options, receivers.Length, "")]])
            {
                double[] samples = Field(receiver);
                traces.Add(source, Position(receiver), traces.Clock(samples.Length, Interval), samples);
            }

            return "";
        }

        /// <summary>Returns how the positions came about.</summary>
        private string AddScan()
        {
            var receiver = receivers[Radar.Channel(options, receivers.Length, "gprMax's merged B-scan")];
            double[] samples = Field(receiver),
                times = traces.Clock((int)receiver.Dataset(component).Space.Dimensions[0], Interval);
            double sources = root.AttributeExists("nsrc") ? Hdf5Arrays.Numbers(root.Attribute("nsrc"))[0] : 1;
            InvalidInputException.Require(sources <= 1, "The number of sources", sources, "1. Run the model for each source alone");
            var line = Path();
            var stations = line.Stations(samples.Length / times.Length, file);
            foreach (var (index, station) in stations.Index())
            {
                traces.Add(
                    station.Source,
                    station.Receiver,
                    times,
                    [.. times.Select((_, sample) => samples[sample * stations.Length + index])]
                );
            }

            return line.Reason;
        }

        /// <summary>Version 4 keeps the steps, in cells. Both are 0 where a script has moved the antennas.</summary>
        private Line Path()
        {
            Complex Step(string name) =>
                Vector(root, name) is { } cells && Vector(root, "dx_dy_dz") is { } sizes
                    ? plane.Project([.. cells.Zip(sizes, (count, size) => count * size)])
                    : 0;
            var (source, receiver) = (Step("srcsteps"), Step("rxsteps"));
            if (source == 0 && receiver == 0)
            {
                return new(
                    options,
                    options.LineStep
                        ?? throw new InvalidInputException(
                            "This is gprMax's merged B-scan, which holds no positions. Give the first source's place, "
                                + "the step and the receiver's offset, as in the model."
                        )
                        {
                            Remedy = Remedy.Of(options.Unset(Line.ScanSettings)),
                        }
                );
            }

            InvalidInputException.Require(
                options.LineStep is not { } given || new[] { source, receiver }.Any(own => (own / given - 1).Magnitude < 1e-4),
                ReadSetting.LineStep.Name,
                options.LineStep ?? 0,
                "left out, since the file has other steps"
            );
            return new(options, source.Real, "from the file's srcsteps and rxsteps") { Steps = (source, receiver) };
        }

        private double[] Field(IH5Group receiver) =>
            Samples(receiver, component)
            ?? throw new InvalidInputException(
                $"This is gprMax's output of {plane.Polarisation} waves in {plane.Name}, whose field is {plane.Field}. "
                    + $"{receiver.Name} has no {component}, or only zeros. "
                    + $"Run the model with {component} among the outputs of #rx, and a source that excites it."
            );

        /// <summary>Null if the component was not saved, or is all zeros.</summary>
        private double[]? Samples(IH5Group receiver, string name) =>
            receiver.LinkExists(name) && Hdf5Arrays.Reals(receiver.Dataset(name), file) is var samples && samples.Any(sample => sample != 0)
                ? samples
                : null;
    }
}
