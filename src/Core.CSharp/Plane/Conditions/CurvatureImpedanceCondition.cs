namespace Echoform.Plane;

/// <summary>An impedance that is linear in the curvature. The derivatives are the law's, one for each material parameter.</summary>
internal sealed class CurvatureImpedanceCondition(Wave wave, CurvatureLaw law, CurvatureLaw[] derivatives) : ImpedanceCondition(wave)
{
    public override Complex[] Impedance(Boundary boundary) => Array.ConvertAll(boundary.Curvatures, law.At);

    protected override IEnumerable<ImpedanceChange> ChangesWithMaterial(Boundary boundary) =>
        derivatives.Select(change => new ImpedanceChange(node => change.At(boundary.Curvatures[node])));

    protected override ImpedanceChange? ChangeWithShape(Boundary boundary, ShapeBasis basis) =>
        law.Slope == 0 ? null : new(_ => law.Slope, basis.CurvatureChanges());
}
