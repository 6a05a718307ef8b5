namespace Echoform;

/// <summary>Where a Touchstone file belongs in a scan.</summary>
/// <param name="Path">The file.</param>
/// <param name="Pair">The antennas on a two-port's ports 1 and 2. Without it, ports and antennas have the same numbers.</param>
/// <param name="Degrees">How far a turntable has turned the bodies about the origin, counter-clockwise.</param>
internal sealed record Placement(string Path, (double First, double Second)? Pair = null, double? Degrees = null)
{
    public override string ToString() =>
        FormattableString.Invariant($"{System.IO.Path.GetFileName(Path)}{(Pair is var (first, second) ? $" {first} to {second}" : "")}")
        + FormattableString.Invariant($"{(Degrees is null ? "" : $" at {Degrees}°")}");
}

/// <summary>Gathers the networks of one or many files into a scan, in metres.</summary>
internal sealed class TouchstoneScan(InputFile whole, ReadOptions options)
{
    /// <summary>Antennas that span more wavelengths than this at the lowest frequency are unlikely to be in metres.</summary>
    private const double Widest = 50;

    private readonly AntennaFile antennas = AntennaFile.Require(options, whole, "A Touchstone file does not say where its antennas are.");
    private readonly RowCollector rows = new(whole);
    private readonly Dictionary<Probe, string> names = [];
    private readonly double speed = options.BackgroundSpeed ?? Unit.LightSpeed;
    private (Polarisation Kind, string Reason)? polarisation;
    private Unit? unit;

    public void Add(Network network, InputFile file, Placement placement)
    {
        Probe?[]? ports = null;
        double scale = 0;
        network.Read(
            (frequency, from, to, value) =>
            {
                if (ports is null)
                {
                    Limits.RequireSweep(network.EstimateFrequencies(), network.Ports, options.Reference is not null);
                    (ports, scale) = (Ports(network.Ports, placement), network.Unit.Scale / speed);
                }

                if (from != to && ports[from] is { } source && ports[to] is { } receiver)
                {
                    rows.Add(new(scale * frequency, source, receiver, value));
                }
            }
        );
        var own = ImpliedPolarisation.Of(file, network.Header);
        (unit, polarisation) = (network.Unit, polarisation ?? own);
        if (own.Kind != polarisation.Value.Kind)
        {
            throw new InvalidInputException(
                $"This file is {own.Kind}, {own.Reason}, and those before it are not. Keep each polarisation in a scan of its own."
            );
        }
    }

    public FileContents Build(string format, params (string Name, string Text)[] details)
    {
        var data = rows.Build();
        RequireUnit(data.Wavenumbers[0]);
        whole.Warn("The reflections (S11, S22, ...) were left out: they are mostly the antennas' own.");
        return new(
            data.With(
                new()
                {
                    Polarisation = polarisation!.Value.Kind,
                    IsUncalibrated = true,
                    Names = names,
                    Units = Unit.Display(antennas.Unit ?? Unit.Metre, Unit.Metre, unit, speed, data.Wavenumbers[^1]),
                    Origin = new(format)
                    {
                        Polarisation = polarisation.Value.Reason,
                        TimeFactor = Origin.Analyser,
                        Lengths = antennas.Unit is null ? "in metres, since the antennas' file states no unit" : "",
                        Speed = (speed, options.BackgroundSpeed is null),
                        Details = details,
                    },
                }
            )
        )
        {
            LacksReference = true,
            ZeroIsUnmeasured = true,
        };
    }

    private void RequireUnit(double lowest)
    {
        double Span(Func<Point, double> axis) =>
            names.Keys.Max(probe => axis(probe.Position)) - names.Keys.Min(probe => axis(probe.Position));
        double width = Math.Max(Span(place => place.X), Span(place => place.Y)),
            wavelengths = width * lowest / (2 * Math.PI);
        if (antennas.Unit is null && wavelengths > Widest)
        {
            throw new InvalidInputException(
                $"{options.Antennas} states no unit of length. "
                    + FormattableString.Invariant($"In metres its antennas would span {width:G4} m, or {wavelengths:0} wavelengths ")
                    + "at the lowest frequency. State the unit in its header, as in 'port,x (mm),y (mm)'."
            );
        }
    }

    private Probe?[] Ports(int count, Placement placement)
    {
        InvalidInputException.Require(placement.Pair is null || count == 2, "The number of ports", count, "2 in the file of a pair");
        double[] numbers = placement.Pair is var (first, second)
            ? [first, second]
            : [.. Enumerable.Range(1, count).Select(port => (double)port)];
        return Array.ConvertAll(numbers, port =>
        {
            var probe = antennas.At(port, 1);
            if (probe is { } place)
            {
                probe = placement.Degrees is { } degrees ? SeenFromTurntable(place, degrees) : place;
                names.TryAdd(
                    probe.Value,
                    FormattableString.Invariant($"{port}{(placement.Degrees is null ? "" : $" at {placement.Degrees}°")}")
                );
            }

            return probe;
        });
    }

    /// <summary>It is rounded, so that an antenna which comes to where another stood is in the same place.</summary>
    private static Probe SeenFromTurntable(Probe antenna, double degrees)
    {
        var place = antenna.Position.AsComplex * new Complex(double.CosPi(degrees / 180), -double.SinPi(degrees / 180));
        return Probe.At(Math.Round(place.Real, 12), Math.Round(place.Imaginary, 12));
    }
}
