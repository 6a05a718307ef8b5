using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Echoform.Data;

/// <summary>Groups rows by frequency in time linear in their number. It keeps every row, missing and repeated ones too.</summary>
internal sealed class MeasurementSetBuilder
{
    private readonly Dictionary<double, Group> groups = [];

    /// <summary>The rows' frequencies, run-length encoded: most files go frequency by frequency.</summary>
    private readonly List<(Group Group, int Rows)> runs = [];

    private int count;

    /// <summary>Rejects what no data can hold. A NaN value passes: it stands for a missing measurement.</summary>
    public static void Check(in Measurement row)
    {
        // Tested first, so that a good row builds no message.
        if (row.Wavenumber is > 1e-100 and < 1e100 && row.Source.IsFinite && row.Receiver.IsFinite && IsInRange(row.Value))
        {
            return;
        }

        InvalidInputException.Require(row.Wavenumber is > 1e-100 and < 1e100, "k", row.Wavenumber, "a finite number above 0");
        InvalidInputException.Require(row.Source.IsFinite, "The source", row.Source, "finite");
        InvalidInputException.Require(row.Receiver.IsFinite, "The receiver", row.Receiver, "finite");
        InvalidInputException.Require(false, "The value", row.Value, "finite (or NaN, if it is missing)");
    }

    public static bool IsInRange(Complex value) => !(Math.Abs(value.Real) > 1e100 || Math.Abs(value.Imaginary) > 1e100);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AreInRange(Complex[] values)
    {
        foreach (var value in values)
        {
            if (!IsInRange(value))
            {
                return false;
            }
        }

        return true;
    }

    public void Add(in Measurement row)
    {
        Check(row);
        if (runs.Count == 0 || runs[^1].Group.Wavenumber != row.Wavenumber)
        {
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, row.Wavenumber, out _);
            runs.Add((group ??= new Group(row.Wavenumber), 0));
            if (groups.Count > Limits.Frequencies)
            {
                throw new InvalidInputException($"There are more than {Limits.Frequencies} distinct values of k, which is the limit.");
            }
        }

        ref var run = ref CollectionsMarshal.AsSpan(runs)[^1];
        run.Rows++;
        run.Group.Add(row);
        if (++count % 1_000_000 == 0)
        {
            Limits.RequireMeasurements(count, "The data");
        }
    }

    public MeasurementSet Build()
    {
        Group[] sorted = [.. groups.Values.OrderBy(group => group.Wavenumber)];
        double[] wavenumbers = Array.ConvertAll(sorted, group => group.Wavenumber);
        int[]? rowOrder = runs.Select(run => run.Group).SequenceEqual(sorted)
            ? null
            : [.. runs.SelectMany(run => Enumerable.Repeat(Array.BinarySearch(wavenumbers, run.Group.Wavenumber), run.Rows))];
        return new MeasurementSet(Array.ConvertAll(sorted, group => group.Build()), rowOrder);
    }

    private sealed class Group(double wavenumber)
    {
        private readonly Numbering sources = new(),
            receivers = new();
        private List<Complex> values = [];

        public double Wavenumber => wavenumber;

        public void Add(in Measurement row)
        {
            sources.Add(row.Source);
            receivers.Add(row.Receiver);
            values.Add(row.Value);
        }

        public FrequencyData Build()
        {
            var data = FrequencyData.Create(
                wavenumber,
                sources.Probes,
                receivers.Probes,
                sources.Release(),
                receivers.Release(),
                [.. values]
            );
            values = [];
            return data;
        }
    }

    private sealed class Numbering
    {
        private readonly Dictionary<Probe, int> numbers = [];
        private List<int> indices = [];
        private Probe last;

        public Probe[] Probes => [.. numbers.OrderBy(entry => entry.Value).Select(entry => entry.Key)];

        public void Add(in Probe probe)
        {
            if (indices.Count > 0 && probe == last)
            {
                indices.Add(indices[^1]);
                return;
            }

            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, probe, out bool isKnown);
            indices.Add(number = isKnown ? number : numbers.Count - 1);
            last = probe;
        }

        public int[] Release()
        {
            int[] all = [.. indices];
            indices = [];
            return all;
        }
    }
}
