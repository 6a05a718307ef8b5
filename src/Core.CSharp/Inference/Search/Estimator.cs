namespace Echoform.Inference;

/// <summary>
/// The whole inference on one problem. It searches, looks at what the answer's residual says of the instrument, leaves out what is bad,
/// and searches again. Then the answer is taken to its minimum, and its parts are offered plainer forms.
/// </summary>
internal static class Estimator
{
    /// <summary>Each pass leaves out what the last fit showed to be bad. Faults seldom hide behind more than two others.</summary>
    private const int Passes = 4;

    /// <summary>Leaving out channels calls for no new search if it changes the squared residual by less than this share.</summary>
    private const double Slight = 0.03;

    /// <summary>The search starts afresh if that cut the residual to this share: the faults may have misled it.</summary>
    private const double Misled = 0.7;

    /// <summary>The gain is freed when that lowers χ² by this much, as it does by chance once in e⁶ times.</summary>
    private const double GainEvidence = 6;

    /// <param name="whole">The data, bad channels included.</param>
    /// <param name="allowed">What is left to find.</param>
    /// <param name="lead">A fit to go on from.</param>
    /// <returns>Null if nothing at all could be fitted.</returns>
    public static Finding? Run(Problem whole, SearchSpace allowed, Fit? lead = null)
    {
        if (Search(whole, allowed, lead) is not { } finding)
        {
            return null;
        }

        var (clock, trace) = (whole.Run.Clock, whole.Run.Trace);
        Finding Then(string name, Func<SearchStep, Finding> next)
        {
            var step = trace.Add(name);
            return clock.Within(() => step.Time(() => next(step))) ?? finding with { WasCutShort = true };
        }

        finding = Then("Converging", _ => finding.Converged(allowed.DoubtsGain));
        finding = Then("Trying plain shapes", step => Simplified(finding, allowed, step));
        return finding.Free is null ? finding : Then("Converging", _ => finding.Converged(allowed.DoubtsGain));
    }

    private static Finding? Search(Problem whole, SearchSpace allowed, Fit? lead)
    {
        var (outliers, clock) = (OutlierRejection.Screen(whole), whole.Run.Clock);
        Finding? finding = null;
        bool isUnfinished = false;
        for (int pass = 1; ; pass++)
        {
            var (rejections, step) = (outliers.Rejections, whole.Run.Trace.Add($"Search {pass}"));
            var problem = finding?.Rejections.SequenceEqual(rejections) == true ? finding.Problem : outliers.Kept;
            if (
                finding is not null
                && !isUnfinished
                && allowed.Least <= finding.Fit.Calibration
                && clock.Within(() => step.Time(() => Refitted(finding, problem, step))) is { } same
            )
            {
                return step.Time(() => Finding.Of(problem, same, allowed.DoubtsGain)) with
                {
                    Rejections = rejections,
                    Candidates = finding.Candidates,
                };
            }

            var agenda = new Agenda(allowed.PlanFor(problem), step) { StopsForWildValues = pass == 1 };
            var earlier = finding?.Track ?? whole.Run.Journal.Start ?? (lead is null ? null : new([lead]));
            Track? track = null;
            bool isCutShort = !clock.Allows(() =>
                track = step.Time(() => Conclude(agenda, step, earlier, isUnfinished ? null : finding?.Fit))
            );
            (track, isUnfinished) = (isCutShort ? agenda.BestSoFar() : track, agenda.IsPostponed);
            if (
                track is null
                || (isCutShort && finding is not null && (track.Reached < finding.Track.Reached || agenda.Candidates.Length == 0))
            )
            {
                return finding is null ? null : finding with { WasCutShort = isCutShort };
            }

            finding = step.Time(() => Finding.Of(problem, track, allowed.DoubtsGain)) with
            {
                Rejections = rejections,
                Candidates = agenda.Rank(finding?.Problem == problem ? finding.Candidates : []),
            };
            if (isCutShort || clock.Within(() => step.Time(() => outliers.After(finding))) is not { } inspected)
            {
                return finding with { WasCutShort = true };
            }

            (outliers, var calledFor) = (inspected, CalledFor(finding, allowed));
            bool isClean = outliers.Rejections.SequenceEqual(rejections);
            if (pass == Passes || (isClean && !isUnfinished && calledFor <= finding.Fit.Calibration))
            {
                return finding;
            }

            // Bad channels go first: they may be all that called for the gains.
            allowed = isClean ? allowed with { Least = calledFor } : allowed;
        }
    }

