namespace Echoform;

/// <summary>One obstacle's fit to one frequency. The normal equations reuse the solve's factorisation.</summary>
/// <param name="SquaredResidual">‖data − prediction‖² over all measured pairs.</param>
/// <param name="Linearise">The normal equations for a description of the derivatives.</param>
internal sealed record Comparison(double SquaredResidual, Func<Sensitivity, NormalEquations> Linearise);

/// <summary>
/// Compares obstacles with one frequency's data. Where every pair is measured, the data is first projected onto the waves that
/// an obstacle of this size can radiate. That loses nothing: the rest is the same for every such obstacle.
/// </summary>
internal sealed class FrequencyMisfit
{
    /// <summary>Room for the obstacle to grow before the projection must be made again.</summary>
    private const double Margin = 1.06;

    /// <summary>A probe layout whose cylindrical waves are less independent than this is left as it is.</summary>
    private const double WeakestPivot = 1e-6;

    /// <summary>A thinned Jacobian keeps at least this many rows for each unknown.</summary>
    private const int RowsPerUnknown = 8;

    private readonly ComplexMatrix table;
    private readonly bool[] isPresent;
    private readonly double tolerance;
    private Illumination? illumination;
    private ComplexMatrix target;
    private double outsideProjection;

    /// <param name="data">The measurements.</param>
    /// <param name="tolerance">The relative size of the cylindrical waves that may be left out.</param>
    public FrequencyMisfit(FrequencyData data, double tolerance)
    {
        (Data, this.tolerance, SquaredNorm) = (data, tolerance, data.SquaredNorm());
        (table, isPresent) = data.Tabulate();
    }

    public FrequencyData Data { get; }

    public double SquaredNorm { get; }

    /// <summary>Whether the matrix may be summed over a sample of the pairs when some are missing. The minimum stays the same.</summary>
    public bool MayThin { get; init; } = true;

    /// <summary>Whether to project the data. It pays only if there are derivatives to come.</summary>
    public bool Projects { get; init; } = true;

    private bool IsComplete => Data.Count == isPresent.Length;

    public Comparison Compare(Boundary boundary, BoundaryCondition condition)
    {
        if (illumination?.Covers(boundary) != true)
        {
            Prepare(boundary);
        }

        var response = illumination!.Respond(boundary, condition.Factor(boundary, ZetaRule.Default));
        var residual = target.Plus(-1, response.Prediction);
        for (int cell = 0; !IsComplete && cell < isPresent.Length; cell++)
        {
            if (!isPresent[cell])
            {
                residual[cell / residual.Columns, cell % residual.Columns] = 0;
            }
        }

        var fields = new Lazy<(TotalFields Sources, TotalFields Receivers)>(response.Fields);
        return new(residual.SquaredNorm() + outsideProjection, sensitivity =>
        {
            var jacobian = new Jacobian(sensitivity, fields.Value.Sources, fields.Value.Receivers);
            if (IsComplete)
            {
                return jacobian.ForAllPairs(residual);
            }

            var pairs = Sample(boundary, sensitivity.Count);
            return jacobian.ForPairs(residual, pairs, (double)Data.Count / pairs.Length);
        });
    }

    /// <summary>Orthonormal rows that span those of a mix, by Cholesky QR; null if the probes are too few or too bunched.</summary>
    private static ComplexMatrix? OrthonormalRows(ComplexMatrix mix)
    {
        if (mix.Columns < 1.2 * mix.Rows)
        {
            return null;
        }

        var gram = MatrixProduct.Multiply(mix, mix.Adjoint);
        double[] norms = [.. Enumerable.Range(0, mix.Rows).Select(row => gram[row, row].Real)];
        var factors = new LuFactorization(gram, pivoting: false);
        return Enumerable.Range(0, mix.Rows).All(row => factors.Pivot(row).Real > WeakestPivot * norms[row])
            ? factors.SolveLower(mix).ScaleRows(row => 1 / Math.Sqrt(factors.Pivot(row).Real))
            : null;
    }

    private void Prepare(Boundary boundary)
    {
        var centre = boundary.Middle();
        (illumination, target, outsideProjection) = (
            Illumination.For(Data, centre, Margin * boundary.RadiusAbout(centre), tolerance),
            table,
            0
        );
        if (!IsComplete || !Projects || illumination is not HarmonicIllumination harmonic)
        {
            return;
        }

        var (sourceMix, receiverMix) = (harmonic.SourceMix, harmonic.ReceiverMix);
        if (OrthonormalRows(sourceMix) is { } sources)
        {
            (target, sourceMix) = (MatrixProduct.Multiply(sources.Conjugated, target), MatrixProduct.Multiply(sourceMix, sources.Adjoint));
        }

        if (OrthonormalRows(receiverMix) is { } receivers)
        {
            (target, receiverMix) = (
                MatrixProduct.Multiply(target, receivers.Adjoint),
                MatrixProduct.Multiply(receiverMix, receivers.Adjoint)
            );
        }

        illumination = harmonic.WithMixes(sourceMix, receiverMix);
        outsideProjection = Math.Max(0, SquaredNorm - target.SquaredNorm());
    }

    /// <summary>Every few sources and receivers, as far as what is left still samples the field twice a period.</summary>
    private (int Source, int Receiver)[] Sample(Boundary boundary, int unknowns)
    {
        double needed = 2 * Data.Wavenumber * boundary.RadiusAbout(boundary.Middle()) + 8;
        int sourceCount = Data.Sources.Length,
            receiverCount = Data.Receivers.Length;
        for (int limit = MayThin ? (int)(Math.Max(sourceCount, receiverCount) / needed) : 1; ; limit--)
        {
            int StrideFor(int count) => Math.Max(1, Math.Min(limit, (int)(count / needed)));
            var pairs = new List<(int, int)>();
            for (int source = 0; source < sourceCount; source += StrideFor(sourceCount))
            {
                for (
                    int stride = StrideFor(receiverCount), receiver = source / StrideFor(sourceCount) % stride;
                    receiver < receiverCount;
                    receiver += stride
                )
                {
                    if (isPresent[source * receiverCount + receiver])
                    {
                        pairs.Add((source, receiver));
                    }
                }
            }

            if (limit <= 1 || pairs.Count >= RowsPerUnknown * unknowns)
            {
                return [.. pairs];
            }
        }
    }
}
