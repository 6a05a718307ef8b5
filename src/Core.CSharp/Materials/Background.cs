namespace Echoform;

/// <summary>What kind of wave the scalar field stands for.</summary>
public enum Polarisation
{
    /// <summary>Not known to be electromagnetic: sound in a fluid, say. A dielectric then behaves as in TM.</summary>
    Scalar,

    /// <summary>The electric field along the bodies' axis. Metal is sound-soft.</summary>
    TM,

    /// <summary>The magnetic field along the bodies' axis. Metal is sound-hard.</summary>
    TE,
}

/// <summary>The medium around the bodies, and the kind of wave in it.</summary>
public sealed record Background
{
    /// <summary>Whether the waves are electromagnetic, and how they are polarised.</summary>
    public Polarisation Polarisation { get; init; }

    /// <summary>Makes the background's k² into k²(1 + i tan). Materials stay relative to the lossless k.</summary>
    public double LossTangent { get; init; }

    internal Complex Permittivity => new(1, LossTangent);

    internal Complex Wavenumber(double lossless) => LossTangent == 0 ? lossless : lossless * Complex.Sqrt(Permittivity);

    /// <summary>This background, with another source's word on the polarisation if it has none.</summary>
    internal Background Or(Polarisation implied) => Polarisation == Polarisation.Scalar ? this with { Polarisation = implied } : this;

    internal void Validate()
    {
        InvalidInputException.RequireNotNegative(LossTangent, "The background's loss tangent");
        InvalidInputException.Require(Enum.IsDefined(Polarisation), "The polarisation", Polarisation, "scalar, TM or TE");
    }
}
