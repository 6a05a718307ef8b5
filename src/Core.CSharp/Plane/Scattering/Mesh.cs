namespace Echoform.Plane;

/// <summary>From incident waves to the densities whose potential Dμ − Sσ over the outermost walls is the scattered field.</summary>
internal delegate CauchyData BoundarySolver(CauchyData incident);

/// <summary>A body's wall at one wavenumber, and its place among all the nodes and unknowns.</summary>
internal sealed record Wall(Boundary Nodes, BoundaryCondition Condition, Medium Outside, int? Parent, int FirstNode, int FirstUnknown)
{
    private Complex[]? cornerWeights;

    public int Count => Nodes.Count;

    public int UnknownCount => Count * Condition.UnknownsPerNode;

    /// <summary>A mesh may outlive the workspace that it was made in, so this is made outside.</summary>
    public WallUnknowns Unknowns { get; } = Lasting(Condition, Nodes);

    /// <summary>The quadrature weight for a product of two gradients, which a corner makes singular.</summary>
    public Complex GradientWeight(int node) =>
        Nodes.Grading is null ? Nodes.Weights[node] : (cornerWeights ??= CornerWeights.Of(this))[node];

    /// <summary>Burton and Miller's η = i/max(k, 1/L), which keeps the equations solvable at interior resonances.</summary>
    public Complex Coupling => Complex.ImaginaryOne / Math.Max(Outside.Wavenumber.Magnitude, 1 / Nodes.Length);

    /// <summary>
    /// Any η of that sign will do. Towards the corners of an impenetrable wall it fades, and leaves the equation that holds best there.
    /// </summary>
    public Complex CouplingAt(int node) =>
        Nodes.Grading is null || Condition.Interior is not null
            ? Coupling
            : Coupling * Math.Pow(Nodes.Weights[node] * Count / (2 * Nodes.Length), 4);

    private static WallUnknowns Lasting(BoundaryCondition condition, Boundary nodes)
    {
        using var lasting = Workspace.Suspend();
        return condition.UnknownsOn(nodes);
    }
}

/// <summary>A scene at one wavenumber, with nodes on every wall. Nodal values go wall after wall.</summary>
internal sealed class Mesh
{
    /// <summary>Smaller systems spend their time elsewhere, and may be of a body so small that its echo is below the rounding.</summary>
    private const int FewestForSingle = 128;

    private readonly double wavenumber;

    public Mesh(Scene scene, double wavenumber, Boundary[] nodes)
    {
        (Scene, Exterior, Walls) = (scene, scene.Background.Wavenumber(wavenumber), new Wall[scene.Count]);
        this.wavenumber = wavenumber;
        foreach (int body in scene.Indices)
        {
            var condition = scene.ConditionAt(body, wavenumber);
            Walls[body] = new(
                nodes[body],
                condition,
                scene.MediumIn(scene.Parents[body], wavenumber),
                scene.Parents[body],
                Count,
                Unknowns
            );
            (Count, Unknowns) = (Count + nodes[body].Count, Unknowns + Walls[body].UnknownCount);
        }

        Weights = [.. nodes.SelectMany(wall => wall.Weights)];
    }

    public Mesh(Scene scene, double wavenumber, params int[] counts)
        : this(scene, wavenumber, [.. scene.All.Zip(counts, (body, count) => new Boundary(body.Shape, count))]) { }

    public Wall[] Walls { get; }

    public Scene Scene { get; }

    public Surroundings Surroundings => field ??= Surroundings.Of(Scene.Background, wavenumber, Digits);

    /// <summary>The digits to which the surroundings' Green's function is worked out.</summary>
    public double Digits { get; init; } = Surroundings.FullDigits;

    /// <summary>The host's wavenumber, with its loss.</summary>
    public Complex Exterior { get; }

    public int Count { get; }

    public int Unknowns { get; }

    public double[] Weights { get; }

    /// <summary>Whether five digits are enough, so that a large system may be factored and differentiated in single precision.</summary>
    public bool IsRough { get; init; }

    /// <summary>
    /// Entries scale with the unit of length, and their squares must stay within the range of a single. Those beside a corner are huge,
    /// and cancel.
    /// </summary>
    public Arithmetic Arithmetic =>
        IsRough
        && Unknowns >= FewestForSingle
        && Exterior.Magnitude is > 1e-9 and < 1e9
        && Walls.All(wall => wall.Nodes.Grading is null && wall.Condition.IsWellConditioned)
            ? Arithmetic.Single
            : Arithmetic.Double;

    public Boundary[] Outlines => [.. Walls.Where(wall => wall.Parent is null).Select(wall => wall.Nodes)];

    /// <summary>The medium of the wave that enters a body, or the background.</summary>
    public Medium MediumIn(int? body) => body is { } index ? Walls[index].Condition.Bulk!.Value : new(Exterior, 1);

    /// <summary>The walls of that region, with σ = +1 for one that it lies outside of, and −1 for its own outer wall.</summary>
    public (Wall Wall, int Side)[] WallsOf(int? body) =>
        [
            .. Walls
                .Index()
                .Where(entry => entry.Index == body || entry.Item.Parent == body)
                .Select(entry => (entry.Item, entry.Index == body ? -1 : 1)),
        ];

    /// <summary>Incident waves on all the walls. They reach only the outermost, and are zero on the others.</summary>
    public CauchyData Incident(Func<Boundary, CauchyData> waves)
    {
        CauchyData?[] parts = [.. Walls.Select(wall => wall.Parent is null ? waves(wall.Nodes) : (CauchyData?)null)];
        return new(Stack([.. parts.Select(part => part?.Values)]), Stack([.. parts.Select(part => part?.Fluxes)]));
    }

    /// <summary>The same for waves that are given on the outermost walls, one after another.</summary>
    public CauchyData Incident(CauchyData waves)
    {
        int first = 0;
        return waves.Values.Rows == Count ? waves : Incident(nodes => waves.RowRange((first += nodes.Count) - nodes.Count, nodes.Count));
    }

    /// <summary>The same for probes' waves, as the surroundings bring them to the walls.</summary>
    public CauchyData Incident(IncidentWave[] waves)
    {
        var all = Incident(Surroundings.OnWalls(waves, Outlines));
        return !Scene.Background.Antennas.ArePoints
            ? all
            : Incident(nodes =>
            {
                var own = all.RowRange(Array.Find(Walls, wall => wall.Nodes == nodes)!.FirstNode, nodes.Count);
                var factors = ComplexMatrix.FromRow(waves.Length, index => waves[index].Spreading(nodes.Curve.Origin, Exterior));
                ComplexMatrix Spread(ComplexMatrix table) =>
                    ComplexMatrix.ByRows(table.Rows, table.Columns, (node, row) => row.AddProduct(1, table.Row(node), factors.Row(0)));
                return new(Spread(own.Values), Spread(own.Fluxes));
            });
    }

    /// <summary>∂ₛ of each column of nodal values.</summary>
    public ComplexMatrix Differentiate(ComplexMatrix values) =>
        Stack([.. Walls.Select(wall => wall.Nodes.Differentiate(values.RowRange(wall.FirstNode, wall.Count)))]);

    /// <summary>The walls' rows one below another, with zeros for a wall that has none.</summary>
    public ComplexMatrix Stack(ComplexMatrix?[] parts)
    {
        if (parts is [{ } only])
        {
            return only;
        }

        var all = new ComplexMatrix(Count, parts.Max(part => part?.Columns ?? 0));
        foreach (var (wall, part) in Walls.Zip(parts))
        {
            part?.CopyTo(all.RowRange(wall.FirstNode, wall.Count));
        }

        return all;
    }
}
