namespace Echoform;

/// <summary>Which of an instrument's gains are fitted with the scene.</summary>
public enum Calibration
{
    /// <summary>Those that the data calls for.</summary>
    Auto,

    /// <summary>None: the data is known to be the field itself.</summary>
    None,

    /// <summary>One complex gain at each frequency.</summary>
    Frequency,

    /// <summary>At each frequency, a complex gain for each source and one for each receiver.</summary>
    Antenna,
}
