namespace Echoform.Inference;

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

    // What a fit costs, by its resolvable modes.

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

    /// <summary>Where the data leaves the gain uncertain by more than this, an answer must not rest on its being 1.</summary>
    public const double LooseGain = 0.02;

    /// <summary>The misfit that a fit may leave without a doubt. A model that only approximates the physics leaves more.</summary>
    public static double ExpectedOf(Fit fit) => fit.IsApproximate ? 2 * Unsettled : Explained;
}
