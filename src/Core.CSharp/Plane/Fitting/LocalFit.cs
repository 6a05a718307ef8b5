namespace Echoform.Plane;

/// <summary>
/// One fit of a scene to a window, as the optimiser sees it: a block of unknowns for each body, and some for the surroundings.
/// </summary>
internal sealed class LocalFit : ILeastSquares<Evaluation>
{
    /// <summary>Walls stay this share of the smaller radius apart. No wave in use tells that from touching.</summary>
    public const double LeastGap = 0.01;

    /// <summary>
    /// The longest move, in units of 1/k (or of the radius, if that is less). Beyond it the linear model has the phase wrong.
    /// </summary>
    private const double LongestMove = 0.6;

    /// <summary>
    /// Damping doubles at this fraction (1/4) of the modes, and grows as the fourth power above, so a doubtful step is smooth.
    /// </summary>
    private const double ModeGrowth = 4;

    /// <summary>Walls within this share of the smaller radius may meet in one step, so the step is told of the gap.</summary>
    private const double WatchedGap = 0.3;

    /// <summary>A body of k × radius below this scatters a millionth of a wave, and is not shrunk further.</summary>
    private const double SmallestSize = 1e-3;

    /// <summary>A step that changes the predictions by less than this share of the grid's accuracy only fits the grid's error.</summary>
    private const double Resolved = 0.15;

    private readonly Problem problem;
    private readonly Objective objective;
    private readonly Effort effort;
    private readonly WallGrid[] grids;
    private readonly ParameterRange[][] ranges;

    private LocalFit(Problem problem, Objective objective, Effort effort, Scene start)
    {
        (this.problem, var lowest) = (problem, problem.LowestWave);
        (this.objective, this.effort, grids) = (objective, effort, Array.ConvertAll(objective.Grids.Nodes, nodes => new WallGrid(nodes)));
        ranges =
        [
            .. start.All.Select(body => body.Model.Ranges(body.Material.Parameters, lowest)),
            .. start
                .Background.Blocks(lowest.Wavenumber, objective.HighestWavenumber)
                .Select(block => Array.ConvertAll(block, own => own.Range)),
        ];
    }

    public static Fit? Run(Problem problem, int[] window, Hypothesis start, Effort effort, double[]? carried = null)
    {
        // A fit of no steps makes nothing twice, and none of its matrices is part of the result.
        using var workspace = effort.Iterations == 0 ? Workspace.Open() : Workspace.Suspend();
        var objective = new Objective(problem, window, effort, start);
        double[] wavenumbers = Array.ConvertAll(window, index => problem.Frequencies[index].Wavenumber);
        var scene = start.Scene.With(
            start.Scene.All.Zip(objective.Grids.Modes, (body, modes) =>
                body.With(body.Model.Widen(body.Material, modes, effort.Iterations > 0 ? wavenumbers : body.Model.Knots))
            )
        );
        if (!objective.Grids.CanAfford(scene))
        {
            return null;
        }

        var fit = new LocalFit(problem, objective, effort, scene);

        // Resampling blurs a wall, which a fit that only goes on to the minimum would have to undo.
        if (fit.Feasible(effort is { Iterations: > 0, Remainder: null } ? fit.Resample(scene) : scene) is not { } first)
        {
            return null;
        }

        double[] damping =
        [
            .. Enumerable
                .Range(0, fit.ranges.Length)
                .Select(block => Math.Min(carried?.ElementAtOrDefault(block) is > 0 and var last ? last : 1, effort.FirstDamping)),
        ];
        var optimiser = new LevenbergMarquardt<Evaluation>(fit, objective.Evaluate(first), damping);
        var (iterations, ending) =
            objective.Unknowns(scene) == 0 || effort.Iterations == 0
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
                optimiser.State.Scene,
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
        StepLimit[] limits = effort.MovesShape
            ? [.. Arrangement.Contacts(state.Scene, WatchedGap).Select(contact => Gap(state.Scene, contact, equations.Count))]
            : [];
        var ofBackground = state
            .Scene.Background.Blocks()
            .Zip(ranges[state.Scene.Count..], (block, own) =>
                new ParameterBlock([], 1, _ => 0, Array.ConvertAll(block, unknown => unknown.Value), own, effort.MovesSurroundings)
            );
        double value = objective.Value(state);
        return new(value, equations, [.. state.Scene.Indices.Select(body => Block(state, body)), .. ofBackground], limits)
        {
            Goal = value * effort.Goal / objective.Residuals(state).Average(residual => residual * residual),
            Resolution = objective.OfRelativeChange(Resolved * effort.Accuracy),
        };
    }

