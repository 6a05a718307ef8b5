namespace Echoform;

/// <summary>
/// What is known of one value before the data: that it is fixed, lies between bounds, or has a prior. A plain name, such as
/// <c>permittivity</c>, means that value of every body. <c>1.permittivity</c> means one body of a starting scene, and
/// <c>ground.permittivity</c> or <c>antennas.phaseCentre</c> a part of the rig.
/// </summary>
public sealed class Constraint
{
    internal const double Outside = 1e3;

    private readonly string text;

    private Constraint(string name, FormattableString rule)
    {
        InvalidInputException.Require(!string.IsNullOrWhiteSpace(name), "A constraint's name", "empty", "that of a value");
        (Name, text) = (name, $"{name} {FormattableString.Invariant(rule)}");
    }

    /// <summary>The value's name, as in a result.</summary>
    public string Name { get; }

    internal double Low { get; private init; } = double.NegativeInfinity;

    internal double High { get; private init; } = double.PositiveInfinity;

    internal Func<double, double>? StandardScore { get; private init; }

    internal bool IsHold => Low == High;

    /// <summary>What tells it from any other in a checkpoint. A function is known by its values over many decades.</summary>
    internal string Key =>
        StandardScore is null
            ? text
            : $"{text} {Journal.Key("", null, [.. Enumerable.Range(-60, 121).Select(step => StandardScore(Math.Pow(1.7, step)))])}";

    /// <summary>The value is this, and is not fitted.</summary>
    public static Constraint Hold(string name, double value)
    {
        InvalidInputException.Require(double.IsFinite(value), $"The held value of {name}", value, "finite");
        return new(name, $"= {value}") { Low = value, High = value };
    }

    /// <summary>The value lies between two bounds. Either may be infinite.</summary>
    public static Constraint Bound(string name, double low, double high)
    {
        InvalidInputException.Require(
            low < high,
            $"The lower bound of {name}",
            low,
            FormattableString.Invariant($"below the upper, {high}")
        );
        return new(name, $"from {low} to {high}") { Low = low, High = high };
    }

    /// <summary>The value has a normal prior.</summary>
    public static Constraint Prior(string name, double mean, double standardDeviation)
    {
        InvalidInputException.Require(double.IsFinite(mean), $"The prior's mean of {name}", mean, "finite");
        InvalidInputException.RequirePositive(standardDeviation, $"The prior's standard deviation of {name}");
        return new(name, $"= {mean} ± {standardDeviation}") { StandardScore = value => (value - mean) / standardDeviation };
    }

    /// <summary>The value has a prior with a density in proportion to exp(−z²/2).</summary>
    /// <param name="name">The value's name.</param>
    /// <param name="standardScore">z for a value, smooth and rising; such as log(value/3)/0.1 for one within 10% of 3.</param>
    public static Constraint Prior(string name, Func<double, double> standardScore) =>
        new(name, $"with a prior") { StandardScore = standardScore };

    /// <inheritdoc/>
    public override string ToString() => text;

    /// <summary>Whether it speaks of a quantity, such as <c>0.permittivity</c>.</summary>
    internal bool AppliesTo(string quantity) =>
        quantity == Name || (char.IsDigit(quantity[0]) && quantity.AsSpan(quantity.IndexOf('.') + 1).SequenceEqual(Name));

    /// <summary>z, which is 0 with no prior. Where a prior has no density, as a logarithm's at 0, it is huge and flat.</summary>
    internal double ScoreOf(double value) => (StandardScore?.Invoke(value) ?? 0) is var score && double.IsFinite(score) ? score : Outside;
}
