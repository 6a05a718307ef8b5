namespace Echoform.Plane;

/// <summary>
/// A pixel medium against one frequency's data, scaled to unit norm. A change of the contrasts changes a measurement by Σ k²h² δb u w
/// over the nodes, less Σ δa ∇u·∇w h² over the cells, with u and w the total fields of its source and its receiver.
/// </summary>
internal sealed class PixelMisfit
{
    private readonly PixelMedium medium;
    private readonly FrequencyData data;
    private readonly PixelSolver solver;
    private readonly bool[] isPresent;
    private readonly bool hasGain;
    private readonly double norm;
    private readonly ComplexMatrix fields,
        fitted,
        residual;
    private readonly ComplexMatrix? phases;
    private readonly Gains gains;
    private ComplexMatrix? traces;

    /// <param name="medium">The medium.</param>
    /// <param name="data">The measurements.</param>
    /// <param name="instrument">What recorded them.</param>
    /// <param name="incident">What <see cref="Incident"/> gives.</param>
    public PixelMisfit(PixelMedium medium, FrequencyData data, Instrument instrument, ComplexMatrix incident)
    {
        (this.medium, this.data, solver) = (medium, data, new(medium, instrument.Background.Wavenumber(data.Wavenumber)));
        (var table, isPresent) = data.Tabulate();
        (fields, norm, hasGain) = (solver.Solve(incident), Math.Sqrt(data.SquaredNorm()), instrument.Calibration > Calibration.None);
        var model = MatrixProduct
            .Multiply(solver.Induced(fields.ColumnRange(0, table.Rows)).Transposed, incident.ColumnRange(table.Rows, table.Columns))
            .ScaleRows(_ => solver.Scale);
        if (instrument.IsPhaseless)
        {
            var direct = (data with { Values = Surroundings.Of(instrument.Background, data.Wavenumber).Direct(data) }).Tabulate().Table;
            (table, model) = (Phaseless.Magnitudes(table.Plus(1, direct)), model.Plus(1, direct));
            (phases, model) = (Phaseless.Phases(model), Phaseless.Magnitudes(model));
        }

        gains = instrument.FitGains(Measured(model), table, data.Count);
        fitted = gains.Apply(model);
        residual = table.Plus(-1, fitted).ScaleRows(_ => 1 / norm);
    }

    public double SquaredResidual => residual.SquaredNorm();

    /// <summary>The residual as a field, with the gains' phases taken out.</summary>
    public FrequencyData Residual => data.WithValuesFrom(Phaseless.InPhase(gains.Apply(residual, conjugate: true), phases));

    /// <summary>Whether derivatives cover b.</summary>
    public bool MovesMass { get; init; } = true;

    /// <summary>Whether they cover a.</summary>
    public bool MovesWeight { get; init; }

    private int NodeCount => fields.Rows;

    private int Side => medium.Grid.Side;

    /// <summary>Every field at the nodes, and then its differences across and up each cell.</summary>
    private ComplexMatrix Traces => traces ??= MovesWeight ? WithDifferences() : fields;

    /// <summary>The sources' waves and then the receivers', at a grid's nodes.</summary>
    public static ComplexMatrix Incident(SquareGrid grid, FrequencyData data, Background background)
    {
        var open = Surroundings.Of(background, data.Wavenumber);
        return open.At([.. open.Sources(data.Sources), .. open.Receivers(data.Receivers)], PixelSolver.Nodes(grid));
    }

    /// <summary>Jᴴ times the residual.</summary>
    public Complex[] Descent() => Adjoint(residual);

    /// <summary>JᴴJ times a change of the contrasts. What a free gain could take up is left out.</summary>
    public Complex[] Curvature(Complex[] change)
    {
        var all = Traces;
        using var workspace = Workspace.Open();
        var factors = new Complex[all.Rows];
        Spread((row, index, rate) => factors[row] += rate * change[index]);
        var moved = new ComplexMatrix(residual.Rows, residual.Columns);
        foreach (var (first, sources, receivers) in Blocks())
        {
            using var inner = Workspace.Open();
            MatrixProduct.Accumulate(1, sources.ScaleRows(row => factors[first + row]).Transposed, receivers, moved, Arithmetic.Single);
        }

        moved = Measured(gains.Apply(phases is { } turn ? Phaseless.Change(moved, turn) : moved));
        return Adjoint(
            hasGain && fitted.SquaredNorm() is > 0 and var energy ? moved.Plus(-fitted.InnerProduct(moved) / energy, fitted) : moved
        );
    }

