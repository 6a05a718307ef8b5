namespace Echoform;

/// <summary>The gains that were fitted at one frequency. A measurement is Common × its source's × its receiver's × the field.</summary>
public sealed class FrequencyGains
{
    internal FrequencyGains(FrequencyData data, Gains gains)
    {
        static Dictionary<Probe, Complex> ByProbe(Probe[] probes, Complex[]? own) => probes.Zip(own ?? []).ToDictionary();
        (Wavenumber, Common) = (data.Wavenumber, gains.Common);
        (Sources, Receivers) = (ByProbe(data.Sources, gains.Sources), ByProbe(data.Receivers, gains.Receivers));
    }

    /// <summary>The frequency's k.</summary>
    public double Wavenumber { get; }

    /// <summary>The gain that all measurements share.</summary>
    public Complex Common { get; }

    /// <summary>Each source's gain, relative to a typical one's. Empty but for <see cref="Calibration.Antenna"/>.</summary>
    public IReadOnlyDictionary<Probe, Complex> Sources { get; }

    /// <summary>The same for the receivers.</summary>
    public IReadOnlyDictionary<Probe, Complex> Receivers { get; }
}
