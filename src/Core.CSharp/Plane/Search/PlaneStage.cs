namespace Echoform.Plane;

/// <summary>A stage of a search in the plane, with what its proposals need to know of the waves there.</summary>
internal sealed record PlaneStage : Stage
{
    /// <summary>A faint disk shifts the phase by this much over its radius, which is little enough for a linear model.</summary>
    private const double FaintPhase = 0.15;

    /// <summary>A new body's wavenumber over its host's: one slower and one faster, since a fit seldom crosses over.</summary>
    private static readonly double[] Contrasts = [1.4, 0.75];

    public PlaneStage(PlaneProblem problem, PlaneSearchSpace allowed, int[] window, Effort effort)
        : base(problem, allowed, window, effort) { }

    public new PlaneProblem Problem => (PlaneProblem)base.Problem;

    public new PlaneSearchSpace Allowed => (PlaneSearchSpace)base.Allowed;

    public Wave Wave => Problem.WaveAt(Window[^1]);

    /// <summary>A material of each kind that stands out from a medium.</summary>
    public IEnumerable<Material> Against(Medium host) =>
        Allowed.Kinds.SelectMany(model =>
            model.IsPenetrable
                ? Contrasts.Select(contrast => Like(model, host with { Wavenumber = contrast * host.Wavenumber }))
                : [new Material(model, model.Starts(Wave)[0])]
        );

    /// <summary>A disk a little slower than its host, and one a little faster.</summary>
    public IEnumerable<Body> Faint(Model model, Medium host, Complex centre, double radius) =>
        Contrasts.Select(contrast => new Body(
            Curve.Circle(centre, radius),
            Like(model, host with { Wavenumber = host.Wavenumber + Math.Sign(contrast - 1) * FaintPhase / radius })
        ));

    public Material Like(Model model, Medium medium) => new(model, model.Matching(medium, Wave));

    public Medium MediumIn(Scene scene, int? body) => scene.MediumIn(body, Wave.Wavenumber);

    /// <summary>The scene with a hollow in a body, of the medium outside it. Neighbours that lie there become its inclusions.</summary>
    public Scene Hollowing(Scene scene, int body, Curve hollow)
    {
        var filling = Like(Allowed.PenetrableBeside(scene.All[body].Model) ?? scene.All[body].Model, MediumIn(scene, scene.Parents[body]));
        var held = scene
            .ChildrenOf(scene.Parents[body])
            .Where(other => other != body && hollow.SignedDistance(scene.All[other].Shape.Origin) < 0);
        return scene.Adding(new(hollow, filling), body, [.. held]);
    }

    /// <summary>A start in which any dielectric that stands among fluids has become a fluid too.</summary>
    public override Hypothesis Admit(Hypothesis start) =>
        start.Scene is { IsMixed: true } scene && Allowed.MayRearrange
            ? start.With(
                scene.With(
                    scene.All.Select(
                        (body, index) =>
                            body.Model.Physics == Physics.Electromagnetic
                                ? body.With(Like(Model.Transmission, MediumIn(scene, index)))
                                : body
                    )
                )
            )
            : start;
}
