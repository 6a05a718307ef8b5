namespace Echoform.Materials;

/// <summary>
/// What a material does to waves of one frequency, with its derivative for each parameter. It holds no geometry: a solver turns it into
/// the equations of its own dimension.
/// </summary>
internal abstract record Behaviour
{
    /// <summary>The medium of the wave that enters, if one does: in a solid, the compressional one.</summary>
    public virtual Medium? Bulk => null;

    /// <summary>
    /// The same with the bulk wave's refractive index set free. Its real and imaginary parts are two more parameters, and the others
    /// keep only their other effects.
    /// </summary>
    /// <param name="wavenumber">k.</param>
    /// <param name="index">k₁/k.</param>
    /// <param name="isMagnetic">Whether the flux weight goes as 1/k₁², as a dielectric's does in TE.</param>
    public virtual Behaviour Detuned(double wavenumber, Complex index, bool isMagnetic) => throw new NotSupportedException();

    /// <summary>One scalar wave fills it. The flux weight is relative to the host's.</summary>
    public sealed record Fluid(Medium Medium, Medium[] Derivatives) : Behaviour
    {
        public override Medium? Bulk => Medium;

        public override Behaviour Detuned(double wavenumber, Complex index, bool isMagnetic)
        {
            var weight = isMagnetic ? Medium.Contrast * Complex.Pow(Medium.Wavenumber / (wavenumber * index), 2) : Medium.Contrast;
            Medium Along(Complex direction) => new(wavenumber * direction, isMagnetic ? -2 * weight * direction / index : 0);
            return new Fluid(
                new(wavenumber * index, weight),
                [.. Derivatives.Select(change => new Medium(0, isMagnetic ? 0 : change.Contrast)), Along(1), Along(Complex.ImaginaryOne)]
            );
        }
    }

    /// <summary>Compressional and shear waves fill it. The density is relative to the host's.</summary>
    public sealed record Elastic(Solid Solid, Solid[] Derivatives) : Behaviour
    {
        public override Medium? Bulk => Solid.Bulk;

        public override Behaviour Detuned(double wavenumber, Complex index, bool isMagnetic) =>
            new Elastic(
                Solid with
                {
                    Compressional = wavenumber * index,
                },
                [
                    .. Derivatives.Select(change => change with { Compressional = 0 }),
                    new(1 / index, 0, 0),
                    new(Complex.ImaginaryOne / index, 0, 0),
                ]
            );
    }

    /// <summary>∂ₙu + ikλu = 0, with λ linear in the curvature.</summary>
    public sealed record CurvatureImpedance(CurvatureLaw Law, CurvatureLaw[] Derivatives) : Behaviour;

    /// <summary>The same with λ a series along the wall: the real parts of its coefficients, and then the imaginary ones.</summary>
    public sealed record FourierImpedance(double[] Coefficients) : Behaviour;

    /// <summary>u = 0.</summary>
    public sealed record SoundSoft : Behaviour;
}
