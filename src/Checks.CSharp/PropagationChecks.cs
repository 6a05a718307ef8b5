using MathNet.Numerics.LinearAlgebra;

namespace Echoform;

/// <summary>
/// The values and errors that follow from a covariance, against the scenes that it describes. The scene is moved along each of the
/// covariance's axes, and each quantity is measured afresh on the moved walls' points.
/// </summary>
internal static class PropagationChecks
{
    private const int Points = 4096;

    /// <summary>A move, in standard errors.</summary>
    private const double Step = 1e-2;

    private static readonly Material Plastic = Material.Dielectric(2, 0.2);

    private static readonly (string Name, Func<Scene> Make)[] Scenes =
    [
        ("a free wall", () => Scene.Of(Shapes.Random(2).Transform(0.8, shift: new(0.3, -0.2)), Plastic)),
        ("an ellipse", () => Scene.Of(Shapes.Ellipse(1, 0.5).Transform(1, 0.6, new(0.3, -0.2)), Material.SoundSoft)),
        ("a tube", () =>
            new([
                new(Shapes.Disk().Transform(shift: new(0.3, -0.2)), Plastic),
                new(Shapes.Disk(0.6).Transform(shift: new(0.35, -0.2)), Material.Dielectric(1, 0.05)),
            ])
        ),
    ];

    public static IEnumerable<Check> All =>
        Scenes.Select(scene => new Check("intervals", $"the dimensions of {scene.Name} have the errors of its covariance", () =>
            Outcome.Error(Gaps(scene.Make()), 0.02)
        ));

    private static IEnumerable<double> Gaps(Scene truth)
    {
        var layout = SceneTrial.Ring([1, 2, 3], 12, 24);
        var result = Planner.Plan(truth.With(new Background { Polarisation = Polarisation.TM }), layout, new() { Noise = 0.01 }).Result;
        var (covariance, uncertainty) = (result.Covariance, result.Uncertainty);
        var root = Matrix<double>.Build.Dense(covariance.Rows, covariance.Rows, (row, column) => covariance[row, column]).Cholesky().Factor;
        Scene[] moved = [.. root.EnumerateColumns().Select(axis => covariance.Parameters.Move([.. Step * axis]))];
        static double Spread(IEnumerable<double> changes) => Math.Sqrt(changes.Sum(change => change * change)) / Step;
        var (own, others) = (Measured(result.Scene), Array.ConvertAll(moved, Measured));
        foreach (var measure in Dimensions.Claimed(result.Scene, covariance.Parameters, 0).Where(measure => own.ContainsKey(measure.Name)))
        {
            yield return Math.Abs(measure.Value / own[measure.Name] - 1);
            yield return Math.Abs(
                uncertainty.ErrorOf(0, measure) / Spread(others.Select(other => other[measure.Name] - own[measure.Name])) - 1
            );
        }

        // A normal error's mean size is √(2/π) of its standard deviation.
        var wall = result.Scene.All[0].Shape;
        double[] errors =
        [
            .. wall.Points(64).Select(point => Spread(moved.Select(scene => scene.All[0].Shape.SignedDistance(point.AsComplex)))),
        ];
        yield return Compare.Gap(result.Bodies[0].BoundaryStandardErrors(64), errors);
        yield return Math.Abs(
            uncertainty.ExpectedAreaError(0, atWorst: true) / (Math.Sqrt(2 / Math.PI) * errors.Average() * wall.Length / wall.Area) - 1
        );
    }

    /// <summary>The first body's quantities, by the shoelace formula and the second moments of its outline.</summary>
    private static Dictionary<string, double> Measured(Scene scene)
    {
        static (double Area, Complex Centroid, Complex[] Corners) Of(Curve wall)
        {
            var corners = wall.Vertices(Points);
            var triangles = corners
                .Zip([.. corners[1..], corners[0]], (from, to) => (Area: Polygon.Cross(from, to) / 2, Centre: (from + to) / 3))
                .ToArray();
            double area = triangles.Sum(own => own.Area);
            return (area, triangles.Aggregate(Complex.Zero, (sum, own) => sum + own.Area * own.Centre) / area, corners);
        }

        var (area, centroid, corners) = Of(scene.All[0].Shape);
        double[] radii = Array.ConvertAll(corners, corner => (corner - centroid).Magnitude);
        return new()
        {
            ["area"] = area,
            ["centroidX"] = centroid.Real,
            ["centroidY"] = centroid.Imaginary,
            ["extentX"] = corners.Max(corner => corner.Real) - corners.Min(corner => corner.Real),
            ["extentY"] = corners.Max(corner => corner.Imaginary) - corners.Min(corner => corner.Imaginary),
            ["diameter"] = 2 * Math.Sqrt(area / Math.PI),
            ["majorAxis"] = 2 * radii.Max(),
            ["minorAxis"] = 2 * radii.Min(),
            ["angle"] = corners.Aggregate(Complex.Zero, (sum, corner) => sum + (corner - centroid) * (corner - centroid)).Phase / 2,
            ["meanThickness"] = Math.Sqrt(area / Math.PI) - Math.Sqrt(Of(scene.All[^1].Shape).Area / Math.PI),
        };
    }
}
