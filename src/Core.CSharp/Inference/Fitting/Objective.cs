namespace Echoform.Inference;

/// <summary>A scene with its prediction at each frequency of a window.</summary>
internal sealed record Evaluation(IScene Root, Prediction[] Predictions)
{
    /// <summary>What is left of each frequency's measurements, and the gains that leave it.</summary>
    public (FrequencyData Residual, Gains Gains)[] Residuals() => Array.ConvertAll(Predictions, own => (own.Residual(), own.Gains));
}

/// <summary>
/// χ² over a window of frequencies, plus the parts' priors. Each frequency is weighted by the variance that its own residual shows.
/// </summary>
internal sealed class Objective
{
    /// <summary>
    /// No frequency is weighted as if its misfit were below this share of a lower one's. The fit could else give up on the low one, which
    /// may be the only one to see into a hollow.
    /// </summary>
    private const double LowerShare = 0.2;

    private readonly Problem problem;
    private readonly int[] window;
    private readonly Effort effort;
    private readonly Calibration calibration;
    private readonly double[] weights,
        norms;
    private IPrior?[] priors = [];

    public Objective(Problem problem, int[] window, Effort effort, Hypothesis start, bool mayThin = true)
    {
        (this.problem, this.window, this.effort, calibration) = (problem, window, effort, start.Calibration);
        Unknowns = new(start.Root, problem.Resolution(window, effort));
        Constraints = new(problem.Run.Constraints, Unknowns);
        Model = problem.ForwardModel(window, start, Unknowns, effort, mayThin);
        (weights, norms) = (new double[window.Length], Array.ConvertAll(Model.Data, data => data.SquaredNorm()));
    }

    public Unknowns Unknowns { get; }

    public Constraints Constraints { get; }

    /// <summary>Whether the equations themselves keep held values in place. The optimiser does that by limits on its steps.</summary>
    public bool StiffensHolds { get; init; }

    public IForwardModel Model { get; }

    /// <summary>What a squared residual at one of the window's frequencies counts in χ².</summary>
    public double Weight(int position) => weights[position];

    /// <summary>What a change of every prediction by some share counts in χ².</summary>
    public double OfRelativeChange(double share) => share * share * RelativeWeights.Sum();

    /// <summary>What each frequency's squared relative residual counts in χ².</summary>
    public double[] RelativeWeights => [.. weights.Zip(norms, (weight, norm) => weight * norm)];

    public Evaluation Evaluate(IScene scene) => new(scene, ForEachFrequency(Model.Predict(scene)));

    public double[] Residuals(Evaluation evaluation) =>
        [
            .. evaluation.Predictions.Select(
                (prediction, position) =>
                    Math.Sqrt(
                        prediction.SquaredResidual / norms[position]
                            + (problem.Run.IsForecast ? Math.Pow(problem.Noise[window[position]], 2) : 0)
                    )
            ),
        ];

    /// <summary>What lies beyond the noise at each frequency; if asked, with whatever has structure.</summary>
    public double[] Misfits(Evaluation evaluation, bool withStructure = false) =>
        [
            .. Residuals(evaluation)
                .Select(
                    (residual, position) =>
                        withStructure && !problem.Run.IsForecast
                            ? problem.Misfit(window[position], residual, evaluation.Predictions[position].Residual)
                            : problem.Misfit(window[position], residual)
                ),
        ];

