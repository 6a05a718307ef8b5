namespace Echoform;

/// <summary>The data as it is fitted, under one time factor.</summary>
/// <param name="Whole">All of it, bad channels included.</param>
/// <param name="Allowed">What is left to find.</param>
/// <param name="Notes">What was done to it, for the user.</param>
/// <param name="IsConjugated">Whether it is taken to have the time factor exp(+iωt).</param>
internal sealed record Preparation(PlaneProblem Whole, PlaneSearchSpace Allowed, string[] Notes, bool IsConjugated)
{
    /// <summary>Whether a first look speaks clearly against this time factor.</summary>
    public bool IsUnlikely { get; init; }

    /// <summary>The data without what is plainly bad even before any fit.</summary>
    public PlaneProblem Screened => field ??= (PlaneProblem)OutlierRejection.Screen(Whole).Kept;

    public static Preparation Of(MeasurementSet data, InversionOptions options, Run run, bool isConjugated = false)
    {
        var background = options.BackgroundFor(data);
        data = (isConjugated ? data.Conjugate() : data).Under(background);
        var frequencies = Select(data, options);
        (frequencies, string[] notes) = options.Method == Method.Joint ? Sweep.Condense(frequencies) : (frequencies, []);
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

        PlaneProblem Under(Background own) =>
            new(frequencies, options.Noise, run, isConjugated ? "conjugated" : "")
            {
                Background = own,
                IsPhaseless = data.Recording.IsPhaseless,
                LongestPath = data.Recording.LongestPath,
                Region = options.Region,
                Units = data.Recording.Units,
            };
        if (background.IsOpen)
        {
            background = Bearings.Aimed(background, frequencies[0], options.Region);
        }
        else
        {
            background = Bearings.Take(Under(background), Under, isHurried: () => run.Clock.IsUp);
            background = options.InitialScene?.With(background).Settled().Background ?? background;
        }

        var whole = Under(background);
        string conjugation =
            "The file does not state its time factor, and was read as having exp(+iwt), which fitted it better. "
            + $"{Setting.Conjugate} says that from the start, and {Setting.KeepTimeFactor} forbids it.";
        return new(
            whole,
            ConstrainedValues.Narrow(AllowedBy(options, whole, data.Recording), whole, options.Constraints),
            isConjugated ? [conjugation, .. notes] : notes,
            isConjugated
        );
    }

    /// <summary>Throws if the options or the data rule an inversion out. Only constraints need the surroundings for that.</summary>
    public static void Check(MeasurementSet data, InversionOptions options) =>
        _ = options.Constraints.Count > 0 ? Of(data, options, new(Journal.Unsaved)).Whole.Frequencies : Select(data, options);

    /// <summary>The frequencies to fit. Throws if the options or the data rule an inversion out.</summary>
    public static FrequencyData[] Select(MeasurementSet data, InversionOptions options)
    {
        const double Rounding = 1 + 1e-12;
        options.Validate();
        InvalidInputException.Require(
            options.MaximumWavenumber * Rounding >= data.Wavenumbers[0],
            $"The largest wavenumber ({Setting.MaximumWavenumber})",
            options.MaximumWavenumber,
            $"at least the data's lowest, {data.Wavenumbers[0]:G6}"
        );
        var frequencies = Array.FindAll(data.Frequencies, own =>
            own.Wavenumber <= options.MaximumWavenumber * Rounding && own.Wavenumber * Rounding >= options.MinimumWavenumber
        );
        InvalidInputException.Require(
            frequencies.Length > 0,
            $"The smallest wavenumber ({Setting.MinimumWavenumber})",
            options.MinimumWavenumber,
            "low enough to leave some of the data"
        );
        if (data.Recording.IsPhaseless && (!data.Recording.WasTotalField || options.Method == Method.Paper))
        {
            throw new InvalidInputException(
                "The data has magnitudes and no phase. Those can be fitted only if they are of the total field, and by the joint method: "
                    + $"say so with {Setting.SubtractIncidentField}, or add a phase column."
            )
            {
                Remedy = data.Recording.WasTotalField ? null : Remedy.Of(Setting.SubtractIncidentField.Set()),
            };
        }

        var background = options.BackgroundFor(data);
        RequireSuited(options, background, data.Recording);
        InvalidInputException.Require(
            !(options.Region?.Low.Y >= background.Ground?.Level),
            $"The region ({Setting.Region})",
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
                    $"The source or receiver at {probe} lies inside the starting shape. Give a smaller one with {Setting.InitialShape}."
                );
            }
        }

        return frequencies;
    }

    /// <summary>Throws unless the models that were asked for, and the background's, mean something together and for this data.</summary>
    private static void RequireSuited(InversionOptions options, Background background, Recording recording)
    {
        var model = options.Model ?? PlaneSearchSpace.Candidates(background).Last(own => own.IsPenetrable);
        var bodies = options.InitialScene?.All.Select(body => body.Material) ?? [new(model, model.Typical)];
        new Scene([.. bodies.Select(material => new Body(Shapes.Disk(), material))], [], background).RequireDefined();
        if (
            recording.WasTotalField
            && (
                background.Parts.Length > 0
                || background.Ground is { Material: null }
                || !background.Antennas.AreIdeal
                || options.FittedAntennas > AntennaTraits.None
            )
        )
        {
            throw new InvalidInputException(
                "The surroundings cannot be fitted to a total field, nor can antennas be modelled: its incident wave depends on them. "
                    + $"Give {Setting.Reference}, or leave out \"fit\" and the antennas' options."
            );
        }
    }

    private static PlaneSearchSpace AllowedBy(InversionOptions options, PlaneProblem problem, Recording recording)
    {
        bool isPaper = options.Method == Method.Paper;
        var calibration = isPaper ? Calibration.None : options.Calibration;
        double PerAntenna(int index) => problem.Frequencies[index].PairsPerProbe;
        bool hasPairsToSpare =
            PerAntenna(problem.Count / 2) >= PlaneSearchSpace.FewestPerAntenna && PerAntenna(0) >= PlaneSearchSpace.FewestPerProbe;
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
            : [.. PlaneSearchSpace.Candidates(problem.Background), .. options.FurtherModels.Where(own => !own.IsRefinement)];
        return new(models, options.InitialScene?.Count ?? options.Bodies, least, most)
        {
            Scene = options
                .InitialScene?.With(options.InitialScene.All.Select(body => body.With(body.Shape.Freed())))
                .With(problem.Background),
            Shape = options.InitialShape?.Freed(),
            Refinements =
                models.Length > 1 && options.InitialScene is null
                    ? [.. PlaneSearchSpace.RefinementsIn(problem.Background), .. options.FurtherModels.Where(own => own.IsRefinement)]
                    : [],
            Antennas =
                isPaper || recording.WasTotalField ? AntennaTraits.None : options.FittedAntennas ?? PlaneSearchSpace.TraitsShownBy(problem),
            InsistsOnAntennas = options.FittedAntennas is not null,
            ExpectsSolids = problem.Background.Physics == Physics.Acoustic,
            Families =
                isPaper || (options.InitialScene is null ? models.All(own => own.IsApproximate) : models.Any(own => own.IsApproximate))
                    ? []
                    : options.Families,
        };
    }
}
