using System.Collections;

namespace Echoform;

/// <summary>Measurements at one or many frequencies, with any pairs missing. It enumerates them in the order they were given.</summary>
public sealed class MeasurementSet : IReadOnlyCollection<Measurement>
{
    /// <summary>Fewer repeats than this do not give a variance to better than a quarter.</summary>
    private const int FewestRepeats = 16;

    /// <param name="frequencies">In rising order of wavenumber.</param>
    /// <param name="rowOrder">The frequency of each row, or null if the rows go frequency by frequency.</param>
    internal MeasurementSet(FrequencyData[] frequencies, int[]? rowOrder = null)
    {
        if (frequencies.Length == 0)
        {
            throw new InvalidInputException("There are no measurements.");
        }

        (Frequencies, RowOrder, Count) = (frequencies, rowOrder, frequencies.Sum(frequency => frequency.Count));
    }

    /// <summary>The number of measurements.</summary>
    public int Count { get; }

    /// <summary>The distinct wavenumbers, rising.</summary>
    public IReadOnlyList<double> Wavenumbers => Array.ConvertAll(Frequencies, frequency => frequency.Wavenumber);

    internal FrequencyData[] Frequencies { get; }

    internal int[]? RowOrder { get; }

    internal Recording Recording { get; init; } = new();

    /// <summary>
    /// Collects measurements. NaN values count as missing and repeated ones are averaged; <paramref name="warn"/> hears of both.
    /// </summary>
    public static MeasurementSet From(IEnumerable<Measurement> measurements, Action<string>? warn = null)
    {
        var builder = new MeasurementSetBuilder();
        foreach (var measurement in measurements)
        {
            builder.Add(measurement);
        }

        return builder.Build().Clean(warn);
    }

    /// <summary>
    /// A copy with the paper's noise: at each frequency, <paramref name="sigma"/> times the largest modulus there,
    /// times complex normal noise of total variance 1.
    /// </summary>
    public MeasurementSet WithNoise(double sigma, int seed)
    {
        InvalidInputException.RequireNotNegative(sigma, "The noise level");
        var random = new Random(seed);
        return Select(frequency =>
        {
            // Box and Muller: the squared modulus of a complex normal number is exponential, and its phase uniform.
            double size = sigma * frequency.LargestModulus();
            Complex Draw() =>
                Complex.FromPolarCoordinates(Math.Sqrt(-Math.Log(1 - random.NextDouble())), 2 * Math.PI * random.NextDouble());
            return frequency with
            {
                Values = Array.ConvertAll(frequency.Values, value => value + size * Draw()),
                Scatter = sigma > 0 ? null : frequency.Scatter,
            };
        });
    }

    /// <summary>‖this − reference‖/‖reference‖. Both must list the same frequencies, sources and receivers in the same order.</summary>
    public double RelativeError(MeasurementSet reference)
    {
        bool areAlike =
            Count == reference.Count && this.Zip(reference).All(rows => rows.First with { Value = 0 } == rows.Second with { Value = 0 });
        InvalidInputException.Require(areAlike, "The reference", "another layout", "the same rows in the same order");
        double difference = this.Zip(reference, (row, other) => (row.Value - other.Value).Magnitude).Sum(gap => gap * gap);
        return Math.Sqrt(difference / reference.Frequencies.Sum(frequency => frequency.SquaredNorm()));
    }

