namespace Echoform.Plane;

/// <summary>The other scenes that the data allows: the answer's rivals, its valleys, and the freedoms that it did without.</summary>
internal sealed class Alternatives(Finding finding, PlaneSearchSpace allowed, Estimate[] estimates)
{
    /// <summary>Two walls that differ by this area error cannot both be within 5% of the truth.</summary>
    private const double LargestRivalry = 0.1;

    /// <summary>A piece with less than this share of a wall's area is a ripple of that wall, and no second body.</summary>
    private const double LeastPiece = 0.005;

    private (Fit, Fit[])? rivalries;

    private PlaneProblem Problem => finding.Plane;

    private Scene Scene => finding.Fit.Scene;

    private (Fit Answer, Fit[] Rivals) Rivalries => rivalries ??= Rivalry.Find(finding, Differs);

    private Counterpart Itself => field ??= With(Scene);

    /// <summary>Whether a scene that the data likes as well lacks one of the answer's outermost walls, or has two in its place.</summary>
    public bool HasOtherWalls => Rivalries.Rivals.Any(rival => Differs(Rivalries.Answer.Root, rival.Root));

    public IEnumerable<Doubt> Rivals()
    {
        var (answer, rivals) = Rivalries;
        var origin = rivals.Length == 0 ? null : With(answer.Scene);
        return rivals.Select(rival => new Doubt(
            Cause.Rival,
            new(
                $"another scene ({SceneText.Of(rival.Scene)}) fits as well. "
                    + $"If you know the number of bodies or their kind, give it with {Setting.Bodies} or {Setting.Model}."
            ),
            With(rival.Scene).AsRivalOf(origin!)
        ));
    }

    /// <summary>A scene that was fitted apart from the answer, as its rival.</summary>
    public Doubt Against(Scene other, Cause cause, Remedy reason) => new(cause, reason, With(other).AsRivalOf(Itself));

    public IEnumerable<Doubt> Valleys(SearchStep step) =>
        Valley
            .Of(finding, estimates, step)
            .SelectMany(point =>
                Loose(
                    "a change of one value can be made up for by others, such as size by contrast. Higher frequencies, or a value that you know "
                        + $"({Setting.Constraints}), would settle it.",
                    With(point.Fit.Scene).AsEdgeOf(Itself, point.Share)
                )
            );

    /// <summary>
    /// A family's errors hold only if the wall is of that family. So the free curves have their say, unless a family was asked for. A
    /// disk that was never free, or is too small to show more, has the freedom of an ellipse.
    /// </summary>
    public IEnumerable<Doubt> FreerWalls()
    {
        var (fit, free) = (finding.Fit, finding.Free);
        double excess = free is null ? 0 : finding.Posterior.Rise(free.Fit.Residuals) - finding.Posterior.Rise(fit.Residuals);
        bool IsStretched(int body) =>
            Scene.All[body].Shape.IsDisk
            && allowed.KeepsFreeCurves
            && (free?.Fit.Scene.All[body].Shape.IsDisk != false || SceneEstimates.IsSmall(Problem, fit, body));
        string reason =
            "the data does not show that the wall has just this form. Higher frequencies or more directions would, "
            + $"or give its kind with {Setting.Walls}.";
        List<Doubt> doubts = [];

        // Against a family that was asked for, the curves count only if they fit better than their further unknowns would by chance.
        double chance =
            allowed.KeepsFreeCurves || free is null ? 0 : 2 * (free.Posterior.Unknowns.Count - finding.Posterior.Unknowns.Count);
        if (free is not null && excess + chance < (allowed.KeepsFreeCurves ? 2 : -2) * Policy.Significant)
        {
            var range = AsFreedom(free.Posterior, takesStep: false);
            int[] spared = [.. Scene.Indices.Where(body => IsStretched(body) || HasCorners(body, free))];
            doubts.AddRange(Loose(reason, estimate => estimate.Body is { } body && spared.Contains(body) ? null : range(estimate)));
        }

        // A disk's own dimensions are those of the disk that fits. Where its size is open, no linear model holds for more.
        int[] stretched =
        [
            .. estimates.Where(own => own is { Name: "area", IsLoose: false }).Select(own => own.Body!.Value).Where(IsStretched),
        ];
        Body Stretched(Body body, int index) =>
            stretched.Contains(index)
                ? body.With(new Primitive(Family.Ellipse, [.. body.Shape.Primitive!.Parameters, 0, 0]).Build())
                : body;
        if (stretched.Length > 0 && Freed(Scene.All.Select(Stretched)) is { } ofEllipses)
        {
            doubts.AddRange(Loose(reason, estimate => estimate.Name is "diameter" or "centreX" or "centreY" ? null : ofEllipses(estimate)));
        }

        return doubts;
    }

    /// <summary>Where nothing says that the waves are electromagnetic, a dielectric may be a fluid of another size and density.</summary>
    public IEnumerable<Doubt> FreerMaterials()
    {
        if (!allowed.ChoosesModels || !allowed.Models.Contains(Model.Transmission) || !Scene.Models.Contains(Model.Dielectric))
        {
            return [];
        }

        var wave = Scene.Background.At(finding.Fit.Window.Average(index => Problem.Frequencies[index].Wavenumber));
        Body Fluid(Body body, int index) =>
            body.Model == Model.Dielectric
                ? body.With(new Material(Model.Transmission, Model.Transmission.Matching(Scene.MediumIn(index, wave.Wavenumber), wave)))
                : body;
        return Freed(Scene.All.Select(Fluid)) is { } range
            ? Loose(
                "a fluid of another size and density fits as well. "
                    + $"If the waves are electromagnetic, say so with {Setting.Polarisation}; more frequencies would settle it too.",
                range
            )
            : [];
    }

