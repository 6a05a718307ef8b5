namespace Echoform;

/// <summary>Time traces from any format, and their spectra Σ value × exp(+iωt) Δt, which have Echoform's time factor.</summary>
internal sealed class Traces(InputFile file, ReadOptions options)
{
    /// <summary>The band is where the spectrum is this many times its noise, and this share of its peak.</summary>
    private const double AboveNoise = 4,
        OfPeak = 0.03;

    private const int MostFrequencies = 400,
        SampledTraces = 64;

    private readonly List<TimeTrace> traces = [];
    private bool isClocked;
    private int empty;

    /// <summary>Refuses traces that would not fit in memory, before they are read.</summary>
    public static void RequireRoom(double samples) => Limits.RequireMemory(32 * samples, "The traces");

    public double[] Clock(int count, double? step = null) => Clock(Enumerable.Range(0, count).Select(number => (double)number), step);

    /// <summary>The times of samples that are counted from 0, by the user's rate and first time, or else the file's step.</summary>
    public double[] Clock(IEnumerable<double> numbers, double? step = null)
    {
        isClocked = true;
        double interval = (1 / options.SamplingRate ?? step)!.Value;
        InvalidInputException.RequirePositive(interval, "The time step");
        return [.. numbers.Select(number => (options.FirstSample ?? 0) + number * interval)];
    }

    /// <summary>A file's own times, moved so that the first of all is the user's if there is one.</summary>
    public double[] Stamped(double[] times, double first)
    {
        InvalidInputException.Require(
            options.SamplingRate is null,
            ReadSetting.SamplingRate.Name,
            "given",
            "left out, since the file has the times"
        );
        InvalidInputException.Require(times.All(double.IsFinite), "A time", "empty or infinite", "finite");
        return options.FirstSample - first is { } shift ? Array.ConvertAll(times, time => time + shift) : times;
    }

    /// <summary>Adds the samples in the time window that are not NaN, less any offset. A trace of only NaN was not measured.</summary>
    public void Add(Probe source, Probe receiver, double[] times, double[] values)
    {
        if (values.All(double.IsNaN))
        {
            // An antenna that does not hear itself has lost nothing.
            empty += source == receiver ? 0 : 1;
            return;
        }

        var (from, to) = options.TimeWindow ?? (double.NegativeInfinity, double.PositiveInfinity);
        double rounding = 1e-9 * Math.Abs(times[^1] - times[0]);
        int[] kept =
        [
            .. Enumerable
                .Range(0, times.Length)
                .Where(index => !double.IsNaN(values[index]) && times[index] >= from - rounding && times[index] <= to + rounding),
        ];
        double offset = TimeTrace.OffsetOf(Array.FindAll(values, double.IsFinite));
        double[] ownTimes = Array.ConvertAll(kept, index => times[index]),
            ownValues = Array.ConvertAll(kept, index => values[index] - offset);
        if (traces is [.., var last] && last.Times.AsSpan().SequenceEqual(ownTimes))
        {
            ownTimes = last.Times;
        }
        else
        {
            Array.Sort(ownTimes, ownValues);
            if (kept.Length < TimeTrace.FewestSamples || ownTimes.Distinct().Count() < kept.Length)
            {
                throw new InvalidInputException(
                    kept.Length < TimeTrace.FewestSamples && options.TimeWindow is not null
                        ? FormattableString.Invariant(
                            $"{ReadSetting.TimeWindow} keeps {kept.Length} samples of a trace that runs from {times.Min():G4} to "
                        ) + FormattableString.Invariant($"{times.Max():G4} s. Keep at least {TimeTrace.FewestSamples}.")
                        : $"The trace from {source} to {receiver} has fewer than {TimeTrace.FewestSamples} samples, "
                            + "or one time twice. Check the time column's digits."
                );
            }
        }

        InvalidInputException.Require(!ownValues.Any(double.IsInfinity), "A sample", "infinite", "finite");
        traces.Add(new(source, receiver, ownTimes, ownValues));
    }

