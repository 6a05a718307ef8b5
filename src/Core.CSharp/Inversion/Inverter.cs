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
    internal static (PlaneProblem Problem, PixelMap? Map, string[] Notes) Image(
        MeasurementSet data,
        InversionOptions options,
        CancellationToken cancellation
    )
    {
        using var threads = Workers.Use(options.Threads);
        using var cancellable = Workers.Polling(cancellation.ThrowIfCancellationRequested);
        var readings = TimeFactor.Readings(data, options, new(Journal.Unsaved));
        var reading = readings[0];
        var problem = reading.Screened;
        var map = problem.Tomography.Choose(reading.Allowed.Calibrations);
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
        CancellationToken cancellation,
        params string[] switchedOff
    )
    {
        var clock = Stopwatch.StartNew();
        using var threads = Workers.Use(options.Threads);
        using var cancellable = Workers.Polling(cancellation.ThrowIfCancellationRequested);
        void Report(Problem problem, string stage, int done, int total, Fit fit)
        {
            using var theirs = Workers.Polling(null);
            progress?.Report(new(stage, done, total, new((PlaneProblem)problem, fit.Window[^1], fit)));
        }

        var run = new Run(journal, Report)
        {
            Clock = new(options.TimeLimit?.TotalSeconds, cancellation),
            Constraints = options.Constraints,
            Trace = SearchStep.Root(switchedOff),
        };
        var readings = TimeFactor.Readings(data, options, run);
        var answer =
            options.Method == Method.Paper
                ? ByThePaper(readings[0], options.Paper)
                : TimeFactor.Choose(readings, reading => Jointly(reading, options.Guess));
        var (reading, finding) = answer;
        var (whole, allowed) = (reading.Whole, reading.Allowed);
        Assessment Assess() => new(new(finding, allowed, data.Recording, options.Method == Method.Paper, answer.Mirrored));
        var assessment = finding.WasCutShort ? null : run.Clock.Within(Assess);
        if (assessment is null)
        {
            finding = finding with { WasCutShort = true };
            assessment = Assess();
        }

        assessment.Warnings.AddRange([.. Reasons.ForFaults(finding.Rejections, whole.Frequencies, data.Recording), .. reading.Notes]);
        var history = finding.Track.History(finding.Plane);
        journal.Save();
        Workspace.Trim();
        return new(finding, history, whole, data.Recording, assessment)
        {
            ModelReason =
                options.Model is not null || options.InitialScene is not null ? "It was asked for."
                : options.Method == Method.Paper ? "It is the paper's own choice."
                : Reasons.ForModel(
                    finding,
                    assessment.Verdict.Failure is null || (finding.Fit.Misfit <= Policy.ExpectedOf(finding.Fit) && !finding.WasCutShort)
                ),
            CountReason =
                options.Method == Method.Paper ? "The paper's method fits one body."
                : options.Bodies is not null || options.InitialScene is not null ? "It was asked for."
                : Reasons.ForCount(finding, allowed),
            SolveSeconds = clock.Elapsed.TotalSeconds,
            Work = journal.Work,
            WasConjugated = reading.IsConjugated,
            Explanation = run.Trace,
        };
    }

    private static Answer ByThePaper(Preparation reading, PaperOptions options)
    {
        var (whole, allowed) = (reading.Whole, reading.Allowed);
        var track = PaperContinuation.Run(whole, options, allowed.Models[0], allowed.Shape ?? Shapes.Disk());
        return new(reading, Finding.Of(whole, track, doubtsGain: false) with { WasCutShort = track.Reached < whole.Count });
    }

    private static Answer Jointly(Preparation reading, Scene? guess)
    {
        var (whole, run) = (reading.Whole, reading.Whole.Run);
        var (allowed, lead, step) = (reading.Allowed, default(Fit), run.Trace.Add("Judging the pulse"));
        run.Clock.Allows(() => (allowed, lead) = step.Time(() => Pulse.Judge(whole, reading.Allowed, step)));
        if (guess is not null)
        {
            var start = guess
                .With(guess.All.Select(body => body.With(body.Shape.Freed())))
                .With(lead?.Scene.Background ?? whole.Background);
            run.Clock.Allows(() => lead = whole.Fit(whole.FirstWindow, new(start, allowed.Least), Effort.Jumping) ?? lead);
        }

        var finding = Estimator.Run(whole, allowed, lead)
            ?? throw new InvalidInputException(
                "No obstacle could be fitted at all, or none within this machine's memory. Check the units of k and of the positions, "
                    + $"lower {Setting.MaximumWavenumber}, or give a starting shape. {run.Refusal?.Message}".TrimEnd()
            );
        return new(reading with { Allowed = allowed }, finding);
    }
}
