namespace Echoform.Plane;

/// <summary>A body's wall as a part. The body's model says how many nodes it needs.</summary>
internal sealed record WallPart(Body Body, string Owner) : IPart
{
    /// <summary>Walls are the same within this share of their area, and twice that between their outlines or their middles.</summary>
    private const double Same = 0.05;

    /// <summary>The points of an outline at which it is held against another.</summary>
    private const int Samples = 32;

    public string Kind => "wall";

    public IEnumerable<(string Name, double Value)> Quantities =>
        Body.Shape.Primitive?.Family.Dimensions(Body.Shape.Primitive.Parameters).Select(own => ($"{Owner}.{own.Name}", own.Value)) ?? [];

    public Parametrisation ParametrisationAt(Resolution resolution) => new WallParametrisation(this, resolution);

    /// <summary>A family's own; or two for each resolvable mode, not rounded: the score must not jump as a wall grows.</summary>
    public double DegreesOfFreedom(double wavenumber) =>
        Body.Shape.Primitive?.Parameters.Length ?? 3 + 2 * PlaneProblem.HalfWaves(wavenumber, Body.Shape.Length);

    public double DistanceTo(IPart other, Resolution resolution)
    {
        var (own, match) = (Body.Shape, ((WallPart)other).Body.Shape);
        double rough = Math.Max((own.Origin - match.Origin).Magnitude / (2 * Body.Radius), Math.Abs(own.Area / match.Area - 1)) / Same;
        return rough >= 1 || own == match ? rough : Math.Max(rough, own.AreaBetween(match, Samples) / (2 * Same * own.Area));
    }

    public WallPart With(Curve shape) => this with { Body = Body.With(shape) };
}
