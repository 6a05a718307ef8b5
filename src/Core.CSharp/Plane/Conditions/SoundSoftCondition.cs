namespace Echoform.Plane;

/// <summary>u = 0 on the wall.</summary>
internal sealed class SoundSoftCondition(double wavenumber) : BoundaryCondition(wavenumber)
{
    public override WallUnknowns UnknownsOn(Boundary nodes) => new(nodes.Count, HasValues: false);

    /// <summary>−∮ h q p/a.</summary>
    public override IEnumerable<ShapeChange> WithShape(Boundary nodes, Medium outside, ShapeBasis basis) =>
        [new([new(Trace.Flux, Trace.Flux, _ => -1 / outside.Contrast)], basis.Values)];
}
