namespace Echoform;

/// <summary>What a file of measurements may leave unsaid.</summary>
public sealed record ReadOptions
{
    /// <summary>The wave speed outside the obstacle, in the file's unit of length per second. It turns a frequency column into k.</summary>
    public double? BackgroundSpeed { get; init; }

    /// <summary>The surroundings that a reference scan was made in, if they are not open space. First gains are taken against it.</summary>
    public Background? Background { get; init; }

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

    /// <summary>Samples per second, for traces that have no times. It also overrides a radar file's own.</summary>
    public double? SamplingRate { get; init; }

    /// <summary>The time of the traces' first sample, in seconds after the pulse. Null takes the file's, or else 0.</summary>
    public double? FirstSample { get; init; }

    /// <summary>The times to keep of each trace, in seconds.</summary>
    public (double From, double To)? TimeWindow { get; init; }

    /// <summary>The first source of a scan along x, or the first element of a straight array, in metres.</summary>
    public Point? LineStart { get; init; }

    /// <summary>The metres along x from each trace or element to the next.</summary>
    public double? LineStep { get; init; }

    /// <summary>The metres along x from the source to the receiver, in a scan along a line.</summary>
    public double? LineOffset { get; init; }

    /// <summary>Which of a radar file's channels, or of an array's frames, to read, counted from 1.</summary>
    public int? Channel { get; init; }

    internal SettingChange[] NeedOfSpeed => BackgroundSpeed is null ? [Setting.BackgroundSpeed.Set()] : [];

    internal SettingChange[] NeedOfRate(bool hasTimes) =>
        hasTimes || SamplingRate is not null ? [] : Unset(ReadSetting.SamplingRate, ReadSetting.FirstSample);

    /// <summary>Those of some settings that have not been given, for the user to give.</summary>
    internal SettingChange[] Unset(params Setting[] wanted) => [.. wanted.Except(Given()).Select(setting => setting.Set())];

    /// <summary>The options that only some formats can use, as far as they were given.</summary>
    internal IEnumerable<Setting> Given() =>
        new (Setting Setting, object? Value)[]
        {
            (ReadSetting.Frequencies, Frequencies),
            (ReadSetting.SamplingRate, SamplingRate),
            (ReadSetting.FirstSample, FirstSample),
            (ReadSetting.TimeWindow, TimeWindow),
            (ReadSetting.LineStart, LineStart),
            (ReadSetting.LineStep, LineStep),
            (ReadSetting.LineOffset, LineOffset),
            (ReadSetting.Channel, Channel),
            (ReadSetting.Antennas, Antennas),
            (ReadSetting.Arrays, Arrays),
            (ReadSetting.Axes, Axes),
        }
            .Where(option => option.Value is not null)
            .Select(option => option.Setting);

    /// <summary>Refuses a file of some form for want of options, naming all of them at once. An empty need is met.</summary>
    internal static void Require(string form, params SettingChange[][] needs)
    {
        if (needs.SelectMany(need => need).ToArray() is { Length: > 0 } missing)
        {
            throw new InvalidInputException($"{form} It needs {SettingChange.Join(missing)}.") { Remedy = Remedy.Of(missing) };
        }
    }

    internal void Validate()
    {
        InvalidInputException.RequirePositive(SamplingRate ?? 1, "The sampling rate");
        InvalidInputException.RequirePositive(Channel ?? 1, "The channel");
        InvalidInputException.Require(double.IsFinite(FirstSample ?? 0), "The time of the first sample", FirstSample ?? 0, "finite");
        InvalidInputException.Require(
            TimeWindow is not var (from, to) || from < to,
            "The time window",
            "empty",
            "FROM:TO, with FROM first"
        );
        InvalidInputException.Require(LineStep != 0 && double.IsFinite(LineStep ?? 1), "The step", LineStep ?? 0, "finite, and not 0");
        InvalidInputException.Require(
            Complex.IsFinite((LineStart?.AsComplex ?? 0) + (LineOffset ?? 0)),
            "The line's start or offset",
            "not finite",
            "finite"
        );
        InvalidInputException.RequirePositive(BackgroundSpeed ?? 1, "The background speed");
        InvalidInputException.Require(
            Frequencies is null || (Frequencies.Count > 0 && Frequencies.All(frequency => frequency >= 0)),
            "A frequency",
            "missing or negative",
            "0 or above"
        );
    }

    /// <summary>The speed, which a file of frequencies or times cannot do without.</summary>
    internal double Speed(Unit? length, InputFile file)
    {
        double speed = BackgroundSpeed
            ?? throw new InvalidInputException(
                "The file gives a frequency or a time, and k follows only from the wave speed. "
                    + $"Give that with {Setting.BackgroundSpeed}, in {length?.Name ?? "its unit of length"} per second."
            )
            {
                Remedy = Remedy.Of(NeedOfSpeed),
            };
        if (length is not null && length != Unit.Metre)
        {
            file.Warn($"Lengths are in {length.Name}, so the background speed {speed:G6} is taken as {length.Name} per second.");
        }

        return speed;
    }
}
