namespace Echoform;

/// <summary>
/// Finds the arrangement of the bodies. The frequencies rise in a few stages; at each, the leading scene is changed by every proposal,
/// as long as one of them is accepted.
/// </summary>
internal sealed class Growth(Problem problem, Freedom freedom, FieldOfView view)
{
    /// <summary>A proposal that does no more than tidy the leader by this much in the score does not earn another round.</summary>
    private const double Progress = 0.1;

    /// <summary>
    /// The first stage spans at most this much of k × radius, so that a rough start is within a cycle at all its frequencies.
    /// </summary>
    private const double FirstStep = 2.5;

    /// <summary>With fewer measurements than this at a frequency, a stage takes more frequencies.</summary>
    private const int Sparse = 600;

    private readonly Acceptance acceptance = new(problem, freedom.Bodies, isEarly: true);

    /// <summary>The best scenes of the last stage, best first.</summary>
    public Fit[] Beam { get; private set; } = [];

    /// <summary>The leader of each stage, for as long as bodies are sought. Null if no start could be solved.</summary>
    /// <param name="starts">The starts for the given gains.</param>
    public Track? Run(Func<Calibration, Hypothesis[]> starts)
    {
        var (track, tops) = (new Track([]), Tops());
        foreach (var (number, top) in tops.Index())
        {
            var stage = StageAt(top);
            Beam = Keep(problem.FitAll(stage.Window, [.. Beam.Select(fit => fit.Hypothesis)], Effort.Exploring));
            Beam = Detailed(stage) is { } detailed ? [detailed] : Beam;
            foreach (var group in Starts(stage, number == 0 ? starts : null))
            {
                Beam = Keep([.. Beam, .. Race(stage, [group])]);
                if (Beam.Length > 0 && IsSettled(Beam[0]))
                {
                    break;
                }
            }

            if (Beam.Length == 0)
            {
                break;
            }

            Improve(stage, number + 1, tops.Length);
            track = Extend(track, Beam[0]);
            if ((problem.Modes(Beam[0]) >= Policy.ScoutingModes && number > 0) || (number > 1 && Beam[0].Misfit > Policy.Hopeless))
            {
                break;
            }
        }

        return track.Fits.Length > 0 ? track : null;
    }

    /// <summary>The best that some starts become at the first stage, with no proposal but other gains.</summary>
    public Fit? Glance(Hypothesis[] starts)
    {
        var stage = StageAt(Tops()[0]);
        return Keep(Race(stage, [starts])).FirstOrDefault();
    }

    /// <summary>
    /// Fresh starts, cheapest first. Each group is made only when it is asked for, and sees what those before it came to.
    /// </summary>
    private IEnumerable<Hypothesis[]> Starts(Stage stage, Func<Calibration, Hypothesis[]>? single)
    {
        bool IsOpen(double misfit) =>
            Beam.Length == 0 || (!IsSettled(Beam[0]) && (Beam[0].Misfit > misfit || freedom.Bodies > Beam[0].Scene.Count));
        bool maySketch = freedom is { MayRearrange: true, Shape: null };
        var gain = freedom.Calibrations.MinBy(own => Math.Abs(own - Calibration.Frequency));
        foreach (var calibration in freedom.Calibrations.Where(calibration => single is not null && calibration <= gain))
        {
            yield return single!(calibration);
        }

        // The first stage's pictures use the whole band: low frequencies alone peak between bodies.
        int[] Band() => view.Frequencies(new(0, view.Extent.Radius, 33), 8);
        gain = single is null && Beam.Length > 0 ? Beam[0].Calibration : gain;
        if (
            maySketch
            && freedom.Bodies != 1
            && IsOpen(Policy.Unsettled)
            && (Beam.Length == 0 || Beam[0].Misfit > Policy.Poor || problem.Modes(Beam[0]) < Policy.RivalryModes)
        )
        {
            yield return [.. Disks.OnPeaks(stage, gain, Band())];
        }

        if (single is not null && gain != freedom.Most && IsOpen(Policy.Unsettled))
        {
            yield return single(freedom.Most);
        }

        if (maySketch && IsOpen(single is null ? 0 : Policy.Unsettled))
        {
            yield return [.. Sketches.From(stage, gain, single is null ? stage.Window : Band())];
        }
    }

