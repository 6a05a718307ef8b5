namespace Echoform.Plane;

/// <summary>What speaks against an answer besides its own residual: other scenes that were fitted, and the pixel map.</summary>
internal sealed class Witnesses
{
    /// <summary>Two walls that differ by this area error cannot both be within 5% of the truth.</summary>
    private const double LargestRivalry = 0.1;

    /// <summary>A piece with less than this share of a wall's area is a ripple of that wall, and no second body.</summary>
    private const double LeastPiece = 0.005;

    /// <summary>A true layer is flat between its walls. One that keeps this share of their slope is part of a gradual change.</summary>
    private const double LargestTilt = 0.6;

    private readonly Finding finding;

    /// <param name="finding">The answer.</param>
    /// <param name="mayMap">
    /// Whether a map may be made. None is, if the answer is one body that leaves only noise and has no rival.
    /// </param>
    public Witnesses(Finding finding, bool mayMap)
    {
        var (problem, fit) = ((this.finding = finding).Problem, finding.Fit);
        Rival = FindRival();
        int[] steps = Steps(fit.Scene, problem.Frequencies[fit.Window[^1]].Wavenumber);
        WantsMap = mayMap && (fit.Misfit > Policy.ExpectedOf(fit) || Rival is not null || steps.Length > 0);
        Map = WantsMap ? problem.Map(fit.Calibration) : problem.Maps.FirstOrDefault(map => map.Calibration == fit.Calibration);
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
        if (fit.Main.Model.IsPenetrable && (steps.Length > 0 || MapShare < Verdict.ClearlyBetter))
        {
            // A map that has failed says nothing of the steps, so they are then smoothed themselves.
            var start =
                MapShare < Verdict.Failed
                    ? map.Medium
                    : PixelMedium.Of(fit.Scene, map.Medium.Grid, problem.Frequencies[map.Window[^1]].Wavenumber);
            var smooth = problem.Tomography.Smoothed(map, start);
            bool isBetter =
                MapShare < Verdict.ClearlyBetter
                || (
                    smooth.Beats(scene.MeanSquareResidual)
                    && smooth.Misfit < Verdict.ClearlyBetter * problem.Misfit(map.Window, scene.Residuals)
                );
            bool isTilted = steps.Any(step => Tilt(smooth, fit.Scene, step) > LargestTilt);

            // A whole stair of walls can fit a slope better than the smooth map does, so there the slope between them is enough.
            bool isStair = steps.Any(step => fit.Scene.ChildrenOf(step).Any(steps.Contains));
            IsGradual = (smooth.IsGradual(map) && (isBetter || isTilted)) || (isStair && isTilted);
            Map = IsGradual ? smooth : map;
        }
    }

    public Fit? Rival { get; }

    /// <summary>Whether the residual focuses on a place outside all the bodies.</summary>
    public bool PointsElsewhere()
    {
        var box = Region.Around([.. finding.Fit.Scene.Outlines().SelectMany(wall => wall.Vertices(wall.Fine.Count))]);
        var residuals = finding
            .Posterior.Solves.Where((_, position) => finding.Fit.Residuals[position] > 2 * Policy.Explained)
            .Select(solve => solve.Residual);
        return residuals.TakeLast(3).Select(residual => SamplingIndicator.Thin(residual, SamplingIndicator.MostProbes / 2)).ToArray()
                is [_, ..] thinned
            && finding.Problem.View.Widened(box, thinned) != box;
    }

    public bool WantsMap { get; }

    public PixelMap? Map { get; }

    public double? MapShare { get; }

    public bool IsGradual { get; }

    /// <summary>The map's slope in the middle of a body's layer, over that on the walls which bound the layer.</summary>
    private static double Tilt(PixelMap map, Scene scene, int body)
    {
        var walls = scene.ChildrenOf(body).Select(child => scene.All[child].Shape).ToArray();
        var cells = map
            .Medium.Grid.Points.Zip(map.Slopes, (point, slope) =>
                (
                    Depth: walls.Select(wall => wall.SignedDistance(point)).Append(-scene.All[body].Shape.SignedDistance(point)).Min(),
                    Slope: slope
                )
            )
            .ToArray();
        double deepest = cells.Max(cell => cell.Depth);
        double Mean(Func<double, bool> where) =>
            cells.Where(cell => where(cell.Depth)).Select(cell => cell.Slope).DefaultIfEmpty().Average();
        return Mean(depth => depth > deepest / 2) / Mean(depth => Math.Abs(depth) < map.Medium.Grid.Step);
    }

    /// <summary>
    /// The bodies across whose outer and inner walls the wavenumber changes the same way, as where steps stand in for a slope.
    /// </summary>
    private static int[] Steps(Scene scene, double wavenumber)
    {
        double Change(int body) =>
            scene.All[body].Model.IsPenetrable
                ? (scene.MediumIn(body, wavenumber).Wavenumber - scene.MediumIn(scene.Parents[body], wavenumber).Wavenumber).Real
                : 0;
        return [.. scene.Indices.Where(body => scene.ChildrenOf(body).Any(child => Change(child) * Change(body) > 0))];
    }

    /// <summary>
    /// A scene that the data likes as well, and that lacks one of the answer's outermost walls or has two in its place. Its materials'
    /// penalty does not count against it, since the simpler model wins by that alone. Further bodies and gains are penalised as far as
    /// there is a misfit for them to take. Bodies that are only joined by a thread are penalised for its bends.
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
            + (fit.Scene.Count < best.Scene.Count ? Math.Max(0, score.PenaltyOfBends(fit) - score.PenaltyOfBends(best)) : 0)
            + (best.Misfit > Policy.Explained ? score.SmoothShare * score.PenaltyAgainstMisfit(fit, ofArrangementAlone: true) : 0);
        bool Lacks(Fit other, Curve wall) =>
            other.Scene.All.All(own => own.Shape.AreaError(wall) > LargestRivalry)
            || other.Scene.Outlines().Count(own => wall.SignedDistance(own.Origin) < 0 && own.Area > LeastPiece * wall.Area) > 1;

        // Gains that were freed only as a precaution score worse, so the answer may not descend from the best.
        var answer = finding.Fit.Calibration == best.Calibration ? best : finding.Fit;
        bool HasOtherWalls(Fit other) => answer.Scene.Outlines().Any(wall => Lacks(other, wall));

        // What a rival gains by freer materials, it must gain over the answer's own walls with materials as free.
        static int Values(Fit fit) => fit.Scene.All.Sum(body => body.Material.Parameters.Length);
        double Limit(Fit other) =>
            finding
                .Candidates.Where(own => Values(own) > Values(best) && Values(own) <= Values(other) && IsAnswer(own))
                .Append(best)
                .Min(Merit) + score.Indifference;
        bool IsAnswer(Fit own) => own.Scene.Count == best.Scene.Count && own.Calibration == best.Calibration && !HasOtherWalls(own);

        // On a rig that needs gains, a body that explains so little may only stand for the rig's other errors.
        bool DoesWithout(Fit other) =>
            best.Calibration > Calibration.None
            && other.Scene.Count < best.Scene.Count
            && other.Misfit < double.Hypot(best.Misfit, Policy.Explained);
        return finding.Candidates.FirstOrDefault(other =>
            !other.IsApproximate
            && !ReferenceEquals(other, answer)
            && (DoesWithout(other) || (HasOtherWalls(other) && Merit(other) < Limit(other)))
        );
    }
}
