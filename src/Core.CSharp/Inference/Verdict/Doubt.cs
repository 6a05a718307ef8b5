namespace Echoform.Inference;

/// <summary>Something that speaks against an answer, such as its noise or a rival.</summary>
/// <param name="Cause">Its kind.</param>
/// <param name="Reason">The same in words, with what would settle it.</param>
/// <param name="Range">The values that it leaves possible for an estimate. Null if it does not touch that one.</param>
internal sealed record Doubt(Cause Cause, Remedy Reason, Func<Estimate, Interval?> Range)
{
    /// <summary>One that sets no bound on some estimates, or by default on any.</summary>
    public static Doubt Opening(Cause cause, Remedy reason, Func<Estimate, bool>? which = null) =>
        new(cause, reason, estimate => which?.Invoke(estimate) == false ? null : Interval.Everything);
}
