namespace Echoform;

/// <summary>Two verifications, check for check. Only a change for the worse counts.</summary>
internal static class CheckComparison
{
    /// <summary>An error below this is rounding, which moves by factors with the order of a sum.</summary>
    private const double Floor = 1e-12;

    public static void Record(Ledger ledger, CheckFile first, CheckFile second)
    {
        var others = second.Checks.ToLookup(check => (check.Group, check.Name));
        if (!first.Checks.Any(check => others.Contains((check.Group, check.Name))))
        {
            throw new InvalidInputException("The two verifications have no check in common. Run the same ones in both.");
        }

        ledger.Built(first.Build, second.Build);
        foreach (var group in first.Checks.GroupBy(check => check.Group))
        {
            ledger.Case = group.Key;
            foreach (var check in group)
            {
                var other = others[(check.Group, check.Name)].FirstOrDefault();
                string Text(CheckRecord? own) =>
                    own is null ? "not run" : FormattableString.Invariant($"{own.Value:G3}{(own.Passed ? "" : ", failed")}");
                ledger.Add(
                    check.Name,
                    Text(check),
                    Text(other),
                    other is null || (check.Passed && !other.Passed) ? double.PositiveInfinity : Loss(check, other)
                );
            }

            if (group.All(check => check.Seconds is not null && others[(check.Group, check.Name)].Any(other => other.Seconds is not null)))
            {
                ledger.Time(group.Sum(check => check.Seconds), group.Sum(check => others[(check.Group, check.Name)].First().Seconds));
            }
        }

        foreach (
            var failed in second
                .Checks.Where(check => !check.Passed)
                .ExceptBy(first.Checks.Select(check => (check.Group, check.Name)), check => (check.Group, check.Name))
        )
        {
            ledger.Case = failed.Group;
            ledger.Fact(failed.Name, "not run", "failed");
        }
    }

    /// <summary>The digits that an error has lost; or, for an order, the further share of its range that it has taken.</summary>
    private static double Loss(CheckRecord first, CheckRecord second)
    {
        double floor = Math.Min(Floor, first.Most / 10);
        double loss = double.IsInfinity(first.Least)
            ? Math.Log10(Math.Max(second.Value, floor) / Math.Max(first.Value, floor))
            : (second with { Least = first.Least, Most = first.Most }).Share - first.Share;
        return loss > 0 ? loss : 0;
    }
}
