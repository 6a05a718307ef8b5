namespace Echoform;

/// <summary>
/// Brings rough starts for a large scene close to the data, on a few rungs of frequency below the highest. A step at half the frequency
/// costs an eighth and goes twice as far, and a wrong model shows there just as well.
/// </summary>
internal static class Ladder
{
    /// <summary>A settled fit holds enough detail for a frequency this many times as high.</summary>
    private const double Ratio = 1.6;

    /// <summary>Each rung also fits the frequency at this share of its own, which holds the materials.</summary>
    private const double Anchor = 0.3;

    /// <summary>The starts that are still in the running on the last rung. None, if even the best is left unsettled on the way.</summary>
    public static Hypothesis[] Climb(Problem problem, Fit top, Hypothesis[] starts)
    {
        int rungs = (int)(Math.Log((double)problem.Modes(top) / Policy.RivalryModes) / Math.Log(Ratio));
        for (int rung = rungs; rung > 0 && starts.Length > 0; rung--)
        {
            double share = Math.Pow(Ratio, -rung);
            var fits = problem.FitAll(problem.Window(top.Window[^1], Anchor * share, share), starts, Effort.Climbing);
            problem.Report("Comparing the models", rungs - rung + 1, rungs, fits);
            starts = fits.MinBy(fit => fit.MeanSquareResidual) is { Misfit: <= Policy.Unsettled } leader
                ? [.. fits.Where(fit => Acceptance.IsWorthRefining(fit, leader)).Select(fit => fit.Hypothesis)]
                : [];
        }

        return starts;
    }
}
