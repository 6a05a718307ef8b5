namespace Echoform;

/// <summary>Why the iterations at a frequency ended.</summary>
public enum StopReason
{
    /// <summary>The relative residual reached its tolerance.</summary>
    SmallResidual,

    /// <summary>The residual stopped falling, or would fall no more than the noise explains.</summary>
    ResidualStagnated,

    /// <summary>The shape stopped changing.</summary>
    ShapeStagnated,

    /// <summary>The impedance stopped changing.</summary>
    MaterialStagnated,

    /// <summary>The iterations ran out.</summary>
    IterationLimit,
}
