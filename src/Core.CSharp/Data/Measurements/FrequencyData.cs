using System.Runtime.CompilerServices;

namespace Echoform.Data;

/// <summary>
/// The measurements at one wavenumber: pair i is Sources[SourceOf[i]] heard by Receivers[ReceiverOf[i]]. Probes are sorted by
/// angle, so neighbours in the list are neighbours in space, and results do not depend on the order of a file's rows.
/// </summary>
internal sealed record FrequencyData(
    double Wavenumber,
    Probe[] Sources,
    Probe[] Receivers,
    int[] SourceOf,
    int[] ReceiverOf,
    Complex[] Values
)
{
    public int Count => Values.Length;

    /// <summary>The standard deviation of each value, where repeats or a fine sweep have shown it.</summary>
    public double? Scatter { get; init; }

    /// <summary>The mean of all pairs, if that has been taken from the values. A prediction must then lose its own.</summary>
    public Complex? Mean { get; init; }

    public bool LacksMean => Mean is not null;

    /// <summary>The measurements for each probe of the more numerous side.</summary>
    public double PairsPerProbe => (double)Count / Math.Max(Sources.Length, Receivers.Length);

    public int ProbeCount => Sources.Length + Receivers.Length;

    /// <summary>Whether the same antennas send and receive, so that one set of waves serves both.</summary>
    public bool IsSymmetric => Sources.AsSpan().SequenceEqual(Receivers) && !Sources.Any(probe => probe.IsDirection);

    /// <summary>The places of the probes that are points, with one that has both roles twice.</summary>
    public Complex[] Places => [.. Probes.Where(probe => !probe.IsDirection).Select(probe => probe.Position.AsComplex)];

    public IEnumerable<Probe> Probes => Sources.Concat(Receivers);

    /// <summary>Checks the probes, sorts them, and renumbers the pairs in place.</summary>
    public static FrequencyData Create(
        double wavenumber,
        Probe[] sources,
        Probe[] receivers,
        int[] sourceOf,
        int[] receiverOf,
        Complex[] values
    )
    {
        InvalidInputException.Require(wavenumber is > 1e-100 and < 1e100, "k", wavenumber, "a finite number above 0");
        if ((double)sources.Length * receivers.Length > Limits.Pairs)
        {
            throw new InvalidInputException(
                $"At k = {wavenumber:G6} there are {sources.Length} sources and {receivers.Length} receivers, and the limit on their "
                    + $"product is {Limits.Pairs:0e0}. Give a probe the same coordinates in every row, or use fewer."
            );
        }

        return new(wavenumber, Sort(sources, sourceOf), Sort(receivers, receiverOf), sourceOf, receiverOf, values);
    }

    /// <summary>The values as a sources × receivers table with zeros for missing pairs, and which pairs are present, row by row.</summary>
    public (ComplexMatrix Table, bool[] IsPresent) Tabulate()
    {
        var table = new ComplexMatrix(Sources.Length, Receivers.Length);
        var isPresent = new bool[Sources.Length * Receivers.Length];
        Workers.Split(Count, 50.0 * Count, (start, end) =>
        {
            Fill(start, end, table, isPresent);
        });

        return (table, isPresent);
    }

    /// <summary>The same pairs with their values taken from a sources × receivers table.</summary>
    public FrequencyData WithValuesFrom(ComplexMatrix table)
    {
        var values = GC.AllocateUninitializedArray<Complex>(Count);
        for (int pair = 0; pair < Count; pair++)
        {
            values[pair] = table[SourceOf[pair], ReceiverOf[pair]];
        }

        return this with
        {
            Values = values,
        };
    }

    /// <summary>The pairs of every few sources with every few receivers.</summary>
    public FrequencyData Every(int sourceStride, int receiverStride) =>
        sourceStride * receiverStride == 1
            ? this
            : Keeping(pair => SourceOf[pair] % sourceStride == 0 && ReceiverOf[pair] % receiverStride == 0);

    /// <summary>Some of the pairs, without the probes that none of them uses.</summary>
    public FrequencyData Keeping(Func<int, bool> keep)
    {
        int[] pairs = [.. Enumerable.Range(0, Count).Where(keep)];
        (Probe[], int[]) Renumber(Probe[] probes, int[] indices)
        {
            int[] used = [.. pairs.Select(pair => indices[pair]).Distinct().Order()];
            return ([.. used.Select(index => probes[index])], [.. pairs.Select(pair => Array.BinarySearch(used, indices[pair]))]);
        }

        var ((sources, sourceOf), (receivers, receiverOf)) = (Renumber(Sources, SourceOf), Renumber(Receivers, ReceiverOf));
        return new(Wavenumber, sources, receivers, sourceOf, receiverOf, [.. pairs.Select(pair => Values[pair])])
        {
            Scatter = Scatter,
            Mean = Mean,
        };
    }

    public double SquaredNorm()
    {
        var parts = System.Runtime.InteropServices.MemoryMarshal.Cast<Complex, double>(Values.AsSpan());
        return RealMatrix.Dot(parts, parts);
    }

    public double LargestModulus()
    {
        double largest = 0;
        foreach (var value in Values)
        {
            largest = double.MaxNative(largest, value.Real * value.Real + value.Imaginary * value.Imaginary);
        }

        return Math.Sqrt(largest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int start, int end, ComplexMatrix table, bool[] isPresent)
    {
        var (real, imaginary, width) = (table.Real, table.Imaginary, Receivers.Length);
        for (int pair = start; pair < end; pair++)
        {
            int source = SourceOf[pair],
                receiver = ReceiverOf[pair];
            real[source, receiver] = Values[pair].Real;
            imaginary[source, receiver] = Values[pair].Imaginary;
            isPresent[source * width + receiver] = true;
        }
    }

    private static Probe[] Sort(Probe[] probes, int[] indices)
    {
        foreach (var probe in probes)
        {
            InvalidInputException.Require(probe.IsFinite, "A source or receiver", probe, "finite");
        }

        // The middle of the points' bounding box orders a ring or an arc; nudged off their line, it orders a straight array too.
        Complex[] points = [.. probes.Where(probe => !probe.IsDirection).Select(probe => probe.Position.AsComplex).DefaultIfEmpty(0)];
        Complex low = new(points.Min(point => point.Real), points.Min(point => point.Imaginary));
        Complex high = new(points.Max(point => point.Real), points.Max(point => point.Imaginary));
        var centre = (low + high) / 2 + (high - low).Magnitude * new Complex(0.0013, 0.0007);
        var keys = Array.ConvertAll(probes, probe =>
            (probe.IsDirection, probe.BearingFrom(centre), probe.Angle, probe.Position.X, probe.Position.Y)
        );
        int[] order = [.. Enumerable.Range(0, probes.Length)],
            rank = new int[probes.Length];
        Array.Sort(keys, order);
        for (int position = 0; position < order.Length; position++)
        {
            rank[order[position]] = position;
        }

        foreach (ref int index in indices.AsSpan())
        {
            index = rank[index];
        }

        return Array.ConvertAll(order, index => probes[index]);
    }
}
