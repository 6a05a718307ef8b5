namespace Echoform;

/// <summary>A claim beside the truth.</summary>
/// <param name="Claim">The claim.</param>
/// <param name="Miss">The truth's distance from its value, over the interval's reach on that side. Infinite if it cannot be true.</param>
internal sealed record JudgedClaim(Claim Claim, double Miss)
{
    public bool Covers => Miss <= 1;

    /// <summary>Whether it is simply true or false.</summary>
    public bool IsFact => Claim.Estimate.Topic is Topic.Count or Topic.Existence or Topic.Model;

    /// <summary>What it is counted with.</summary>
    public string Kind =>
        Claim switch
        {
            { Body: null, Name: not "count" } => "surroundings",
            { Name: "centroidX" or "centroidY" } => "place",
            { Name: "count" or "exists" or "area" or "outline" or "model" } => Claim.Name,
            { Estimate.Topic: Topic.Material } => "material",
            _ => "dimension",
        };
}

/// <summary>Each claim of an answer against the truth. It shares none of the inference's ways to match bodies or to convert values.</summary>
internal sealed class ClaimTrial
{
    private readonly SceneTrial trial;
    private readonly Scene truth;

    /// <summary>For each body that was found, the true one. Two are a pair if each is the other's best, and they overlap within the claimed place.</summary>
    private readonly int?[] matches;

    public ClaimTrial(SceneTrial trial)
    {
        var found = trial.Result.Scene;
        (this.trial, truth) = (
            trial,
            trial.Truth.With(trial.Truth.Background.OrUnitsOf(found.Background)).DerivedAt(trial.Result.Whole.Middle)
        );
        truth = trial.IsGraded ? new([truth.All[truth.Largest]], truth.Background) : truth;
        double Gap(int own, int other) =>
            (found.All[own].Shape.AreaError(truth.All[other].Shape) * truth.All[other].Shape.Area)
                / (found.All[own].Shape.Area + truth.All[other].Shape.Area)
            + 1e-3 * (found.All[own].Shape.Origin - truth.All[other].Shape.Origin).Magnitude / truth.All[other].Radius;
        double Reach(int own) =>
            trial
                .Result.Bodies[own]
                .Claims.Values.Where(claim => claim.Name is "centroidX" or "centroidY")
                .Max(claim =>
                    Math.Min(claim.Range.High - claim.Value, 2 * Math.PI / trial.Result.Whole.Wavenumber(trial.Result.Whole.Count - 1))
                );
        int? Match(int own) =>
            truth.Indices.MinBy(other => Gap(own, other)) is var best
            && found.Indices.MinBy(index => Gap(index, best)) == own
            && (found.All[own].Shape.Origin - truth.All[best].Shape.Origin).Magnitude
                < found.All[own].Radius + truth.All[best].Radius + Reach(own)
                ? best
                : null;
        matches = [.. found.Indices.Select(Match)];
        Claims =
        [
            .. from claim in trial.Result.Claims
            where claim.Name is not ("centreX" or "centreY")
            let value = TrueValue(claim)
            where value is not null
            select Judge(claim, value.Value),
        ];
    }

    /// <summary>All that have a truth or cannot be true, but for a centre that repeats the centroid.</summary>
    public JudgedClaim[] Claims { get; }

    /// <summary>For each true body, whether its place and its area are established. A graded one has no area.</summary>
    public IEnumerable<bool> Placed =>
        truth
            .Indices.Where(_ => !trial.IsGraded)
            .Select(body =>
                Array.IndexOf(matches, body) is >= 0 and var own
                && trial
                    .Result.Bodies[own]
                    .Claims.Values.Where(claim => claim.Name is "centroidX" or "centroidY" or "area")
                    .All(claim => claim.IsEstablished)
            );

    /// <summary>If the answer is of the true kinds and leaves only noise, each value's interval over that of its own covariance.</summary>
    public IEnumerable<double> Widths =>
        from claim in trial.Result.Claims
        where trial.HasTrueKinds && !trial.IsGraded && trial.Drift.Count == 0 && trial.Result.Finding.Fit.Misfit == 0
        where
            claim.Estimate
                is { Topic: Topic.Place or Topic.Size or Topic.Material, IsLoose: false, Name: not ("extentX" or "extentY" or "cover") }
        let own = claim.Estimate.Range.Within(claim.Estimate.Limits)
        where own.High > own.Low
        select (claim.Range.High - claim.Range.Low) / (own.High - own.Low);

    private JudgedClaim Judge(Claim claim, double value)
    {
        double gap = value - claim.Value,
            drift = trial.Drift.GetValueOrDefault(claim.Name);
        gap = claim.Name == "angle" ? Math.IEEERemainder(gap, Math.PI) : gap;
        double reach = gap > 0 ? claim.Range.High - claim.Value : claim.Value - claim.Range.Low,
            miss = claim.Name == "outline" ? value / claim.Range.High
            : Math.Abs(gap) <= drift + 1e-12 * Math.Abs(value) ? 0
            : (Math.Abs(gap) - drift) / reach;
        return new(claim, double.IsNaN(miss) ? double.PositiveInfinity : miss);
    }

