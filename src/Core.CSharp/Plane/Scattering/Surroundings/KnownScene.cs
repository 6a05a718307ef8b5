namespace Echoform.Plane;

/// <summary>
/// Known bodies, in open space or in a ground. Their equations are factored once for each frequency, and g is then a solve with those
/// factors. A probe may stand in any region, and the bodies that are sought lie in one: the host.
/// </summary>
internal sealed class KnownScene : Surroundings
{
    private readonly Scene scene;
    private readonly Mesh mesh;
    private readonly BoundarySolver solve;
    private readonly int? host;
    private readonly double clearance;

    public KnownScene(Background background, double wavenumber, double digits)
        : base(background, wavenumber, digits)
    {
        (scene, mesh, solve) = KnownFactors.Of(background, wavenumber, digits);
        (host, clearance) = (background.HostBody, KnownFactors.Clearance(digits));
    }

    /// <summary>The known mesh has its weights relative to the medium around it.</summary>
    private Complex HostWeight => mesh.MediumIn(host).Contrast;

    public override Complex WavenumberAt(Probe probe) =>
        RegionOf(probe) is { } body ? mesh.MediumIn(body).Wavenumber : mesh.Surroundings.WavenumberAt(probe);

    public override Complex RootOfWeight(Probe probe) =>
        RegionOf(probe) is { } body
            ? Complex.Sqrt((mesh.Walls[body].Condition.Bulk?.Contrast ?? 1) / HostWeight)
            : mesh.Surroundings.RootOfWeight(probe) / Complex.Sqrt(HostWeight);

    public override ComplexMatrix At(IncidentWave[] waves, Complex[] points)
    {
        var values = new ComplexMatrix(points.Length, waves.Length);
        using var workspace = Workspace.Open();
        var (traces, groups, (centre, radius)) = (Respond(waves), Groups(waves, wave => RegionOf(wave.Probe)).ToArray(), scene.Extent());
        double reach = 2 * radius + points.Max(point => (point - centre).Magnitude);
        foreach (
            var (region, rows, own) in Groups(points, point => scene.BodyAt(point))
                .Where(group => group.Key is not { } body || scene.All[body].Model.HasBulk)
        )
        {
            Scatter(
                new RegionField(mesh, region, reach, clearance).At(own, traces),
                1,
                values,
                rows,
                [.. Enumerable.Range(0, waves.Length)]
            );
            foreach (var (_, columns, alike) in groups.Where(group => group.Key == region && IsLit(region)))
            {
                var direct = region is null
                    ? mesh.Surroundings.At(alike, own)
                    : IncidentWave.At(alike, mesh.MediumIn(region).Wavenumber, own);
                Scatter(direct, Strength(region), values, rows, columns);
            }
        }

        return values;
    }

    public override CauchyData OnWalls(IncidentWave[] waves, Boundary[] walls)
    {
        var all = new ComplexMatrix(2 * walls.Sum(wall => wall.Count), waves.Length);
        var traces = CauchyData.Halves(all);
        using var workspace = Workspace.Open();
        Radiate(Kernels(walls), Respond(waves), all);
        foreach (var (_, columns, alike) in Groups(waves, wave => RegionOf(wave.Probe)).Where(group => group.Key == host))
        {
            var direct = host is null ? mesh.Surroundings.OnWalls(alike, walls) : Free(alike, Wavenumber, walls);
            Scatter(direct.Values, 1, traces.Values, null, columns);
            Scatter(direct.Fluxes, 1, traces.Fluxes, null, columns);
        }

        return traces;
    }

    /// <summary>The kernels are symmetric, so their transpose is what each source node sends to the known walls.</summary>
    public override ComplexMatrix? Echo(Boundary[] targets, Boundary[] sources)
    {
        var echo = (host is null ? mesh.Surroundings.Echo(targets, sources) : null)
            ?? new ComplexMatrix(2 * targets.Sum(wall => wall.Count), 2 * sources.Sum(wall => wall.Count));
        using var workspace = Workspace.Open();
        var kernels = Kernels(sources);
        var incident = new CauchyData(new(mesh.Count, echo.Columns), new(mesh.Count, echo.Columns));
        foreach (var ((wall, _), kernel) in mesh.WallsOf(host).Zip(kernels))
        {
            var sent = CauchyData.Halves(kernel.Transpose().ScaleRows(row => 1 / wall.Nodes.Weights[row % wall.Count]));
            Light(wall, host, sent, 1, incident, [.. Enumerable.Range(0, echo.Columns)]);
        }

        Radiate(ReferenceEquals(targets, sources) ? kernels : Kernels(targets), solve(incident), echo);
        return echo;
    }

