namespace Echoform;

/// <summary>The way to a scattered field.</summary>
public enum Solver
{
    /// <summary>Direct equations under the zeta-corrected trapezoid rule.</summary>
    Fast,

    /// <summary>The paper's indirect equations under Alpert's rule.</summary>
    Paper,
}

/// <summary>How accurately, and by which solver, to simulate.</summary>
public sealed record SimulationOptions
{
    /// <summary>The relative error of the scattered field at each frequency. It is met, or the simulation is refused.</summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>The two solvers share no equation and no quadrature, so each checks the other.</summary>
    public Solver Solver { get; init; } = Solver.Fast;

    /// <summary>The order of Alpert's rule under <see cref="Solver.Paper"/>: 2, 6, 10 or the paper's 16.</summary>
    public int AlpertOrder { get; init; } = 16;

    /// <summary>The most threads to use. Null means one for each core.</summary>
    public int? Threads { get; init; }

    internal void Validate()
    {
        InvalidInputException.Require(
            Tolerance is >= 1e-14 and < 1,
            "The tolerance",
            Tolerance,
            "from 1e-14 (the reach of rounding) to below 1"
        );
        InvalidInputException.Require(Threads is null or > 0, "The number of threads", Threads ?? 0, "at least 1");
        _ = AlpertRule.OfOrder(AlpertOrder);
    }

    internal BoundarySolver Factor(Mesh mesh) =>
        Solver == Solver.Paper ? PaperSolver.Factor(mesh, AlpertRule.OfOrder(AlpertOrder)) : DirectSolver.Factor(mesh);
}
