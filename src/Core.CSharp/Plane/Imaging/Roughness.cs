namespace Echoform.Plane;

/// <summary>
/// The map's penalty, Σ weight × |difference|² over neighbouring cells. It is multiplicative (van den Berg and Abubakar), so it has no
/// strength to tune: with F the present squared residual, N cells and m₀ the present map, a weight is (F/N)/(|Dm₀|² + F). That is total
/// variation, which keeps walls. With the mean of |Dm₀|² in place of each cell's own, it keeps gradual changes instead.
/// </summary>
internal sealed class Roughness
{
    /// <summary>A change of a costs this many times one of b, which it can mimic and which nearly every material has.</summary>
    private const double OfWeight = 2;

    private readonly int side;
    private readonly double[] weights;

    public Roughness(PixelMedium medium, double squaredResidual, bool isSmooth)
    {
        (side, weights) = (medium.Grid.Side, new double[medium.Contrasts.Length]);
        Edges((index, other) => weights[index] += Statistic.Square(medium.Contrasts[other] - medium.Contrasts[index]));

        // A wall of one contrast is a wall of the other too.
        for (int cell = 0; cell < medium.Cells; cell++)
        {
            weights[cell] = weights[medium.Cells + cell] += weights[cell];
        }

        // A map that is faint all over has its walls at that scale.
        double peak = medium.Contrasts.Max(Statistic.Square),
            floor = squaredResidual * (peak > 0 ? Math.Min(1, peak) : 1);
        for (int first = 0; first < weights.Length; first += medium.Cells)
        {
            double mean = weights[first..(first + medium.Cells)].Average();
            foreach (ref double weight in weights.AsSpan(first, medium.Cells))
            {
                weight = (first > 0 ? OfWeight : 1) * squaredResidual / medium.Cells / ((isSmooth ? mean : weight) + floor);
            }
        }
    }

    public double Value(Complex[] contrasts) => ConjugateGradients.Dot(contrasts, Apply(contrasts));

    /// <summary>Half the penalty's gradient, which is linear.</summary>
    public Complex[] Apply(Complex[] contrasts)
    {
        var result = new Complex[contrasts.Length];
        Edges(
            (index, other) =>
            {
                var pull = weights[index] * (contrasts[other] - contrasts[index]);
                (result[other], result[index]) = (result[other] + pull, result[index] - pull);
            }
        );
        return result;
    }

    /// <summary>
    /// Solves (this penalty + a diagonal) x = y for the free contrasts, by a banded Cholesky factor. The others stay zero.
    /// </summary>
    public Func<Complex[], Complex[]> Inverse(double[] diagonal, bool[] isFree)
    {
        // Row i holds the columns i − side to i.
        int band = side + 1,
            count = weights.Length;
        var factor = new double[count * band];
        Edges(
            (index, other) =>
            {
                factor[index * band + side] += weights[index];
                factor[other * band + side] += weights[index];
                factor[other * band + side - (other - index)] -= isFree[index] && isFree[other] ? weights[index] : 0;
            }
        );
        int[] rows = [.. Enumerable.Range(0, count).Where(row => isFree[row])];
        foreach (int row in rows)
        {
            var own = factor.AsSpan(row * band, band);
            for (int place = Math.Max(0, side - row), column = row - side + place; place < side; place++, column++)
            {
                var other = factor.AsSpan(column * band, band);
                own[place] = isFree[column] ? (own[place] - RealMatrix.Dot(own[..place], other[(side - place)..side])) / other[side] : 0;
            }

            own[side] = Math.Sqrt(own[side] + diagonal[row] - RealMatrix.Dot(own[..side], own[..side]));
        }

        double[] Substitute(Func<int, double> target)
        {
            var values = new double[side + count];
            foreach (int row in rows)
            {
                values[side + row] =
                    (target(row) - RealMatrix.Dot(factor.AsSpan(row * band, side), values.AsSpan(row, side))) / factor[row * band + side];
            }

            foreach (int row in rows.Reverse())
            {
                double value = values[side + row] /= factor[row * band + side];
                RealMatrix.AddScaled(values.AsSpan(row, side), -value, factor.AsSpan(row * band, side));
            }

            return values[side..];
        }

        return target =>
            [
                .. Substitute(row => target[row].Real)
                    .Zip(Substitute(row => target[row].Imaginary), (real, imaginary) => new Complex(real, imaginary)),
            ];
    }

    /// <summary>Visits each contrast with the next one across and the next one up.</summary>
    private void Edges(Action<int, int> visit)
    {
        for (int index = 0; index < weights.Length; index++)
        {
            if (index % side < side - 1)
            {
                visit(index, index + 1);
            }

            if (index / side % side < side - 1)
            {
                visit(index, index + side);
            }
        }
    }
}
