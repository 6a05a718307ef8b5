namespace Echoform.Numerics;

internal enum Ending
{
    /// <summary>No step would gain enough.</summary>
    Converged,

    /// <summary>No step could be taken, however short.</summary>
    Stuck,

    /// <summary>At its present rate the fit would stay above its goal.</summary>
    Abandoned,
    OutOfIterations,
}

/// <param name="Iterations">The most steps.</param>
/// <param name="SmallestGain">The least fall in the sum of squares worth a step, for each unknown.</param>
/// <param name="TrustsLinearSteps">Whether to stop after a short step that did what the linear model foretold.</param>
internal sealed record StoppingRules(int Iterations, double SmallestGain, bool TrustsLinearSteps)
{
    /// <summary>A step fits about ½ of fresh noise for each unknown. One that gains this much of it is always taken.</summary>
    private const double AlwaysWorthwhile = 0.1;

    /// <summary>The least fall worth a step, as a share of the sum.</summary>
    public double SmallestShare { get; init; }

    /// <summary>
    /// If set, a fit has converged only when the undamped step would gain less than this by moving what is quoted. Along a narrow valley
    /// a damped step gains little, however far off the minimum is.
    /// </summary>
    public double? Remainder { get; init; }

    public double Threshold(double value, int unknowns) =>
        Math.Max(SmallestGain * unknowns, Math.Min(SmallestShare * value, AlwaysWorthwhile * unknowns));
}

