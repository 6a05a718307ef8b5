namespace Echoform;

/// <summary>How far two runs may differ.</summary>
public sealed record ComparisonOptions
{
    /// <summary>
    /// The largest difference that passes, in units of the number's own error. A fit stops within half a standard error of its minimum, so
    /// less than that may be only another path to it.
    /// </summary>
    public double Tolerance { get; init; } = 0.5;

    /// <summary>The least error that any number has, as a share of its size. A harmless change moves the seventh digit.</summary>
    public double Rounding { get; init; } = 1e-5;

    /// <summary>What two data files leave unsaid.</summary>
    public ReadOptions Reading { get; init; } = new();

    internal void Validate()
    {
        InvalidInputException.RequireNotNegative(Tolerance, "The tolerance");
        InvalidInputException.RequireNotNegative(Rounding, "The rounding");
    }
}
