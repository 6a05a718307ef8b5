namespace Echoform.Materials;

/// <summary>
/// k₁ = k/c_r + α [i + tan(πy/2)(1 − (f/f₀)^(1−y))], with α = α₀(f/f₀)^y and f₀ = 1 MHz: a power law of attenuation, with the
/// dispersion that the Kramers-Kronig relations give it. The flux weight is 1/ρ_r. Parameters: c_r, α₀ in dB/cm, y and ρ_r.
/// </summary>
internal sealed class PowerLawModel() : LawModel("power-law")
{
    /// <summary>Viscosity gives this, and no passive medium more.</summary>
    public const double HighestPower = 2;

    private const double ReferenceFrequency = 2 * Math.PI * 1e6;

    /// <summary>Below this argument a series replaces a quotient that would cancel.</summary>
    private const double Tiny = 1e-4;

    internal override string Adjective => "power-law fluid";

    internal override Physics? Physics => Materials.Physics.Acoustic;

    internal override bool NeedsUnits => true;

    internal override double[] Typical => [1.05, 0.5, 1, 1.05];

    internal override int? LossParameter => 1;

    internal override Medium ValueAt(Wave wave, double[] parameters)
    {
        var form = new Complex(Dispersion(wave, parameters[2]), 1);
        return new(wave.Wavenumber / parameters[0] + parameters[1] * Nepers(wave, parameters[2]) * form, 1 / parameters[3]);
    }

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        [("speedRatio", parameters[0]), ("attenuation", parameters[1]), ("power", parameters[2]), ("densityRatio", parameters[3])];

    internal override Material Create(IMaterialValues values) =>
        Material.PowerLaw(values.Number("speedRatio"), values.Number("attenuation"), values.Number("power"), values.Number("densityRatio"));

    /// <summary>Tissue loses about a hundredth of a neper in each radian, which is the natural step of a smaller attenuation.</summary>
    internal override ParameterRange[] Ranges(double[] parameters, Wave wave)
    {
        double unit = wave.Wavenumber / Nepers(wave, parameters[2]);
        return
        [
            TransmissionModel.Speeds,
            ParameterRange.Positive(0, 1e6 * unit, 0.01 * unit),
            ParameterRange.Signed(1, 0, HighestPower),
            TransmissionModel.Densities,
        ];
    }

    internal override double[][] Starts(Wave wave) => StartsLike(Transmission, wave);

    /// <summary>With y = 1. So strong a loss that its dispersion would outweigh the speed is cut down.</summary>
    internal override double[] Matching(Medium medium, Wave wave)
    {
        double dispersion = Dispersion(wave, 1),
            loss = Math.Clamp(medium.Wavenumber.Imaginary, 0, medium.Wavenumber.Magnitude / (2 + 2 * Math.Abs(dispersion)));
        return Within(
            [
                wave.Wavenumber / (medium.Wavenumber.Real - loss * dispersion),
                loss / Nepers(wave, 1),
                1,
                1 / (medium.Contrast * wave.Host.Contrast).Magnitude,
            ],
            wave
        );
    }

    /// <summary>α for α₀ = 1 dB/cm.</summary>
    private static double Nepers(Wave wave, double power) =>
        Math.Pow(wave.AngularFrequency / ReferenceFrequency, power) / wave.UnitAttenuation;

    /// <summary>
    /// tan(πy/2)(1 − exp((1 − y)L)), with L = log(f/f₀). With z = π(y − 1)/2 and x = (1 − y)L it is −(2L/π) · z cot z · (eˣ − 1)/x,
    /// which passes smoothly through y = 1.
    /// </summary>
    private static double Dispersion(Wave wave, double power)
    {
        double logarithm = Math.Log(wave.AngularFrequency / ReferenceFrequency),
            z = Math.PI * (power - 1) / 2,
            x = (1 - power) * logarithm;
        double cotangent = Math.Abs(z) < Tiny ? 1 - z * z / 3 : z / Math.Tan(z),
            growth = Math.Abs(x) < Tiny ? 1 + x / 2 + x * x / 6 : 2 * Math.Exp(x / 2) * Math.Sinh(x / 2) / x;
        return -2 * logarithm / Math.PI * cotangent * growth;
    }
}
