namespace Echoform.Inference;

/// <summary>
/// A fit solved once more, for what it leaves uncertain: the covariance of its unknowns, and what its residual says of the gain.
/// </summary>
internal sealed class Posterior
{
    /// <summary>A weak prior, a thousand natural steps wide, keeps the error of a value with no effect large but finite.</summary>
    private const double WeakPrior = 1e-6;

    /// <summary>Antennas' gains need a frequency's whole Jacobian at once. Beyond this many rows a sample stands for it.</summary>
    private const int MostRows = 20_000;

    /// <summary>
    /// The inverse magnifies the matrix's rounding by the variance inflation factor, Hᵢᵢ (H⁻¹)ᵢᵢ. Beyond this, single precision is not
    /// enough.
    /// </summary>
    private const double MostInflation = 1e4;

    /// <summary>The band is left out in so many parts, one at a time.</summary>
    private const int MostBlocks = 4;

    /// <summary>For each frequency, the relative residual, and what its square counts in χ² under <see cref="Covariance"/>.</summary>
    private readonly double[] residuals,
        weights;

    /// <param name="problem">The data.</param>
    /// <param name="fit">A final fit.</param>
    /// <param name="doubtsGain">Whether a gain that was held at 1 is only assumed to be 1, so that the errors must allow for it.</param>
    public Posterior(Problem problem, Fit fit, bool doubtsGain)
    {
        bool isTooLarge = fit.Calibration == Calibration.Antenna && problem.Frequencies[fit.Window[^1]].Count > MostRows;
        var effort = Effort.Finishing.For(fit.Hypothesis) with { Smooths = true };
        var objective = new Objective(problem, fit.Window, effort, fit.Hypothesis, mayThin: isTooLarge) { StiffensHolds = true };
        var evaluation = objective.Evaluate(fit.Root);
        objective.Reweigh(evaluation, fit.Misfits);
        bool hasGain = fit.Calibration == Calibration.Frequency || (fit.Calibration == Calibration.None && doubtsGain);

        // One frequency nearly always leaves a material ill determined.
        bool isInDouble = fit.Window.Length == 1;
        var parts = objective.Parts(evaluation, hasGain, isInDouble);
        (Fit, Unknowns) = (fit, objective.Unknowns);
        Solves = evaluation.Residuals();

        double[] prior =
        [
            .. Unknowns.Leaves.SelectMany(leaf => leaf.Parametrisation.Scales(leaf.Part)).Select(scale => WeakPrior / (scale * scale)),
        ];

        // χ² = Σ|r|²/variance for complex noise, so the covariance is half the inverse of its Gauss-Newton matrix.
        RealMatrix Invert(NormalEquations equations) =>
            equations.Times(2).Inverse([.. prior, .. new double[equations.Count - prior.Length].Select(_ => WeakPrior)]);
        var shared = objective.Sum(evaluation, parts, sharesGain: true);
        var inverse = Invert(shared);
        bool IsSound(int index) => 2 * shared.Matrix[index, index] * inverse[index, index] is >= 0 and < MostInflation;
        if (!isInDouble && !Enumerable.Range(0, shared.Count).All(IsSound))
        {
            parts = objective.Parts(evaluation, hasGain, inDouble: true);
            inverse = Invert(shared = objective.Sum(evaluation, parts, sharesGain: true));
        }

        int blocks = Math.Min(MostBlocks, parts.Length);
        double[] Without(int? block) =>
            objective.Sum(evaluation, parts, sharesGain: false, index => index * blocks / parts.Length != block).Solve(prior);
        if (blocks > 1 && fit.Misfit > Policy.Noisy)
        {
            double[] whole = Without(null);
            Shifts = [.. Enumerable.Range(0, blocks).Select(block => Without(block).Zip(whole, (own, all) => own - all).ToArray())];
        }

        if (hasGain)
        {
            // The step with the gain free, less the one that the fit had left undone with the gain held.
            double[] undone = shared.Solve([.. prior, 0, 0], [.. new double?[prior.Length], 0, 0]),
                free = shared.Solve([.. prior, WeakPrior, WeakPrior]);
            (GainShift, GainEvidence) = (new(free[^2], free[^1]), shared.PredictedGain(free) - shared.PredictedGain(undone));
            GainError = Math.Sqrt(inverse[prior.Length, prior.Length]);
        }

        VarianceOfPlace = problem.VarianceOfPlace(fit, evaluation.Predictions);

        // What no scene could scatter moves no wall. The share is measured at the lowest frequencies only, so half is always kept.
        InstrumentShare = problem.InstrumentShare(fit, Solves);
        double within = Math.Sqrt(Math.Max(0.25, 1 - Math.Pow(InstrumentShare ?? 0, 2)));
        objective.Reweigh(evaluation, [.. fit.Misfits.Select(misfit => within * misfit)], ErrorModel.OfOutline(fit));
        NormalEquations Sum() => objective.Sum(evaluation, parts, sharesGain: fit.Calibration != Calibration.Frequency);
        TypicalCovariance = Invert(Sum()).Block(0, 0, prior.Length, prior.Length);

        bool isCautious = fit is { Misfit: > 0, IsApproximate: false };
        objective.Reweigh(evaluation, fit.Misfits, isCautious ? ErrorModel.Cautious(fit) : null);
        if (isCautious || fit.Calibration == Calibration.Frequency)
        {
            inverse = Invert(shared = Sum());
        }

        double[] step = [.. Enumerable.Range(0, shared.Count).Select(row => 2 * RealMatrix.Dot(inverse.Row(row), shared.Descent))];
        (Covariance, Step, Fall) = (inverse.Block(0, 0, prior.Length, prior.Length), step[..prior.Length], 2 * shared.PredictedGain(step));
        var priors = objective.Sum(evaluation, parts, sharesGain: false, only: _ => false).Matrix;
        Determined = [.. Enumerable.Range(0, prior.Length).Select(row => 1 - 2 * RealMatrix.Dot(Covariance.Row(row), priors.Row(row)))];
        (residuals, weights) = (objective.Residuals(evaluation), objective.RelativeWeights);
    }

