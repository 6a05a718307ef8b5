namespace Echoform.Plane;

/// <summary>
/// An elastic solid in plane strain, in a fluid. The unknowns are the pressure u, its flux q and the tangential displacement t (the
/// slide). The normal displacement is d = q/k², the wall's stretch is e = ∂ₛt + Hd, and there is no shear traction. So the potentials of
/// the two waves have the traces φ = (u − 2μe)/ρk², ψ = −2μ(∂ₛd − Ht)/ρk², ∂ₙφ = d − ∂ₛψ and ∂ₙψ = ∂ₛφ − t, with μ = ρk²/k_s².
/// </summary>
internal sealed class ElasticCondition(double wavenumber, Solid solid, Solid[] derivatives) : BoundaryCondition(wavenumber)
{
    public override Medium? Bulk => solid.Bulk;

    public override double LargestWavenumber => Math.Max(solid.Shear.Magnitude, solid.Compressional.Magnitude);

    public override int UnknownsPerNode => 3;

    /// <summary>At high modes the two potentials nearly cancel.</summary>
    public override bool IsWellConditioned => false;

    /// <summary>k².</summary>
    private double Square => Wavenumber * Wavenumber;

    /// <summary>ρk².</summary>
    private Complex Inertia => solid.Density * Square;

    /// <summary>2μ/ρk².</summary>
    private Complex Rigidity => 2 / (solid.Shear * solid.Shear);

    public override WallUnknowns UnknownsOn(Boundary nodes) => new(nodes.Count);

    /// <summary>
    /// Green's identity for each potential, (½ + D)φ = S ∂ₙφ at k_p and the same for ψ at k_s, times ρk². They are built transposed, so
    /// that ∂ₛ acts from the left.
    /// </summary>
    public override void FillOwnEquations(Boundary nodes, ZetaRule rule, ComplexMatrix rows)
    {
        int count = nodes.Count;
        var (compression, shear) = (Layers(nodes, solid.Compressional, rule), Layers(nodes, solid.Shear, rule));
        ComplexMatrix Along(ComplexMatrix part) =>
            nodes.Differentiate(part.ScaleRows(node => -1 / nodes.Speeds[node])).ScaleRows(node => nodes.Speeds[node]);
        ComplexMatrix Bent(ComplexMatrix part) => part.ScaleRows(node => nodes.Curvatures[node]);
        void Fill(int first, ComplexMatrix onCompression, ComplexMatrix onShear, ComplexMatrix onNormal, ComplexMatrix onSlide)
        {
            ComplexMatrix[] blocks =
            [
                onCompression,
                onNormal.Plus(-Rigidity, Bent(onCompression).Plus(1, Along(onShear))).ScaleRows(_ => solid.Density),
                onSlide.Plus(Rigidity, Bent(onShear).Plus(-1, Along(onCompression))).ScaleRows(_ => Inertia),
            ];
            foreach (var (unknown, block) in blocks.Index())
            {
                block.Transpose().CopyTo(rows.Block(first, unknown * count, count, count));
            }
        }

        var none = new ComplexMatrix(count, count);
        Fill(0, compression.Dipole, Along(compression.Single), none.Plus(-1, compression.Single), none);
        Fill(count, none.Plus(-1, Along(shear.Single)), shear.Dipole, none, shear.Single);
    }

    /// <summary>The slip is what the solid slides beyond a fluid of its density: t − ∂ₛu/ρk².</summary>
    public override ComplexMatrix? OwnTrace(Trace trace, Boundary nodes, CauchyData fields)
    {
        var (values, fluxes, slides) = (fields.Values, fields.Fluxes, fields.Further!.Value);
        ComplexMatrix Of(Trace wanted) =>
            wanted switch
            {
                Trace.Slip => slides.Plus(-1 / Inertia, nodes.Differentiate(values)),
                Trace.Stretch => nodes.Differentiate(slides).Plus(1 / Square, fluxes.ScaleRows(node => nodes.Curvatures[node])),
                Trace.Compression => values.ScaleRows(_ => 1 / Inertia).Plus(-Rigidity, Of(Trace.Stretch)),
                Trace.Shear => slides
                    .ScaleRows(node => Rigidity * nodes.Curvatures[node])
                    .Plus(-Rigidity / Square, nodes.Differentiate(fluxes)),
                Trace.CompressionAlong => nodes.Differentiate(Of(Trace.Compression)),
                Trace.ShearAlong => nodes.Differentiate(Of(Trace.Shear)),
                Trace.CompressionAcross => fluxes.ScaleRows(_ => 1 / Square).Plus(-1, Of(Trace.ShearAlong)),
                Trace.ShearAcross => Of(Trace.CompressionAlong).Plus(-1, slides),
                _ => slides,
            };
        return Of(trace);
    }

