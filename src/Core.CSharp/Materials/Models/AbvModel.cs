namespace Echoform.Materials;

/// <summary>
/// λ = α(N − iH/k), with N = √w/c_r, α = 1/(ρ_r w) and w = 1 + iδ/k. Parameters: δ, 1/(c_r ρ_r) and 1/ρ_r. They hold at every
/// frequency, and like the paper's β they stay finite where ρ_r does not.
/// </summary>
internal sealed class AbvModel() : Model("abv")
{
    internal override string Adjective => "strongly absorbing";

    internal override bool NeedsCurvature => true;

    internal override string Caveat =>
        "For a penetrable obstacle only delta and impedanceRatio (speed ratio x density ratio) come near the true values: "
        + "the ABV model reads the density about twice too high, and the speed as much too low.";

    internal override string[] DoubtfulValues => ["speedRatio", "densityRatio"];

    public static CurvatureLaw Law(double wavenumber, double[] parameters)
    {
        var w = new Complex(1, parameters[0] / wavenumber);
        return new(parameters[1] / Complex.Sqrt(w), -Complex.ImaginaryOne * parameters[2] / (wavenumber * w));
    }

    internal override Behaviour BehaviourAt(Wave wave, double[] parameters)
    {
        // d(log w)/dδ; the law is linear in the other two parameters.
        var logRate = Complex.ImaginaryOne / new Complex(wave.Wavenumber, parameters[0]);
        var law = Law(wave.Wavenumber, parameters);
        CurvatureLaw[] derivatives =
        [
            new(-law.Constant * logRate / 2, -law.Slope * logRate),
            Law(wave.Wavenumber, [parameters[0], 1, 0]),
            Law(wave.Wavenumber, [parameters[0], 0, 1]),
        ];
        return new Behaviour.CurvatureImpedance(law, derivatives);
    }

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        [
            ("delta", parameters[0]),
            ("speedRatio", parameters[2] / parameters[1]),
            ("densityRatio", 1 / parameters[2]),
            ("impedanceRatio", 1 / parameters[1]),
        ];

    internal override IEnumerable<string> ParameterNames(double[] parameters) => ["delta", "1/impedanceRatio", "1/densityRatio"];

    internal override Material Create(IMaterialValues values) =>
        Material.Abv(values.Number("delta"), values.Number("speedRatio"), values.Number("densityRatio"));

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) =>
        [
            ParameterRange.Positive(0, 1e5 * wave.Wavenumber, wave.Wavenumber),
            ParameterRange.Positive(0, 1e4, 0.02),
            ParameterRange.Positive(0, 1e3, 0.1),
        ];

    internal override double[][] Starts(Wave wave)
    {
        var (k, index, weight) = (wave.Wavenumber, wave.Index, wave.Host.Contrast.Magnitude);
        return
        [
            [3 * k, index * weight, 0.2 * weight],
            [40 * k, index * weight, 0.2 * weight],
            [k, 10 * index * weight, 0.2 * weight],
        ];
    }

    internal override PublishedVariables Published(double wavenumber) => new BetaVariables(wavenumber);

    private sealed class BetaVariables : PublishedVariables
    {
        private readonly double wavenumber;

        public BetaVariables(double wavenumber)
            : base([0, 1, 0], beta => Array.ConvertAll(beta, _ => ParameterRange.Signed(1, lower: 0))) =>
            (this.wavenumber, CurvatureVariables) = (wavenumber, [2]);

        public override double[] ToParameters(double[] variables) =>
            new AbvBeta(variables[0], variables[1], variables[2]).ToParameters(wavenumber);

        /// <summary>β₂√(1 − iβ₁) has the phase −atan(β₁)/2, so it reaches only just short of −π/4.</summary>
        public override double[] FromConstant(Complex impedance)
        {
            double beta1 = Math.Tan(Math.Clamp(-2 * impedance.Phase, 0, 1.5));
            return [beta1, impedance.Magnitude / Math.Pow(1 + beta1 * beta1, 0.25), 0];
        }

        public override double Derivative(double[] variables, int row, int column)
        {
            double square = 1 + variables[0] * variables[0];
            return (row, column) switch
            {
                (0, 0) => wavenumber,
                (1, 0) => variables[1] * variables[0] / Math.Sqrt(square),
                (1, 1) => Math.Sqrt(square),
                (2, 0) => 2 * variables[2] * variables[0],
                (2, 2) => square,
                _ => 0,
            };
        }
    }
}
