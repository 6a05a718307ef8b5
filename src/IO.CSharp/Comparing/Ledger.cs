namespace Echoform;

/// <summary>Both runs' walls for one case.</summary>
internal sealed record Overlay(string Case, Curve[] First, Curve[] Second);

/// <summary>What a comparison has found so far.</summary>
internal sealed class Ledger(ComparisonOptions options)
{
    public ComparisonOptions Options => options;

    /// <summary>The case that is being compared.</summary>
    public string Case { get; set; } = "";

    public List<Difference> Differences { get; } = [];

    public List<TimeTaken> Times { get; } = [];

    public List<Overlay> Overlays { get; } = [];

    public List<string> Notes { get; } = [];

    public List<(string First, string Second)> Builds { get; } = [];

    public static string Text(double value) => FormattableString.Invariant($"{value:G7}");

    public void Add(string name, string first, string second, double shift) =>
        Differences.Add(new(Case, name, first, second, shift, !(shift <= options.Tolerance)));

    public void Fact(string name, string first, string second) => Add(name, first, second, first == second ? 0 : double.PositiveInfinity);

    /// <param name="name">What it is.</param>
    /// <param name="first">Its first value.</param>
    /// <param name="second">Its second.</param>
    /// <param name="error">Its own error, or NaN.</param>
    /// <param name="size">What its rounding is a share of, if that is more than its value.</param>
    public void Number(string name, double first, double second, double error, double size = 0) =>
        Add(name, Text(first), Text(second), first.Equals(second) ? 0 : Shift(second - first, error, Math.Max(size, Math.Abs(first))));

    public double Shift(double gap, double error, double size) =>
        gap == 0 ? 0
        : Math.Abs(gap) / double.MaxNumber(error, options.Rounding * size) is >= 0 and var shift ? shift
        : double.PositiveInfinity;

    public void Time(double? first, double? second)
    {
        if (first is not null && second is not null)
        {
            Times.Add(new(Case, first.Value, second.Value));
        }
    }

    public void Built(string? first, string? second) => Builds.Add((first ?? "not stated", second ?? "not stated"));
}
