namespace Echoform;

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

    /// <summary>
    /// The columns of a fitted background. Raising its k by some share is the same as enlarging the scene and the rig about the origin, so
    /// to Rellich's integral over the outermost walls is added the effect of moving the probes out.
    /// </summary>
    public static Sensitivity OfBackground(Mesh mesh, Background background, FrequencyData data)
    {
        if (background is not { IsFitted: true, Material: { Model: FluidModel law } material })
        {
            return Sensitivity.None;
        }

        var (medium, changes) = law.MediumAt(background.At(data.Wavenumber), material.Parameters);
        ComplexMatrix? ofProbes = null;
        ScalarChange Column(Medium change, int column) =>
            new(
                [
                    .. mesh.WallsOf(null)
                        .SelectMany(entry =>
                            Terms(
                                entry.Wall,
                                Integrand.OfMedium(
                                    mesh.MediumIn(null),
                                    change with
                                    {
                                        Contrast = change.Contrast / medium.Contrast,
                                    },
                                    entry.Wall.Nodes,
                                    entry.Side,
                                    0
                                )
                            )
                        ),
                ],
                column
            )
            {
                Further = (sources, receivers) =>
                    (ofProbes ??= OfProbes(mesh, data, sources, receivers)).ScaleRows(_ => change.Wavenumber / medium.Wavenumber),
            };
        return new(
            background.Unknowns.Length,
            [],
            [.. changes.Take(background.Unknowns.Length).Select(Column).Where(column => column.Terms.Length > 0)]
        );
    }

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

    /// <summary>
    /// The derivative of the table when every point probe moves out from the origin in proportion. A far-field pattern goes as 1/√k
    /// instead. The probes' waves are smooth, so central differences of them are good to ten digits.
    /// </summary>
    private static ComplexMatrix OfProbes(Mesh mesh, FrequencyData data, TotalFields sources, TotalFields receivers)
    {
        double step = 1e-5 / (1 + mesh.Exterior.Magnitude * data.Probes.Max(probe => probe.Position.AsComplex.Magnitude));
        ComplexMatrix Heard(TotalFields fields, Probe[] probes, Func<Probe, Complex, IncidentWave> wave)
        {
            CauchyData At(double scale) =>
                mesh.Incident(nodes =>
                    IncidentWave.OnBoundary(
                        [.. probes.Select(probe => wave(probe.MovedAbout(0, scale), scale * mesh.Exterior))],
                        mesh.Exterior,
                        nodes
                    )
                );
            var (outer, inner) = (At(1 + step), At(1 - step));
            ComplexMatrix Rate(ComplexMatrix after, ComplexMatrix before) => after.Plus(-1, before).ScaleRows(_ => 0.5 / step);
            return Illumination.Radiate(
                mesh,
                new(fields[Trace.Value].Transpose(), fields[Trace.Flux].Transpose()),
                new(Rate(outer.Values, inner.Values), Rate(outer.Fluxes, inner.Fluxes))
            );
        }

        return Heard(sources, data.Receivers, IncidentWave.OfReceiver)
            .Plus(1, Heard(receivers, data.Sources, (probe, _) => IncidentWave.OfSource(probe)).Transpose());
    }
}
