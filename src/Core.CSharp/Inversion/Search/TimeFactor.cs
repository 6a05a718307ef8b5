namespace Echoform;

/// <summary>
/// Chooses between exp(−iωt) and exp(+iωt) for data that does not state its time factor. Conjugated data is much like that of the scene
/// turned by half a turn about the rig's middle: only the wavefronts' curvature and waves that scatter twice tell the two apart.
/// </summary>
internal static class TimeFactor
{
    /// <summary>At a glance, the squared residuals must differ by this factor to say anything.</summary>
    private const double Clearly = 1.5;

    /// <summary>The data under each time factor that it may have, the likelier first.</summary>
    public static Preparation[] Readings(MeasurementSet data, InversionOptions options, Run run)
    {
        var own = Preparation.Of(data, options, run);
        if (data.Recording.StatesTimeFactor || data.Recording.IsPhaseless || options.Method == Method.Paper)
        {
            return [own];
        }

        var other = Preparation.Of(data, options, run, isConjugated: true);
        double[]? left = run.Clock.Within(() => Workers.Map(2, turn => Glance((turn == 0 ? own : other).Whole)));
        return left is not null && Clearly * left[1] < left[0]
            ? [other, own with { IsUnlikely = true }]
            : [own, other with { IsUnlikely = Clearly * left?[0] < left?[1] }];
    }

    /// <summary>Searches under the first reading, and under the second too unless the first's answer rules that out.</summary>
    public static (Preparation, Finding) Choose(Preparation[] readings, Func<Preparation, (Preparation Reading, Finding Finding)> search)
    {
        var first = search(readings[0]);
        if (readings is not [_, var other] || first.Finding.WasCutShort)
        {
            return first;
        }

        return other
            .Whole.Run.Clock.Within(() => (IsOpen(first.Finding, other) ? Better(first, search(other)) : first).ToTuple())
            ?.ToValueTuple()
            ?? (first.Reading, first.Finding with { WasCutShort = true });
    }

    /// <summary>The share of the lowest frequencies' energy that one disk leaves under a free gain; or one echo, if it is heard from one side.</summary>
    private static double Glance(Problem whole)
    {
        var problem = Investigation.Screened(whole);
        if (problem.View is { Rig.IsOneSided: true, NearField: not null })
        {
            return 1 - new Echoes(problem, problem.Background).Brightest().Share;
        }

        var freedom = new Freedom(Freedom.Candidates(problem.Background), 1, Calibration.Frequency, Calibration.Frequency);
        var stage = new Stage(problem, freedom, problem.FirstWindow, Effort.Placing);
        var fits = problem.FitAll(stage.Window, [.. new OneDisk().From(stage, stage.Nothing)], stage.Effort);
        return fits.Select(fit => fit.MeanSquareResidual).Append(1).Min();
    }

    /// <summary>Whether the other time factor could do as well: if the answer is poor, or its own image comes near it there.</summary>
    private static bool IsOpen(Finding finding, Preparation other)
    {
        var (problem, fit) = (finding.Problem, finding.Fit);
        if (finding.Track.Reached < problem.Count || fit.Misfit > Policy.Poor)
        {
            return !other.IsUnlikely;
        }

        if (!problem.Background.IsOpen || problem.View.Rig.IsOneSided)
        {
            return false;
        }

        int[] window = problem.Window(Math.Min(fit.Window[^1], problem.AtModes(Policy.ScoutingModes, fit.Scene)), 0.4, 0.7, 1);
        var (gains, effort) = (
            (Calibration)Math.Max((int)fit.Calibration, (int)Calibration.Frequency),
            Effort.Exploring with
            {
                Iterations = 3,
            }
        );
        var middle = problem.View.Rig.Ring()?.Middle ?? 0;
        var image = fit.Scene.With(fit.Scene.All.Select(body => body.With(body.Shape.Transform(1, Math.PI, Point.From(2 * middle)))));
        return problem.Fit(window, new(fit.Scene, gains), effort) is not { } own
            || (
                Investigation.Screened(other.Whole).Fit(window, new(image, gains), effort with { Goal = Score.Reach(own) }) is { } twin
                && Score.IsInReach(twin, own)
            );
    }

    /// <summary>The one that scores better on the first's window, with the other as its mirror if the score cannot tell them apart.</summary>
    private static (Preparation Reading, Finding Finding) Better(
        (Preparation Reading, Finding Finding) first,
        (Preparation Reading, Finding Finding) second
    )
    {
        var (problem, window) = (first.Finding.Problem, first.Finding.Fit.Window);
        if (second.Finding.WasCutShort)
        {
            return (first.Reading, first.Finding with { WasCutShort = true });
        }

        if (first.Finding.Track.Reached != second.Finding.Track.Reached)
        {
            return first.Finding.Track.Reached > second.Finding.Track.Reached ? first : second;
        }

        // Gains may have been freed as a precaution. That the data needs none under one time factor is evidence for it.
        Fit[] Fits((Preparation Reading, Finding Finding) own) =>
            own.Finding.Problem.FitAll(
                window,
                [
                    .. new[] { own.Finding.Fit.Calibration, own.Reading.Freedom.Least }
                        .Distinct()
                        .Select(gains => own.Finding.Fit.Hypothesis with { Calibration = gains }),
                ],
                Effort.Polishing
            );
        var (ofFirst, ofSecond) = (Fits(first), Fits(second));
        if (ofFirst.Length == 0 || ofSecond.Length == 0)
        {
            return first;
        }

        var score = new Score(problem, [.. ofFirst, .. ofSecond]);
        Fit one = ofFirst.MinBy(score.Of)!,
            another = ofSecond.MinBy(score.Of)!;
        bool isTied = one.Calibration == another.Calibration && Math.Abs(score.Of(one) - score.Of(another)) < score.Indifference;
        var (winner, loser) =
            (isTied ? !first.Reading.IsConjugated : score.Of(one) < score.Of(another)) ? (first, second) : (second, first);
        var mirror = loser.Finding.Fit.Scene;
        return isTied && mirror.AreaError(winner.Finding.Fit.Scene) > Policy.Wrong
            ? (winner.Reading, winner.Finding with { Mirrored = mirror })
            : winner;
    }
}
