namespace Echoform.Numerics;

/// <summary>Unknowns that are damped together: some free ones in a common unit, followed by some values with ranges.</summary>
/// <param name="Growths">How much each free unknown is damped. The first few are the ones that act most strongly.</param>
/// <param name="Unit">A change of a free unknown that alters the result by about itself.</param>
/// <param name="Reach">A step of the free unknowns, as a share of the longest for which a linear model holds.</param>
/// <param name="Values">Where the bounded unknowns stand.</param>
/// <param name="Ranges">Their bounds and natural steps.</param>
/// <param name="MovesValues">False holds them where they are.</param>
internal sealed record ParameterBlock(
    double[] Growths,
    double Unit,
    Func<double[], double> Reach,
    double[] Values,
    ParameterRange[] Ranges,
    bool MovesValues
)
{
    /// <summary>A bounded value changes by at most a factor e in a step.</summary>
    private const double LongestValueStep = 1;

    /// <summary>The bounded values are damped less than the free unknowns: they are few, and their ranges keep them safe.</summary>
    private const double ValueGrowth = 0.1;

    /// <summary>The response of this many leading free unknowns sets the scale of the damping.</summary>
    private const int LeadingUnknowns = 3;

    /// <summary>Whether the free unknowns beyond the leading ones are detail, of which no result quotes a single one.</summary>
    public bool HasDetail { get; init; }

    public int FreeCount => Growths.Length;

    public int Count => FreeCount + Values.Length;

    /// <summary>One block with another's bounded values after its own unknowns.</summary>
    public ParameterBlock FollowedBy(ParameterBlock next) =>
        next.FreeCount == 0
            ? this with
            {
                Values = [.. Values, .. next.Values],
                Ranges = [.. Ranges, .. next.Ranges],
                MovesValues = next.MovesValues,
            }
            : throw new InvalidOperationException("Only the first part of a block may have unknowns without bounds.");

    public bool IsHeld(int index, bool holdsQuoted) =>
        index < FreeCount ? holdsQuoted && !(HasDetail && index >= LeadingUnknowns) : holdsQuoted || !MovesValues;

    /// <summary>Damping in proportion to the response to a unit change.</summary>
    public IEnumerable<double> Damping(Func<int, double> curvature)
    {
        double Square(int index) => Math.Pow(index < FreeCount ? Unit : Ranges[index - FreeCount].Rate(Values[index - FreeCount]), 2);
        double response = Enumerable
            .Range(0, FreeCount > 0 ? Math.Min(LeadingUnknowns, FreeCount) : Count)
            .Select(index => curvature(index) * Square(index))
            .DefaultIfEmpty()
            .Max();
        return Enumerable.Range(0, Count).Select(index => response * (index < FreeCount ? Growths[index] : ValueGrowth) / Square(index));
    }

    /// <summary>The whole step as a share of the longest allowed.</summary>
    public double ReachOf(double[] step) =>
        Values
            .Select((value, index) => Math.Abs(step[FreeCount + index]) / Ranges[index].Rate(value) / LongestValueStep)
            .Append(FreeCount > 0 ? Reach(step[..FreeCount]) : 0)
            .Aggregate(Math.Max);
}

/// <summary>A block's step for its free unknowns, and its new values.</summary>
internal readonly record struct BlockStep(double[] Free, double[] Values);

/// <summary>A least-squares problem near one state.</summary>
/// <param name="Value">The sum of squares.</param>
/// <param name="Equations">Its normal equations, block after block.</param>
/// <param name="Blocks">The unknowns.</param>
/// <param name="Limits">Limits that a step must respect.</param>
internal sealed record Linearisation(double Value, NormalEquations Equations, ParameterBlock[] Blocks, StepLimit[] Limits)
{
    /// <summary>The sum of squares above which the result is of no use to the caller.</summary>
    public double Goal { get; init; } = double.PositiveInfinity;

    /// <summary>A gain below this is lost in the error of the model's own evaluation.</summary>
    public double Resolution { get; init; }
}

/// <summary>Row · step may not fall below −Room.</summary>
internal sealed record StepLimit(double[] Row, double Room);

/// <summary>All that an optimiser knows of its problem.</summary>
internal interface ILeastSquares<TState>
    where TState : class
{
    Linearisation Linearise(TState state);

    /// <summary>The same under the weights of the last linearisation, where those depend on the state.</summary>
    Linearisation Relinearise(TState state) => Linearise(state);

    /// <summary>The state after a step, or null if that is not feasible.</summary>
    TState? Move(TState state, BlockStep[] steps);

    /// <summary>The sum of squares, under the weights of the last linearisation.</summary>
    double Value(TState state);
}
