namespace Echoform.Plane;

/// <summary>How many nodes a problem needs, and whether it can have them.</summary>
internal static class NodeCount
{
    /// <summary>The widest zeta rule reaches 16 nodes to each side, and must not meet itself round the back.</summary>
    public const int Fewest = 40;

    /// <summary>
    /// A disk has no bends to resolve, and makes do with a narrower rule. These nodes hold seven cylindrical waves each way.
    /// </summary>
    public const int OfSmallDisk = 16;

    /// <summary>A wave is held as incident and as total field, each with its flux, and again weighted or transposed.</summary>
    private const int TracesOfAWave = 6;

    /// <summary>Nodes for a number per wavelength where they are sparsest.</summary>
    public static double ForWaves(Curve curve, double wavenumber, double perWavelength) =>
        perWavelength * wavenumber * curve.Fine.Speeds.Max();

    /// <summary>A first estimate for a tolerance, from the wavelength and the curve's spectrum or corners.</summary>
    public static int Estimate(Curve curve, double wavenumber, double tolerance) =>
        Round(
            Math.Max(
                ForWaves(curve, wavenumber, PerWavelength(tolerance)) + 16,
                curve.Sides is { } sides ? sides.Count * (6 - 3 * Math.Log10(tolerance)) : 2 * curve.Trim(tolerance / 2).Degree
            )
        );

    /// <summary>The same for a disk or an ellipse among other bodies, where every node counts: two to spare for each digit.</summary>
    public static int OfOval(Curve curve, double wavenumber, double tolerance) =>
        Round(ForWaves(curve, wavenumber, PerWavelength(tolerance)) - 2 * Math.Log10(tolerance), OfSmallDisk);

    /// <summary>A multiple of eight: even, as the spectral derivatives need, and whole vectors.</summary>
    public static int Round(double count, int fewest = Fewest) => (int)Math.Clamp(8 * Math.Ceiling(count / 8 - 1e-9), fewest, 1e9);

    public static double Unknowns(Scene scene, int[] counts) =>
        scene.All.Zip(counts, (body, count) => (double)BoundaryCondition.UnknownsPerNodeOf(body.Model) * count).Sum();

    /// <summary>The memory of a solve: some matrices of the system's size, and the waves' traces with their copies.</summary>
    public static double Bytes(Scene scene, int[] counts, int probes, double matrices) =>
        16 * (matrices * Math.Pow(Unknowns(scene, counts), 2) + TracesOfAWave * counts.Sum(count => (double)count) * probes);

    public static void RequireFeasible(Scene scene, double wavenumber, int[] counts, int probes, double matrices = 1.5)
    {
        double bytes = Bytes(scene, counts, probes, matrices),
            count = counts.Sum(own => (double)own);
        if (count > Limits.Nodes)
        {
            throw new InvalidInputException(
                $"k = {wavenumber:G6} needs about {count} boundary nodes ({bytes / 1e9:0.#} GB), and the limit is {Limits.Nodes}. "
                    + "Check that k is in the reciprocal of the shape's unit. Otherwise lower k, delta or the accuracy; "
                    + "the abv model stands in for a strong absorber."
            );
        }

        Limits.RequireMemory(bytes, $"k = {wavenumber:G6}, with {count} boundary nodes and {probes} waves,");
    }

    private static double PerWavelength(double tolerance) => 2.1 - 0.35 * Math.Log10(tolerance);
}
