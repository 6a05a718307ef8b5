namespace Echoform.Plane;

/// <summary>
/// Takes the routes in turn until one explains the data. All end on the same window, where the one score ranks what they found.
/// </summary>
internal sealed class Search(Problem problem, Freedom freedom)
{
    /// <summary>Wild values that hold this share of a residual mislead the score.</summary>
    private const double MostWild = 0.25;

    /// <summary>Walls touch within this share of the smaller radius.</summary>
    private const double Touching = 0.1;

    private readonly List<Continuation> continuations = [];

    /// <summary>For each final fit, the continuation that led to it.</summary>
    private readonly Dictionary<Fit, Track> pasts = new(ReferenceEqualityComparer.Instance);

    private Stage final = new Schedules(problem, freedom, isPatient: true).Final();

    /// <summary>A leader that has beaten all of its own proposals, and need not meet them again.</summary>
    private Fit? unbeaten;

    /// <summary>Every whole scene that was fitted, best first.</summary>
    public Fit[] Candidates { get; private set; } = [];

    /// <summary>Whether to stop at a fit whose residual is mostly wild values, so that they can be left out before slower routes.</summary>
    public bool StopsForGlitches { get; init; }

    /// <summary>Whether it has stopped so.</summary>
    public bool AwaitsMending { get; private set; }

    private bool IsDone => AwaitsMending || (Candidates is [var best, ..] && freedom.IsExplained(best) && !AwaitsMap(best.Scene));

    /// <summary>Goes on from a track that was given, or is from before the data was mended.</summary>
    public void Adopt(Track earlier)
    {
        var (schedules, last, past) = (new Schedules(problem, freedom, isPatient: true), earlier.Last, new Track(earlier.Fits[..^1]));
        Stage first = new(problem, freedom, last.Window, earlier.Reached == problem.Count ? Effort.Watching : Effort.Jumping);
        var start = new Hypothesis(last.Scene, (Calibration)Math.Max((int)last.Calibration, (int)freedom.Least));
        Take(new("Going on", new Given([start]), track => track == past ? first : schedules.Dense(track)), isPatient: true, past);
    }

    /// <summary>
    /// The routes, each given up early if it fits poorly; and again, patiently and with the gains that were found, if no exact model has
    /// come near without them.
    /// </summary>
    public void Explore()
    {
        Explore(freedom, isPatient: false);
        var best = Best()?.Last;
        if (best is not { Misfit: <= Policy.Poor, IsApproximate: false } || best.Calibration > freedom.Least || Candidates.Length == 0)
        {
            Explore(freedom with { Least = best?.Calibration ?? freedom.Least }, isPatient: true);
        }

        // A count binds the answer, and not the way to it: forced on the lowest frequencies, it can plant a false body.
        if (!IsDone && freedom is { Bodies: > 1, MayRearrange: true } && !Routes.IsNear(problem, Candidates.FirstOrDefault()))
        {
            Explore(freedom with { Bodies = null }, isPatient: false);
        }
    }

    /// <summary>The best track, fitted to as many frequencies as help.</summary>
    public Track Conclude()
    {
        var track = Best()
            ?? throw new InvalidInputException(
                "No obstacle could be fitted at all, or none within this machine's memory. Check the units of k and of the positions, "
                    + $"lower {Setting.MaximumWavenumber}, or give a starting shape. {problem.Refusal?.Message}".TrimEnd()
            );
        if (Candidates is not [var best, ..])
        {
            return track;
        }

        var stage = new Schedules(problem, freedom, isPatient: true).Averaging(best);
        var fit = stage.Window.Length > best.Window.Length ? problem.Fit(stage.Window, best.Hypothesis, stage.Effort) : best;
        if (fit is not null && freedom.IsExplained(best) && !freedom.IsExplained(fit))
        {
            // A cavity may show only at its resonances, which the few frequencies of the final window missed.
            (final, Candidates, pasts[fit]) = (final with { Window = stage.Window }, [fit], pasts[best]);
            Keep(ModelSelection.Improve(final, Candidates), pasts[best]);
            Explore();
            (fit, track) = (Candidates[0], Best()!);
        }

        best = fit is null ? best : Polished(stage, fit);
        if (freedom.InsistsOnAntennas && best.Scene.Background.Antennas.Fitted != freedom.Antennas)
        {
            best = problem.Fit(best.Window, FitAntennas.With(stage, best.Hypothesis, freedom.Antennas), stage.Effort) ?? best;
        }

        problem.Report("Averaging the noise", 1, 1, best);
        return track.EndingIn(freedom.MayRearrange ? best with { Scene = best.Scene.LargestFirst() } : best);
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
        var fits = Array.ConvertAll(furthest, track => problem.Fit(furthest[0].Last.Window, track.Last.Hypothesis, Effort.Watching));
        return final.Rank(fits.OfType<Fit>()) is [var leader, ..] ? furthest[Array.IndexOf(fits, leader)] : furthest.FirstOrDefault();
    }

