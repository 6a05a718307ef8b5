namespace Echoform.Plane;

/// <summary>What the user left for the search to find.</summary>
/// <param name="Models">The models that a body may have.</param>
/// <param name="Bodies">Their number, if it is fixed.</param>
/// <param name="Least">The fewest gains to fit.</param>
/// <param name="Most">The most.</param>
internal sealed record Freedom(Model[] Models, int? Bodies, Calibration Least, Calibration Most)
{
    /// <summary>A scene to start from, whose nesting and models are kept.</summary>
    public Scene? Scene { get; init; }

    /// <summary>An outline to start from.</summary>
    public Curve? Shape { get; init; }

    /// <summary>The families that a wall may end in.</summary>
    public Family[] Families { get; init; } = [];

    /// <summary>Whether it may stay a free curve.</summary>
    public bool KeepsFreeCurves => Families.Length != 1;

    /// <summary>What may be fitted of the antennas.</summary>
    public AntennaTraits Antennas { get; init; }

    /// <summary>Whether all of that is fitted in the end, whatever the score.</summary>
    public bool InsistsOnAntennas { get; init; }

    /// <summary>
    /// The misfit that the rig's own model may leave. Nothing further is added to explain less. The verdict takes no heed of it.
    /// </summary>
    public double Tolerated { get; init; }

    /// <summary>The laws and solids that a body which has been found may turn out to be.</summary>
    public Model[] Refinements { get; init; } = [];

    public Model[] Solids => Array.FindAll(Refinements, model => model.IsSolid);

    /// <summary>Whether solids, which are expensive, are tried at every turn. They are if the waves are known to be sound.</summary>
    public bool ExpectsSolids { get; init; }

    /// <summary>The most general model that the wave enters, which is listed last.</summary>
    public Model? Penetrable => Models.LastOrDefault(model => model.IsPenetrable);

    /// <summary>The simplest that may stand beside a body's model without changing that into another kind.</summary>
    public Model? PenetrableBeside(Model other) =>
        Array.Find(Models, own => own.IsPenetrable && own.Physics == other.Physics) ?? Penetrable;

    /// <summary>The models that a scene is grown from. The impedances are for one body, unless they were asked for.</summary>
    public Model[] Kinds => Models.Length == 1 ? Models : [.. Models.Where(model => model == Penetrable || model is FixedModel)];

    public Calibration[] Calibrations =>
        [.. Enum.GetValues<Calibration>().Where(calibration => calibration >= Least && calibration <= Most)];

    /// <summary>A gain for each frequency, or the nearest to that which is allowed.</summary>
    public Calibration FrequencyGains => (Calibration)Math.Clamp((int)Calibration.Frequency, (int)Least, (int)Most);

    /// <summary>Whether the error bars must allow for a gain, even where none was fitted.</summary>
    public bool DoubtsGain => Most > Calibration.None;

    public bool MayRearrange => Scene is null;

    /// <summary>Whether the models are left to the search, and were not asked for by name or in a scene.</summary>
    public bool ChoosesModels => Models.Length > 1 && MayRearrange;

    /// <summary>A model that only approximates the physics leaves a misfit, which false bodies would be made to fill.</summary>
    public bool SeeksBodies => MayRearrange && (Bodies > 1 || (Bodies is null && Models is not [{ IsApproximate: true }]));

    /// <summary>
    /// Whether a fit leaves nothing to look for. Unless they were asked for, ABV and a lone table do not count: the one can mimic a
    /// fluid closely, and the other a body with something inside.
    /// </summary>
    public bool IsExplained(Fit fit) =>
        fit.Misfit <= Math.Max(Tolerated, Policy.ExpectedOf(fit))
        && fit.Scene.Count == (Bodies ?? fit.Scene.Count)
        && !((fit.IsApproximate || fit.Scene is { HasTables: true, Count: 1 }) && ChoosesModels);

    public bool MayAdd(Scene scene) => SeeksBodies && scene.Count < (Bodies ?? Limits.Bodies);

    /// <summary>The models to choose from, simplest first. Under electromagnetic waves a body is metal or a dielectric.</summary>
    public static Model[] Candidates(Background background) =>
        (background.Polarisation, background.PhysicsOfModels) switch
        {
            (Polarisation.TM, _) or (Polarisation.Scalar, Physics.Electromagnetic) => [Model.SoundSoft, Model.Dielectric],
            (Polarisation.TE, _) => [Model.SoundHard, Model.Dielectric],
            (_, Physics.Acoustic) => [Model.SoundSoft, Model.SoundHard, Model.Constant, Model.Transmission, Model.Abv],
            _ => [Model.SoundSoft, Model.SoundHard, Model.Constant, Model.Dielectric, Model.Transmission, Model.Abv],
        };

    /// <summary>Those of the waves' kind. A law also needs the speed to show that the units are real.</summary>
    public static Model[] RefinementsIn(Background background) =>
        Array.FindAll(Model.All, model =>
            model.IsRefinement
            && model.Physics == (background.Physics ?? Physics.Acoustic)
            && (!model.NeedsUnits || model.Physics == background.PhysicsOfSpeed)
        );

    /// <summary>Point probes have common traits if some of them send. Each has a place of its own if it is in enough pairs.</summary>
    public static AntennaTraits TraitsShownBy(Scan scan)
    {
        var data = scan.Frequencies[scan.Count / 2];
        bool hasPlaces = scan.Places.Length <= Policy.MostPlaces && data.PairsPerProbe >= Policy.FewestPerAntenna;
        return data.Sources.All(probe => probe.IsDirection) ? AntennaTraits.None
            : hasPlaces ? AntennaTraits.All
            : AntennaTraits.PhaseCentre | AntennaTraits.Beam;
    }

    /// <summary>Each kind's starting materials.</summary>
    public static IEnumerable<Material> Starts(IEnumerable<Model> models, Wave wave) =>
        models.SelectMany(model => model.Starts(wave).Select(parameters => new Material(model, parameters)));
}
