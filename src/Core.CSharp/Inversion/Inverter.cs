using System.Diagnostics;

namespace Echoform;

/// <summary>Recovers a scene from the waves that it scattered.</summary>
public static class Inverter
{
    /// <summary>Finds the bodies, their shapes and their materials. Read the result's warnings before its numbers.</summary>
    /// <param name="data">The scattered field at one or more frequencies. It helps if k × radius is below 2 at the lowest.</param>
    /// <param name="options">Null for the defaults, which choose the number of bodies, their models and the gains too.</param>
    /// <param name="progress">Hears of each step, on the calling thread.</param>
    /// <param name="cancellation">Stops the work within moments.</param>
    public static InversionResult Reconstruct(
        MeasurementSet data,
        InversionOptions? options = null,
        IProgress<InversionProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Run(data, options ?? new(), Journal.Unsaved, progress, cancellation);

    /// <summary>Maps the wave speed and the loss, with no bodies assumed. Throws, and says why, if the data allows no map.</summary>
    /// <param name="data">The scattered field. Some of its waves must have passed through the scene.</param>
    /// <param name="options">The band, the region, the background, the gains and the threads count; the rest is for bodies.</param>
    /// <param name="cancellation">Stops the work within moments.</param>
    public static PixelMap Map(MeasurementSet data, InversionOptions? options = null, CancellationToken cancellation = default)
    {
        var (problem, map, _) = Image(data, options ?? new(), cancellation);
        return map ?? throw new InvalidInputException(problem.Tomography.Obstacle);
    }

    /// <summary>The data without its plainly bad channels, its map if it allows one, and what the user must know of both.</summary>
    internal static (Problem Problem, PixelMap? Map, string[] Notes) Image(
        MeasurementSet data,
        InversionOptions options,
        CancellationToken cancellation
    )
    {
        using var threads = Workers.Use(options.Threads);
        using var cancellable = Workers.Polling(cancellation.ThrowIfCancellationRequested);
        var readings = TimeFactor.Readings(data, options, new(Journal.Unsaved));
        var reading = readings[0];
        var problem = Investigation.Screened(reading.Whole);
        var map = problem.Tomography.Choose(reading.Freedom.Calibrations);
        Workspace.Trim();
        string doubt =
            "The file does not state its time factor, and a picture cannot show it. Under exp(+iwt) the scene would be turned half round "
            + $"about the rig's middle. Say which with {Setting.Conjugate} or {Setting.KeepTimeFactor}; invert finds it.";
        string[] notes = readings is [_, { IsUnlikely: false }] ? [.. reading.Notes, doubt] : reading.Notes;
        return (problem, map?.Noting(notes), notes);
    }

    internal static InversionResult Run(
        MeasurementSet data,
        InversionOptions options,
        Journal journal,
        IProgress<InversionProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        using var threads = Workers.Use(options.Threads);
        using var cancellable = Workers.Polling(cancellation.ThrowIfCancellationRequested);
        void Report(Problem problem, string stage, int done, int total, Fit fit)
        {
            using var theirs = Workers.Polling(null);
            progress?.Report(new(stage, done, total, new(problem, fit.Window[^1], fit)));
        }

        var run = new Run(journal, Report) { Clock = new(options.TimeLimit?.TotalSeconds, cancellation) };
        var readings = TimeFactor.Readings(data, options, run);
        var (reading, finding) =
            options.Method == Method.Paper ? ByThePaper(readings[0], options.Paper) : TimeFactor.Choose(readings, Jointly);
        var (whole, freedom) = (reading.Whole, reading.Freedom);
        Assessment Assess() => new(finding, freedom, options.Method, data.Recording);
        var assessment = finding.WasCutShort ? null : run.Clock.Within(Assess);
        if (assessment is null)
        {
            finding = finding with { WasCutShort = true };
            assessment = Assess();
        }

        assessment.Warnings.AddRange([.. Reasons.ForFaults(finding.Rejections, whole.Frequencies, data.Recording), .. reading.Notes]);
        var history = finding.Track.History(finding.Problem);
        journal.Save();
        Workspace.Trim();
        return new(finding, history, whole, data.Recording, assessment)
        {
            ModelReason =
                options.Model is not null || options.InitialScene is not null ? "It was asked for."
                : options.Method == Method.Paper ? "It is the paper's own choice."
                : Reasons.ForModel(finding, assessment.IsUsable),
            CountReason =
                options.Method == Method.Paper ? "The paper's method fits one body."
                : options.Bodies is not null || options.InitialScene is not null ? "It was asked for."
                : Reasons.ForCount(finding, freedom),
            SolveSeconds = clock.Elapsed.TotalSeconds,
            Work = journal.Work,
        };
    }

    private static Answer ByThePaper(Preparation reading, PaperOptions options)
    {
        var (whole, freedom) = (reading.Whole, reading.Freedom);
        var track = PaperContinuation.Run(whole, options, freedom.Models[0], freedom.Shape ?? Shapes.Disk());
        return new(reading, Finding.Of(whole, track, doubtsGain: false) with { WasCutShort = track.Reached < whole.Count });
    }

    private static Answer Jointly(Preparation reading)
    {
        var clock = reading.Whole.Run.Clock;
        var (freedom, lead) = clock.Within(() => Pulse.Judge(reading.Whole, reading.Freedom).ToTuple())?.ToValueTuple()
            ?? (reading.Freedom, null);
        var finding = Investigation.Run(reading.Whole, freedom, lead);
        Finding Then(Func<Finding> next) => clock.Within(next) ?? finding with { WasCutShort = true };
        finding = Then(() => finding.Converged(freedom.DoubtsGain));
        finding = Then(() => Idealisation.Of(finding, freedom, Uncertainty.AreasInDoubt));
        finding = finding.Free is null ? finding : Then(() => finding.Converged(freedom.DoubtsGain));
        return new(reading with { Freedom = freedom }, finding with { IsConjugated = reading.IsConjugated });
    }
}
