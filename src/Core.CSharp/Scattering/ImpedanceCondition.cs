namespace Echoform;

/// <summary>∂ₙu + ikλu = 0 on the boundary. A subclass says what λ is, and how it moves with the curve and its parameters.</summary>
internal abstract class ImpedanceCondition(double wavenumber) : BoundaryCondition(wavenumber)
{
    protected Complex ImaginaryWavenumber => new(0, Wavenumber);

    /// <summary>λ at the nodes.</summary>
    public abstract Complex[] Impedance(Boundary boundary);

    /// <summary>(½ − D − ηT) u + (S + η(½ + K′)) q = uⁱⁿᶜ + η ∂ₙuⁱⁿᶜ, with q = −ikλu.</summary>
    public override BoundarySolver Factor(Boundary boundary, ZetaRule rule)
    {
        var coupling = Coupling(boundary);
        var fluxRatio = FluxRatio(boundary);
        var matrix = ComplexMatrix.Uninitialized(boundary.Count, boundary.Count);
        ZetaOperators.ForEachRow([new(boundary, Wavenumber, rule)], (node, rows) =>
        {
            ComplexSpan row = matrix.Row(node),
                onFlux = rows[0].SingleLayer;
            onFlux.AddScaled(coupling, rows[0].AdjointDoubleLayer);
            onFlux[node] += coupling / 2;
            row.Clear();
            row.AddProduct(1, onFlux, fluxRatio.Row(0));
            row.AddScaled(-1, rows[0].DoubleLayer);
            row.AddScaled(-coupling, rows[0].Hypersingular);
            row[node] += 0.5;
        });
        var system = new LuFactorization(matrix);
        return incident =>
        {
            var values = system.Solve(incident.Values.Plus(coupling, incident.Fluxes));
            return new(values, values.ScaleRows(node => fluxRatio[0, node]));
        };
    }

    /// <summary>
    /// The regularised combined field uˢ = (S + ik D S̃)φ, where a tilde marks the wavenumber ik:
    /// [−(2 + ik)/4 + K′ + ik((T − T̃)S̃ + K̃′²) + ikλ(S + ik(D + ½)S̃)] φ = −(∂ₙuⁱⁿᶜ + ikλuⁱⁿᶜ).
    /// </summary>
    public override BoundarySolver FactorAsPublished(Boundary boundary, AlpertRule rule)
    {
        Complex ik = ImaginaryWavenumber;
        var fluxRatio = FluxRatio(boundary);
        AlpertOperators plain = new(boundary, Wavenumber, rule),
            damped = new(boundary, ik, rule);
        var smoothed = MatrixProduct.Multiply(plain.DoubleLayer, damped.SingleLayer).Plus(0.5, damped.SingleLayer);
        var difference = plain.WeaklySingularPartOfHypersingular.Plus(-1, damped.WeaklySingularPartOfHypersingular);
        var calderon = MatrixProduct.Multiply(difference, damped.SingleLayer);
        MatrixProduct.Accumulate(1, damped.AdjointDoubleLayer, damped.AdjointDoubleLayer, calderon);
        var system = new LuFactorization(ComplexMatrix.ByRows(boundary.Count, boundary.Count, (node, row) =>
            {
                plain.AdjointDoubleLayer.Row(node).CopyTo(row);
                row.AddScaled(ik, calderon.Row(node));
                row.AddScaled(-fluxRatio[0, node], plain.SingleLayer.Row(node));
                row.AddScaled(-fluxRatio[0, node] * ik, smoothed.Row(node));
                row[node] -= (2 + ik) / 4;
            }));
        return incident =>
        {
            var density = system.Solve(incident.Values.ScaleRows(node => fluxRatio[0, node]).Plus(-1, incident.Fluxes));
            return new(MatrixProduct.Multiply(damped.SingleLayer, density).ScaleRows(_ => ik), density.ScaleRows(_ => -1));
        };
    }

    /// <summary>∮ h [∂ₛu ∂ₛw + (ikλ(H − ikλ) − k²) u w], plus the change of λ that the move brings.</summary>
    public override IEnumerable<DistributedChange> ShapeDerivative(Boundary boundary, ShapeBasis basis)
    {
        var fluxRatio = FluxRatio(boundary);
        Complex OnValues(int node) => -fluxRatio[0, node] * (boundary.Curvatures[node] + fluxRatio[0, node]) - Wavenumber * Wavenumber;
        Term[] terms = [new(Trace.Tangential, Trace.Tangential, boundary, _ => 1), new(Trace.Value, Trace.Value, boundary, OnValues)];
        return [new(terms, basis.Values), .. ImpedanceMovingWithShape(boundary, basis)];
    }

    protected abstract IEnumerable<DistributedChange> ImpedanceMovingWithShape(Boundary boundary, ShapeBasis basis);

    /// <summary>D_λ F: ∮ ik δλ u w.</summary>
    protected Term[] ImpedanceChange(Boundary boundary, Func<int, Complex> change) =>
        [new(Trace.Value, Trace.Value, boundary, node => ImaginaryWavenumber * change(node))];

    /// <summary>q/u = −ikλ.</summary>
    private ComplexMatrix FluxRatio(Boundary boundary)
    {
        var impedance = Impedance(boundary);
        return ComplexMatrix.FromRow(boundary.Count, node => -ImaginaryWavenumber * impedance[node]);
    }
}