    public Evaluation? Move(Evaluation state, BlockStep[] steps)
    {
        Body?[] bodies =
        [
            .. state.Scene.All.Select(
                (body, index) =>
                    (effort.MovesShape ? grids[index].Move(body.Shape, steps[index].Free) : body.Shape) is { } shape
                        ? new Body(shape, body.Material.With(steps[index].Values))
                        : null
            ),
        ];
        bool HasVanished(Body? moved, Body before) =>
            moved is null || moved.Radius < Math.Min(before.Radius, SmallestSize / objective.HighestWavenumber) / 2;
        var background = state.Scene.Background.With([.. steps[bodies.Length..].SelectMany(step => step.Values)]);
        return
            !bodies.Zip(state.Scene.All, HasVanished).Contains(true)
            && Feasible(state.Scene.With(bodies.OfType<Body>()).With(background)) is { } scene
            ? problem.Attempt(() => objective.Evaluate(scene))
            : null;
    }

    public double Value(Evaluation state) => objective.Value(state);

    private Scene Resample(Scene scene) =>
        scene.With(
            scene.All.Zip(grids, (body, grid) =>
                body.With(effort.MovesShape ? grid.Resample(body.Shape) : body.Shape.Truncate(grid.Degree))
            )
        );

    /// <summary>Bodies that collide are slid apart: refusing the step would stall any that touch.</summary>
    private Scene? Feasible(Scene scene) =>
        Arrangement.Separate(scene, LeastGap) is { } parted && objective.Grids.CanAfford(parted) && objective.HasRoom(parted)
            ? parted
            : null;

    private ParameterBlock Block(Evaluation state, int body)
    {
        // 1/k, or the radius of a body smaller than that: a move of this size changes its echo by about itself.
        double unit = Math.Min(1 / objective.HighestWavenumber, state.Outlines[body].Length / (2 * Math.PI));
        bool isFree = state.Scene.All[body].Shape.Primitive is null;
        return new(
            [
                .. Enumerable
                    .Range(0, objective.ShapeUnknowns(body))
                    .Select(column =>
                        !isFree ? 1 : 1 + Math.Pow(ModeGrowth * ShapeBasis.ModeOf(column) / (objective.Grids.Modes[body] + 1), 4)
                    ),
            ],
            unit,
            step =>
                (
                    isFree
                        ? Fourier.Sample(ShapeBasis.Series(step), Fourier.PowerOfTwo(2 * step.Length)).Max(move => Math.Abs(move.Real))
                        : step.Max(Math.Abs)
                ) / (LongestMove * unit),
            state.Scene.All[body].Material.Parameters,
            ranges[body],
            effort.MovesMaterial
        )
        {
            HasDetail = isFree,
        };
    }

    /// <summary>A gap shrinks by the outward move of each wall that it lies outside of, and grows by that of a wall around it.</summary>
    private StepLimit Gap(Scene scene, Contact contact, int count)
    {
        var row = new double[count];
        foreach (
            var (body, parameter, sign) in new[]
            {
                (contact.Small, contact.SmallParameter, -1),
                (contact.Large, contact.LargeParameter, contact.IsNested ? 1 : -1),
            }
        )
        {
            var (moves, first) = (
                ShapeBasis.Moves(scene.All[body].Shape, [parameter], objective.Grids.Modes[body]),
                objective.FirstColumn(scene, body)
            );
            for (int column = 0; column < moves.Columns; column++)
            {
                row[first + column] = sign * moves[0, column];
            }
        }

        return new(row, Math.Max(0, contact.Gap - LeastGap * scene.All[contact.Small].Radius));
    }
}
