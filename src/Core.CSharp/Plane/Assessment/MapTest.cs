namespace Echoform.Plane;

/// <summary>What the pixel map says against an answer: whether it fits better, and whether the body is graded.</summary>
internal sealed class MapTest
{
    /// <summary>A true layer is flat between its walls. One that keeps this share of their slope is part of a gradual change.</summary>
    private const double LargestTilt = 0.6;

    /// <param name="finding">The answer.</param>
    /// <param name="mayMap">
    /// Whether a map may be made. None is, if the answer is one body that leaves only noise and has no rival.
    /// </param>
    /// <param name="hasRival">Whether it has one.</param>
    public MapTest(Finding finding, bool mayMap, bool hasRival)
    {
        var (problem, fit) = (finding.Plane, finding.Fit);
        int[] steps = Steps(fit.Scene, problem.Frequencies[fit.Window[^1]].Wavenumber);
        WantsMap = mayMap && (fit.Misfit > Policy.ExpectedOf(fit) || hasRival || steps.Length > 0);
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
        if (fit.Main.Model.IsPenetrable && (steps.Length > 0 || MapShare < Evidence.ClearlyBetter))
        {
            // A map that has failed says nothing of the steps, so they are then smoothed themselves.
            var start =
                MapShare < Evidence.Failed
                    ? map.Medium
                    : PixelMedium.Of(fit.Scene, map.Medium.Grid, problem.Frequencies[map.Window[^1]].Wavenumber);
            var smooth = problem.Tomography.Smoothed(map, start);
            bool isBetter =
                MapShare < Evidence.ClearlyBetter
                || (
                    smooth.Beats(scene.MeanSquareResidual)
                    && smooth.Misfit < Evidence.ClearlyBetter * problem.Misfit(map.Window, scene.Residuals)
                );
            bool isTilted = steps.Any(step => Tilt(smooth, fit.Scene, step) > LargestTilt);

            // A whole stair of walls can fit a slope better than the smooth map does, so there the slope between them is enough.
            bool isStair = steps.Any(step => fit.Scene.ChildrenOf(step).Any(steps.Contains));
            IsGradual = (smooth.IsGradual(map) && (isBetter || isTilted)) || (isStair && isTilted);
            Map = IsGradual ? smooth : map;
        }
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
}
