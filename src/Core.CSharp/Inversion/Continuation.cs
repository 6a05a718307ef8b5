namespace Echoform;

/// <summary>The second stage: follows rival starts up through the frequencies, dropping those that fall behind.</summary>
internal static class Continuation
{
    /// <summary>
    /// Rivals are followed until the boundary has this many resolvable modes. By then the best is clear, and steps are dear.
    /// </summary>
    private const int RivalryModes = 14;

    /// <summary>A rival is dropped when its squared residual beyond the noise is this many times the leader's.</summary>
    private const double Behind = 6;

    /// <summary>A frequency this many times the one before is a jump, not a step.</summary>
    private const double Jump = 1.15;

    /// <summary>A frequency less than this many times the last one fitted shows next to no new detail.</summary>
    private const double CloseBy = 1.1;

    /// <summary>With a misfit above this, shape and material may still be standing in for each other.</summary>
    private const double Unsettled = 0.05;

    /// <summary>While that lasts, fresh materials are tried on the leader's shape each time k has grown by this factor.</summary>
    private const double ReseedEvery = 1.6;

    /// <summary>That ends at this many modes, where it would cost more than the rest of the run.</summary>
    private const int ReseedModes = 30;

    /// <summary>A track is given up after this many frequencies in a row with too large a misfit.</summary>
    private const int Patience = 4;

    /// <summary>With fewer measurements than this for each probe, as in backscatter, many shapes fit the lowest frequency alone.</summary>
    private const int FewestPerProbe = 4;

    /// <summary>
    /// The best track. It ends early if its misfit stays above the hopeless level, and is null if no start could be solved.
    /// </summary>
    public static Track? Run(Problem problem, Obstacle[] starts, string stage, double hopeless)
    {
        Track[] tracks = [];
        double seededAt = problem.LowestWavenumber;
        for (int index = 0; index < problem.Count; index++)
        {
            List<Rival> rivals =
                index == 0
                    ? [.. starts.Select(start => new Rival(new([]), start, true))]
                    : [.. tracks.Select(track => new Rival(track, track.Last.Obstacle, false))];
            if (
                index > 0
                && problem.Wavenumber(index) >= ReseedEvery * seededAt
                && tracks[0].Last.Misfits[^1] > Unsettled
                && Modes(problem, tracks[0].Last) < ReseedModes
            )
            {
                var (leader, model) = (tracks[0], tracks[0].Last.Model);
                seededAt = problem.Wavenumber(index);
                rivals.AddRange(
                    model
                        .Starts(seededAt)
                        .Where(parameters => parameters.Length > 0)
                        .Select(parameters => new Rival(leader, leader.Last.Obstacle with { Material = new(model, parameters) }, true))
                );
            }

            var fits = problem.Step(stage, index + 1, problem.Count, () => Advance(problem, index, rivals));
            if (fits.Length == 0)
            {
                break;
            }

            tracks = Survivors(problem, [.. rivals.Zip(fits, (rival, fit) => rival.Past.Then(fit))]);
            double limit = CloseBy * problem.Wavenumber(index);
            int[] close =
            [
                .. Enumerable.Range(index + 1, Math.Max(0, problem.Count - index - 2)).TakeWhile(next => problem.Wavenumber(next) < limit),
            ];
            if (tracks is [var only] && only.Last.Misfits[^1] <= Unsettled && close.Length > 0)
            {
                tracks =
                [
                    new([.. only.Fits, .. problem.Step(stage, close[^1] + 1, problem.Count, () => Watch(problem, only.Last, close))]),
                ];
                index = tracks[0].Fits.Length - 1;
            }

            if (index >= Patience && tracks[0].Fits[^Patience..].All(fit => fit.Misfits[^1] > hopeless))
            {
                break;
            }
        }

        return tracks.FirstOrDefault();
    }

    private static int Modes(Problem problem, Fit fit) =>
        Problem.ResolvableModes(problem.Wavenumber(fit.Window[^1]), fit.Obstacle.Shape.Length);

