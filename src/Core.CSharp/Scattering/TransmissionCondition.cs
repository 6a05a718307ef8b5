namespace Echoform;

/// <summary>The wavenumber k₁ and the contrast α of an obstacle's inside, or a derivative of them.</summary>
internal readonly record struct Medium(Complex Wavenumber, Complex Contrast);

/// <summary>u is continuous, and ∂ₙu outside is α times ∂ₙu inside. The derivatives are the medium's, one for each parameter.</summary>
internal sealed class TransmissionCondition(double wavenumber, Medium medium, Medium[] derivatives) : BoundaryCondition(wavenumber)
{
    public override double LargestWavenumber => Math.Max(Wavenumber, medium.Wavenumber.Magnitude);

    public override int UnknownsPerNode => 2;

    public override (Complex Wavenumber, Complex Contrast)? Interior => (medium.Wavenumber, medium.Contrast);

    /// <summary>
    /// ((1 + α)/2 − D₂ + αD₁) u + (S₂ − S₁) q = uⁱⁿᶜ and (T₁ − T₂) u + ((1 + 1/α)/2 + K′₂ − K′₁/α) q = ∂ₙuⁱⁿᶜ.
    /// The second is multiplied by η, so that the pivots do not depend on the unit of length.
    /// </summary>
    public override BoundarySolver Factor(Boundary boundary, ZetaRule rule)
    {
        int count = boundary.Count;
        Complex alpha = medium.Contrast,
            scale = Coupling(boundary);
        var matrix = ComplexMatrix.Uninitialized(2 * count, 2 * count);
        ZetaOperators.ForEachRow([new(boundary, medium.Wavenumber, rule), new(boundary, Wavenumber, rule)], (node, rows) =>
        {
            LayerRow inner = rows[0],
                outer = rows[1];
            ComplexSpan top = matrix.Row(node),
                bottom = matrix.Row(count + node);
            Combine(top[..count], -1, outer.DoubleLayer, alpha, inner.DoubleLayer);
            Combine(top[count..], 1, outer.SingleLayer, -1, inner.SingleLayer);
            Combine(bottom[..count], -scale, outer.Hypersingular, scale, inner.Hypersingular);
            Combine(bottom[count..], scale, outer.AdjointDoubleLayer, -scale / alpha, inner.AdjointDoubleLayer);
            top[node] += (1 + alpha) / 2;
            bottom[count + node] += scale * (1 + 1 / alpha) / 2;
        });
        var system = new LuFactorization(matrix);
        return incident => SolveStacked(system, incident, 1, scale);
    }

    /// <summary>
    /// The appendix's system, with q = (1/α + 1)/2: (1 + (D₂ − D₁/α)/q) μ − ((S₂ − S₁/α)/q) σ = −uⁱⁿᶜ/q and
    /// (T₂ − T₁) μ + (1 − K′₂ + K′₁) σ = −∂ₙuⁱⁿᶜ.
    /// </summary>
    public override BoundarySolver FactorAsPublished(Boundary boundary, AlpertRule rule)
    {
        int count = boundary.Count;
        Complex alpha = medium.Contrast,
            q = (1 / alpha + 1) / 2;
        AlpertOperators inner = new(boundary, medium.Wavenumber, rule),
            outer = new(boundary, Wavenumber, rule);
        var system = new LuFactorization(ComplexMatrix.ByRows(2 * count, 2 * count, (index, row) =>
            {
                int node = index % count;
                if (index < count)
                {
                    Combine(row[..count], 1 / q, outer.DoubleLayer.Row(node), -1 / (q * alpha), inner.DoubleLayer.Row(node));
                    Combine(row[count..], -1 / q, outer.SingleLayer.Row(node), 1 / (q * alpha), inner.SingleLayer.Row(node));
                }
                else
                {
                    Combine(
                        row[..count],
                        1,
                        outer.WeaklySingularPartOfHypersingular.Row(node),
                        -1,
                        inner.WeaklySingularPartOfHypersingular.Row(node)
                    );
                    Combine(row[count..], -1, outer.AdjointDoubleLayer.Row(node), 1, inner.AdjointDoubleLayer.Row(node));
                }

                row[index] += 1;
            }));
        return incident => SolveStacked(system, incident, -1 / q, -1);
    }

    /// <summary>∮ h [(1 − α) ∂ₛu ∂ₛw + (1/α − 1) q p + (αk₁² − k²) u w].</summary>
    public override IEnumerable<DistributedChange> ShapeDerivative(Boundary boundary, ShapeBasis basis)
    {
        var (inner, alpha) = medium;
        Term[] terms =
        [
            new(Trace.Tangential, Trace.Tangential, boundary, _ => 1 - alpha),
            new(Trace.Flux, Trace.Flux, boundary, _ => 1 / alpha - 1),
            new(Trace.Value, Trace.Value, boundary, _ => alpha * inner * inner - Wavenumber * Wavenumber),
        ];
        return [new(terms, basis.Values)];
    }

    /// <summary>
    /// ∂/∂α = −(1/α) ∮ u p. Rellich's identity turns the volume integral of ∂/∂k₁ into
    /// (α/k₁) ∮ {(x·n)(k₁² u w − ∂ₛu ∂ₛw + q p/α²) + (x·τ)(∂ₛu p + q ∂ₛw)/α}.
    /// </summary>
    public override Sensitivity MaterialDerivative(Boundary boundary) =>
        Sensitivity.OfScalars(
            derivatives.Select(change =>
            {
                var (inner, alpha) = medium;
                var factor = change.Wavenumber * alpha / inner;

                // x in the frame of the boundary: its real part is x·n, its imaginary part x·τ.
                Complex Local(int node) => boundary.Offset(node) * Complex.Conjugate(boundary.Normal(node));
                Term[] ofContrast = [new(Trace.Value, Trace.Flux, boundary, _ => -change.Contrast / alpha)];
                return change.Wavenumber == 0
                    ? ofContrast
                    :
                    [
                        .. ofContrast,
                        new(Trace.Value, Trace.Value, boundary, node => factor * Local(node).Real * inner * inner),
                        new(Trace.Tangential, Trace.Tangential, boundary, node => -factor * Local(node).Real),
                        new(Trace.Flux, Trace.Flux, boundary, node => factor * Local(node).Real / (alpha * alpha)),
                        new(Trace.Tangential, Trace.Flux, boundary, node => factor * Local(node).Imaginary / alpha),
                        new(Trace.Flux, Trace.Tangential, boundary, node => factor * Local(node).Imaginary / alpha),
                    ];
            })
        );

    private static void Combine(ComplexSpan target, Complex outerFactor, ComplexSpan outer, Complex innerFactor, ComplexSpan inner)
    {
        target.Clear();
        target.AddScaled(outerFactor, outer);
        target.AddScaled(innerFactor, inner);
    }
}
