namespace Echoform.Inference;

/// <summary>Whether a body explains more than the noise or the misfit could.</summary>
internal static class Absence
{
    /// <summary>The rise in 2χ² without it. That is five standard errors twice over, since it was free to stand anywhere.</summary>
    private const double Clear = 50;

    /// <summary>Whether a scene that lacks one of the answer's bodies fits nearly as well, once the rest have made up for it.</summary>
    public static bool IsPossible(Finding finding, IScene without)
    {
        var (fit, posterior) = (finding.Fit, finding.Posterior);

        double own = posterior.Rise(fit.Residuals),
            ofDoubling = posterior.Rise([.. fit.Residuals.Select(residual => Math.Sqrt(2) * residual)]) - own;

        // The bodies of a crowd stand apart, and a step of them all is slow. A constraint on one body would now fall on the next.
        var effort = Effort.Polishing with
        {
            Iterations = without.Count > Policy.Crowd ? 0 : Effort.Polishing.Iterations,
            Goal = fit.MeanSquareResidual * (1 + Clear / ofDoubling),
        };
        Constraint[] general = [.. finding.Problem.Run.Constraints.Where(constraint => !char.IsDigit(constraint.Name[0]))];
        var problem = general.Length == finding.Problem.Run.Constraints.Count ? finding.Problem : finding.Problem.Under(general);
        double[]? residuals =
            without.Count == 0 ? [.. fit.Window.Select(_ => 1.0)] : problem.Fit(fit.Window, fit.With(without), effort)?.Residuals;
        return residuals is null || !(posterior.Rise(residuals) - own > Clear);
    }
}
