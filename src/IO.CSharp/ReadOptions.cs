namespace Echoform;

/// <summary>What a file of measurements may leave unsaid.</summary>
public sealed record ReadOptions
{
    /// <summary>The wave speed outside the obstacle, in the file's unit of length per second. It turns a frequency column into k.</summary>
    public double? BackgroundSpeed { get; init; }

    /// <summary>Whether angles are in degrees where the header does not say.</summary>
    public bool AnglesInDegrees { get; init; }

    /// <summary>Whether phases are in degrees where the header does not say. Null takes radians, and refuses any beyond ±2π.</summary>
    public bool? PhasesInDegrees { get; init; }

    /// <summary>A table's column names, separated by commas, in place of its header or for want of one.</summary>
    public string? Columns { get; init; }

    /// <summary>A table of <c>port,x,y</c>, for data that names its sources and receivers by port.</summary>
    public string? Antennas { get; init; }

    /// <summary>The same scan with nothing there, in any readable format. It is subtracted, and gives first gains.</summary>
    public string? Reference { get; init; }

    /// <summary>The frequencies in Hz at which to transform time traces. Null chooses the band where there is signal.</summary>
    public IReadOnlyList<double>? Frequencies { get; init; }

    /// <summary>Which of a file's arrays is which, such as <c>frequency=f,sources=tx,receivers=rx,field=S</c>.</summary>
    public string? Arrays { get; init; }

    /// <summary>The order of the field array's axes, if it is not <c>frequency,source,receiver</c>.</summary>
    public string? Axes { get; init; }

    internal void Validate()
    {
        InvalidInputException.RequirePositive(BackgroundSpeed ?? 1, "The background speed");
        InvalidInputException.Require(
            Frequencies is null || (Frequencies.Count > 0 && Frequencies.All(frequency => frequency >= 0)),
            "A frequency",
            "missing or negative",
            "0 or above"
        );
    }

    /// <summary>The speed, which a file of frequencies or times cannot do without.</summary>
    internal double Speed(string? lengthUnit) =>
        BackgroundSpeed
        ?? throw new InvalidInputException(
            "The file gives a frequency or a time, and k follows only from the wave speed. "
                + $"Give that with --background-speed, in {lengthUnit ?? "its unit of length"} per second."
        );
}
