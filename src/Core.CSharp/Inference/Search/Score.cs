namespace Echoform.Inference;

/// <summary>
/// The one score by which fits of one window are ranked, a penalised likelihood with the noise level unknown: the mean of log r² over the
/// frequencies, plus a penalty for each term of the model, such as a body or the gains. Noise is white, so against it the penalty is
/// only what chance could give the term's unknowns. A misfit is smooth, and any term can take a share of it, so against that the penalty
/// counts in full. Lower is better, and only differences count. docs/method.md has the formula.
/// </summary>
internal sealed class Score
{
    /// <summary>Each real unknown gains ½ in χ² from noise alone; half as much again leaves room for chance.</summary>
    private const double ChancePerUnknown = 0.75;

    /// <summary>Below this misfit two final fits differ by their grids, not by their merit.</summary>
    private const double GridMisfit = 1e-3;

    /// <summary>Scores this close are as good as each other, however much data there is.</summary>
    private const double AsGood = 0.005;

    private readonly Problem problem;
    private readonly int[] window;
    private readonly double floor;

    /// <param name="problem">The data.</param>
    /// <param name="fits">The fits to compare. The closest of them shows how much of the residual is misfit.</param>
    /// <param name="isEarly">
    /// Whether the fits are coarse. While bodies are still missing each explains only its share, so the penalty is halved.
    /// </param>
    public Score(Problem problem, IReadOnlyCollection<Fit> fits, bool isEarly = false)
    {
        // A rig that needs gains is not perfect otherwise, so its last half per cent is no ground for a further term.
        bool needsGains =
            fits.Any(fit => fit.Calibration > Calibration.None)
            && fits.All(fit => fit.Calibration > Calibration.None || fit.Misfit > Policy.Noisy);
        floor =
            isEarly ? Policy.Explained
            : needsGains ? Policy.Noisy
            : GridMisfit;
        (this.problem, Discount) = (problem, isEarly ? 0.5 : 1);
        var closest = fits.MinBy(LogResidual)!;
        window = fits.All(fit => fit.Window.SequenceEqual(closest.Window))
            ? closest.Window
            : throw new InvalidOperationException("Fits of different windows cannot be ranked.");
        SmoothShare = closest
            .Misfits.Zip(closest.Residuals, (misfit, residual) => (misfit * misfit + floor * floor) / (residual * residual + floor * floor))
            .Average();

        // Every frequency counts alike, so chance is as large as those with the fewest values make it. A magnitude is half a value.
        Values = window.Length / window.Average(index => (problem.IsPhaseless ? 2.0 : 1) / problem.Frequencies[index].Count);
    }

    /// <summary>The number of complex values that the window is worth: χ² changes by this many times the score.</summary>
    public double Values { get; }

    /// <summary>The difference of two scores that says nothing, because chance or the grids could give it.</summary>
    public double Indifference => Math.Max(AsGood, Policy.Significant / Values);

    /// <summary>The share of a penalty that counts against a misfit.</summary>
    public double Discount { get; }

    /// <summary>The share of the squared residual that is not noise.</summary>
    public double SmoothShare { get; }

    /// <summary>
    /// The fits, best first, without any that is a better one over again. Nearer to what was asked for is always better.
    /// </summary>
    public static Fit[] Rank(Problem problem, IEnumerable<Fit> fits, SearchSpace? allowed = null, bool isEarly = false)
    {
        List<Fit> all = [.. fits],
            kept = [];
        var score = all.Count == 0 ? null : new Score(problem, all, isEarly);
        foreach (var fit in all.OrderBy(fit => allowed?.Violations(fit.Root)).ThenBy(fit => score!.Of(fit)))
        {
            if (!kept.Exists(better => score!.AreTwins(better, fit)))
            {
                kept.Add(fit);
            }
        }

        return [.. kept];
    }

    /// <summary>Whether a rough fit may still overtake the leader. A shape leans towards the model that found it, hence the room.</summary>
    public static bool IsInReach(Fit fit, Fit leader) => fit.MeanSquareResidual <= Reach(leader);

    /// <summary>The largest mean squared residual of such a fit.</summary>
    public static double Reach(Fit leader) =>
        1.1 * leader.MeanSquareResidual + 5 * (leader.Misfit * leader.Misfit + 2 * Policy.Explained * Policy.Explained);

    /// <summary>Whether two fits hold the same kinds of part, with the same gains free, under the same assumption.</summary>
    public static bool AreAlike(Fit first, Fit second) =>
        first.Calibration == second.Calibration && first.Assumption == second.Assumption && first.Root.Kind == second.Root.Kind;

    /// <summary>What each term of a hypothesis must earn. A gain for each antenna can hide much of a wrong scene.</summary>
    public IEnumerable<Penalty> Penalties(Hypothesis hypothesis) =>
        hypothesis
            .Root.Tree()
            .SelectMany(part => part.Penalties(Wavenumber))
            .Append(Penalty.Of("detail", Role.Structure, (int)hypothesis.Detail))
            .Append(
                Penalty.Of(
                    "gains",
                    Role.Structure,
                    hypothesis.Calibration switch
                    {
                        Calibration.Antenna => 3.5,
                        Calibration.Frequency => 1,
                        _ => 0,
                    }
                )
            )
            .Append(new("prior", Role.Form, 0, Constraints.Penalty(problem.Run.Constraints, hypothesis.Root)))
            .Where(penalty => !problem.Run.Trace.IsOff(penalty.Term));

    /// <summary>The sum of those of some roles, against noise.</summary>
    public double Charge(Hypothesis hypothesis, params Role[] roles) =>
        Penalties(hypothesis).Where(penalty => roles.Contains(penalty.Role)).Sum(penalty => penalty.AgainstNoise);

    /// <summary>The score that a fit would have if further steps took all of its misfit away.</summary>
    public double Bound(Fit fit) =>
        Of(
            fit with
            {
                Residuals =
                [
                    .. fit.Residuals.Zip(fit.Misfits, (residual, misfit) => Math.Sqrt(Math.Max(0, residual * residual - misfit * misfit))),
                ],
            }
        );

    public double Of(Fit fit) =>
        Likelihood(fit)
        + Penalties(fit.Hypothesis).Sum(penalty => Discount * SmoothShare * penalty.AgainstMisfit + penalty.AgainstNoise / Values);

    /// <summary>The mean of log r², less what the parts' unknowns and the gains have taken of the noise.</summary>
    public double Likelihood(Fit fit)
    {
        double unknowns = fit.Root.Tree().Sum(part => part.DegreesOfFreedom(Wavenumber));
        double Gains(FrequencyData data) => (fit.Calibration == Calibration.Antenna ? data.ProbeCount : 1.0) / data.Count;
        double gains = fit.Calibration > Calibration.None ? window.Average(index => Gains(problem.Frequencies[index])) : 0;
        return LogResidual(fit) - 2 * ChancePerUnknown * Math.Log(Math.Max(double.Epsilon, 1 - unknowns / (2 * Values) - gains));
    }

    /// <summary>How much less likely a fit is than another, as a rise in χ².</summary>
    public double ExcessChiSquared(Fit fit, Fit other) => Values * (Likelihood(fit) - Likelihood(other));

    private double Wavenumber => problem.Wavenumber(window[^1]);

    private double LogResidual(Fit fit) => fit.Residuals.Average(residual => Math.Log(residual * residual + floor * floor));

    private bool AreTwins(Fit first, Fit second) =>
        AreAlike(first, second) && first.Root.IsSameAs(second.Root, problem.Resolution(window, Effort.Watching));
}
