namespace Echoform.Plane;

/// <summary>
/// What no scene could explain. Every scene within a circle scatters by a symmetric matrix between about 2kR cylindrical waves, so a
/// linear fit of that matrix takes up any wrong scene's residual. What it leaves, beyond the noise, is the instrument's.
/// </summary>
internal static class InstrumentError
{
    /// <summary>The matrix may have this share as many unknowns as there are measurements.</summary>
    private const double MostUnknowns = 0.6;

    /// <summary>With fewer of all pairs than this, as in backscatter, only a strip of it is seen, and its fit does not settle.</summary>
    private const double LeastCoverage = 0.25;
    private const int MostFrequencies = 3,
        MostSteps = 200;

    /// <summary>
    /// The share of a fit's misfit that is left, at the lowest frequencies. Null if there is none to speak of, the data is too
    /// sparse to tell, or space is not open.
    /// </summary>
    public static double? Share(PlaneProblem problem, Fit fit, (FrequencyData Residual, Gains Gains)[] solves)
    {
        if (!(fit.Misfit > Policy.ExpectedOf(fit)) || !fit.Scene.Background.IsOpen)
        {
            return null;
        }

        var (view, (centre, radius)) = (problem.View.Extent, fit.Scene.Extent());
        radius = Math.Max(radius, (view.Centre - centre).Magnitude + view.Radius);
        (double Left, double Whole)[] parts =
        [
            .. Workers
                .Map(Math.Min(MostFrequencies, fit.Window.Length), position =>
                {
                    var (whole, gains) = solves[position];
                    double wavenumber = problem.Wavenumber(whole),
                        size = wavenumber * radius;
                    int waves = 2 * (int)(size + 1.5 * Math.Cbrt(size)) + 3;
                    var residual = SamplingIndicator.Thin(whole, Math.Max(SamplingIndicator.MostProbes, 4 * waves));
                    return
                        Left(
                            residual,
                            gains.For(whole, residual),
                            fit.Scene.Background.Antennas,
                            wavenumber,
                            centre,
                            waves,
                            problem.IsPhaseless
                        ) * fit.Residuals[position]
                            is { } left
                        ? (Math.Pow(problem.Misfit(fit.Window[position], left), 2), Math.Pow(fit.Misfits[position], 2))
                        : ((double, double)?)null;
                })
                .OfType<(double, double)>(),
        ];
        return parts.Length == 0
            ? null
            : Math.Sqrt(parts.Sum(part => part.Left) / Math.Max(parts.Sum(part => part.Whole), Policy.Explained * Policy.Explained));
    }

    /// <summary>The share of a residual's norm outside the waves, scaled up for the part of any noise that lies within them.</summary>
    private static double? Left(
        FrequencyData residual,
        Gains gains,
        Antennas antennas,
        double wavenumber,
        Complex centre,
        int waves,
        bool isPhaseless
    )
    {
        double taken = waves * (waves + 1.0) / (isPhaseless ? 1 : 2) / residual.Count;
        if (taken > MostUnknowns || residual.Count < LeastCoverage * residual.Sources.Length * residual.Receivers.Length)
        {
            return null;
        }

        using var workspace = Workspace.Open();
        ComplexMatrix Mix(IncidentWave[] probes) =>
            ComplexMatrix
                .ByRows(probes.Length, waves, (index, row) => probes[index].Of(antennas).Expand(centre, wavenumber, row))
                .Transpose();
        var (sources, receivers) = (
            Mix([.. residual.Sources.Select(IncidentWave.OfSource)]),
            Mix([.. residual.Receivers.Select(probe => IncidentWave.OfReceiver(probe, wavenumber))])
        );
        double[] sizes =
        [
            .. Enumerable
                .Range(0, waves)
                .Select(wave => Math.Pow(sources.RowRange(wave, 1).SquaredNorm() * receivers.RowRange(wave, 1).SquaredNorm(), -0.25)),
        ];
        (sources, receivers) = (sources.ScaleRows(wave => sizes[wave]), receivers.ScaleRows(wave => sizes[wave]));

        // A residual of magnitudes lies along the field's phase, and only a change in that direction is seen.
        Complex Seen(Complex change, Complex own) => isPhaseless && own != 0 ? own * (change / own).Real : change;
        Complex[] Predict(Complex[] matrix)
        {
            using var inner = Workspace.Open();
            var symmetric = ComplexMatrix.Create(waves, waves, (sent, heard) =>
                matrix[sent * waves + heard] + matrix[heard * waves + sent]
            );
            var table = gains.Apply(MatrixProduct.Multiply(sources.Transposed, MatrixProduct.Multiply(symmetric, receivers)));
            return [.. residual.WithValuesFrom(table).Values.Zip(residual.Values, Seen)];
        }

        Complex[] Adjoint(Complex[] values)
        {
            using var inner = Workspace.Open();
            var table = gains.Apply((residual with { Values = values }).Tabulate().Table, conjugate: true);
            var matrix = MatrixProduct.Multiply(MatrixProduct.Multiply(sources.Conjugated, table), receivers.Adjoint);
            return
            [
                .. Enumerable
                    .Range(0, waves * waves)
                    .Select(entry => matrix[entry / waves, entry % waves] + matrix[entry % waves, entry / waves]),
            ];
        }

        var best = ConjugateGradients.Solve(matrix => Adjoint(Predict(matrix)), same => same, Adjoint(residual.Values), MostSteps, 1e-4);
        var left = ConjugateGradients.Plus(residual.Values, -1, Predict(best));
        return Math.Sqrt(ConjugateGradients.Dot(left, left) / residual.SquaredNorm() / (1 - taken));
    }
}
