namespace Echoform.Plane;

/// <summary>
/// Other families for one wall: the members near it or near the free curve that was found, which add and remove corners too, and that
/// free curve itself. With no body named, every wall goes to the simplest family at once. Unless a family was asked for, only members
/// that the free curve allows are proposed, so that a smooth body is not forced into one.
/// </summary>
/// <param name="free">The scene of free curves.</param>
/// <param name="doubts">For each of its walls, the area that one standard error sweeps.</param>
/// <param name="only">The body to change.</param>
internal sealed class ChangeFamily(Scene free, double[] doubts, int? only = null) : PlaneProposal
{
    /// <summary>
    /// A member must lie within this many standard errors of the free curve, on average; twice as many if it has corners.
    /// </summary>
    private const double Errors = 1.5;

    /// <summary>
    /// Corners earn this many radians of the wave more. The curve that rounds a true polygon lies within about 0.04 of it.
    /// </summary>
    private const double Rounding = 0.05;

    /// <summary>A wall that is fewer wavelengths long than this earns no more for it, or any small body would pass for a polygon.</summary>
    private const double FewestWavelengths = 3;

    /// <summary>
    /// However uncertain the curve, no member is tried that differs from it by more than this share of the area. Nor any, if
    /// the curve itself is in doubt by as much, but for a disk in place of a small body.
    /// </summary>
    private const double Unlike = 0.3;

    /// <summary>
    /// A family that fits no better than what it replaces may move the wall by this share of its area, or round its corners.
    /// </summary>
    private const double Harmless = 0.02;

    /// <summary>
    /// The best polygon of n corners misses a smooth curve that turns through Θ in all by an area of about L²Θ/32n². A curve that has
    /// corners is missed by less than this share of that.
    /// </summary>
    private const double Cornered = 0.45;

    /// <summary>So many members of a family are tried from each wall.</summary>
    private const int Members = 3;

    /// <summary>The kinds of wall that have had their turn. A later round would fit them to the same end.</summary>
    private readonly HashSet<string?> tried = [];

    public override double LeastMisfit => 0;

