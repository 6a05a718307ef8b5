namespace Echoform;

/// <summary>What real instruments do to data.</summary>
internal static class InstrumentFaults
{
    /// <summary>A gain with a delay, and a pass band in the middle of the sweep.</summary>
    public static MeasurementSet WithGain(this MeasurementSet data, double gain, double delay = 0, bool isBandPass = false)
    {
        double low = data.Wavenumbers[0],
            high = data.Wavenumbers[^1];
        double Band(double k) => isBandPass && high > low ? Math.Exp(-4 * Math.Pow((k - (low + high) / 2) / (high - low), 2)) : 1;
        return data.Select(own =>
            own with
            {
                Values = Array.ConvertAll(own.Values, value =>
                    value * Complex.FromPolarCoordinates(gain * Band(own.Wavenumber), delay * own.Wavenumber)
                ),
            }
        );
    }

    /// <summary>Each antenna with its own gain, of the given spread in modulus and phase.</summary>
    public static MeasurementSet WithAntennaGains(this MeasurementSet data, Dice dice, double spread = 0.12, double phase = 0.2)
    {
        var gains = new Dictionary<Probe, Complex>();
        Complex Of(Probe probe) =>
            gains.TryGetValue(probe, out var gain)
                ? gain
                : gains[probe] = Complex.FromPolarCoordinates(Math.Exp(spread * dice.Normal()), phase * dice.Normal());
        return data.Change((own, pair) => own.Values[pair] * Of(own.Sources[own.SourceOf[pair]]) * Of(own.Receivers[own.ReceiverOf[pair]]));
    }

    /// <summary>
    /// A ripple that is smooth across the receivers and new for each source and frequency, as echoes from a room leave it.
    /// </summary>
    public static MeasurementSet WithRipple(this MeasurementSet data, Dice dice, double size) =>
        data.Select(own =>
        {
            var ripples = Array.ConvertAll(own.Sources, _ => size * dice.Turn());
            Complex Ripple(int pair) =>
                ripples[own.SourceOf[pair]] * Complex.FromPolarCoordinates(1, 6 * own.Receivers[own.ReceiverOf[pair]].BearingFrom(0));
            return own with { Values = [.. own.Values.Select((value, pair) => value * (1 + Ripple(pair)))] };
        });

    /// <summary>A share of the values replaced by wild ones, one to five times the largest.</summary>
    public static MeasurementSet WithWildValues(this MeasurementSet data, Dice dice, double share = 0.02) =>
        data.Select(own =>
        {
            double largest = own.LargestModulus();
            Complex Spoilt(Complex value) => dice.Between(0, 1) < share ? dice.Between(1, 5) * largest * dice.Turn() : value;
            return own with { Values = Array.ConvertAll(own.Values, Spoilt) };
        });

    /// <summary>The receiver at a share of the way round, times a factor: 0 for dead, −1 for reversed. It keeps 1% of noise.</summary>
    public static MeasurementSet WithReceiver(this MeasurementSet data, double place, double factor, Dice dice) =>
        data.Select(own =>
        {
            var (largest, receiver) = (own.LargestModulus(), (int)(place * own.Receivers.Length));
            Complex Spoilt(Complex value, int pair) =>
                own.ReceiverOf[pair] == receiver ? factor * value + 0.01 * largest * dice.Normal() * dice.Turn() : value;
            return own with { Values = [.. own.Values.Select(Spoilt)] };
        });

    /// <summary>
    /// Exact data from antennas that are each the mean of some line sources, and are said to be one at the layout's place.
    /// </summary>
    public static MeasurementSet ThroughElements(Scene truth, MeasurementSet layout, Func<Complex, Complex[]> elements)
    {
        var parts = layout
            .Frequencies.SelectMany(data => data.Probes)
            .Distinct()
            .ToDictionary(probe => probe, probe => Array.ConvertAll(elements(probe.Position.AsComplex), Probe.AtPlace));
        IEnumerable<Measurement> Paths(Measurement row) =>
            parts[row.Source]
                .SelectMany(source => parts[row.Receiver].Select(receiver => row with { Source = source, Receiver = receiver }));
        var fields = SceneTrial
            .Measure(truth, MeasurementSet.From(layout.SelectMany(Paths)), noise: 0)
            .ToDictionary(row => row with { Value = 0 }, row => row.Value);
        return MeasurementSet.From(
            layout.Select(row => row with { Value = Paths(row).Select(path => fields[path]).Aggregate(Complex.Add) / Paths(row).Count() })
        );
    }

    private static MeasurementSet Change(this MeasurementSet data, Func<FrequencyData, int, Complex> value) =>
        data.Select(own => own with { Values = [.. Enumerable.Range(0, own.Count).Select(pair => value(own, pair))] });
}
