namespace Echoform.Plane;

/// <summary>The ways up through the frequencies.</summary>
/// <param name="problem">The data.</param>
/// <param name="allowed">What may change.</param>
/// <param name="isThorough">Whether to go on with a fit that is poor.</param>
internal sealed class Schedules(PlaneProblem problem, PlaneSearchSpace allowed, bool isThorough)
{
    /// <summary>
    /// A frequency less than this many times the last one fitted shows next to no new detail; one further than the second is a jump.
    /// </summary>
    private const double CloseBy = 1.1,
        Jump = 1.15;

    /// <summary>A settled fit holds enough detail for a frequency this many times as high.</summary>
    private const double Stride = 1.5;

    /// <summary>A stage adds at most this much to k × radius, so that a rough scene stays within a cycle. The first adds half.</summary>
    private const double LongestStep = 4.5;

    /// <summary>A dense continuation is given up after this many stages in a row with too large a misfit.</summary>
    private const int PoorStages = 4;

    /// <summary>Or after this share of the frequencies, if that is more. A few steps of a long band show little, and cost little.</summary>
    private const double PoorShare = 0.25;

    /// <summary>Final fits take every frequency of a band of up to this many, and a sample of a longer one.</summary>
    private const int WholeBand = 8;

    /// <summary>One frequency pins a shape down with this share of its pairs, and this many probes all round on each side.</summary>
    private const double FullShare = 0.9;
    private const int FullProbes = 8;

    /// <summary>With fewer measurements than this at a frequency, a stage takes more frequencies.</summary>
    private const int Sparse = 600;

    /// <summary>The last fit takes this many frequencies divided by the resolvable modes, which keeps it to a second or two.</summary>
    private const int Budget = 400;

    /// <summary>The misfit beyond which a dense continuation has lost its way.</summary>
    public double MostMisfit => isThorough ? Policy.Hopeless : Policy.Poor;

    /// <summary>
    /// Every frequency in turn, but for those so close that a settled fit can pass them over. Fresh materials are tried on an unsettled
    /// body each time k has grown by a stride.
    /// </summary>
    public Schedule Dense => new(Densely) { IsLost = IsLost };

    private PlaneStage? Densely(Track track)
    {
        if (track.Fits.Length == 0)
        {
            return At(0, null, Effort.Jumping) with { Proposals = allowed.Least < allowed.Most ? [new OneDisk()] : [] };
        }

        var (last, next) = (track.Last, track.Reached);
        double reached = problem.Wavenumber(next - 1);
        if (next == problem.Count)
        {
            return null;
        }

        // A misfit that no step lowers is the model's own, once the material has had its fresh starts.
        bool isSmall = problem.Modes(last) < 2 * Sizes.RivalryModes,
            mayPass = last.Misfits[^1] <= Policy.Unsettled || (!isSmall && last.Iterations <= 1);
        while (mayPass && next < problem.Count - 1 && problem.Wavenumber(next) < CloseBy * reached)
        {
            next++;
        }

        int Strides(double wavenumber) => (int)Math.Log(wavenumber / problem.LowestWavenumber, Stride);
        bool isJump = next == track.Reached && problem.Wavenumber(next) > Jump * reached;
        return At(next, last, isJump ? Effort.Jumping : Effort.Following) with
        {
            EffortFromAfar = Effort.Jumping,
            PassesOver = !isJump,
            Proposals = isSmall && Strides(problem.Wavenumber(next)) > Strides(reached) ? [new FreshMaterial()] : [],
        };
    }

    private bool IsLost(Track track)
    {
        int stages = Math.Max(PoorStages, (int)(PoorShare * problem.Count));
        return track.Fits.Length > stages && track.Fits[^stages..].All(fit => fit.Misfits[^1] > MostMisfit);
    }

    /// <summary>
    /// A few long strides from a first frequency, with every proposal at each. A scene that has grown large goes on densely. The strides
    /// suit the size that is still rough, which by default is the whole scene's.
    /// </summary>
    public Schedule Staged(int? first = null, double? size = null, IProposal[]? proposals = null) =>
        new(track =>
        {
            double radius = size ?? (allowed.Scene?.Extent() ?? problem.View.Extent).Radius;
            int top = first ?? Math.Min(problem.FirstWindow[^1], problem.Nearest(problem.LowestWavenumber + LongestStep / 2 / radius));
            if (track.Fits.Length > 0)
            {
                if (track.Reached == problem.Count)
                {
                    return null;
                }

                if (IsLarge(track))
                {
                    return Densely(track);
                }

                double reached = problem.Wavenumber(track.Reached - 1),
                    next = Math.Min(Stride * reached, reached + LongestStep / radius);
                top = Math.Max(
                    track.Reached,
                    problem.Wavenumber(problem.Count - 1) < Jump * next ? problem.Count - 1 : problem.Nearest(next)
                );
            }

            double lowest = Math.Max(1.0 / 3, problem.LowestWavenumber / problem.Wavenumber(top));
            int steps = problem.Frequencies[top].Count < Sparse ? 3 : 2;
            int[] window = problem.Window(top, [.. Enumerable.Range(0, steps + 1).Select(step => lowest + (1 - lowest) * step / steps)]);
            return new PlaneStage(problem, allowed, window, Effort.Exploring)
            {
                RepeatsProposals = true,
                Proposals = proposals
                    ?? [.. PlaneProposal.All, .. track.Fits.Length == 0 && first is null ? [new OneDisk()] : Array.Empty<IProposal>()],
            };
        })
        {
            IsLost = track => (track.Fits.Length > 2 && track.Last.Misfit > Policy.Hopeless) || (IsLarge(track) && IsLost(track)),
        };

