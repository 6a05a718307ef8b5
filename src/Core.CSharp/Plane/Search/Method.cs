namespace Echoform;

/// <summary>The optimiser.</summary>
public enum Method
{
    /// <summary>Damped Gauss-Newton on shape and material together.</summary>
    Joint,

    /// <summary>Askham and Borges' alternating minimisation.</summary>
    Paper,
}
