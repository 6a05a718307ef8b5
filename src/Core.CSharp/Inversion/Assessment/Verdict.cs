namespace Echoform;

/// <summary>Whether the data supports a result, and the warnings that go with it.</summary>
internal sealed class Verdict
{
    private readonly Finding finding;
    private readonly Stability stability;
    private readonly Uncertainty uncertainty;

    public Verdict(
        Finding finding,
        Stability stability,
        Uncertainty uncertainty,
        Diagnosis diagnosis,
        Freedom freedom,
        Method method,
        DisplayUnits units
    )
    {
        (this.finding, this.stability, this.uncertainty) = (finding, stability, uncertainty);
        var (problem, fit) = (finding.Problem, finding.Fit);

        // Sparse receivers show only an upper bound of the noise, and the final residual may be a closer one.
        double Sigma(int index, double residual) =>
            NoiseEstimate.Sigma(problem.Frequencies[index], Math.Min(problem.Noise[index], residual));
        NoiseLevel = problem.GivenNoise ?? Statistic.Median(fit.Window.Zip(fit.Residuals, Sigma));

        bool isSilent =
            fit.Window.Zip(fit.Residuals, (index, residual) => problem.Frequencies[index].Count * (1 / (residual * residual) - 1)).Sum()
                < Policy.LeastSignal
            && fit.Misfit <= Policy.Poor;
        string? misfit = isSilent ? null : Misfit(units),
            doubt = isSilent ? "the data is nearly all noise, and no obstacle stands out of it" : misfit ?? Ambiguity();
        bool hasNewGains = fit.Calibration > freedom.Least,
            isRough = fit.Misfit > (IsApproximate ? Policy.ExpectedOfApproximation : Policy.Explained);
        string? cause = isSilent
            ? null
            : (misfit is not null || (isRough && hasNewGains) ? diagnosis.WrongConvention() : null)
                ?? (misfit is not null || hasNewGains ? diagnosis.BackgroundLoss() : null);
        IsUsable = doubt is null && cause is null;
        if (!IsUsable)
        {
            cause ??=
                misfit is null ? ""
                : method == Method.Paper ? "The paper's method has stuck, or its model does not suit the data. Try --method joint."
                : diagnosis.OtherCause();
            Warnings.Add($"This is not a usable answer: {doubt ?? "the data was not read as it was meant"}. {cause}".TrimEnd());
            return;
        }

        if (isRough)
        {
            Warnings.Add(
                FormattableString.Invariant($"The fit leaves {fit.Misfit:0.0%} of the data unexplained, beyond the noise, ")
                    + (IsApproximate ? "as an approximate model does" : "which looks like the instrument's own error")
                    + ". The error bars were widened to match."
            );
        }

        if (hasNewGains)
        {
            Warnings.Add($"{Gains()} {diagnosis.Normalisation()}".TrimEnd());
        }

        if (finding.Posterior.GainError > Policy.LooseGain && fit.Calibration != Calibration.None)
        {
            Warnings.Add(
                "The gain and the scene's contrast can hardly be told apart: "
                    + FormattableString.Invariant($"the data fixes the gain only to {finding.Posterior.GainError:0.0%}, ")
                    + "and the error bars allow for that. If the data is calibrated, say so with --calibrate none."
            );
        }

        if (method == Method.Joint && freedom.Models.Length > 1 && freedom.MayRearrange && fit.Main.Model.Caveat is { } caveat)
        {
            Warnings.Add($"No exact model fits as well as the approximate {fit.Main.Model} model. {caveat}");
        }

        if (problem.NoiseIsGuess)
        {
            Warnings.Add(
                "The noise level is a guess from the residual: the data has too few receivers, "
                    + "and no repeats or reciprocal pairs, to show it. State it with --noise."
            );
        }

        Warnings.AddRange(fit.Scene.Indices.SelectMany(body => Openness(body, units)));
    }

    public double NoiseLevel { get; }

    public bool IsUsable { get; }

    public List<string> Warnings { get; } = [];

    private bool IsApproximate => finding.Fit.Scene.All.Any(body => body.Model.IsApproximate);

