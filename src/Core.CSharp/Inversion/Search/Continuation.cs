namespace Echoform;

/// <summary>Follows rival starts up through the frequencies, one by one, dropping those that fall behind.</summary>
internal static class Continuation
{
    /// <summary>An aperture is full with this share of its pairs, and this many probes on each side.</summary>
    private const double FullShare = 0.9;
    private const int FullProbes = 8;

    /// <summary>
    /// The best track. It ends early if its misfit stays above the hopeless level, and is null if no start could be solved.
    /// </summary>
    public static Track? Run(Problem problem, Hypothesis[] starts, string stage, double hopeless) =>
        Follow(problem, Advance(problem, 0, [.. starts.Select(start => new Rival(new([]), start, true))], stage), stage, hopeless);

    /// <summary>A track carried on to the highest frequency.</summary>
    public static Track Resume(Problem problem, Track track, string stage, double hopeless) => Follow(problem, [track], stage, hopeless)!;

    private static Track? Follow(Problem problem, Track[] tracks, string stage, double hopeless)
    {
        double seededAt = tracks.Length > 0 ? problem.Wavenumber(tracks[0].Fits.Length - 1) : 0;
        while (tracks.Length > 0)
        {
            tracks = tracks is [var only] ? [Watch(problem, only, stage)] : tracks;
            var (leader, index) = (tracks[0], tracks[0].Fits.Length);
            if (
                index == problem.Count
                || (index > Policy.Patience && leader.Fits[^Policy.Patience..].All(fit => fit.Misfits[^1] > hopeless))
            )
            {
                break;
            }

            List<Rival> rivals = [.. tracks.Select(track => new Rival(track, track.Last.Hypothesis, false))];
            if (
                problem.Wavenumber(index) >= Policy.ReseedEvery * seededAt
                && leader.Last.Misfits[^1] > Policy.Unsettled
                && problem.Modes(leader.Last) < Policy.ReseedModes
                && leader.Last.Scene.All is [{ Material.Parameters.Length: > 0 } body]
            )
            {
                seededAt = problem.Wavenumber(index);
                rivals.AddRange(
                    Freedom
                        .Starts([body.Model], seededAt)
                        .Select(material => new Rival(leader, leader.Last.With(leader.Last.Scene.With(0, body.With(material))), true))
                );
            }

            if (Advance(problem, index, rivals, stage) is not { Length: > 0 } next)
            {
                break;
            }

            tracks = next;
        }

        return tracks.FirstOrDefault();
    }

    /// <summary>The tracks still in the running after one more frequency, best first.</summary>
    private static Track[] Advance(Problem problem, int index, List<Rival> rivals, string stage)
    {
        if (rivals.Count == 0)
        {
            return [];
        }

        var fits = Step(problem, index, rivals);

        problem.Report(stage, index + 1, problem.Count, fits);
        // Where one frequency pins the shape down, rivals differ only in their materials, and a few are enough.
        int most = IsRich(problem.Frequencies[index], rivals[0].Start) ? Policy.BeamWidth : int.MaxValue;
        var ranked = new Acceptance(problem, isEarly: true).Distinct(fits.OfType<Fit>());
        return
        [
            .. ranked
                .Where((fit, rank) => rank == 0 || (problem.Modes(ranked[0]) < Policy.RivalryModes && Acceptance.IsInReach(fit, ranked[0])))
                .Take(most)
                .Select(fit => rivals[Array.IndexOf(fits, fit)].Past.Then(fit)),
        ];
    }

