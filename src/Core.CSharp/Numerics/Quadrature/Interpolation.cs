namespace Echoform.Numerics;

/// <summary>Weights that carry nodal values to points between the nodes.</summary>
internal static class Interpolation
{
    /// <summary>The nodes on each side that <see cref="Local"/> takes.</summary>
    public const int LocalReach = 8;

    /// <summary>The weight of a node at a distance, in grid steps, in trigonometric interpolation on an even number of nodes.</summary>
    public static double Trigonometric(double steps, int count)
    {
        steps = Math.IEEERemainder(steps, count);
        return steps == 0 ? 1 : double.SinPi(steps) / (count * Math.Tan(Math.PI * steps / count));
    }

    /// <summary>The same in the polynomial through the nearest sixteen.</summary>
    public static double Local(double steps, int count)
    {
        steps = Math.IEEERemainder(steps, count);
        int first = (int)Math.Floor(steps) - LocalReach + 1;
        double weight = first <= 0 && first + 2 * LocalReach > 0 ? 1 : 0;
        for (int other = first; weight != 0 && other < first + 2 * LocalReach; other++)
        {
            weight *= other == 0 ? 1 : 1 - steps / other;
        }

        return weight;
    }

    /// <summary>The barycentric weights 1/Π(xⱼ − xₖ) of polynomial interpolation.</summary>
    public static double[] BarycentricWeights(double[] nodes) =>
        Array.ConvertAll(nodes, node =>
            1 / nodes.Where(other => other != node).Aggregate(1.0, (product, other) => product * (node - other))
        );

    /// <summary>The Lagrange polynomials of the nodes at x.</summary>
    public static void Polynomial(double[] nodes, double[] barycentric, double x, Span<double> weights)
    {
        double sum = 0;
        for (int node = 0; node < nodes.Length; node++)
        {
            sum += weights[node] = barycentric[node] / (x == nodes[node] ? 1e-200 : x - nodes[node]);
        }

        foreach (ref double weight in weights)
        {
            weight /= sum;
        }
    }
}
