namespace Echoform.Plane;

/// <summary>
/// Each model on the shape that the impedance model found, with its material fitted at the lower frequencies. Those that come within reach
/// of the best go on; ABV itself only if it is the best.
/// </summary>
/// <param name="schedules">The way up for a large body. From a rough start its fit would take many slow steps. Null for none.</param>
internal sealed class OtherModels(Schedules? schedules = null) : PlaneProposal
{
    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var starts = OnItsShape(stage, fit);
        if (schedules is null || stage.Problem.Modes(fit) <= Policy.LargeModes)
        {
            return starts;
        }

        var continuation = new Continuation(stage.Step.Add("Comparing the models"), schedules.Geometric(fit), new([]));
        continuation.Run(new Given([.. starts.Where(start => start.Scene.All[0].Model != Model.Abv)]));
        return continuation.Beam is [var leader, ..] && schedules.IsPromising(leader) ? continuation.Beam.Select(own => own.Hypothesis)
            : stage.Allowed.Models.Contains(Model.Abv) && fit.Misfit <= Policy.Poor ? [fit.Hypothesis]
            : [];
    }

    private static IEnumerable<Hypothesis> OnItsShape(PlaneStage stage, Fit fit)
    {
        var (problem, found) = (stage.Problem, fit.Main.Material);
        int[] window = [.. stage.Window.Take(Math.Max(2, stage.Window.Length / 2))];
        Hypothesis OnShape(Material material) => fit.With(problem.SceneOf(fit.Main.Shape, material));
        Fit? Screen(Model model)
        {
            var derived = found.Model == Model.Abv ? model.StartsFromAbv(found.Parameters, stage.Wave.Wavenumber) : [];
            var materials = PlaneSearchSpace
                .Starts([model], problem.LowestWave)
                .Concat(derived.Select(parameters => new Material(model, parameters)));
            var start = problem
                .FitAll(window, [.. (model == found.Model ? [found] : materials).Select(OnShape)], Effort.Screening with { Iterations = 0 })
                .MinBy(own => own.MeanSquareResidual);
            var best = start is null ? null : problem.Fit(window, start.Hypothesis, Effort.Screening);
            problem.Report($"Trying the {model} model", 1, 1, best);
            return best;
        }

        Fit[] screened =
        [
            .. stage.Allowed.Models.Where(_ => !stage.Step.Drop(Rule.TooPoor, fit.Misfits[^1] > Policy.Poor)).Select(Screen).OfType<Fit>(),
        ];
        var leader = screened.MinBy(own => own.MeanSquareResidual);
        return screened
            .Where(own =>
                own.Main.Model == found.Model
                    ? own == leader
                    : !stage.Step.Skip(Rule.OutOfReach, !Score.IsInReach(own, leader!), "Fit", own.Hypothesis)
            )
            .Select(own => OnShape(own.Main.Material));
    }
}
