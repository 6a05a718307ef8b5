namespace Echoform.Materials;

/// <summary>λ = α₁ + α₂H with Im α₁ ≤ 0 and Im α₂ ≤ 0. Parameters: Re α₁, Im α₁, Re α₂, Im α₂.</summary>
internal sealed class CurvatureModel() : Model("curvature")
{
    internal override string Adjective => "curvature-impedance";

    internal override bool NeedsCurvature => true;

    internal override bool HoldsAcrossFrequencies => false;

    internal override Behaviour BehaviourAt(Wave wave, double[] parameters) =>
        new Behaviour.CurvatureImpedance(
            new(new(parameters[0], parameters[1]), new(parameters[2], parameters[3])),
            [new(1, 0), new(Complex.ImaginaryOne, 0), new(0, 1), new(0, Complex.ImaginaryOne)]
        );

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        [
            ("impedanceReal", parameters[0]),
            ("impedanceImaginary", parameters[1]),
            ("slopeReal", parameters[2]),
            ("slopeImaginary", parameters[3]),
        ];

    internal override Material Create(IMaterialValues values) =>
        values.ComplexNumbers("impedance") switch
        {
            [var constant] => Material.CurvatureImpedance(constant, 0),
            [var constant, var slope] => Material.CurvatureImpedance(constant, slope),
            _ => throw new InvalidInputException("The curvature model takes a constant and a slope, such as 0.7-0.2i,0.01-0.02i."),
        };

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) =>
        [
            ParameterRange.Signed(0.5),
            ParameterRange.Signed(0.5, upper: 0),
            ParameterRange.Signed(0.05 / wave.Wavenumber),
            ParameterRange.Signed(0.05 / wave.Wavenumber, upper: 0),
        ];

    internal override double[][] Starts(Wave wave) =>
        [
            [1, 0, 0, 0],
            [0.1, 0, 0, 0],
            [5, 0, 0, 0],
        ];

    internal override PublishedVariables Published(double wavenumber) =>
        new([1, 0, 0, 0], variables => Ranges(variables, Wave.Plain(wavenumber))) { CurvatureVariables = [2, 3] };
}
