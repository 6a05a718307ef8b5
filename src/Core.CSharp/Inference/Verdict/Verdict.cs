namespace Echoform.Inference;

/// <summary>
/// An answer's claims. Each one's interval holds all that any doubt leaves possible, and the claim is established if that lies within its
/// tolerance. Nothing is established of a body that may not be there.
/// </summary>
internal sealed class Verdict
{
    public Verdict(IEnumerable<Estimate> estimates, IEnumerable<Doubt> doubts)
    {
        Doubt[] ordered = [.. doubts.OrderBy(doubt => doubt.Cause)];
        Claim[] own = [.. estimates.Select(estimate => Weigh(estimate, ordered))];
        var absent = own.Where(claim => claim is { Estimate.Topic: Topic.Existence, IsEstablished: false })
            .ToDictionary(claim => claim.Body!.Value);
        int sure = own.Count(claim => claim.Estimate.Topic == Topic.Existence) - absent.Count;
        Claims = Array.ConvertAll(own, claim => claim.Estimate.Topic == Topic.Count
                ? new(claim.Estimate, claim.Range with { Low = Math.Max(claim.Range.Low, sure) }, claim.Doubt)
            : claim.Body is { } body && absent.TryGetValue(body, out var existence)
                ? new(claim.Estimate, claim.Range, claim.Doubt?.Cause < existence.Cause ? claim.Doubt : existence.Doubt)
            : claim);
        Failure = Claims.Where(claim => claim.Estimate.IsEssential).Select(claim => claim.Doubt).MinBy(doubt => doubt?.Cause);
    }

    public Claim[] Claims { get; }

    /// <summary>The gravest doubt that leaves the count, or a body's outline or material, open. Null if the answer is usable.</summary>
    public Doubt? Failure { get; }

    public Cause Cause => Failure?.Cause ?? Cause.None;

    private static Claim Weigh(Estimate estimate, Doubt[] doubts)
    {
        var (range, first) = (new Interval(estimate.Value, estimate.Value), default(Doubt));
        foreach (var doubt in doubts.Where(own => !estimate.IsHeld || own.Cause <= Cause.Contradicted))
        {
            if (doubt.Range(estimate) is { } own)
            {
                range = range.With(own.Within(estimate.Limits));
                first ??= estimate.Tolerance.Holds(range) ? null : doubt;
            }
        }

        return new(estimate, range, first);
    }
}
