namespace Echoform.Inference;

/// <summary>One fit of a hypothesis to a window, as the optimiser sees it.</summary>
internal sealed class LocalFit(Problem problem, Objective objective, Effort effort) : ILeastSquares<Evaluation>
{
    /// <summary>A step that changes the predictions by less than this share of the grid's accuracy only fits the grid's error.</summary>
    private const double Resolved = 0.15;

    public static Fit? Run(Problem problem, int[] window, Hypothesis start, Effort effort, double[]? carried = null)
    {
        // A fit of no steps makes nothing twice, and none of its matrices is part of the result.
        using var workspace = effort.Iterations == 0 ? Workspace.Open() : Workspace.Suspend();
        var scene = problem.Widened(start.Root, window, effort);
        var objective = new Objective(problem, window, effort, start.With(scene));
        if (!objective.Model.CanAfford(scene))
        {
            return null;
        }

        // Making a part ready may blur it, which a fit that only goes on to the minimum would have to undo.
        var (fit, unknowns) = (new LocalFit(problem, objective, effort), objective.Unknowns);
        scene = effort is { Iterations: > 0, Remainder: null }
            ? unknowns.Change(scene, (leaf, part) => leaf.Parametrisation.Start(part))!
            : scene;
        if (fit.Feasible(scene) is not { } first)
        {
            return null;
        }

        double[] damping =
        [
            .. Enumerable
                .Range(0, unknowns.Blocks)
                .Select(block => Math.Min(carried?.ElementAtOrDefault(block) is > 0 and var last ? last : 1, effort.FirstDamping)),
        ];
        var optimiser = new LevenbergMarquardt<Evaluation>(fit, objective.Evaluate(first), damping);
        var (iterations, ending) =
            unknowns.Count == 0 || effort.Iterations == 0
                ? (0, Ending.Converged)
                : optimiser.Run(
                    new(effort.Iterations, effort.SmallestGain, effort.TrustsLinearSteps)
                    {
                        SmallestShare = effort.SmallestShare,
                        Remainder = effort.Remainder,
                    }
                );

        // A fit is abandoned only above its goal, so one that has stagnated at or below it has converged.
        var stop = ending switch
        {
            Ending.Converged or Ending.Abandoned => StopReason.ResidualStagnated,
            Ending.Stuck => StopReason.ShapeStagnated,
            _ => StopReason.IterationLimit,
        };
        double[] residuals = objective.Residuals(optimiser.State);
        return residuals.All(double.IsFinite)
            ? new(
                optimiser.State.Root,
                start.Calibration,
                window,
                residuals,
                objective.Misfits(optimiser.State, effort.SeeksStructure),
                iterations,
                stop,
                optimiser.Damping
            )
            {
                Detail = start.Detail,
            }
            : null;
    }

    public Linearisation Linearise(Evaluation state)
    {
        objective.Reweigh(state);
        return Relinearise(state);
    }

    public Linearisation Relinearise(Evaluation state)
    {
        var equations = objective.Linearise(state);
        double value = objective.Value(state);
        return new(
            value,
            equations,
            objective.Unknowns.BlocksAt(state.Root),
            [.. objective.Model.Limits(state.Root), .. objective.Constraints.Limits(state.Root)]
        )
        {
            Goal = value * effort.Goal / objective.Residuals(state).Average(residual => residual * residual),
            Resolution = objective.OfRelativeChange(Resolved * effort.Accuracy),
        };
    }

    public Evaluation? Move(Evaluation state, BlockStep[] steps) =>
        problem.Attempt(() =>
            objective.Unknowns.Move(state.Root, steps) is { } moved && Feasible(moved) is { } scene ? objective.Evaluate(scene) : null
        );

    public double Value(Evaluation state) => objective.Value(state);

    private IScene? Feasible(IScene scene) =>
        objective.Model.Feasible(objective.Constraints.Project(scene)) is { } own && objective.Constraints.AreMet(own) ? own : null;
}
