namespace Echoform.Plane;

/// <summary>
/// Gathers the doubts of a finding. The tests that cost a fit are rows of a table, and are left out once they could change nothing.
/// </summary>
internal sealed class Examination
{
    /// <summary>Fitting pure noise lowers χ² by about half the number of unknowns.</summary>
    private const double LeastSignal = 100;

    /// <summary>
    /// Moving a wall by 1/k changes its echo by about itself. So a body is plainly there if k times the standard error of any part of its
    /// wall is below this.
    /// </summary>
    private const double Plain = 0.05;

    private readonly PlaneProblem problem;
    private readonly Fit fit;
    private readonly Advice advice;
    private readonly Estimate[] estimates;

    /// <param name="finding">The answer.</param>
    /// <param name="allowed">What was left to be found.</param>
    /// <param name="recording">What the file said.</param>
    /// <param name="isPaper">Whether the paper's method found it.</param>
    /// <param name="mirrored">A body's place, and where it lies in a scene that fits as well under the other time factor.</param>
    public Examination(Finding finding, PlaneSearchSpace allowed, Recording recording, bool isPaper, (Complex Own, Complex Other)? mirrored)
    {
        (Finding, Allowed, IsPaper, problem, fit) = (finding, allowed, isPaper, finding.Plane, finding.Fit);
        Uncertainty = new(problem, finding.Posterior);
        (advice, estimates) = (new(finding, allowed, Uncertainty, isPaper), new SceneEstimates(problem, fit, Uncertainty).All());
        MapTest = new(finding, mayMap: false, hasRival: false);
        Doubt[] doubts = [.. OfTheFit(mirrored)];
        Verdict = finding.WasCutShort
            ? new(estimates, doubts)
            : Test.RunAll(Tests(new(finding, allowed, recording)), estimates, doubts, problem.Run.Trace.Add("Testing the answer"));
    }

    public Finding Finding { get; }

    public PlaneSearchSpace Allowed { get; }

    public bool IsPaper { get; }

    public Uncertainty Uncertainty { get; }

    public Verdict Verdict { get; }

    public MapTest MapTest { get; private set; }

    public ExactCheck? Exact { get; private set; }

    /// <summary>What the walks along the valleys left possible.</summary>
    public Doubt[] Valleys { get; private set; } = [];

    /// <summary>What the fit shows with no further work.</summary>
    private IEnumerable<Doubt> OfTheFit((Complex Own, Complex Other)? mirrored)
    {
        double signal = fit
            .Window.Zip(fit.Residuals, (index, residual) => problem.Frequencies[index].Count * (1 / (residual * residual) - 1))
            .Sum();
        (Cause Cause, bool Applies)[] failures =
        [
            (Cause.OutOfTime, Finding.WasCutShort),
            (Cause.NoSignal, !(signal >= LeastSignal) && fit.Misfit <= Policy.Poor),
            (Cause.PoorFit, Finding.Track.Reached < problem.Count),
        ];
        foreach (var (cause, _) in failures.Where(own => own.Applies))
        {
            yield return Doubt.Opening(cause, advice.For(cause));
        }

        if (mirrored is var (own, other))
        {
            yield return Doubt.Opening(Cause.TimeFactor, advice.ForMirror(own, other), estimate =>
                estimate.Topic is Topic.Place or Topic.Outline
            );
        }

        if (!IsPaper && !Finding.HasConverged)
        {
            yield return Doubt.Opening(Cause.Unconverged, advice.For(Cause.Unconverged), estimate =>
                estimate.Topic is Topic.Size or Topic.Outline or Topic.Material
            );
        }

        yield return Doubt.Opening(
            Cause.ApproximateModel,
            new("the model only approximates the physics, so its values are effective ones."),
            estimate => estimate is { Topic: Topic.Material, Body: { } body } && fit.Scene.All[body].Model.IsApproximate
        );
        foreach (var doubt in Alternatives.Loose(advice.For(Cause.OpenOutline), advice.For(Cause.OpenMaterial), estimate => estimate.Range))
        {
            yield return doubt;
        }
    }

