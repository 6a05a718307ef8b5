namespace Echoform;

/// <summary>
/// Tells repeats of one scan from different scans in one table. A column such as run, sample or time stamp may mean either, so the
/// values decide: repeats differ by their noise alone.
/// </summary>
internal static class Repeats
{
    /// <summary>Rows that agree to this share of the field are one scan, however low the noise.</summary>
    private const double Alike = 0.01;

    /// <summary>Where the data does not show its noise, rows may differ by this share.</summary>
    private const double UnseenNoise = 0.1;

    /// <summary>Differences are no noise if their neighbours foretell this share of them.</summary>
    private const double Structured = 0.25;

    /// <summary>Refuses repeated rows that differ beyond their noise, if a column that is not used tells them apart.</summary>
    /// <param name="rows">Every row.</param>
    /// <param name="incident">The rows' own reference, if they have one.</param>
    /// <param name="header">The table's.</param>
    /// <param name="used">The columns that were read.</param>
    /// <param name="reread">Walks the rows again, with one more column.</param>
    public static void RequireOneScan(
        MeasurementSet rows,
        MeasurementSet? incident,
        TableHeader header,
        int[] used,
        Action<int, Action<TableReader, Measurement>> reread
    )
    {
        if (Others(header, used).Length == 0 || rows.Frequencies.All(MeasurementSet.IsClean))
        {
            return;
        }

        var scattered = rows.Frequencies.Select(
            (data, index) =>
                incident is null ? data : data with { Values = [.. data.Values.Zip(incident.Frequencies[index].Values, Complex.Subtract)] }
        );
        if (Disagreement([.. scattered]) is not { } share)
        {
            return;
        }

        if (Telling(header, used, reread, int.MaxValue) is { } column)
        {
            throw new InvalidInputException(
                FormattableString.Invariant(
                    $"Rows with the same frequency, source and receiver differ by {100 * share:0.#}% of the field, "
                )
                    + $"which is more than its noise, and {column} tells them apart. "
                    + "Keep each scan in a file of its own. If they are repeats of one scan, remove that column, and they will be averaged."
            );
        }
    }

    /// <summary>Refuses traces that a column which is not used divides into several recordings.</summary>
    /// <param name="times">Each trace's, or its rows' numbers if the table has no clock.</param>
    /// <param name="hasClock">Without one, a second recording would pass for the rest of the first.</param>
    /// <param name="header">The table's.</param>
    /// <param name="used">The columns that were read.</param>
    /// <param name="reread">Walks the rows again with one more column, and with the time for k.</param>
    public static void RequireOneRecording(
        List<double>[] times,
        bool hasClock,
        TableHeader header,
        int[] used,
        Action<int, Action<TableReader, Measurement>> reread
    )
    {
        if (
            times.Length > 0
            && Others(header, used).Length > 0
            && (!hasClock || times.Any(own => own.Distinct().Count() < own.Count))
            && Telling(header, used, reread, hasClock ? int.MaxValue : times.Max(own => own.Count) / TimeTrace.FewestSamples) is { } column
        )
        {
            throw new InvalidInputException(
                $"The table holds several traces of one source and receiver, and {column} tells them apart. "
                    + "Keep each scan in a file of its own, or average repeats first. If it is all one recording, remove that column."
            );
        }
    }

    /// <summary>The columns that are not used, but for those that give the field again.</summary>
    private static int[] Others(TableHeader header, int[] used)
    {
        string[] restated = ["re", "im", "value", "magnitude", "phase", "total_re", "total_im", "incident_re", "incident_im"];
        var fields = restated.Where(name => header.Has(name) && !header.IsWeak(name)).Select(header.IndexOf);
        return [.. Enumerable.Range(0, header.Titles.Length).Except(used).Except(fields)];
    }

    /// <summary>The column that tells repeated rows apart by the fewest values: a run's number says more than a row's.</summary>
    private static string? Telling(TableHeader header, int[] used, Action<int, Action<TableReader, Measurement>> reread, int mostValues) =>
        Others(header, used)
            .Select(column =>
                (Column: column, Title: string.Concat(header.Titles[column].Take(40)), Count: ValuesThatTellApart(column, reread))
            )
            .Where(own => own.Count > 1 && own.Count <= mostValues)
            .OrderBy(own => own.Count)
            .Select(own => own.Title.Length > 0 ? $"the column '{own.Title}'" : $"column {own.Column + 1}")
            .FirstOrDefault();

