namespace Echoform.Data;

/// <summary>What in a residual cannot be noise: any part that its neighbours, or its reciprocal pair, foretell.</summary>
internal static class Structure
{
    /// <summary>For white noise a correlation over n pairs exceeds this over √n once in e⁹ times.</summary>
    private const double Chance = 3;

    /// <summary>Probes closer than this share of a wavelength stand in the same place.</summary>
    private const double SamePlace = 1e-3;

    /// <summary>The share of a residual's energy that is structured; 0 if chance explains it.</summary>
    public static double Share(FrequencyData residual, (int First, int Second)[] reciprocal)
    {
        using var workspace = Workspace.Open();
        var (table, isPresent) = residual.Tabulate();
        double Along(int sources, int receivers)
        {
            var sum = default(Correlation);
            for (int source = sources; source < table.Rows; source++)
            {
                for (int receiver = receivers, cell = source * table.Columns + receivers; receiver < table.Columns; receiver++, cell++)
                {
                    if (isPresent[cell] && isPresent[cell - sources * table.Columns - receivers])
                    {
                        sum.Add(table[source - sources, receiver - receivers], table[source, receiver]);
                    }
                }
            }

            return sum.BeyondChance;
        }

        var mirrored = default(Correlation);
        foreach (var (first, second) in reciprocal)
        {
            mirrored.Add(residual.Values[first], residual.Values[second]);
        }

        return new[] { Along(0, 1), Along(1, 0), Along(1, 1), mirrored.BeyondChance }.Max();
    }

    /// <summary>
    /// The measurements in which source and receiver have changed places, which every scene makes equal. Two that are equal to the
    /// last digit are one measurement written twice, and are left out.
    /// </summary>
    public static (int First, int Second)[] ReciprocalPairs(FrequencyData data)
    {
        (bool, long, long) Place(Probe probe, int heading)
        {
            var point = probe.IsDirection
                ? Complex.FromPolarCoordinates(heading, probe.Angle)
                : probe.Position.AsComplex * data.Wavenumber / (2 * Math.PI);
            return (probe.IsDirection, (long)Math.Round(point.Real / SamePlace), (long)Math.Round(point.Imaginary / SamePlace));
        }

        var places = data
            .Receivers.Index()
            .DistinctBy(entry => Place(entry.Item, -1))
            .ToDictionary(entry => Place(entry.Item, -1), entry => entry.Index);
        int[] asReceiver = Array.ConvertAll(data.Sources, probe => places.GetValueOrDefault(Place(probe, 1), -1));
        if (asReceiver.Count(receiver => receiver >= 0) < 2)
        {
            return [];
        }

        var (waiting, pairs) = (new Dictionary<(int, int), int>(), new List<(int, int)>());
        for (int pair = 0; pair < data.Count; pair++)
        {
            var (from, to) = (asReceiver[data.SourceOf[pair]], data.ReceiverOf[pair]);
            if (!waiting.Remove((to, from), out int first))
            {
                waiting[(from, to)] = pair;
            }
            else if (data.Values[first] != data.Values[pair])
            {
                pairs.Add((first, pair));
            }
        }

        return [.. pairs];
    }

    private struct Correlation
    {
        private Complex product;
        private double energy;
        private int count;

        public readonly double BeyondChance => energy > 0 ? Math.Max(0, product.Magnitude / energy - Chance / Math.Sqrt(count)) : 0;

        public void Add(Complex left, Complex right) =>
            (product, energy, count) = (
                product + Complex.Conjugate(left) * right,
                energy + (Statistic.Square(left) + Statistic.Square(right)) / 2,
                count + 1
            );
    }
}
