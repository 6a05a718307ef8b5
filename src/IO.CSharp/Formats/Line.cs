namespace Echoform;

/// <summary>Even steps along x, in metres: the elements of an array, or the stations of a scan along a line (a B-scan).</summary>
/// <param name="options">The start and the offset.</param>
/// <param name="step">The step.</param>
/// <param name="stepOrigin">Where that is from, if not from the user.</param>
internal sealed class Line(ReadOptions options, double step, string? stepOrigin = null)
{
    public static readonly Setting[] ScanSettings = [ReadSetting.LineStart, ReadSetting.LineStep, ReadSetting.LineOffset];

    /// <summary>The source's and the receiver's own steps, where they are not the one step along x.</summary>
    public (Complex Source, Complex Receiver)? Steps { get; init; }

    /// <summary>How the positions came about, for the summary.</summary>
    public string Reason { get; private set; } = "";

    /// <summary>Elements that each send and listen. With no start they are centred on the origin.</summary>
    public Probe[] Elements(int count)
    {
        InvalidInputException.Require(
            options.LineOffset is null,
            ReadSetting.LineOffset.Name,
            "given",
            "left out for an array, whose elements each send and listen"
        );
        Reason = options.LineStart is null ? $"centred on the origin, since there is no {ReadSetting.LineStart}" : "";
        return Places(options.LineStart?.AsComplex ?? -step * (count - 1) / 2, step, count);
    }

    /// <summary>A source and a receiver for each trace. With no start, the middle of the first pair is the origin.</summary>
    public (Probe Source, Probe Receiver)[] Stations(int count, InputFile file)
    {
        InvalidInputException.Require(
            count <= Limits.Antennas,
            "The number of traces",
            count,
            $"at most {Limits.Antennas}. Split the line"
        );
        if (options.LineOffset is null)
        {
            file.Warn(
                "The file does not say how far the receiver is from the source, so they are taken to coincide. "
                    + $"Give that with {ReadSetting.LineOffset}."
            );
        }

        double offset = options.LineOffset ?? 0;
        var start = options.LineStart?.AsComplex ?? -offset / 2;
        var (source, receiver) = Steps ?? (step, step);
        static string Moving(Complex own) =>
            own == 0 ? "fixed"
            : own.Imaginary == 0 ? FormattableString.Invariant($"in steps of {own.Real:G5} m")
            : FormattableString.Invariant($"in steps of ({own.Real:G5}, {own.Imaginary:G5}) m");
        Reason =
            (source == receiver ? Moving(source) : $"the source {Moving(source)} and the receiver {Moving(receiver)}")
            + $" ({stepOrigin ?? $"from {ReadSetting.LineStep}"}) "
            + FormattableString.Invariant($"with the receiver {offset:G5} m on{(source == receiver ? "" : " at first")}")
            + (options.LineStart is null ? $", from the origin since there is no {ReadSetting.LineStart}" : "");
        return [.. Places(start, source, count).Zip(Places(start + offset, receiver, count))];
    }

    /// <summary>They are rounded, so that a receiver is in just the place where the source will be.</summary>
    private static Probe[] Places(Complex start, Complex own, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => start + index * own)
                .Select(place => Probe.At(Math.Round(place.Real, 12), Math.Round(place.Imaginary, 12))),
        ];
}
