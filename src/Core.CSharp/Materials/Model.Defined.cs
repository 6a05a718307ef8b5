namespace Echoform;

// The models that users define. Each formula must be smooth and have no state: it is differenced, and called from several threads.
public abstract partial class Model
{
    /// <summary>Null for one that is built in.</summary>
    internal virtual Definition? Definition => null;

    /// <summary>What stored work knows it by: the name, and for a user's own also a hash of the definition.</summary>
    internal virtual string Fingerprint => Name;

    /// <summary>Where a formula is sampled for that hash, whatever the unit of length.</summary>
    private protected static double[] SampleWavenumbers => [0.0123, 1.23, 123, 12300];

    /// <summary>A dielectric with a law of your own. Echoform differentiates it.</summary>
    /// <param name="name">Its name in results: small letters, digits and hyphens.</param>
    /// <param name="parameters">The values that it depends on.</param>
    /// <param name="permittivity">The relative permittivity from k and the values. Loss is a positive imaginary part.</param>
    public static Model DefineDielectric(
        string name,
        IEnumerable<Parameter> parameters,
        Func<double, IReadOnlyDictionary<string, double>, Complex> permittivity
    ) => new DefinedLaw(Define(name, parameters), Materials.Physics.Electromagnetic, (k, values) => (permittivity(k, values), 1));

    /// <summary>A fluid with a law of your own. Echoform differentiates it.</summary>
    /// <param name="name">Its name in results: small letters, digits and hyphens.</param>
    /// <param name="parameters">The values that it depends on.</param>
    /// <param name="medium">The refractive index k₁/k and the relative density, from k and the values. Both may be complex.</param>
    public static Model DefineFluid(
        string name,
        IEnumerable<Parameter> parameters,
        Func<double, IReadOnlyDictionary<string, double>, (Complex Index, Complex Density)> medium
    ) => new DefinedLaw(Define(name, parameters), Materials.Physics.Acoustic, medium);

    /// <summary>
    /// A generalised impedance condition of your own, ∂ₙu + ikλu + ∂ₛ(μ ∂ₛu) = 0, on smooth walls. Echoform differentiates it for the
    /// values and the shape.
    /// </summary>
    /// <param name="name">Its name in results: small letters, digits and hyphens.</param>
    /// <param name="parameters">The values that it depends on.</param>
    /// <param name="coefficients">λ and μ from k, the curvature (positive on a circle) and the values.</param>
    /// <param name="caveat">
    /// If it only approximates the physics, a note for the report. It is then treated as <see cref="Abv"/> is: no bodies are added to
    /// explain its misfit, its walls stay free curves, and its answer is checked against the exact models.
    /// </param>
    public static Model DefineImpedance(
        string name,
        IEnumerable<Parameter> parameters,
        Func<double, double, IReadOnlyDictionary<string, double>, (Complex Impedance, Complex Tangential)> coefficients,
        string? caveat = null
    ) => new DefinedImpedance(Define(name, parameters), coefficients, caveat);

    private static Definition Define(string name, IEnumerable<Parameter> parameters) =>
        new(
            "model",
            name,
            parameters,
            [.. All.Select(model => model.Name), SpectrumModel.Label, "auto"],
            ["diameter", "length", "width", "majorAxis", "minorAxis"]
        );
}