    /// <summary>What there is to show when the time is up: the best track, or else the closest fit, or else a start.</summary>
    public Track BestSoFar()
    {
        Fit? Start(Complex centre)
        {
            var shape = freedom.Shape
                ?? Curve.Circle(centre, Math.Min(Policy.Small / problem.LowestWavenumber, problem.View.Rig.Clearance(centre)) / 2);
            var scene = freedom.Scene ?? problem.SceneOf(shape, Freedom.Starts(freedom.Kinds, problem.LowestWave).First());
            return problem.Fit([0], new(scene, freedom.Least), Effort.Watching);
        }

        return Best()
            ?? ((problem.Closest ?? Start(problem.View.Focus) ?? Start(problem.View.Centre)) is { } fit ? new([fit]) : Conclude());
    }

    /// <summary>
    /// The best of a fit and its last proposals. If those free more of the antennas' traits, a material or a body may only have stood in
    /// for them, so the simpler scenes have another turn.
    /// </summary>
    private Fit Polished(Stage stage, Fit fit)
    {
        var best = ModelSelection.Improve(stage, [fit])[0];
        return Score.AreAlike(fit, best) ? best : ModelSelection.Improve(stage with { Proposals = final.Proposals }, [best])[0];
    }

    /// <summary>
    /// Walls that have grown together may be pieces of one body, or of its hollow. Only the map is free to join them in any way.
    /// </summary>
    private bool AwaitsMap(Scene scene) =>
        freedom.SeeksBodies
        && !problem.HasTriedMap
        && Arrangement.Contacts(scene, Touching).Any(contact => !contact.IsNested && scene.All[contact.Large].Model.IsPenetrable);

    private void Explore(Freedom own, bool isPatient)
    {
        using var routes = Routes.For(problem, own, isPatient, () => Candidates.FirstOrDefault()).GetEnumerator();
        while (!IsDone && routes.MoveNext())
        {
            Take(routes.Current, isPatient, new([]));
        }
    }

    /// <summary>A continuation, and then the model selection between what it found and everything before it.</summary>
    private void Take(Route route, bool isPatient, Track past)
    {
        var continuation = new Continuation(route.Name, route.Schedule, past);
        continuations.Add(continuation);
        continuation.Run(route.Start);
        if (continuation.Track.Reached < problem.Count || !(continuation.Track.Last.Misfits[^1] <= route.MostMisfit))
        {
            return;
        }

        var last = continuation.Track.Last;
        bool isScout =
            last.Scene.All is [var only] && only.Model == Model.Abv && freedom is { MayRearrange: true, Models: not [{ HasBulk: false }] };
        Hypothesis[] starts =
            isScout ? Exact(new(problem, freedom, isPatient), last)
            : Candidates is [var best, ..] && !Score.IsInReach(last, best) ? []
            : [last.Hypothesis];

        // Models that start from one shape go down the same slope, so each need only be fitted while it can catch up with those before.
        Fit[] fits = [];
        foreach (var start in starts)
        {
            fits = final.FitAgainst(fits.FirstOrDefault(), start) is { } fit ? final.Rank([.. fits, fit]) : fits;
        }

        Keep([.. Candidates, .. fits], continuation.Track);
        AwaitsMending = StopsForGlitches && !IsDone && Candidates is [var leader, ..] && IsMostlyWild(leader);
        if (!AwaitsMending && Candidates is [{ Misfit: <= Policy.Poor } first, ..] && !ReferenceEquals(first, unbeaten))
        {
            Keep(ModelSelection.Improve(final, Candidates), continuation.Track);
            unbeaten = ReferenceEquals(Candidates[0], first) ? first : null;
        }
    }

    private void Keep(Fit[] fits, Track past)
    {
        Candidates = final.Rank(fits);
        Array.ForEach(Candidates, fit => pasts.TryAdd(fit, past));
        problem.Report("Refining", 1, 1, [.. Candidates.Take(1)]);
    }

    private bool IsMostlyWild(Fit fit) =>
        new Objective(problem, fit.Window, Effort.Watching, fit.Hypothesis)
            .Evaluate(fit.Scene)
            .Residuals()
            .Select(solve => solve.Residual)
            .Average(residual =>
                Channels.Glitches(residual, 0).Sum(pair => Statistic.Square(residual.Values[pair])) / residual.SquaredNorm()
            ) > MostWild;

    /// <summary>
    /// The other models on the impedance model's shape. A large fit from a rough start takes many slow steps, so those go up in frequency.
    /// </summary>
    private Hypothesis[] Exact(Schedules schedules, Fit impedance)
    {
        var starts = new OtherModels();
        if (problem.Modes(impedance) <= Policy.LargeModes)
        {
            return [.. starts.From(final, impedance)];
        }

        var continuation = new Continuation("Comparing the models", schedules.Geometric(impedance), new([]));
        continuation.Run(new Given([.. starts.From(final, impedance).Where(start => start.Scene.All[0].Model != Model.Abv)]));
        return continuation.Beam is [var leader, ..] && schedules.IsPromising(leader) ? [.. continuation.Beam.Select(fit => fit.Hypothesis)]
            : freedom.Models.Contains(Model.Abv) && impedance.Misfit <= Policy.Poor ? [impedance.Hypothesis]
            : [];
    }
}
