namespace Echoform.Plane;

/// <summary>The paper's constraint set S_Γ: simple curves whose curvature is band-limited.</summary>
internal static class PaperConstraints
{
    /// <summary>The share of ∮ H² in the modes up to M, for nodes equispaced in arc length.</summary>
    public static double CurvatureEnergyShare(Boundary boundary, int modes)
    {
        double[] energies = Array.ConvertAll(Fourier.Analyse(boundary.Curvatures), term => term.Magnitude * term.Magnitude);
        return energies.Where((_, index) => Math.Abs(index - energies.Length / 2) <= modes).Sum() / energies.Sum();
    }

    public static bool Admit(Curve shape, int modes, double share) =>
        CurvatureEnergyShare(shape.Fine, modes) >= share && Polygon.IsSimple(shape);

    /// <summary>The condition number of the columns 1 and H/mean(H): infinite on a circle, where the two cannot be told apart.</summary>
    public static double CurvatureCondition(Boundary boundary)
    {
        double mean = boundary.Curvatures.Average(),
            variance = boundary.Curvatures.Average(bend => Math.Pow(bend / mean - 1, 2));

        // The Gram matrix [1 1; 1 1 + v] has the determinant v, so the ratio of its eigenvalues is the larger one squared over v.
        return (1 + variance / 2 + Math.Sqrt(1 + variance * variance / 4)) / Math.Sqrt(variance);
    }
}
