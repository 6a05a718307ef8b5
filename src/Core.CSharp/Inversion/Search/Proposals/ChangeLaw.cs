namespace Echoform;

/// <summary>
/// Other laws for the bodies' media. Each body's index is measured at each of the window's frequencies, every law is fitted to that, and
/// those that the score then favours are proposed. The last of the laws is the measured spectrum itself.
/// </summary>
internal sealed class ChangeLaw : IProposal
{
    private const int Proposed = 2;

    /// <summary>Precise data shows a law that leaves no misfit to speak of.</summary>
    public double LeastMisfit => 0;

    /// <summary>Gains may have taken the blame for a law, so the laws are tried without them too.</summary>
    public IEnumerable<Hypothesis> From(Stage stage, Fit fit)
    {
        var (freedom, scene) = (stage.Freedom, fit.Scene);
        bool isOpen = fit.Misfit > Policy.Explained || fit.Calibration > freedom.Least;
        FluidModel[] laws =
        [
            .. freedom.Refinements.OfType<FluidModel>().Where(_ => isOpen || stage.IsFinal),
            .. freedom
                .Models.OfType<FluidModel>()
                .Where(_ => isOpen && stage.IsFinal && freedom.Models.Length > 1)
                .Select(plain => new SpectrumModel([.. stage.Window.Select(index => stage.Problem.Frequencies[index].Wavenumber)], plain.Physics!.Value)),
        ];
        return laws.Length > 0 && stage.Window.Length > 1 && freedom.MayRearrange && fit.Misfit <= Policy.Hopeless && scene.All.Any(body => body.Model.IsPenetrable)
            ? new[] { fit.Calibration, freedom.Least }.Distinct().SelectMany(calibration => Under(stage, fit with { Calibration = calibration }, laws))
            : [];
    }

    private static IEnumerable<Hypothesis> Under(Stage stage, Fit fit, FluidModel[] laws)
    {
        var (problem, scene) = (stage.Problem, fit.Scene);
        var effort = stage.Effort.For(fit.Hypothesis) with { MovesShape = false, WallsWavenumber = stage.Wavenumber };
        FreeIndices[] spectrum =
        [
            .. Workers.Map(stage.Window.Length, position => FreeIndices.At(problem, stage.Window[position], fit.Hypothesis, effort)).OfType<FreeIndices>(),
        ];
        if (spectrum.Length < stage.Window.Length)
        {
            return [];
        }

        Wave[] waves = Array.ConvertAll(stage.Window, index => scene.Background.At(problem.Frequencies[index].Wavenumber));
        Fit Foretold(Scene other) =>
            fit with
            {
                Scene = other,
                Residuals = [.. spectrum.Zip(waves, (free, wave) => free.ResidualWith([.. free.Bodies.Select(body => other.All[body].Material.IndexAt(wave))]))],
            };
        (int Body, Material Material)[] changes =
        [
            .. spectrum[0].Bodies.Index()
                .Where(entry => scene.All[entry.Item].Model.IsPenetrable)
                .SelectMany(entry =>
                    laws.Select(law =>
                        (
                            entry.Item,
                            LawFit.Best(
                                law,
                                [.. spectrum.Zip(waves, (free, wave) => new Reading(wave, free.Best[entry.Index], free.Precision(entry.Index)))],
                                stage.MediumIn(scene, entry.Item).Contrast
                            )
                        )
                    )
                ),
        ];
        Scene With(IEnumerable<(int Body, Material Material)> some) =>
            some.Aggregate(scene, (all, change) => all.With(change.Body, all.All[change.Body].With(change.Material)));

        // With the walls held, a law shows about half of what it will gain.
        var score = new Score(problem, [fit, .. changes.Select(change => Foretold(With([change])))], isEarly: !stage.IsFinal);
        var standing = Foretold(scene);
        double Merit(Scene other) =>
            Foretold(other) is var own ? score.Of(own) - score.Of(standing) + Math.Min(0, score.Likelihood(own) - score.Likelihood(standing)) : 0;
        var gainful = changes.Where(change => Merit(With([change])) < 0).OrderByDescending(change => Merit(With([change])));
        return changes
            .Select(change => With([change]))
            .Concat(changes.GroupBy(change => change.Material.Model).Select(With))
            .Append(With(gainful))
            .Where(other => !other.IsMixed && !other.Models.Select(model => model.Name).SequenceEqual(scene.Models.Select(model => model.Name)))
            .Select(other => (Scene: other, Merit: Merit(other)))
            .Where(entry => entry.Merit < 0)
            .OrderBy(entry => entry.Merit)
            .DistinctBy(entry => string.Join(' ', entry.Scene.Models))
            .Take(Proposed)
            .Select(entry => fit.With(entry.Scene));
    }
}
