namespace Echoform;

/// <summary>What was found under one time factor.</summary>
internal sealed record Answer(Preparation Reading, Finding Finding)
{
    public Answer CutShort() => this with { Finding = Finding with { WasCutShort = true } };
}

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
    public static Answer Choose(Preparation[] readings, Func<Preparation, Answer> search)
    {
        if (readings is not [var likelier, var other])
        {
            return search(readings[0]);
        }

        // A search in which nothing can be fitted is refused, which under the wrong time factor is no fault of the data.
        Answer? Under(Preparation reading) => reading.Whole.Attempt(() => search(reading));
        if (Under(likelier) is not { } first)
        {
            return search(other);
        }

        Answer Settled() => IsOpen(first.Finding, other) && Under(other) is { } second ? Better(first, second) : first;
        return (first.Finding.WasCutShort ? first : other.Whole.Run.Clock.Within(Settled)) ?? first.CutShort();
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

        int[] window = problem.Window(Math.Min(fit.Window[^1], problem.AtModes(Policy.ScoutingModes, fit.Scene)), 0.4, 0.7, 1);
        var (gains, effort) = (
            (Calibration)Math.Max((int)fit.Calibration, (int)Calibration.Frequency),
            Effort.Exploring with
            {
                Iterations = 3,
            }
        );
        if (problem.Fit(window, new(fit.Scene, gains), effort) is not { } own)
        {
            return true;
        }

        // Directions take their phase from the origin, and a ring of antennas from its middle. For any other rig the two pictures show the centre.
        var stage = new Stage(Investigation.Screened(other.Whole), other.Freedom, window, effort with { Goal = Score.Reach(own) });
        Complex[] centres =
        [
            0,
            problem.Places.Aggregate(Complex.Zero, Complex.Add) / Math.Max(1, problem.Places.Length),
            (problem.View.Centre + stage.Problem.View.Centre) / 2,
        ];
        Hypothesis Image(Complex centre) =>
            new(fit.Scene.With(fit.Scene.All.Select(body => body.With(body.Shape.Transform(1, Math.PI, Point.From(2 * centre))))), gains);
        return stage.Best(centres.Distinct().Select(Image)).Any(image => stage.Fit(image) is { } twin && Score.IsInReach(twin, own));
    }

    /// <summary>The one that scores better on the first's window, with the other as its mirror if the score cannot tell them apart.</summary>
    private static Answer Better(Answer first, Answer second)
    {
        var (problem, window) = (first.Finding.Problem, first.Finding.Fit.Window);
        var plain = first.Reading.IsConjugated ? second : first;
        if (second.Finding.WasCutShort)
        {
            return first.CutShort();
        }

        if (!HasComeNear(first.Finding) || !HasComeNear(second.Finding))
        {
            return HasComeNear(first.Finding) ? first
                : HasComeNear(second.Finding) ? second
                : plain;
        }

        // Gains may have been freed as a precaution. That the data needs none under one time factor is evidence for it.
        Fit[] Fits(Answer own) =>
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
        var (winner, loser) = (isTied ? first == plain : score.Of(one) < score.Of(another)) ? (first, second) : (second, first);
        return isTied
            ? winner with
            {
                Finding = winner.Finding with { Mirrored = Difference(winner.Finding.Fit.Scene, loser.Finding.Fit.Scene) },
            }
            : winner;
    }

    private static bool HasComeNear(Finding finding) =>
        finding.Track.Reached == finding.Problem.Count && finding.Fit.Misfit <= Policy.Hopeless;

    /// <summary>The places of the largest wall that another scene lacks, and of that scene's wall which is nearest to it in size.</summary>
    private static (Complex, Complex)? Difference(Scene scene, Scene other) =>
        scene
            .All.OrderByDescending(body => body.Shape.Area)
            .FirstOrDefault(body => other.All.All(own => own.Shape.AreaError(body.Shape) > Policy.Wrong))
            is { } moved
            ? (
                Moments.Of(moved.Shape).Centroid,
                Moments.Of(other.All.MinBy(own => Math.Abs(own.Shape.Area - moved.Shape.Area))!.Shape).Centroid
            )
            : null;
}
