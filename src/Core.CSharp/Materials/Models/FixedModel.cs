namespace Echoform.Materials;

/// <summary>A boundary condition with nothing to fit.</summary>
internal sealed class FixedModel(string name, Behaviour behaviour) : Model(name)
{
    internal override bool IsPenetrable => behaviour is Behaviour.Fluid;

    internal override Behaviour BehaviourAt(Wave wave, double[] parameters) => behaviour;

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) => [];

    internal override Material Create(IMaterialValues values) => new(this, []);

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) => [];

    internal override double[][] Starts(Wave wave) =>
        [
            [],
        ];

    internal override PublishedVariables Published(double wavenumber) => new([], _ => []);
}
