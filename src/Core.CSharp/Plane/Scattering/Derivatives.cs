namespace Echoform.Plane;

/// <summary>How measurements respond to a scene's changes. Each wall's condition supplies its own integrands.</summary>
internal static class Derivatives
{
    /// <summary>Body by body, the columns of the shape's moves, if it has a basis, and then those of the material's parameters.</summary>
    public static Sensitivity Of(Mesh mesh, IReadOnlyList<ShapeBasis?> bases, bool withMaterial = true) =>
        Enumerable
            .Range(0, mesh.Walls.Length)
            .Aggregate(Sensitivity.None, (all, body) =>
                all.FollowedBy(bases[body] is { } basis ? OfShape(mesh.Walls[body], basis) : Sensitivity.None)
                    .FollowedBy(withMaterial ? OfMaterial(mesh, body) : Sensitivity.None)
            );

    private static Term[] Terms(Wall wall, Integrand[] integrands) =>
        Array.ConvertAll(integrands, own => new Term(own.Source, own.Receiver, wall, own.Coefficient));

    private static Sensitivity OfShape(Wall wall, ShapeBasis basis) =>
        new(
            basis.Count,
            [
                .. wall
                    .Condition.WithShape(wall.Nodes, wall.Outside, basis)
                    .Select(change => new DistributedChange(Terms(wall, change.Integrands), change.Basis)),
            ],
            []
        );

    private static Sensitivity OfMaterial(Mesh mesh, int body)
    {
        var walls = mesh.WallsOf(body);
        return mesh.Walls[body]
            .Condition.WithMaterial(mesh.Walls[body].Nodes)
            .Aggregate(Sensitivity.None, (all, change) =>
            {
                Term[] terms = [.. walls.SelectMany(entry => Terms(entry.Wall, change.OnWall(entry.Wall.Nodes, entry.Side)))];
                return all.FollowedBy(
                    change.Basis is { } basis
                        ? new(basis.Columns, [new(terms, basis)], [])
                        : new(1, [], terms.Length > 0 ? [new(terms, 0)] : [])
                );
            });
    }
}