    private Test[] Tests(Slips slips)
    {
        var (alternatives, wheel) = (new Alternatives(Finding, Allowed, estimates), new Wheel(Finding, Allowed));
        bool isRough = fit.Misfit > Policy.ExpectedOf(fit),
            hasNewGains = fit.Calibration > Allowed.Least;
        static bool HasClaims(Verdict verdict) => verdict.Claims.Any(claim => claim is { IsEstablished: true, Body: not null });
        Test OfSlip(string name, Func<bool, bool> mattersIfRefused, Func<SearchStep, Remedy?> find) =>
            new(
                name,
                verdict =>
                    verdict.Cause is not (Cause.NoSignal or Cause.Misread or Cause.Contradicted)
                    && mattersIfRefused(verdict.Cause != Cause.None),
                step =>
                    find(step) is { } slip ? [Doubt.Opening(Cause.Misread, slip.Between("the data was not read as it was meant. "))] : []
            );
        Test[] ofTheLayout =
        [
            new("Leaving out faint bodies", HasClaims, _ => FaintBodies()),
            new("Freeing the walls", HasClaims, _ => alternatives.FreerWalls()),
            new("Freeing the materials", HasClaims, _ => [.. alternatives.FreerMaterials(), .. alternatives.FreerImpedances()]),
            new(
                "Walking the valleys",
                verdict => HasClaims(verdict) && fit is { IsApproximate: false, Misfit: <= Policy.Explained },
                step => Valleys = [.. alternatives.Valleys(step)]
            ),
        ];
        Test ofRivals = new(
            "Weighing the rivals",
            _ => true,
            _ => [.. alternatives.Rivals(), .. wheel.Doubts(), .. Tubes.Gaps(Uncertainty)]
        );

        // The others look for what is wrong with a residual, and a forecast has none.
        return problem.Run.IsForecast
            ? [ofRivals, .. ofTheLayout]
            :
            [
                new("Testing the constraints", _ => true, OfConstraints),
                new("Testing against the map", _ => true, _ => OfTheMisfit(alternatives.HasOtherWalls)),
                new("Looking for a missing body", _ => true, _ => PointsElsewhere()),
                ofRivals,
                .. ofTheLayout,
                new("Trying the exact models", HasClaims, step => AgainstExactModels(alternatives, step)),
                OfSlip("Looking for a wall along the receivers", _ => true, _ => slips.WallAtTheReceivers()),
                OfSlip("Checking the antennas' order", isRefused => isRefused || isRough, _ => slips.WrongOrder()),
                OfSlip("Trying other conventions", isRefused => isRough && (isRefused || hasNewGains), slips.Convention),
                OfSlip("Trying a loss in the background", isRefused => hasNewGains || (isRough && isRefused), slips.BackgroundLoss),
                OfSlip("Trying other steps of the wheel", _ => true, wheel.Slip),
                OfSlip("Trying the phase centres", _ => true, slips.PhaseCentres),
            ];
    }

    private Doubt[] OfConstraints(SearchStep step) =>
        ConstraintTest.Of(Finding, Allowed, step) is { } own
            ?
            [
                Doubt.Opening(
                    Cause.Contradicted,
                    new($"the data contradicts {own.Rule}: {own.Finding}.") { Resets = [Setting.Constraints] }
                ),
            ]
            : [];

