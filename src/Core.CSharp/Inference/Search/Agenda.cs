namespace Echoform.Inference;

/// <summary>
/// Takes a plan's routes in turn, unless a rule drops them. All end on the same window, where the one score ranks what they found.
/// </summary>
/// <param name="plan">The routes and the stages.</param>
/// <param name="step">Where the work is logged.</param>
internal sealed class Agenda(Plan plan, SearchStep step)
{
    /// <summary>Wild values that hold this share of a residual mislead the score.</summary>
    private const double MostWild = 0.25;

    private readonly List<Continuation> continuations = [];

    /// <summary>For each final fit, the continuation that led to it.</summary>
    private readonly Dictionary<Fit, Track> pasts = new(ReferenceEqualityComparer.Instance);

    private Stage final = plan.Final;

    /// <summary>A leader that has beaten all of its own proposals, which would only give the same fits again.</summary>
    private Fit? unbeaten;

    /// <summary>Every whole scene that was fitted, best first.</summary>
    public Fit[] Candidates { get; private set; } = [];

    /// <summary>Whether <see cref="Rule.WildValues"/> applies.</summary>
    public bool StopsForWildValues { get; init; }

    /// <summary>Whether it has stopped so.</summary>
    public bool IsPostponed { get; private set; }

    private Problem Problem => final.Problem;

    /// <summary>Goes on from a track that was given, or is from before some channels were left out.</summary>
    public void Adopt(Track earlier)
    {
        var (last, past) = (earlier.Last, new Track(earlier.Fits[..^1]));
        var first = final with
        {
            Window = last.Window,
            Effort = earlier.Reached == Problem.Count ? Effort.Watching : Effort.Jumping,
            Proposals = [],
            IsFinal = false,
        };
        var start = new Hypothesis(last.Root, (Calibration)Math.Max((int)last.Calibration, (int)final.Allowed.Least));
        var schedule = plan.Onward with { Next = track => track == past ? first : plan.Onward.Next(track) };
        var own = step.Add("Going on");
        own.Time(() => Take(new(new Given(start), schedule) { Handover = plan.Handover(last) }, own, past));
    }

    public void Explore()
    {
        HashSet<string> taken = [];
        foreach (var route in plan.Routes.Where(route => !taken.Contains(route.Name) && !step.IsOff(route.Name)))
        {
            bool Drops(Pruning rule) => step.Skip(rule.Name, rule.Drops(Candidates.FirstOrDefault()), route.Name);
            if (IsPostponed || route.Rules.Any(Drops))
            {
                continue;
            }

            var own = step.Add(route.Name);
            if (own.Time(() => route.Course(this)) is { } course)
            {
                taken.Add(route.Name);
                own.HasLed = own.Time(() => Take(course, own, new([])));
            }
            else
            {
                own.Drop(Rule.NotApplicable, true);
            }
        }
    }

    /// <summary>The candidates, ranked with those of some earlier fits that are of the same window.</summary>
    public Fit[] Rank(Fit[] earlier) =>
        Candidates.Length == 0 ? [] : final.Rank([.. Candidates, .. earlier.Where(fit => fit.Window.SequenceEqual(final.Window))]);

    /// <summary>The best track, fitted to as many frequencies as help. Null if nothing at all could be fitted.</summary>
    public Track? Conclude()
    {
        if (Candidates is not [var best, ..])
        {
            return Best();
        }

        var (stage, allowed) = (plan.Averaging(best).Under(step, "Averaging the noise"), final.Allowed);
        var fit =
            stage.Window.Length > best.Window.Length
                ? stage.Step.Try(stage, () => Problem.Fit(stage.Window, best.Hypothesis, stage.Effort))
                : best;
        if (fit is not null && allowed.IsExplained(best) && !allowed.IsExplained(fit))
        {
            // A cavity may show only at its resonances, which the few frequencies of the final window missed.
            (final, Candidates, pasts[fit]) = (final with { Window = stage.Window }, [fit], pasts[best]);
            Keep(ModelSelection.Improve(final with { Step = stage.Step }, Candidates), pasts[best]);
            Explore();
            fit = best = Candidates[0];
        }

        var answer = stage.Step.Time(() => plan.Finish(stage, fit is null ? best : Polished(stage, fit)));
        Problem.Report("Averaging the noise", 1, 1, answer);
        return pasts[best].Then(answer);
    }

