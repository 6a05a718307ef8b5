namespace Echoform;

/// <summary>Finds the likely cause of a poor fit.</summary>
internal static class Diagnosis
{
    /// <summary>The lowest few frequencies are enough to see whether a correction helps.</summary>
    private const int TrialFrequencies = 3;

    /// <summary>A wrong convention spoils even the lowest frequencies by more than this; rough laboratory data does not.</summary>
    private const double Suspicious = 0.3;

    /// <summary>A correction is named if it cuts the misfit to this share, and leaves nothing suspicious.</summary>
    private const double Cure = 0.5;

    /// <summary>Continuation needs a start at which the obstacle is within about a wavelength: kR below this.</summary>
    private const double LargestStartingSize = 2.5;

    private static readonly Effort Rough = Effort.Jumping with { ModeShare = 0, ExtraModes = 5, Iterations = 10 };

    /// <summary>A correction of the data that makes it fit, in words; null if none does.</summary>
    public static string? WrongConvention(Problem problem)
    {
        var lowest = new MeasurementSet(problem.Frequencies[..Math.Min(problem.Count, TrialFrequencies)]);
        Probe[] probes = [.. lowest.Frequencies.SelectMany(data => data.Sources.Concat(data.Receivers))];
        bool mayBeDegrees = probes.Any(probe => Math.Abs(probe.Angle) > 2 * Math.PI + 1e-3);
        bool mayBeTotal = lowest.Frequencies.All(data =>
            data.Receivers.Any(probe => !probe.IsDirection) && !data.Sources.Intersect(data.Receivers).Any()
        );
        (bool IsPossible, Func<MeasurementSet> Correct, string Advice)[] suspects =
        [
            (mayBeDegrees, lowest.AnglesFromDegrees, "the angles are in degrees, not radians. Use --degrees"),
            (true, lowest.Conjugate, "the data is conjugated: it has the other time convention, exp(+iwt). Use --conjugate"),
            (mayBeTotal, lowest.SubtractIncidentField, "the data is the total field, not the scattered field. Use --total-field"),
            (
                mayBeTotal,
                () => lowest.Conjugate().SubtractIncidentField(),
                "the data is the total field, conjugated. Use --conjugate --total-field"
            ),
        ];
        double asGiven = TrialMisfit(problem, lowest);

        // Taking the incident wave from data that never held it leaves mostly that wave, which a huge obstacle would fit.
        var trials =
            from suspect in suspects
            where suspect.IsPossible && asGiven > Suspicious
            let corrected = suspect.Correct()
            where corrected.Frequencies[0].SquaredNorm() < 2 * lowest.Frequencies[0].SquaredNorm()
            select (suspect.Advice, Misfit: TrialMisfit(problem, corrected));
        var (advice, misfit) = trials.DefaultIfEmpty(("", 1)).MinBy(trial => trial.Item2);
        return misfit < Math.Min(Cure * asGiven, Suspicious)
            ? $"Likely cause: {advice}, which cuts the misfit at the lowest frequencies from {asGiven:P0} to {misfit:P0}."
            : null;
    }

    /// <summary>What else the poor fit points to, in words.</summary>
    public static string OtherCause(Problem problem, Fit fit, bool seemsSeveral)
    {
        double size = problem.LowestWavenumber * fit.Obstacle.Shape.Fine.RadiusAbout(fit.Obstacle.Shape.Fine.Middle());
        string high =
            $"the lowest frequency is too high for the obstacle (k x radius is about {size:0.#}, and should be below 2). "
            + "Add lower frequencies, or give a starting shape with --initial";
        return seemsSeveral
                ? "Likely cause: there is more than one obstacle, and Echoform fits one"
                    + (size > LargestStartingSize ? $"; or {high}." : ".")
            : size > LargestStartingSize ? $"Likely cause: {high}. Or there is more than one obstacle."
            : "Possible causes: errors of calibration, a model that does not suit the material, noise that --noise should state, "
                + "a lowest frequency too high for the obstacle, or more than one obstacle.";
    }

    public static bool SeemsSeveral(Problem problem, Fit fit) => HasNeck(fit.Obstacle.Shape) || ScattersOutside(problem, fit);

    /// <summary>Whether the curve pinches, as one curve does that is drawn round two bodies.</summary>
    public static bool HasNeck(Curve shape)
    {
        var nodes = new Boundary(shape, 256);
        double narrow = 0.12 * Math.Sqrt(shape.Area / Math.PI);
        for (int first = 0; first < nodes.Count; first++)
        {
            // The area of the lobe that the chord from the first node to the second cuts off.
            double lobe = 0;
            for (int second = first + 1; second < nodes.Count; second++)
            {
                var chord = nodes.Offset(second) - nodes.Offset(first);
                lobe += Polygon.Cross(nodes.Offset(second - 1) - nodes.Offset(first), chord) / 2;
                if (Boundary.SpeedOf(chord) < narrow && lobe > 0.15 * shape.Area && lobe < 0.85 * shape.Area)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether what the fit leaves unexplained comes from a place well clear of the fitted shape.</summary>
    private static bool ScattersOutside(Problem problem, Fit fit)
    {
        var shape = fit.Obstacle.Shape;
        double radius = shape.Fine.RadiusAbout(shape.Origin),
            wavelength = 2 * Math.PI / problem.Wavenumber(fit.Window[^1]);
        var points = SamplingIndicator.Grid(shape.Origin, 6 * radius, 97);
        var indicator = SamplingIndicator.Evaluate(fit.Window.Select(index => fit.Obstacle.Residual(problem.Frequencies[index])), points);
        return shape.SignedDistance(points[Array.IndexOf(indicator, indicator.Max())]) > Math.Max(0.4 * radius, wavelength / 4);
    }

    private static double TrialMisfit(Problem problem, MeasurementSet data)
    {
        if (data.Frequencies.Any(frequency => frequency.SquaredNorm() == 0))
        {
            return 1;
        }

        var trial = problem.Trial(data.Frequencies);
        var starts = new StartingGuess(trial, null).For(Model.Abv, Model.Transmission);
        int[] window = [.. Enumerable.Range(0, trial.Count)];
        var fits = trial.Step("", 1, 1, () =>
            [.. Workers.Map(starts.Length, index => JointOptimiser.Run(trial, window, starts[index], Rough)).OfType<Fit>()]
        );
        return fits.Select(fit => fit.Misfit).DefaultIfEmpty(1).Min();
    }
}