    /// <summary>Weights each frequency by the variance that its noise and its misfit give.</summary>
    public void Reweigh(Evaluation evaluation, double[]? knownMisfits = null, ErrorModel? model = null)
    {
        model ??= ErrorModel.Plain;
        double[] residuals = Residuals(evaluation),
            coherent = knownMisfits ?? Misfits(evaluation);
        double Noise(int index) => Math.Max(0, residuals[index] * residuals[index] - coherent[index] * coherent[index]) / FreeValues(index);

        // An instrument's error is smooth in frequency too.
        double band = problem.Wavenumber(window[^1]) - problem.Wavenumber(window[0]),
            repeats = effort.Smooths ? Math.Max(1, window.Length / (1 + band * problem.Diameter(evaluation.Root) / Math.PI)) : 1;
        for (int index = 0; index < window.Length; index++)
        {
            var data = Model.Data[index];
            double waves = problem.IndependentWaves(evaluation.Root, problem.Wavenumber(window[index])),
                independent = Math.Min(data.Count, waves);
            double least = Math.Max(effort.EvenShare * coherent.Max(), LowerShare * coherent[..(index + 1)].Max()),
                hidden = model.Absorbed * Math.Min(Math.Max(coherent[index], model.Everywhere), Policy.Explained),
                smooth = Math.Pow(Math.Max(coherent[index], least), 2) + hidden * hidden;

            double ofMisfit = Math.Max(
                model.IsSpread ? smooth / Math.Min(data.Count, waves * (waves + 1) / 2) : repeats * smooth / independent,
                repeats * model.Unseen * model.Unseen / independent
            );
            weights[index] =
                1 / (norms[index] * (model.NoiseFactor * Noise(index) + ofMisfit + effort.Accuracy * effort.Accuracy / independent));
        }

        // A prior's estimate of its own strength holds for white noise, so it counts by the noise's share at the highest frequency.
        double whiteShare = effort.Smooths ? 1 : weights[^1] * norms[^1] * Noise(window.Length - 1);
        priors =
        [
            .. Unknowns.In(evaluation.Root).Select(own => own.Leaf.Parametrisation.PriorAbout(own.Part, whiteShare / model.PriorFactor)),
        ];
    }

    /// <summary>χ² without the priors.</summary>
    public double Squares(Evaluation evaluation) =>
        evaluation.Predictions.Select((prediction, index) => weights[index] * prediction.SquaredResidual).Sum();

    public double Value(Evaluation evaluation) =>
        Squares(evaluation)
        + Constraints.Penalty(problem.Run.Constraints, evaluation.Root)
        + Unknowns.In(evaluation.Root).Zip(priors, (own, prior) => prior?.Value(own.Part) ?? 0).Sum();

    /// <summary>The equations for the scene's unknowns, with the gains that are free allowed for.</summary>
    public NormalEquations Linearise(Evaluation evaluation) =>
        Sum(evaluation, Parts(evaluation, calibration == Calibration.Frequency), sharesGain: false);

    /// <summary>Each frequency's equations, with the two unknowns of its gain if asked.</summary>
    public NormalEquations[] Parts(Evaluation evaluation, bool withGain, bool inDouble = false) =>
        ForEachFrequency(index => evaluation.Predictions[index].Linearise(withGain, inDouble));

    /// <summary>The weighted sum with the priors. The frequencies' gains are either one for all, or each free and eliminated.</summary>
    public NormalEquations Sum(Evaluation evaluation, NormalEquations[] parts, bool sharesGain, Func<int, bool>? only = null)
    {
        var equations = new NormalEquations(sharesGain ? parts[0].Count : Unknowns.Count);
        foreach (int index in Enumerable.Range(0, parts.Length).Where(only ?? (_ => true)))
        {
            equations.Add(
                weights[index],
                sharesGain || calibration != Calibration.Frequency ? parts[index] : parts[index].Eliminating(equations.Count)
            );
        }

        foreach (var ((leaf, part), prior) in Unknowns.In(evaluation.Root).Zip(priors))
        {
            prior?.AddTo(equations, leaf.First, part);
        }

        Constraints.AddTo(equations, evaluation.Root, StiffensHolds);
        return equations;
    }

    /// <summary>The complex values that are left to show the noise: a magnitude is half of one, and each gain takes one.</summary>
    private double FreeValues(int index) =>
        Math.Max(1, Model.Data[index].Count - (calibration == Calibration.Antenna ? Model.Data[index].ProbeCount : 0))
        / (problem.IsPhaseless ? 2.0 : 1);

    /// <summary>
    /// Solves side by side never wait for each other, as the threads of one solve do. The highest go first, so that the one left for the
    /// threads to share is the cheapest.
    /// </summary>
    private T[] ForEachFrequency<T>(Func<int, T> job) =>
        !Model.RunsSideBySide
            ? [.. Enumerable.Range(0, window.Length).Select(job)]
            : [.. Workers.Map(window.Length, turn => job(window.Length - 1 - turn)).Reverse()];
}