    private bool IsLarge(Track track) => track.Fits.Length > 1 && problem.Modes(track.Last) >= Sizes.ScoutingModes;

    /// <summary>
    /// A few strides that end one below a large fit's frequency, each with a low one to hold the materials. A step at half the frequency
    /// costs an eighth and goes twice as far, and a wrong model shows there just as well.
    /// </summary>
    public Schedule Geometric(Fit large) =>
        new(track =>
        {
            int left = (int)Math.Log((double)problem.Modes(large) / Sizes.RivalryModes, Stride) - track.Fits.Length;
            double share = Math.Pow(Stride, -left);
            return left > 0
                ? new PlaneStage(problem, allowed, problem.Window(large.Window[^1], share / 3, share), Effort.Continuing)
                : null;
        })
        {
            IsLost = track => !IsPromising(track.Last),
        };

    /// <summary>Whether a large fit is worth its expensive last steps.</summary>
    public bool IsPromising(Fit fit) => fit.Misfit <= (isThorough ? Policy.Poor : Policy.Unsettled);

    /// <summary>
    /// Where every route ends: low and high frequencies together, which is what tells speed from density. A model that only approximates
    /// the physics is at its best at the highest, and lower ones would bias it.
    /// </summary>
    public PlaneStage Final()
    {
        int top = problem.Count - 1;
        int[] window =
            allowed.Models.All(model => model.IsApproximate) ? At(top, null, Effort.Finishing).Window
            : top < WholeBand ? [.. Enumerable.Range(0, top + 1)]
            : problem.Window(top, 0.08, 0.25, 0.5, 0.75, 1);
        return new(problem, allowed, window, Effort.Finishing)
        {
            Proposals = [new MoreDetail(), .. PlaneProposal.All.Where(proposal => proposal.LeastMisfit == 0)],
            IsFinal = true,
        };
    }

    /// <summary>
    /// More of the highest frequencies, which average down noise and an instrument's errors, if half as many again can be afforded. They
    /// do nothing for the small misfit of unresolved detail.
    /// </summary>
    public PlaneStage Averaging(Fit fit)
    {
        int[] window =
        [
            .. Enumerable
                .Range(0, problem.Count)
                .TakeLast(Budget / Math.Max(Sizes.RivalryModes, problem.Modes(fit)))
                .Union(fit.Window)
                .Order(),
        ];
        bool helps =
            fit.Residuals[^1] > Policy.Noisy
            && (problem.Noise[^1] > Policy.LeastNoiseShare * fit.Residuals[^1] || fit.Misfit > Policy.Explained)
            && fit.Misfit <= Policy.Poor
            && !fit.IsApproximate
            && 2 * window.Length >= 3 * fit.Window.Length;

        // A table says nothing of the frequencies between its rows.
        helps |= fit.Scene.HasTables;
        return new(problem, allowed, helps ? window : fit.Window, Effort.Polishing)
        {
            Proposals = [new FitAntennas(isLast: true), new LessDetail()],
            IsFinal = true,
        };
    }

    /// <summary>
    /// A full aperture pins the shape down at each frequency. With pairs missing, few probes or antennas' gains, one frequency leaves a
    /// phase ambiguous: lower ones hold the shape on course, and every rival is kept. They also keep a material or a cavity from drifting.
    /// </summary>
    private PlaneStage At(int index, Fit? last, Effort effort)
    {
        var data = problem.Frequencies[index];
        Model[] models = last is null ? allowed.Kinds : [.. last.Scene.All.Select(body => body.Model)];
        bool isRich =
            data.Count > FullShare * data.Sources.Length * data.Receivers.Length
            && Math.Min(data.Sources.Length, data.Receivers.Length) >= FullProbes
            && Rig.Surround(data.Sources)
            && Rig.Surround(data.Receivers)
            && (last?.Calibration ?? allowed.Least) != Calibration.Antenna;
        bool hasRivals = last is null || problem.Modes(last) < Sizes.RivalryModes,
            needsAnchor = last is not null && (hasRivals || last.Misfits[^1] > Policy.Unsettled || !last.IsApproximate);
        int[] window = (data.PairsPerProbe < PlaneSearchSpace.FewestPerProbe && index < problem.FirstWindow[^1], isRich) switch
        {
            (true, _) => problem.FirstWindow,
            (_, false) => [.. problem.Window(index, 1.0 / 3, 2.0 / 3, 1).Union([Math.Max(0, index - 1)]).Order()],
            _ => needsAnchor && models.All(model => model.HoldsAcrossFrequencies) ? problem.Window(index, 0.5, 1) : [index],
        };
        var stage = new PlaneStage(problem, allowed, window, effort);
        return stage with { Width = hasRivals ? (isRich ? 1 : 3) * stage.Width : 1 };
    }
}