    /// <summary>
    /// An impedance that the search chose may stand for a material whose own changes with the frequency, and whose wall lies elsewhere. So
    /// the highest frequency must fix that wall alone.
    /// </summary>
    public IEnumerable<Doubt> FreerImpedances()
    {
        var fit = finding.Fit;
        if (!allowed.ChoosesModels || !Scene.Models.Contains(Model.Constant) || fit.Window.Length == 1)
        {
            return [];
        }

        var range = AsFreedom(Posterior.Of(Problem, fit.On([fit.Window[^1]]), allowed.DoubtsGain), takesStep: true);
        int?[] adrift =
        [
            .. from own in estimates
            where
                own.Topic == Topic.Outline && Scene.All[own.Body!.Value].Model == Model.Constant && !own.Tolerance.Holds(range(own)!.Value)
            select own.Body,
        ];
        Remedy reason = new(
            $"an impedance may stand for a material whose wall lies elsewhere. If it is a true one, say so with {Setting.Model}."
        );
        return [Doubt.Opening(Cause.Rival, reason, estimate => estimate.Topic >= Topic.Size && adrift.Contains(estimate.Body))];
    }

    /// <summary>A doubt of the walls, and the same of the materials.</summary>
    public static Doubt[] Loose(string reason, Func<Estimate, Interval?> range) => Loose(new(reason), new(reason), range);

    public static Doubt[] Loose(Remedy ofWalls, Remedy ofMaterials, Func<Estimate, Interval?> range) =>
        [
            new(Cause.OpenOutline, ofWalls, estimate => estimate.Topic < Topic.Model ? range(estimate) : null),
            new(Cause.OpenMaterial, ofMaterials, estimate => estimate.Topic < Topic.Model ? null : range(estimate)),
        ];

    private static bool Differs(IScene answer, IScene other)
    {
        static bool Lacks(Scene other, Curve wall) =>
            other.All.All(own => (own.Shape.Origin - wall.Origin).Magnitude > own.Radius || own.Shape.AreaError(wall) > LargestRivalry)
            || other.Outlines().Count(own => wall.SignedDistance(own.Origin) < 0 && own.Area > LeastPiece * wall.Area) > 1;
        return ((Scene)answer).Outlines().Any(wall => Lacks((Scene)other, wall));
    }

    /// <summary>
    /// Whether a wall's corners are no coincidence: the free curve bent sharply, and the data determined twice as many of its unknowns as
    /// the polygon that fits as well has.
    /// </summary>
    private bool HasCorners(int body, Finding free)
    {
        var (score, leaf) = (new Score(Problem, free.Fit.Window), free.Posterior.Unknowns.Leaves.First(own => own.Block == body));
        var curve = new BodyPart(free.Fit.Scene.All[body], Scene.Background, body);
        return Scene.All[body].Shape.Primitive is { Family.HasCorners: true } polygon
            && free.Posterior.Determined[leaf.Columns].Sum() >= 2 * polygon.Parameters.Length
            && curve.Penalties(Problem.Wavenumber(free.Fit.Window[^1])).Where(own => own.Role == Role.Size).Sum(own => own.AgainstNoise)
                > Policy.Significant + Math.Max(0, score.ExcessChiSquared(finding.Fit, free.Fit));
    }

    private Counterpart With(Scene other) => new(Problem, Scene, other);

    /// <summary>What the answer leaves possible with further unknowns, from one linearisation. Null if it fits clearly worse so.</summary>
    private Func<Estimate, Interval?>? Freed(IEnumerable<Body> bodies)
    {
        var posterior = Problem.Attempt(() => Posterior.Of(Problem, finding.Fit with { Root = Scene.With(bodies) }, allowed.DoubtsGain));
        return
            posterior is null
            || posterior.Rise(finding.Fit.Residuals) + posterior.Fall
                < finding.Posterior.Rise(finding.Fit.Residuals) - 2 * Policy.Significant
            ? null
            : AsFreedom(posterior, takesStep: true);
    }

    /// <summary>A freer fit's own intervals. Values that it does not have follow from its area, its centroid and its speed.</summary>
    private Func<Estimate, Interval?> AsFreedom(Posterior posterior, bool takesStep)
    {
        var freer = new SceneEstimates(Problem, posterior.Fit, new(Problem, posterior)) { TakesStep = takesStep, IsAtWorst = false }
            .All()
            .ToDictionary(own => own.Key);
        var counterpart = takesStep ? Itself : With(posterior.Fit.Scene);
        Interval? Through(Estimate estimate, string name, Func<double, double> value) =>
            freer
                .GetValueOrDefault($"{estimate.Body}.{name}")
                ?.Range.Within(
                    name.StartsWith("centroid", StringComparison.Ordinal) ? Interval.Everything : new(0, double.PositiveInfinity)
                )
                is var (low, high)
                ? new(Math.Min(value(low), value(high)), Math.Max(value(low), value(high)))
                : null;
        return estimate =>
            estimate switch
            {
                { Topic: Topic.Count or Topic.Existence or Topic.Model } => null,
                { Topic: Topic.Outline, Body: { } body } => freer[estimate.Key]
                    .Range.With(new(0, double.Hypot(counterpart.DistanceFrom(Itself, body), freer[estimate.Key].Value))),
                _ when freer.TryGetValue(estimate.Key, out var own) => own.Range,
                { Name: "permittivity" } => Through(estimate, "speedRatio", speed => 1 / (speed * speed)),
                { Name: "centreX" or "centreY" } => Through(estimate, $"centroid{estimate.Name[^1]}", place => place),
                { Name: "diameter" } => Through(estimate, "area", area => 2 * Math.Sqrt(area / Math.PI)),
                { Topic: Topic.Material } => null,
                _ => counterpart.AsRivalOf(Itself)(estimate),
            };
    }
}