    /// <summary>
    /// A misfit that is the scene's own speaks of a rival that was not found, which may differ in anything. So does one that cannot be
    /// traced, unless it is slight, or the rig hears each body as an echo of its own. Places and sizes then keep their intervals, which
    /// allow for it; but a large free wall may have bent itself round anything.
    /// </summary>
    private IEnumerable<Doubt> OfTheMisfit(bool hasRival)
    {
        MapTest = new(Finding, mayMap: !IsPaper, hasRival);
        var cause = MapTest.IsGradual
            ? Cause.Graded
            : new Evidence(fit.Misfit, Policy.ExpectedOf(fit), Finding.Posterior.InstrumentShare, MapTest.MapShare).Cause;
        bool IsPliant(int body) =>
            fit.Scene.All[body].Shape.Primitive is null
            && SceneEstimates.WavenumberAt(problem, fit, body) * fit.Scene.All[body].Radius > Sizes.Small;
        bool IsOpen(Estimate estimate) =>
            estimate.Topic is Topic.Count or Topic.Outline or Topic.Model
            || (estimate.Topic == Topic.Material && fit.Misfit > Policy.Poor)
            || (estimate.Body is { } body && (estimate.Topic == Topic.Material || (fit.Misfit > Policy.Unsettled && IsPliant(body))));
        bool isBenign = cause == Cause.UntestedMisfit && (fit.Misfit <= Policy.Unsettled || problem.HearsEchoes);
        if (cause != Cause.None)
        {
            yield return Doubt.Opening(cause, advice.For(cause), isBenign ? IsOpen : null);
        }

        if (Allowed.ChoosesModels && fit.Scene.HasTables && !problem.Tomography.CanSeeInside)
        {
            yield return Doubt.Opening(Cause.UntestedMisfit, Advice.ForTable, estimate => estimate.Topic is Topic.Count or >= Topic.Size);
        }
    }

    private Doubt[] FaintBodies()
    {
        int[] faint =
        [
            .. fit.Scene.Indices.Where(body =>
                (
                    problem.Run.Constraints.Count > 0
                    || !(SceneEstimates.WavenumberAt(problem, fit, body) * Uncertainty.LeastErrorOf(body) < Plain)
                ) && Absence.IsPossible(Finding, fit.Scene.Removing(body))
            ),
        ];
        Interval? Range(Estimate estimate) =>
            estimate switch
            {
                { Topic: Topic.Count } => new(estimate.Value - faint.Length, estimate.Value),
                { Topic: Topic.Existence, Body: { } body } when faint.Contains(body) => Interval.Everything,
                _ => null,
            };
        return faint.Length > 0 ? [new(Cause.FaintBody, advice.For(Cause.FaintBody), Range)] : [];
    }

    /// <summary>A doubt of the count, if the residual focuses on a place outside all the bodies.</summary>
    private Doubt[] PointsElsewhere()
    {
        var box = Region.Around([.. fit.Scene.Outlines().SelectMany(wall => wall.Vertices(wall.Fine.Count))]);
        FrequencyData[] residuals =
        [
            .. Finding
                .Posterior.Solves.Where((_, position) => fit.Residuals[position] > 2 * Policy.Explained)
                .TakeLast(3)
                .Select(solve => SamplingIndicator.Thin(solve.Residual, SamplingIndicator.MostProbes / 2)),
        ];
        return residuals.Length > 0 && problem.View.Widened(box, residuals) != box
            ?
            [
                new(Cause.MissingBody, advice.For(Cause.MissingBody), own =>
                    own.Topic == Topic.Count ? new(own.Value, double.PositiveInfinity) : null
                ),
            ]
            : [];
    }

    private Doubt[] AgainstExactModels(Alternatives alternatives, SearchStep step)
    {
        if ((Exact = ExactCheck.Of(Finding, Allowed, step)) is null)
        {
            return [];
        }

        // The model was asked for, so only its wall is in question.
        var reason = advice.ForApproximation(Exact);
        var doubt = Exact.Scene is { } scene
            ? alternatives.Against(scene, Cause.ApproximateModel, reason)
            : Doubt.Opening(Cause.ApproximateModel, reason);
        return [doubt with { Range = estimate => estimate.Topic is > Topic.Existence and < Topic.Model ? doubt.Range(estimate) : null }];
    }
}