    public Fit Fit { get; }

    /// <summary>The posterior of a fit, which is worked out once in a run.</summary>
    public static Posterior Of(Problem problem, Fit fit, bool doubtsGain) =>
        problem.Once($"posterior {doubtsGain} {fit.Misfit}", fit.Window, fit.Hypothesis, () => new Posterior(problem, fit, doubtsGain));

    public Unknowns Unknowns { get; }

    /// <summary>With any misfit taken at its worst, as an error that lies along the unknowns.</summary>
    public RealMatrix Covariance { get; }

    /// <summary>The share of each unknown that the data sets, and not a prior. Their sum is the effective number of unknowns.</summary>
    public double[] Determined { get; }

    /// <summary>The Gauss-Newton step that is left, whatever the bounds.</summary>
    public double[] Step { get; }

    /// <summary>The fall of 2χ² that it foretells.</summary>
    public double Fall { get; }

    /// <summary>The rise of 2χ² from this scene to one that leaves other residuals. A misfit counts by its few independent values.</summary>
    public double Rise(double[] others) =>
        2 * weights.Select((weight, index) => weight * (others[index] * others[index] - residuals[index] * residuals[index])).Sum();

    /// <summary>Under <see cref="ErrorModel.OfOutline"/>, for the verdict.</summary>
    public RealMatrix TypicalCovariance { get; }

    /// <summary>
    /// How the unknowns would move if each part of the window were left out in turn. None if only noise is left.
    /// </summary>
    public double[][] Shifts { get; } = [];

    /// <summary>
    /// The share of the misfit that no scene could explain. Null if there is none to speak of, or too little data to tell.
    /// </summary>
    public double? InstrumentShare { get; }

    /// <summary>The variance of the whole scene's place, along any direction, that comes of misplaced antennas.</summary>
    public double VarianceOfPlace { get; }

    /// <summary>The residual and the gains at each of the window's frequencies.</summary>
    public (FrequencyData Residual, Gains Gains)[] Solves { get; }

    /// <summary>By what share one gain for all frequencies would change, if it were free.</summary>
    public Complex GainShift { get; }

    /// <summary>By how much χ² would then fall.</summary>
    public double GainEvidence { get; }

    /// <summary>The relative standard error of that gain's modulus. It is large where gain and contrast cannot be told apart.</summary>
    public double GainError { get; }
}
