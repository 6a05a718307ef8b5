namespace Echoform.Plane;

/// <summary>Another scene, read in the answer's own terms: body for body, with the answer's families and models.</summary>
internal sealed class Counterpart
{
    private readonly Scene answer,
        other;
    private readonly Dictionary<string, double> values;

    /// <summary>For each of the answer's bodies, the other scene's that stands for it, if one does.</summary>
    private readonly Body?[] matches;

    private readonly Dictionary<(Counterpart, int), double> distances = [];

    public Counterpart(PlaneProblem problem, Scene answer, Scene other)
    {
        (this.answer, this.other) = (answer, other = other.DerivedAt(problem.Middle));
        var (own, others) = (Array.ConvertAll(answer.All, Circle), Array.ConvertAll(other.All, Circle));
        double Gap(int body, int match) =>
            (own[body].Centre - others[match].Centre).Magnitude + Math.Abs(own[body].Radius - others[match].Radius);
        Body? Match(int body)
        {
            int match = other.Indices.MinBy(index => Gap(body, index));
            double reach = Math.Max(own[body].Radius, others[match].Radius) + 1 / problem.Wavenumber(problem.Count / 2);
            return answer.Indices.MinBy(index => Gap(index, match)) == body && (own[body].Centre - others[match].Centre).Magnitude < reach
                ? other.All[match]
                : null;
        }

        matches = [.. answer.Indices.Select(Match)];
        var wave = other.Background.At(problem.Middle);
        var recast = new Scene(
            [
                .. answer.All.Zip(matches, (body, match) =>
                    match is null ? body : new(Recast(body.Shape, match.Shape), Recast(body.Material, match.Material, wave))
                ),
            ],
            answer.Parents,
            other.Background
        ).DerivedAt(problem.Middle);
        var parameters = new SceneParameters(recast, modes: 1);
        values = recast
            .Indices.SelectMany(body =>
                Dimensions
                    .Claimed(recast, parameters, body)
                    .Select(measure => (measure.Name, measure.Value))
                    .Concat(recast.All[body].Material.Described)
                    .Select(entry => (Name: $"{body}.{entry.Name}", entry.Value))
            )
            .Concat(recast.Background.Fillings.SelectMany(filling => filling.Quantities))
            .ToDictionary();
    }

    /// <summary>The area error of one of the answer's walls, as it stands in another counterpart, against this scene's.</summary>
    public double DistanceFrom(Counterpart origin, int body) =>
        distances.TryGetValue((origin, body), out double known) ? known
        : matches[body] is not { } match ? double.PositiveInfinity
        : distances[(origin, body)] = (origin.matches[body] ?? answer.All[body]).Shape.AreaError(match.Shape);

    /// <summary>By how much a value differs from that of another counterpart. NaN if this scene has no such value.</summary>
    public double ShiftFrom(Counterpart origin, Estimate estimate)
    {
        if (estimate.Body is { } body)
        {
            var (own, match) = (answer.All[body], matches[body]);
            bool isOfCorner = own.Shape.Primitive?.Family == Family.Polygon && char.IsDigit(estimate.Name[^1]);
            if (match is null || (isOfCorner && match.Shape.Primitive?.Kind != own.Shape.Primitive!.Kind && !origin.IsOfCurves(body)))
            {
                return double.NaN;
            }

            // Under another model only a value of the same name can be compared. One with more values may hold the rest in other terms.
            if (estimate.Topic == Topic.Material && own.Model != match.Model && !CanRecast(own.Model, match.Model))
            {
                return match.Material.Values.TryGetValue(estimate.Name, out double value)
                        ? value - origin.values.GetValueOrDefault(estimate.Key, estimate.Value)
                    : match.Model.Complexity > own.Model.Complexity || match.Model.Knots.Length > 0 ? 0
                    : double.NaN;
            }
        }

        double shift = values.GetValueOrDefault(estimate.Key, double.NaN) - origin.values.GetValueOrDefault(estimate.Key, estimate.Value);
        return estimate.Name == "angle" ? Math.IEEERemainder(shift, Math.PI) : shift;
    }

