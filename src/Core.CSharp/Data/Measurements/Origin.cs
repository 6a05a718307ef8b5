namespace Echoform.Data;

/// <summary>How a file was understood, and on what grounds, in words for the user.</summary>
/// <param name="Format">The file's format; empty for data that was not read.</param>
internal sealed record Origin(string Format = "")
{
    public const string Analyser = "exp(+iωt), as the format has it, so conjugated on reading";

    /// <summary>Why the polarisation is what the recording says.</summary>
    public string Polarisation { get; init; } = "as the file states";

    /// <summary>The time factor and how it is known, or null if nothing says.</summary>
    public string? TimeFactor { get; init; }

    /// <summary>Whether the user had the values conjugated after that.</summary>
    public bool IsConjugated { get; init; }

    /// <summary>What the values are, unless a reference or the incident wave was taken from them.</summary>
    public string Field { get; init; } = "taken as the scattered field";

    /// <summary>What was assumed of the positions, if anything.</summary>
    public string Lengths { get; init; } = "";

    /// <summary>The speed that turned frequencies into k, and whether it is that of light for want of another.</summary>
    public (double Value, bool IsAssumed)? Speed { get; init; }

    /// <summary>The build of Echoform that wrote the file, if it says.</summary>
    public string? Build { get; init; }

    /// <summary>The relative error that the values were simulated to, if they were.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The full paths of the files that were read, which no result may replace.</summary>
    public string[] Files { get; init; } = [];

    /// <summary>Further lines, such as which file is which pair.</summary>
    public (string Name, string Text)[] Details { get; init; } = [];
}
