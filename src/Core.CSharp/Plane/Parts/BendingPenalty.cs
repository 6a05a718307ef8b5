namespace Echoform.Plane;

/// <summary>
/// A prior on the shape: the bending energy (L/4π²) ∮ H² ds, which is 1 for any circle, added to χ². Where the data is precise it
/// is negligible; detail that the data leaves open, it keeps smooth.
/// </summary>
/// <param name="wall">The unknowns.</param>
/// <param name="typical">The shape that the strength is estimated from.</param>
/// <param name="determinedModes">The modes that the data determines.</param>
/// <param name="trust">The share of that estimate to take.</param>
internal sealed class BendingPenalty(WallParametrisation wall, Boundary typical, int determinedModes, double trust) : IPrior
{
    /// <summary>Doubling a circle's bending energy costs at least as much as one measurement that is one standard deviation off.</summary>
    private const double LeastStrength = 1;

    /// <summary>Keeps the strength finite on a circle.</summary>
    private const double LeastExcess = 0.05;

    /// <summary>
    /// That under which the shape is a typical one (MacKay's evidence rule): each real unknown that the data determines, two to a mode,
    /// then adds ½ to the penalty beyond the circle's.
    /// </summary>
    private readonly double strength = LeastStrength + trust * (determinedModes / (Energy(typical) - 1 + LeastExcess));

    /// <summary>A wall of a family counts as a circle.</summary>
    public static double Energy(Boundary boundary) =>
        boundary.Curve.Primitive is not null ? 1 : boundary.Length * SquaredCurvature(boundary) / (4 * Math.PI * Math.PI);

    public double Value(IPart part) => strength * Energy(wall.Outline(((WallPart)part).Body.Shape));

    public void AddTo(NormalEquations equations, int first, IPart part)
    {
        var boundary = wall.Outline(((WallPart)part).Body.Shape);
        if (wall.Count > 0 && boundary.Curve.Primitive is null)
        {
            AddTo(equations, first, boundary, new(boundary, wall.Modes), strength);
        }
    }

    /// <summary>δ∮H² = ∮ (2H δH + H³h) and δL = ∮ Hh give the gradient; Gauss-Newton keeps ∮ δH² of the second derivative.</summary>
    public static void AddTo(NormalEquations equations, int first, Boundary boundary, ShapeBasis basis, double strength)
    {
        using var workspace = Workspace.Open();
        double scale = strength / (4 * Math.PI * Math.PI),
            energy = SquaredCurvature(boundary);
        var changes = basis.CurvatureChanges();
        var weighted = RealMatrix.Uninitialized(boundary.Count, basis.Count);
        for (int node = 0; node < boundary.Count; node++)
        {
            double bend = boundary.Curvatures[node],
                weight = scale * boundary.Weights[node];
            double onMove = weight * bend * (boundary.Length * bend * bend + energy) / 2;
            Span<double> change = changes.Row(node),
                move = basis.Values.Row(node),
                target = weighted.Row(node);
            for (int column = 0; column < change.Length; column++)
            {
                target[column] = weight * boundary.Length * change[column];
                equations.Descent[first + column] -= bend * target[column] + onMove * move[column];
            }
        }

        MatrixProduct.Accumulate(changes, weighted, equations.Matrix.Block(first, first, basis.Count, basis.Count), transposeLeft: true);
    }

    private static double SquaredCurvature(Boundary boundary) =>
        boundary.Curvatures.Select((bend, node) => bend * bend * boundary.Weights[node]).Sum();
}
