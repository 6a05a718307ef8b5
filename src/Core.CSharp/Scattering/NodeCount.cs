namespace Echoform;

/// <summary>How many nodes a problem needs, and whether it can have them.</summary>
internal static class NodeCount
{
    /// <summary>The widest zeta rule reaches 16 nodes to each side, and must not meet itself round the back.</summary>
    public const int Fewest = 40;

    /// <summary>Nodes for a number per wavelength where they are sparsest.</summary>
    public static double ForWaves(Curve curve, double wavenumber, double perWavelength) =>
        perWavelength * wavenumber * curve.Fine.Speeds.Max();

    /// <summary>A first estimate for a tolerance, from the wavelength and the curve's spectrum.</summary>
    public static int Estimate(Curve curve, BoundaryCondition condition, double tolerance) =>
        Round(
            Math.Max(
                ForWaves(curve, condition.LargestWavenumber, 2.1 - 0.35 * Math.Log10(tolerance)) + 16,
                2 * curve.Trim(tolerance / 2).Degree
            )
        );

    /// <summary>A multiple of eight: even, as the spectral derivatives need, and whole vectors.</summary>
    public static int Round(double count) => (int)Math.Clamp(8 * Math.Ceiling(count / 8 - 1e-9), Fewest, 1e9);

    /// <param name="count">The nodes asked for.</param>
    /// <param name="condition">The problem they are for.</param>
    /// <param name="matrices">How many matrices of the system's size are alive at once.</param>
    public static void RequireFeasible(int count, BoundaryCondition condition, double matrices = 1.5)
    {
        double bytes = matrices * 16 * Math.Pow((double)count * condition.UnknownsPerNode, 2);
        if (count > Limits.Nodes)
        {
            throw new InvalidInputException(
                $"k = {condition.Wavenumber:G6} needs about {count} boundary nodes ({bytes / 1e9:0.#} GB), "
                    + $"and the limit is {Limits.Nodes}. "
                    + "Check that k is in the reciprocal of the shape's unit. Otherwise lower k, delta or the accuracy; "
                    + "the abv model stands in for a strong absorber."
            );
        }

        Limits.RequireMemory(bytes, $"k = {condition.Wavenumber:G6}, with {count} boundary nodes,");
    }
}
