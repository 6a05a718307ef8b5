namespace Echoform.Plane;

/// <summary>Finds what about the rig or the search makes a fit poor, or need gains, by trying the usual causes.</summary>
internal sealed class Diagnosis(Finding finding, Freedom freedom)
{
    /// <summary>A correction is named if it cuts the misfit to this share.</summary>
    public const double Cure = 0.5;

    /// <summary>Loss tangents to try, from what is just visible to what leaves no signal.</summary>
    private static readonly double[] Losses = [0.005, 0.015, 0.04, 0.1, 0.2, 0.45];

    private Problem Problem => finding.Problem;

    /// <summary>Antennas that are listed out of order, in words; null if they are not.</summary>
    public Remedy? WrongOrder() =>
        Problem.Jumbled is { } which
            ? new(
                $"Likely cause: the {which}' positions are not in the order of their data, since neighbours differ far more than "
                    + $"others do. Check the {which}' order and positions."
            )
            : null;

    /// <summary>A loss in the background that explains the data better than the gains or the misfit that stood for it, in words.</summary>
    public Remedy? BackgroundLoss()
    {
        var fit = finding.Fit;
        if (!Problem.Background.IsPlain || Problem.IsPhaseless || fit.Misfit > Policy.Hopeless)
        {
            return null;
        }

        // The gains stay free while the loss is sought, since the least error in it changes every amplitude.
        int[] window = Problem.Window(Math.Min(fit.Window[^1], Problem.AtModes(Policy.RivalryModes, fit.Scene)), 0.35, 0.7, 1);
        Fit? With(double loss, Scene scene, Calibration calibration) =>
            Problem.Fit(window, new(scene.With(Problem.Background with { LossTangent = loss }), calibration), Effort.Exploring);
        var trials = Workers.Map(Losses.Length + 1, index =>
            index == 0 ? With(0, fit.Scene, fit.Calibration) : With(Losses[index - 1], fit.Scene, Calibration.Frequency)
        );
        var best = trials[1..].MinBy(trial => trial?.MeanSquareResidual);
        for (
            double ratio = 1.4;
            best is not null && best.Scene.Background.LossTangent > Losses[0] && ratio > 1.03;
            ratio = Math.Sqrt(ratio)
        )
        {
            var centre = best;
            best = Workers
                .Map(2, side =>
                    With(centre.Scene.Background.LossTangent * (side == 0 ? ratio : 1 / ratio), centre.Scene, Calibration.Frequency)
                )
                .Append(centre)
                .MinBy(trial => trial?.MeanSquareResidual);
        }

        Problem.Run.Journal.Save();

        static double ToTwoDigits(double loss) => Math.Round(loss, 1 - (int)Math.Floor(Math.Log10(loss)));

        // The loss is one more term, so the fit with it is judged as if it needed one more level of gains than it does.
        return
            best is not null
            && trials[0] is { } lossless
            && best.Misfit <= Policy.Poor
            && ReferenceEquals(Score.Rank(Problem, [lossless, best], isEarly: true)[0], best)
            && (lossless.Calibration == Calibration.Antenna || best.Misfit < Cure * lossless.Misfit)
            && best.Scene.Background.LossTangent > Losses[0]
            ? Remedy
                .Using("the background absorbs", Setting.LossTangent.Set(ToTwoDigits(best.Scene.Background.LossTangent)))
                .Between("Likely cause: ", ", which explains the data better.")
            : null;
    }

    /// <summary>
    /// Antennas that all stand further out or in than stated, in words; null unless the data shows that and the outline depends on it.
    /// Their gains hide the longer way, and the scene then shifts. A parabola through three fits gives the share.
    /// </summary>
    public Remedy? PhaseCentres()
    {
        const double Step = 0.06;
        var (fit, focus) = (finding.Fit, Problem.View.Focus);
        Fit? With(double share)
        {
            Probe[] Moved(Probe[] probes) => Array.ConvertAll(probes, probe => probe.MovedAbout(focus, 1 + share));
            FrequencyData[] moved =
            [
                .. Problem.Frequencies.Select(data => data with { Sources = Moved(data.Sources), Receivers = Moved(data.Receivers) }),
            ];
            return Problem
                .With(share > 0 ? "further out" : "further in", moved, isSilent: true)
                .Fit(fit.Window, fit.Hypothesis, Effort.Landing);
        }

        if (
            fit.Calibration == Calibration.None
            || !fit.Scene.Background.Antennas.AreIdeal
            || !Problem.Background.IsOpen
            || With(Step) is not { } outer
            || With(-Step) is not { } inner
        )
        {
            return null;
        }

        var score = new Score(Problem, [fit, outer, inner]);
        double Rise(Fit other) => score.Values * other.Residuals.Zip(fit.Residuals).Average(pair => 2 * Math.Log(pair.First / pair.Second));
        var (slope, bend) = ((Rise(outer) - Rise(inner)) / 2, Math.Abs(Rise(outer) + Rise(inner)));
        double steps = Math.Clamp(-slope / bend, -3, 3);
        return -slope * steps / 2 > Policy.Significant && Math.Abs(steps) * outer.Scene.AreaError(inner.Scene) / 2 > Policy.Explained
            ? new(
                FormattableString.Invariant($"Likely cause: the antennas' phase centres lie about {Math.Abs(steps) * Step:0%} further ")
                    + $"{(steps > 0 ? "out" : "in")} than their stated places, which moves the outline. Correct their positions."
            )
            : null;
    }

    /// <summary>What else a poor fit points to, in words.</summary>
    public Remedy OtherCause()
    {
        if (freedom.Bodies is not null || !freedom.MayRearrange || freedom.Models.Length == 1)
        {
            return new(
                "The number of bodies or their model was fixed, and may be wrong: "
                    + $"try without {Setting.Bodies}, {Setting.Model} and {Setting.InitialScene}."
            )
            {
                Resets = [Setting.Bodies, Setting.Model, Setting.InitialShape, Setting.InitialScene],
            };
        }

        double size = Problem.LowestWavenumber * Problem.View.Extent.Radius;
        if (size > Policy.LargestStart && !Problem.IsBeyondOneDisk(finding.Fit))
        {
            return new(
                "Likely cause: the lowest frequency is too high for the scene (k x "
                    + FormattableString.Invariant($"radius is about {size:0.#}, and should be below 2). ")
                    + $"Add lower frequencies, or give a start with {Setting.InitialShape}."
            );
        }

        var (units, reach) = (Problem.Units, Problem.View.Reach);
        double Rounded(double place) => Math.Round(place / reach, 6) * reach;
        return new(
            "No wrong convention, unit or gain explains it. The scene may be one that the search cannot find, "
                + "or not 2-D; or the antennas' positions, their order or the background speed may be off. "
                + $"Bodies were sought within {units.Lengths($"{reach * units.LengthScale:G3}")} of "
                + $"{units.Of(Probe.At(Rounded(Problem.View.Focus.Real), Rounded(Problem.View.Focus.Imaginary)))}; "
                + $"{Setting.Region} says where else to look."
        );
    }
}
