namespace Echoform;

/// <summary>The total field of one source at one wavenumber, inside the bodies and outside, right up to their walls.</summary>
public sealed class TotalField
{
    /// <summary>Points are taken in batches, so that memory does not grow with their number and the work can be stopped.</summary>
    private const int BatchSize = 2000;

    private readonly Scene scene;
    private readonly IncidentWave wave;
    private readonly Mesh mesh;
    private readonly CauchyData traces;

    /// <summary>Solves the scattering problem of one obstacle, to a relative error of the field next to the boundary.</summary>
    public TotalField(
        Curve shape,
        Material material,
        double wavenumber,
        Probe source,
        double tolerance = 1e-6,
        CancellationToken cancellation = default
    )
        : this(Scene.Of(shape, material), wavenumber, source, tolerance, cancellation) { }

    /// <summary>The same for a scene.</summary>
    public TotalField(Scene scene, double wavenumber, Probe source, double tolerance = 1e-6, CancellationToken cancellation = default)
    {
        var options = new SimulationOptions { Tolerance = tolerance };
        options.Validate();
        MeasurementSetBuilder.Check(new(wavenumber, source, source, 0));
        scene = scene.Settled();
        var antennas = scene.Background.Antennas.AimedFor([], scene.Background.Ground is not null, scene.Extent().Centre) with
        {
            ArePoints = false,
        };
        scene = scene.With(scene.Background with { Antennas = antennas });
        Siting.Require(scene, wavenumber, [source], isSource: true);
        (this.scene, wave) = (scene, IncidentWave.OfSource(source).Of(antennas));

        // The field is hardest to get just off a wall, so that is where two grids must agree. Corners are left a little room.
        Complex[] sentinels =
        [
            .. scene
                .All.Select(body => new Boundary(body.Shape, 61 + 8 * body.Shape.Corners.Count))
                .SelectMany(nodes =>
                    Enumerable
                        .Range(0, nodes.Count)
                        .Where(node => nodes.Grading is null || nodes.Weights[node] > 1e-3 * nodes.Length)
                        .Select(node => nodes.Position(node) + 1e-4 * nodes.Length * nodes.Normal(node))
                ),
        ];
        CauchyData latest = default;
        (_, mesh, _) = new NodeSearch(scene, options).Converge(
            wavenumber,
            1,
            (grid, solve) =>
            {
                // The last grid is the one that is kept.
                latest = solve(grid.Incident([wave])).Kept();
                var values = Evaluate(grid, latest, sentinels, withIncident: false, cancellation);
                return ComplexMatrix.FromRow(values.Length, index => values[index]);
            },
            cancellation
        );
        traces = latest;
        Workspace.Trim();
    }

    /// <summary>
    /// The field at each point. It is the mean pressure inside a solid, 0 inside an impenetrable body, and NaN at a line source itself.
    /// </summary>
    public IReadOnlyList<Complex> At(IEnumerable<Point> points, CancellationToken cancellation = default)
    {
        Complex[] given = [.. points.Select(point => point.AsComplex)];
        InvalidInputException.Require(given.All(Complex.IsFinite), "A point", "not finite", "finite");
        return Evaluate(mesh, traces, given, withIncident: true, cancellation);
    }

    private Complex[] Evaluate(Mesh grid, CauchyData densities, Complex[] given, bool withIncident, CancellationToken cancellation)
    {
        var located = Workers.Map(given.Length, index =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Locate(given[index]);
        });
        var (centre, radius) = scene.Extent();
        double reach = 2 * radius + given.Select(point => (point - centre).Magnitude).DefaultIfEmpty().Max();
        var (values, root) = (new Complex[given.Length], grid.Surroundings.RootOfWeight(wave.Probe));
        foreach (
            var region in Enumerable
                .Range(0, given.Length)
                .GroupBy(index => located[index].Body)
                .Where(group => group.Key is not { } body || scene.All[body].Model.HasBulk)
        )
        {
            var field = new RegionField(grid, region.Key, reach);
            foreach (int[] batch in region.Chunk(BatchSize))
            {
                cancellation.ThrowIfCancellationRequested();
                using var workspace = Workspace.Open();
                var potential = field.At(Array.ConvertAll(batch, index => located[index].Point), densities);
                var incident = withIncident && region.Key is null ? Incident(grid, Array.ConvertAll(batch, index => given[index])) : null;
                foreach (var (row, index) in batch.Index())
                {
                    values[index] = (potential[row, 0] + (incident?[row] ?? 0)) * root;
                }
            }
        }

        return values;
    }

    private Complex[] Incident(Mesh grid, Complex[] points)
    {
        var values = grid.Surroundings.IsOpen ? (ComplexMatrix?)null : grid.Surroundings.At([wave], points);
        return
        [
            .. points.Select(
                (point, row) =>
                    values is { } own && (wave.Probe.IsDirection || point != wave.Place) ? own[row, 0] : wave.ValueAt(point, grid.Exterior)
            ),
        ];
    }

    /// <summary>A point on a wall to within rounding has no side, so it is moved just outside, where the field is the same.</summary>
    private (Complex Point, int? Body) Locate(Complex point, int? within = null)
    {
        foreach (int body in scene.ChildrenOf(within))
        {
            var shape = scene.All[body].Shape;
            double distance = shape.SignedDistance(point),
                hair = 1e-9 * shape.Length;
            if (distance < hair / 2)
            {
                return distance <= -hair / 2
                    ? Locate(point, body)
                    : (
                        point
                            + 1.5
                                * hair
                                * (shape.Sides?.Nearest(point).Normal ?? shape.Fine.Normal(shape.Fine.NearestNode(point - shape.Origin))),
                        within
                    );
            }
        }

        return (point, within);
    }
}
