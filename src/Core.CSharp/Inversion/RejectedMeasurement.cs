namespace Echoform;

/// <summary>A measurement that an inversion left out.</summary>
public sealed class RejectedMeasurement
{
    internal RejectedMeasurement(FrequencyData data, Rejection rejection)
    {
        var ends = Data.Antenna.Of(data, rejection.Pair);
        Measurement = new(data.Wavenumber, ends[0].Probe, ends[1].Probe, data.Values[rejection.Pair]);
        (Fault, Antenna) = (rejection.Fault, rejection.Antenna?.Probe);
    }

    /// <summary>The measurement as it would have been fitted: after any conjugation, and any averaging of a fine sweep.</summary>
    public Measurement Measurement { get; }

    /// <summary>Why it was left out.</summary>
    public Fault Fault { get; }

    /// <summary>Its source or its receiver, whichever is to blame. Null for a glitch.</summary>
    public Probe? Antenna { get; }
}
