namespace Echoform.Inference;

/// <summary>
/// The profile likelihood of a loose value: it is held further and further off, and all else is fitted again. Along a bent valley that
/// goes further than the parabola says, and moves values that the parabola leaves alone.
/// </summary>
internal static class Valley
{
    /// <summary>An interval that reaches less than this share of a value's scale is that of the parabola, to about the same share.</summary>
    private const double Straight = 0.1;

    /// <summary>The values that are walked, one to a body, and the strides on each side. Each stride doubles the distance, but is no longer than the scale.</summary>
    private const int MostValues = 2,
        Strides = 3;

    /// <summary>A walk ends once χ² has risen by this share of what bounds the interval.</summary>
    private const double Nearly = 0.5;

    private static readonly Effort Stride = Effort.Polishing with { Iterations = 6 };

    /// <summary>
    /// The fits that were passed. Each comes with the multiple of its distance from the answer that the interval reaches, which is
    /// infinite at the end of a walk that found no bound.
    /// </summary>
    public static IEnumerable<(Fit Fit, double Share)> Of(Finding finding, Estimate[] estimates, SearchStep step)
    {
        var holdable = finding.Fit.Root.Tree().SelectMany(part => part.Quantities).Select(own => own.Name).ToHashSet();
        (Estimate Estimate, int Side)[] walks =
        [
            .. estimates
                .Where(own => own.Reach > Straight * own.Scale && double.IsFinite(own.Reach) && holdable.Contains(own.Key))
                .OrderByDescending(own => own.Reach / own.Scale)
                .DistinctBy(own => own.Body)
                .Take(MostValues)
                .SelectMany(own => new[] { (own, -1), (own, 1) }),
        ];
        var steps = Array.ConvertAll(walks, walk => step.Add($"{walk.Estimate.Key} {(walk.Side < 0 ? "lower" : "higher")}"));
        return Workers
            .Map(walks.Length, index => Walk(finding, walks[index].Estimate, walks[index].Side, steps[index]).ToArray())
            .SelectMany(own => own);
    }

    private static IEnumerable<(Fit Fit, double Share)> Walk(Finding finding, Estimate estimate, int side, SearchStep step)
    {
        const double Limit = Interval.Errors * Interval.Errors;
        var (problem, fit, value) = (finding.Problem, finding.Fit, estimate.Value);
        double own = finding.Posterior.Rise(fit.Residuals);
        for (int stride = 0; stride < Strides; stride++)
        {
            // No stride goes more than two thirds of the way to a limit.
            double length = Math.Min(estimate.Scale, estimate.Reach * Math.Max(1, stride)),
                room = side < 0 ? value - estimate.Limits.Low : estimate.Limits.High - value;
            if (room < Straight * length)
            {
                yield break;
            }

            value += side * Math.Min(length, 2 * room / 3);
            var held = problem.Under([.. problem.Run.Constraints, Constraint.Hold(estimate.Key, value)]);
            if (step.Time(() => held.Fit(fit.Window, fit.Hypothesis, Stride)) is not { } next)
            {
                yield break;
            }

            double rise = finding.Posterior.Rise((fit = next).Residuals) - own;
            bool isBounded = rise > Nearly * Limit;
            yield return (
                fit,
                isBounded ? Math.Sqrt(Limit / rise)
                : stride == Strides - 1 && length < room ? double.PositiveInfinity
                : 1
            );
            if (isBounded)
            {
                yield break;
            }
        }
    }
}
