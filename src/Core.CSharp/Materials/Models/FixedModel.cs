namespace Echoform;

/// <summary>A boundary condition with nothing to fit.</summary>
internal sealed class FixedModel(string name, Func<double, BoundaryCondition> condition) : Model(name)
{
    internal override BoundaryCondition ConditionAt(double wavenumber, double[] parameters) => condition(wavenumber);

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) => [];

    internal override Material Create(IMaterialValues values) => new(this, []);

    internal override ParameterRange[] Ranges(double[] parameters, double wavenumber) => [];

    internal override double[][] Starts(double wavenumber) =>
        [
            [],
        ];

    internal override PublishedVariables Published(double wavenumber) => new([], _ => []);
}
