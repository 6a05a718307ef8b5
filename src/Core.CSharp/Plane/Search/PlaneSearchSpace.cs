namespace Echoform.Plane;

/// <summary>The bodies in the plane that a search may choose from.</summary>
/// <param name="Models">The models that a body may have.</param>
/// <param name="Bodies">Their number, if it is fixed.</param>
/// <param name="Least">The fewest gains to fit.</param>
/// <param name="Most">The most.</param>
internal sealed record PlaneSearchSpace(Model[] Models, int? Bodies, Calibration Least, Calibration Most) : SearchSpace(Bodies, Least, Most)
{
    /// <summary>
    /// A gain or a place for each antenna is not proposed with fewer measurements than this for each: it would fit anything.
    /// </summary>
    public const int FewestPerAntenna = 8;

    /// <summary>With fewer measurements than this for each probe, as in backscatter, many shapes fit one frequency alone.</summary>
    public const int FewestPerProbe = 4;

    /// <summary>The places of more antennas than this are not proposed: they would be most of the work.</summary>
    private const int MostPlaces = 128;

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

    /// <summary>The laws and solids that a body which has been found may turn out to be.</summary>
    public Model[] Refinements { get; init; } = [];

    /// <summary>Whether a body may have a free index at each frequency, where no law explains it.</summary>
    public bool AllowsTables { get; init; } = true;

    /// <summary>The constraints on the dimensions of the one family that was asked for.</summary>
    public Constraint[] OnWalls { get; init; } = [];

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

    public bool MayRearrange => Scene is null;

    /// <summary>Whether the models are left to the search, and were not asked for by name or in a scene.</summary>
    public bool ChoosesModels => Models.Length > 1 && MayRearrange;

    /// <summary>A model that only approximates the physics leaves a misfit, which false bodies would be made to fill.</summary>
    public bool SeeksBodies => MayRearrange && (Bodies > 1 || (Bodies is null && Models is not [{ IsApproximate: true }]));

    /// <summary>
    /// Whether a fit leaves nothing to look for. Unless they were asked for, ABV and a lone table do not count: the one can mimic a
    /// fluid closely, and the other a body with something inside.
    /// </summary>
    public override bool IsExplained(Fit fit) =>
        base.IsExplained(fit) && !((fit.IsApproximate || fit.Root is { HasTables: true, Count: 1 }) && ChoosesModels);

    /// <summary>Whether a scene may be grown or traced, with every proposal.</summary>
    public bool MayGrow => SeeksBodies || (MayRearrange && !Models[0].IsApproximate);

    /// <summary>Whether the one family that was asked for is now due. Walls are found as free curves first.</summary>
    public bool RequiresFamily { get; init; }

    public override int Violations(IScene scene) => base.Violations(scene) + (LacksFamily(scene) ? 1 : 0);

    public override bool IsWanting(IScene scene) => base.IsWanting(scene) || LacksFamily(scene);

    public override Plan PlanFor(Problem problem)
    {
        var own = (PlaneProblem)problem;
        var schedules = new Schedules(own, this, isThorough: true);
        return new(schedules.Final(), new Routes(own, this).All)
        {
            Onward = schedules.Dense,
            Handover = fit =>
                fit.Scene.All is [var only] && only.Model == Model.Abv && MayRearrange && Models is not [{ HasBulk: false }]
                    ? new OtherModels(schedules)
                    : null,
            Averaging = schedules.Averaging,
            Finish = (stage, fit) => Finished((PlaneStage)stage, fit),
            Simplifications = finding => ChangeFamily.Stages(finding, this),
            Placeholders = () => new[] { own.View.Focus, own.View.Centre }.Select(centre => Placeholder(own, centre)),
        };
    }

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
    public static AntennaTraits TraitsShownBy(PlaneProblem scan)
    {
        var data = scan.Frequencies[scan.Count / 2];
        bool hasPlaces = scan.Places.Length <= MostPlaces && data.PairsPerProbe >= FewestPerAntenna;
        return data.Sources.All(probe => probe.IsDirection) ? AntennaTraits.None
            : hasPlaces ? AntennaTraits.All
            : AntennaTraits.PhaseCentre | AntennaTraits.Beam;
    }

    /// <summary>A stage for a first look at some data: one body of any kind, under a free gain.</summary>
    public static PlaneStage Glance(PlaneProblem problem, int[] window, Effort effort) =>
        new(problem, new(Candidates(problem.Background), null, Calibration.Frequency, Calibration.Frequency), window, effort);

    /// <summary>Each kind's starting materials.</summary>
    public static IEnumerable<Material> Starts(IEnumerable<Model> models, Wave wave) =>
        models.SelectMany(model => model.Starts(wave).Select(parameters => new Material(model, parameters)));

    private bool LacksFamily(IScene scene) => RequiresFamily && ((Scene)scene).All.Any(body => body.Shape.Primitive?.Family != Families[0]);

    /// <summary>With the antennas' traits that were insisted on, and the largest body first.</summary>
    private Fit Finished(PlaneStage stage, Fit fit)
    {
        if (InsistsOnAntennas && fit.Scene.Background.Antennas.Fitted != Antennas)
        {
            fit = stage.Problem.Fit(fit.Window, FitAntennas.With(stage, fit.Hypothesis, Antennas), stage.Effort) ?? fit;
        }

        return MayRearrange ? fit with { Root = fit.Scene.LargestFirst() } : fit;
    }

    private Hypothesis Placeholder(PlaneProblem problem, Complex centre)
    {
        var shape = Shape ?? Curve.Circle(centre, Math.Min(Sizes.Small / problem.LowestWavenumber, problem.View.Rig.Clearance(centre)) / 2);
        return new(Scene ?? problem.SceneOf(shape, Starts(Kinds, problem.LowestWave).First()), Least);
    }
}
