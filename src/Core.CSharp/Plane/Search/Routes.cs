namespace Echoform.Plane;

/// <summary>The agenda of a search in the plane.</summary>
/// <param name="problem">The data.</param>
/// <param name="asked">What the user left to be found.</param>
internal sealed class Routes(PlaneProblem problem, PlaneSearchSpace asked)
{
    /// <summary>The most frequencies to which <see cref="PlaneRule.FewFrequencies"/> applies.</summary>
    private const int FewFrequencies = 5;

    /// <summary>Walls touch within this share of the smaller radius.</summary>
    private const double Touching = 0.1;

    /// <summary>
    /// Every route, each given up early if it fits poorly. Then some again, to the end and with the gains that were found. And last all
    /// without a count that was given, which binds the answer and not the way to it: on the lowest frequencies it can plant a false body.
    /// </summary>
    public Route[] All =>
        [
            .. First(asked),
            .. Again.Select(route => route with { Name = $"{route.Name} again", Rules = [NeedsNoMore, .. route.Rules] }),
            .. (asked is { Bodies: > 1, MayRearrange: true } ? First(asked with { Bodies = null }) : []).Select(route =>
                route with
                {
                    Name = $"{route.Name}, with any count",
                    Rules = [.. route.Rules, WithinInstrument],
                }
            ),
        ];

    private Route[] First(PlaneSearchSpace allowed) =>
        [
            new("Following the scene", _ => GivenScene(allowed), Explained),
            new("Following the echoes", _ => Echoes(allowed), Explained),
            // Free gains hide a body's kind, and a fit seldom finds its way back from them.
            new("Following calibrated echoes", _ => Echoes(allowed with { Most = allowed.Least }), WithoutNewGains),
            new($"Following the {Scout} model", _ => Impedance(allowed, isThorough: false), Explained, FarApart),
            // Here gains would be freed to mimic further bodies. The route that looks for those frees them too, if they are real.
            new(
                "Following one body",
                _ => OneBody(allowed.SeeksBodies ? allowed with { Most = allowed.Least } : allowed),
                Explained,
                FarApart
            ),
            new("Following one solid", _ => allowed.ExpectsSolids ? OneSolid(allowed) : null, Explained, FarApart, NotPoor),
            new(
                "Looking for bodies",
                _ => Growing(allowed),
                Explained,
                FarApart,
                new(PlaneRule.FewFrequencies, _ => problem.Count <= FewFrequencies)
            ),
            new("Tracing the map", agenda => Tracing(allowed, agenda.Candidates), ExplainedAndApart, FarApart),
            new("Looking for bodies", _ => Growing(allowed), Explained, FarApart),
            new("Looking for bodies at any scale", _ => AtAnyScale(allowed), Explained, FarApart, WithinInstrument),
            new("Following one solid", _ => OneSolid(allowed), Explained, FarApart),
            new("Looking for solids", _ => Solids(allowed), Explained, FarApart, NotPoor),
        ];

    private Route[] Again =>
        [
            new("Following the scene", agenda => GivenScene(WithGainsOf(agenda)), Explained),
            new($"Following the {Scout} model", agenda => Impedance(WithGainsOf(agenda), isThorough: true), Explained, FarApart),
            new("Following one body", agenda => OneBody(WithGainsOf(agenda), isThorough: true), Explained, FarApart),
            new("Tracing the map", agenda => Tracing(WithGainsOf(agenda), agenda.Candidates, isThorough: true), Explained, FarApart),
            new("Following one solid", agenda => OneSolid(WithGainsOf(agenda), isThorough: true), Explained, FarApart),
        ];

    /// <summary>The impedance model finds any one absorbing or impenetrable body, at a fraction of the cost.</summary>
    private Model Scout => asked.Models is [{ HasBulk: false } own] ? own : Model.Abv;

    private Pruning Explained => new(Rule.Explained, leader => leader is not null && asked.IsExplained(leader));

    /// <summary>Walls that have grown together may be pieces of one body, or of its hollow. Only the map is free to join them.</summary>
    private Pruning ExplainedAndApart =>
        new(Rule.Explained, leader => Explained.Drops(leader) && !(asked.SeeksBodies && Touch(leader!.Scene)));

    private Pruning FarApart => new(PlaneRule.FarApart, leader => problem.View.Rig.IsOneSided && problem.IsBeyondOneDisk(leader));

    private Pruning WithoutNewGains => new(PlaneRule.CameNear, leader => !(leader?.Calibration > asked.Least));

    private static Pruning NotPoor => new(PlaneRule.CameNear, leader => leader?.Misfit <= Policy.Poor);

    /// <summary>An exact model has come near, and needed no further gains.</summary>
    private Pruning NeedsNoMore =>
        new(PlaneRule.CameNear, leader => leader is { Misfit: <= Policy.Poor, IsApproximate: false } && leader.Calibration <= asked.Least);

