namespace Echoform;

/// <summary>One value of the scattered field, with time factor exp(−iωt).</summary>
/// <param name="Wavenumber">The background's k, in the reciprocal of the unit of length.</param>
/// <param name="Source">What made the wave.</param>
/// <param name="Receiver">Where it was measured.</param>
/// <param name="Value">The scattered field there, or its far-field pattern.</param>
public readonly record struct Measurement(double Wavenumber, Probe Source, Probe Receiver, Complex Value);