/// <summary>Levenberg-Marquardt over parameter blocks. Each has its own damping, so one that is ill determined slows no other.</summary>
internal sealed class LevenbergMarquardt<TState>(ILeastSquares<TState> problem, TState start, double[] damping)
    where TState : class
{
    private const double LeastDamping = 1e-7,
        MostDamping = 1e4;

    /// <summary>A fit is abandoned if this many steps like the next would not reach its goal.</summary>
    private const int Horizon = 8;

    /// <summary>A fit that can take no step has still converged if it is within this factor of the remainder that was asked for.</summary>
    private const double Nearly = 5;

    /// <summary>The corrections that a step gets, and how much more than it they are damped.</summary>
    private const int Corrections = 2,
        Stiffer = 100;

    /// <summary>The damping's factors after a step that could not be tried, and after one that was tried in vain.</summary>
    private const double Shorten = 4,
        Retreat = 8;

    /// <summary>Straight after such a step the damping falls by no more than this, or the next would fail as well.</summary>
    private const double Wary = 0.6;

    /// <summary>A step below this share of the longest, which gains this share of what was foretold, leaves little for another.</summary>
    private const double LinearReach = 0.3,
        LinearGain = 0.7;

    /// <summary>
    /// The damping's factor by the share of the foretold gain that a step achieved: the truer the model, the less damping.
    /// </summary>
    private static readonly (double Share, double Factor)[] Relief = [(0.95, 0.05), (0.7, 0.2), (0.3, 0.6), (double.NegativeInfinity, 3)];

    public TState State { get; private set; } = start;

    public double[] Damping { get; } = [.. damping];

    public (int Iterations, Ending Ending) Run(StoppingRules rules)
    {
        for (int iteration = 1; iteration <= rules.Iterations; iteration++)
        {
            if (Iterate(rules) is { } ending)
            {
                return (iteration, ending);
            }
        }

        return (rules.Iterations, Ending.OutOfIterations);
    }

    private Ending? Iterate(StoppingRules rules)
    {
        var local = problem.Linearise(State);
        if (rules.Remainder is not { } remainder)
        {
            return Step(local, rules, rules.Threshold(local.Value, local.Equations.Count));
        }

        var none = new double[Damping.Length];
        double whole = GainUnder(local, none),
            left = whole - GainUnder(local, none, holdsQuoted: true),
            enough = Math.Max(remainder, local.Resolution);
        if (left <= enough)
        {
            return Ending.Converged;
        }

        while (Damping.Max() > LeastDamping && GainUnder(local, Damping) < whole - left / 2)
        {
            Damp(_ => 1 / Shorten);
        }

        var before = State;
        Step(local, rules, enough / Nearly);

        return State != before ? null
            : left <= Nearly * enough ? Ending.Converged
            : Ending.Stuck;
    }

    /// <summary>Takes a step, as short as it must be to gain. Null if another is worth trying.</summary>
    private Ending? Step(Linearisation local, StoppingRules rules, double smallestGain)
    {
        double leastFactor = 0;
        while (Damping.Min() < MostDamping && Damping.Max() < MostDamping * MostDamping)
        {
            var (step, steps, reaches) = Propose(local, Damping);
            if (!reaches.All(reach => reach <= 1))
            {
                Damp(block => reaches[block] <= 1 ? 1 : Shorten);
                continue;
            }

            double predicted = local.Equations.PredictedGain(step);
            if (!(predicted > smallestGain))
            {
                return Ending.Converged;
            }

            if (local.Value * Math.Pow(Math.Max(0, 1 - predicted / local.Value), Horizon) > local.Goal)
            {
                return Ending.Abandoned;
            }

            var trial = problem.Move(State, steps);
            trial = trial is null || rules.Remainder is null ? trial : Corrected(trial, local.Value - predicted / 2);
            double gain = trial is null ? 0 : local.Value - problem.Value(trial);
            if (trial is not null && gain > 0)
            {
                Damp(_ => Math.Max(leastFactor, Array.Find(Relief, entry => gain > entry.Share * predicted).Factor));
                State = trial;
                bool wasLinear = rules.TrustsLinearSteps && reaches.Max() < LinearReach && gain > LinearGain * predicted;
                return wasLinear || gain < smallestGain ? Ending.Converged : null;
            }

            leastFactor = trial is null ? leastFactor : Wary;

            // The blocks that went furthest are the likeliest to have left the linear model behind.
            Damp(block =>
                reaches[block] < reaches.Max() / Shorten ? 1
                : trial is null ? Shorten
                : Retreat
            );
        }

        return Ending.Stuck;
    }

    /// <summary>
    /// A second-order correction. A straight step leaves the floor of a bent valley, and a stiffer one from its end goes back there.
    /// </summary>
    private TState Corrected(TState trial, double aim)
    {
        for (int turn = 0; turn < Corrections && problem.Value(trial) > aim; turn++)
        {
            var (_, steps, reaches) = Propose(problem.Relinearise(trial), Array.ConvertAll(Damping, own => Stiffer * own));
            if (
                !reaches.All(reach => reach <= 1)
                || problem.Move(trial, steps) is not { } back
                || !(problem.Value(back) < problem.Value(trial))
            )
            {
                break;
            }

            trial = back;
        }

        return trial;
    }

    private static double GainUnder(Linearisation local, double[] damping, bool holdsQuoted = false) =>
        local.Equations.PredictedGain(Propose(local, damping, holdsQuoted).Step);

    private void Damp(Func<int, double> factor)
    {
        for (int block = 0; block < Damping.Length; block++)
        {
            Damping[block] = Math.Max(LeastDamping, Damping[block] * factor(block));
        }
    }

    /// <summary>
    /// The damped step. A value that would cross a bound is held there, as is a limit, and the rest are solved for again.
    /// </summary>
    private static (double[] Step, BlockStep[] Steps, double[] Reaches) Propose(
        Linearisation local,
        double[] damping,
        bool holdsQuoted = false
    )
    {
        var (equations, blocks) = (local.Equations, local.Blocks);
        int[] starts = [.. blocks.Select((_, index) => blocks[..index].Sum(block => block.Count))];
        double[] diagonal =
        [
            .. blocks.SelectMany(
                (block, index) =>
                    block.Damping(own => equations.Matrix[starts[index] + own, starts[index] + own]).Select(scale => damping[index] * scale)
            ),
        ];
        double?[] held =
        [
            .. blocks.SelectMany(block =>
                Enumerable.Range(0, block.Count).Select(own => block.IsHeld(own, holdsQuoted) ? 0 : (double?)null)
            ),
        ];
        double[][] values = [.. blocks.Select(block => block.Values.ToArray())];
        List<StepLimit> open = [.. local.Limits];
        while (true)
        {
            double[] step = equations.Solve(diagonal, held);
            if (open.Find(limit => RealMatrix.Dot(limit.Row, step) < -limit.Room) is { } crossed)
            {
                equations = equations.Holding(crossed.Row, -crossed.Room, diagonal);
                open.Remove(crossed);
                continue;
            }

            bool isSettled = true;
            foreach (var (index, block) in blocks.Index())
            {
                isSettled &= MoveValues(
                    block,
                    step.AsSpan(starts[index] + block.FreeCount),
                    held.AsSpan(starts[index] + block.FreeCount),
                    values[index]
                );
            }

            if (isSettled)
            {
                double[][] parts = [.. blocks.Select((block, index) => step[starts[index]..(starts[index] + block.Count)])];
                return (
                    step,
                    [.. blocks.Select((block, index) => new BlockStep(parts[index][..block.FreeCount], values[index]))],
                    [.. blocks.Zip(parts, (block, part) => block.ReachOf(part))]
                );
            }
        }
    }

    /// <summary>False if a value has newly met a bound.</summary>
    private static bool MoveValues(ParameterBlock block, Span<double> step, Span<double?> held, double[] moved)
    {
        bool isSettled = true;
        foreach (var (index, range) in block.Ranges.Index())
        {
            double value = block.Values[index],
                rate = range.Rate(value);
            if (held[index] is not null)
            {
                continue;
            }

            double next = moved[index] = range.Move(value, step[index] / rate);
            if (next == range.Lower || next == range.Upper)
            {
                (held[index], isSettled) = (rate * range.StepTo(value, next), false);
            }
        }

        return isSettled;
    }
}
