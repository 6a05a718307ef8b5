namespace Echoform;

/// <summary>Why a measurement was left out.</summary>
public enum Fault
{
    /// <summary>The value is wild, and its neighbours are not.</summary>
    Glitch,

    /// <summary>One of its antennas has next to no signal.</summary>
    Dead,

    /// <summary>One of its antennas is wired backwards.</summary>
    Reversed,

    /// <summary>One of its antennas is far noisier than its neighbours.</summary>
    Noisy,
}
