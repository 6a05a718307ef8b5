namespace Echoform;

/// <summary>Even steps along x, in metres: the elements of an array, or the stations of a scan along a line (a B-scan).</summary>
internal sealed class Line(ReadOptions options, double step)
{
    public const string StepOption = "--line-step METRES",
        ScanOptions = "--line-start X,Y --line-step METRES --line-offset METRES";

    /// <summary>How the positions came about, for the summary.</summary>
    public string Reason { get; private set; } = "";

    /// <summary>Elements that each send and listen. With no start they are centred on the origin.</summary>
    public Probe[] Elements(int count)
    {
        InvalidInputException.Require(
            options.LineOffset is null,
            "--line-offset",
            "given",
            "left out for an array, whose elements each send and listen"
        );
        Reason = options.LineStart is null ? "centred on the origin, since there is no --line-start" : "";
        return Places(options.LineStart ?? new(-step * (count - 1) / 2, 0), count, 0);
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
                    + "Give that with --line-offset."
            );
        }

        double offset = options.LineOffset ?? 0;
        var start = options.LineStart ?? new(-offset / 2, 0);
        Reason =
            FormattableString.Invariant($"in steps of {step:G5} m with the receiver {offset:G5} m on")
            + (options.LineStart is null ? ", from the origin since there is no --line-start" : "");
        return [.. Places(start, count, 0).Zip(Places(start, count, offset))];
    }

    /// <summary>They are rounded, so that a receiver is in just the place where the source will be.</summary>
    private Probe[] Places(Point start, int count, double offset) =>
        [.. Enumerable.Range(0, count).Select(index => Probe.At(Math.Round(start.X + index * step + offset, 12), start.Y))];
}