    /// <summary>The mean pressure in the plane, −(σₓₓ + σᵧᵧ)/2 = ρk²(1 − k_p²/k_s²)φ. It jumps at the wall.</summary>
    public override CauchyData Inside(Boundary nodes, CauchyData fields)
    {
        var scale = Inertia * (1 - Complex.Pow(solid.Compressional / solid.Shear, 2));
        return new(
            OwnTrace(Trace.Compression, nodes, fields)!.Value.ScaleRows(_ => scale),
            OwnTrace(Trace.CompressionAcross, nodes, fields)!.Value.ScaleRows(_ => scale / solid.Density)
        );
    }

    /// <summary>A fluid's integrand with no k₁, plus ∮ h [ρk⁴(k_p² φ φ′ + s s′) − 4μk² e e′], with s the slip.</summary>
    public override IEnumerable<ShapeChange> WithShape(Boundary nodes, Medium outside, ShapeBasis basis) =>
        [
            new(
                [
                    .. TransmissionCondition.OfMove(new(0, 1 / solid.Density), outside),
                    new(Trace.Compression, Trace.Compression, _ => Inertia * Square * solid.Compressional * solid.Compressional),
                    new(Trace.Slip, Trace.Slip, _ => Inertia * Square),
                    new(Trace.Stretch, Trace.Stretch, _ => -2 * Rigidity * Inertia * Square),
                ],
                basis.Values
            ),
        ];

    /// <summary>
    /// From the change of the strain energy. For log ρ it is ∮ u p; for log k_p it is 2ρk⁴k_p² ∫ φ φ′; and for log k_s the same of ψ, plus
    /// 4μk² ∮ [H(d d′ − t t′) − d e′ − e d′].
    /// </summary>
    public override IEnumerable<MaterialChange> WithMaterial(Boundary nodes) =>
        derivatives.Select(change => new MaterialChange(
            (_, _) => [.. OfDensity(change), .. OfCompression(nodes, change), .. OfShear(nodes, change)]
        ));

    /// <summary>The transposes of ½ + D and S.</summary>
    private static (ComplexMatrix Dipole, ComplexMatrix Single) Layers(Boundary nodes, Complex wavenumber, ZetaRule rule)
    {
        var hankel = CylinderTable.Hankel(wavenumber, 2 * Boundary.Extent([nodes]).Radius, nodes.Weights.Min() / 8);
        ComplexMatrix dipole = ComplexMatrix.Uninitialized(nodes.Count, nodes.Count),
            single = ComplexMatrix.Uninitialized(nodes.Count, nodes.Count);
        ZetaOperators.ForEachRow([new(nodes, wavenumber, rule, hankel)], (node, rows) =>
        {
            rows[0].DoubleLayer.CopyTo(dipole.Row(node));
            rows[0].SingleLayer.CopyTo(single.Row(node));
            dipole.Real[node, node] += 0.5;
        });
        return (dipole.Transpose(), single.Transpose());
    }

    private static Integrand[] OfDensity(Solid change) => change.Density == 0 ? [] : [new(Trace.Value, Trace.Flux, _ => change.Density)];

    private Integrand[] OfCompression(Boundary nodes, Solid change) =>
        Integrand.Rellich(
            Inertia * Square * change.Compressional,
            new(solid.Compressional, 1),
            nodes,
            nodes.Curve.Origin,
            Trace.Compression,
            Trace.CompressionAlong,
            Trace.CompressionAcross
        );

    private Integrand[] OfShear(Boundary nodes, Solid change)
    {
        var factor = Inertia * Square * change.Shear;
        return factor == 0
            ? []
            :
            [
                .. Integrand.Rellich(
                    factor,
                    new(solid.Shear, 1),
                    nodes,
                    nodes.Curve.Origin,
                    Trace.Shear,
                    Trace.ShearAlong,
                    Trace.ShearAcross
                ),
                new(Trace.Flux, Trace.Flux, node => 2 * Rigidity * factor * nodes.Curvatures[node] / (Square * Square)),
                new(Trace.Slide, Trace.Slide, node => -2 * Rigidity * factor * nodes.Curvatures[node]),
                new(Trace.Flux, Trace.Stretch, _ => -2 * Rigidity * factor / Square),
                new(Trace.Stretch, Trace.Flux, _ => -2 * Rigidity * factor / Square),
            ];
    }
}
