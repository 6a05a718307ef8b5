namespace Echoform.Plane;

/// <summary>The paper's indirect equations for one body: an independent way to the same scattered field.</summary>
internal static class PaperSolver
{
    public static BoundarySolver Factor(Mesh mesh, AlpertRule rule) =>
        mesh.Walls.Single() switch
        {
            { Condition: ImpedanceCondition condition } wall => Impedance(wall.Nodes, condition, rule),
            { Condition.Interior: { } inside } wall => Transmission(wall.Nodes, mesh.Exterior, inside, rule),
            var wall => SoundSoft(wall, rule),
        };

    /// <summary>
    /// The regularised combined field uˢ = (S + ik D S̃)φ, where a tilde marks the wavenumber ik:
    /// [−(2 + ik)/4 + K′ + ik((T − T̃)S̃ + K̃′²) + ikλ(S + ik(D + ½)S̃)] φ = −(∂ₙuⁱⁿᶜ + ikλuⁱⁿᶜ).
    /// </summary>
    private static BoundarySolver Impedance(Boundary boundary, ImpedanceCondition condition, AlpertRule rule)
    {
        var (ik, fluxRatio) = (new Complex(0, condition.Wavenumber), condition.FluxRatio(boundary));
        AlpertOperators plain = new(boundary, condition.Wavenumber, rule),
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

    /// <summary>
    /// The appendix's system, with q = (1/α + 1)/2: (1 + (D₂ − D₁/α)/q) μ − ((S₂ − S₁/α)/q) σ = −uⁱⁿᶜ/q and
    /// (T₂ − T₁) μ + (1 − K′₂ + K′₁) σ = −∂ₙuⁱⁿᶜ.
    /// </summary>
    private static BoundarySolver Transmission(Boundary boundary, Complex wavenumber, Medium medium, AlpertRule rule)
    {
        int count = boundary.Count;
        Complex alpha = medium.Contrast,
            q = (1 / alpha + 1) / 2;
        AlpertOperators inner = new(boundary, medium.Wavenumber, rule),
            outer = new(boundary, wavenumber, rule);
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
        return incident =>
        {
            var solution = system.Solve(
                ComplexMatrix.ByRows(2 * count, incident.Values.Columns, (index, row) =>
                    row.AddScaled(
                        index < count ? -1 / q : -1,
                        index < count ? incident.Values.Row(index) : incident.Fluxes.Row(index - count)
                    )
                )
            );
            return new(solution.RowRange(0, count), solution.RowRange(count, count));
        };
    }

    /// <summary>The paper has no sound-soft solver. This is the usual combined field, uˢ = (D + S/η)φ.</summary>
    private static BoundarySolver SoundSoft(Wall wall, AlpertRule rule)
    {
        var (operators, share) = (new AlpertOperators(wall.Nodes, wall.Outside.Wavenumber, rule), 1 / wall.Coupling);
        var matrix = operators.DoubleLayer.Plus(share, operators.SingleLayer);
        for (int node = 0; node < wall.Count; node++)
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

    private static void Combine(ComplexSpan target, Complex outerFactor, ComplexSpan outer, Complex innerFactor, ComplexSpan inner)
    {
        target.AddScaled(outerFactor, outer);
        target.AddScaled(innerFactor, inner);
    }
}
