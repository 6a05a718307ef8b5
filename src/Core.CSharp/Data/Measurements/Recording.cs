namespace Echoform.Data;

/// <summary>What the probes stood in. The data only carries it, for the physics that can read it.</summary>
internal interface ISurroundings;

/// <summary>What a file says about its measurements besides their values.</summary>
internal sealed record Recording
{
    /// <summary>What kind of wave the format implies.</summary>
    public Polarisation Polarisation { get; init; }

    /// <summary>Whether the format implies gains that are not known, as an instrument's own files do.</summary>
    public bool IsUncalibrated { get; init; }

    /// <summary>Whether the format, the user or the making of the values vouches for their time factor being exp(−iωt).</summary>
    public bool StatesTimeFactor => Origin.TimeFactor is not null || Origin.IsConjugated;

    /// <summary>Whether only the total field's magnitude was measured.</summary>
    public bool IsPhaseless { get; init; }

    /// <summary>Whether the incident wave has been taken from the values. Magnitudes must lose it before they can be fitted.</summary>
    public bool WasTotalField { get; init; }

    /// <summary>The surroundings whose incident wave that was. Null while magnitudes still hold theirs.</summary>
    public ISurroundings? SubtractedIn { get; init; }

    /// <summary>The surroundings that came with the data. They stand wherever an inversion is given no others.</summary>
    public ISurroundings? Stated { get; init; }

    /// <summary>Whether the user has said when the traces' first sample was taken.</summary>
    public bool HasTimeZero { get; init; }

    /// <summary>Whether a scan with nothing there has been subtracted.</summary>
    public bool HadReference { get; init; }

    /// <summary>Whether the values are what an instrument heard, with the direct wave still in them.</summary>
    public bool IsRaw { get; init; }

    /// <summary>How far a wave at the stated speed has gone by the last sample, if the values came from traces.</summary>
    public double? LongestPath { get; init; }

    /// <summary>Whether a reference scan has shown the speed, which then stands in place of the stated one.</summary>
    public bool HasMeasuredSpeed { get; init; }

    /// <summary>The background's loss tangent, if a reference scan has shown it.</summary>
    public double? MeasuredLoss { get; init; }

    /// <summary>The antennas' stated and true places, if a reference scan has shown them.</summary>
    public (Point Stated, Point Actual)[]? MeasuredPositions { get; init; }

    /// <summary>The antennas' own names, such as their ports' numbers.</summary>
    public IReadOnlyDictionary<Probe, string> Names { get; init; } = new Dictionary<Probe, string>();

    public DisplayUnits Units { get; init; } = new();

    public Origin Origin { get; init; } = new();

    /// <summary>The speed, unless it was only assumed. With it, δ is a rate per second.</summary>
    public double? GivenSpeed => Origin.Speed is (var speed, false) ? speed : null;
}

/// <summary>How to show lengths and frequencies as the user gave them.</summary>
/// <param name="Length">The name of the unit of length, or empty if it is not known.</param>
/// <param name="LengthScale">How many of it make one of the data's own.</param>
/// <param name="Frequency">The name of the unit of frequency, or empty to show k.</param>
/// <param name="FrequencyScale">The frequency in that unit at k = 1.</param>
internal sealed record DisplayUnits(string Length = "", double LengthScale = 1, string Frequency = "", double FrequencyScale = 1)
{
    /// <summary>The metres in the data's own unit of length, if that is known.</summary>
    public double? Metres { get; init; }

    public string FrequencyAxis => Frequency.Length > 0 ? $"frequency ({Frequency})" : "wavenumber k";

    public string Axis(string name) => Length.Length > 0 ? $"{name} ({Length})" : name;

    /// <summary>A text of lengths that are already scaled, with their unit.</summary>
    public string Lengths(FormattableString text) => $"{FormattableString.Invariant(text)} {Length}".TrimEnd();

    public string Of(double wavenumber) =>
        Frequency.Length > 0
            ? FormattableString.Invariant($"{wavenumber * FrequencyScale:G4} {Frequency}")
            : FormattableString.Invariant($"k = {wavenumber:G4}");

    public string Of(Probe probe)
    {
        // What is zero but for rounding is shown as zero.
        var point = probe.Position.AsComplex * LengthScale;
        double Shown(double value) => Math.Abs(value) < 1e-6 * point.Magnitude ? 0 : value;
        return probe.IsDirection
            ? FormattableString.Invariant($"{double.RadiansToDegrees(probe.Angle):0.#}°")
            : Lengths($"({Shown(point.Real):G4}, {Shown(point.Imaginary):G4})");
    }
}
