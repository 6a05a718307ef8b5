namespace Echoform;

/// <summary>One check of a verification, and the range that its value must lie in. NaN lies in no range.</summary>
internal sealed record CheckRecord(string Group, string Name, string Quantity, double Value, double Least, double Most, double? Seconds)
{
    public bool Passed => Value >= Least && Value <= Most;

    public string Requirement =>
        double.IsInfinity(Least) ? FormattableString.Invariant($"<= {Most:G3}")
        : double.IsInfinity(Most) ? FormattableString.Invariant($">= {Least:G3}")
        : FormattableString.Invariant($"{Least:G3} to {Most:G3}");

    /// <summary>How much of its allowance it uses. Above 1 it has failed.</summary>
    public double Share =>
        double.IsInfinity(Least) ? (Value == 0 ? 0 : Value / Most)
        : double.IsInfinity(Most) ? Least / Math.Max(Value, 0)
        : Math.Abs(2 * Value - Least - Most) / (Most - Least);

    public string Measured => FormattableString.Invariant($"{Quantity} {Value:G3} ({Requirement})");
}
