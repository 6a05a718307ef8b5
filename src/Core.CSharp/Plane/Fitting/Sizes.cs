namespace Echoform.Plane;

/// <summary>What the size of a wall means, as k × radius or in resolvable modes.</summary>
internal static class Sizes
{
    /// <summary>A wall with k × radius below this is less than a wavelength round, and too small to outline.</summary>
    public const double Small = 1;

    /// <summary>The k × radius up to which a body is only a spot on the map.</summary>
    public const double Blurred = 1.6;

    /// <summary>
    /// A continuation from one disk needs a lowest frequency at which the scene is within about a wavelength: this k × radius.
    /// </summary>
    public const double LargestStart = 5;

    /// <summary>Rivals are followed up to this many modes. By then the best is clear, and steps are expensive.</summary>
    public const int RivalryModes = 14;

    /// <summary>Bodies and materials are sought up to this many. What is still unseen by then is below half a wavelength.</summary>
    public const int ScoutingModes = 36;
}
