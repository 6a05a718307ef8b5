namespace Echoform;

/// <summary>How measurements respond to a scene's changes. The source's field is u with flux q, and the receiver's w with flux p.</summary>
internal static class Derivatives
{
    /// <summary>Body by body, the columns of the shape's moves, if it has a basis, and then those of the material's parameters.</summary>
    public static Sensitivity Of(Mesh mesh, IReadOnlyList<ShapeBasis?> bases, bool withMaterial = true) =>
        Enumerable
            .Range(0, mesh.Walls.Length)
            .Aggregate(Sensitivity.None, (all, body) =>
                all.FollowedBy(bases[body] is { } basis ? new(basis.Count, OfShape(mesh.Walls[body], basis), []) : Sensitivity.None)
                    .FollowedBy(withMaterial ? OfMaterial(mesh, body) : Sensitivity.None)
            );

    private static DistributedChange[] OfShape(Wall wall, ShapeBasis basis)
    {
        var (k, a) = wall.Outside;
        if (wall.Condition is ImpedanceCondition condition)
        {
            // With g = q/u: ∮ h [a ∂ₛu ∂ₛw − (g(H + g/a) + ak²) u w], plus the change of λ that the move brings.
            var ratio = condition.FluxRatio(wall.Nodes);
            Complex OnValues(int node) => -ratio[0, node] * (wall.Nodes.Stretching(node) + ratio[0, node] / a) - a * k * k;
            var move = new DistributedChange(
                [new(Trace.Tangential, Trace.Tangential, wall, _ => a), new(Trace.Value, Trace.Value, wall, OnValues)],
                basis.Values
            );
            return condition.WithShape(wall.Nodes, basis) is { Basis: { } changes } change
                ? [move, new(OfImpedance(wall, change), changes)]
                : [move];
        }

        // ∮ h [(a − aᵢ) ∂ₛu ∂ₛw + (1/aᵢ − 1/a) q p + (aᵢkᵢ² − ak²) u w] with i for inside, and −∮ h q p/a on a sound-soft wall.
        Term[] terms = wall.Condition.Interior is var (inner, alpha)
            ?
            [
                new(Trace.Tangential, Trace.Tangential, wall, _ => a - alpha),
                new(Trace.Flux, Trace.Flux, wall, _ => 1 / alpha - 1 / a),
                new(Trace.Value, Trace.Value, wall, _ => alpha * inner * inner - a * k * k),
            ]
            : [new(Trace.Flux, Trace.Flux, wall, _ => -1 / a)];

        // Under TM waves the first two vanish, and cost nothing if they are left out.
        return [new(wall.Condition.Interior?.Contrast == a ? terms[2..] : terms, basis.Values)];
    }

    private static Sensitivity OfMaterial(Mesh mesh, int body) =>
        mesh.Walls[body] switch
        {
            { Condition: ImpedanceCondition condition } wall => condition
                .WithMaterial(wall.Nodes)
                .Aggregate(Sensitivity.None, (all, change) =>
                    all.FollowedBy(
                        change.Basis is { } basis
                            ? new(basis.Columns, [new(OfImpedance(wall, change), basis)], [])
                            : Sensitivity.OfScalars([OfImpedance(wall, change)])
                    )
                ),
            { Condition: TransmissionCondition condition } => Sensitivity.OfScalars(
                condition.Derivatives.Select(change =>
                    mesh.WallsOf(body)
                        .SelectMany(entry =>
                            OfMedium(entry.Wall, entry.Side, mesh.MediumIn(body), change, mesh.Walls[body].Nodes.Curve.Origin)
                        )
                        .ToArray()
                )
            ),
            _ => Sensitivity.None,
        };

    /// <summary>∮ ik δλ u w.</summary>
    private static Term[] OfImpedance(Wall wall, ImpedanceChange change) =>
        [new(Trace.Value, Trace.Value, wall, node => new Complex(0, wall.Condition.Wavenumber) * change.Profile(node))];

    /// <summary>
    /// One wall's share in the derivative for a region's medium. ∂/∂a = σ ∮ u p/a, and Rellich's identity turns the volume integral
    /// of ∂/∂k into −σ (a/k) ∮ {(x·n)(k² u w − ∂ₛu ∂ₛw + q p/a²) + (x·τ)(∂ₛu p + q ∂ₛw)/a}, with one origin of x for all the walls.
    /// </summary>
    private static Term[] OfMedium(Wall wall, int side, Medium medium, Medium change, Complex origin)
    {
        var (k, a) = medium;
        var factor = -side * change.Wavenumber * a / k;

        // x in the frame of the wall: its real part is x·n, its imaginary part x·τ.
        Complex Local(int node) =>
            (wall.Nodes.Curve.Origin - origin + wall.Nodes.Offset(node)) * Complex.Conjugate(wall.Nodes.Normal(node));
        var ofContrast = new Term(Trace.Value, Trace.Flux, wall, _ => side * change.Contrast / a);
        return change.Wavenumber == 0
            ? [ofContrast]
            :
            [
                ofContrast,
                new(Trace.Value, Trace.Value, wall, node => factor * Local(node).Real * k * k),
                new(Trace.Tangential, Trace.Tangential, wall, node => -factor * Local(node).Real),
                new(Trace.Flux, Trace.Flux, wall, node => factor * Local(node).Real / (a * a)),
                new(Trace.Tangential, Trace.Flux, wall, node => factor * Local(node).Imaginary / a),
                new(Trace.Flux, Trace.Tangential, wall, node => factor * Local(node).Imaginary / a),
            ];
    }
}
