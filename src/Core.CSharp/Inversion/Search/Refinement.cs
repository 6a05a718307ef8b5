namespace Echoform;

/// <summary>The last fits: to low and high frequencies together, which is what tells sound speed from density.</summary>
internal static class Refinement
{
    /// <summary>Up to this many frequencies are all fitted.</summary>
    private const int FewFrequencies = 8;

    /// <summary>However small the scene, a solve costs as much as one with this many modes.</summary>
    private const int CheapestModes = 16;

    /// <summary>Walls with this many times the terms that a final fit gives them have been sharpened.</summary>
    private const double Finer = 1.25;

    /// <summary>A pinched wall is moved out by this share of its body's radius.</summary>
    private const double Thickening = 0.1;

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
        top < FewFrequencies ? [.. Enumerable.Range(0, top + 1)] : problem.Window(top, 0.08, 0.25, 0.5, 0.75, 1);

    /// <summary>
    /// An approximate model would spend detail below half a wavelength on hiding its own error. Sharpened walls keep theirs.
    /// </summary>
    public static Effort EffortFor(Problem problem, Scene scene, int top) =>
        scene.All.Any(body => body.Model.IsApproximate) ? Effort.Finishing with { ModeShare = 1, SmallestGain = 0.05 }
        : scene.All.Sum(body => 2 * body.Shape.Degree)
        > Finer * scene.All.Sum(body => Effort.Finishing.NodesFor(Effort.Finishing.Modes(problem.Wavenumber(top), body.Shape.Length)))
            ? Effort.Detailing
        : Effort.Finishing;

    /// <summary>
    /// Precise data shows detail well below half a wavelength, and a fit without that detail bends its materials to make up for it. The
    /// track with twice the detail, if that is what its misfit was.
    /// </summary>
    public static Track Sharpen(Problem problem, Track track)
    {
        var fit = track.Last;
        if (
            fit.Misfit is <= Policy.Noisy or > Policy.MostDetail
            || problem.Modes(fit) > Policy.LargeModes
            || track.Fits.Length < problem.Count
            || EffortFor(problem, fit.Scene, fit.Window[^1]) != Effort.Finishing
        )
        {
            return track;
        }

        var sharp = problem.Fit(fit.Window, fit.Hypothesis, Effort.Detailing);
        problem.Report("Adding detail", 1, 1, sharp);
        return sharp?.Misfit < Math.Min(Policy.Explained, Policy.Mended * fit.Misfit) ? track.EndingIn(sharp) : track;
    }

    /// <summary>The fit of the best of some materials to one body's fixed shape, at the lower frequencies.</summary>
    public static Fit? Screen(Problem problem, Track track, IEnumerable<Material> materials)
    {
        int[] whole = Window(problem, track.Fits.Length - 1),
            window = whole[..Math.Min(whole.Length, Math.Max(2, whole.Length / 2))];
        Hypothesis[] starts = [.. materials.Select(material => track.Last.With(problem.SceneOf(track.Last.Main.Shape, material)))];
        var start =
            starts.Length == 1
                ? starts[0]
                : problem.FitAll(window, starts, Screening with { Iterations = 0 }).MinBy(fit => fit.MeanSquareResidual)?.Hypothesis;
        var best = start is null ? null : problem.Fit(window, start, Screening);
        problem.Report($"Trying the {starts[0].Scene.All[0].Model} model", 1, 1, best);
        return best;
    }

    /// <summary>The track with its last fit refined, from another start if one is given. Null if that is unaffordable.</summary>
    public static Track? Run(Problem problem, Track track, Hypothesis? other = null, int[]? window = null)
    {
        var start = other ?? track.Last.Hypothesis;

        // A model that only approximates the physics is at its best at the highest frequency, and lower ones would bias it.
        bool isApproximate = start.Scene.All.Any(body => !body.Model.HoldsAcrossFrequencies || (body.Model.IsApproximate && other is null));
        window ??= isApproximate ? track.Last.Window : Window(problem, track.Fits.Length - 1);
        var effort = EffortFor(problem, start.Scene, window[^1]);
        if (problem.Modes(track.Last) > Policy.LargeModes && !start.Scene.All.Any(body => body.Model.IsApproximate))
        {
            int[] few = [.. new[] { window[Math.Min(1, window.Length - 1)], window[^1] }.Distinct()];
            (start, effort) = (problem.Fit(few, start, Effort.Approaching)?.Hypothesis ?? start, Effort.Landing);
        }

        var fit = problem.Fit(window, start, effort) is { } first ? Rebalance(problem, first) : null;
        problem.Report(
            start.Scene.All is [var body] ? $"Refining the {body.Model} model" : $"Refining {start.Scene.Count} bodies",
            1,
            1,
            fit
        );
        return fit is null ? null : track.EndingIn(fit);
    }

