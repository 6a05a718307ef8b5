namespace Echoform;

/// <summary>k₁ = k√(ε(1 + i tan δ)). The flux weight is 1, or ε_background/ε in TE. Parameters: ε and the loss tangent.</summary>
internal sealed class DielectricModel() : Model("dielectric")
{
    internal override int? LossParameter => 1;

    internal override BoundaryCondition ConditionAt(double wavenumber, double[] parameters) => ConditionIn(new(), wavenumber, parameters);

    internal override BoundaryCondition ConditionIn(Background background, double wavenumber, double[] parameters)
    {
        var loss = new Complex(1, parameters[1]);
        bool isMagnetic = background.Polarisation == Polarisation.TE;
        Complex inner = wavenumber * Complex.Sqrt(parameters[0] * loss),
            contrast = isMagnetic ? background.Permittivity / (parameters[0] * loss) : 1;
        Medium Change(Complex logRate) => new(inner * logRate / 2, isMagnetic ? -contrast * logRate : 0);
        return new TransmissionCondition(
            wavenumber,
            new(inner, contrast),
            [Change(1 / parameters[0]), Change(Complex.ImaginaryOne / loss)]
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

    internal override double[] Matching(Medium medium, double wavenumber)
    {
        var square = Complex.Pow(medium.Wavenumber / wavenumber, 2);
        return Within([square.Real, square.Imaginary / square.Real], wavenumber);
    }
}