    /// <summary>
    /// The track of the best final fit; or else, of the continuations that got furthest, that whose scene does best on one window.
    /// </summary>
    public Track? Best()
    {
        if (Candidates is [var best, ..])
        {
            return pasts[best].Then(best);
        }

        int reached = continuations.Select(own => own.Track.Reached).Append(1).Max();
        Track[] furthest = [.. continuations.Select(own => own.Track).Where(track => track.Reached == reached)];
        var fits = Array.ConvertAll(furthest, track => Problem.Fit(furthest[0].Last.Window, track.Last.Hypothesis, Effort.Watching));
        return furthest is [var first, ..] && (final with { Window = first.Last.Window }).Rank(fits.OfType<Fit>()) is [var leader, ..]
            ? furthest[Array.IndexOf(fits, leader)]
            : furthest.FirstOrDefault();
    }

    /// <summary>What there is to show when the time is up: the best track, or else the closest fit, or else a placeholder.</summary>
    public Track? BestSoFar()
    {
        var placeholders = plan.Placeholders().Select(start => Problem.Fit([0], start, Effort.Watching)).OfType<Fit>();
        return Best() ?? ((Problem.Closest ?? placeholders.FirstOrDefault()) is { } fit ? new([fit]) : null);
    }

    /// <summary>
    /// The best of a fit and its last proposals. If those free more of the rig, a material or a body may only have stood in for that, so
    /// the simpler scenes have another turn.
    /// </summary>
    private Fit Polished(Stage stage, Fit fit)
    {
        var best = ModelSelection.Improve(stage, [fit])[0];
        return Score.AreAlike(fit, best) ? best : ModelSelection.Improve(stage with { Proposals = final.Proposals }, [best])[0];
    }

    /// <summary>
    /// A continuation, and then the model selection between what it found and everything before it. True if the lead changed.
    /// </summary>
    private bool Take(Course course, SearchStep route, Track past)
    {
        var (continuation, before) = (new Continuation(route, course.Schedule, past), Candidates.FirstOrDefault());
        continuations.Add(continuation);
        continuation.Run(course.Start);
        var track = continuation.Track;
        if (track.Reached < Problem.Count || route.Drop(Rule.Lost, !(track.Last.Misfits[^1] <= course.MostMisfit)))
        {
            return false;
        }

        var stage = final.Under(route, "Final stage");
        Hypothesis[] starts =
            course.Handover is { } handover ? stage.Step.Time(() => handover.From(stage, track.Last).ToArray())
            : stage.Step.Drop(Rule.OutOfReach, before is not null && !Score.IsInReach(track.Last, before)) ? []
            : [track.Last.Hypothesis];

        // Models that start from one shape go down the same slope, so each need only be fitted while it can catch up with those before.
        Fit[] fits = [];
        foreach (var start in starts)
        {
            var fit = stage.Step.Add("Fit", start).Try(stage, () => stage.FitAgainst(fits.FirstOrDefault(), start));
            fits = fit is null ? fits : stage.Rank([.. fits, fit]);
        }

        Keep([.. Candidates, .. fits], track);
        if (Candidates is not [var leader, ..])
        {
            return false;
        }

        IsPostponed = step.Skip(
            Rule.WildValues,
            StopsForWildValues && !final.Allowed.IsExplained(leader) && IsMostlyWild(leader),
            "The other routes"
        );
        if (!IsPostponed && !ReferenceEquals(leader, unbeaten) && !stage.Step.Skip(Rule.TooPoor, leader.Misfit > Policy.Poor, "Changes"))
        {
            Keep(ModelSelection.Improve(stage, Candidates), track);
            unbeaten = ReferenceEquals(Candidates[0], leader) ? leader : null;
        }

        return !ReferenceEquals(Candidates[0], before);
    }

    private void Keep(Fit[] fits, Track past)
    {
        Candidates = final.Rank(fits);
        Array.ForEach(Candidates, fit => pasts.TryAdd(fit, past));
        Problem.Report("Refining", 1, 1, [.. Candidates.Take(1)]);
    }

    private bool IsMostlyWild(Fit fit) =>
        new Objective(Problem, fit.Window, Effort.Watching, fit.Hypothesis)
            .Evaluate(fit.Root)
            .Residuals()
            .Select(solve => solve.Residual)
            .Average(residual =>
                Channels.Glitches(residual, 0).Sum(pair => Statistic.Square(residual.Values[pair])) / residual.SquaredNorm()
            ) > MostWild;
}
