namespace Echoform;

/// <summary>Values and normal derivatives of several fields at the nodes, nodes × fields. Also the densities μ, σ of Dμ − Sσ.</summary>
internal readonly record struct CauchyData(ComplexMatrix Values, ComplexMatrix Fluxes);

/// <summary>From incident waves to the densities whose potential Dμ − Sσ is the scattered field outside.</summary>
internal delegate CauchyData BoundarySolver(CauchyData incident);

/// <summary>The physics at one wavenumber: how to solve for the field, and how measurements respond to changes.</summary>
internal abstract class BoundaryCondition(double wavenumber)
{
    public double Wavenumber => wavenumber;

    /// <summary>The wavenumber that the nodes must resolve.</summary>
    public virtual double LargestWavenumber => wavenumber;

    public virtual int UnknownsPerNode => 1;

    /// <summary>For a penetrable obstacle, k₁ and the contrast α in ∂ₙu outside = α ∂ₙu inside.</summary>
    public virtual (Complex Wavenumber, Complex Contrast)? Interior => null;

    /// <summary>The direct equations. Their densities are the total field u and its exterior flux q.</summary>
    public abstract BoundarySolver Factor(Boundary boundary, ZetaRule rule);

    /// <summary>The paper's indirect equations: an independent way to the same scattered field.</summary>
    public abstract BoundarySolver FactorAsPublished(Boundary boundary, AlpertRule rule);

    public abstract IEnumerable<DistributedChange> ShapeDerivative(Boundary boundary, ShapeBasis basis);

    public abstract Sensitivity MaterialDerivative(Boundary boundary);

    /// <summary>The derivatives for the shape's moves, if a basis is given, followed by those for the material's parameters.</summary>
    public Sensitivity Derivatives(Boundary boundary, ShapeBasis? basis, bool withMaterial = true)
    {
        var shape = basis is null ? Sensitivity.None : new Sensitivity(basis.Count, [.. ShapeDerivative(boundary, basis)], []);
        return withMaterial ? shape.FollowedBy(MaterialDerivative(boundary)) : shape;
    }

    /// <summary>Burton and Miller's η = i/max(k, 1/L), which keeps the equations solvable at interior resonances.</summary>
    protected Complex Coupling(Boundary boundary) => Complex.ImaginaryOne / Math.Max(wavenumber, 1 / boundary.Length);

    /// <summary>Solves a two-by-two block system for the stacked right-hand sides.</summary>
    protected static CauchyData SolveStacked(LuFactorization system, CauchyData incident, Complex valueFactor, Complex fluxFactor)
    {
        int count = incident.Values.Rows;
        var solution = system.Solve(
            ComplexMatrix.ByRows(2 * count, incident.Values.Columns, (row, target) =>
                target.AddScaled(
                    row < count ? valueFactor : fluxFactor,
                    row < count ? incident.Values.Row(row) : incident.Fluxes.Row(row - count)
                )
            )
        );
        return new(solution.RowRange(0, count), solution.RowRange(count, count));
    }
}
