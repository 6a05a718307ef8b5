namespace Echoform.Materials;

/// <summary>One frequency in a background: all that a model needs besides its own parameters.</summary>
/// <param name="Wavenumber">The k of the data, which is ω over the stated speed. Materials are relative to that medium.</param>
/// <param name="Background">What surrounds the bodies.</param>
internal readonly record struct Wave(double Wavenumber, Ambient Background)
{
    /// <summary>The permittivity of free space, in F/m.</summary>
    private const double VacuumPermittivity = 8.8541878188e-12;

    public double AngularFrequency => Wavenumber * (Background.Speed ?? 1);

    /// <summary>ωε₀ε_b, the conductivity in S/m that adds i to a relative permittivity. ε_b = (c₀/speed)².</summary>
    public double UnitConductivity =>
        AngularFrequency * VacuumPermittivity * Math.Pow(Ambient.LightSpeed / (Background.MetresPerSecond ?? 1), 2);

    /// <summary>The attenuation in dB/cm that an imaginary part of 1 in a wavenumber brings.</summary>
    public double UnitAttenuation => 20 / Math.Log(10) / (100 * (Background.UnitOfLength ?? 1));

    /// <summary>The medium that the bodies lie in. The solvers take every flux weight relative to this one's.</summary>
    public Medium Host => MediumOf(Background.HostMaterial);

    /// <summary>The background's own medium, outside any known bodies and above any ground.</summary>
    public Medium Outside => MediumOf(Background.Material);

    /// <summary>The real part of the host's refractive index. A loss tangent alone leaves it at 1.</summary>
    public double Index => Background.HostMaterial is null ? 1 : Host.Wavenumber.Real / Wavenumber;

    /// <summary>The wavenumber of the waves that light the bodies, which sets the detail that they show.</summary>
    public double Resolving => Index * Wavenumber;

    public static Wave Plain(double wavenumber) => new(wavenumber, default);

    private Medium MediumOf(Material? material) =>
        material is { Model: FluidModel law } ? law.ValueAt(this, material.Parameters)
        : Background.LossTangent == 0 ? new(Wavenumber, 1)
        : new(Wavenumber * Complex.Sqrt(Background.Permittivity), 1);
}
