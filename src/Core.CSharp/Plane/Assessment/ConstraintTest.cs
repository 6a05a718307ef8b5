namespace Echoform.Plane;

/// <summary>Whether an answer keeps to what the user said of its values only against the data.</summary>
internal static class ConstraintTest
{
    /// <summary>A value stands at a bound within this share of its range.</summary>
    private const double Near = 1e-4;

    public static Contradiction? Of(Finding finding, PlaneSearchSpace allowed, SearchStep step)
    {
        var (problem, fit) = (finding.Plane, finding.Fit);
        if (allowed.OnWalls is [var unmet, ..] && fit.Scene.All.Any(body => body.Shape.Primitive is null))
        {
            return new($"the constraint {unmet}", "no wall that meets it could be fitted");
        }

        PlaneStage StageOf(PlaneProblem own) =>
            new(own, allowed with { RequiresFamily = false }, fit.Window, Effort.Finishing)
            {
                IsFinal = true,
                Step = step,
                Proposals = [new RemoveBody(), new TieGains(), new TieAntennas()],
            };
        return AtABound(fit.Scene, problem.Run.Constraints)
            ?? (problem.Run.Constraints.Count == 0 ? null : Contradiction.Of(StageOf(problem), StageOf(problem.Under([])), fit));
    }

    /// <summary>
    /// A user's own formula is never called beyond its bounds, so nothing can show how far past one the data would go. A bound of 0 is
    /// taken to be a law of nature, as for a loss.
    /// </summary>
    private static Contradiction? AtABound(Scene scene, IReadOnlyList<Constraint> constraints) =>
        (
            from part in scene.Tree()
            let definition = (part as MaterialPart)?.Material.Model.Definition
                ?? (part as WallPart)?.Body.Shape.Primitive?.Family.Definition
            from parameter in definition?.Parameters ?? []
            from quantity in part.Quantities
            where quantity.Name.EndsWith($".{parameter.Name}", StringComparison.Ordinal)
            where !constraints.Any(own => own.IsHold && own.AppliesTo(quantity.Name))
            from bound in new[] { parameter.Lower, parameter.Upper }
            where bound != 0 && Math.Abs(quantity.Value - bound) <= Near * Math.Min(Math.Abs(bound), parameter.Upper - parameter.Lower)
            select new Contradiction(
                FormattableString.Invariant($"the bound of {bound:G6} in the definition of {definition.Name}"),
                $"{quantity.Name} stands at it, and may lie far beyond. Widen the bound, or hold the value"
            )
        ).FirstOrDefault();
}