    /// <summary>About the diagonal of JᴴJ.</summary>
    public double[] Diagonal()
    {
        var (all, diagonal) = (Traces, new double[medium.Contrasts.Length]);
        double scale = Statistic.Square(gains.Common) * isPresent.Count(present => present) / isPresent.Length;
        double Energy(ComplexSpan values) => values.InnerProduct(values).Real;
        double[] energies =
        [
            .. Enumerable.Range(0, all.Rows).Select(row => Energy(all.Row(row)[..residual.Rows]) * Energy(all.Row(row)[residual.Rows..])),
        ];

        // A cell's four corners move together, where its two differences do not.
        Spread((row, index, rate) => diagonal[index] += scale * (row < NodeCount ? 4 : 1) * Statistic.Square(rate) * energies[row]);
        return diagonal;
    }

    private Complex[] Adjoint(ComplexMatrix values)
    {
        var all = Traces;
        using var workspace = Workspace.Open();
        var back = Phaseless.InPhase(gains.Apply(values, conjugate: true), phases);

        // The gains may be of any size, and a single has little range.
        double size = Math.Sqrt(back.SquaredNorm());
        back = back.ScaleRows(_ => size > 1e-300 ? 1 / size : 0);
        var (sums, result) = (new Complex[all.Rows], new Complex[medium.Contrasts.Length]);
        foreach (var (first, sources, receivers) in Blocks())
        {
            using var inner = Workspace.Open();
            var matched = MatrixProduct.Multiply(sources.Conjugated, back, Arithmetic.Single);
            for (int row = 0; row < matched.Rows; row++)
            {
                sums[first + row] = size * receivers.Row(row).InnerProduct(matched.Row(row));
            }
        }

        Spread((row, index, rate) => result[index] += Complex.Conjugate(rate) * sums[row]);
        return result;
    }

    /// <summary>The sources' and the receivers' traces that a change can weigh, in blocks of rows that stay in the cache.</summary>
    private IEnumerable<(int First, ComplexMatrix Sources, ComplexMatrix Receivers)> Blocks()
    {
        const int Height = 240;
        for (int first = MovesMass ? 0 : NodeCount; first < Traces.Rows; first += Height)
        {
            var block = Traces.RowRange(first, Math.Min(Height, Traces.Rows - first));
            yield return (first, block.ColumnRange(0, residual.Rows), block.ColumnRange(residual.Rows, residual.Columns));
        }
    }

    /// <summary>Visits each row of the traces with each contrast that weighs it, and the rate at which it does.</summary>
    private void Spread(Action<int, int, Complex> visit)
    {
        var (cells, rates) = (medium.Cells, Rates);
        for (int cell = 0; cell < cells; cell++)
        {
            for (int corner = 0; corner < 4; corner++)
            {
                visit(PixelSolver.Corner(Side, cell, corner), cell, rates[cell]);
            }

            for (int axis = 0; MovesWeight && axis < 2; axis++)
            {
                visit(NodeCount + 2 * cell + axis, cells + cell, rates[cells + cell]);
            }
        }
    }

    private Complex[] Rates =>
        field ??= [
            .. medium.Contrasts.Select(
                (contrast, index) => solver.Scale / norm * (index < medium.Cells ? solver.MassRate(index) / 4 : -Complex.Exp(contrast))
            ),
        ];

    private ComplexMatrix WithDifferences()
    {
        var all = new ComplexMatrix(NodeCount + 2 * medium.Cells, fields.Columns);
        fields.CopyTo(all.RowRange(0, NodeCount));
        for (int cell = 0; cell < medium.Cells; cell++)
        {
            for (int corner = 0; corner < 4; corner++)
            {
                var values = fields.Row(PixelSolver.Corner(Side, cell, corner));
                all.Row(NodeCount + 2 * cell).AddScaled(corner % 2 - 0.5, values);
                all.Row(NodeCount + 2 * cell + 1).AddScaled(corner / 2 - 0.5, values);
            }
        }

        return all;
    }

    /// <summary>Clears the pairs that were not measured, in place.</summary>
    private ComplexMatrix Measured(ComplexMatrix table)
    {
        for (int pair = 0; pair < isPresent.Length; pair++)
        {
            if (!isPresent[pair])
            {
                table[pair / table.Columns, pair % table.Columns] = 0;
            }
        }

        return table;
    }
}