    /// <summary>NaN if the truth has no such thing, and null if the two cannot be compared.</summary>
    private double? TrueValue(Claim claim)
    {
        if (claim.Body is not { } index)
        {
            return claim.Name == "count"
                ? trial.IsGraded
                    ? double.NaN
                    : truth.Count
                : truth.Background.Fillings.FirstOrDefault(own => claim.Name.StartsWith($"{own.Owner}.", StringComparison.Ordinal))
                    is { } filling
                    ? ValueOf(
                        filling.Material,
                        trial.Result.Scene.Background.Fillings.First(own => own.Owner == filling.Owner).Material,
                        claim.Name.Split('.')[1]
                    )
                    : null;
        }

        if (matches[index] is not { } match)
        {
            return double.NaN;
        }

        var (own, other) = (trial.Result.Scene.All[index], truth.All[match]);
        return claim switch
        {
            { Name: "exists" } => 1,
            { Name: "centroidX" } => Moments.Of(other.Shape).Centroid.Real,
            { Name: "centroidY" } => Moments.Of(other.Shape).Centroid.Imaginary,
            _ when trial.IsGraded => double.NaN,
            { Name: "area" } => other.Shape.Area,
            { Name: "outline" } => own.Shape.AreaError(other.Shape),
            { Name: "model" } => own.Model == other.Model || (own.Model.IsPenetrable && other.Model.IsPenetrable) ? 1
            : !own.Model.HasBulk && own.Material.Parameters.Length > 0 && own.Shape.AreaError(other.Shape) <= Policy.Wrong ? null
            : 0,
            { Estimate.Topic: Topic.Material } => own.Model.HasBulk && !other.Model.HasBulk
                ? double.NaN
                : ValueOf(other.Material, own.Material, claim.Name),
            _ => DimensionOf(match, own.Shape, claim.Name),
        };
    }

    /// <summary>A dielectric is a fluid of density 1. A law's permittivity or speed is that at mid-band. Losses mean the same only under one law.</summary>
    private double? ValueOf(Material truth, Material found, string name)
    {
        var (values, middle) = (truth.Values, this.truth.Background.At(trial.Result.Whole.Middle));
        bool isPlain = !truth.Model.IsRefinement && !found.Model.IsRefinement;
        return name switch
        {
            _ when found.Model == truth.Model => values.TryGetValue(name, out double value) ? value : null,
            "densityRatio" when truth.Model.HasBulk => values.GetValueOrDefault(name, 1),
            "speedRatio" when truth.Model == Model.PowerLaw => 1 / Math.Sqrt(Complex.Pow(truth.IndexAt(middle), 2).Real),
            "permittivity" or "speedRatio" when values.TryGetValue(name, out double shared) => shared,
            "permittivity" when isPlain && values.TryGetValue("speedRatio", out double speed) => 1 / (speed * speed),
            "speedRatio" when isPlain && values.TryGetValue("permittivity", out double permittivity) => 1 / Math.Sqrt(permittivity),
            _ => null,
        };
    }

    /// <summary>A wall that is not of the family has the dimensions of its nearest member. A corner is held against the nearest true one.</summary>
    private double? DimensionOf(int body, Curve found, string name)
    {
        var wall = truth.All[body].Shape;
        double Diameter(Curve own) => 2 * Math.Sqrt(own.Area / Math.PI);
        if (found.Primitive?.Family == Family.Polygon && char.IsDigit(name[^1]))
        {
            int corner = int.Parse(name.AsSpan(name.IndexOfAny([.. "123456789"])), System.Globalization.CultureInfo.InvariantCulture) - 1;
            if (wall.Sides is not { } sides)
            {
                return double.NaN;
            }

            int nearest = sides.Indices.MinBy(own => (sides.Corners[own] - found.Sides!.Corners[corner]).Magnitude);
            return name[0] switch
            {
                'x' => sides.Corners[nearest].Real,
                'y' => sides.Corners[nearest].Imaginary,
                'a' => Math.PI - sides.Turn(nearest),
                _ => sides.Along(nearest).Magnitude,
            };
        }

        return name switch
        {
            "extentX" => wall.Vertices(4096).Max(point => point.Real) - wall.Vertices(4096).Min(point => point.Real),
            "extentY" => wall.Vertices(4096).Max(point => point.Imaginary) - wall.Vertices(4096).Min(point => point.Imaginary),
            "cover" => truth.Background.Ground!.CoverOf(wall),
            "meanThickness" => truth.ChildrenOf(body) is [var bore] ? (Diameter(wall) - Diameter(truth.All[bore].Shape)) / 2 : double.NaN,
            _ => found.Primitive!.Family.Dimensions(found.Primitive.Family.Near(wall).First()).First(own => own.Name == name).Value
                * (name == "angle" ? Math.PI / 180 : 1),
        };
    }
}
