using MathNet.Numerics.LinearAlgebra;

namespace Echoform.Data;

/// <summary>
/// Tells noise from signal without knowing the obstacle. A scattered field is band-limited along the receivers and noise is not,
/// so the weakest eigenvectors of the covariance of neighbouring receivers hold noise alone. Where the receivers are too sparse for that,
/// repeated or reciprocal measurements show it.
/// </summary>
internal static class NoiseEstimate
{
    /// <summary>Twelve neighbours suppress a field sampled three times too finely by about 1e-5.</summary>
    private const int LongestRun = 12;

    /// <summary>Enough runs to know a variance to 2%.</summary>
    private const int MostRuns = 6000;

    /// <summary>
    /// Where receivers are too sparse to show the noise, no more than this share of the data is excused as noise at the frequency that
    /// bounds it best.
    /// </summary>
    private const double MostUnseenNoise = 0.1;

    /// <summary>σ refers to the largest modulus without noise, and noise lifts the largest of many values by about this many σ.</summary>
    private const double PeakLift = 1.4;

    /// <summary>Fewer reciprocal pairs than this do not give a variance to better than a quarter.</summary>
    private const int FewestReciprocal = 16;

    /// <summary>The noise at each frequency, as a share of the data's norm there, and whether that is only a guess.</summary>
    public static (double[] Noise, bool IsGuess) Relative(
        FrequencyData[] frequencies,
        double? sigma,
        Func<int, (int First, int Second)[]> reciprocal
    )
    {
        var measured = Workers.Map(frequencies.Length, index =>
        {
            var data = frequencies[index];
            double largest = data.LargestModulus();
            var (deviation, isFloor) = sigma is null ? Measure(BScan.Is(data) ? BScan.AsRow(data) : data) : (0, true);
            if (!isFloor && (data.Scatter ?? FromReciprocity(data, reciprocal(index))) is { } direct)
            {
                (deviation, isFloor) = (Math.Min(deviation, direct), true);
            }

            return (Sigma: deviation / largest, IsFloor: isFloor, Crest: largest / Size(data), Deviation: deviation);
        });

        // Any estimate is an upper bound. One that did not reach a flat floor borrows the nearest that did.
        int[] floors = [.. Enumerable.Range(0, measured.Length).Where(index => measured[index].IsFloor)];
        var (least, _, crest, _) = measured.MinBy(entry => entry.Sigma);
        bool isGuess = floors.Length == 0 && crest * least >= MostUnseenNoise;
        double Bound(int index) =>
            floors.Length > 0
                ? measured[index].Crest * Math.Min(measured[index].Sigma, measured[floors.MinBy(other => Math.Abs(other - index))].Sigma)
            : isGuess ? Math.Min(MostUnseenNoise, measured[index].Crest * least)
            : measured[index].Crest * least;

        // A scan's noise is white in time. It is then the same at all frequencies, however weak the pulse is there.
        double level =
            frequencies.Length > 1 && frequencies.All(data => data.LacksMean) && !isGuess ? measured.Min(entry => entry.Deviation) : 0;
        double Noise(FrequencyData data, int index) =>
            sigma / (1 + PeakLift * sigma) * measured[index].Crest ?? Math.Max(Bound(index), level / Size(data));
        return ([.. frequencies.Select(Noise)], isGuess);
    }

    /// <summary>The paper's σ, for noise that is a given share of the data's norm.</summary>
    public static double Sigma(FrequencyData data, double relative)
    {
        double share = relative * Math.Sqrt(data.SquaredNorm() / data.Count) / data.LargestModulus();
        return share / Math.Max(0.5, 1 - PeakLift * share);
    }

    /// <summary>The σ to state for data that lacks its noise, and so lacks the lift of its largest modulus.</summary>
    public static double ForExactData(double sigma) => sigma / (1 - PeakLift * sigma);

    private static double Size(FrequencyData data) => Math.Sqrt(data.SquaredNorm() / data.Count);

    /// <summary>Reciprocal measurements differ by their noise alone, with twice its variance.</summary>
    private static double? FromReciprocity(FrequencyData data, (int First, int Second)[] pairs) =>
        pairs.Length < FewestReciprocal
            ? null
            : Math.Sqrt(pairs.Average(pair => Statistic.Square(data.Values[pair.First] - data.Values[pair.Second])) / 2);

    private static (double Deviation, bool IsFloor) Measure(FrequencyData data)
    {
        using var workspace = Workspace.Open();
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
            Array.TrueForAll(gaps[start..(start + length - 1)], gap => Math.Abs(gap - gaps[start]) <= 0.01 * gap)
        );

        // Unevenly spaced receivers give no two runs the same pattern, but one run still serves many sources.
        starts = even.Length > 0 || starts.Length == 0 ? even : [starts.MinBy(start => gaps.Skip(start).Take(length - 1).Sum())];
        int stride = (data.Count / MostRuns) | 1;
        var runs = new List<(int, int)>(Math.Min(data.Count, 2 * MostRuns));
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
