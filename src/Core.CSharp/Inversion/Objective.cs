namespace Echoform;

/// <summary>An obstacle with its solves at each frequency of a window.</summary>
internal sealed record Evaluation(
    Obstacle Obstacle,
    Boundary Outline,
    (Boundary Boundary, BoundaryCondition Condition, Comparison Comparison)[] Solves
);

/// <summary>
/// χ² over a window of frequencies, plus the bending penalty. The unknowns are the shape's normal moves, then the material's
/// parameters. Each frequency is weighted by the variance that its own residual shows.
/// </summary>
internal sealed class Objective
{
    /// <summary>A material may ask for this many times the nodes that the shape needs. More is a fit that has run away.</summary>
    private const double MostNodesForMaterial = 6;

    /// <summary>Grids this small are cheap whatever the shape needs.</summary>
    private const int AlwaysAffordableNodes = 600;

    /// <summary>Nodes beyond those that the modes ask for: the quadrature's stencil is 33 nodes wide.</summary>
    private const int SpareNodes = 40;

    /// <summary>A solve with fewer nodes gains next to nothing from a second thread.</summary>
    private const int SmallNodes = 300;

    /// <summary>Above this, a matrix for each core would take too much memory.</summary>
    private const int MostNodesSideBySide = 1200;

    private readonly Problem problem;
    private readonly int[] window;
    private readonly Effort effort;
    private readonly FrequencyMisfit[] misfits;
    private readonly double[] weights;
    private readonly int[] nodeCounts;
    private double bending = BendingPenalty.LeastStrength;

    public Objective(Problem problem, int[] window, Effort effort, Curve shape, bool mayThin = true)
    {
        (this.problem, this.window, this.effort) = (problem, window, effort);
        misfits = Array.ConvertAll(window, index => new FrequencyMisfit(problem.Frequencies[index], effort.WaveTolerance)
        {
            MayThin = mayThin,
            Projects = effort.Iterations > 0,
        });
        (weights, nodeCounts) = (new double[window.Length], new int[window.Length]);
        Modes = effort.Modes(HighestWavenumber, shape.Length);
        Nodes = NodeCount.Round(effort.NodesPerMode * Modes + SpareNodes);
    }

    public double HighestWavenumber => problem.Wavenumber(window[^1]);

    public int Modes { get; }

    /// <summary>The nodes that the shape needs.</summary>
    public int Nodes { get; }

    /// <summary>The highest mode of the curve that those nodes hold.</summary>
    public int Degree => Nodes / 2 - 1;

    public int ShapeUnknowns => effort.MovesShape ? 2 * Modes + 1 : 0;

    public bool CanAfford(Obstacle obstacle) =>
        effort.NodesFor(obstacle.Shape, obstacle.Material.ConditionAt(HighestWavenumber), Nodes)
        <= Math.Min(Limits.Nodes, Math.Max(AlwaysAffordableNodes, MostNodesForMaterial * Nodes));

    public bool EnclosesProbe(Curve shape) =>
        misfits.Any(misfit => Simulator.FirstInside(shape, misfit.Data.Sources.Concat(misfit.Data.Receivers), clearance: 1e-6) is not null);

    public Evaluation Evaluate(Obstacle obstacle)
    {
        var outline = new Boundary(obstacle.Shape, Nodes);
        return new(
            obstacle,
            outline,
            ForEachFrequency(index =>
            {
                problem.Cancellation.ThrowIfCancellationRequested();
                var condition = obstacle.Material.ConditionAt(problem.Wavenumber(window[index]));

                // A grid is kept while it is nearly right, or the change of grid would pass for a change of the fit.
                int needed = effort.NodesFor(obstacle.Shape, condition, Nodes),
                    held = nodeCounts[index];
                int count = nodeCounts[index] = needed <= 1.05 * held && held <= 1.5 * needed ? held : needed;
                NodeCount.RequireFeasible(count, condition, matrices: 3);
                var boundary = count == Nodes ? outline : new Boundary(obstacle.Shape, count);
                return (boundary, condition, misfits[index].Compare(boundary, condition));
            })
        );
    }

    public double[] Residuals(Evaluation evaluation) =>
        [.. evaluation.Solves.Select((solve, index) => Math.Sqrt(solve.Comparison.SquaredResidual / misfits[index].SquaredNorm))];

    public double[] Misfits(Evaluation evaluation) => [.. window.Zip(Residuals(evaluation), problem.Misfit)];

    /// <summary>
    /// Noise is independent from one measurement to the next, and averages out over all of them. A misfit is smooth, and averages
    /// out only over as many values as the boundary has resolvable modes. The variance counts each accordingly.
    /// </summary>
    public void Reweigh(Evaluation evaluation, double[]? knownMisfits = null)
    {
        double[] residuals = Residuals(evaluation),
            coherent = knownMisfits ?? Misfits(evaluation);
        for (int index = 0; index < window.Length; index++)
        {
            var data = misfits[index].Data;
            int resolvable = Problem.ResolvableModes(data.Wavenumber, evaluation.Outline.Length);
            double independent = Math.Min(data.Count, 2 * resolvable + 5);
            double smooth = coherent[index] * coherent[index],
                white = Math.Max(0, residuals[index] * residuals[index] - smooth);
            smooth = Math.Max(smooth, Math.Pow(effort.EvenShare * coherent.Max(), 2));
            weights[index] =
                1 / (misfits[index].SquaredNorm * (white / data.Count + (smooth + effort.Accuracy * effort.Accuracy) / independent));

            // The evidence rule holds for white noise, so it counts by the noise's share of the variance at the highest frequency.
            double whiteShare = weights[index] * misfits[index].SquaredNorm * white / data.Count;
            bending = BendingPenalty.LeastStrength + whiteShare * BendingPenalty.TypicalStrength(evaluation.Outline, resolvable);
        }
    }

    public double Value(Evaluation evaluation) =>
        evaluation.Solves.Select((solve, index) => weights[index] * solve.Comparison.SquaredResidual).Sum()
        + bending * BendingPenalty.Value(evaluation.Outline);

    public NormalEquations Linearise(Evaluation evaluation)
    {
        var outlineBasis = effort.MovesShape ? new ShapeBasis(evaluation.Outline, Modes) : null;
        var parts = ForEachFrequency(index =>
        {
            var (boundary, condition, comparison) = evaluation.Solves[index];
            var basis = outlineBasis is null || boundary == evaluation.Outline ? outlineBasis : new ShapeBasis(boundary, Modes);
            return comparison.Linearise(condition.Derivatives(boundary, basis));
        });
        var equations = new NormalEquations(parts[0].Count);
        for (int index = 0; index < parts.Length; index++)
        {
            equations.Add(weights[index], parts[index]);
        }

        if (outlineBasis is not null)
        {
            BendingPenalty.AddTo(equations, evaluation.Outline, outlineBasis, bending);
        }

        return equations;
    }

    /// <summary>
    /// Solves side by side never wait for each other, as the threads of one solve do. Small ones all run so, the highest first.
    /// Of larger ones, those that would leave cores idle are shared out instead.
    /// </summary>
    private T[] ForEachFrequency<T>(Func<int, T> job)
    {
        int sideBySide =
            window.Length < Workers.Count || Nodes > MostNodesSideBySide ? 0
            : Nodes < SmallNodes ? window.Length
            : window.Length - window.Length % Workers.Count;
        return
        [
            .. Workers.Map(sideBySide, turn => job(sideBySide - 1 - turn)).Reverse(),
            .. Enumerable.Range(sideBySide, window.Length - sideBySide).Select(job),
        ];
    }
}
