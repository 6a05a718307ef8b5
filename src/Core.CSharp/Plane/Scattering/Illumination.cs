namespace Echoform.Plane;

/// <summary>
/// What the receivers hear, sources × receivers. The total fields behind it, for derivatives, cost more and come on request.
/// </summary>
internal sealed record Response(ComplexMatrix Prediction, Func<(TotalFields Sources, TotalFields Receivers)> Fields);

/// <summary>The sources and receivers of one frequency, in the form that is cheapest to solve for.</summary>
internal abstract class Illumination
{
    /// <summary>Cylindrical waves where they are fewer than the probes and converge; otherwise the probes' own waves.</summary>
    public static Illumination For(FrequencyData data, Background background, Complex centre, double radius, double tolerance) =>
        (Illumination?)(background.IsPlain && !data.LacksMean ? HarmonicIllumination.TryCreate(data, centre, radius, tolerance) : null)
        ?? new DirectIllumination(data);

    /// <summary>The same, to outlive any open <see cref="Workspace"/>.</summary>
    public virtual Illumination Kept() => this;

    /// <summary>Whether this is still accurate for a mesh.</summary>
    public virtual bool Covers(Mesh mesh) => true;

    /// <summary>Whether a response's fields call the solver again.</summary>
    public virtual bool SolvesForFields => false;

    /// <summary>
    /// The prediction dies with any open <see cref="Workspace"/>. The fields can be had later, if a solver that they call still lives.
    /// </summary>
    /// <param name="mesh">The scene.</param>
    /// <param name="solve">Its solver.</param>
    /// <param name="withFields">False saves the memory of the fields, which may then not be asked for.</param>
    public abstract Response Respond(Mesh mesh, BoundarySolver solve, bool withFields = true);

    /// <summary>Dμ − Sσ at a receiver is ∮ (μ ∂ₙG − σG), where G is the incident wave of a source in the receiver's place.</summary>
    public static ComplexMatrix Radiate(Mesh mesh, CauchyData densities, CauchyData receivers)
    {
        var heard = new ComplexMatrix(densities.Values.Columns, receivers.Values.Columns);
        using var workspace = Workspace.Open();
        MatrixProduct.Accumulate(1, densities.Values.Transposed, receivers.Fluxes.ScaleRows(node => mesh.Weights[node]), heard);
        MatrixProduct.Accumulate(-1, densities.Fluxes.Transposed, receivers.Values.ScaleRows(node => mesh.Weights[node]), heard);
        return heard;
    }
}
