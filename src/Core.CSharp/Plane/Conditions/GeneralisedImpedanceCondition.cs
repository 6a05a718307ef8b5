namespace Echoform.Plane;

/// <summary>
/// q = gu + ∂ₛ(ν ∂ₛu) on a smooth wall, with g = −ikλ and ν = −μ, both relative to the host's flux weight. The unknowns are u and q, and
/// this is the wall's own equation.
/// </summary>
internal sealed class GeneralisedImpedanceCondition(Wave wave, GeneralisedImpedance law) : BoundaryCondition(wave.Wavenumber)
{
    public override int UnknownsPerNode => 2;

    /// <summary>The second derivative grows as the square of the mode.</summary>
    public override bool IsWellConditioned => false;

    public override WallUnknowns UnknownsOn(Boundary nodes) => new(nodes.Count);

    /// <summary>The rows are multiplied by a length, so that the pivots do not depend on its unit.</summary>
    public override void FillOwnEquations(Boundary nodes, ZetaRule rule, ComplexMatrix rows)
    {
        var (count, length, (g, nu)) = (nodes.Count, Math.Min(1 / Wavenumber, nodes.Length), Scaled(law.At(nodes.Curvatures)));
        var identity = ComplexMatrix.ByRows(count, count, (node, row) => row[node] = 1);
        nodes.Differentiate(nodes.Differentiate(identity).ScaleRows(node => -length * nu[node])).CopyTo(rows.ColumnRange(0, count));
        for (int node = 0; node < count; node++)
        {
            rows[node, node] -= length * g[node];
            rows[node, count + node] = length;
        }
    }

    /// <summary>∮ h [(a − νH) ∂ₛu ∂ₛw − q p/a − (ak² + gH) u w], plus the changes of g and ν that the curvature's brings.</summary>
    public override IEnumerable<ShapeChange> WithShape(Boundary nodes, Medium outside, ShapeBasis basis)
    {
        var ((k, a), (g, nu), curvatures) = (outside, Scaled(law.At(nodes.Curvatures)), nodes.Curvatures);
        var move = new ShapeChange(
            [
                new(Trace.Tangential, Trace.Tangential, node => a - nu[node] * curvatures[node]),
                new(Trace.Flux, Trace.Flux, _ => -1 / a),
                new(Trace.Value, Trace.Value, node => -a * k * k - g[node] * curvatures[node]),
            ],
            basis.Values
        );
        return Of(law.ChangeWithCurvature(curvatures)) is [_, ..] bending ? [move, new(bending, basis.CurvatureChanges())] : [move];
    }

    public override IEnumerable<MaterialChange> WithMaterial(Boundary nodes) =>
        law.ChangesWithParameters(nodes.Curvatures).Select(change => new MaterialChange((_, _) => Of(change)));

    /// <summary>∮ δν ∂ₛu ∂ₛw − δg u w, without a term that is 0.</summary>
    private Integrand[] Of(Complex[] change)
    {
        var (g, nu) = Scaled(change);
        Integrand[] Term(Trace trace, int sign, Complex[] factors) =>
            factors.All(factor => factor == 0) ? [] : [new(trace, trace, node => sign * factors[node])];
        return [.. Term(Trace.Value, -1, g), .. Term(Trace.Tangential, 1, nu)];
    }

    /// <summary>g and ν at the nodes, from λ and μ.</summary>
    private (Complex[] G, Complex[] Nu) Scaled(Complex[] both)
    {
        var (count, weight) = (both.Length / 2, wave.Host.Contrast);
        return (
            Array.ConvertAll(both[..count], impedance => new Complex(0, -Wavenumber) * impedance / weight),
            Array.ConvertAll(both[count..], tangential => -tangential / weight)
        );
    }
}
