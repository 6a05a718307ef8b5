namespace Echoform.Plane;

/// <summary>
/// The same scene with more of the antennas' traits free. One linearisation with all of them free foretells what each set would leave, and
/// only a set that would then win is tried.
/// </summary>
/// <param name="isLast">Whether to look even where no misfit shows. An error below the noise still adds up over all the data.</param>
internal sealed class FitAntennas(bool isLast = false) : PlaneProposal
{
    /// <summary>A linear model is not believed to leave less than this share.</summary>
    private const double LeastLeft = 1e-3;

    private const int MostStarts = 2;

    public override double LeastMisfit => 0;

    /// <summary>A hypothesis with just these traits free.</summary>
    public static Hypothesis With(PlaneStage stage, Hypothesis start, AntennaTraits traits)
    {
        var (background, problem) = (start.Scene.Background, stage.Problem);
        var antennas = background.Antennas.Fitting(traits, problem.Background.Antennas, problem.Places);
        return start.With(start.Scene.With(background with { Antennas = antennas }));
    }

    /// <summary>An antenna large enough to have a beam has no phase centre that is known beforehand.</summary>
    public static bool IsPossible(PlaneStage stage, AntennaTraits traits) =>
        !traits.HasFlag(AntennaTraits.Beam) || traits.HasFlag(stage.Allowed.Antennas & AntennaTraits.PhaseCentre);

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var (allowed, fitted) = (stage.Allowed, fit.Scene.Background.Antennas.Fitted);
        bool isOpen = isLast || fit.Misfit > (stage.IsFinal ? Policy.Noisy : Policy.Explained) || fit.Calibration == Calibration.Antenna;
        if (allowed.Antennas == AntennaTraits.None || fit.IsApproximate || stage.Step.Drop(Rule.Explained, !isOpen))
        {
            return [];
        }

        // A phase centre adds a delay and a beam a gain, so each comes with a gain for each frequency. A slight one may do without.
        var plain = allowed.FrequencyGains;
        Calibration[] calibrations =
        [
            .. new[] { plain, isLast || fit.Calibration > plain ? fit.Calibration : plain }
                .Distinct()
                .Where(calibration => fitted != allowed.Antennas || calibration != fit.Calibration),
        ];

        // A frequency's gain is two more columns, so one linearisation serves with it and without.
        Fit[] forecasts = [.. calibrations.GroupBy(own => own == Calibration.Antenna).SelectMany(own => Forecasts(stage, fit, [.. own]))];
        var score = stage.Score;
        return forecasts
            .OrderBy(score.Of)
            .TakeWhile(own =>
                !stage.Step.Skip(
                    PlaneRule.Forecast,
                    !(score.Of(own) < score.Of(fit) && own.Scene.Background.Antennas.Fitted != fitted),
                    "Fit",
                    own.Hypothesis
                )
            )
            .Take(MostStarts)
            .Select(own => own.Hypothesis);
    }

    /// <summary>For each set of traits that holds the fit's own, its start with the residuals that one step would leave.</summary>
    private static IEnumerable<Fit> Forecasts(PlaneStage stage, Fit fit, Calibration[] calibrations)
    {
        var start = With(stage, new(fit.Scene, calibrations.Min()), stage.Allowed.Antennas);
        var objective = new Objective(stage.Problem, stage.Window, stage.Effort.For(fit.Hypothesis) with { Iterations = 1 }, start);
        var evaluation = objective.Evaluate(start.Scene);
        objective.Reweigh(evaluation);
        var (antennas, residuals) = (start.Scene.Background.Antennas, objective.Residuals(evaluation));
        var parts = objective.Parts(evaluation, calibrations.Contains(Calibration.Frequency));
        int unknowns = objective.Unknowns.Count;
        AntennaTraits[] owners =
        [
            .. objective.Unknowns.Leaves.SelectMany(leaf =>
                Enumerable.Repeat((leaf.Part as TraitPart)?.Trait ?? default, leaf.Parametrisation.Count)
            ),
        ];
        var sets = Enumerable
            .Range(0, (int)AntennaTraits.All + 1)
            .Select(number => (AntennaTraits)number)
            .Where(traits => antennas.Fitted.HasFlag(traits) && traits.HasFlag(fit.Scene.Background.Antennas.Fitted))
            .Where(traits => IsPossible(stage, traits));
        double squares = objective.Squares(evaluation);
        foreach (var calibration in calibrations)
        {
            bool freesGain = calibration > start.Calibration;
            var equations = objective.Sum(evaluation, freesGain ? [.. parts.Select(part => part.Eliminating(unknowns))] : parts, false);
            double ofGains = freesGain
                ? parts.Select((part, index) => objective.Weight(index) * Gain(part, [unknowns, unknowns + 1])).Sum()
                : 0;
            foreach (var traits in sets)
            {
                double gain = ofGains + Gain(equations, [.. Enumerable.Range(0, unknowns).Where(column => traits.HasFlag(owners[column]))]);
                double[] left = Array.ConvertAll(residuals, residual => residual * Math.Sqrt(Math.Max(LeastLeft, 1 - gain / squares)));
                yield return stage.Score.Foretold(fit, With(stage, fit.Hypothesis, traits) with { Calibration = calibration }, left);
            }
        }
    }

    /// <summary>What one step of some unknowns would take from the sum of squares.</summary>
    private static double Gain(NormalEquations equations, int[] unknowns)
    {
        var own = equations.Only(unknowns);
        return own.PredictedGain(own.Solve([.. Enumerable.Range(0, own.Count).Select(column => 1e-5 * own.Matrix[column, column])]));
    }
}

/// <summary>The same scene with one of the antennas' traits back at what was stated.</summary>
internal sealed class TieAntennas : PlaneProposal
{
    public override double LeastMisfit => 0;

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        fit
            .Scene.Background.Antennas.FittedTraits.Select(trait => fit.Scene.Background.Antennas.Fitted & ~trait)
            .Where(traits => FitAntennas.IsPossible(stage, traits))
            .Select(traits => FitAntennas.With(stage, fit.Hypothesis, traits));
}

/// <summary>
/// The same scene, heard by points in place of lines or the other way round. Only ranges that differ much show which it is.
/// </summary>
internal sealed class ChangeSpreading : PlaneProposal
{
    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var background = fit.Scene.Background;
        return
            stage.Allowed.Antennas != AntennaTraits.None
            && fit.Calibration > Calibration.None
            && !stage.Problem.Background.Antennas.ArePoints
            && stage.Problem.View.Rig.IsOneSided
            ?
            [
                fit.With(
                    fit.Scene.With(background with { Antennas = background.Antennas with { ArePoints = !background.Antennas.ArePoints } })
                ),
            ]
            : [];
    }
}
