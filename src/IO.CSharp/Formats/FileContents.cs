namespace Echoform;

/// <summary>What a file holds: every row as it stands, and the true shape if the file records one.</summary>
internal sealed record FileContents(MeasurementSet Rows, Point[]? Shape = null)
{
    /// <summary>The field with nothing there, if the file has it beside the total field.</summary>
    public MeasurementSet? Incident { get; init; }

    /// <summary>The frequencies at which time traces were transformed.</summary>
    public double[]? Frequencies { get; init; }

    /// <summary>Whether files of this kind usually hold the total field.</summary>
    public bool LacksReference { get; init; }

    /// <summary>Whether the format has a place for every pair, and may fill it with 0 for want of a measurement.</summary>
    public bool ZeroIsUnmeasured { get; init; }

    /// <summary>Whether <see cref="ReadOptions.Arrays"/> has a say.</summary>
    public bool HasNamedArrays { get; init; }

    /// <summary>Whether the options of a line placed the antennas.</summary>
    public bool IsOnLine { get; init; }

    /// <summary>Whether <see cref="ReadOptions.Channel"/> has a say.</summary>
    public bool HasChannels { get; init; }

    /// <summary>Whether any ports' names were stored with their places, so that a table of antennas has no say.</summary>
    public bool IsConverted { get; init; }

    /// <summary>The unit of the values, if the file states one.</summary>
    public Unit? FieldUnit { get; init; }

    /// <summary>The files of a scan that has many.</summary>
    public string[] Parts { get; init; } = [];
}

/// <summary>One format of measurements. A new one is a new class and a line in <see cref="MeasurementFile"/>.</summary>
internal interface IMeasurementFormat
{
    bool Recognises(InputFile file, ReadOptions options);

    FileContents Read(InputFile file, ReadOptions options);
}
