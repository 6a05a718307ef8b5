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
