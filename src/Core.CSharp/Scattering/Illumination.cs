namespace Echoform;

/// <summary>
/// What the receivers hear, sources × receivers. The total fields behind it, for derivatives, cost more and come on request.
/// </summary>
internal sealed record Response(ComplexMatrix Prediction, Func<(TotalFields Sources, TotalFields Receivers)> Fields);

/// <summary>The sources and receivers of one frequency, in the form that is cheapest to solve for.</summary>
internal abstract class Illumination
{
    /// <summary>Cylindrical waves where they are fewer than the probes and converge; otherwise the probes' own waves.</summary>
    public static Illumination For(FrequencyData data, Complex centre, double radius, double tolerance) =>
        (Illumination?)HarmonicIllumination.TryCreate(data, centre, radius, tolerance) ?? new DirectIllumination(data);

    /// <summary>Whether this is still accurate for a boundary.</summary>
    public virtual bool Covers(Boundary boundary) => true;

    public abstract Response Respond(Boundary boundary, BoundarySolver solve);

    /// <summary>Dμ − Sσ at a receiver is ∮ (μ ∂ₙG − σG), where G is the incident wave of a source in the receiver's place.</summary>
    protected static ComplexMatrix Radiate(Boundary boundary, CauchyData densities, CauchyData receivers)
    {
        var heard = MatrixProduct.Multiply(densities.Values.Transposed, receivers.Fluxes.ScaleRows(node => boundary.Weights[node]));
        MatrixProduct.Accumulate(-1, densities.Fluxes.Transposed, receivers.Values.ScaleRows(node => boundary.Weights[node]), heard);
        return heard;
    }
}