    /// <summary>What this scene leaves possible as a rival. It widens only the estimates in which it differs.</summary>
    /// <param name="origin">The answer, as it stood when the two were fitted alike.</param>
    public Func<Estimate, Interval?> AsRivalOf(Counterpart origin) =>
        estimate =>
            estimate.Topic switch
            {
                Topic.Count or Topic.Existence or Topic.Model => OfKinds(origin, estimate),
                Topic.Outline => DistanceFrom(origin, estimate.Body!.Value) is var distance && distance > estimate.Range.High
                    ? new(0, double.Hypot(distance, estimate.Range.High))
                    : null,
                _ => ShiftFrom(origin, estimate) is var shift && estimate.Range.Holds(estimate.Value + shift)
                    ? null
                    : estimate.Range.Shifted(shift),
            };

    /// <summary>The same as a point on the edge of the answer's own confidence region, which has no error of its own.</summary>
    /// <param name="origin">The answer.</param>
    /// <param name="share">The multiple of this scene's distance at which the edge lies.</param>
    public Func<Estimate, Interval?> AsEdgeOf(Counterpart origin, double share) =>
        estimate =>
        {
            if (estimate.Topic is Topic.Count or Topic.Existence or Topic.Model)
            {
                return null;
            }

            var (from, shift) =
                estimate.Topic == Topic.Outline
                    ? (0, DistanceFrom(origin, estimate.Body!.Value))
                    : (estimate.Value, ShiftFrom(origin, estimate));

            // Where a valley has no end, neither have the values that move along it.
            double end = from + shift * (double.IsFinite(share) || Math.Abs(shift) > estimate.Reach / 2 ? share : 1);
            return new(Math.Min(from, end), Math.Max(from, end));
        };

    private static (Complex Centre, double Radius) Circle(Body body) =>
        (Moments.Of(body.Shape).Centroid, Math.Sqrt(body.Shape.Area / Math.PI));

    /// <summary>Whether the one model's values can be read off the other's medium at one frequency.</summary>
    private static bool CanRecast(Model own, Model other) => own is { IsPenetrable: true, IsRefinement: false } && other.IsPenetrable;

    /// <summary>A wall of another kind stands for its nearest member of the answer's family; or for the answer's polygon, moved and scaled.</summary>
    private static Curve Recast(Curve own, Curve other)
    {
        if (own.Primitive is null || (own.Primitive.Kind == other.Primitive?.Kind))
        {
            return own.Primitive is null && other.Primitive is not null ? other.Freed() : other;
        }

        if (own.Primitive.Family != Family.Polygon && own.Primitive.Family.Near(other).FirstOrDefault() is { } nearest)
        {
            return new Primitive(own.Primitive.Family, nearest).Build();
        }

        double scale = Math.Sqrt(other.Area / own.Area);
        return own.Primitive.Mapped(scale, Moments.Of(other).Centroid - scale * Moments.Of(own).Centroid).Build();
    }

    private static Material Recast(Material own, Material other, Wave wave) =>
        own.Model == other.Model ? other
        : CanRecast(own.Model, other.Model)
            ? own.With(own.Model.Matching(other.Model.BehaviourAt(wave, other.Parameters).Bulk!.Value, wave))
        : own;

    /// <summary>Whether a body stands here as a free curve, as it did among the candidates.</summary>
    private bool IsOfCurves(int body) => matches[body] is { Shape.Primitive: null };

    /// <summary>A model with more values, on the same wall, only mimics the answer's: an impedance can be as hard or soft as need be.</summary>
    private Interval? OfKinds(Counterpart origin, Estimate estimate)
    {
        if (estimate.Body is not { } body)
        {
            return new(Math.Min(other.Count, matches.Count(match => match is not null)), Math.Max(answer.Count, other.Count));
        }

        var (own, model) = (answer.All[body].Model, matches[body]?.Model);
        bool stands =
            model is not null
            && (
                estimate.Topic == Topic.Existence
                || own == model
                || (own.IsPenetrable && model.IsPenetrable)
                || (model.Complexity > own.Complexity && DistanceFrom(origin, body) <= Policy.Wrong)
            );
        return stands ? null : new(0, 1);
    }
}
