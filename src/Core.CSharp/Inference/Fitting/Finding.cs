namespace Echoform.Inference;

/// <summary>What an inversion settled on.</summary>
/// <param name="Problem">The data that was kept.</param>
/// <param name="Track">The fits up to the answer.</param>
/// <param name="Posterior">What the last of them leaves uncertain.</param>
/// <param name="Rejections">The measurements that were left out.</param>
internal sealed record Finding(Problem Problem, Track Track, Posterior Posterior, Rejection[] Rejections)
{
    /// <summary>The other whole scenes that were fitted.</summary>
    public Fit[] Candidates { get; init; } = [];

    /// <summary>Whether the time limit ended the search.</summary>
    public bool WasCutShort { get; init; }

    /// <summary>The finding as it was before some parts were given plainer forms, if any were.</summary>
    public Finding? Free { get; init; }

    /// <summary>Whether the fit has been shown to stand at its minimum.</summary>
    public bool HasConverged { get; init; }

    public Fit Fit => Track.Last;

    /// <summary>The finding that a track stands for as it is.</summary>
    public static Finding Of(Problem problem, Track track, bool doubtsGain) =>
        new(problem, track, Posterior.Of(problem, track.Last, doubtsGain), []);

    /// <summary>
    /// The finding with its fit taken all the way to the minimum. One that is too poor to be an answer is not worth that.
    /// </summary>
    public Finding Converged(bool doubtsGain)
    {
        if (
            WasCutShort
            || Fit.Misfit > Policy.Hopeless
            || Track.Reached < Problem.Count
            || Problem.Fit(Fit.Window, Fit.Hypothesis, Effort.Converging, Fit.Carried) is not { } end
        )
        {
            return this with { HasConverged = false };
        }

        // One that ends at its first iteration has taken no step.
        bool hasMoved = end.Iterations > 1;
        return this with
        {
            Track = Track.EndingIn(hasMoved ? end : Fit with { Stop = end.Stop }),
            Posterior = hasMoved ? Posterior.Of(Problem, end, doubtsGain) : Posterior,
            HasConverged = end.Stop == StopReason.ResidualStagnated,
        };
    }

    /// <summary>The residual of all of a frequency's measurements, under the gains that fit the ones that were kept.</summary>
    public (FrequencyData Residual, Gains Gains) Explain(int index, FrequencyData whole)
    {
        var (kept, effort) = (Problem.Frequencies[index], Effort.Finishing.For(Fit.Hypothesis) with { Iterations = 0 });
        int position = Array.IndexOf(Fit.Window, index);
        if (position >= 0 && kept.Count == whole.Count)
        {
            return Posterior.Solves[position];
        }

        var prediction = new Objective(Problem, [index], effort, Fit.Hypothesis).Evaluate(Fit.Root).Predictions[0];
        var gains = prediction.Gains.For(kept, whole);
        return (kept.Count == whole.Count ? prediction.Residual() : prediction.ResidualOf(whole, gains), gains);
    }
}