    /// <summary>More frequencies average down what no scene explains. The track with a last fit to those.</summary>
    public static Track Polish(Problem problem, Track track)
    {
        var fit = track.Last;

        // The highest frequencies see the most detail.
        int[] window = [.. Enumerable.Range(0, problem.Count).TakeLast(Affordable(problem, fit)).Union(fit.Window).Order()];
        if (
            fit.Residuals[^1] <= Policy.Noisy
            || fit.Misfit > Policy.Poor
            || fit.Scene.All.Any(body => body.Model.IsApproximate)
            || track.Fits.Length < problem.Count
            || 2 * window.Length < 3 * fit.Window.Length
        )
        {
            return track;
        }

        var better = problem.Fit(window, fit.Hypothesis, EffortFor(problem, fit.Scene, window[^1]));
        problem.Report("Averaging the noise", 1, 1, better);
        return better is null ? track : track.EndingIn(better);
    }

    /// <summary>
    /// Walls grow ripples to fit an instrument's errors. So a smoother scene is fitted too, and the ripples are kept only if they lower the
    /// misfit as real detail does.
    /// </summary>
    public static Track Smooth(Problem problem, Track track)
    {
        var fit = track.Last;
        if (
            fit.Misfit * fit.Misfit < Policy.MostlyMisfit * fit.MeanSquareResidual
            || fit.Misfit > Policy.Hopeless
            || problem.Modes(fit) > Policy.ScoutingModes
            || EffortFor(problem, fit.Scene, fit.Window[^1]) != Effort.Finishing
        )
        {
            return track;
        }

        // The prior takes its strength from the wall that it finds, so rippled walls would keep it weak.
        Body Blunted(Body body) =>
            Reshaped(body, ArcLength.Resample(body.Shape, Effort.Following.Modes(problem.Wavenumber(fit.Window[^1]), body.Shape.Length)));
        var smooth = problem.Fit(fit.Window, fit.With(fit.Scene.With(fit.Scene.All.Select(Blunted))), Effort.Smoothing);
        problem.Report("Smoothing", 1, 1, smooth);
        return
            smooth is not null
            && smooth.Residuals.Zip(fit.Residuals, (own, other) => Math.Log(own * own / (other * other))).Average() < Policy.PriceOfRipples
            ? track.EndingIn(smooth)
            : track;
    }

    /// <summary>How many frequencies can be fitted together in a second or two.</summary>
    public static int Affordable(Problem problem, Fit fit) => Policy.PolishBudget / Math.Max(CheapestModes, problem.Modes(fit));

    /// <summary>
    /// Each frequency is weighted by its own residual, so a fit can settle for the high ones and give up on a low one, which may
    /// be the only one to see into a hollow. Such a fit is run again with even weights, and then finished.
    /// </summary>
    private static Fit Rebalance(Problem problem, Fit fit)
    {
        if (fit.Main.Model.IsApproximate || fit.Misfits.Max() <= Policy.Lopsided * Math.Max(fit.Residuals[^1], Effort.Finishing.Accuracy))
        {
            return fit;
        }

        // A hollow that only some frequencies see may have grown until it pinches the wall, where every step would cross it.
        var thicker = fit.Scene.With(fit.Scene.All.Select(body => Reshaped(body, body.Shape.Displace([Thickening * body.Radius]))));
        var even = problem
            .FitAll(fit.Window, [fit.Hypothesis, fit.With(thicker)], Effort.Finishing with { EvenShare = 1 })
            .MinBy(own => own.MeanSquareResidual)
            ?? fit;
        var finished = problem.Fit(fit.Window, even.Hypothesis, Effort.Finishing);
        return finished?.MeanSquareResidual < fit.MeanSquareResidual ? finished : fit;
    }

    /// <summary>The body with another wall, unless that crosses itself.</summary>
    private static Body Reshaped(Body body, Curve shape) => Polygon.IsSimple(shape) ? body.With(shape) : body;
}
