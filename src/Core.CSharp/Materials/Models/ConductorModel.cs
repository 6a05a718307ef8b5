namespace Echoform.Materials;

/// <summary>The permittivity ε + iσ/(ωε₀ε_b). Parameters: ε, and σ in S/m.</summary>
internal sealed class ConductorModel() : FluidModel("conductor")
{
    internal override string Adjective => "conducting";

    internal override Physics? Physics => Materials.Physics.Electromagnetic;

    internal override bool IsRefinement => true;

    internal override bool NeedsUnits => true;

    /// <summary>Where there is no loss it ties with a dielectric, and must lose.</summary>
    internal override int Complexity => 3;

    internal override double[] Typical => [3, 0];

    internal override int? LossParameter => 1;

    /// <summary>A natural step is a fifth of the permittivity, as for a loss tangent.</summary>
    public static ParameterRange Conductivities(double permittivity, Wave wave) =>
        ParameterRange.Positive(0, 1e4 * wave.UnitConductivity, 0.2 * permittivity * wave.UnitConductivity);

    internal override (Medium, Medium[]) MediumAt(Wave wave, double[] parameters) =>
        OfPermittivity(wave, new(parameters[0], parameters[1] / wave.UnitConductivity), 1, new(0, 1 / wave.UnitConductivity));

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        [("permittivity", parameters[0]), ("conductivity", parameters[1])];

    internal override Material Create(IMaterialValues values) =>
        Material.Conductor(values.Number("permittivity"), values.Number("conductivity"));

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) =>
        [DielectricModel.Permittivities, Conductivities(parameters[0], wave)];

    internal override double[][] Starts(Wave wave) => StartsLike(Dielectric, wave);

    internal override double[] Matching(Medium medium, Wave wave)
    {
        var square = PermittivityOf(medium, wave);
        return Within([DielectricModel.Permittivities.Project(square.Real), square.Imaginary * wave.UnitConductivity], wave);
    }
}
