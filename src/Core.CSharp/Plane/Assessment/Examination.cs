namespace Echoform.Plane;

/// <summary>Gathers the evidence on a finding. The tests that cost a fit are rows of a table, and are left out once they could change nothing.</summary>
internal sealed class Examination
{
    /// <summary>Two walls that differ by this area error cannot both be within 5% of the truth.</summary>
    private const double LargestRivalry = 0.1;

    /// <summary>A piece with less than this share of a wall's area is a ripple of that wall, and no second body.</summary>
    private const double LeastPiece = 0.005;

    private readonly PlaneProblem problem;
    private readonly Fit fit;

    /// <param name="finding">The answer.</param>
    /// <param name="allowed">What was left to be found.</param>
    /// <param name="recording">What the file said.</param>
    /// <param name="isPaper">Whether the paper's method found it.</param>
    /// <param name="hasMirror">Whether another scene fits as well under the other time factor.</param>
    public Examination(Finding finding, PlaneSearchSpace allowed, Recording recording, bool isPaper, bool hasMirror)
    {
        (Finding, Allowed, IsPaper, problem, fit) = (finding, allowed, isPaper, finding.Plane, finding.Fit);
        (Uncertainty, Rival) = (new(problem, finding.Posterior), RivalOf(finding));
        (Small, MapTest) = (new(finding, Uncertainty, recording.Units), new(finding, mayMap: false, hasRival: false));
        Small.DoubtMaterials();
        Evidence = new()
        {
            WasCutShort = finding.WasCutShort,
            Signal = fit
                .Window.Zip(fit.Residuals, (index, residual) => problem.Frequencies[index].Count * (1 / (residual * residual) - 1))
                .Sum(),
            ReachedTop = finding.Track.Reached == problem.Count,
            Misfit = fit.Misfit,
            ExpectedMisfit = Policy.ExpectedOf(fit),
            HasConverged = isPaper || finding.HasConverged,
            InstrumentShare = finding.Posterior.InstrumentShare,
            Disagreement = Uncertainty.Disagreement,
            ExpectedFrameError = Uncertainty.ExpectedFrameError(without: Small.Bodies),
            HasUntestedTable = !finding.WasCutShort && allowed.ChoosesModels && fit.Scene.HasTables && !problem.Tomography.CanSeeInside,
            HasRival = Rival is not null,
            IsContradicted = Contradiction.Of(finding.Posterior) is not null,
            HasMirror = hasMirror,
            ExpectedAreaError = Uncertainty.ExpectedAreaError(without: Small.Bodies),
            ExpectedInclusionError = Uncertainty.ExpectedInclusionError(without: Small.Bodies),
        };
        var slips = new Slips(finding, allowed, recording);
        bool isRough = fit.Misfit > Policy.ExpectedOf(fit),
            hasNewGains = fit.Calibration > allowed.Least;
        bool MaySlip(Cause cause) => cause is not (Cause.NoSignal or Cause.Misread);
        (string Name, Func<Cause, bool> Matters, Func<SearchStep, Evidence> Run)[] tests =
        [
            ("Testing against the map", _ => true, _ => AgainstTheMap()),
            ("Looking for a missing body", _ => true, _ => Evidence with { PointsElsewhere = PointsElsewhere() }),
            ("Freeing the walls", cause => cause is Cause.None or >= Cause.OpenOutline, _ => AsFreeCurves()),
            ("Trying the exact models", cause => cause == Cause.None, AgainstExactModels),
            ("Looking for a wall along the receivers", MaySlip, _ => Blaming(slips.WallAtTheReceivers())),
            ("Checking the antennas' order", cause => MaySlip(cause) && (cause != Cause.None || isRough), _ => Blaming(slips.WrongOrder())),
            (
                "Trying other conventions",
                cause => MaySlip(cause) && isRough && (cause != Cause.None || hasNewGains),
                step => Blaming(slips.Convention(step))
            ),
            (
                "Trying a loss in the background",
                cause => MaySlip(cause) && (hasNewGains || (isRough && cause != Cause.None)),
                step => Blaming(slips.BackgroundLoss(step))
            ),
            ("Trying the phase centres", MaySlip, step => Blaming(slips.PhaseCentres(step))),
        ];
        var all = problem.Run.Trace.Add("Testing the answer");
        foreach (var (name, matters, run) in finding.WasCutShort ? [] : tests)
        {
            var step = all.Add(name);
            Evidence = step.Drop(Rule.Decided, !matters(Verdict.Of(Evidence))) ? Evidence : step.Time(() => run(step));
        }
    }

