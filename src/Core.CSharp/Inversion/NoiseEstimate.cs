using MathNet.Numerics.LinearAlgebra;

namespace Echoform;

/// <summary>
/// Tells noise from signal without knowing the obstacle. A scattered field is band-limited along the receivers and noise is not,
/// so the weakest eigenvectors of the covariance of neighbouring receivers hold noise alone.
/// </summary>
internal static class NoiseEstimate
{
    /// <summary>Twelve neighbours suppress a field sampled three times too finely by about 1e-5.</summary>
    private const int LongestRun = 12;

    /// <summary>Enough runs to know a variance to 2%.</summary>
    private const int MostRuns = 6000;

    /// <summary>Where receivers are too sparse to show the noise, no more than this share of the data is excused as noise.</summary>
    private const double MostUnseenNoise = 0.1;

    /// <summary>σ refers to the largest modulus without noise, and noise lifts the largest of many values by about this many σ.</summary>
    private const double PeakLift = 1.4;

    /// <summary>The noise at each frequency, as a share of the data's norm there.</summary>
    public static double[] Relative(FrequencyData[] frequencies, double? sigma)
    {
        var measured = Workers.Map(frequencies.Length, index =>
        {
            var data = frequencies[index];
            double largest = data.LargestModulus();
            var (deviation, isFloor) = sigma is null ? Measure(data) : (0, false);
            return (Sigma: deviation / largest, IsFloor: isFloor, Crest: largest / Math.Sqrt(data.SquaredNorm() / data.Count));
        });

        // Any estimate is an upper bound. One that did not reach a flat floor borrows the nearest that did.
        int[] floors = [.. Enumerable.Range(0, measured.Length).Where(index => measured[index].IsFloor)];
        double least = measured.Min(entry => entry.Sigma);
        return
        [
            .. measured.Select(
                (entry, index) =>
                    sigma / (1 + PeakLift * sigma) * entry.Crest
                    ?? (
                        floors.Length > 0
                            ? entry.Crest * Math.Min(entry.Sigma, measured[floors.MinBy(other => Math.Abs(other - index))].Sigma)
                            : Math.Min(MostUnseenNoise, entry.Crest * least)
                    )
            ),
        ];
    }

    /// <summary>The paper's σ, for noise that is a given share of the data's norm.</summary>
    public static double Sigma(FrequencyData data, double relative)
    {
        double share = relative * Math.Sqrt(data.SquaredNorm() / data.Count) / data.LargestModulus();
        return share / Math.Max(0.5, 1 - PeakLift * share);
    }

    /// <summary>
    /// The share of a residual's energy that is smooth along the receivers, and so is not noise; 0 if chance explains it.
    /// </summary>
    public static double CoherentShare(FrequencyData residual)
    {
        var (table, isPresent) = residual.Tabulate();
        (Complex product, double energy, int count) = (0, 0, 0);
        for (int source = 0; source < table.Rows; source++)
        {
            for (int receiver = 1, cell = source * table.Columns + 1; receiver < table.Columns; receiver++, cell++)
            {
                if (isPresent[cell] && isPresent[cell - 1])
                {
                    Complex left = table[source, receiver - 1],
                        right = table[source, receiver];
                    product += Complex.Conjugate(left) * right;
                    energy += (Complex.Conjugate(left) * left + Complex.Conjugate(right) * right).Real / 2;
                    count++;
                }
            }
        }

        // For white noise the correlation exceeds 3/√n once in e⁹ times.
        return energy > 0 ? Math.Max(0, product.Magnitude / energy - 3 / Math.Sqrt(count)) : 0;
    }

    private static (double Deviation, bool IsFloor) Measure(FrequencyData data)
    {
        var (table, isPresent) = data.Tabulate();
        for (int length = LongestRun; length >= 4; length -= 2)
        {
            var runs = Runs(data, isPresent, length);
            if (runs.Length < 8 * length)
            {
                continue;
            }

            // The direction is chosen on one half of the runs and measured on the other, which leaves no bias.
            int half = runs.Length / 2;
            var samples = ComplexMatrix.ByRows(runs.Length, length, (row, target) =>
                table.Row(runs[row].Source).Slice(runs[row].Start, length).CopyTo(target)
            );
            var covariance = MatrixProduct.Multiply(samples.RowRange(0, half).Adjoint, samples.RowRange(0, half));
            double trace = Math.Max(samples.SquaredNorm(), 1e-300);
            var eigen = Matrix<Complex>
                .Build.Dense(length, length, (row, column) => covariance[row, column] / trace)
                .Evd(Symmetricity.Hermitian);
            var weakest = ComplexMatrix.Create(length, 1, (row, _) => eigen.EigenVectors[row, 0]);
            double variance = MatrixProduct.Multiply(samples.RowRange(half, half), weakest).SquaredNorm() / half;
            bool isFlat = eigen.EigenValues[2].Real < 1.6 * eigen.EigenValues[0].Real;
            return (Math.Sqrt(variance), isFlat && eigen.EigenValues[0].Real < 0.3 * eigen.EigenValues[length - 1].Real);
        }

        return (double.PositiveInfinity, false);
    }

    /// <summary>Runs of neighbouring receivers that one source has measured, all with the same spacing.</summary>
    private static (int Source, int Start)[] Runs(FrequencyData data, bool[] isPresent, int length)
    {
        var receivers = data.Receivers;
        double Gap(int index) =>
            receivers[index].IsDirection
                ? Math.Abs(Math.IEEERemainder(receivers[index + 1].Angle - receivers[index].Angle, 2 * Math.PI))
                : (receivers[index + 1].Position.AsComplex - receivers[index].Position.AsComplex).Magnitude;
        double[] gaps = [.. Enumerable.Range(0, receivers.Length - 1).Select(Gap)];
        int[] starts = [.. Enumerable.Range(0, Math.Max(0, receivers.Length - length + 1))];
        int[] even = Array.FindAll(starts, start =>
            gaps.Skip(start).Take(length - 1).All(gap => Math.Abs(gap - gaps[start]) <= 0.01 * gap)
        );

        // Unevenly spaced receivers give no two runs the same pattern, but one run still serves many sources.
        starts = even.Length > 0 || starts.Length == 0 ? even : [starts.MinBy(start => gaps.Skip(start).Take(length - 1).Sum())];
        int stride = (data.Count / MostRuns) | 1;
        var runs = new List<(int, int)>();
        for (int turn = 0; turn < starts.Length * data.Sources.Length; turn += even.Length > 0 ? stride : 1)
        {
            var (source, start) = (turn / starts.Length, starts[turn % starts.Length]);
            if (!isPresent.AsSpan(source * receivers.Length + start, length).Contains(false))
            {
                runs.Add((source, start));
            }
        }

        return [.. runs];
    }
}
