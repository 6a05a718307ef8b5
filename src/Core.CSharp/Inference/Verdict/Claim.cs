namespace Echoform;

/// <summary>
/// One statement of an answer, with its 95% interval. That holds the noise, the misfit, bent valleys, rival scenes and the freedoms that
/// the answer did without. Lengths are in the data's unit, and angles in radians.
/// </summary>
public sealed class Claim
{
    internal Claim(Estimate estimate, Interval range, Doubt? doubt) => (Estimate, Range, Doubt) = (estimate, range, doubt);

    /// <summary>The body that it is about. Null for the scene's own, such as <c>count</c> or <c>ground.permittivity</c>.</summary>
    public int? Body => Estimate.Body;

    /// <summary>
    /// What is stated: <c>exists</c>, <c>centroidX</c>, <c>centroidY</c>, <c>area</c>, <c>outline</c> (the area error), <c>model</c>,
    /// or the name of a dimension or of a material's value.
    /// </summary>
    public string Name => Estimate.Name;

    /// <summary>The answer's own value. It is 1 for <c>exists</c> and <c>model</c>, whose interval reaches 0 if they are in doubt.</summary>
    public double Value => Estimate.Value;

    /// <summary>The interval's lower end. Null if the data sets none.</summary>
    public double? Low => double.IsFinite(Range.Low) ? Range.Low : null;

    /// <summary>The upper end. Null if the data sets none.</summary>
    public double? High => double.IsFinite(Range.High) ? Range.High : null;

    /// <summary>Whether the interval is narrow enough to act on. Otherwise the claim is open.</summary>
    public bool IsEstablished => Doubt is null;

    /// <summary>Why it is open, or <see cref="Cause.None"/>.</summary>
    public Cause Cause => Doubt?.Cause ?? Cause.None;

    /// <summary>That cause in words, with what would settle it. Null if the claim is established.</summary>
    public Remedy? Reason => Doubt?.Reason;

    internal Estimate Estimate { get; }

    internal Interval Range { get; }

    internal Doubt? Doubt { get; }

    /// <summary>Of some values, those that are infinite, or open for want of data.</summary>
    internal static string[] Undetermined(IEnumerable<string> names, IReadOnlyDictionary<string, Claim> claims) =>
        [.. names.Where(name => !claims.TryGetValue(name, out var claim) || claim.Estimate.IsLoose || claim.Cause == Cause.OpenMaterial)];

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant(
            $"{Estimate.Key} = {Value:G6}, from {Range.Low:G6} to {Range.High:G6}: {(IsEstablished ? "established" : "open")}"
        );
}
