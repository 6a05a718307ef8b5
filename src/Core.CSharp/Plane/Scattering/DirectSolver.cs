namespace Echoform.Plane;

/// <summary>
/// The direct equations of a scene, for u and q = a ∂ₙu on every wall. Summed over the regions on a wall's two sides,
/// Σ a [u/2 − Σσ (Du − Sq/a)] = uⁱⁿᶜ and Σ [q/2a − Σσ (Tu − K′q/a)] = ∂ₙuⁱⁿᶜ. The second is multiplied by η, so that the pivots
/// do not depend on the unit of length. An impenetrable wall takes the first over a, plus the second, and any equations of its own.
/// </summary>
internal sealed class DirectSolver
{
    /// <summary>At six node spacings from a wall, the trapezoid rule is right to rounding.</summary>
    public const double FullClearance = 6;

    private readonly Mesh mesh;
    private readonly ComplexMatrix matrix;

    private DirectSolver(Mesh mesh) => (this.mesh, matrix) = (mesh, ComplexMatrix.Uninitialized(mesh.Unknowns, mesh.Unknowns));

    public static BoundarySolver Factor(Mesh mesh, double clearance = FullClearance, ZetaRule? rule = null)
    {
        var solver = new DirectSolver(mesh);
        using (Workspace.Open())
        {
            solver.Fill(rule, clearance);
            solver.AddEcho();
        }

        var solve = solver.Inverse();
        return incident => Unpack(mesh, solve(RightHandSides(mesh, incident)));
    }

    /// <summary>Where single precision will do, so will the few waves by which the walls of a crowd reach each other.</summary>
    private Func<ComplexMatrix, ComplexMatrix> Inverse()
    {
        int[] sizes = Array.ConvertAll(mesh.Walls, wall => wall.UnknownCount);
        if (mesh.Arithmetic.IsSingle && SkeletonFactorization.Pays(sizes))
        {
            return new SkeletonFactorization(matrix, sizes, mesh.Arithmetic).Solve;
        }

        using var workspace = Workspace.Open();
        return new LuFactorization(matrix, arithmetic: mesh.Arithmetic).Solve;
    }

    private void Fill(ZetaRule? rule, double clearance)
    {
        int?[] regions = [null, .. Enumerable.Range(0, mesh.Walls.Length).Where(body => mesh.Walls[body].Condition.Interior is not null)];
        var tables = regions.ToDictionary(
            region => region ?? -1,
            region =>
                CylinderTable.Hankel(
                    mesh.MediumIn(region).Wavenumber,
                    2 * Boundary.Extent([.. mesh.WallsOf(region).Select(entry => entry.Wall.Nodes)]).Radius,
                    mesh.Weights.Min() / 8
                )
        );
        foreach (var (body, wall) in mesh.Walls.Index())
        {
            int?[] sides = wall.Condition.Interior is null ? [wall.Parent] : [wall.Parent, body];
            var media = Array.ConvertAll(sides, mesh.MediumIn);
            ZetaOperators.ForEachRow(
                [
                    .. sides.Zip(media, (region, medium) =>
                        new ZetaOperators(wall.Nodes, medium.Wavenumber, rule ?? ZetaRule.For(wall.Count), tables[region ?? -1])
                    ),
                ],
                (node, rows) =>
                {
                    for (int equation = 0; equation < sides.Length; equation++)
                    {
                        matrix.Row(wall.FirstUnknown + equation * wall.Count + node).Clear();
                    }

                    for (int index = 0, side = 1; index < sides.Length; index++, side = -1)
                    {
                        // The jumps u/2 and q/2a join the operators' diagonals.
                        ComplexSpan dipole = rows[index].DoubleLayer,
                            adjoint = rows[index].AdjointDoubleLayer;
                        dipole[node] -= side / 2.0;
                        adjoint[node] += side / 2.0;
                        Add(wall, node, wall, side, media[index].Contrast, rows[index]);
                    }
                }
            );
            FillOwn(wall, rule ?? ZetaRule.For(wall.Count));
        }

        foreach (int? region in regions)
        {
            var (walls, medium) = (mesh.WallsOf(region), mesh.MediumIn(region));
            foreach (var (source, side) in walls)
            {
                var operators = new CrossOperators(source.Nodes, tables[region ?? -1], medium.Wavenumber, clearance);
                foreach (var (target, _) in walls.Where(entry => !ReferenceEquals(entry.Wall, source)))
                {
                    operators.ForEachRow(target.Nodes, (node, row) => Add(target, node, source, side, medium.Contrast, row));
                }
            }
        }
    }

