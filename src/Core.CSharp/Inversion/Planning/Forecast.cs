namespace Echoform;

/// <summary>What an inversion will be able to claim of a scene, if its search finds that scene.</summary>
public sealed class Forecast
{
    internal Forecast(InversionResult result, Claim[] bent, string[] warnings) => (Result, Bent, Warnings) = (result, bent, warnings);

    /// <summary>Each claim about its true value, with the 95% interval to expect. Bodies have their numbers in the scene.</summary>
    public IReadOnlyList<Claim> Claims => Result.Claims;

    /// <summary>Whether the count, and every body's outline and material, would be established.</summary>
    public bool IsUsable => Result.IsUsable;

    /// <summary>If not, why, and what would settle it.</summary>
    public Remedy? Remedy => Result.Remedy;

    /// <summary>The gains that would be fitted.</summary>
    public Calibration Calibration => Result.Calibration;

    /// <summary>The claims that lie along a bent valley. Their intervals are lopsided, and change much from one measurement to the next.</summary>
    public IReadOnlyList<Claim> Bent { get; }

    /// <summary>What else to know before building the rig.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The wall time that this took.</summary>
    public double Seconds => Result.SolveSeconds;

    /// <summary>The answer that exact data would give.</summary>
    internal InversionResult Result { get; }
}
