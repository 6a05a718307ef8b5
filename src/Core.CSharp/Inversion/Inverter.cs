using System.Diagnostics;

namespace Echoform;

/// <summary>Recovers an obstacle from the waves that it scattered.</summary>
public static class Inverter
{
    /// <summary>Finds the shape and the material. Read the result's warnings before its numbers.</summary>
    /// <param name="data">The scattered field at one or more frequencies, the lowest of which should have k × radius below 2.</param>
    /// <param name="options">Null for the defaults, which choose the model too.</param>
    /// <param name="progress">Hears of each step, on the calling thread.</param>
    /// <param name="cancellation">Stops the work between solves.</param>
    public static InversionResult Reconstruct(
        MeasurementSet data,
        InversionOptions? options = null,
        IProgress<InversionProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Run(data, options ?? new(), Journal.Unsaved, progress, cancellation);

    internal static InversionResult Run(
        MeasurementSet data,
        InversionOptions options,
        Journal journal,
        IProgress<InversionProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        var frequencies = Select(data, options);
        using var threads = Workers.Use(options.Threads);
        var problem = new Problem(frequencies, options.Noise, journal, progress, cancellation);
        var (track, reason) =
            options.Method == Method.Paper
                ? (PaperContinuation.Run(problem, options), options.Model is null ? "It is the paper's own choice." : "It was asked for.")
                : new Strategy(problem, options.InitialShape).Run(options.Model);
        var uncertainty = new Uncertainty(problem, track.Last);
        FrequencyStep[] history = [.. track.Fits.Select((fit, index) => new FrequencyStep(problem, index, fit))];
        bool modelWasChosen = options is { Model: null, Method: Method.Joint };
        var verdict = new Verdict(problem, track, uncertainty, modelWasChosen);
        reason = modelWasChosen && !verdict.IsUsable ? "No model fits the data; this is the simplest of those that come closest." : reason;
        return new(history, uncertainty, verdict, reason) { SolveSeconds = clock.Elapsed.TotalSeconds };
    }

    /// <summary>The frequencies to fit. Throws if the options or the data rule an inversion out.</summary>
    internal static FrequencyData[] Select(MeasurementSet data, InversionOptions options)
    {
        options.Validate();
        var frequencies = Array.FindAll(data.Frequencies, frequency => frequency.Wavenumber <= options.MaximumWavenumber * (1 + 1e-12));
        InvalidInputException.Require(
            frequencies.Length > 0,
            "The largest wavenumber",
            options.MaximumWavenumber,
            $"at least the data's lowest, {data.Wavenumbers[0]:G6}"
        );
        var start = options.InitialShape ?? (options.Method == Method.Paper ? Shapes.Disk() : null);
        foreach (var frequency in frequencies)
        {
            if (!(frequency.SquaredNorm() > 0))
            {
                throw new InvalidInputException(
                    $"Every value at k = {frequency.Wavenumber:G6} is zero. Remove that frequency, or leave its values empty."
                );
            }

            if (start is not null && Simulator.FirstInside(start, frequency.Sources.Concat(frequency.Receivers)) is { } probe)
            {
                throw new InvalidInputException(
                    $"The source or receiver at {probe} lies inside the starting shape. Give a smaller one with --initial."
                );
            }
        }

        return frequencies;
    }
}
