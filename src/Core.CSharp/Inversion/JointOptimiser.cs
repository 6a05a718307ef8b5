namespace Echoform;

/// <summary>Levenberg-Marquardt on shape and material together. It knows no physics: only an objective and parameter ranges.</summary>
internal sealed class JointOptimiser
{
    private const double LeastDamping = 1e-7,
        MostDamping = 1e4;

    /// <summary>
    /// The longest move, in units of 1/k (or of the radius, if that is less). Beyond it the linear model has the phase wrong.
    /// </summary>
    private const double LongestMove = 0.6;

    /// <summary>A material parameter changes by at most a factor e in a step.</summary>
    private const double LongestMaterialStep = 1;

    /// <summary>A step below this share of the longest is in the linear regime: another would add little.</summary>
    private const double LinearShare = 0.3;

    /// <summary>The sharpest bend that a grid resolves, as the turn between two nodes in radians.</summary>
    private const double SharpestTurn = 1.2;

    /// <summary>Steps stretch the parameter. Past this ratio of greatest to mean speed, the curve is put back into arc length.</summary>
    private const double MostStretch = 1.25;

    /// <summary>Resampling damps the curve's top mode by exp(−this), so that aliasing cannot pile up there from step to step.</summary>
    private const double RoutineTaper = 2;

    /// <summary>Damping doubles at this fraction (1/4) of the modes, and grows as the fourth power above.</summary>
    private const double ModeGrowth = 4;

    /// <summary>The material is damped less than the shape: it has few parameters, and cannot tangle the curve.</summary>
    private const double MaterialGrowth = 0.1;

    private readonly Objective objective;
    private readonly ParameterRange[] ranges;
    private Evaluation current;
    private double damping;

    private JointOptimiser(Objective objective, Obstacle start, double lowestWavenumber, double damping, bool willStep)
    {
        (this.objective, this.damping) = (objective, damping);
        var model = start.Material.Model;
        double[] parameters = model.Widen(start.Material.Parameters, objective.Modes);
        ranges = model.Ranges(parameters, lowestWavenumber);
        current = objective.Evaluate(new(willStep ? Resample(start.Shape) : start.Shape, start.Material.With(parameters)));
    }

    /// <summary>1/k, or the radius of an obstacle smaller than that: a move of this size changes the data by about itself.</summary>
    private double UnitMove => Math.Min(1 / objective.HighestWavenumber, current.Outline.Length / (2 * Math.PI));

    /// <summary>Fits an obstacle to a window, or gives null if its material needs more nodes than can be afforded.</summary>
    public static Fit? Run(Problem problem, int[] window, Obstacle start, Effort effort, double[]? carried = null)
    {
        var objective = new Objective(problem, window, effort, start.Shape);
        if (!objective.CanAfford(start))
        {
            return null;
        }

        var optimiser = new JointOptimiser(
            objective,
            start,
            problem.LowestWavenumber,
            Math.Min(carried?[0] ?? 1, effort.FirstDamping),
            effort.Iterations > 0
        );
        int iterations = 0;
        StopReason? stop =
            objective.ShapeUnknowns + optimiser.ranges.Length == 0 || effort.Iterations == 0 ? StopReason.ResidualStagnated : null;
        for (; stop is null && iterations < effort.Iterations; iterations++)
        {
            stop = optimiser.Iterate(effort);
        }

        var last = optimiser.current;
        double[] residuals = objective.Residuals(last);
        return residuals.All(double.IsFinite)
            ? new(
                last.Obstacle,
                window,
                residuals,
                objective.Misfits(last),
                iterations,
                stop ?? StopReason.IterationLimit,
                [optimiser.damping]
            )
            : null;
    }

    private static double Turn(Boundary nodes) => nodes.Curvatures.Select((bend, node) => Math.Abs(bend) * nodes.Weights[node]).Max();

    private static double Stretch(Boundary nodes) => nodes.Weights.Max() * nodes.Count / nodes.Length;

    private Curve Resample(Curve shape)
    {
        var resampled =
            objective.ShapeUnknowns == 0
                ? shape.Truncate(objective.Degree)
                : Tame(Taper(ArcLength.Resample(shape, objective.Degree), RoutineTaper));
        return Polygon.IsSimple(resampled) ? resampled : shape;
    }

    private bool IsResolved(Curve shape) =>
        Turn(shape.Fine) * shape.Fine.Count <= SharpestTurn * objective.Nodes && Polygon.IsSimple(shape);

    private Curve Taper(Curve shape, double strength) =>
        new(Fourier.Filter(shape.Series, mode => Math.Exp(-strength * Math.Pow((double)mode / objective.Degree, 4))));

    /// <summary>
    /// A normal move can pinch a sharp bend into a spike or a loop. Damping the top modes blunts it and leaves the rest alone.
    /// </summary>
    private Curve Tame(Curve shape)
    {
        var tamed = shape;
        for (double strength = 1; strength < 100 && !IsResolved(tamed); strength *= 2)
        {
            tamed = Taper(ArcLength.Resample(tamed, objective.Degree), strength);
        }

        return tamed;
    }