    /// <summary>The scatter of repeats as a share of the field, or null if noise explains it.</summary>
    private static double? Disagreement(FrequencyData[] frequencies)
    {
        var repeated = frequencies.Select(Compare).OfType<Comparison>().ToArray();
        if (repeated.Length == 0)
        {
            return null;
        }

        var means = Array.ConvertAll(repeated, own => own.Mean);
        var (noise, isGuess) = NoiseEstimate.Relative(means, null, index => Structure.ReciprocalPairs(means[index]));
        double count = repeated.Sum(own => own.Repeats);
        double Pooled(Func<Comparison, int, double> value) =>
            repeated.Select((own, index) => own.Repeats * value(own, index)).Sum() / count;
        double scatter = Math.Sqrt(Pooled((own, _) => own.Variance));

        // The mean of n has 1/n of their variance, and a few repeats may exceed theirs by chance.
        double expected = isGuess
            ? UnseenNoise / 2
            : Math.Sqrt(Pooled((own, index) => noise[index] * noise[index] * (1 + (double)own.Repeats / own.Mean.Count)));
        bool isNoise = scatter <= expected * (2 + 2 / Math.Sqrt(count)) && Pooled((own, _) => Structure.Share(own.Change, [])) < Structured;
        return scatter <= Alike || isNoise ? null : scatter;
    }

    /// <summary>Null if no pair was measured twice.</summary>
    private static Comparison? Compare(FrequencyData data)
    {
        int[][] groups =
        [
            .. Enumerable
                .Range(0, data.Count)
                .Where(pair => !Complex.IsNaN(data.Values[pair]))
                .GroupBy(pair => (data.SourceOf[pair], data.ReceiverOf[pair]))
                .Select(group => group.ToArray()),
        ];
        FrequencyData With(Func<int[], Complex> value) =>
            data with
            {
                SourceOf = Array.ConvertAll(groups, group => data.SourceOf[group[0]]),
                ReceiverOf = Array.ConvertAll(groups, group => data.ReceiverOf[group[0]]),
                Values = Array.ConvertAll(groups, value.Invoke),
            };
        var mean = With(group => group.Select(pair => data.Values[pair]).Aggregate(Complex.Add) / group.Length);
        int repeats = groups.Sum(group => group.Length - 1);
        double energy = groups.Zip(mean.Values, (group, middle) => group.Sum(pair => Statistic.Square(data.Values[pair] - middle))).Sum();
        return repeats > 0 && mean.SquaredNorm() > 0
            ? new(
                mean,
                With(group => data.Values[group[^1]] - data.Values[group[0]]),
                repeats,
                energy / repeats * mean.Count / mean.SquaredNorm()
            )
            : null;
    }

    /// <summary>The number of a column's distinct cells, or 0 if repeated rows never differ in it.</summary>
    private static int ValuesThatTellApart(int column, Action<int, Action<TableReader, Measurement>> reread)
    {
        var (cells, firsts, differs) = (new HashSet<string>(), new Dictionary<Measurement, string>(), false);
        try
        {
            reread(column, (row, measurement) =>
            {
                var (cell, key) = (row.Text(column).Trim(), measurement with { Value = 0 });
                cells.Add(cell);
                differs |= !firsts.TryAdd(key, cell) && firsts[key] != cell;
            });
        }
        catch (InvalidInputException)
        {
            // A last column of notes may be missing from some rows.
        }

        return differs ? cells.Count : 0;
    }

    /// <param name="Mean">Each pair's mean.</param>
    /// <param name="Change">Its last value less its first.</param>
    /// <param name="Repeats">The values beyond each pair's first.</param>
    /// <param name="Variance">That of the values about their means, over the mean square of those.</param>
    private sealed record Comparison(FrequencyData Mean, FrequencyData Change, int Repeats, double Variance);
}
