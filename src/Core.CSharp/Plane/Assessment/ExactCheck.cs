namespace Echoform.Plane;

/// <summary>
/// What the default search makes of data that an approximate model was asked to fit. An impedance can make up for a shifted wall, so
/// neither the size of its misfit nor its error bars show that bias.
/// </summary>
/// <param name="Scene">The scene that fits low and high frequencies together, if one was found.</param>
/// <param name="AreaError">The answer's area error against that scene. With no such scene nothing bears the answer out, and it is
/// infinite.</param>
internal sealed record ExactCheck(Scene? Scene = null, double AreaError = double.PositiveInfinity)
{
    /// <summary>Null if the residual is too small to hide a misfit, or the exact models have had their turn already.</summary>
    public static ExactCheck? Of(Finding finding, PlaneSearchSpace asked, SearchStep step)
    {
        var (whole, answer) = (finding.Plane, finding.Fit);

        // A shift that leaves so little is a small part of a wavelength, which is little of a wall that is many wavelengths round.
        double harmless = whole.Modes(answer) > Sizes.ScoutingModes ? Policy.Explained : Policy.Noisy;
        if (!answer.IsApproximate || asked.ChoosesModels || step.Drop(Rule.Explained, answer.MeanSquareResidual <= harmless * harmless))
        {
            return null;
        }

        var allowed = new PlaneSearchSpace(PlaneSearchSpace.Candidates(whole.Background), null, answer.Calibration, asked.Most)
        {
            Refinements = PlaneSearchSpace.RefinementsIn(whole.Background),
            ExpectsSolids = asked.ExpectsSolids,
        };
        int count = 1 + Math.Max(whole.FirstWindow[^1], whole.AtModes(Sizes.ScoutingModes, answer.Scene));
        var low = whole.Aside("exact, low", whole.Frequencies[..count]);

        // Long waves show such a shift at far less cost. But they fix a wall loosely, so the whole band has a say before a refusal.
        var best = Best(low, Fits(low, allowed, answer, step), answer);
        if (best is not null && count < whole.Count && answer.Scene.AreaError(best.Scene) > Policy.Wrong)
        {
            var all = whole.Aside("exact", whole.Frequencies);
            var agenda = new Agenda(allowed.PlanFor(all), step);
            agenda.Adopt(new([best]));
            best = Best(all, agenda.Candidates, answer) ?? best;
        }

        return best is null ? new() : new(best.Scene, answer.Scene.AreaError(best.Scene));
    }

    public override string ToString() =>
        Scene is null
            ? "No model fits low and high frequencies together."
            : $"The best fit to low and high frequencies together ({SceneText.Of(Scene)}) "
                + FormattableString.Invariant($"has an outline that differs by {AreaError:0.0%} of its area.");

    /// <summary>Each model from the answer's wall; or, if none explains low and high frequencies together, a whole search.</summary>
    private static Fit[] Fits(PlaneProblem problem, PlaneSearchSpace allowed, Fit answer, SearchStep step)
    {
        var stage = new Schedules(problem, allowed, isThorough: true).Final() with { Step = step };
        var fits = stage.Rank(ModelSelection.Start(stage, new Given([answer.Hypothesis, .. new OtherModels().From(stage, answer)])));

        // An impedance can mimic a fluid closely, so it must leave next to nothing.
        if (
            step.Skip(
                Rule.Explained,
                fits is [var best, ..] && best.Misfit <= (best.IsApproximate ? Policy.Noisy : Policy.Explained),
                "The routes"
            )
        )
        {
            return fits;
        }

        var agenda = new Agenda(allowed.PlanFor(problem), step);
        agenda.Explore();
        return agenda.Candidates;
    }

    /// <summary>
    /// The best by the score of the exact fits, and of the answer fitted again on their frequencies. Null if that leaves more misfit than
    /// the answer did.
    /// </summary>
    private static Fit? Best(PlaneProblem problem, Fit[] fits, Fit answer)
    {
        var own = fits is [var first, ..] ? problem.FitAll(first.Window, [answer.Hypothesis], Effort.Finishing) : [];
        var best = fits.Where(fit => !fit.IsApproximate).Concat(own).MinBy(fit => new Score(problem, fit.Window).Of(fit));
        return best?.Misfit <= Math.Max(answer.Misfit, Policy.Explained) ? best : null;
    }
}
