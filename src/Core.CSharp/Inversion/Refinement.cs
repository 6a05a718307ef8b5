namespace Echoform;

/// <summary>The third stage: one fit to low and high frequencies together, which is what tells sound speed from density.</summary>
internal static class Refinement
{
    /// <summary>The lower frequencies of the window are enough to rank materials on a fixed shape, on a coarse grid.</summary>
    private static readonly Effort Screening = Effort.Jumping with
    {
        MovesShape = false,
        Iterations = 10,
        ExtraModes = 24,
        SmallestGain = 0.1,
    };

    /// <summary>Frequencies spread geometrically down from the highest; all of them, if there are few.</summary>
    public static int[] Window(Problem problem, int top) =>
        top < 8 ? [.. Enumerable.Range(0, top + 1)] : problem.Window(top, 0.08, 0.25, 0.5, 0.75, 1);

    /// <summary>An approximate model would spend any detail below half a wavelength on hiding its own error.</summary>
    public static Effort EffortFor(Model model) =>
        !model.IsApproximate ? Effort.Finishing : Effort.Finishing with { ModeShare = 1, SmallestGain = 0.05 };

    /// <summary>The fit of the best of some materials to a fixed shape, at the lower frequencies.</summary>
    public static Fit? Screen(Problem problem, Track track, IEnumerable<Material> materials)
    {
        int[] whole = Window(problem, track.Fits.Length - 1),
            window = whole[..Math.Min(whole.Length, Math.Max(2, whole.Length / 2))];
        Obstacle[] starts = [.. materials.Select(material => track.Last.Obstacle with { Material = material })];
        return problem
            .Step($"Trying the {starts[0].Material.Model} model", 1, 1, () =>
            {
                var ranked =
                    starts.Length == 1
                        ? starts
                        :
                        [
                            .. Workers
                                .Map(starts.Length, index =>
                                    JointOptimiser.Run(problem, window, starts[index], Screening with { Iterations = 0 })
                                )
                                .OfType<Fit>()
                                .OrderBy(fit => fit.MeanSquareResidual)
                                .Select(fit => fit.Obstacle),
                        ];
                return [.. ranked.Take(1).Select(start => JointOptimiser.Run(problem, window, start, Screening)).OfType<Fit>()];
            })
            .FirstOrDefault();
    }

    /// <summary>
    /// The track with its last fit refined, starting from another material if one is given. Null if that is unaffordable.
    /// </summary>
    public static Track? Run(Problem problem, Track track, Material? material = null)
    {
        var start = track.Last.Obstacle with { Material = material ?? track.Last.Obstacle.Material };
        var model = start.Material.Model;
        int top = track.Fits.Length - 1;

        // A model that only approximates the physics is at its best at the highest frequency, and lower ones would bias it.
        bool isApproximate = !model.HoldsAcrossFrequencies || (model.IsApproximate && material is null);
        int[] window = isApproximate ? track.Last.Window : Window(problem, top);
        var fits = problem.Step($"Refining the {model} model", 1, 1, () =>
            JointOptimiser.Run(problem, window, start, EffortFor(model)) is { } fit ? [WithCoherentMisfits(problem, fit)] : []
        );
        return fits.Length > 0 ? track.EndingIn(fits[0]) : null;
    }

    /// <summary>A residual that is smooth along the receivers is misfit, however far below the noise it lies.</summary>
    private static Fit WithCoherentMisfits(Problem problem, Fit fit)
    {
        double Misfit(int position)
        {
            double noise = problem.Noise[fit.Window[position]],
                residual = fit.Residuals[position];
            return noise < 0.3 * residual
                ? 0
                : residual * Math.Sqrt(NoiseEstimate.CoherentShare(fit.Obstacle.Residual(problem.Frequencies[fit.Window[position]])));
        }

        return fit with
        {
            Misfits = [.. fit.Misfits.Select((misfit, position) => Math.Max(misfit, Misfit(position)))],
        };
    }
}
