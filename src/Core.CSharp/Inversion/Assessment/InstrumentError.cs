namespace Echoform;

/// <summary>
/// What no scene could explain. Every scene within a circle scatters by a symmetric matrix between about 2kR cylindrical waves, so a
/// linear fit of that matrix takes up any wrong scene's residual. What it leaves, beyond the noise, is the instrument's.
/// </summary>
internal static class InstrumentError
{
    /// <summary>The matrix may have this share as many unknowns as there are measurements, and waves up to this order.</summary>
    private const double MostUnknowns = 0.6;
    private const int HighestOrder = 14,
        MostProbes = 64,
        MostFrequencies = 3;

    /// <summary>The share of a fit's misfit that is left, at the lowest frequencies. Null if the data is too sparse to tell.</summary>
    public static double? Share(Finding finding)
    {
        var (problem, fit) = (finding.Problem, finding.Fit);
        var (view, (centre, radius)) = (new FieldOfView(problem).Extent, fit.Scene.Extent());
        radius = Math.Max(radius, (view.Centre - centre).Magnitude + view.Radius);
        (double Left, double Whole)[] parts =
        [
            .. Workers
                .Map(problem.IsPhaseless ? 0 : Math.Min(MostFrequencies, fit.Window.Length), position =>
                {
                    var (whole, gains) = finding.Posterior.Solves[position];
                    var residual = SamplingIndicator.Thin(whole, MostProbes);
                    return Left(residual, gains.For(whole, residual), centre, radius) * fit.Residuals[position] is { } left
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
    private static double? Left(FrequencyData residual, Gains gains, Complex centre, double radius)
    {
        double size = residual.Wavenumber * radius;
        int order = (int)(size + 1.5 * Math.Cbrt(size)) + 1,
            waves = 2 * order + 1;
        (int Sent, int Heard)[] entries =
        [
            .. from sent in Enumerable.Range(0, waves) from heard in Enumerable.Range(0, sent + 1) select (sent, heard),
        ];
        if (order > HighestOrder || entries.Length > MostUnknowns * residual.Count)
        {
            return null;
        }

        ComplexMatrix Mix(IncidentWave[] probes) =>
            ComplexMatrix.ByRows(probes.Length, waves, (index, row) => probes[index].Expand(centre, residual.Wavenumber, row));
        var (sources, receivers) = (
            Mix([.. residual.Sources.Select(IncidentWave.OfSource)]),
            Mix([.. residual.Receivers.Select(probe => IncidentWave.OfReceiver(probe, residual.Wavenumber))])
        );
        var columns = ComplexMatrix.Create(entries.Length, residual.Count, (entry, pair) =>
            (residual.SourceOf[pair], residual.ReceiverOf[pair], entries[entry]) is var (source, receiver, (sent, heard))
                ? gains.At(source, receiver)
                    * (sources[source, sent] * receivers[receiver, heard] + sources[source, heard] * receivers[receiver, sent])
                : 0
        );
        var basis = columns.ScaleRows(entry => 1 / Math.Sqrt(columns.RowRange(entry, 1).SquaredNorm()));
        var (gram, values) = (
            MatrixProduct.Multiply(basis.Conjugated, basis.Transposed),
            ComplexMatrix.Create(residual.Count, 1, (pair, _) => residual.Values[pair])
        );
        for (int entry = 0; entry < entries.Length; entry++)
        {
            gram[entry, entry] += 1e-9;
        }

        var fitted = MatrixProduct.Multiply(
            basis.Transposed,
            new LuFactorization(gram).Solve(MatrixProduct.Multiply(basis.Conjugated, values))
        );
        return Math.Sqrt(values.Plus(-1, fitted).SquaredNorm() / values.SquaredNorm() * residual.Count / (residual.Count - entries.Length));
    }
}