    /// <summary>The spectra at the user's frequencies, or else over the band where there is signal.</summary>
    /// <param name="speed">The background's.</param>
    /// <param name="recording">What the format knows. The units of frequency, and what is true of all traces, are added.</param>
    public FileContents Transform(double speed, Recording recording)
    {
        InvalidInputException.Require(traces.Count > 0, "The number of samples", 0, "above 0");
        double step = traces.Max(trace => trace.Step);
        double[] frequencies = [.. options.Frequencies ?? Band(step)];
        InvalidInputException.Require(
            frequencies.Max() < 0.5 / step,
            "The highest frequency",
            frequencies.Max(),
            $"below half the sampling rate, {0.5 / step:G4} Hz. Check {ReadSetting.Frequencies} and the unit of time"
        );
        Limits.RequireMeasurements((double)frequencies.Length * traces.Count, "The spectra");
        WarnOfFaults();
        var spectra = Workers.Map(frequencies.Length, index => Spectra(frequencies[index]));
        var rows = new RowCollector(file);
        foreach (var (frequency, values) in frequencies.Zip(spectra))
        {
            foreach (var (trace, value) in traces.Zip(values))
            {
                rows.Add(new(2 * Math.PI * frequency / speed, trace.Source, trace.Receiver, value));
            }
        }

        var data = rows.Build();
        var shown = Unit.Display(null, null, Unit.Hertz, speed, data.Wavenumbers[^1]);
        return new(
            data.With(
                recording with
                {
                    IsUncalibrated = true,
                    IsRaw = true,
                    LongestPath = speed * traces.Max(trace => trace.Times[^1] - Math.Min(0, trace.Times[0])),
                    Units = recording.Units with { Frequency = shown.Frequency, FrequencyScale = shown.FrequencyScale },
                    Origin = recording.Origin with
                    {
                        Format = $"{recording.Origin.Format}, {Sampling(step)}",
                        TimeFactor = "exp(-iωt), as the traces were transformed",
                    },
                }
            )
        )
        {
            Frequencies = frequencies,
            LacksReference = true,
            ZeroIsUnmeasured = true,
        };
    }

    private string Sampling(double step)
    {
        var (first, last) = (traces.Min(trace => trace.Times[0]), traces.Max(trace => trace.Times[^1]));
        var unit = "s ms us ns ps".Split(' ').Select(Unit.Find).FirstOrDefault(own => Math.Max(-first, last) >= own!.Scale) ?? Unit.Second;
        return FormattableString.Invariant(
                $"{Understanding.Count(traces.Count, "trace")} from {first / unit.Scale:G4} to {last / unit.Scale:G4} {unit.Name} "
            ) + FormattableString.Invariant($"in steps of {step / unit.Scale:G4}");
    }

    private Complex[] Spectra(double frequency)
    {
        var spectra = new Complex[traces.Count];
        Complex[] phasors = [];
        foreach (var (index, trace) in traces.Index())
        {
            if (index == 0 || trace.Times != traces[index - 1].Times)
            {
                phasors = Array.ConvertAll(trace.Times, time => Complex.FromPolarCoordinates(1, 2 * Math.PI * frequency * time));
            }

            spectra[index] = trace.Spectrum(phasors, hasWholeEnds: isClocked);
        }

        return spectra;
    }

    /// <summary>Frequencies one over the duration apart, which are independent, around the peak of the mean power.</summary>
    private double[] Band(double step)
    {
        double[][] sample = [.. traces.Where((_, index) => index % (traces.Count / SampledTraces + 1) == 0).Select(trace => trace.Values)];
        if (sample.All(values => values.All(value => value == 0)))
        {
            sample =
            [
                .. traces
                    .Select(trace => trace.Values)
                    .Where(values => values.Any(value => value != 0))
                    .Take(SampledTraces)
                    .DefaultIfEmpty(sample[0]),
            ];
        }

        int length = sample.Max(values => values.Length);
        var power = new double[length / 2];
        foreach (double[] values in sample)
        {
            double mean = values.Average();
            var series = Fourier.Analyse([
                .. Enumerable.Range(0, length).Select(index => index < values.Length ? values[index] - mean : 0),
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
                $"No band of the traces stands above their noise. Name one with {ReadSetting.Frequencies.Set("first:step:last")}, in Hz."
            );
        }

        file.Warn(
            FormattableString.Invariant($"The traces were transformed at {band.Length} frequencies from {band[0]:0.###e0} to ")
                + FormattableString.Invariant($"{band[^1]:0.###e0} Hz, where they have signal. {ReadSetting.Frequencies} chooses others.")
        );
        return band;
    }

    private void WarnOfFaults()
    {
        if (empty > 0)
        {
            file.Warn($"{empty} of {empty + traces.Count} traces are empty or NaN, and count as not measured.");
        }

        string remedy = options.TimeWindow is null ? "Record for longer" : $"End {ReadSetting.TimeWindow} where they are quiet";
        foreach (
            var (test, what) in new (Func<TimeTrace, bool>, string)[]
            {
                (trace => trace.IsUneven, "are sampled unevenly, or have gaps, so their spectra are less accurate"),
                (trace => trace.IsCut, $"were cut off while still ringing, which distorts their spectra. {remedy}"),
            }
        )
        {
            if (traces.FindAll(test.Invoke) is [var first, ..] faulty)
            {
                file.Warn($"{faulty.Count} of {traces.Count} traces {what}. The first is from {first.Source} to {first.Receiver}.");
            }
        }
    }
}
