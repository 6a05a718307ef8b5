namespace Echoform;

/// <summary>Says in three lines how data was understood, so that a wrong guess shows before any work is done.</summary>
internal static class Understanding
{
    /// <param name="data">As it will be used.</param>
    /// <param name="stated">The polarisation that the user gave, if any.</param>
    public static (string Name, string Text)[] Of(MeasurementSet data, Polarisation stated)
    {
        var (recording, origin, units) = (data.Recording, data.Recording.Origin, data.Recording.Units);
        HashSet<Probe> sources = [.. data.Frequencies.SelectMany(own => own.Sources)],
            receivers = [.. data.Frequencies.SelectMany(own => own.Receivers)];
        var (lowest, highest) = (data.Frequencies[0].Wavenumber, data.Frequencies[^1].Wavenumber);
        string band =
            lowest == highest
                ? $"at {units.Of(lowest)}"
                : $"at {data.Frequencies.Length} frequencies from {units.Of(lowest)} to {units.Of(highest)}";
        var held = Array.Find(["m", units.Length], name => Unit.Find(name)?.Scale == units.Metres && name.Length > 0) ?? "length units";
        string speed = origin.Speed is var (value, isAssumed)
            ? FormattableString.Invariant($"; at {value:G9} {held}/s{(isAssumed ? $", since there is no {Setting.BackgroundSpeed}" : "")}")
            : "";
        return
        [
            ("read", $"{origin.Format}{(origin.Format.Length > 0 ? ": " : "")}{Count(data.Count, "measurement")} {band}"),
            (
                "antennas",
                Join(
                    ", ",
                    sources.SetEquals(receivers) && !sources.Any(probe => probe.IsDirection)
                        ? $"{sources.Count} that send and listen, {Extent(sources, units)}"
                        : $"{Count(sources.Count, "source")}, {Extent(sources, units)}; {Count(receivers.Count, "receiver")}, "
                            + $"{Extent(receivers, units)}",
                    origin.Lengths,
                    units.Length.Length == 0 && !sources.Concat(receivers).All(probe => probe.IsDirection) ? "with no unit stated" : ""
                )
            ),
            ("waves", $"{Kind(recording, stated)}{speed}; {TimeFactor(recording)}; {Field(recording)}"),
            .. Rig(recording) is { Length: > 0 } rig ? [("rig", rig)] : Array.Empty<(string, string)>(),
            .. origin.Details,
        ];
    }

    /// <summary>The surroundings that came with the data, which a converted file brings with no option to show for it.</summary>
    private static string Rig(Recording recording)
    {
        var (medium, units) = (recording.Correct(recording.StatedBackground()), recording.Units);
        var antennas = medium.Antennas;
        return Join(
            "; ",
            medium.LossTangent > 0 ? FormattableString.Invariant($"a background loss tangent of {medium.LossTangent:G3}") : "",
            medium.Ground is { } ground ? $"a ground below y = {units.Lengths($"{ground.Level * units.LengthScale:G4}")}" : "",
            antennas.ArePoints ? "point antennas" : "",
            antennas.HasBeam ? "antennas with a beam" : "",
            antennas.Places.Length > 0 ? "antennas off their stated places" : ""
        );
    }

    private static string Join(string separator, params string[] parts) => string.Join(separator, parts.Where(part => part.Length > 0));

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static string Kind(Recording recording, Polarisation stated) =>
        stated != Polarisation.Scalar ? $"{stated}, as given"
        : recording.Polarisation != Polarisation.Scalar ? $"{recording.Polarisation}, {recording.Origin.Polarisation}"
        : $"scalar (sound), since there is no {Setting.Polarisation}";

    private static string TimeFactor(Recording recording) =>
        recording.IsPhaseless ? "no phase"
        : !recording.Origin.IsConjugated ? recording.Origin.TimeFactor ?? "exp(-iωt), or else exp(+iωt), since the file does not say"
        : recording.Origin.TimeFactor is null ? $"exp(+iωt), as {Setting.Conjugate} says"
        : $"{recording.Origin.TimeFactor}, and then conjugated as {Setting.Conjugate} says";

    private static string Field(Recording recording) =>
        recording.HadReference ? "less the reference scan"
        : recording.WasTotalField ? "the total field, as given"
        : recording.IsPhaseless ? "magnitudes"
        : recording.Origin.Field;

    private static string Extent(IEnumerable<Probe> probes, DisplayUnits units)
    {
        Point[] places = [.. probes.Where(probe => !probe.IsDirection).Select(probe => probe.Position)];
        double[] angles = [.. probes.Where(probe => probe.IsDirection).Select(probe => double.RadiansToDegrees(probe.Angle))];
        double size = places.Select(place => place.AsComplex.Magnitude).DefaultIfEmpty().Max() * units.LengthScale;
        static string Span(IEnumerable<double> values, double least) =>
            string.Join(
                " to ",
                new[] { values.Min(), values.Max() }
                    .Select(value => FormattableString.Invariant($"{(Math.Abs(value) <= least ? 0 : value):G5}"))
                    .Distinct()
            );
        string Along(Func<Point, double> axis) => Span(places.Select(place => axis(place) * units.LengthScale), 1e-6 * size);
        return Join(
            " and ",
            places.Length > 0 ? units.Lengths($"x {Along(place => place.X)}, y {Along(place => place.Y)}") : "",
            angles.Length > 0 ? $"directions {Span(angles, 1e-9)}°" : ""
        );
    }
}
