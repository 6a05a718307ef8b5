namespace Echoform;

/// <summary>
/// What the receivers hear, sources × receivers. The total fields behind it, for derivatives, cost more and come on request.
/// </summary>
internal sealed record Response(ComplexMatrix Prediction, Func<(TotalFields Sources, TotalFields Receivers)> Fields);

/// <summary>The sources and receivers of one frequency, in the form that is cheapest to solve for.</summary>
internal abstract class Illumination
{
    /// <summary>Cylindrical waves where they are fewer than the probes and converge; otherwise the probes' own waves.</summary>
    public static Illumination For(FrequencyData data, Background background, Complex centre, double radius, double tolerance) =>
        (Illumination?)(background.LossTangent == 0 ? HarmonicIllumination.TryCreate(data, centre, radius, tolerance) : null)
        ?? new DirectIllumination(data);

    /// <summary>Whether this is still accurate for a mesh.</summary>
    public virtual bool Covers(Mesh mesh) => true;

    public abstract Response Respond(Mesh mesh, BoundarySolver solve);

    /// <summary>Dμ − Sσ at a receiver is ∮ (μ ∂ₙG − σG), where G is the incident wave of a source in the receiver's place.</summary>
    protected static ComplexMatrix Radiate(Mesh mesh, CauchyData densities, CauchyData receivers)
    {
        var heard = MatrixProduct.Multiply(densities.Values.Transposed, receivers.Fluxes.ScaleRows(node => mesh.Weights[node]));
        MatrixProduct.Accumulate(-1, densities.Fluxes.Transposed, receivers.Values.ScaleRows(node => mesh.Weights[node]), heard);
        return heard;
    }
}
