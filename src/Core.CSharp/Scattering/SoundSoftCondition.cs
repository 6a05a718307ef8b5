namespace Echoform;

/// <summary>u = 0 on the boundary.</summary>
internal sealed class SoundSoftCondition(double wavenumber) : BoundaryCondition(wavenumber)
{
    /// <summary>(S + η(½ + K′)) q = uⁱⁿᶜ + η ∂ₙuⁱⁿᶜ.</summary>
    public override BoundarySolver Factor(Boundary boundary, ZetaRule rule)
    {
        var coupling = Coupling(boundary);
        var matrix = ComplexMatrix.Uninitialized(boundary.Count, boundary.Count);
        ZetaOperators.ForEachRow([new(boundary, Wavenumber, rule)], (node, rows) =>
        {
            var row = matrix.Row(node);
            rows[0].SingleLayer.CopyTo(row);
            row.AddScaled(coupling, rows[0].AdjointDoubleLayer);
            row[node] += coupling / 2;
        });
        var system = new LuFactorization(matrix);
        return incident => new(new(boundary.Count, incident.Values.Columns), system.Solve(incident.Values.Plus(coupling, incident.Fluxes)));
    }

    /// <summary>The paper has no sound-soft solver. This is the usual combined field, uˢ = (D + S/η)φ.</summary>
    public override BoundarySolver FactorAsPublished(Boundary boundary, AlpertRule rule)
    {
        var operators = new AlpertOperators(boundary, Wavenumber, rule);
        var share = 1 / Coupling(boundary);
        var matrix = operators.DoubleLayer.Plus(share, operators.SingleLayer);
        for (int node = 0; node < boundary.Count; node++)
        {
            matrix[node, node] += 0.5;
        }

        var system = new LuFactorization(matrix);
        return incident =>
        {
            var density = system.Solve(incident.Values.ScaleRows(_ => -1));
            return new(density, density.ScaleRows(_ => -share));
        };
    }

    /// <summary>−∮ h q p.</summary>
    public override IEnumerable<DistributedChange> ShapeDerivative(Boundary boundary, ShapeBasis basis) =>
        [new([new Term(Trace.Flux, Trace.Flux, boundary, _ => -1)], basis.Values)];

    public override Sensitivity MaterialDerivative(Boundary boundary) => Sensitivity.None;
}
