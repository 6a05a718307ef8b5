namespace Echoform.Plane;

/// <summary>A capture's traces as complex signals whose modulus is their envelope, finely sampled, with one for each unordered pair of elements.</summary>
internal sealed class AnalyticSignals
{
    /// <summary>The pulse's frequency is found on about this many traces.</summary>
    private const int SampledTraces = 64;

    public AnalyticSignals(ArrayCapture capture, double samplesPerPeriod)
    {
        // A quarter more keeps the trace's two ends apart.
        int length = Fourier.PowerOfTwo(1.25 * capture.Length);
        double scale = capture.Traces.Max(trace => Math.Max(trace.Samples.Max(), -trace.Samples.Min()));
        Complex[] Series(IEnumerable<ArrayTrace> traces)
        {
            var (samples, count) = (new Complex[length], traces.Count());
            foreach (double[] own in traces.Select(trace => trace.Samples))
            {
                double mean = own.Average();
                for (int index = 0; index < own.Length; index++)
                {
                    samples[index] += (own[index] - mean) / (count * scale);
                }
            }

            return Fourier.Analyse(samples);
        }

        ArrayTrace[] live = [.. capture.Traces.Where(trace => trace.Samples.Max() > trace.Samples.Min())];
        InvalidInputException.Require(live.Length > 0, "Every trace", "flat", "long enough to hold an echo");

        // Weighting the power by the frequency keeps a slow drift from passing for the pulse.
        var power = new double[length / 2];
        foreach (var series in live.Where((_, index) => index % (live.Length / SampledTraces + 1) == 0).Select(trace => Series([trace])))
        {
            for (int mode = 1; mode < power.Length; mode++)
            {
                power[mode] += mode * Statistic.Square(series[length / 2 + mode]);
            }
        }

        int peak = Array.IndexOf(power, power.Max()),
            factor = Fourier.PowerOfTwo(Math.Max(1, samplesPerPeriod * peak / length));
        (Frequency, Step) = (peak / (length * capture.Step), capture.Step / factor);
        var pairs = live.GroupBy(trace => (Math.Min(trace.Source, trace.Receiver), Math.Max(trace.Source, trace.Receiver))).ToArray();
        Limits.RequireMemory(8.0 * pairs.Length * factor * capture.Length, "The capture's signals");

        // Positive frequencies alone, faded in up to a third of the pulse's.
        Complex Weight(int mode) => mode <= 0 ? 0 : Math.Pow(Math.Sin(Math.PI / 2 * Math.Min(1, 3.0 * mode / peak)), 2);
        Pairs = Workers.Map(pairs.Length, index =>
        {
            var values = Fourier.Sample(Fourier.Filter(Series(pairs[index]), Weight), factor * length);
            var samples = new Vector2[factor * (capture.Length - 1) + 1];
            for (int sample = 0; sample < samples.Length; sample++)
            {
                samples[sample] = new((float)values[sample].Real, (float)values[sample].Imaginary);
            }

            return (pairs[index].Key.Item1, pairs[index].Key.Item2, samples);
        });
    }

    /// <summary>The pulse's, in Hz.</summary>
    public double Frequency { get; }

    /// <summary>The seconds between the signals' samples.</summary>
    public double Step { get; }

    /// <summary>The mean of a pair's traces both ways. A flat one is dead, and left out.</summary>
    public (int Source, int Receiver, Vector2[] Samples)[] Pairs { get; }
}
