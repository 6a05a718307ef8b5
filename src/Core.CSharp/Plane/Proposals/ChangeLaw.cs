namespace Echoform.Plane;

/// <summary>
/// Other laws for the bodies' media. Each body's index is measured at each of the window's frequencies, every law is fitted to that, and
/// those that promise most are proposed. The last of the laws is the measured spectrum itself.
/// </summary>
internal sealed class ChangeLaw : PlaneProposal
{
    private const int Proposed = 2;

    /// <summary>
    /// The walls and the densities have leant towards the wrong law, so with them held the right one shows only a part of its gain. It is
    /// worth a short fit if it takes this share of the squared misfit; or where there is none, of a significant fall in χ².
    /// </summary>
    private const double Promising = 0.15;

    /// <summary>Precise data shows a law that leaves no misfit to speak of.</summary>
    public override double LeastMisfit => 0;

    /// <summary>Gains may have taken the blame for a law, so the laws are tried without them too.</summary>
    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var allowed = stage.Allowed;

        // Coarse walls, and the unresolved detail of large ones, leave a misfit of their own.
        bool isOpen =
            fit.Misfit > (stage.IsFinal && stage.Problem.Modes(fit) <= Sizes.ScoutingModes ? Policy.Noisy : Policy.Explained)
            || fit.Calibration > allowed.Least;
        double[] knots = Array.ConvertAll(stage.Window, index => stage.Problem.Frequencies[index].Wavenumber);
        FluidModel[] laws =
        [
            .. allowed.Refinements.OfType<FluidModel>().Where(_ => isOpen || stage.IsFinal),
            .. fit
                .Scene.Models.Where(model =>
                    model.IsPenetrable && isOpen && stage.IsFinal && allowed is { AllowsTables: true, Models.Length: > 1 }
                )
                .Take(1)
                .Select(own => new SpectrumModel(knots, own.Physics!.Value)),
        ];
        return laws.Length > 0 && knots.Length > 1 && allowed.MayRearrange && fit.Scene.All.Any(body => body.Model.IsPenetrable)
            ? new[] { fit.Calibration, allowed.Least }.Distinct().SelectMany(calibration => Under(calibration, stage, fit, laws))
            : [];
    }

    private static IEnumerable<Hypothesis> Under(Calibration calibration, PlaneStage stage, Fit leader, FluidModel[] laws)
    {
        // A phase centre or a beam is made up for by the gains, and goes with them.
        var start = leader.Hypothesis with { Calibration = calibration };
        var traits = leader.Scene.Background.Antennas.Fitted & AntennaTraits.Positions;
        var fit = leader.Holding(calibration == leader.Calibration ? start : FitAntennas.With(stage, start, traits));
        var (problem, scene) = (stage.Problem, fit.Scene);
        var effort = stage.Effort.For(fit.Hypothesis) with { MovesShape = false, DetailWavenumber = stage.Wavenumber };
        var spectrum = FreeIndices.Over(problem, stage.Window, fit.Hypothesis, effort);
        if (spectrum is null)
        {
            return [];
        }

        Fit Foretold(Scene other) =>
            stage.Score.Foretold(leader, fit.With(other), Array.ConvertAll(spectrum, free => free.ResidualOf(other)));
        Scene With(IEnumerable<(int Body, Material Material)> some) =>
            some.Aggregate(scene, (all, change) => all.With(change.Body, all.All[change.Body].With(change.Material)));
        (int Body, Material Material)[] changes =
        [
            .. scene
                .Indices.Where(body => scene.All[body].Model.IsPenetrable)
                .SelectMany(body =>
                    laws.Select(law =>
                        (
                            body,
                            LawFit.Best(law, Array.ConvertAll(spectrum, free => free.ReadingOf(body)), stage.MediumIn(scene, body).Contrast)
                        )
                    )
                ),
        ];
        var (score, standing) = (stage.Score, Foretold(scene));
        double misfit = calibration == leader.Calibration ? leader.Misfit : problem.Misfit(stage.Window, standing.Residuals);
        bool IsPromising(Fit own) =>
            misfit > Policy.Noisy
                ? standing.MeanSquareResidual - own.MeanSquareResidual > Promising * misfit * misfit
                : score.ExcessChiSquared(standing, own) > Promising * Policy.Significant;
        bool IsWorthwhile(Fit own) => score.Of(own) < score.Of(standing) || (stage.IsFinal && IsPromising(own));
        double Merit((int, Material) change) => score.Of(Foretold(With([change])));

        // Each change alone; all bodies under one law; and each under its own best.
        return changes
            .Select(change => With([change]))
            .Concat(changes.GroupBy(change => change.Material.Model).Select(With))
            .Append(With(changes.Where(change => Merit(change) < score.Of(standing)).OrderByDescending(Merit)))
            .Where(other => !other.IsMixed && Laws(other) != Laws(scene))
            .Select(Foretold)
            .OrderBy(score.Of)
            .DistinctBy(own => Laws(own.Scene))
            .Where(own => !stage.Step.Skip(PlaneRule.Forecast, !(IsWorthwhile(own) && Score.IsInReach(own, leader)), "Fit", own.Hypothesis))
            .Where((own, rank) => !stage.Step.Skip(Rule.Finalists, rank >= Proposed, "Fit", own.Hypothesis))
            .Select(own => own.Hypothesis);
    }

    private static string Laws(Scene scene) => string.Join(' ', scene.Models);
}
