namespace Echoform.Inference;

/// <summary>
/// The one score by which fits of one window are ranked, a penalised likelihood with the noise level unknown. It is a function of one fit
/// and the data, whatever else has been fitted. A residual has a white part w and a smooth misfit m. Any term of a model, such as a body
/// or the gains, takes a share of a misfit, so the score is the mean of log(w² + m² exp P) over the frequencies, with P the terms'
/// penalties. Against noise a term must earn only what chance could give it. Lower is better, and only differences count. docs/method.md
/// has the whole formula.
/// </summary>
/// <param name="problem">The data.</param>
/// <param name="window">The frequencies.</param>
/// <param name="isEarly">Whether the fits are coarse. While bodies are still missing each explains only its share, so P is halved.</param>
internal sealed class Score(Problem problem, int[] window, bool isEarly = false)
{
    /// <summary>Each real unknown gains ½ in χ² from noise alone; half as much again leaves room for chance.</summary>
    private const double ChancePerUnknown = 0.75;

    /// <summary>Below this misfit two final fits differ by their grids, not by their merit.</summary>
    private const double GridMisfit = 1e-3;

    /// <summary>Scores this close are as good as each other, however much data there is.</summary>
    private const double AsGood = 0.005;

    /// <summary>P is counted from about that of one plain body.</summary>
    private const double Plainest = 2;

    /// <summary>
    /// The number of complex values that the window is worth: χ² changes by this many times the score. Every frequency counts alike, so
    /// chance is as large as those with the fewest values make it. A magnitude is half a value.
    /// </summary>
    public double Values { get; } =
        window.Length / window.Average(index => (problem.IsPhaseless ? 2.0 : 1) / problem.Frequencies[index].Count);

    /// <summary>The difference of two scores that says nothing, because chance or the grids could give it.</summary>
    public double Indifference => Math.Max(AsGood, Policy.Significant / Values);

    /// <summary>The share of a penalty that counts against a misfit.</summary>
    public double Discount => isEarly && !problem.Run.Trace.IsOff("early-discount") ? 0.5 : 1;

    /// <summary>The squared error of the fits' own grids, which is smooth too.</summary>
    private double Floor => Math.Pow(isEarly ? Policy.Explained : GridMisfit, 2);

    private double Wavenumber => problem.Wavenumber(window[^1]);

    /// <summary>Whether a rough fit may still overtake the leader. A shape leans towards the model that found it, hence the room.</summary>
    public static bool IsInReach(Fit fit, Fit leader) => fit.MeanSquareResidual <= Reach(leader);

    /// <summary>The largest mean squared residual of such a fit.</summary>
    public static double Reach(Fit leader) =>
        1.1 * leader.MeanSquareResidual + 5 * (leader.Misfit * leader.Misfit + 2 * Policy.Explained * Policy.Explained);

    /// <summary>Whether two fits hold the same kinds of part, with the same gains free, under the same assumption.</summary>
    public static bool AreAlike(Fit first, Fit second) =>
        first.Calibration == second.Calibration && first.Assumption == second.Assumption && first.Root.Kind == second.Root.Kind;

    /// <summary>The fits, best first, without any that is a better one over again. Nearer to what was asked for is always better.</summary>
    public Fit[] Rank(IEnumerable<Fit> fits, SearchSpace? allowed = null)
    {
        List<Fit> kept = [];
        foreach (
            var fit in fits.Select(fit => (Fit: fit, Score: Of(fit)))
                .OrderBy(own => (allowed?.Violations(own.Fit.Root), own.Score))
                .Select(own => own.Fit)
        )
        {
            if (
                !kept.Exists(better => AreAlike(better, fit) && better.Root.IsSameAs(fit.Root, problem.Resolution(window, Effort.Watching)))
            )
            {
                kept.Add(fit);
            }
        }

        return [.. kept];
    }

    public double Of(Fit fit)
    {
        Penalty[] penalties = [.. Penalties(fit.Hypothesis)];
        double penalty = Discount * (penalties.Sum(own => own.AgainstMisfit) - Plainest);
        double Term(double residual, double misfit)
        {
            double white = Math.Max(0, residual * residual - misfit * misfit) + Floor;
            return Math.Log(white * Math.Exp(penalty * Floor / white) + misfit * misfit * Math.Exp(penalty));
        }

        return fit.Residuals.Zip(fit.Misfits, Term).Average() + TakenOfNoise(fit) + penalties.Sum(own => own.AgainstNoise) / Values;
    }

    /// <summary>The score with no penalties: the mean of log r², and what the unknowns have taken of the noise.</summary>
    public double Likelihood(Fit fit) => fit.Residuals.Average(residual => Math.Log(residual * residual + Floor)) + TakenOfNoise(fit);

    /// <summary>How much less likely a fit is than another, as a rise in χ².</summary>
    public double ExcessChiSquared(Fit fit, Fit other) => Values * (Likelihood(fit) - Likelihood(other));

    /// <summary>
    /// Another hypothesis with the residuals that are foretold for it. The change from a fit's falls on the misfit, but for what further
    /// unknowns take of the noise.
    /// </summary>
    public Fit Foretold(Fit fit, Hypothesis other, double[] residuals)
    {
        var own = fit.Holding(other) with { Residuals = residuals };
        double restored = Math.Exp(TakenOfNoise(own) - TakenOfNoise(fit));
        double Misfit(double residual, int position) =>
            fit.Misfits[position] is > 0 and var misfit
                ? Math.Min(
                    residual,
                    Math.Sqrt(Math.Max(0, misfit * misfit + restored * residual * residual - Math.Pow(fit.Residuals[position], 2)))
                )
                : problem.Misfit(window[position], residual);
        return own with { Misfits = [.. residuals.Select(Misfit)] };
    }

    /// <summary>The share of a fit's squared residual that is not noise.</summary>
    public double SmoothShare(Fit fit) =>
        fit.Misfits.Zip(fit.Residuals, (misfit, residual) => (misfit * misfit + Floor) / (residual * residual + Floor)).Average();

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
            .Where(penalty => !problem.Run.Trace.IsOff(penalty.Term))
            .Append(new("prior", Role.Form, 0, Constraints.Penalty(problem.Run.Constraints, hypothesis.Root)));

    /// <summary>The sum of those of some roles, against noise.</summary>
    public double Charge(Hypothesis hypothesis, params Role[] roles) =>
        Penalties(hypothesis).Where(penalty => roles.Contains(penalty.Role)).Sum(penalty => penalty.AgainstNoise);

    private double TakenOfNoise(Fit fit)
    {
        if (!fit.Window.SequenceEqual(window))
        {
            throw new InvalidOperationException("Fits of different windows cannot be ranked.");
        }

        double unknowns = fit.Root.Tree().Sum(part => part.DegreesOfFreedom(Wavenumber));
        double Gains(FrequencyData data) => (fit.Calibration == Calibration.Antenna ? data.ProbeCount : 1.0) / data.Count;
        double gains = fit.Calibration > Calibration.None ? window.Average(index => Gains(problem.Frequencies[index])) : 0;
        return -2 * ChancePerUnknown * Math.Log(Math.Max(double.Epsilon, 1 - unknowns / (2 * Values) - gains));
    }
}
