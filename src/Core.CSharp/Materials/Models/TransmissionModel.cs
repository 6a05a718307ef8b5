namespace Echoform.Materials;

/// <summary>k₁ = k√w/c_r and α = 1/(ρ_r w), with w = 1 + iδ/k. Parameters: δ, c_r, ρ_r.</summary>
internal sealed class TransmissionModel() : FluidModel("transmission")
{
    public static readonly ParameterRange Speeds = ParameterRange.Positive(0.1, 30),
        Densities = ParameterRange.Positive(1e-3, 1e4);

    internal override string Adjective => "fluid";

    internal override Physics? Physics => Materials.Physics.Acoustic;

    internal override int? LossParameter => 0;

    internal override (Medium, Medium[]) MediumAt(Wave wave, double[] parameters)
    {
        Complex w = new(1, parameters[0] / wave.Wavenumber),
            logRate = Complex.ImaginaryOne / (wave.Wavenumber * w);
        Complex inner = wave.Wavenumber * Complex.Sqrt(w) / parameters[1],
            alpha = 1 / (parameters[2] * w);
        return (
            new(inner, alpha),
            [new(inner * logRate / 2, -alpha * logRate), new(-inner / parameters[1], 0), new(0, -alpha / parameters[2])]
        );
    }

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        [("delta", parameters[0]), ("speedRatio", parameters[1]), ("densityRatio", parameters[2])];

    internal override Material Create(IMaterialValues values) =>
        Material.Transmission(values.Number("delta"), values.Number("speedRatio"), values.Number("densityRatio"));

    internal override ParameterRange[] Ranges(double[] parameters, Wave wave) =>
        [ParameterRange.Positive(0, 1e4 * wave.Wavenumber, 0.2 * wave.Wavenumber), Speeds, Densities];

    /// <summary>Slow and fast, light and dense: the contrast changes sign between them, and a fit seldom crosses over.</summary>
    internal override double[][] Starts(Wave wave) =>
        [
            .. new[] { (0.5, 0.6, 1.8), (0.5, 1.3, 1.8), (0.5, 0.75, 0.7), (0.5, 1.4, 0.7), (10, 1, 1.2) }.Select(own =>
                new[] { own.Item1 * wave.Wavenumber, own.Item2 / wave.Index, own.Item3 / wave.Host.Contrast.Magnitude }
            ),
        ];

    /// <summary>
    /// ABV gets δ and c_r ρ_r about right. Its curvature term is twice the true one, so its ρ_r is halved; as even that is
    /// unsure, a spread of other densities comes with it.
    /// </summary>
    internal override double[][] StartsFromAbv(double[] abv, double wavenumber) =>
        [
            .. new[] { Math.Clamp(1 / (2 * abv[2]), 0.1, 20), 0.6, 1.2, 2.5 }.Select(density =>
                new[] { abv[0], Math.Clamp(1 / (abv[1] * density), 0.2, 10), density }
            ),
        ];

    internal override double[] Matching(Medium medium, Wave wave)
    {
        var square = PermittivityOf(medium, wave);
        return Within(
            [
                wave.Wavenumber * square.Imaginary / square.Real,
                1 / Math.Sqrt(square.Real),
                square.Real / (medium.Contrast * wave.Host.Contrast * square).Magnitude,
            ],
            wave
        );
    }
}
