namespace Echoform;

/// <summary>The state of an inversion after one frequency.</summary>
public sealed class FrequencyStep
{
    internal FrequencyStep(PlaneProblem problem, int index, Fit fit) =>
        (Wavenumber, Scene, RelativeResidual, Iterations, Stop) = (
            problem.Frequencies[index].Wavenumber,
            fit.Scene.DerivedAt(problem.Middle),
            fit.Window.Contains(index) ? fit.ResidualAt(index) : fit.Residuals[0],
            fit.Iterations,
            fit.Stop
        );

    /// <summary>The frequency's k.</summary>
    public double Wavenumber { get; }

    /// <summary>The bodies so far.</summary>
    public Scene Scene { get; }

    /// <summary>‖data − prediction‖/‖data‖ at this frequency.</summary>
    public double RelativeResidual { get; }

    /// <summary>The steps taken.</summary>
    public int Iterations { get; }

    /// <summary>Why no more were taken.</summary>
    public StopReason Stop { get; }

    /// <summary>The largest body.</summary>
    internal Body Main => Scene.All[Scene.Largest];
}

/// <summary>Where a running inversion is. Stages follow one another, and each counts its own steps.</summary>
/// <param name="Stage">What is being done, in words.</param>
/// <param name="Done">Steps finished in this stage.</param>
/// <param name="Total">Steps in this stage.</param>
/// <param name="Latest">The best fit of the step just finished.</param>
public sealed record InversionProgress(string Stage, int Done, int Total, FrequencyStep Latest);

/// <summary>What an inversion found, and how far to trust it.</summary>
public sealed class InversionResult
{
    internal InversionResult(Finding finding, Fit[] history, PlaneProblem whole, Recording recording, Assessment assessment)
    {
        (Finding, Whole, Recording, Assessment) = (finding, whole, recording, assessment);
        History = [.. history.Select((fit, index) => new FrequencyStep(whole, index, fit))];
        Bodies =
        [
            .. Scene.Indices.Select(body => new RecoveredBody(Scene, body, Uncertainty, [.. Claims.Where(claim => claim.Body == body)])),
        ];
    }

    /// <summary>Everything that was recovered.</summary>
    public Scene Scene => History[^1].Scene;

    /// <summary>Each of the scene's bodies, with its error bars.</summary>
    public IReadOnlyList<RecoveredBody> Bodies { get; }

    /// <summary>The largest body's material, and with it the model.</summary>
    public Material Material => Main.Material;

    /// <summary>Why that model was used.</summary>
    public string ModelReason { get; internal init; } = "";

    /// <summary>Why the scene has this many bodies, and any close rival.</summary>
    public string CountReason { get; internal init; } = "";

    /// <summary>Whether the data was conjugated unasked: it did not state its time factor, and exp(+iωt) fits it better.</summary>
    public bool WasConjugated { get; internal init; }

    /// <summary>The gains that were fitted.</summary>
    public Calibration Calibration => Finding.Fit.Calibration;

    /// <summary>Their values at each frequency that was reached, worked out when first asked for. Empty if none were fitted.</summary>
    public IReadOnlyList<FrequencyGains> Gains => field ??= [.. GainsWithData.Select(entry => new FrequencyGains(entry.Data, entry.Gains))];

    /// <summary>The measurements that were left out, each with its fault.</summary>
    public IReadOnlyList<RejectedMeasurement> Rejections =>
        field ??= [.. Finding.Rejections.Select(rejection => new RejectedMeasurement(Whole.Frequencies[rejection.Frequency], rejection))];

    /// <summary>The covariance of all the scene's parameters, from which the standard errors come.</summary>
    public ParameterMatrix<double> Covariance => Uncertainty.Covariance;

    /// <summary>The measurements that the last fit and its covariance rest on: some of the frequencies, without what was left out.</summary>
    public MeasurementSet FittedData => new([.. Finding.Fit.Window.Select(index => Finding.Plane.Frequencies[index])]);

    /// <summary>
    /// The derivative of the scattered field at each row of <see cref="FittedData"/>, before any gains, for the parameters of
    /// <see cref="Covariance"/>. It is worked out when it is first asked for, to a relative error of 1e-4.
    /// </summary>
    public ParameterMatrix<Complex> Jacobian =>
        field ??= Simulator.Differentiate(
            Uncertainty.Parameters.Scene,
            Uncertainty.Parameters,
            FittedData,
            new() { Tolerance = 1e-4 },
            default
        );

    /// <summary>The standard error of each of the background's values, if it was fitted. The values are in <see cref="Scene"/>.</summary>
    public IReadOnlyDictionary<string, double> BackgroundErrors =>
        MaterialValue.Errors(Uncertainty.OfFillings.GetValueOrDefault("background"));

