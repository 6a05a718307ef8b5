using MathNet.Numerics.LinearAlgebra;

namespace Echoform.Plane;

/// <summary>
/// Quadrature weights for a product of two gradients on a wall with corners. A field goes as powers r^ν from a corner, so the product may
/// be barely integrable, and much of its integral lies where no grid is accurate. The first few nodes therefore get no weight, and those
/// after them make the rule exact for the product's leading powers.
/// </summary>
internal static class CornerWeights
{
    /// <summary>Times the root of a side's nodes: those that are passed over, and those that make up for them.</summary>
    private const double Skipped = 0.9,
        Fitted = 0.6;

    /// <summary>On a coarse grid no more than this share is passed over, or the powers would be fitted too far from the corner.</summary>
    private const double MostSkipped = 0.1;

    /// <summary>Powers closer than this cannot be told apart.</summary>
    private const double Distinct = 0.02;

    public static Complex[] Of(Wall wall)
    {
        var (nodes, sides, firsts) = (wall.Nodes, wall.Nodes.Curve.Sides!, wall.Nodes.Grading!.Firsts);
        Complex[] weights = Array.ConvertAll(nodes.Weights, weight => (Complex)weight);
        foreach (int side in sides.Indices)
        {
            int[] onward = [.. Enumerable.Range(firsts[side], firsts[side + 1] - firsts[side])];
            foreach (var (corner, order) in new[] { (side, onward), ((side + 1) % sides.Count, [.. onward.Reverse()]) })
            {
                double length = sides.Along(side).Magnitude;
                var changes = Changes(
                    Array.ConvertAll(order, node => (nodes.Offset(node) - (sides.Corners[corner] - nodes.Curve.Origin)).Magnitude / length),
                    Array.ConvertAll(order, node => nodes.Weights[node] / length),
                    Exponents(wall, sides.Turn(corner))
                );
                foreach (var (node, change) in order.Zip(changes))
                {
                    weights[node] += length * change;
                }
            }
        }

        return weights;
    }

    /// <summary>The changes of the first weights on a side of length 1, given each node's distance from the corner.</summary>
    private static IEnumerable<Complex> Changes(double[] places, double[] weights, Complex[] exponents)
    {
        int skipped = (int)Math.Round(Math.Min(Skipped * Math.Sqrt(places.Length), MostSkipped * places.Length)),
            fitted = Math.Max(3, (int)(Fitted * Math.Sqrt(places.Length)));
        List<Complex> powers = [];
        foreach (var power in exponents.SelectMany(first => exponents.Select(second => first + second - 2)).OrderBy(power => power.Real))
        {
            bool isNew = powers.Count == 0 || (power.Real < 1.5 && (power - powers[^1]).Magnitude > Distinct);
            if (isNew && powers.Count < 2 * fitted / 3)
            {
                powers.Add(power);
            }
        }

        // The test functions xᵉ(1 − x)⁴ do not reach the other corner. Their integrals are Beta functions.
        Complex Test(Complex power, int step) => Complex.Pow(places[step], power) * Math.Pow(1 - places[step], 4);
        Complex Missing(Complex power) =>
            24 / Enumerable.Range(1, 5).Aggregate(Complex.One, (product, term) => product * (power + term))
            - Enumerable.Range(skipped, places.Length - skipped).Select(step => weights[step] * Test(power, step)).Aggregate(Complex.Add);

        // The least change that will do, each node's measured against the leading power there.
        double Scale(int step) => 1 / Test(powers[0], skipped + step).Magnitude;
        var factors = Matrix<Complex>
            .Build.Dense(fitted, powers.Count, (step, rank) => Complex.Conjugate(Test(powers[rank], skipped + step)) * Scale(step))
            .QR();
        var changes = factors.Q * factors.R.ConjugateTranspose().Solve(CreateVector.Dense([.. powers.Select(Missing)]));
        return weights.Take(skipped).Select(weight => (Complex)(-weight)).Concat(changes.Select((change, step) => change * Scale(step)));
    }

    /// <summary>
    /// Outside an impenetrable wedge they are the multiples of π/θ, with θ the angle of the field, and an impedance adds 1 to each.
    /// Between two media they are the roots of sin νπ = ±μ sin ν|turn| on either side of 1, with μ = (a − aᵢ)/(a + aᵢ). The wave adds r².
    /// </summary>
    private static Complex[] Exponents(Wall wall, double turn)
    {
        if (wall.Condition.Interior is not { Contrast: var inner })
        {
            double least = Math.PI / (Math.PI + turn);
            return wall.Condition is not ImpedanceCondition condition ? [least, 2 * least, 3 * least]
                : condition.Impedance(wall.Nodes)[0] == 0 ? [least, 2 * least, 3 * least, 2]
                : [least, 2 * least, 3 * least, 1, least + 1, 2];
        }

        var contrast = (wall.Outside.Contrast - inner) / (wall.Outside.Contrast + inner);
        Complex Root(Complex signed)
        {
            const int NewtonSteps = 12;
            double angle = Math.Abs(turn);
            var root = 1 - signed * Math.Sin(angle) / Math.PI;
            for (int step = 0; step < NewtonSteps; step++)
            {
                root -=
                    (Complex.Sin(Math.PI * root) - signed * Complex.Sin(angle * root))
                    / (Math.PI * Complex.Cos(Math.PI * root) - signed * angle * Complex.Cos(angle * root));
            }

            return root;
        }

        return [Root(contrast), Root(-contrast), 2];
    }
}
