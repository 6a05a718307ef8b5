using System.Runtime.CompilerServices;

namespace Echoform.Plane;

/// <summary>
/// Beside a corner no grid resolves the kernels of D and T. Laplace's operators take a constant to −½ and to 0, so with diagonals that
/// keep this true they act only on u(y) − u(x), which is small there. K′ is D's transpose, and shares its diagonal.
/// </summary>
internal sealed class CornerDiagonals
{
    private static readonly ConditionalWeakTable<Boundary, CornerDiagonals> Known = [];

    private CornerDiagonals(Boundary boundary)
    {
        (DoubleLayer, Hypersingular) = (new double[boundary.Count], new double[boundary.Count]);
        var (x, y, normalX, normalY, weights) = (boundary.X, boundary.Y, boundary.NormalX, boundary.NormalY, boundary.Weights);
        for (int node = 0; node < boundary.Count; node++)
        {
            double dipole = 0,
                hypersingular = 0;
            for (int source = 0; source < boundary.Count; source++)
            {
                double dx = x[node] - x[source],
                    dy = y[node] - y[source],
                    inverse = source == node ? 0 : 1 / (dx * dx + dy * dy);
                double own = normalX[node] * dx + normalY[node] * dy,
                    theirs = normalX[source] * dx + normalY[source] * dy,
                    normals = normalX[node] * normalX[source] + normalY[node] * normalY[source];
                dipole += weights[source] * inverse * theirs;
                hypersingular += weights[source] * inverse * (normals - 2 * own * theirs * inverse);
            }

            (DoubleLayer[node], Hypersingular[node]) = (-0.5 - dipole / (2 * Math.PI), -hypersingular / (2 * Math.PI));
        }
    }

    public double[] DoubleLayer { get; }

    /// <summary>Less the punctured trapezoid sum of Laplace's T.</summary>
    public double[] Hypersingular { get; }

    /// <summary>Null for a smooth wall. They do not depend on the wavenumber, and are made once.</summary>
    public static CornerDiagonals? Of(Boundary boundary) => boundary.Grading is null ? null : Known.GetValue(boundary, own => new(own));
}
