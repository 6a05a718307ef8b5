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

    internal void Validate() => InvalidInputException.RequirePositive(BackgroundSpeed ?? 1, "The background speed");
}