    /// <summary>What the surroundings send back is smooth, so the trapezoid rule serves it.</summary>
    private void AddEcho()
    {
        var outlines = mesh.Outlines;
        if (mesh.Surroundings.Echo(outlines, outlines) is not { } echo)
        {
            return;
        }

        var (walls, count) = (mesh.WallsOf(null), echo.Rows / 2);
        int[] firsts = [.. outlines.Select((_, index) => outlines[..index].Sum(nodes => nodes.Count))];
        foreach (var ((source, _), column) in walls.Zip(firsts))
        {
            var (row, weights) = (new LayerRow(source.Count), ComplexMatrix.FromRow(source.Count, node => source.Nodes.Weights[node]));
            foreach (var ((target, _), first) in walls.Zip(firsts))
            {
                for (int node = 0; node < target.Count; node++)
                {
                    for (int layer = 0; layer < 4; layer++)
                    {
                        row.Padded(layer).Clear();
                        row.Padded(layer)[..source.Count]
                            .AddProduct(1, echo.Row(layer / 2 * count + first + node)[(layer % 2 * count + column)..], weights.Row(0));
                    }

                    Add(target, node, source, 1, 1, row);
                }
            }
        }
    }

    private void FillOwn(Wall wall, ZetaRule rule)
    {
        int shared = wall.Condition.RegionEquations * wall.Count;
        var rows = matrix.RowRange(wall.FirstUnknown + shared, wall.UnknownCount - shared);
        for (int row = 0; row < rows.Rows; row++)
        {
            rows.Row(row).Clear();
        }

        wall.Condition.FillOwnEquations(wall.Nodes, rule, rows.ColumnRange(wall.FirstUnknown, wall.UnknownCount));
    }

    /// <summary>Adds what one wall's densities give, through one region, to a node's equations.</summary>
    private void Add(Wall target, int node, Wall source, int side, Complex contrast, LayerRow operators)
    {
        bool isPenetrable = target.Condition.Interior is not null;
        Complex first = isPenetrable ? side : side / contrast,
            second = side * target.CouplingAt(node);
        ComplexSpan top = matrix.Row(target.FirstUnknown + node),
            bottom = isPenetrable ? matrix.Row(target.FirstUnknown + target.Count + node) : top;
        source.Unknowns.Add(top[source.FirstUnknown..], -first * contrast, operators.DoubleLayer, first, operators.SingleLayer);
        source.Unknowns.Add(
            bottom[source.FirstUnknown..],
            -second,
            operators.Hypersingular,
            second / contrast,
            operators.AdjointDoubleLayer
        );
    }

    private static ComplexMatrix RightHandSides(Mesh mesh, CauchyData incident) =>
        ComplexMatrix.ByRows(mesh.Unknowns, incident.Values.Columns, (unknown, row) =>
        {
            var wall = Array.FindLast(mesh.Walls, wall => wall.FirstUnknown <= unknown)!;
            var (equation, node) = Math.DivRem(unknown - wall.FirstUnknown, wall.Count);
            if (equation == 0)
            {
                incident.Values.Row(wall.FirstNode + node).CopyTo(row);
            }

            if (equation == wall.Condition.RegionEquations - 1)
            {
                row.AddScaled(wall.CouplingAt(node), incident.Fluxes.Row(wall.FirstNode + node));
            }
        });

    private static CauchyData Unpack(Mesh mesh, ComplexMatrix solution)
    {
        var parts = Array.ConvertAll(mesh.Walls, wall => wall.Unknowns.Unpack(solution.RowRange(wall.FirstUnknown, wall.UnknownCount)));
        return new(
            mesh.Stack([.. parts.Select(part => part.Values)]),
            mesh.Stack([.. parts.Select(part => part.Fluxes)]),
            parts.Any(part => part.Further is not null) ? mesh.Stack([.. parts.Select(part => part.Further)]) : null
        );
    }
}
