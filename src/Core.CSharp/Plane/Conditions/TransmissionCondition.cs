namespace Echoform.Plane;

/// <summary>The wave enters a medium. The derivatives are the medium's, one for each parameter.</summary>
internal sealed class TransmissionCondition(double wavenumber, Medium medium, Medium[] derivatives) : BoundaryCondition(wavenumber)
{
    public override Medium? Interior => medium;

    public override int UnknownsPerNode => 2;

    /// <summary>
    /// ∮ h [(a − aᵢ) ∂ₛu ∂ₛw + (1/aᵢ − 1/a) q p + (aᵢkᵢ² − ak²) u w], with i for inside. Under TM waves the first two vanish, and cost
    /// nothing if they are left out.
    /// </summary>
    public static Integrand[] OfMove(Medium inside, Medium outside)
    {
        var ((inner, alpha), (k, a)) = (inside, outside);
        Integrand[] all =
        [
            new(Trace.Tangential, Trace.Tangential, _ => a - alpha),
            new(Trace.Flux, Trace.Flux, _ => 1 / alpha - 1 / a),
            new(Trace.Value, Trace.Value, _ => alpha * inner * inner - a * k * k),
        ];
        return alpha == a ? all[2..] : all;
    }

    public override WallUnknowns UnknownsOn(Boundary nodes) => new(nodes.Count);

    public override IEnumerable<ShapeChange> WithShape(Boundary nodes, Medium outside, ShapeBasis basis) =>
        [new(OfMove(medium, outside), basis.Values)];

    public override IEnumerable<MaterialChange> WithMaterial(Boundary nodes) =>
        derivatives.Select(change => new MaterialChange(
            (wall, side) => Integrand.OfMedium(medium, change, wall, side, nodes.Curve.Origin)
        ));
}