    /// <summary>The same for the ground.</summary>
    public IReadOnlyDictionary<string, double> GroundErrors => MaterialValue.Errors(Uncertainty.OfFillings.GetValueOrDefault("ground"));

    /// <summary>
    /// The standard errors of what was fitted of the antennas: <c>phaseCentre</c>, <c>directivity</c> and <c>aperture</c>, and
    /// <c>position</c>, the root mean square along an axis. The values are in <see cref="Scene"/>.
    /// </summary>
    public IReadOnlyDictionary<string, double> AntennaErrors => Uncertainty.OfAntennas;

    /// <summary>
    /// The refractive index of each body that a wave enters, at each frequency: under its law, and as that frequency alone shows it. It is
    /// worked out when it is first asked for.
    /// </summary>
    public IReadOnlyList<SpectrumPoint> Spectrum => field ??= SpectrumPoint.Of(Finding, Uncertainty, IsUsable);

    /// <summary>‖data − prediction‖/‖data‖ at the highest frequency that was fitted.</summary>
    public double RelativeResidual => History[^1].RelativeResidual;

    /// <summary>The noise, given or estimated, as a share of a frequency's largest modulus: the median over the final fit.</summary>
    public double NoiseLevel => Assessment.NoiseLevel;

    /// <summary>Every statement of the answer, with its 95% interval and whether it is established.</summary>
    public IReadOnlyList<Claim> Claims => Array.AsReadOnly(Assessment.Verdict.Claims);

    /// <summary>Whether the count, and every body's outline and material, are established. If not, other claims still may be.</summary>
    public bool IsUsable => Cause == Cause.None;

    /// <summary>Why the result is not usable, or <see cref="Cause.None"/>.</summary>
    public Cause Cause => Assessment.Verdict.Cause;

    /// <summary>That cause in words, and the settings to try next. Null if the result is usable.</summary>
    public Remedy? Remedy => Assessment.Verdict.Failure?.Reason;

    /// <summary>Reasons to doubt the result.</summary>
    public IReadOnlyList<string> Warnings => Assessment.Warnings;

    /// <summary>The pixel map that the answer was tested against. Null if none was needed, or the band is too high for one.</summary>
    public PixelMap? Map => Assessment.Map;

    /// <summary>One entry for each frequency, rising. The last holds the final result.</summary>
    public IReadOnlyList<FrequencyStep> History { get; }

    /// <summary>The tree of all that was tried, with each step's time and score, and the rule that dropped it.</summary>
    public SearchStep Explanation { get; internal init; } = SearchStep.Root();

    /// <summary>The wall time from data in memory to this result.</summary>
    public double SolveSeconds { get; internal set; }

    /// <inheritdoc cref="Journal.Work"/>
    internal (int Spared, int Made) Work { get; init; }

    /// <summary>The largest body.</summary>
    internal RecoveredBody Main => Bodies[Scene.Largest];

    internal Finding Finding { get; }

    /// <summary>The data with the measurements that were left out.</summary>
    internal PlaneProblem Whole { get; }

    internal Recording Recording { get; }

    internal Uncertainty Uncertainty => Assessment.Uncertainty;

    internal Assessment Assessment { get; }

    /// <summary>The gains at every frequency that was reached. None if none were fitted.</summary>
    internal (FrequencyData Data, Gains Gains)[] GainsWithData =>
        field ??= Workers.Map(Calibration == Calibration.None ? 0 : History.Count, index =>
            (Finding.Plane.Frequencies[index], Finding.Explain(index, Finding.Plane.Frequencies[index]).Gains)
        );

    /// <summary>The claims on one material of the surroundings, by the names of its values.</summary>
    internal Dictionary<string, Claim> ClaimsOf(string filling) =>
        Claims
            .Where(claim => claim.Name.StartsWith($"{filling}.", StringComparison.Ordinal))
            .ToDictionary(claim => claim.Name[(filling.Length + 1)..]);

    /// <summary>A picture of the data that was kept. Antennas' gains would blur it, so those are divided out.</summary>
    internal Picture Picture()
    {
        FrequencyData Corrected((FrequencyData Data, Gains Gains) entry) =>
            entry.Data with
            {
                Values =
                [
                    .. entry.Data.Values.Select(
                        (value, pair) =>
                            value
                            * Complex.FromPolarCoordinates(1, -entry.Gains.At(entry.Data.SourceOf[pair], entry.Data.ReceiverOf[pair]).Phase)
                    ),
                ],
            };
        var problem =
            Calibration == Calibration.Antenna && IsUsable
                ? Finding.Plane.With("picture", [.. GainsWithData.Select(Corrected)])
                : Finding.Plane;
        return Plane.Picture.Behind(problem, Scene, IsUsable);
    }
}