    /// <summary>The last model selection: all walls at once, and then each in turn.</summary>
    public static IEnumerable<Stage> Stages(Finding finding, PlaneSearchSpace allowed)
    {
        var free = finding.Fit;
        if (allowed.Families.Length == 0 || free.IsApproximate)
        {
            return [];
        }

        double[] doubts = Uncertainty.AreasInDoubt(finding.Plane, finding.Posterior);
        var stage = new PlaneStage(
            finding.Plane,
            allowed with
            {
                RequiresFamily = !allowed.KeepsFreeCurves,
            },
            free.Window,
            Effort.Polishing
        );
        return free
            .Scene.Indices.Cast<int?>()
            .Prepend(null)
            .Select(body =>
                stage with
                {
                    IsFinal = true,
                    HasGoals = body is not null,
                    Proposals = [new ChangeFamily(free.Scene, doubts, body)],
                }
            );
    }

    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit)
    {
        var families = stage.Allowed.Families;
        if (only is null ? !tried.Add(null) : fit.Scene.All[only.Value].Shape.IsDisk || stage.Allowed.IsWanting(fit.Root))
        {
            // Nothing is simpler than a disk, so one that has won is not challenged again.
            return [];
        }

        if (only is not { } index)
        {
            Body[] bodies = [.. fit.Scene.All.Select((body, place) => Near(stage, families[0], body, place).FirstOrDefault(body))];
            int changed = bodies.Zip(fit.Scene.All).Count(pair => pair.First.Shape.Primitive?.Kind != pair.Second.Shape.Primitive?.Kind);
            return (stage.Allowed.KeepsFreeCurves ? changed > 1 : bodies.All(body => body.Shape.Primitive?.Family == families[0]))
                ? [With(bodies)]
                : [];
        }

        Body own = fit.Scene.All[index],
            freed = own.With(free.All[index].Shape.Freed());
        tried.Add(own.Shape.Primitive?.Kind);
        return families
            .SelectMany(family => new[] { own, freed }.DistinctBy(body => body.Shape).SelectMany(body => Near(stage, family, body, index)))
            .Concat(stage.Allowed.KeepsFreeCurves ? [freed] : [])
            .Where(body => tried.Add(body.Shape.Primitive?.Kind))
            .Select(body => With(fit.Scene.With(index, body).All));

        Hypothesis With(IEnumerable<Body> bodies) => new(fit.Scene.With(bodies), fit.Calibration, fit.Detail);
    }

    /// <summary>
    /// Noise can hide what a simpler wall leaves out, so one that wins by its penalty alone must stay
    /// close to the free curve, unless the body is too small to have an outline.
    /// </summary>
    /// <remarks>The curve rounds corners, so a wall with corners may also stay close to another such wall that does.</remarks>
    public override bool Withdraws(PlaneStage stage, Fit fit, Fit leader, Fit[] found)
    {
        bool IsClose(Fit own, int index)
        {
            // Noise and rounding add up between a curve and a true polygon. But a true one is as likely as the curve, to within chance.
            var (body, curve) = (own.Scene.All[index], free.All[index].Shape);
            double noise = Harmless * curve.Area,
                rounding = body.Shape.Primitive is { } member ? RoundedOff(stage, member.Family, curve) : 0;
            bool isAsLikely = stage.Score.ExcessChiSquared(own, leader) < Policy.Significant;
            return body.Shape.Primitive is null
                || body.Shape.Primitive.Kind == leader.Scene.All[index].Shape.Primitive?.Kind
                || IsSmall(stage, body)
                || curve.AreaBetween(body.Shape) <= (isAsLikely ? noise + rounding : Math.Max(noise, rounding));
        }

        bool IsLike(Curve wall, Curve other) =>
            wall.Sides is not null && other.Sides is not null && wall.AreaBetween(other) <= Harmless * wall.Area;
        bool IsHarmless(int index) =>
            IsClose(fit, index)
            || found.Any(other => IsLike(fit.Scene.All[index].Shape, other.Scene.All[index].Shape) && IsClose(other, index));
        return stage.Step.Drop(
            PlaneRule.UnlikeTheCurve,
            stage.Allowed.KeepsFreeCurves && fit.MeanSquareResidual > leader.MeanSquareResidual && !fit.Scene.Indices.All(IsHarmless)
        );
    }

    private static bool IsSmall(PlaneStage stage, Body body) => stage.Wavenumber * body.Radius < Sizes.Small;

    private static double RoundedOff(PlaneStage stage, Family family, Curve wall) =>
        family.HasCorners ? Rounding * wall.Length / Math.Max(stage.Wavenumber, FewestWavelengths * 2 * Math.PI / wall.Length) : 0;

    /// <summary>
    /// A polygon's distance from a smooth wall falls as the square of its unknowns. It falls faster up to the true number of corners.
    /// </summary>
    private IEnumerable<Body> Near(PlaneStage stage, Family family, Body body, int index)
    {
        var wall = free.All[index].Shape;
        double turning = wall.Fine.Curvatures.Zip(wall.Fine.Weights, (bend, weight) => Math.Abs(bend) * weight).Sum(),
            allowed = (family.HasCorners ? 2 : 1) * Errors * doubts[index] + RoundedOff(stage, family, wall);
        bool isOpen = doubts[index] > Unlike * wall.Area;
        if (
            stage.Step.Skip(
                PlaneRule.UnlikeTheCurve,
                stage.Allowed.KeepsFreeCurves && isOpen && (family != Family.Disk || !IsSmall(stage, free.All[index])),
                $"Body {index} as {family}"
            )
        )
        {
            return [];
        }

        bool IsAllowed(Curve member, double area) =>
            area < Math.Min(allowed, Unlike * wall.Area)
            && (family != Family.Polygon || area < Cornered * turning * Math.Pow(wall.Length / member.Sides!.Count, 2) / 32);
        return family
            .Near(body.Shape)
            .Select(parameters => body.With(new Primitive(family, parameters).Build()))
            .Where(other => other.IsDefined && Polygon.IsSimple(other.Shape))
            .Select(other => (Body: other, Area: wall.AreaBetween(other.Shape)))
            .Where(entry =>
                !stage.Step.Skip(
                    PlaneRule.UnlikeTheCurve,
                    stage.Allowed.KeepsFreeCurves && !IsAllowed(entry.Body.Shape, entry.Area),
                    $"Body {index} as {family}"
                )
            )
            .OrderBy(entry => (entry.Area / wall.Area + 0.01) * Math.Pow(entry.Body.Shape.Primitive!.Parameters.Length, 2))
            .Where((_, rank) => !stage.Step.Skip(Rule.Finalists, rank >= Members, $"Body {index} as {family}"))
            .Select(entry => entry.Body);
    }
}

/// <summary>Free curves in place of the disks that a scene started with, if those leave a misfit.</summary>
internal sealed class FreeWalls : PlaneProposal
{
    public override IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit) =>
        fit.Scene.All.Any(body => body.Shape.IsDisk) && stage.Allowed.KeepsFreeCurves
            ? [fit.With(fit.Scene.With(fit.Scene.All.Select(body => body.With(body.Shape.Freed()))))]
            : [];
}
