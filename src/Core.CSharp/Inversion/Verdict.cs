namespace Echoform;

/// <summary>Whether the data supports a result, and the warnings that go with it.</summary>
internal sealed class Verdict
{
    /// <summary>Laboratory data, with its imperfect antennas, leaves misfits up to about this. More is no fit at all.</summary>
    private const double LargestUsableMisfit = 0.4;

    /// <summary>The misfit that a model which only approximates the physics may leave without a warning.</summary>
    private const double ExpectedOfApproximation = 0.06;

    /// <summary>A boundary less certain than this share of the obstacle's mean radius draws a warning.</summary>
    private const double LargestBoundaryError = 0.05;

    /// <summary>A wrong convention leaves more misfit than this. Below it, the trial fits that would name one are skipped.</summary>
    private const double WorthDiagnosing = 0.2;

    /// <summary>The least fall in χ² from no obstacle to the fit. Fitting pure noise gains about half the number of unknowns.</summary>
    private const double LeastSignal = 100;

    public Verdict(Problem problem, Track track, Uncertainty uncertainty, bool modelWasChosen)
    {
        var fit = track.Last;

        // Sparse receivers show only an upper bound of the noise, and the final residual may be a closer one.
        double Sigma(int index, double residual) =>
            NoiseEstimate.Sigma(problem.Frequencies[index], Math.Min(problem.Noise[index], residual));
        NoiseLevel = problem.GivenNoise ?? Median(fit.Window.Zip(fit.Residuals, Sigma));
        bool isComplete = track.Fits.Length == problem.Count;
        IsUsable = isComplete && fit.Misfit <= LargestUsableMisfit;
        double signal = fit
            .Window.Zip(fit.Residuals, (index, residual) => problem.Frequencies[index].Count * (1 / (residual * residual) - 1))
            .Sum();
        if (IsUsable && signal < LeastSignal)
        {
            IsUsable = false;
            Warnings.Add("This is not a usable answer: the data is nearly all noise, and no obstacle stands out of it.");
        }
        else if (!IsUsable || fit.Misfit > (fit.Model.IsApproximate ? ExpectedOfApproximation : Strategy.Explained))
        {
            string? convention = fit.Misfit > WorthDiagnosing ? Diagnosis.WrongConvention(problem) : null;
            bool seemsSeveral = Diagnosis.SeemsSeveral(problem, fit);
            IsUsable &= convention is null && !(seemsSeveral && fit.Misfit > WorthDiagnosing);
            string stopped = isComplete ? "" : $", and was given up at k = {problem.Wavenumber(track.Fits.Length - 1):G4}";
            Warnings.Add(
                (
                    IsUsable
                        ? $"The {fit.Model} model leaves {fit.Misfit:P1} of the data unexplained, beyond the noise; "
                            + "the error bars were widened to match. "
                        : $"This is not a usable answer: the fit leaves {fit.Misfit:P0} of the data unexplained, "
                            + $"beyond the noise{stopped}. "
                ) + (convention ?? Diagnosis.OtherCause(problem, fit, seemsSeveral))
            );
        }
        else if (Diagnosis.HasNeck(fit.Obstacle.Shape))
        {
            Warnings.Add("The boundary pinches to a narrow neck. There may be more than one obstacle, and Echoform fits one.");
        }

        if (IsUsable && modelWasChosen && fit.Model.Caveat is { } caveat)
        {
            Warnings.Add($"No exact model fits as well as the approximate {fit.Model} model. {caveat}");
        }

        double radius = Math.Sqrt(fit.Obstacle.Shape.Area / Math.PI),
            worst = uncertainty.AlongBoundary(Fourier.Grid(256)).Max();
        if (IsUsable && worst > LargestBoundaryError * radius)
        {
            Warnings.Add(
                $"The data leaves part of the boundary uncertain, by {worst:G2} ({worst / radius:P0} of the obstacle's radius). "
                    + "Higher frequencies or more directions would help."
            );
        }

        string[] open = [.. uncertainty.Undetermined.Except(fit.Model.DoubtfulValues)];
        if (IsUsable && open.Length > 0)
        {
            Warnings.Add(
                $"The data does not determine {string.Join(", ", open.Take(6))}{(open.Length > 6 ? $" and {open.Length - 6} more" : "")}."
            );
        }
    }

    public double NoiseLevel { get; }

    public bool IsUsable { get; }

    public List<string> Warnings { get; } = [];

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }
}
