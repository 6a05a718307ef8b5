namespace Echoform;

/// <summary>A result on the finer of two grids that agree, and a node count whose error is well within the tolerance.</summary>
internal sealed record Converged(ComplexMatrix Values, Boundary Boundary, BoundarySolver Solve, int SafeCount);

/// <summary>Refines a curve's nodes until two grids agree to the tolerance. What one frequency needed is the next one's start.</summary>
internal sealed class NodeSearch(Curve curve, SimulationOptions options)
{
    /// <summary>Convergence is at least cubic in practice, so a quarter more nodes at least halves the error.</summary>
    private const double Growth = 1.25;

    /// <summary>Two grids that differ by less than this and get no closer have met the rounding errors.</summary>
    private const double RoundingLevel = 1e-7;

    private int floor;

    public Converged Converge(
        BoundaryCondition condition,
        Func<Boundary, BoundarySolver, ComplexMatrix> compute,
        CancellationToken cancellation
    )
    {
        (ComplexMatrix Values, Boundary Boundary, BoundarySolver Solve) On(int count)
        {
            cancellation.ThrowIfCancellationRequested();
            RequireFeasible(count, condition);
            var boundary = new Boundary(curve, count);
            var solve = options.Factor(condition, boundary);
            return (compute(boundary, solve), boundary, solve);
        }

        int count = Math.Max(floor, NodeCount.Estimate(curve, condition, options.Tolerance)),
            stalls = 0;
        RequireFeasible(NodeCount.Round(Growth * count), condition);
        var coarse = On(count).Values;
        double best = double.PositiveInfinity;
        while (true)
        {
            var fine = On(NodeCount.Round(Growth * count));

            // An obstacle of the background's own material scatters nothing but rounding errors.
            double gap = Math.Sqrt(fine.Values.Plus(-1, coarse).SquaredNorm() / Math.Max(fine.Values.SquaredNorm(), 1e-300));
            if (gap <= options.Tolerance || IsInvisible(condition))
            {
                floor = gap < options.Tolerance / 30 ? NodeCount.Round(count / 1.1) : count;
                return new(fine.Values, fine.Boundary, fine.Solve, gap < options.Tolerance / 2 ? count : fine.Boundary.Count);
            }

            // The error falls at most geometrically from here; if even the rate so far cannot arrive in time, give up now.
            double steps = gap < best && gap < 1e-3 ? Math.Log(gap / options.Tolerance) / Math.Log(best / gap) : 0;
            stalls = gap < best / 1.5 ? 0 : stalls + 1;
            (best, coarse, count) = (Math.Min(best, double.IsNaN(gap) ? best : gap), fine.Values, fine.Boundary.Count);
            bool isHopeless = options.AlpertOrder < 16 && options.Solver == Solver.Paper && count * Math.Pow(Growth, steps) > Limits.Nodes;
            if ((stalls >= 2 && best < RoundingLevel) || stalls >= 6 || isHopeless || Growth * count > Limits.Nodes)
            {
                throw new InvalidInputException(
                    $"At k = {condition.Wavenumber:G6} the tolerance {options.Tolerance:0.#e0} cannot be met: with {count} nodes the error "
                        + $"is about {best:0.#e0}. Ask for a tolerance of {Math.Pow(10, Math.Ceiling(Math.Log10(best))):0e0} or more."
                );
            }
        }
    }

    public void RequireFeasible(int count, BoundaryCondition condition) =>
        NodeCount.RequireFeasible(
            count,
            condition,
            options.Solver == Solver.Paper ? 14.0 / condition.UnknownsPerNode / condition.UnknownsPerNode : 1.5
        );

    private static bool IsInvisible(BoundaryCondition condition) => condition.Interior == (condition.Wavenumber, 1);
}
