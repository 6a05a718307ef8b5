namespace Echoform;

/// <summary>Two sets of measurements of one layout, frequency by frequency, whatever the order of their rows.</summary>
internal static class DataComparison
{
    /// <summary>A file in text may have rounded its wavenumbers and places so far.</summary>
    private const double SamePlace = 1e-5;

    /// <summary>Each simulated file may be off by the tolerance that it was made to, so half an error is the sum of the two.</summary>
    public static void Record(Ledger ledger, MeasurementSet first, MeasurementSet second)
    {
        if (Math.Abs(first.Recording.Units.Metres / second.Recording.Units.Metres - 1 ?? 0) > SamePlace)
        {
            throw Unlike("units of length");
        }

        if (
            first.Frequencies.Length != second.Frequencies.Length
            || !first.Wavenumbers.Zip(second.Wavenumbers).All(pair => Math.Abs(pair.First / pair.Second - 1) < SamePlace)
        )
        {
            throw Unlike("wavenumbers or units");
        }

        Statements(ledger, first.Recording, second.Recording);
        double error = 2 * ((first.Recording.Origin.Tolerance ?? 0) + (second.Recording.Origin.Tolerance ?? 0));
        foreach (var (own, other) in first.Frequencies.Zip(second.Frequencies))
        {
            using var workspace = Workspace.Open();
            var ((table, isPresent), (otherTable, isAlso)) = (own.Tabulate(), other.Tabulate());
            if (
                !AreAlike(own.Sources, other.Sources)
                || !AreAlike(own.Receivers, other.Receivers)
                || !isPresent.AsSpan().SequenceEqual(isAlso)
            )
            {
                throw Unlike($"sources, receivers or pairs at {first.Recording.Units.Of(own.Wavenumber)}");
            }

            double gap = Math.Sqrt(table.SquaredDistance(otherTable) / Math.Max(1e-300, table.SquaredNorm()));
            ledger.Add(
                $"field at {first.Recording.Units.Of(own.Wavenumber)}",
                "",
                FormattableString.Invariant($"off by {gap:0.0e0}"),
                ledger.Shift(gap, error, 1)
            );
        }
    }

    /// <summary>What else decides an inversion. A plain table states none of it, so what only one file says is no difference.</summary>
    private static void Statements(Ledger ledger, Recording first, Recording second)
    {
        var (own, others) = (Particulars.Of(first).Values, Particulars.Of(second).Values);
        foreach (
            string name in own
                .Keys.Union(others.Keys)
                .Where(name => name != "timeFactor" && !name.StartsWith("shown", StringComparison.Ordinal))
        )
        {
            if (own.TryGetValue(name, out double value) && others.TryGetValue(name, out double other))
            {
                ledger.Number(name, value, other, double.NaN);
            }
            else
            {
                ledger.Notes.Add($"Only the {(own.ContainsKey(name) ? "first" : "second")} states {name}.");
            }
        }
    }

    private static InvalidInputException Unlike(string what) =>
        new($"The data files have different {what}. Only measurements of one layout can be compared: simulate one like the other.");

    private static bool AreAlike(Probe[] probes, Probe[] others)
    {
        double size = probes.Max(probe => probe.Position.AsComplex.Magnitude);
        return probes.Length == others.Length
            && probes
                .Zip(others)
                .All(pair =>
                    pair.First.IsDirection == pair.Second.IsDirection
                    && Math.Abs(Math.IEEERemainder(pair.First.Angle - pair.Second.Angle, 2 * Math.PI)) <= SamePlace
                    && (pair.First.Position.AsComplex - pair.Second.Position.AsComplex).Magnitude <= SamePlace * size
                );
    }
}
