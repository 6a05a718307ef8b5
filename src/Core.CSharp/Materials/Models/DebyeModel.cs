namespace Echoform.Materials;

/// <summary>
/// The permittivity ε∞ + Δε/(1 − iωτ) + iσ/(ωε₀ε_b). Parameters: ε∞, the strength Δε = ε_s − ε∞, τ in seconds and σ in S/m. With
/// none of them negative it is passive.
/// </summary>
internal sealed class DebyeModel() : LawModel("debye")
{
    /// <summary>A relaxation this many times above or below the band is a constant, or a conductivity.</summary>
    private const double Furthest = 1e4;

    internal override string Adjective => "Debye";

    internal override Physics? Physics => Materials.Physics.Electromagnetic;

    internal override bool NeedsUnits => true;

    internal override double[] Typical => [3, 1, 1e-10, 0];

    internal override int? LossParameter => 3;

    internal override Medium ValueAt(Wave wave, double[] parameters)
    {
        Complex relaxation = 1 / new Complex(1, -wave.AngularFrequency * parameters[2]),
            conduction = new(0, 1 / wave.UnitConductivity);
        return OfPermittivity(wave, parameters[0] + parameters[1] * relaxation + parameters[3] * conduction).Value;
    }

    internal override IEnumerable<(string Name, double Value)> Describe(double[] parameters) =>
        [
            ("highFrequencyPermittivity", parameters[0]),
            ("staticPermittivity", parameters[0] + parameters[1]),
            ("relaxationTime", parameters[2]),
            ("conductivity", parameters[3]),
        ];

    internal override IEnumerable<string> ParameterNames(double[] parameters) =>
        ["highFrequencyPermittivity", "relaxationStrength", "relaxationTime", "conductivity"];

    internal override Material Create(IMaterialValues values) =>
        Material.Debye(
            values.Number("highFrequencyPermittivity"),
            values.Number("staticPermittivity"),
            values.Number("relaxationTime"),
            values.Number("conductivity", 0)
        );

    /// <summary>The data fixes the sum of the first two far better than either, so they move by sums and not by factors.</summary>
    internal override ParameterRange[] Ranges(double[] parameters, Wave wave)
    {
        var (real, bounds) = (PermittivityOf(ValueAt(wave, parameters), wave).Real, DielectricModel.Permittivities);
        return
        [
            ParameterRange.Signed(real / 2, bounds.Lower, bounds.Upper),
            ParameterRange.Signed(real / 2, 0, Furthest),
            ParameterRange.Positive(1 / (Furthest * wave.AngularFrequency), Furthest / wave.AngularFrequency),
            ConductorModel.Conductivities(real, wave),
        ];
    }

    internal override double[][] Starts(Wave wave) => StartsLike(Dielectric, wave);

    /// <summary>With ωτ = 1, half of the strength is loss and half is permittivity. Conductivity takes what loss is left.</summary>
    internal override double[] Matching(Medium medium, Wave wave)
    {
        var square = PermittivityOf(medium, wave);
        double real = DielectricModel.Permittivities.Project(square.Real),
            half = Math.Clamp(square.Imaginary, 0.01 * real, 0.8 * real);
        return Within(
            [real - half, 2 * half, 1 / wave.AngularFrequency, Math.Max(0, square.Imaginary - half) * wave.UnitConductivity],
            wave
        );
    }
}
