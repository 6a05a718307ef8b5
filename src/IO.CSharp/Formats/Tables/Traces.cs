namespace Echoform;

/// <summary>Time traces, and their spectra Σ value × exp(+iωt) Δt, which have Echoform's time factor.</summary>
internal sealed class Traces(InputFile file)
{
    /// <summary>The band is where the spectrum is this many times its noise, and this share of its peak.</summary>
    private const double AboveNoise = 4,
        OfPeak = 0.03;

    /// <summary>A trace still rings if its last twentieth holds this share of its peak, and stands this far above its quietest.</summary>
    private const double Ringing = 0.03,
        AboveQuiet = 4;

    private const int Parts = 20,
        FewestSamples = 8,
        MostFrequencies = 400,
        SampledTraces = 64;

    private readonly Dictionary<(Probe Source, Probe Receiver), List<(double Time, double Value)>> traces = [];
    private long count;

    public void Add(Probe source, Probe receiver, double time, double value)
    {
        InvalidInputException.Require(
            double.IsFinite(time) && !double.IsInfinity(value),
            "The time or the value",
            $"{time}, {value}",
            "finite"
        );
        if (!double.IsNaN(value))
        {
            (traces.GetValueOrDefault((source, receiver)) ?? (traces[(source, receiver)] = [])).Add((time, value));
        }

        if (++count % 1_000_000 == 0)
        {
            Limits.RequireMeasurements(count, "The file");
        }
    }

    /// <summary>The spectra at the given frequencies in Hz, or else over the band where there is signal.</summary>
    public (MeasurementSet Rows, double[] Frequencies) Transform(IReadOnlyList<double>? given, double speed)
    {
        InvalidInputException.Require(traces.Count > 0, "The number of samples", 0, "above 0");
        foreach (var ((source, receiver), trace) in traces)
        {
            trace.Sort();
            if (trace.Count < FewestSamples || trace.Zip(trace.Skip(1)).Any(pair => pair.First.Time == pair.Second.Time))
            {
                throw new InvalidInputException(
                    $"The trace from {source} to {receiver} has fewer than {FewestSamples} samples, "
                        + "or one time twice. Check the time column's digits."
                );
            }
        }

        WarnOfFaults();
        double step = traces.Values.Max(Step);
        double[] frequencies = [.. given ?? Band(step)];
        InvalidInputException.Require(
            frequencies.Max() < 0.5 / step,
            "The highest frequency",
            frequencies.Max(),
            $"below half the sampling rate, {0.5 / step:G4} Hz"
        );
        Limits.RequireMeasurements((double)frequencies.Length * traces.Count, "The spectra");
        var all = traces.ToArray();
        var spectra = Workers.Map(all.Length, index => Array.ConvertAll(frequencies, frequency => Spectrum(all[index].Value, frequency)));
        var rows = new RowCollector(file);
        for (int index = 0; index < frequencies.Length * all.Length; index++)
        {
            var (frequency, trace) = Math.DivRem(index, all.Length);
            rows.Add(
                new(2 * Math.PI * frequencies[frequency] / speed, all[trace].Key.Source, all[trace].Key.Receiver, spectra[trace][frequency])
            );
        }

        return (rows.Build(), frequencies);
    }

    private static double Step(List<(double Time, double Value)> trace) => (trace[^1].Time - trace[0].Time) / (trace.Count - 1);

    /// <summary>By the trapezoid rule, which also serves uneven samples.</summary>
    private static Complex Spectrum(List<(double Time, double Value)> trace, double frequency)
    {
        Complex sum = 0;
        for (int index = 0; index < trace.Count; index++)
        {
            double width = (trace[Math.Min(index + 1, trace.Count - 1)].Time - trace[Math.Max(index - 1, 0)].Time) / 2;
            sum += Complex.FromPolarCoordinates(width * trace[index].Value, 2 * Math.PI * frequency * trace[index].Time);
        }

        return sum;
    }

    /// <summary>Frequencies one over the duration apart, which are independent, around the peak of the mean power.</summary>
    private double[] Band(double step)
    {
        var sample = traces.Values.Where((_, index) => index % (traces.Count / SampledTraces + 1) == 0).ToArray();
        int length = sample.Max(trace => trace.Count);
        var power = new double[length / 2];
        foreach (var trace in sample)
        {
            double mean = trace.Average(entry => entry.Value);
            var series = Fourier.Analyse([
                .. Enumerable.Range(0, length).Select(index => index < trace.Count ? trace[index].Value - mean : 0),
            ]);
            for (int bin = 1; bin < power.Length; bin++)
            {
                power[bin] += Statistic.Square(series[series.Length / 2 + bin]);
            }
        }

        // A pulse leaves at least a tenth of the sampled band to the noise.
        double noise = power[1..].Order().ElementAt(power.Length / 10),
            level = Math.Max(AboveNoise * AboveNoise * noise, OfPeak * OfPeak * power.Max());
        int[] loud = [.. Enumerable.Range(1, power.Length - 1).Where(bin => power[bin] > level)];
        double[] band =
        [
            .. loud.Where((_, index) => index % (loud.Length / MostFrequencies + 1) == 0).Select(bin => bin / (length * step)),
        ];
        if (band.Length == 0)
        {
            throw new InvalidInputException(
                "No band of the traces stands above their noise. Name one with --frequencies first:step:last, in Hz."
            );
        }

        file.Warn(
            FormattableString.Invariant($"The traces were transformed at {band.Length} frequencies from {band[0]:0.###e0} to ")
                + FormattableString.Invariant($"{band[^1]:0.###e0} Hz, where they have signal. --frequencies chooses others.")
        );
        return band;
    }

    private void WarnOfFaults()
    {
        static bool IsUneven(List<(double Time, double Value)> trace) =>
            Step(trace) is var step
            && trace.Zip(trace.Skip(1)).Any(pair => Math.Abs(pair.Second.Time - pair.First.Time - step) > 0.05 * step);
        static bool IsCut(List<(double Time, double Value)> trace)
        {
            double mean = Statistic.Median(trace.Select(entry => entry.Value));
            double Level(IEnumerable<(double Time, double Value)> part) =>
                Math.Sqrt(part.Average(entry => Math.Pow(entry.Value - mean, 2)));
            int size = Math.Max(FewestSamples / 2, trace.Count / Parts);
            double tail = Level(trace.TakeLast(size));
            return tail > Ringing * trace.Max(entry => Math.Abs(entry.Value - mean))
                && tail > AboveQuiet * trace.Chunk(size).SkipLast(1).Min(Level);
        }

        foreach (
            var (test, what) in new (Func<List<(double, double)>, bool>, string)[]
            {
                (IsUneven, "are sampled unevenly, or have gaps, so their spectra are less accurate"),
                (IsCut, "were cut off while still ringing, which distorts their spectra. Record for longer"),
            }
        )
        {
            if (traces.Where(entry => test(entry.Value)).ToArray() is [var first, ..] faulty)
            {
                file.Warn(
                    $"{faulty.Length} of {traces.Count} traces {what}. The first is from {first.Key.Source} to {first.Key.Receiver}."
                );
            }
        }
    }
}
