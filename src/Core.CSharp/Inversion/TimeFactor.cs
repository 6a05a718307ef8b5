namespace Echoform;

/// <summary>What was found under one time factor.</summary>
internal sealed record Answer(Preparation Reading, Finding Finding)
{
    /// <summary>A body's place, and where it lies in a scene that fits as well under the time factor that was not taken.</summary>
    public (Complex Own, Complex Other)? Mirrored { get; init; }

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
        double[]? left = run.Clock.Within(() =>
            run.Trace.Add("Glancing at both time factors").Time(() => Workers.Map(2, turn => Glance(turn == 0 ? own : other)))
        );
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

        var step = other.Whole.Run.Trace.Add("Trying the other time factor");
        Answer Settled() =>
            !step.Drop(Rule.OutOfReach, !step.Time(() => IsOpen(first.Finding, other))) && Under(other) is { } second
                ? step.Time(() => Better(first, second))
                : first;
        return (first.Finding.WasCutShort ? first : other.Whole.Run.Clock.Within(Settled)) ?? first.CutShort();
    }

    /// <summary>
    /// The share of the lowest frequencies' energy that one disk leaves under a free gain; or one echo, if it is heard from one side.
    /// </summary>
    private static double Glance(Preparation reading)
    {
        var problem = reading.Screened;
        if (problem.HearsEchoes)
        {
            return 1 - new Echoes(problem, problem.Background).Brightest().Share;
        }

        var stage = PlaneSearchSpace.Glance(problem, problem.FirstWindow, Effort.Placing);
        var fits = problem.FitAll(stage.Window, [.. new OneDisk().From(stage, stage.Nothing)], stage.Effort);
        return fits.Select(fit => fit.MeanSquareResidual).Append(1).Min();
    }

    /// <summary>Whether the other time factor could do as well: if the answer is poor or wrong, or its image comes near it.</summary>
    private static bool IsOpen(Finding finding, Preparation other)
    {
        var (problem, fit) = (finding.Plane, finding.Fit);
        bool isPoor = finding.Track.Reached < problem.Count || fit.Misfit > Policy.Poor;
        if (isPoor || (!other.IsUnlikely && finding.Posterior.InstrumentShare < Policy.LeastInstrumentShare))
        {
            return !other.IsUnlikely;
        }

        int[] window = problem.Window(Math.Min(fit.Window[^1], problem.AtModes(Sizes.ScoutingModes, fit.Scene)), 0.4, 0.7, 1);
        var effort = Effort.Exploring with { Iterations = 3 };
        if (problem.Fit(window, new(fit.Scene, WithGain(fit)), effort) is not { } own)
        {
            return true;
        }

        var stage = new PlaneStage(other.Screened, other.Allowed, window, effort with { Goal = Score.Reach(own) });
        return Image(finding, stage).Any(image => stage.Fit(image) is { } twin && Score.IsInReach(twin, own));
    }

    /// <summary>A finding's scene, turned half round so as to fit a stage under the other time factor, with a gain free.</summary>
    private static IEnumerable<Hypothesis> Image(Finding finding, PlaneStage other)
    {
        var (problem, fit) = (finding.Plane, finding.Fit);
        Scene Turned(Complex centre) =>
            fit.Scene.With(fit.Scene.All.Select(body => body.With(body.Shape.Transform(1, Math.PI, Point.From(2 * centre)))));

        // Directions take their phase from the origin, and a ring of antennas from its middle. For any other rig the two pictures show
        // the centre.
        Complex[] centres =
        [
            0,
            problem.Places.Aggregate(Complex.Zero, Complex.Add) / Math.Max(1, problem.Places.Length),
            (problem.View.Centre + other.Problem.View.Centre) / 2,
        ];
        return other.Best(centres.Distinct().Select(centre => new Hypothesis(Turned(centre), WithGain(fit), fit.Detail)));
    }

    private static Calibration WithGain(Fit fit) => (Calibration)Math.Max((int)fit.Calibration, (int)Calibration.Frequency);

    /// <summary>
    /// The one that scores better on the first's window, with the other as its mirror if the score cannot tell them apart.
    /// </summary>
    private static Answer Better(Answer first, Answer second)
    {
        var (problem, window) = (first.Finding.Plane, first.Finding.Fit.Window);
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

        // Each side also gets the other's image, so that no luck of one search decides. And gains may have been freed as a precaution: that
        // the data needs none under one time factor is evidence for it.
        Fit[] Fits(Answer own, Answer other)
        {
            var stage = new PlaneStage(own.Finding.Plane, own.Reading.Allowed, window, Effort.Polishing);
            var starts =
                from start in Image(other.Finding, stage).Prepend(own.Finding.Fit.Hypothesis)
                from gains in stage.Allowed.Calibrations.Where(gains => gains == start.Calibration || gains == stage.Allowed.Least)
                select start with
                {
                    Calibration = gains,
                };
            return stage.Problem.FitAll(window, [.. starts], stage.Effort);
        }

        var (ofFirst, ofSecond) = (Fits(first, second), Fits(second, first));
        if (ofFirst.Length == 0 || ofSecond.Length == 0)
        {
            return first;
        }

        var score = new Score(problem, window);
        (Answer Answer, Fit Fit)[] sides =
        [
            .. new[] { (first, ofFirst.MinBy(score.Of)!), (second, ofSecond.MinBy(score.Of)!) }.OrderBy(side => score.Of(side.Item2)),
        ];
        if (score.Of(sides[1].Fit) - score.Of(sides[0].Fit) >= score.Indifference)
        {
            return sides[0].Answer;
        }

        var mirror = Array.Find(sides, side => side.Answer != plain).Fit.Scene;
        return plain with { Mirrored = Difference(plain.Finding.Fit.Scene, mirror) };
    }

    private static bool HasComeNear(Finding finding) =>
        finding.Track.Reached == finding.Plane.Count && finding.Fit.Misfit <= Policy.Hopeless;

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
