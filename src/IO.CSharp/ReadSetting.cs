namespace Echoform;

/// <summary>The <see cref="ReadOptions"/> that only the readers' messages name. The rest are in <see cref="Setting"/>.</summary>
internal static class ReadSetting
{
    public static Setting PhasesInDegrees { get; } = Of(nameof(ReadOptions.PhasesInDegrees));

    public static Setting Columns { get; } = Of(nameof(ReadOptions.Columns));

    public static Setting Antennas { get; } = Of(nameof(ReadOptions.Antennas), "FILE");

    public static Setting Frequencies { get; } = Of(nameof(ReadOptions.Frequencies));

    public static Setting Arrays { get; } = Of(nameof(ReadOptions.Arrays));

    public static Setting Axes { get; } = Of(nameof(ReadOptions.Axes));

    public static Setting SamplingRate { get; } = Of(nameof(ReadOptions.SamplingRate), "HZ");

    public static Setting FirstSample { get; } = Of(nameof(ReadOptions.FirstSample), "SECONDS");

    public static Setting TimeWindow { get; } = Of(nameof(ReadOptions.TimeWindow));

    public static Setting LineStart { get; } = Of(nameof(ReadOptions.LineStart), "X,Y");

    public static Setting LineStep { get; } = Of(nameof(ReadOptions.LineStep), "METRES");

    public static Setting LineOffset { get; } = Of(nameof(ReadOptions.LineOffset), "METRES");

    public static Setting Channel { get; } = Of(nameof(ReadOptions.Channel));

    private static Setting Of(string property, string? placeholder = null) => new($"{nameof(ReadOptions)}.{property}", placeholder);
}