    /// <summary>
    /// The leader with finer walls, if that explains the data. Otherwise bodies would be proposed to stand for its corners.
    /// </summary>
    private Fit? Detailed(Stage stage) =>
        Beam is [{ Misfit: > Policy.Explained and <= Policy.MostDetail } leader, ..]
        && problem.Fit(stage.Window, leader.Hypothesis, Effort.Exploring with { ModeShare = 2, ExtraModes = 8 }) is { } fit
        && IsSettled(fit)
        && fit.Misfit < Policy.Mended * leader.Misfit
            ? fit
            : null;

    private bool IsSettled(Fit fit) => fit.Misfit <= Policy.Explained && fit.Scene.Count == (freedom.Bodies ?? fit.Scene.Count);

    private Fit[] Keep(IEnumerable<Fit> fits) =>
        acceptance.Distinct(fits) is [var leader, ..] ranked
            ? [.. ranked.Where(fit => Acceptance.IsInReach(fit, leader)).Take(Policy.BeamWidth)]
            : [];

    private void Improve(Stage stage, int done, int total)
    {
        for (int round = 0; round < Math.Max(Policy.Rounds, freedom.Bodies ?? 0); round++)
        {
            var leader = Beam[0];
            problem.Report("Looking for bodies", done, total, leader);
            Beam = Keep([
                .. Beam,
                .. Race(
                    stage,
                    [
                        .. IProposal
                            .All.Where(proposal => proposal.Simplifies || !IsSettled(leader))
                            .Select(proposal => proposal.From(stage, leader).ToArray()),
                    ]
                ),
            ]);
            var scores = acceptance.Scores([leader, Beam[0]], fit => fit);
            if (Acceptance.AreAlike(leader, Beam[0]) && scores[1].Score - scores[0].Score < Progress)
            {
                return;
            }
        }
    }

    /// <summary>A few steps for every start, and all that they need for the best few.</summary>
    private Fit[] Race(Stage stage, Hypothesis[][] groups)
    {
        var heat = problem.FitAll(
            stage.Window,
            [.. groups.SelectMany(group => group)],
            Effort.Exploring with
            {
                Iterations = Policy.HeatSteps,
            }
        );
        var ranked = acceptance.Distinct(
            heat.Where(fit => Beam.Length == 0 || Acceptance.IsInReach(fit, Beam[0]) || freedom.Bodies is not null)
        );
        var finals = problem.FitAll(stage.Window, [.. ranked.Take(Policy.Finalists + 1).Select(fit => fit.Hypothesis)], Effort.Exploring);
        return finals;
    }

    /// <summary>The track up to a stage's top, with the stage's leader at each frequency below.</summary>
    private Track Extend(Track track, Fit leader) =>
        new([
            .. track.Fits,
            .. Workers.Map(leader.Window[^1] - track.Fits.Length, turn =>
                problem.Fit([track.Fits.Length + turn], leader.Hypothesis, Effort.Watching) ?? leader
            ),
            leader,
        ]);

    private int[] Tops()
    {
        double radius = (freedom.Scene?.Extent() ?? view.Extent).Radius;
        List<int> tops = [Math.Min(problem.FirstWindow[^1], problem.Nearest(problem.LowestWavenumber + FirstStep / radius))];
        while (tops[^1] < problem.Count - 1)
        {
            double last = problem.Wavenumber(tops[^1]),
                next = Math.Min(Policy.StageRatio * last, last + Policy.StageStep / radius);
            tops.Add(
                Math.Max(
                    tops[^1] + 1,
                    problem.Wavenumber(problem.Count - 1) < Policy.Jump * next ? problem.Count - 1 : problem.Nearest(next)
                )
            );
        }

        return [.. tops];
    }

    /// <summary>A stage fits its top frequency, and two or three down to a third of it or the lowest.</summary>
    private Stage StageAt(int top)
    {
        double lowest = Math.Max(0.35, problem.LowestWavenumber / problem.Wavenumber(top));
        int steps = problem.Frequencies[top].Count < Sparse ? 3 : 2;
        return new(
            problem,
            freedom,
            view,
            problem.Window(top, [.. Enumerable.Range(0, steps + 1).Select(step => lowest + (1 - lowest) * step / steps)])
        );
    }
}
