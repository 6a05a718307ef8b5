namespace Echoform.Plane;

/// <summary>
/// Gathers the evidence on a finding. The tests that cost a fit are rows of a table, and are left out once they could change nothing.
/// </summary>
internal sealed class Examination
{
    /// <summary>Two walls that differ by this area error cannot both be within 5% of the truth.</summary>
    private const double LargestRivalry = 0.1;

    /// <summary>A piece with less than this share of a wall's area is a ripple of that wall, and no second body.</summary>
    private const double LeastPiece = 0.005;

    private readonly PlaneProblem problem;
    private readonly Fit fit;
    private readonly Slips slips;

    /// <param name="finding">The answer.</param>
    /// <param name="allowed">What was left to be found.</param>
    /// <param name="recording">What the file said.</param>
    /// <param name="isPaper">Whether the paper's method found it.</param>
    /// <param name="hasMirror">Whether another scene fits as well under the other time factor.</param>
    public Examination(Finding finding, PlaneSearchSpace allowed, Recording recording, bool isPaper, bool hasMirror)
    {
        (Finding, Allowed, IsPaper, problem, fit) = (finding, allowed, isPaper, finding.Plane, finding.Fit);
        (Uncertainty, Rival) = (new(problem, finding.Posterior), RivalOf(finding));
        (Small, slips) = (new(finding, Uncertainty, recording.Units), new(finding, allowed, recording));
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
            HasMirror = hasMirror,
            ExpectedAreaError = Uncertainty.ExpectedAreaError(without: Small.Bodies),
            ExpectedInclusionError = Uncertainty.ExpectedInclusionError(without: Small.Bodies),
        };
    }

    public Finding Finding { get; }

    public PlaneSearchSpace Allowed { get; }

    public bool IsPaper { get; }

    public Evidence Evidence { get; private set; }

    public Uncertainty Uncertainty { get; }

    public SmallBodies Small { get; }

    /// <summary>A scene that the data likes as well, and that lacks one of the answer's outermost walls or has two in its place.</summary>
    public Fit? Rival { get; }

    public Contradiction? Contradiction { get; private set; }

    public MapTest MapTest
    {
        get => field ??= new(Finding, mayMap: false, hasRival: false);
        private set;
    }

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

    /// <summary>Adds the evidence that costs fits, unless the time is up.</summary>
    public Examination Tested()
    {
        bool isRough = fit.Misfit > Policy.ExpectedOf(fit),
            hasNewGains = fit.Calibration > Allowed.Least;
        Test OfSlip(string name, Func<bool, bool> mattersIfRefused, Func<SearchStep, Remedy?> find) =>
            new(
                name,
                cause => cause is not (Cause.NoSignal or Cause.Misread or Cause.Contradicted) && mattersIfRefused(cause != Cause.None),
                (evidence, step) => evidence with { IsMisread = (Slip ??= find(step)) is not null }
            );
        Test[] tests =
        [
            new(
                "Testing the constraints",
                _ => true,
                (evidence, step) =>
                    evidence with
                    {
                        IsContradicted = (Contradiction = ConstraintTest.Of(Finding, Allowed, step)) is not null,
                    }
            ),
            new("Testing against the map", _ => true, (evidence, _) => AgainstTheMap(evidence)),
            new("Looking for a missing body", _ => true, (evidence, _) => evidence with { PointsElsewhere = PointsElsewhere() }),
            new("Freeing the walls", cause => cause is Cause.None or >= Cause.OpenOutline, (evidence, _) => AsFreeCurves(evidence)),
            new("Trying the exact models", cause => cause == Cause.None, AgainstExactModels),
            OfSlip("Looking for a wall along the receivers", _ => true, _ => slips.WallAtTheReceivers()),
            OfSlip("Checking the antennas' order", isRefused => isRefused || isRough, _ => slips.WrongOrder()),
            OfSlip("Trying other conventions", isRefused => isRough && (isRefused || hasNewGains), slips.Convention),
            OfSlip("Trying a loss in the background", isRefused => hasNewGains || (isRough && isRefused), slips.BackgroundLoss),
            OfSlip("Trying the phase centres", _ => true, slips.PhaseCentres),
        ];
        Evidence = Finding.WasCutShort ? Evidence : Test.RunAll(tests, Evidence, problem.Run.Trace.Add("Testing the answer"));
        return this;
    }

    private Evidence AgainstTheMap(Evidence evidence)
    {
        MapTest = new(Finding, mayMap: !IsPaper, hasRival: Rival is not null);
        return evidence with { MapShare = MapTest.MapShare, IsGradual = MapTest.IsGradual };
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
    private Evidence AsFreeCurves(Evidence evidence)
    {
        var free = (Finding.Free ?? Finding).Fit;
        Body[] freed = [.. free.Scene.All.Select((body, index) => Small.Bodies.Contains(index) ? body : body.With(body.Shape.Freed()))];
        var posterior = freed.Zip(free.Scene.All).All(pair => ReferenceEquals(pair.First.Shape, pair.Second.Shape))
            ? Finding.Free?.Posterior
            : Posterior.Of(problem, free with { Root = free.Scene.With(freed) }, Allowed.DoubtsGain);
        var curves = posterior is null ? Uncertainty : new(problem, posterior);
        return evidence with
        {
            ExpectedAreaError = Math.Max(evidence.ExpectedAreaError, curves.ExpectedAreaError(without: Small.Bodies)),
            ExpectedInclusionError = Math.Max(evidence.ExpectedInclusionError, curves.ExpectedInclusionError(without: Small.Bodies)),
        };
    }

    private Evidence AgainstExactModels(Evidence evidence, SearchStep step)
    {
        Exact = ExactCheck.Of(Finding, Allowed, step);
        return evidence with { AreaErrorAgainstExact = Exact?.AreaError ?? 0 };
    }
}