    /// <summary>The leader leaves no more than a good instrument's errors might.</summary>
    private Pruning WithinInstrument =>
        new(PlaneRule.CameNear, leader => leader?.Misfit <= 2 * Policy.Unsettled && IsInstrumentsMisfit(leader));

    private static bool Touch(Scene scene) =>
        Arrangement.Contacts(scene, Touching).Any(contact => !contact.IsNested && scene.All[contact.Large].Model.IsPenetrable);

    private PlaneSearchSpace WithGainsOf(Agenda agenda) => asked with { Least = agenda.Best()?.Last.Calibration ?? asked.Least };

    private Schedules Schedules(PlaneSearchSpace allowed, bool isThorough = false) => new(problem, allowed, isThorough);

    private Course? GivenScene(PlaneSearchSpace allowed) =>
        allowed.Scene is { } given ? new(new Given(new Hypothesis(given, allowed.Least)), Schedules(allowed).Staged()) : null;

    private Course? Echoes(PlaneSearchSpace allowed) =>
        allowed is { Shape: null, SeeksBodies: true } && problem is { IsPhaseless: false, HearsEchoes: true }
            ? new(
                new PlaceEchoes(),
                Schedules(allowed)
                    .Staged(
                        problem.Count / 2,
                        Sizes.Small / problem.LowestWavenumber,
                        problem.Echoes.Length > Policy.Crowd ? PlaneProposal.OfCrowd : null
                    )
            )
            : null;

    private Course? OneBody(PlaneSearchSpace allowed, bool isThorough = false) =>
        allowed is { MayRearrange: true, Bodies: null or 1 } && Schedules(allowed, isThorough) is var schedules
            ? new(new OneDisk(), schedules.Dense) { MostMisfit = schedules.MostMisfit }
            : null;

    private Course? Impedance(PlaneSearchSpace allowed, bool isThorough) =>
        OneBody(allowed with { Models = [Scout], Most = allowed.Least }, isThorough) is { } course
            ? course with
            {
                Handover = allowed.Models is [{ HasBulk: false }] ? null : new OtherModels(Schedules(asked, isThorough)),
            }
            : null;

    private Course? OneSolid(PlaneSearchSpace allowed, bool isThorough = false) =>
        allowed.Solids is [_, ..] solids ? OneBody(allowed with { Models = solids }, isThorough) : null;

    /// <summary>A scene is grown at low frequencies, where a change costs little.</summary>
    private Course? Growing(PlaneSearchSpace allowed) => allowed.MayGrow ? new(new OneDisk(), Schedules(allowed).Staged()) : null;

    /// <summary>Under a wrong scale no body may pay for itself, nor a gain before the bodies are there. A free gain takes it up.</summary>
    private Course? AtAnyScale(PlaneSearchSpace allowed) =>
        allowed.Least < allowed.FrequencyGains ? Growing(allowed with { Least = allowed.FrequencyGains }) : null;

    private Course? Solids(PlaneSearchSpace allowed) =>
        allowed is { ExpectsSolids: false, Solids: [_, ..], SeeksBodies: true } ? Growing(allowed with { ExpectsSolids = true }) : null;

    /// <summary>
    /// The best scene so far runs beside the map's walls and lends it its gains, so that a poor map is not worked on at length. But a grown
    /// scene has met every proposal, and as the leader would keep them from the map's walls. So it does that only if its misfit is the
    /// instrument's.
    /// </summary>
    private Course? Tracing(PlaneSearchSpace allowed, Fit[] candidates, bool isThorough = false)
    {
        if (!allowed.MayGrow)
        {
            return null;
        }

        bool isExplained = candidates is [var first, ..] && asked.IsExplained(first);
        var incumbent =
            candidates is [var leader, ..] && (isThorough || (!isExplained && IsInstrumentsMisfit(leader)))
                ? leader
                : Array.Find(candidates, fit => fit.Root.Count == 1);
        var nearest = isExplained ? candidates[0] : incumbent;
        var gains = nearest is { Misfit: <= Policy.Poor } && !isThorough ? nearest.Calibration : allowed.Least;
        return problem.Map(gains) is { } map
            ? new(
                new TraceMap(incumbent is { Root.HasTables: false } ? incumbent.Hypothesis : null),
                Schedules(allowed with { Least = gains }, isThorough).Staged(map.Window[^1])
            )
            : null;
    }

    /// <summary>Whether a fit's misfit may be the instrument's. It is not if some other scene could explain most of it.</summary>
    private bool IsInstrumentsMisfit(Fit fit) => problem.Once("instrument's", fit.Window, fit.Hypothesis, () =>
        {
            var effort = Effort.Finishing.For(fit.Hypothesis) with { Iterations = 0 };
            var solves = new Objective(problem, fit.Window, effort, fit.Hypothesis).Evaluate(fit.Root).Residuals();
            return !(problem.InstrumentShare(fit, solves) < Policy.LeastInstrumentShare);
        });
}
