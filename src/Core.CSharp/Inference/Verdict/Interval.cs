namespace Echoform.Inference;

/// <summary>The values between two ends, either of which may be infinite.</summary>
internal readonly record struct Interval(double Low, double High)
{
    /// <summary>A normal error lies within this many standard errors 95 times in 100. Its square is the rise in 2χ² at the ends.</summary>
    public const double Errors = 1.96;

    public static Interval Everything => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval Around(double value, double reach) => new(value - reach, value + reach);

    /// <summary>False if an end is not a number.</summary>
    public bool Holds(Interval other) => Low <= other.Low && other.High <= High;

    public bool Holds(double value) => Holds(new Interval(value, value));

    /// <summary>The shortest interval that holds both.</summary>
    public Interval With(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>The part within some limits. An end that is not a number goes to the limit.</summary>
    public Interval Within(Interval limits) => new(double.MaxNumber(Low, limits.Low), double.MinNumber(High, limits.High));

    public Interval Shifted(double change) => new(Low + change, High + change);
}