    /// <summary>Why the residual rules the answer out, if it does.</summary>
    private string? Misfit(DisplayUnits units)
    {
        var (problem, fit, reached) = (finding.Problem, finding.Fit, finding.Track.Fits.Length);
        string left = FormattableString.Invariant($"the fit leaves {fit.Misfit:0.#%} of the data unexplained, beyond the noise");
        return reached < problem.Count ? $"{left}, and was given up at {units.Of(problem.Wavenumber(reached - 1))}"
            : fit.Misfit <= (IsApproximate ? Policy.ExpectedOfApproximation : Policy.Explained) ? null
            : IsApproximate ? (fit.Misfit > Policy.Poor ? left : null)
            : stability.InstrumentError is not { } floor || Statistic.Median(fit.Misfits) > 2 * Policy.Poor ? left
            : stability.InstrumentShare is not { } share
                ? $"{left}, and the data is too sparse to show whether that is the instrument's error or a wrong scene"
            : share < Policy.NoScenesShare && Math.Min(floor / fit.Misfit, share) < Policy.InstrumentShare
                ? $"{left}, and that has the structure of a wrong scene, not of an instrument's errors"
            : stability.Disagreement > Policy.LargestDisagreement ? $"{left}, and the low and the high frequencies ask for different scenes"
            : null;
    }

    /// <summary>Why a fit that explains the data is still no answer, if it is not.</summary>
    private string? Ambiguity()
    {
        // Under a misfit the simpler of two models wins by its price alone. That settles nothing if they differ on the outline.
        var fit = finding.Fit;
        var own = finding.Candidates.Where(other => Acceptance.AreAlike(other, fit)).MinBy(other => other.MeanSquareResidual);
        int Transparent(Scene scene) =>
            scene.Indices.Count(body =>
                scene.All[body].Model.IsPenetrable
                && SimplifyModel.WallLike(scene, body, finding.Problem.Wavenumber(fit.Window[^1])) is null
            );
        if (
            fit.Misfit > Policy.Explained
            && !IsApproximate
            && finding.Candidates.FirstOrDefault(other =>
                other.MeanSquareResidual < own?.MeanSquareResidual
                && other.Scene.Count == fit.Scene.Count
                && Transparent(other.Scene) > Transparent(fit.Scene)
                && other.Scene.AreaError(fit.Scene) > Policy.LargestRivalry
            )
                is { } rival
        )
        {
            return $"a scene of another kind and size ({Reasons.Describe(rival.Scene)}) fits as well, "
                + "and neither explains the data. If you know the kind, give it with --model";
        }

        if (
            fit.Misfit <= Policy.Explained
            && finding.Candidates.Any(other =>
                other.Scene.Count > fit.Scene.Count
                && other.MeanSquareResidual < Policy.AsGood * own?.MeanSquareResidual
                && other.Scene.AreaError(fit.Scene) < Policy.LargestDisagreement
            )
            && fit.Scene.All.Any(body => CutBody.Parts(body.Shape, 2 * Math.PI / finding.Problem.Wavenumber(fit.Window[^1])).Length > 0)
        )
        {
            return "a body has a narrow waist, and two bodies that nearly touch fit as well. "
                + "If you know their number, give it with --bodies";
        }

        double open = uncertainty.ExpectedAreaError();
        return finding.Fit.Misfit <= Policy.Explained && !(open <= Policy.LargestAreaError)
            ? FormattableString.Invariant($"the data fits, but leaves the outline open by about {open:0%} of its area. ")
                + "Higher frequencies, more directions or less noise would help"
            : null;
    }

    private string Gains()
    {
        double[] sizes = [.. finding.Posterior.Solves.Select(solve => solve.Gains.Common.Magnitude)];
        return "Gains were fitted, one for each "
            + FormattableString.Invariant($"{(finding.Fit.Calibration == Calibration.Antenna ? "antenna and " : "")}frequency, ")
            + "since the data does not show them to be 1. "
            + FormattableString.Invariant($"Their modulus is {sizes.Min():G3} to {sizes.Max():G3}; calibration.csv has them all.");
    }

    private IEnumerable<string> Openness(int index, DisplayUnits units)
    {
        var (body, of) = (finding.Fit.Scene.All[index], finding.Fit.Scene.Count > 1 ? $" of body {index}" : "");
        double worst = uncertainty.AlongWall(index, Fourier.Grid(body.Shape.Fine.Count)).Max();
        if (worst > Policy.LargestBoundaryError * body.Radius)
        {
            yield return $"The data leaves part of the boundary{of} uncertain, by {units.Lengths($"{worst * units.LengthScale:G2}")} "
                + FormattableString.Invariant(
                    $"({worst / body.Radius:0%} of its radius). Higher frequencies or more directions would help."
                );
        }

        const int Listed = 6;
        if (uncertainty.Values[index].Undetermined.Except(body.Model.DoubtfulValues).ToArray() is { Length: > 0 } open)
        {
            yield return "The data does not determine "
                + $"{string.Join(", ", open.Take(Listed))}{(open.Length > Listed ? $" and {open.Length - Listed} more" : "")}{of}.";
        }
    }
}