    private static Fit[] Advance(Problem problem, int index, List<Rival> rivals)
    {
        if (rivals.Count == 0)
        {
            return [];
        }

        bool isUnsettled = index == 0 || rivals.Count > 1 || rivals[0].Past.Last.Misfits[^1] > Unsettled;
        bool isJump = index == 0 || problem.Wavenumber(index) > Jump * problem.Wavenumber(index - 1);
        int[] window = WindowAt(problem, index, rivals[0].Obstacle.Material.Model, isUnsettled);
        var fits = Workers.Map(rivals.Count, turn =>
            rivals[turn] is { IsFresh: false } rival
                ? JointOptimiser.Run(problem, window, rival.Obstacle, isJump ? Effort.Jumping : Effort.Following, rival.Past.Last.Carried)
                : JointOptimiser.Run(problem, window, rivals[turn].Obstacle, Effort.Jumping)
        );

        // A rival that could not be solved keeps its place with the residual of no obstacle at all, and is dropped with the laggards.
        double[] ones = Array.ConvertAll(window, _ => 1.0);
        return fits.All(fit => fit is null)
            ? []
            : [.. fits.Select((fit, rival) => fit ?? new(rivals[rival].Obstacle, window, ones, ones, 0, StopReason.ShapeStagnated, [1]))];
    }

    /// <summary>
    /// The last fit as it stands at the next few frequencies, as far as those are so close, and fit so well, that a step can wait.
    /// The highest frequency always gets its step.
    /// </summary>
    private static Fit[] Watch(Problem problem, Fit last, int[] close) =>
        [
            .. Workers
                .Map(close.Length, turn => JointOptimiser.Run(problem, [close[turn]], last.Obstacle, Effort.Watching, last.Carried))
                .TakeWhile(fit => fit?.Misfit <= 2 * last.Misfits[^1] + Effort.Following.Accuracy)
                .OfType<Fit>(),
        ];

    /// <summary>
    /// A full aperture pins the shape down at each frequency. With pairs missing, or few probes, one frequency leaves a phase
    /// ambiguous, and lower ones hold the shape on course. They also keep a penetrable material from drifting.
    /// </summary>
    private static int[] WindowAt(Problem problem, int index, Model model, bool isUnsettled)
    {
        var data = problem.Frequencies[index];
        bool isRich =
            data.Count > 0.9 * data.Sources.Length * data.Receivers.Length
            && Math.Min(data.Sources.Length, data.Receivers.Length) >= 8
            && Surround(data.Sources)
            && Surround(data.Receivers);
        if (data.Count < FewestPerProbe * Math.Max(data.Sources.Length, data.Receivers.Length) && index < problem.FirstWindow[^1])
        {
            return [.. problem.FirstWindow.Append(index).Distinct().Order()];
        }

        return !isRich ? [.. problem.Window(index, 1.0 / 3, 2.0 / 3, 1).Append(Math.Max(0, index - 1)).Distinct().Order()]
            : model.HoldsAcrossFrequencies && (isUnsettled || model.IsPenetrable) ? problem.Window(index, 0.5, 1)
            : [index];
    }

    private static bool Surround(Probe[] probes)
    {
        var middle = probes.Aggregate(Complex.Zero, (sum, probe) => sum + probe.Position.AsComplex) / probes.Length;
        var pull = probes.Aggregate(Complex.Zero, (sum, probe) => sum + Complex.FromPolarCoordinates(1, probe.BearingFrom(middle)));
        double[] distances = Array.ConvertAll(probes, probe => (probe.Position.AsComplex - middle).Magnitude);
        return pull.Magnitude < 0.2 * probes.Length && distances.Min() >= 0.6 * distances.Max();
    }

    /// <summary>The tracks still in the running, best first.</summary>
    private static Track[] Survivors(Problem problem, Track[] tracks)
    {
        Track[] ranked = [.. tracks.OrderBy(track => track.Last.MeanSquareResidual)];
        var leader = ranked[0].Last;
        if (Modes(problem, leader) >= RivalryModes)
        {
            return ranked[..1];
        }

        // With few measurements, chance alone moves the squared residual by a good part of the noise.
        double allowance = Behind * (leader.Misfit * leader.Misfit + 0.03 * 0.03) + 0.3 * leader.MeanSquareResidual;
        return
        [
            .. ranked.Where(
                (track, rank) =>
                    track.Last.MeanSquareResidual - leader.MeanSquareResidual <= allowance
                    && !ranked[..rank].Any(better => AreTwins(problem, better.Last, track.Last))
            ),
        ];
    }

    private static bool AreTwins(Problem problem, Fit first, Fit second)
    {
        double[] left = first.Obstacle.Material.Parameters,
            right = second.Obstacle.Material.Parameters;
        return first.Model == second.Model
            && Math.Abs(first.Obstacle.Shape.Area / second.Obstacle.Shape.Area - 1) < 0.03
            && first
                .Model.Ranges(left, problem.LowestWavenumber)
                .Zip(left, right)
                .All(entry => Math.Abs(entry.First.StepTo(entry.Second, entry.Third)) < 0.2);
    }

    private sealed record Rival(Track Past, Obstacle Obstacle, bool IsFresh);
}