    private StopReason? Iterate(Effort effort)
    {
        objective.Reweigh(current);
        var equations = objective.Linearise(current);
        double value = objective.Value(current),
            smallestGain = effort.SmallestGain * equations.Count;
        for (; damping < MostDamping; damping *= 4)
        {
            var (step, parameters, reach) = Propose(equations, effort.MovesMaterial);
            double predicted = equations.PredictedGain(step);
            if (reach <= 1 && !(predicted > smallestGain))
            {
                return StopReason.ResidualStagnated;
            }

            if (!(reach <= 1) || Apply(step, parameters) is not { } moved)
            {
                continue;
            }

            var trial = objective.Evaluate(moved);
            double gain = value - objective.Value(trial);
            if (gain > 0)
            {
                damping = Math.Max(
                    LeastDamping,
                    damping
                        * (
                            gain > 0.95 * predicted ? 0.05
                            : gain > 0.7 * predicted ? 0.2
                            : gain > 0.3 * predicted ? 0.6
                            : 3
                        )
                );
                current =
                    Stretch(trial.Outline) > MostStretch && objective.ShapeUnknowns > 0
                        ? objective.Evaluate(moved with { Shape = Resample(moved.Shape) })
                        : trial;
                bool wasLinear = effort.TrustsLinearSteps && reach < LinearShare && gain > 0.7 * predicted;
                return wasLinear || gain < smallestGain ? StopReason.ResidualStagnated : null;
            }

            damping *= 2;
        }

        return StopReason.ShapeStagnated;
    }

    /// <summary>The damped step within the material's bounds, and its length as a share of the longest allowed.</summary>
    private (double[] Step, double[] Parameters, double Reach) Propose(NormalEquations equations, bool movesMaterial)
    {
        int shapeCount = objective.ShapeUnknowns;
        double[] parameters = current.Obstacle.Material.Parameters,
            diagonal = DampingDiagonal(equations),
            step;

        // A parameter that would cross a bound is held there, and the others are solved for again.
        double?[] held = [.. Enumerable.Range(0, equations.Count).Select(index => movesMaterial || index < shapeCount ? null : (double?)0)];
        double[] moved = [.. parameters];
        bool isSettled;
        do
        {
            (step, isSettled) = (equations.Solve(diagonal, held), true);
            for (int index = 0; index < parameters.Length; index++)
            {
                var range = ranges[index];
                double rate = range.Rate(parameters[index]);
                if (held[shapeCount + index] is null)
                {
                    moved[index] = range.Move(parameters[index], step[shapeCount + index] / rate);
                    if (moved[index] == range.Lower || moved[index] == range.Upper)
                    {
                        (held[shapeCount + index], isSettled) = (rate * range.StepTo(parameters[index], moved[index]), false);
                    }
                }
            }
        } while (!isSettled);

        double reach = parameters
            .Select((value, index) => Math.Abs(step[shapeCount + index]) / ranges[index].Rate(value) / LongestMaterialStep)
            .DefaultIfEmpty()
            .Max();
        if (shapeCount > 0)
        {
            var moves = Fourier.Sample(ShapeBasis.Series(step.AsSpan(..shapeCount)), Fourier.PowerOfTwo(2 * shapeCount));
            reach = Math.Max(reach, moves.Max(move => Math.Abs(move.Real)) / (LongestMove * UnitMove));
        }

        return (step, moved, reach);
    }

    /// <summary>Damping in proportion to the response to a unit move. It grows with the mode, so a doubtful step is a smooth one.</summary>
    private double[] DampingDiagonal(NormalEquations equations)
    {
        int shapeCount = objective.ShapeUnknowns;
        double[] parameters = current.Obstacle.Material.Parameters;
        double Unit(int index) => index < shapeCount ? UnitMove : ranges[index - shapeCount].Rate(parameters[index - shapeCount]);
        double Growth(int index) =>
            index < shapeCount ? 1 + Math.Pow(ModeGrowth * ShapeBasis.ModeOf(index) / (objective.Modes + 1), 4) : MaterialGrowth;
        double response = Enumerable
            .Range(0, shapeCount > 0 ? 3 : equations.Count)
            .Max(index => equations.Matrix[index, index] * Unit(index) * Unit(index));
        return [.. Enumerable.Range(0, equations.Count).Select(index => damping * response * Growth(index) / (Unit(index) * Unit(index)))];
    }

    /// <summary>The obstacle after a step, or null if it is not simple, bends too sharply for the grid, or swallows a probe.</summary>
    private Obstacle? Apply(double[] step, double[] parameters)
    {
        var shape = current.Obstacle.Shape;
        if (objective.ShapeUnknowns > 0)
        {
            shape = shape.Displace(ShapeBasis.Series(step.AsSpan(..objective.ShapeUnknowns))).Truncate(objective.Degree);
            shape = Tame(shape);
            if (!IsResolved(shape) || objective.EnclosesProbe(shape))
            {
                return null;
            }
        }

        var moved = new Obstacle(shape, current.Obstacle.Material.With(parameters));
        return objective.CanAfford(moved) ? moved : null;
    }
}
