namespace Echoform.Materials;

/// <summary>A medium that one scalar wave fills: a fluid or a dielectric. It may be a body or the background.</summary>
internal abstract class FluidModel(string name) : Model(name)
{
    internal sealed override bool IsPenetrable => true;

    /// <summary>Whether it has a density, which is then its last parameter.</summary>
    internal virtual bool HasDensity => Physics == Materials.Physics.Acoustic;

    /// <summary>Relative to the medium of the data's k, with its derivative for each parameter.</summary>
    internal abstract (Medium Value, Medium[] Derivatives) MediumAt(Wave wave, double[] parameters);

    /// <summary>The same without the derivatives.</summary>
    internal virtual Medium ValueAt(Wave wave, double[] parameters) => MediumAt(wave, parameters).Value;

    internal sealed override Behaviour BehaviourAt(Wave wave, double[] parameters)
    {
        var ((medium, derivatives), host) = (MediumAt(wave, parameters), wave.Host.Contrast);
        Medium Relative(Medium own) => own with { Contrast = own.Contrast / host };
        return new Behaviour.Fluid(Relative(medium), Array.ConvertAll(derivatives, Relative));
    }

    /// <summary>The values of the plain model, <c>dielectric</c> or <c>transmission</c>, that has the same wavenumber.</summary>
    internal override IEnumerable<(string Name, double Value)> Derive(Wave wave, double[] parameters)
    {
        var square = Complex.Pow(ValueAt(wave, parameters).Wavenumber / wave.Wavenumber, 2);
        double tangent = square.Imaginary / square.Real;
        (string Name, double)[] plain =
            Physics == Materials.Physics.Acoustic
                ? [("delta", wave.Wavenumber * tangent), ("speedRatio", 1 / Math.Sqrt(square.Real))]
                : [("permittivity", square.Real), ("lossTangent", tangent)];
        return plain.ExceptBy(Describe(parameters).Select(own => own.Name), entry => entry.Name);
    }

    /// <summary>A dielectric: k₁ = k√ε, and the flux weight is 1, or in TE 1/ε times the permittivity that a loss tangent gives.</summary>
    private protected static (Medium Value, Medium[] Derivatives) OfPermittivity(
        Wave wave,
        Complex permittivity,
        params Complex[] derivatives
    )
    {
        bool isMagnetic = wave.Background.Polarisation == Polarisation.TE;
        Complex inner = wave.Wavenumber * Complex.Sqrt(permittivity),
            contrast = isMagnetic ? wave.Background.Permittivity / permittivity : 1;
        Medium Change(Complex logRate) => new(inner * logRate / 2, isMagnetic ? -contrast * logRate : 0);
        return (new(inner, contrast), Array.ConvertAll(derivatives, change => Change(change / permittivity)));
    }

    /// <summary>(k₁/k)².</summary>
    private protected static Complex PermittivityOf(Medium medium, Wave wave) => Complex.Pow(medium.Wavenumber / wave.Wavenumber, 2);

    /// <summary>A refinement starts from what a plain model would.</summary>
    private protected double[][] StartsLike(Model plain, Wave wave) =>
        Array.ConvertAll(plain.Starts(wave), start => Matching(plain.BehaviourAt(wave, start).Bulk!.Value, wave));
}
