namespace Echoform;

/// <summary>The geometry against closed forms.</summary>
internal static class GeometryChecks
{
    public static IEnumerable<Check> All =>
        [
            new("geometry", "an ellipse has the curvature ab/(a² sin² + b² cos²)^1.5", () =>
                Outcome.Error(
                    Compare.Gap(
                        new Boundary(Shapes.Ellipse(2, 0.5), 50).Curvatures,
                        Fourier.Grid(50).Select(t => Math.Pow(double.Hypot(2 * Math.Sin(t), 0.5 * Math.Cos(t)), -3))
                    ),
                    1e-13
                )
            ),
            // The perimeter of the ellipse with half-axes 2 and 1 is 8E(3/4), with E the complete elliptic integral.
            new("geometry", "an ellipse has the length 8E(3/4) and the area πab", () =>
                Outcome.Error(
                    Compare.Gap([Shapes.Ellipse(2, 1).Length, Shapes.Ellipse(2, 1).Area], [9.688448220547675, 2 * Math.PI]),
                    1e-14
                )
            ),
            new("geometry", "resampling keeps the curve and makes its speed constant", () => Outcome.Error(Resampling(), 1e-10)),
            new("geometry", "two shifted disks differ by the area of their lunes", () =>
                Outcome.Error(
                    Math.Abs(
                        Shapes.Disk().Transform(shift: new(0.3, 0)).AreaError(Shapes.Disk())
                            / (2 - 4 / Math.PI * (Math.Acos(0.15) - 0.15 * Math.Sqrt(1 - 0.0225)))
                            - 1
                    ),
                    1e-5
                )
            ),
            // exp(it) + a exp(2it) grows an inner loop exactly when a passes ½.
            new("geometry", "a limaçon is simple until it loops", () =>
                Outcome.Error(
                    Polygon.IsSimple(new([0, 0, 0, 1, 0.48]))
                    && !Polygon.IsSimple(new([0, 0, 0, 1, 0.53]))
                    && !Polygon.IsSimple(new([1, 0, 0]))
                        ? 0
                        : 1,
                    0
                )
            ),
        ];

    private static IEnumerable<double> Resampling()
    {
        var ellipse = Shapes.Ellipse(1.2, 0.7);
        var nodes = new Boundary(ArcLength.Resample(ellipse, 150), 100);
        yield return nodes.Speeds.Max(speed => Math.Abs(2 * Math.PI * speed / ellipse.Length - 1));
        yield return Enumerable
            .Range(0, 100)
            .Select(nodes.Position)
            .Max(point => Math.Abs(double.Hypot(point.Real / 1.2, point.Imaginary / 0.7) - 1));
        yield return Compare.Gap(ellipse.Points(100).Select(point => point.AsComplex), Enumerable.Range(0, 100).Select(nodes.Position));
    }
}
