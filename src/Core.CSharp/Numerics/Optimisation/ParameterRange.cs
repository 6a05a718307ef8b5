namespace Echoform.Numerics;

/// <summary>
/// The bounds of a parameter, and how a step of size x moves it. A positive quantity moves by factors: p + Floor
/// becomes (p + Floor) exp(x), which still lets it reach 0. Any other moves by x times its size, or times Floor if that is more.
/// </summary>
internal readonly record struct ParameterRange(double Lower, double Upper, double Floor, bool MovesByFactors)
{
    public static ParameterRange Positive(double lower, double upper, double floor = 0) => new(lower, upper, floor, true);

    public static ParameterRange Signed(double floor, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        new(lower, upper, floor, false);

    /// <summary>dp/dx.</summary>
    public double Rate(double value) => MovesByFactors ? value + Floor : Math.Max(Math.Abs(value), Floor);

    public double Move(double value, double step) => Project(value + Rate(value) * (MovesByFactors ? Math.Exp(step) - 1 : step));

    /// <summary>The step that ends at a given value.</summary>
    public double StepTo(double value, double target) =>
        MovesByFactors ? Math.Log((target + Floor) / (value + Floor)) : (target - value) / Rate(value);

    public double Project(double value) => Math.Clamp(value, Lower, Upper);
}
