namespace Echoform.Plane;

/// <summary>
/// Like disks where the echoes of a one-sided rig come from. A disk's echo has the curvature of a point's at its centre, whatever its size.
/// </summary>
internal sealed class PlaceEchoes : PlaneProposal
{
    /// <summary>Trial radii, times the wavenumber in the middle of the band.</summary>
    private static readonly double[] Radii = [0.4, 0.8, 1.4, 2.2, 3.3];

    /// <summary>The scenes hold the echoes that reach these shares of the strongest one's amplitude.</summary>
    private static readonly double[] Levels = [1, 0.6, 0.35];

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var problem = stage.Problem;
        var (echoes, wavenumber) = (problem.Echoes, problem.Wavenumber(problem.Count / 2));
        var calibration = stage.Allowed.FrequencyGains;
        Hypothesis Start(int count, Material material, double size) =>
            new(
                new Scene(
                    [.. echoes.Take(count).Select(echo => new Body(DiskAt(stage, echo.Place, size / wavenumber), material))],
                    new int?[count],
                    problem.Background
                ),
                calibration
            );
        int[] counts =
        [
            .. (
                stage.Allowed.Bodies is { } given
                    ? [Math.Min(given, echoes.Length)]
                    : Levels.Select(level => echoes.Count(echo => echo.Strength >= level))
            )
                .Distinct()
                .Where(count => count > 0),
        ];
        var starts =
            from count in counts
            from material in stage.Against(stage.MediumIn(fit.Scene, null))
            from start in stage.Best(Radii.Select(size => Start(count, material, size)))
            select start;
        return starts;
    }

    public static Curve DiskAt(PlaneStage stage, Complex centre, double radius)
    {
        radius = Math.Min(radius, stage.Problem.View.Rig.Clearance(centre) / 2);
        return stage.Allowed.Families.Contains(Family.Disk)
            ? new Primitive(Family.Disk, [centre.Real, centre.Imaginary, radius]).Build()
            : Curve.Circle(centre, radius);
    }
}
