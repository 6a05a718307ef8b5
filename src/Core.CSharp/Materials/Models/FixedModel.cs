namespace Echoform.Materials;

/// <summary>A boundary condition with nothing to fit.</summary>
internal sealed class FixedModel(string name, Func<Wave, BoundaryCondition> condition) : Model(name)
{
    internal override BoundaryCondition ConditionAt(Wave wave, double[] parameters) => condition(wave);

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) => [];

    internal override Material Create(IMaterialValues values) => new(this, []);

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) => [];

    internal override double[][] Starts(Wave wave) =>
        [
            [],
        ];

    internal override PublishedVariables Published(double wavenumber) => new([], _ => []);
}
