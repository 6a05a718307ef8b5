using System.Diagnostics;

namespace Echoform;

/// <summary>Recovers a scene from the waves that it scattered.</summary>
public static class Inverter
{
    /// <summary>Finds the bodies, their shapes and their materials. Read the result's warnings before its numbers.</summary>
    /// <param name="data">The scattered field at one or more frequencies. It helps if k × radius is below 2 at the lowest.</param>
    /// <param name="options">Null for the defaults, which choose the number of bodies, their models and the gains too.</param>
    /// <param name="progress">Hears of each step, on the calling thread.</param>
    /// <param name="cancellation">Stops the work between solves.</param>
    public static InversionResult Reconstruct(
        MeasurementSet data,
        InversionOptions? options = null,
        IProgress<InversionProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Run(data, options ?? new(), Journal.Unsaved, progress, cancellation);

    /// <summary>Maps the wave speed and the loss, with no bodies assumed. Throws, and says why, if the data allows no map.</summary>
    /// <param name="data">The scattered field. Some of its waves must have passed through the scene.</param>
    /// <param name="options">The band, the region, the background, the gains and the threads count; the rest is for bodies.</param>
    /// <param name="cancellation">Stops the work between solves.</param>
    public static PixelMap Map(MeasurementSet data, InversionOptions? options = null, CancellationToken cancellation = default)
    {
        var (problem, map) = Image(data, options ?? new(), cancellation);
        return map ?? throw new InvalidInputException(problem.Tomography.Obstacle);
    }

    /// <summary>The data without its plainly bad channels, and its map if it allows one.</summary>
    internal static (Problem Problem, PixelMap? Map) Image(MeasurementSet data, InversionOptions options, CancellationToken cancellation)
    {
        using var threads = Workers.Use(options.Threads);
        var problem = Investigation.Screened(Prepare(data, options, new(Journal.Unsaved) { Clock = new(null, cancellation) }).Problem);
        var map = problem.Tomography.Choose(FreedomOf(options, problem, data.Recording).Calibrations);
        Workspace.Trim();
        return (problem, map);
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
        var run = new Run(journal, (problem, stage, done, total, fit) =>
            progress?.Report(new(stage, done, total, new(problem, fit.Window[^1], fit)))
        )
        {
            Clock = new(options.TimeLimit?.TotalSeconds, cancellation),
        };
        var (whole, notes) = Prepare(data, options, run);
        var (freedom, lead) = Pulse.Judge(whole, FreedomOf(options, whole, data.Recording));
        Finding AsItIs(Track track) =>
            Finding.Of(whole, track, doubtsGain: false) with
            {
                WasCutShort = run.Clock.IsUp && track.Reached < whole.Count,
            };
        var finding =
            journal.Inheritance is { IsFinished: true } stored ? AsItIs(stored.Track)
            : options.Method == Method.Paper
                ? AsItIs(PaperContinuation.Run(whole, options.Paper, freedom.Models[0], freedom.Shape ?? Shapes.Disk()))
            : Idealisation.Of(Investigation.Run(whole, freedom, lead), freedom, Uncertainty.AreasInDoubt);

        var assessment = new Assessment(finding, freedom, options.Method, data.Recording);
        assessment.Warnings.AddRange([.. Reasons.ForFaults(finding.Rejections, whole.Frequencies, data.Recording), .. notes]);
        var history = finding.Track.History(finding.Problem);
        journal.Save();
        run.Clock.Release();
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
        };
    }

    /// <summary>The data as it is fitted, and notes on what was done to it.</summary>
    internal static (Problem Problem, string[] Notes) Prepare(MeasurementSet data, InversionOptions options, Run run)
    {
        var background = options.BackgroundFor(data);
        data = data.Under(background);
        var (frequencies, notes) =
            run.Journal.Inheritance is not { IsOfEveryFrequency: true } && options.Method == Method.Joint
                ? Sweep.Condense(Select(data, options))
                : (Select(data, options), []);
        if (options.Method == Method.Joint && BScan.HoldsDirectWave(frequencies, data.Recording))
        {
            int count = frequencies.Length;
            frequencies = BScan.WithoutDirectWave(frequencies);
            notes =
            [
                .. notes,
                "With no empty scan, what all traces share was taken from the data and from the fit alike. A flat layer is lost with it."
                    + (
                        count > frequencies.Length
                            ? $" That left no echo at {count - frequencies.Length} of the {count} frequencies, which were not used."
                            : ""
                    ),
            ];
        }

        Problem Under(Background own) =>
            new(frequencies, options.Noise, run)
            {
                Background = own,
                IsPhaseless = data.Recording.IsPhaseless,
                LongestPath = data.Recording.LongestPath,
                Region = options.Region,
                Units = data.Recording.Units,
            };
        if (background.IsOpen)
        {
            return (Under(Bearings.Aimed(background, frequencies[0], options.Region)), notes);
        }

        background = Bearings.Take(Under(background), Under);
        return (Under(options.InitialScene?.With(background).Settled().Background ?? background), notes);
    }

