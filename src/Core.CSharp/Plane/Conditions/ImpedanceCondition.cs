namespace Echoform.Plane;

/// <summary>Changes of λ at the nodes: a profile times each column of a real basis, or the profile alone if there is none.</summary>
internal readonly record struct ImpedanceChange(Func<int, Complex> Profile, RealMatrix? Basis = null);

/// <summary>q = −ikλu on the wall. A subclass says what λ is, and how it moves with the curve and its parameters.</summary>
internal abstract class ImpedanceCondition(Wave wave) : BoundaryCondition(wave.Wavenumber)
{
    /// <summary>q/λu, with the flux relative to the background's.</summary>
    private readonly Complex rate = new Complex(0, -wave.Wavenumber) / wave.Host.Contrast;

    /// <summary>λ at the nodes.</summary>
    public abstract Complex[] Impedance(Boundary boundary);

    /// <summary>q/u at the nodes, in one row.</summary>
    public ComplexMatrix FluxRatio(Boundary boundary)
    {
        var impedance = Impedance(boundary);
        return ComplexMatrix.FromRow(boundary.Count, node => rate * impedance[node]);
    }

    public override WallUnknowns UnknownsOn(Boundary nodes) => new(nodes.Count, FluxRatio: FluxRatio(nodes));

    /// <summary>With g = q/u: ∮ h [a ∂ₛu ∂ₛw − (g(H + g/a) + ak²) u w], plus the change of λ that the move brings.</summary>
    public override IEnumerable<ShapeChange> WithShape(Boundary nodes, Medium outside, ShapeBasis basis)
    {
        var ((k, a), ratio) = (outside, FluxRatio(nodes));
        Complex OnValues(int node) => -ratio[0, node] * (nodes.Stretching(node) + ratio[0, node] / a) - a * k * k;
        var move = new ShapeChange(
            [new(Trace.Tangential, Trace.Tangential, _ => a), new(Trace.Value, Trace.Value, OnValues)],
            basis.Values
        );
        return ChangeWithShape(nodes, basis) is { Basis: { } changes } change ? [move, new(Of(change), changes)] : [move];
    }

    public override IEnumerable<MaterialChange> WithMaterial(Boundary nodes) =>
        ChangesWithMaterial(nodes).Select(change => new MaterialChange((_, _) => Of(change), change.Basis));

    /// <summary>The changes of λ for the material's parameters, in their order.</summary>
    protected abstract IEnumerable<ImpedanceChange> ChangesWithMaterial(Boundary boundary);

    /// <summary>The change of λ that each of the shape's moves brings, if any.</summary>
    protected abstract ImpedanceChange? ChangeWithShape(Boundary boundary, ShapeBasis basis);

    /// <summary>∮ ik δλ u w.</summary>
    private Integrand[] Of(ImpedanceChange change) => [new(Trace.Value, Trace.Value, node => -rate * change.Profile(node))];
}