    private static Fit?[] Step(Problem problem, int index, List<Rival> rivals)
    {
        bool isUnsettled = index == 0 || rivals.Count > 1 || rivals[0].Past.Last.Misfits[^1] > Policy.Unsettled;
        bool isJump = index == 0 || problem.Wavenumber(index) > Policy.Jump * problem.Wavenumber(index - 1);
        int[] window = WindowAt(problem, index, rivals[0].Start, isUnsettled);
        return Workers.Map(rivals.Count, turn =>
            rivals[turn] is { IsFresh: false } rival
                ? problem.Fit(window, rival.Start, isJump ? Effort.Jumping : Effort.Following, rival.Past.Last.Carried)
                : problem.Fit(window, rivals[turn].Start, Effort.Jumping)
        );
    }

    /// <summary>
    /// The last fit as it stands at the next few frequencies, as far as those are so close, and fit so well, that a step can wait.
    /// The highest frequency always gets its step.
    /// </summary>
    private static Track Watch(Problem problem, Track track, string stage)
    {
        var (last, next) = (track.Last, track.Fits.Length);
        int[] close =
        [
            .. Enumerable
                .Range(next, Math.Max(0, problem.Count - next - 1))
                .TakeWhile(index => problem.Wavenumber(index) < Policy.CloseBy * problem.Wavenumber(next - 1)),
        ];
        // A misfit that no step lowers is the model's own, once the material has had its fresh starts.
        bool isPastReseeding = problem.Modes(last) >= Policy.ReseedModes,
            isAtRest = isPastReseeding && last.Iterations <= 1;
        if (close.Length == 0 || (last.Misfits[^1] > Policy.Unsettled && !isAtRest))
        {
            return track;
        }

        // One step shares out poorly, so the one that will most likely follow runs alongside. It is then found in the journal.
        int ahead = Workers.Count > 1 && isPastReseeding ? 1 : 0;
        Fit[] fits =
        [
            .. Workers
                .Map(ahead + close.Length, turn =>
                    turn < ahead
                        ? Step(problem, close[^1] + 1, [new(track, last.Hypothesis, false)])[0]
                        : problem.Fit([close[turn - ahead]], last.Hypothesis, Effort.Watching, last.Carried)
                )
                .Skip(ahead)
                .TakeWhile(fit => fit?.Misfit <= 2 * last.Misfits[^1] + Effort.Following.Accuracy)
                .OfType<Fit>()
                // A watched fit takes no step, so it hands on the damping that it was given.
                .Select(fit => fit with { Carried = last.Carried }),
        ];

        problem.Report(stage, next + fits.Length, problem.Count, fits);
        return new([.. track.Fits, .. fits]);
    }

    /// <summary>
    /// A full aperture pins the shape down at each frequency. With pairs missing, few probes or antennas' gains, one frequency leaves
    /// a phase ambiguous, and lower ones hold the shape on course. They also keep a penetrable material from drifting.
    /// </summary>
    private static int[] WindowAt(Problem problem, int index, Hypothesis start, bool isUnsettled)
    {
        var (data, bodies) = (problem.Frequencies[index], start.Scene.All);
        if (data.Count < Policy.FewestPerProbe * Math.Max(data.Sources.Length, data.Receivers.Length) && index < problem.FirstWindow[^1])
        {
            return [.. problem.FirstWindow.Append(index).Distinct().Order()];
        }

        return !IsRich(data, start) ? [.. problem.Window(index, 1.0 / 3, 2.0 / 3, 1).Append(Math.Max(0, index - 1)).Distinct().Order()]
            : bodies.All(body => body.Model.HoldsAcrossFrequencies) && (isUnsettled || bodies.Any(body => body.Model.IsPenetrable))
                ? problem.Window(index, 0.5, 1)
            : [index];
    }

    private static bool IsRich(FrequencyData data, Hypothesis start) =>
        data.Count > FullShare * data.Sources.Length * data.Receivers.Length
        && Math.Min(data.Sources.Length, data.Receivers.Length) >= FullProbes
        && FieldOfView.Surround(data.Sources)
        && FieldOfView.Surround(data.Receivers)
        && start.Calibration != Calibration.Antenna;

    private sealed record Rival(Track Past, Hypothesis Start, bool IsFresh);
}