    /// <summary>The last answer on the data that is left, if that hardly differs. Its rivals would then rank as they did.</summary>
    private static Track? Refitted(Finding finding, Problem kept, SearchStep step)
    {
        var (fit, effort) = (finding.Fit, Effort.Polishing with { Iterations = 3 });
        double? share = kept.Fit(fit.Window, fit.Hypothesis, effort with { Iterations = 0 })?.MeanSquareResidual / fit.MeanSquareResidual;
        return
            step.Drop(Rule.SlightChange, share is > 1 - Slight and < 1 + Slight)
            && kept.Fit(fit.Window, fit.Hypothesis, effort) is { } refitted
            ? finding.Track.EndingIn(refitted)
            : null;
    }

    /// <summary>Goes on from the last pass's answer, and takes the routes again only if the faults may have misled it.</summary>
    private static Track? Conclude(Agenda agenda, SearchStep step, Track? earlier, Fit? withFaults)
    {
        if (earlier is not null)
        {
            agenda.Adopt(earlier);
        }

        if (
            !step.Skip(
                Rule.SlightChange,
                agenda.Best()?.Last.MeanSquareResidual >= Misled * Misled * withFaults?.MeanSquareResidual,
                "The routes"
            )
        )
        {
            agenda.Explore();
        }

        return agenda.Conclude();
    }

    /// <summary>The finding with its parts in the plainer forms that score best. It is returned as it is if none does.</summary>
    private static Finding Simplified(Finding finding, SearchSpace allowed, SearchStep step)
    {
        var (problem, best) = (finding.Problem, finding.Fit);
        if (finding.WasCutShort || finding.Track.Reached < problem.Count || step.Drop(Rule.TooPoor, best.Misfit > Policy.Hopeless))
        {
            return finding;
        }

        Stage[] stages = [.. allowed.PlanFor(problem).Simplifications(finding)];
        foreach (var (index, stage) in stages.Index())
        {
            best = ModelSelection.Improve(stage with { Step = step }, [best])[0];
            problem.Report(step.Name, index + 1, stages.Length, best);
        }

        return best == finding.Fit
            ? finding
            : finding with
            {
                Track = finding.Track.EndingIn(best),
                Posterior = Posterior.Of(problem, best, allowed.DoubtsGain),
                Free = finding,
            };
    }

    /// <summary>The gains that the residual asks for, or that the data leaves so loose that the answer must not rest on them.</summary>
    private static Calibration CalledFor(Finding finding, SearchSpace allowed)
    {
        var (fit, posterior, problem) = (finding.Fit, finding.Posterior, finding.Problem);
        if (fit.Misfit > Policy.Poor || fit.IsApproximate)
        {
            return fit.Calibration;
        }

        var score = new Score(problem, fit.Window);

        // The scene is held, so each gain can only do better once it is fitted with it.
        Fit Freed(Calibration calibration)
        {
            double[] residuals =
            [
                .. fit.Window.Select(
                    (index, position) =>
                    {
                        var (data, residual) = (problem.Frequencies[index], posterior.Solves[position].Residual);
                        ComplexMatrix table = data.Tabulate().Table,
                            model = table.Plus(-1, residual.Tabulate().Table);
                        var gains = Gains.Fit(calibration, problem.Noise[index], model, table, data.Count);
                        return Math.Sqrt(table.SquaredDistance(gains.Apply(model)) / table.SquaredNorm());
                    }
                ),
            ];
            return score.Foretold(fit, fit.Hypothesis with { Calibration = calibration }, residuals);
        }

        var best =
            fit.MeanSquareResidual <= Policy.Noisy * Policy.Noisy || problem.IsPhaseless
                ? fit
                : score.Rank([fit, .. allowed.Calibrations.Where(calibration => calibration > fit.Calibration).Select(Freed)])[0];
        bool isDoubtful =
            posterior.GainError > Policy.LooseGain
            || (posterior.GainEvidence > GainEvidence && posterior.GainShift.Magnitude > Policy.Noisy);
        return best.Calibration == Calibration.None && isDoubtful ? Calibration.Frequency : best.Calibration;
    }
}
