namespace Echoform;

/// <summary>One of the numbers that a user's own model or family of walls depends on.</summary>
/// <param name="Name">Its key in the formula's values and in results, such as <c>plasmaWavenumber</c>.</param>
/// <param name="Start">Where a fit starts. It also sets the size of a step, so it should be of the right order.</param>
/// <param name="Lower">The least value. The formula is never called with a value outside the bounds.</param>
/// <param name="Upper">The greatest value.</param>
public sealed record Parameter(string Name, double Start, double Lower, double Upper)
{
    /// <summary>A value that cannot be negative moves by factors. One that can reach 0 needs a least size for its steps.</summary>
    internal ParameterRange Range =>
        Lower > 0 ? ParameterRange.Positive(Lower, Upper)
        : Lower == 0 ? ParameterRange.Positive(0, Upper, Size / 5)
        : ParameterRange.Signed(Size, Lower, Upper);

    private double Size => Start != 0 ? Math.Abs(Start) : (Upper - Lower) / 20;
}
