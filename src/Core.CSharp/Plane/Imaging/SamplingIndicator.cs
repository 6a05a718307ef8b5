using MathNet.Numerics.LinearAlgebra;

namespace Echoform.Plane;

/// <summary>Pictures of where the scattering comes from, with no model of it. Only delay and sum depends on a frequency's gain.</summary>
internal static class SamplingIndicator
{
    /// <summary>No more than about this many sources and receivers are needed to focus at the frequencies used.</summary>
    public const int MostProbes = 96;

    /// <summary>The factorisation method needs this share of the pairs, and this many probes on each side.</summary>
    private const double LeastFill = 0.6;
    private const int FewestProbes = 8,
        MostFactorised = 64;

    /// <summary>Singular values below this share of the largest are not trusted, however little the noise.</summary>
    private const double LeastRegularisation = 1e-3;

    /// <summary>A picture needs no more of the surroundings' Green's function.</summary>
    private const double SteeringDigits = 2;

    /// <summary>So many points keep their waves in the cache.</summary>
    private const int PointsAtOnce = 1024;

    /// <summary>Every few sources, and every few receivers as far as each source keeps several of its own.</summary>
    public static FrequencyData Thin(FrequencyData data, int mostProbes, int? mostReceivers = null)
    {
        if (BScan.Is(data))
        {
            return data;
        }

        int sourceStride = (data.Sources.Length - 1) / mostProbes + 1;
        int receiverStride = Math.Clamp(
            data.Count / data.Sources.Length / FewestProbes,
            1,
            (data.Receivers.Length - 1) / (mostReceivers ?? mostProbes) + 1
        );
        return data.Every(sourceStride, receiverStride);
    }

    /// <summary>
    /// Back-propagation: how well the data matches a point scatterer's, |Σ conj(source's wave) × data × conj(receiver's wave)|².
    /// </summary>
    public static double[] BackPropagation(IEnumerable<FrequencyData> frequencies, Background background, Complex[] points)
    {
        var indicator = new double[points.Length];
        foreach (var (point, match) in frequencies.SelectMany(data => Match(data, background, points).Index()))
        {
            indicator[point] += Statistic.Square(match);
        }

        return indicator;
    }

    /// <summary>Delay and sum: the same with the frequencies added in phase, which needs the time of the pulse.</summary>
    public static double[] DelayAndSum(FrequencyData[] frequencies, Background background, Complex[] points)
    {
        var parts = points.Chunk(PointsAtOnce).ToArray();
        return
        [
            .. Workers
                .Map(parts.Length, part =>
                {
                    var sums = new Complex[parts[part].Length];
                    foreach (var (point, match) in frequencies.SelectMany(data => Match(data, background, parts[part]).Index()))
                    {
                        sums[point] += match;
                    }

                    return sums;
                })
                .SelectMany(sums => sums.Select(Statistic.Square)),
        ];
    }

    public static bool CanFactorise(FrequencyData data) =>
        data.Count >= LeastFill * data.Sources.Length * data.Receivers.Length
        && Math.Min(data.Sources.Length, data.Receivers.Length) >= FewestProbes;

