namespace Echoform;

/// <summary>
/// What becomes of an answer when it is fitted in other ways that are as well founded. A right scene stays where it is, whatever the
/// instrument's errors. One that stands in for another, or for detail that the data does not resolve, moves.
/// </summary>
internal sealed class Stability
{
    /// <summary>One frequency alone, with all the freedom that it can use.</summary>
    private static readonly Effort Alone = Effort.Finishing with { ExtraModes = 4, Iterations = 12 };

    public Stability(Finding finding)
    {
        var (problem, fit) = (finding.Problem, finding.Fit);
        if (
            finding.Track.Fits.Length < problem.Count
            || fit.Misfit > Policy.Hopeless
            || problem.Modes(fit) > Policy.LargeModes
            || fit.Scene.All.Any(body => body.Model.IsApproximate)
        )
        {
            return;
        }

        if (fit.Misfit > Policy.Explained)
        {
            int[][] halves = fit.Window.Length > 1 ? [fit.Window[..(fit.Window.Length / 2)], fit.Window[(fit.Window.Length / 2)..]] : [];
            var fits = Workers.Map(halves.Length + 1, turn =>
                turn < halves.Length
                    ? problem.Fit(halves[turn], fit.Hypothesis, Effort.Finishing with { Iterations = 12 })
                    : problem.Fit([0], fit.Hypothesis, Alone)
            );
            (Alternatives, InstrumentError) = ([.. fits[..^1].OfType<Fit>().Select(other => other.Scene)], fits[^1]?.Misfit);
            InstrumentShare = Echoform.InstrumentError.Share(finding);
            Disagreement = Alternatives.Select(other => other.AreaError(fit.Scene)).DefaultIfEmpty().Max();
            problem.Report("Testing the answer", 1, 1, fits);
        }
    }

    /// <summary>The other fits, body for body.</summary>
    public Scene[] Alternatives { get; } = [];

    /// <summary>The largest area error between one of them and the answer.</summary>
    public double Disagreement { get; }

    /// <summary>The share of the misfit that no scene could explain, if that could be measured.</summary>
    public double? InstrumentShare { get; }

    /// <summary>The misfit that the lowest frequency keeps when it is fitted alone, if that was tried.</summary>
    public double? InstrumentError { get; }
}
