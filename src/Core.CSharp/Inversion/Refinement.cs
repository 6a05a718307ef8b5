namespace Echoform;

/// <summary>The third stage: one fit to low and high frequencies together, which is what tells sound speed from density.</summary>
internal static class Refinement
{
    /// <summary>A polish takes this many frequencies divided by the resolvable modes, which keeps it to a second or two.</summary>
    private const int PolishBudget = 400;

    /// <summary>Below this relative noise it is the grid, not the noise, that limits the fit.</summary>
    private const double Noisy = 0.005;

    /// <summary>Unresolved detail shows most at the highest frequency. A misfit this many times its residual has another cause.</summary>
    private const double Lopsided = 10;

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
            JointOptimiser.Run(problem, window, start, EffortFor(model)) is { } fit
                ? [WithCoherentMisfits(problem, Rebalance(problem, fit))]
                : []
        );
        return fits.Length > 0 ? track.EndingIn(fits[0]) : null;
    }

    /// <summary>Where noise is all that is left, more frequencies average it down. The track with a last fit to those.</summary>
    public static Track Polish(Problem problem, Track track)
    {
        var fit = track.Last;
        int top = problem.Count - 1;
        int count = PolishBudget / Math.Max(16, Problem.ResolvableModes(problem.Wavenumber(top), fit.Obstacle.Shape.Length));

        // The highest frequencies see the most detail.
        int[] window = [.. Enumerable.Range(0, problem.Count).TakeLast(count).Union(fit.Window).Order()];
        bool isNoiseLimited =
            Math.Min(problem.Noise[top], fit.Residuals[^1]) > Noisy && fit.Misfit <= Strategy.Explained && !fit.Model.IsApproximate;
        if (!isNoiseLimited || fit.Window[^1] != top || window.Length < 2 * fit.Window.Length)
        {
            return track;
        }

        var fits = problem.Step("Averaging the noise", 1, 1, () =>
            JointOptimiser.Run(problem, window, fit.Obstacle, Effort.Finishing) is { } better ? [WithCoherentMisfits(problem, better)] : []
        );
        return fits.Length > 0 ? track.EndingIn(fits[0]) : track;
    }

    /// <summary>
    /// Each frequency is weighted by its own residual, so a fit can settle for the high ones and give up on a low one, which may
    /// be the only one to see into a hollow. Such a fit is run again with even weights, and then finished.
    /// </summary>
    private static Fit Rebalance(Problem problem, Fit fit)
    {
        if (!fit.Model.IsPenetrable || fit.Misfits.Max() <= Lopsided * Math.Max(fit.Residuals[^1], Effort.Finishing.Accuracy))
        {
            return fit;
        }

        var even = JointOptimiser.Run(problem, fit.Window, fit.Obstacle, Effort.Finishing with { EvenShare = 1 }) ?? fit;
        var finished = JointOptimiser.Run(problem, fit.Window, even.Obstacle, Effort.Finishing);
        return finished?.MeanSquareResidual < fit.MeanSquareResidual ? finished : fit;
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
