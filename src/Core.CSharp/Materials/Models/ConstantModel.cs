namespace Echoform.Materials;

/// <summary>Parameters: Re λ, Im λ.</summary>
internal sealed class ConstantModel() : Model("constant")
{
    internal override string Adjective => "constant-impedance";

    internal override Behaviour BehaviourAt(Wave wave, double[] parameters) =>
        new Behaviour.CurvatureImpedance(new(new(parameters[0], parameters[1]), 0), [new(1, 0), new(Complex.ImaginaryOne, 0)]);

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        [("impedanceReal", parameters[0]), ("impedanceImaginary", parameters[1])];

    internal override Material Create(IMaterialValues values) =>
        values.ComplexNumbers("impedance") is [var impedance]
            ? Material.ConstantImpedance(impedance)
            : throw new InvalidInputException("The constant model takes one impedance, such as 0.7-0.2i.");

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) =>
        [ParameterRange.Signed(0.5, lower: 0), ParameterRange.Signed(0.5)];

    internal override double[][] Starts(Wave wave) =>
        [.. new[] { 1, 0.1, 5 }.Select(ratio => new[] { ratio * wave.Index * wave.Host.Contrast.Magnitude, 0 })];

    internal override double[][] StartsFromAbv(double[] abv, double wavenumber)
    {
        var impedance = AbvModel.Law(wavenumber, abv).Constant;
        return
        [
            [impedance.Real, impedance.Imaginary],
        ];
    }

    internal override PublishedVariables Published(double wavenumber) =>
        new([1, 0], variables => Ranges(variables, Wave.Plain(wavenumber)));
}
