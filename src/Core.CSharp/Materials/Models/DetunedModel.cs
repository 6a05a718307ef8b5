namespace Echoform.Materials;

/// <summary>
/// Another model at one frequency, with its refractive index set free. Parameters: that model's, which are held, then Re n and Im n.
/// </summary>
internal sealed class DetunedModel(Model law) : Model(law.Name)
{
    /// <summary>A value that is held never steps, but one that is 0 still needs a size.</summary>
    private const double Floor = 1e-30;

    internal override double[] Typical => [.. law.Typical, 1, 0];

    internal override bool IsPenetrable => law.IsPenetrable;

    internal override bool HasBulk => true;

    /// <summary>A material at the index that its law gives.</summary>
    public static Material Of(Material material, Wave wave)
    {
        var index = material.IndexAt(wave);
        return new(new DetunedModel(material.Model), [.. material.Parameters, index.Real, index.Imaginary]);
    }

    internal override Behaviour BehaviourAt(Wave wave, double[] parameters) =>
        law.BehaviourAt(wave, parameters[..^2])
            .Detuned(
                wave.Wavenumber,
                new(parameters[^2], parameters[^1]),
                law.Physics == Materials.Physics.Electromagnetic && wave.Background.Polarisation == Polarisation.TE
            );

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) => law.Describe(parameters[..^2]);

    internal override IEnumerable<string> ParameterNames(double[] parameters) =>
        [.. law.ParameterNames(parameters[..^2]), "indexReal", "indexImaginary"];

    internal override Material Create(IMaterialValues values) => throw new NotSupportedException();

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) =>
        [.. parameters[..^2].Select(value => ParameterRange.Signed(Floor, value, value)), .. SpectrumModel.Indices];

    internal override double[][] Starts(Wave wave) => [Typical];
}