    public Finding Finding { get; }

    public PlaneSearchSpace Allowed { get; }

    public bool IsPaper { get; }

    public Evidence Evidence { get; private set; }

    public Uncertainty Uncertainty { get; }

    public SmallBodies Small { get; }

    /// <summary>A scene that the data likes as well, and that lacks one of the answer's outermost walls or has two in its place.</summary>
    public Fit? Rival { get; }

    public MapTest MapTest { get; private set; }

    public ExactCheck? Exact { get; private set; }

    /// <summary>How the data or the rig differs from what was stated, if it does.</summary>
    public Remedy? Slip { get; private set; }

    /// <inheritdoc cref="Rival"/>
    public static Fit? RivalOf(Finding finding)
    {
        static bool Lacks(Scene other, Curve wall) =>
            other.All.All(own => own.Shape.AreaError(wall) > LargestRivalry)
            || other.Outlines().Count(own => wall.SignedDistance(own.Origin) < 0 && own.Area > LeastPiece * wall.Area) > 1;
        return Rivalry.Find(finding, (answer, other) => ((Scene)answer).Outlines().Any(wall => Lacks((Scene)other, wall)));
    }

    private Evidence AgainstTheMap()
    {
        MapTest = new(Finding, mayMap: !IsPaper, hasRival: Rival is not null);
        return Evidence with { MapShare = MapTest.MapShare, IsGradual = MapTest.IsGradual };
    }

    /// <summary>Whether the residual focuses on a place outside all the bodies.</summary>
    private bool PointsElsewhere()
    {
        var box = Region.Around([.. fit.Scene.Outlines().SelectMany(wall => wall.Vertices(wall.Fine.Count))]);
        FrequencyData[] residuals =
        [
            .. Finding
                .Posterior.Solves.Where((_, position) => fit.Residuals[position] > 2 * Policy.Explained)
                .TakeLast(3)
                .Select(solve => SamplingIndicator.Thin(solve.Residual, SamplingIndicator.MostProbes / 2)),
        ];
        return residuals.Length > 0 && problem.View.Widened(box, residuals) != box;
    }

    /// <summary>
    /// A family's error bars hold only if the wall is of that family. So the data must fix each outline as a free curve too, but for
    /// those of small bodies.
    /// </summary>
    private Evidence AsFreeCurves()
    {
        var free = (Finding.Free ?? Finding).Fit;
        Body[] freed = [.. free.Scene.All.Select((body, index) => Small.Bodies.Contains(index) ? body : body.With(body.Shape.Freed()))];
        var posterior = freed.Zip(free.Scene.All).All(pair => ReferenceEquals(pair.First.Shape, pair.Second.Shape))
            ? Finding.Free?.Posterior
            : Posterior.Of(problem, free with { Root = free.Scene.With(freed) }, Allowed.DoubtsGain);
        var curves = posterior is null ? Uncertainty : new(problem, posterior);
        return Evidence with
        {
            ExpectedAreaError = Math.Max(Evidence.ExpectedAreaError, curves.ExpectedAreaError(without: Small.Bodies)),
            ExpectedInclusionError = Math.Max(Evidence.ExpectedInclusionError, curves.ExpectedInclusionError(without: Small.Bodies)),
        };
    }

    private Evidence AgainstExactModels(SearchStep step)
    {
        Exact = ExactCheck.Of(Finding, Allowed, step);
        return Evidence with { AreaErrorAgainstExact = Exact?.AreaError ?? 0 };
    }

    private Evidence Blaming(Remedy? slip)
    {
        Slip ??= slip;
        return Evidence with { IsMisread = Slip is not null };
    }
}