    /// <summary>The frequencies to fit. Throws if the options or the data rule an inversion out.</summary>
    internal static FrequencyData[] Select(MeasurementSet data, InversionOptions options)
    {
        const double Rounding = 1 + 1e-12;
        options.Validate();
        InvalidInputException.Require(
            options.MaximumWavenumber * Rounding >= data.Wavenumbers[0],
            "The largest wavenumber (--k-max)",
            options.MaximumWavenumber,
            $"at least the data's lowest, {data.Wavenumbers[0]:G6}"
        );
        var frequencies = Array.FindAll(data.Frequencies, own =>
            own.Wavenumber <= options.MaximumWavenumber * Rounding && own.Wavenumber * Rounding >= options.MinimumWavenumber
        );
        InvalidInputException.Require(
            frequencies.Length > 0,
            "The smallest wavenumber (--k-min)",
            options.MinimumWavenumber,
            "low enough to leave some of the data"
        );
        if (data.Recording.IsPhaseless && (!data.Recording.WasTotalField || options.Method == Method.Paper))
        {
            throw new InvalidInputException(
                "The data has magnitudes and no phase. Those can be fitted only if they are of the total field, and by the joint method: "
                    + "say so with --total-field, or add a phase column."
            )
            {
                Options = data.Recording.WasTotalField ? null : "--total-field",
            };
        }

        var background = options.BackgroundFor(data);
        RequireSuited(options, background, data.Recording);
        InvalidInputException.Require(
            !(options.Region?.Low.Y >= background.Ground?.Level),
            "The region (--region)",
            $"{options.Region}",
            "at least partly below the ground's level"
        );
        Confinement.RequireBuried(background, background.Known.Select(body => body.Shape), "Known body");
        _ = options.InitialScene?.With(background).Settled();
        var start = options.InitialScene
            ?? (
                (options.InitialShape ?? (options.Method == Method.Paper ? Shapes.Disk() : null)) is { } shape
                    ? Scene.Of(shape, Material.SoundSoft)
                    : null
            );
        foreach (var frequency in frequencies)
        {
            if (!(frequency.SquaredNorm() > 0))
            {
                throw new InvalidInputException(
                    $"Every value at k = {frequency.Wavenumber:G6} is zero. Remove that frequency, or leave its values empty."
                );
            }

            Siting.Require(background, frequency.Sources, isSource: true);
            Siting.Require(background, frequency.Receivers, isSource: false);
            if (start is not null && Siting.FirstInside(start, frequency.Wavenumber, frequency.Probes) is { } probe)
            {
                throw new InvalidInputException(
                    $"The source or receiver at {probe} lies inside the starting shape. Give a smaller one with --initial."
                );
            }
        }

        return frequencies;
    }

    /// <summary>Throws unless the models that were asked for, and the background's, mean something together and for this data.</summary>
    private static void RequireSuited(InversionOptions options, Background background, Recording recording)
    {
        var model = options.Model ?? Freedom.Candidates(background).Last(own => own.IsPenetrable);
        var bodies = options.InitialScene?.All.Select(body => body.Material) ?? [new(model, model.Typical)];
        new Scene([.. bodies.Select(material => new Body(Shapes.Disk(), material))], [], background).RequireDefined();
        if (
            recording.WasTotalField
            && (
                background.Unknowns().Length > 0
                || background.Ground is { Material: null }
                || !background.Antennas.AreIdeal
                || options.FittedAntennas > AntennaTraits.None
            )
        )
        {
            throw new InvalidInputException(
                "The surroundings cannot be fitted to a total field, nor can antennas be modelled: its incident wave depends on them. "
                    + "Give --reference, or leave out \"fit\" and the antennas' options."
            );
        }
    }

    private static Freedom FreedomOf(InversionOptions options, Problem problem, Recording recording)
    {
        bool isPaper = options.Method == Method.Paper;
        var calibration = isPaper ? Calibration.None : options.Calibration;
        double PerAntenna(int index) => problem.Frequencies[index].PairsPerProbe;
        bool hasPairsToSpare = PerAntenna(problem.Count / 2) >= Policy.FewestPerAntenna && PerAntenna(0) >= Policy.FewestPerProbe;
        var (least, most) =
            calibration != Calibration.Auto
                ? (calibration, calibration)
                : (
                    recording.IsUncalibrated && !problem.Frequencies[0].LacksMean ? Calibration.Frequency : Calibration.None,
                    hasPairsToSpare ? Calibration.Antenna : Calibration.Frequency
                );
        Model[] models =
            options.InitialScene is { } scene ? [.. scene.All.Select(body => body.Model).Distinct().OrderBy(own => own.Complexity)]
            : (options.Model ?? (isPaper ? Model.Abv : null)) is { } model ? [model]
            : Freedom.Candidates(problem.Background);
        return new(models, options.InitialScene?.Count ?? options.Bodies, least, most)
        {
            Scene = options
                .InitialScene?.With(options.InitialScene.All.Select(body => body.With(body.Shape.Freed())))
                .With(problem.Background),
            Shape = options.InitialShape?.Freed(),
            Refinements = models.Length > 1 && options.InitialScene is null ? Freedom.RefinementsIn(problem.Background) : [],
            Antennas = isPaper || recording.WasTotalField ? AntennaTraits.None : options.FittedAntennas ?? Freedom.TraitsShownBy(problem),
            InsistsOnAntennas = options.FittedAntennas is not null,
            ExpectsSolids = problem.Background.Physics == Physics.Acoustic,
            Families =
                isPaper || (options.InitialScene is null ? models.All(own => own.IsApproximate) : models.Any(own => own.IsApproximate)) ? []
                : options.Walls == Walls.Auto ? Family.All
                : [.. Family.All.Where(family => family.Name.Equals($"{options.Walls}", StringComparison.OrdinalIgnoreCase))],
        };
    }
}
