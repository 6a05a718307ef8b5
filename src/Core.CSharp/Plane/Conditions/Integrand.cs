namespace Echoform.Plane;

/// <summary>What is taken of a total field on a wall: u, ∂ₛu or the flux q, and the traces of <see cref="ElasticCondition"/>.</summary>
internal enum Trace
{
    Value,
    Tangential,
    Flux,
    Slide,
    Slip,
    Stretch,
    Compression,
    CompressionAlong,
    CompressionAcross,
    Shear,
    ShearAlong,
    ShearAcross,
}

/// <summary>
/// By reciprocity, each change of a measurement is a sum of integrals ∮ c · (trace of the source's total field) · (trace of the total
/// field of a source at the receiver). The source's field is u with flux q, and the receiver's w with flux p.
/// </summary>
internal readonly record struct Integrand(Trace Source, Trace Receiver, Func<int, Complex> Coefficient)
{
    /// <summary>
    /// Rellich's identity, which turns a volume integral into one over the walls:
    /// 2k² ∫ u w = ∮ (x·n)(k² u w − ∂ₛu ∂ₛw + q p/a²) + (x·τ)(∂ₛu p + q ∂ₛw)/a, with one origin of x for all the walls of a region.
    /// </summary>
    public static Integrand[] Rellich(Complex factor, Medium medium, Boundary nodes, Complex origin, Trace value, Trace along, Trace across)
    {
        var (k, a) = medium;

        // x in the frame of the wall: its real part is x·n, its imaginary part x·τ.
        Complex Local(int node) => (nodes.Curve.Origin - origin + nodes.Offset(node)) * Complex.Conjugate(nodes.Normal(node));
        return factor == 0
            ? []
            :
            [
                new(value, value, node => factor * Local(node).Real * k * k),
                new(along, along, node => -factor * Local(node).Real),
                new(across, across, node => factor * Local(node).Real / (a * a)),
                new(along, across, node => factor * Local(node).Imaginary / a),
                new(across, along, node => factor * Local(node).Imaginary / a),
            ];
    }

    /// <summary>
    /// One wall's share in the derivative for a region's medium, with σ = +1 if the region lies outside it and −1 if inside:
    /// ∂/∂a = σ ∮ u p/a, and ∂/∂k = 2ak ∫ u w.
    /// </summary>
    public static Integrand[] OfMedium(Medium medium, Medium change, Boundary nodes, int side, Complex origin) =>
        [
            .. change.Contrast == 0 ? [] : new Integrand[] { new(Trace.Value, Trace.Flux, _ => side * change.Contrast / medium.Contrast) },
            .. Rellich(
                -side * change.Wavenumber * medium.Contrast / medium.Wavenumber,
                medium,
                nodes,
                origin,
                Trace.Value,
                Trace.Tangential,
                Trace.Flux
            ),
        ];
}

/// <summary>Integrands that each column of a real nodal basis weights in turn.</summary>
internal sealed record ShapeChange(Integrand[] Integrands, RealMatrix Basis);

/// <summary>One parameter's change, or with a basis one for each of its columns.</summary>
/// <param name="OnWall">The integrands on each wall of the body, given its σ: −1 for the outer one, and +1 for those inside it.</param>
/// <param name="Basis">On the outer wall, which is then the only one.</param>
internal sealed record MaterialChange(Func<Boundary, int, Integrand[]> OnWall, RealMatrix? Basis = null);