    private int? RegionOf(Probe probe) => probe.IsDirection ? null : scene.BodyAt(probe.Position.AsComplex);

    private bool IsLit(int? region) => region is not { } body || scene.All[body].Model.IsPenetrable;

    /// <summary>√a g over the region's free wave.</summary>
    private Complex Strength(int? region) => Complex.Sqrt(HostWeight / mesh.MediumIn(region).Contrast);

    /// <summary>The waves' total fields on the known walls.</summary>
    private CauchyData Respond(IncidentWave[] waves)
    {
        var incident = new CauchyData(new(mesh.Count, waves.Length), new(mesh.Count, waves.Length));
        foreach (var (region, columns, alike) in Groups(waves, wave => RegionOf(wave.Probe)).Where(group => IsLit(group.Key)))
        {
            foreach (var (wall, _) in mesh.WallsOf(region))
            {
                var direct = region is null
                    ? mesh.Surroundings.OnWalls(alike, [wall.Nodes])
                    : Free(alike, mesh.MediumIn(region).Wavenumber, [wall.Nodes]);
                Light(wall, region, direct, Strength(region), incident, columns);
            }
        }

        return solve(incident);
    }

    /// <summary>
    /// Adds a region's wave to a wall's right-hand sides. The first equation of a penetrable wall has it times the region's weight.
    /// </summary>
    private void Light(Wall wall, int? region, CauchyData wave, Complex strength, CauchyData incident, int[] columns)
    {
        var own = incident.RowRange(wall.FirstNode, wall.Count);
        Scatter(wave.Values, strength * (wall.Condition.Interior is null ? 1 : mesh.MediumIn(region).Contrast), own.Values, null, columns);
        Scatter(wave.Fluxes, strength, own.Fluxes, null, columns);
    }

    /// <summary>For each of the host's walls, [S D; K′ T] from it to the nodes of some others.</summary>
    private ComplexMatrix[] Kernels(Boundary[] targets)
    {
        var walls = mesh.WallsOf(host);
        int count = targets.Sum(target => target.Count);
        var hankel = CylinderTable.Hankel(Wavenumber, 2 * Boundary.Extent([.. targets, .. walls.Select(entry => entry.Wall.Nodes)]).Radius);
        return Array.ConvertAll(walls, entry =>
        {
            var (source, first) = (entry.Wall.Nodes, 0);
            var kernel = (host is null ? mesh.Surroundings.Echo(targets, [source]) : null) is { } echo
                ? echo.Transpose().ScaleRows(row => source.Weights[row % source.Count]).Transpose()
                : new ComplexMatrix(2 * count, 2 * source.Count);
            var operators = new CrossOperators(source, hankel, Wavenumber, clearance);
            foreach (var target in targets)
            {
                operators.ForEachRow(target, (node, row) =>
                {
                    for (int layer = 0; layer < 4; layer++)
                    {
                        kernel
                            .Row(layer / 2 * count + first + node)
                            .Slice(layer % 2 * source.Count, source.Count)
                            .AddScaled(1, row.Padded(layer));
                    }
                });
                first += target.Count;
            }

            return kernel;
        });
    }

    /// <summary>Adds Σσ (Du − Sq/a) over the host's walls, and its normal derivative.</summary>
    private void Radiate(ComplexMatrix[] kernels, CauchyData traces, ComplexMatrix field)
    {
        foreach (var ((wall, side), kernel) in mesh.WallsOf(host).Zip(kernels))
        {
            var own = traces.RowRange(wall.FirstNode, wall.Count);
            MatrixProduct.Accumulate(side, kernel.ColumnRange(wall.Count, wall.Count), own.Values, field);
            MatrixProduct.Accumulate(-side, kernel.ColumnRange(0, wall.Count), own.Fluxes.ScaleRows(_ => 1 / HostWeight), field);
        }
    }
}