    /// <inheritdoc/>
    public IEnumerator<Measurement> GetEnumerator()
    {
        foreach (var (index, pair) in Places())
        {
            var data = Frequencies[index];
            yield return new(data.Wavenumber, data.Sources[data.SourceOf[pair]], data.Receivers[data.ReceiverOf[pair]], data.Values[pair]);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Where each row is held.</summary>
    internal IEnumerable<(int Frequency, int Pair)> Places()
    {
        var taken = new int[Frequencies.Length];
        for (int row = 0, index = 0; row < Count; row++)
        {
            index = RowOrder?[row] ?? (taken[index] < Frequencies[index].Count ? index : index + 1);
            yield return (index, taken[index]++);
        }
    }

    /// <summary>Changes each frequency, from the lowest up, without changing its pairs.</summary>
    internal MeasurementSet Select(Func<FrequencyData, FrequencyData> change) =>
        new(Array.ConvertAll(Frequencies, change.Invoke), RowOrder) { Recording = Recording };

    /// <summary>Each pair once, as a layout. One with no value is left out, unless none has any.</summary>
    internal MeasurementSet AsLayout() =>
        (this.All(row => Complex.IsNaN(row.Value)) ? Select(data => data with { Values = new Complex[data.Count] }) : this).Clean(null);

    internal MeasurementSet With(Recording recording) => new(Frequencies, RowOrder) { Recording = recording };

    /// <summary>Drops missing values, and merges repeated pairs into their mean at the place of the first.</summary>
    internal MeasurementSet Clean(Action<string>? warn)
    {
        if (Frequencies.All(IsClean))
        {
            return this;
        }

        var sums = Array.ConvertAll(Frequencies, _ => new Dictionary<(int, int), (Complex Sum, int Count)>());
        var taken = new int[Frequencies.Length];
        var spreads = new (double Energy, int Repeats)[Frequencies.Length];
        int missing = 0;
        for (int index = 0; index < Frequencies.Length; index++)
        {
            var data = Frequencies[index];
            for (int pair = 0; pair < data.Count; pair++)
            {
                var key = (data.SourceOf[pair], data.ReceiverOf[pair]);
                var (sum, count) = sums[index].GetValueOrDefault(key);
                missing += Complex.IsNaN(data.Values[pair]) ? 1 : 0;
                if (count > 0 && !Complex.IsNaN(data.Values[pair]))
                {
                    spreads[index] = (
                        spreads[index].Energy + Statistic.Square(data.Values[pair] - sum / count) * count / (count + 1),
                        spreads[index].Repeats + 1
                    );
                }
                sums[index][key] = Complex.IsNaN(data.Values[pair]) ? (sum, count) : (sum + data.Values[pair], count + 1);
            }
        }

        var builder = new MeasurementSetBuilder();
        var wavenumbers = Wavenumbers.ToArray();
        foreach (var measurement in this)
        {
            int index = Array.BinarySearch(wavenumbers, measurement.Wavenumber),
                pair = taken[index]++;
            if (
                sums[index].Remove((Frequencies[index].SourceOf[pair], Frequencies[index].ReceiverOf[pair]), out var total)
                && total.Count > 0
            )
            {
                builder.Add(measurement with { Value = total.Sum / total.Count });
            }
        }

        var cleaned = missing < Count ? builder.Build() : throw new InvalidInputException($"All {Count} values are empty or NaN.");
        if (missing > 0)
        {
            warn?.Invoke($"{missing} of {Count} values are empty or NaN, and count as missing measurements.");
        }

        if (Count - missing > cleaned.Count)
        {
            warn?.Invoke(
                $"{Count - missing - cleaned.Count} rows repeat the k, source and receiver of an earlier one; their values were averaged."
            );
        }

        // Repeats differ by their noise alone. The mean of n has 1/n of its variance.
        FrequencyData WithScatter(FrequencyData data) =>
            spreads[Array.BinarySearch(wavenumbers, data.Wavenumber)] is { Repeats: >= FewestRepeats, Energy: > 0 } spread
                ? data with
                {
                    Scatter = Math.Sqrt(spread.Energy / spread.Repeats * data.Count / (data.Count + spread.Repeats)),
                }
                : data;
        return cleaned.Select(WithScatter).With(Recording);
    }

    internal static bool IsClean(FrequencyData data)
    {
        var seen = new BitArray(data.Sources.Length * data.Receivers.Length);
        for (int pair = 0; pair < data.Count; pair++)
        {
            int cell = data.SourceOf[pair] * data.Receivers.Length + data.ReceiverOf[pair];
            if (seen[cell] || Complex.IsNaN(data.Values[pair]))
            {
                return false;
            }

            seen[cell] = true;
        }

        return true;
    }
}
