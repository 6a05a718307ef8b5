namespace Echoform.Inference;

/// <summary>
/// How a residual acts on the unknowns. Noise is independent from one measurement to the next, and averages out over all of them. A misfit
/// is smooth, and by default averages out only over as many values as the walls radiate waves.
/// </summary>
internal sealed record ErrorModel
{
    /// <summary>A linearised error is only a mean, and noise is seldom even. So for the verdict chance counts this many times.</summary>
    public const double Tail = 2;

    public static readonly ErrorModel Plain = new();

    /// <summary>The multiple of a small misfit that the unknowns have already taken up.</summary>
    public double Absorbed { get; private init; }

    /// <summary>The least misfit that this applies to at any frequency, whatever its own residual shows.</summary>
    public double Everywhere { get; private init; }

    /// <summary>The multiple of the noise's variance that is allowed for.</summary>
    public double NoiseFactor { get; private init; } = 1;

    /// <summary>
    /// The same for the prior's variance. Against noise the prior takes its strength from a wall that it has itself smoothed, and so
    /// trusts it too much. Against a misfit the wall was not smoothed.
    /// </summary>
    public double PriorFactor => IsSpread ? 1 : NoiseFactor;

    /// <summary>Whether the misfit is new at each frequency, and spread over the whole symmetric matrix between the waves.</summary>
    public bool IsSpread { get; private init; }

    /// <summary>A smooth relative error that is allowed for though no misfit shows it.</summary>
    public double Unseen { get; private init; }

    /// <summary>
    /// For error bars: a misfit small enough to pass is what the unknowns have left of an error four times as large. An imperfect rig is so
    /// at every frequency, though its misfit may rise above the noise at only a few.
    /// </summary>
    public static ErrorModel Cautious(Fit fit) => new() { Absorbed = 4, Everywhere = fit.Calibration > Calibration.None ? fit.Misfit : 0 };

    /// <summary>
    /// For the verdict on the outline. A rig that needs gains is not perfect otherwise, and at long waves the walls take up a beam pattern
    /// or dispersion whole.
    /// </summary>
    public static ErrorModel OfOutline(Fit fit) =>
        new()
        {
            NoiseFactor = Tail,
            IsSpread = fit.Misfit > Policy.ExpectedOf(fit),
            Unseen = fit.Calibration > Calibration.None ? Policy.Noisy : 0,
        };
}
