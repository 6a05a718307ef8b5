namespace Echoform.Plane;

/// <summary>
/// A prior on the shape: the bending energy (L/4π²) ∮ H² ds, which is 1 for any circle, added to χ². Where the data is precise it
/// is negligible; detail that the data leaves open, it keeps smooth.
/// </summary>
internal static class BendingPenalty
{
    /// <summary>Doubling a circle's bending energy costs at least as much as one measurement that is one standard deviation off.</summary>
    public const double LeastStrength = 1;

    /// <summary>Keeps the strength finite on a circle.</summary>
    private const double LeastExcess = 0.05;

    /// <summary>A wall of a family has no detail to hold smooth, and counts as a circle.</summary>
    public static double Value(Boundary boundary) =>
        boundary.Curve.Primitive is not null ? 1 : boundary.Length * Energy(boundary) / (4 * Math.PI * Math.PI);

    /// <summary>
    /// The strength under which this shape is a typical one (MacKay's evidence rule): each real unknown that the data determines,
    /// two to a mode, then adds ½ to the penalty beyond the circle's.
    /// </summary>
    public static double TypicalStrength(Boundary boundary, int determinedModes) => determinedModes / (Value(boundary) - 1 + LeastExcess);

    /// <summary>δ∮H² = ∮ (2H δH + H³h) and δL = ∮ Hh give the gradient; Gauss-Newton keeps ∮ δH² of the second derivative.</summary>
    public static void AddTo(NormalEquations equations, int first, Boundary boundary, ShapeBasis basis, double strength)
    {
        using var workspace = Workspace.Open();
        double scale = strength / (4 * Math.PI * Math.PI),
            energy = Energy(boundary);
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

    private static double Energy(Boundary boundary) =>
        boundary.Curvatures.Select((bend, node) => bend * bend * boundary.Weights[node]).Sum();
}
