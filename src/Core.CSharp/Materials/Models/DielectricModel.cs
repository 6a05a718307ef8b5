namespace Echoform.Materials;

/// <summary>The permittivity ε(1 + i tan δ), at every frequency. Parameters: ε and the loss tangent.</summary>
internal sealed class DielectricModel() : FluidModel("dielectric")
{
    /// <summary>From air in water to a ceramic in air.</summary>
    public static readonly ParameterRange Permittivities = ParameterRange.Positive(0.01, 200);

    internal override Physics? Physics => Materials.Physics.Electromagnetic;

    internal override int? LossParameter => 1;

    internal override (Medium, Medium[]) MediumAt(Wave wave, double[] parameters) =>
        OfPermittivity(wave, parameters[0] * new Complex(1, parameters[1]), new(1, parameters[1]), new(0, parameters[0]));

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        [("permittivity", parameters[0]), ("lossTangent", parameters[1])];

    internal override Material Create(IMaterialValues values) =>
        Material.Dielectric(values.Number("permittivity"), values.Number("lossTangent", 0));

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) => [Permittivities, ParameterRange.Positive(0, 100, 0.2)];

    internal override double[][] Starts(Wave wave) =>
        [.. new[] { 1.5, 3, 6, 0.6 }.Select(ratio => new[] { Permittivities.Project(ratio * wave.Index * wave.Index), 0.05 })];

    internal override double[] Matching(Medium medium, Wave wave)
    {
        var square = PermittivityOf(medium, wave);
        return Within([square.Real, square.Imaginary / square.Real], wave);
    }
}
