namespace Echoform;

/// <summary>What speaks against an answer besides its own residual: other scenes that were fitted, and the pixel map.</summary>
internal sealed class Witnesses
{
    /// <summary>A rival fits as well with up to this much more in the logarithm of the squared residual.</summary>
    private const double AsGood = 0.005;

    /// <summary>Two walls that differ by this area error cannot both be within 5% of the truth.</summary>
    private const double LargestRivalry = 0.1;

    private readonly Finding finding;

    /// <param name="finding">The answer.</param>
    /// <param name="mayMap">Whether a map may be paid for. It is not, if the answer is one body that leaves only noise and has no rival.</param>
    public Witnesses(Finding finding, bool mayMap)
    {
        var (problem, fit) = ((this.finding = finding).Problem, finding.Fit);
        Rival = FindRival();
        bool hasSteps = HasSteps(fit.Scene, problem.Wavenumber(fit.Window[^1])),
            isInDoubt = fit.Misfit > Policy.ExpectedOf(fit) || Rival is not null || hasSteps;
        Map = mayMap && isInDoubt ? problem.Map(fit.Calibration) : problem.Maps.LastOrDefault(map => map.Calibration <= fit.Calibration);
        if (
            !mayMap
            || Map is not { } map
            || problem.Fit(map.Window, fit.Hypothesis, Effort.Finishing with { Iterations = 0 }) is not { } scene
        )
        {
            return;
        }

        // The map's own grid leaves about as much as an explained scene may.
        MapShare = Math.Max(map.Misfit, Policy.Explained / 2) / Math.Max(problem.Misfit(map.Window, scene.Residuals), Policy.Explained / 2);
        if (
            fit.Main.Model.IsPenetrable
            && MapShare < (hasSteps && fit.Misfit <= Policy.Explained ? Verdict.Failed : Verdict.ClearlyBetter)
            && problem.Tomography.Gradual(map) is { } smooth
        )
        {
            (IsGradual, Map) = (true, smooth);
        }
    }

    public Fit? Rival { get; }

    /// <summary>Whether the residual focuses on a place outside all the bodies.</summary>
    public bool PointsElsewhere()
    {
        var box = Region.Around([.. finding.Fit.Scene.Outlines().SelectMany(wall => Fourier.Sample(wall.Series, wall.Fine.Count))]);
        var residuals = finding
            .Posterior.Solves.Where((_, position) => finding.Fit.Residuals[position] > Policy.Noisy)
            .Select(solve => solve.Residual);
        return residuals.TakeLast(3).Select(residual => SamplingIndicator.Thin(residual, SamplingIndicator.MostProbes / 2)).ToArray()
                is [_, ..] thinned
            && finding.Problem.View.Widened(box, thinned) != box;
    }

    public PixelMap? Map { get; }

    public double? MapShare { get; }

    public bool IsGradual { get; }

    /// <summary>Whether the wavenumber changes the same way across two nested walls, as it does where steps stand in for a slope.</summary>
    private static bool HasSteps(Scene scene, double wavenumber)
    {
        double Step(int body) =>
            (scene.MediumIn(body, wavenumber).Wavenumber - scene.MediumIn(scene.Parents[body], wavenumber).Wavenumber).Real;
        return scene.Indices.Any(body =>
            scene.Parents[body] is { } parent && scene.All[body].Model.IsPenetrable && Step(body) * Step(parent) > 0
        );
    }

    /// <summary>
    /// A scene that the data likes as well, and that lacks one of the answer's outermost walls. Its materials' price does not count
    /// against it, since the simpler model wins by that alone. Further bodies and gains pay as far as there is a misfit for them to take.
    /// </summary>
    private Fit? FindRival()
    {
        if (finding.Candidates is not [var best, ..])
        {
            return null;
        }

        var score = new Score(finding.Problem, finding.Candidates);
        double Merit(Fit fit) =>
            score.Likelihood(fit)
            + (best.Misfit > Policy.Explained ? score.SmoothShare * (Score.PriceOfArrangement(fit) + Score.PriceOfLength(fit)) : 0);
        bool Lacks(Fit other, Curve wall) => other.Scene.Outlines().All(own => own.AreaError(wall) > LargestRivalry);
        return finding.Candidates.FirstOrDefault(other =>
            !other.IsApproximate && Merit(other) < Merit(best) + AsGood && best.Scene.Outlines().Any(wall => Lacks(other, wall))
        );
    }
}
