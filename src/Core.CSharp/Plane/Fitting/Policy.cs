namespace Echoform.Plane;

/// <summary>The thresholds that fits, the search and the verdict share, each with its reason.</summary>
internal static class Policy
{
    // What a misfit means.

    /// <summary>A misfit this small is the shapes' unresolved detail. Nothing more is proposed once it is reached.</summary>
    public const double Explained = 0.015;

    /// <summary>With a misfit above this, shape and material may still be standing in for each other.</summary>
    public const double Unsettled = 0.05;

    /// <summary>Imperfect antennas and approximate models leave misfits up to this. Beyond it a fit is no answer, and no start.</summary>
    public const double Poor = 0.3;

    /// <summary>With a misfit above this, a fit is hardly better than no scene at all, and higher frequencies cannot mend it.</summary>
    public const double Hopeless = 0.7;

    /// <summary>Where noise is less than this share of the residual, the rest is misfit and needs no test for structure.</summary>
    public const double LeastNoiseShare = 0.3;

    /// <summary>A fall in χ² by less than this may be chance.</summary>
    public const double Significant = 10;

    /// <summary>An outline with a larger area error than this is wrong.</summary>
    public const double Wrong = 0.05;

    // The data.

    /// <summary>With fewer measurements than this for each probe, as in backscatter, many shapes fit one frequency alone.</summary>
    public const int FewestPerProbe = 4;

    /// <summary>So few frequencies hardly check each other, and their map has few stages. Bodies are then sought on it first.</summary>
    public const int FewFrequencies = 5;

    /// <summary>A wall with k × radius below this is less than a wavelength round, and too small to outline.</summary>
    public const double Small = 1;

    /// <summary>
    /// A continuation from one disk needs a lowest frequency at which the scene is within about a wavelength: this k × radius.
    /// </summary>
    public const double LargestStart = 5;

    /// <summary>The k × radius up to which a body is only a spot on the map.</summary>
    public const double Blurred = 1.6;

    /// <summary>A gain for each antenna is not proposed with fewer measurements than this for each: it would fit anything.</summary>
    public const int FewestPerAntenna = 8;

    /// <summary>The places of more antennas than this are not proposed: they would be most of the work.</summary>
    public const int MostPlaces = 128;

    // What a fit costs, by its walls' resolvable modes.

    /// <summary>Rivals are followed up to this many. By then the best is clear, and steps are expensive.</summary>
    public const int RivalryModes = 14;

    /// <summary>Bodies and materials are sought up to this many. What is still unseen by then is below half a wavelength.</summary>
    public const int ScoutingModes = 36;

    /// <summary>Beyond this many a solve takes tenths of a second, and the data resolves all that matters.</summary>
    public const int LargeModes = 60;

    /// <summary>More bodies than this are a crowd, such as the bars in a slab.</summary>
    public const int Crowd = 8;

    // The instrument.

    /// <summary>
    /// Below this relative residual it is the grid, not the data, that limits a fit. No gain or channel is blamed for less.
    /// </summary>
    public const double Noisy = 0.005;

    /// <summary>Antennas' errors keep at least this share of a misfit outside all that a scene can scatter.</summary>
    public const double LeastInstrumentShare = 0.4;

    /// <summary>The gain is freed when that lowers χ² by this much, as it does by chance once in e⁶ times.</summary>
    public const double GainEvidence = 6;

    /// <summary>Where the data leaves the gain uncertain by more than this, an answer must not rest on its being 1.</summary>
    public const double LooseGain = 0.02;

    /// <summary>A wild value is at least this share of the largest one. Anything less does no harm.</summary>
    public const double LeastGlitch = 0.02;

    /// <summary>Each pass leaves out what the last fit showed to be bad. Faults seldom hide behind more than two others.</summary>
    public const int Passes = 4;

    /// <summary>The search starts afresh if mending the data cut the residual to this share: the faults may have misled it.</summary>
    public const double Mended = 0.7;

    /// <summary>The misfit that a fit may leave without a doubt. A model that only approximates the physics leaves more.</summary>
    public static double ExpectedOf(Fit fit) => fit.IsApproximate ? 2 * Unsettled : Explained;
}