    /// <summary>
    /// The factorisation method: a point lies inside a body if its wave φ is in the range of the data's square root, that is, if
    /// Σ |⟨φ, vⱼ⟩|²/σⱼ is finite. This is the reciprocal of that sum, regularised at the noise, as a geometric mean over the frequencies.
    /// </summary>
    public static double[] Factorisation((FrequencyData Data, double Noise)[] frequencies, Background background, Complex[] points)
    {
        var logarithms = Workers.Map(frequencies.Length, index =>
        {
            using var workspace = Workspace.Open();
            var data = Thin(frequencies[index].Data, MostFactorised);
            var ((sources, receivers), table) = (Steering(data, background, points), data.Tabulate().Table);
            double norm = Math.Sqrt(Math.Max(table.SquaredNorm(), 1e-300));
            var factors = Matrix<Complex>
                .Build.Dense(table.Rows, table.Columns, (source, receiver) => table[source, receiver] / norm)
                .Svd();
            double floor = Math.Max(LeastRegularisation, frequencies[index].Noise / Math.Sqrt(Math.Min(table.Rows, table.Columns)));
            double Weight(int column) => 1 / Math.Sqrt(floor + (column < factors.S.Count ? factors.S[column].Real : 0));
            var left = MatrixProduct.Multiply(
                sources,
                ComplexMatrix.Create(table.Rows, table.Rows, (row, column) => Complex.Conjugate(factors.U[row, column]) * Weight(column))
            );
            var right = MatrixProduct.Multiply(
                receivers,
                ComplexMatrix.Create(table.Columns, table.Columns, (row, column) =>
                    Complex.Conjugate(factors.VT[column, row]) * Weight(column)
                )
            );
            return Enumerable
                .Range(0, points.Length)
                .Select(point =>
                    -Math.Log(left.Row(point).InnerProduct(left.Row(point)).Real + right.Row(point).InnerProduct(right.Row(point)).Real)
                )
                .ToArray();
        });
        return [.. points.Select((_, point) => Math.Exp(logarithms.Average(values => values[point])))];
    }

    /// <summary>The cosine between one frequency's data and a point scatterer's, at each point, with its phase.</summary>
    public static Complex[] Match(FrequencyData data, Background background, Complex[] points)
    {
        bool isScan = BScan.Is(data);
        data = isScan ? BScan.Thinned(data, background.At(data.Wavenumber).Resolving) : Thin(data, MostProbes);
        double norm = Math.Sqrt(Math.Max(data.SquaredNorm(), 1e-300));
        return
        [
            .. points
                .Chunk(4 * PointsAtOnce)
                .SelectMany(some =>
                {
                    using var workspace = Workspace.Open();
                    var (sources, receivers) = Steering(data, background, some);
                    var focused = isScan ? default : MatrixProduct.Multiply(sources.Conjugated, data.Tabulate().Table);
                    return some.Select(
                            (_, point) =>
                                (
                                    isScan
                                        ? AlongScan(data, sources.Row(point), receivers.Row(point))
                                        : receivers.Row(point).InnerProduct(focused.Row(point))
                                ) / norm
                        )
                        .ToArray();
                }),
        ];
    }

    /// <summary>
    /// Few of the pairs are measured, so the point's own echo is summed over those alone, less its mean if the data's is gone.
    /// </summary>
    private static Complex AlongScan(FrequencyData data, ComplexSpan sources, ComplexSpan receivers)
    {
        var (match, sum, energy) = (Complex.Zero, Complex.Zero, 0.0);
        for (int pair = 0; pair < data.Count; pair++)
        {
            var echo = sources[data.SourceOf[pair]] * receivers[data.ReceiverOf[pair]];
            (match, sum, energy) = (match + Complex.Conjugate(echo) * data.Values[pair], sum + echo, energy + Statistic.Square(echo));
        }

        return match / Math.Sqrt(Math.Max(1e-300, energy - (data.LacksMean ? Statistic.Square(sum) / data.Count : 0)));
    }

    /// <summary>Each source's and each receiver's wave at each point, with every point's row scaled to unit length.</summary>
    private static (ComplexMatrix Sources, ComplexMatrix Receivers) Steering(FrequencyData data, Background background, Complex[] points)
    {
        var surroundings = Surroundings.Of(background, data.Wavenumber, SteeringDigits);
        int count = data.Sources.Length;
        var waves = surroundings.At(
            [.. surroundings.Sources(data.Sources), .. data.IsSymmetric ? [] : surroundings.Receivers(data.Receivers)],
            points
        );
        static ComplexMatrix Unit(ComplexMatrix values) =>
            values.ScaleRows(point => 1 / Math.Sqrt(Math.Max(1e-300, values.Row(point).InnerProduct(values.Row(point)).Real)));
        var sources = Unit(waves.ColumnRange(0, count));
        return (sources, data.IsSymmetric ? sources : Unit(waves.ColumnRange(count, data.Receivers.Length)));
    }
}
