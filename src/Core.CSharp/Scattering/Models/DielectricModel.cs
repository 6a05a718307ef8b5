namespace Echoform;

/// <summary>k₁ = k√(ε(1 + i tan δ)) and α = 1. Parameters: ε and the loss tangent.</summary>
internal sealed class DielectricModel() : Model("dielectric")
{
    internal override BoundaryCondition ConditionAt(double wavenumber, double[] parameters)
    {
        var loss = new Complex(1, parameters[1]);
        var inner = wavenumber * Complex.Sqrt(parameters[0] * loss);
        return new TransmissionCondition(
            wavenumber,
            new(inner, 1),
            [new(inner / (2 * parameters[0]), 0), new(inner * Complex.ImaginaryOne / (2 * loss), 0)]
        );
    }

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        [("permittivity", parameters[0]), ("lossTangent", parameters[1])];

    internal override Material Create(IMaterialValues values) =>
        Material.Dielectric(values.Number("permittivity"), values.Number("lossTangent"));

    internal override ParameterRange[] Ranges(double[] parameters, double wavenumber) =>
        [ParameterRange.Positive(0.01, 200), ParameterRange.Positive(0, 100, 0.2)];

    internal override double[][] Starts(double wavenumber) =>
        [
            [1.5, 0.05],
            [3, 0.05],
            [6, 0.05],
            [0.6, 0.05],
        ];
}
