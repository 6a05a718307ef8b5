namespace Echoform.Plane;

/// <summary>One stage of a continuation: the frequencies that are fitted together, how finely, and what is proposed there.</summary>
internal sealed record Stage(Problem Problem, Freedom Freedom, int[] Window, Effort Effort)
{
    /// <summary>A faint disk shifts the phase by this much over its radius, which is little enough for a linear model.</summary>
    private const double FaintPhase = 0.15;

    /// <summary>A new body's wavenumber over its host's: one slower and one faster, since a fit seldom crosses over.</summary>
    private static readonly double[] Contrasts = [1.4, 0.75];

    public IProposal[] Proposals { get; init; } = [];

    /// <summary>The rivals that go on. The lowest frequencies often favour a false one.</summary>
    public int Width { get; init; } = 3;

    /// <summary>Whether its fits are answers, and not only starts for the next stage.</summary>
    public bool IsFinal { get; init; }

    /// <summary>That of the waves in the background, at the highest frequency.</summary>
    public double Wavenumber => Problem.Wavenumber(Window[^1]);

    public Wave Wave => Problem.WaveAt(Window[^1]);

    /// <summary>The empty scene, which leaves all of the data. A start is a proposal from it.</summary>
    public Fit Nothing =>
        new(
            new([], [], Problem.Background),
            Freedom.Least,
            Window,
            [.. Window.Select(_ => 1.0)],
            [.. Window.Select(_ => 1.0)],
            0,
            default,
            []
        );

    public Fit[] Rank(IEnumerable<Fit> fits) => Score.Rank(Problem, fits, Freedom.Bodies, isEarly: !IsFinal);

    /// <summary>A start fitted to this window. The long first steps of a large final fit are taken on two of its frequencies.</summary>
    public Fit? Fit(Hypothesis start, double[]? carried = null) =>
        IsFinal
        && Problem.ResolvableModes(Wavenumber, start.Scene.Length) > Policy.LargeModes
        && !start.Scene.All.Any(body => body.Model.IsApproximate)
            ? Problem.Fit(
                Window,
                Problem.Fit([.. Window.Skip(1).Take(1).Union([Window[^1]])], start, Effort.Approaching)?.Hypothesis ?? start,
                Effort.Landing with
                {
                    Goal = Effort.Goal,
                }
            )
            : Problem.Fit(Window, start, Effort, carried);

    /// <summary>The same, abandoned as soon as it cannot come near a leader.</summary>
    public Fit? FitAgainst(Fit? leader, Hypothesis start) =>
        (this with { Effort = Effort with { Goal = Goals.OfFullFit(this, leader, start) } }).Fit(start);

    /// <summary>A material of each kind that stands out from a medium.</summary>
    public IEnumerable<Material> Against(Medium host) =>
        Freedom.Kinds.SelectMany(model =>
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
        var filling = Like(Freedom.PenetrableBeside(scene.All[body].Model) ?? scene.All[body].Model, MediumIn(scene, scene.Parents[body]));
        var held = scene
            .ChildrenOf(scene.Parents[body])
            .Where(other => other != body && hollow.SignedDistance(scene.All[other].Shape.Origin) < 0);
        return scene.Adding(new(hollow, filling), body, [.. held]);
    }

    /// <summary>A start in which any dielectric that stands among fluids has become a fluid too.</summary>
    public Hypothesis Unmixed(Hypothesis start) =>
        start.Scene is { IsMixed: true } scene && Freedom.MayRearrange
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

    /// <summary>The few starts that fit best as they stand, of those that can be solved.</summary>
    public IEnumerable<Hypothesis> Best(IEnumerable<Hypothesis> starts, int count = 1)
    {
        Hypothesis[] all = [.. starts];
        var glance = Effort.Exploring with { Iterations = 0, SeeksStructure = false };
        return all.Length <= count
            ? all
            : all.Zip(Workers.Map(all.Length, index => Problem.Fit([.. Window.TakeLast(2)], all[index], glance)))
                .Where(entry => entry.Second is not null)
                .OrderBy(entry => entry.Second!.MeanSquareResidual)
                .Take(count)
                .Select(entry => entry.First);
    }
}
