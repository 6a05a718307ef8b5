namespace Echoform.Data;

/// <summary>The gains at one frequency: a measurement is Common × Sources[s] × Receivers[r] × the field. Null stands for ones.</summary>
internal sealed record Gains(Complex Common, Complex[]? Sources = null, Complex[]? Receivers = null)
{
    public static readonly Gains One = new(1);

    /// <summary>
    /// A move of the scene shifts each antenna's phase, so with distant antennas only a prior can place it: their gains are taken to
    /// differ from their mean by about this share.
    /// </summary>
    private const double Spread = 0.5;

    /// <summary>The prior is never weaker than at this relative noise.</summary>
    private const double LeastNoise = 0.01;

    private const int MostSweeps = 60,
        StartingSweeps = 12;

    /// <summary>A sweep that changes the gains by less than this share ends the alternation.</summary>
    private const double Settled = 1e-5;

    /// <summary>What the prior adds to the squared residual.</summary>
    public double Penalty { get; init; }

    /// <summary>The prior's weight, as a share of the energy that an antenna's measurements hold on average.</summary>
    public double Stiffness { get; init; }

    public Complex At(int source, int receiver) => Common * (Sources?[source] ?? 1) * (Receivers?[receiver] ?? 1);

    /// <summary>These gains, which belong to some measurements, for others. An antenna that they do not know gets 1.</summary>
    public Gains For(FrequencyData own, FrequencyData other)
    {
        static Complex[]? Carry(Complex[]? gains, Probe[] from, Probe[] to) =>
            gains is null ? null : Array.ConvertAll(to, probe => Array.IndexOf(from, probe) is >= 0 and var index ? gains[index] : 1);
        return new(Common, Carry(Sources, own.Sources, other.Sources), Carry(Receivers, own.Receivers, other.Receivers));
    }

    /// <summary>The best gains for tables of a model and of data with some relative noise, both zero where a pair is missing.</summary>
    public static Gains Fit(Calibration calibration, double noise, ComplexMatrix model, ComplexMatrix data, int count)
    {
        if (calibration == Calibration.None || !(model.SquaredNorm() > 0))
        {
            return One;
        }

        if (calibration == Calibration.Frequency)
        {
            return new(model.InnerProduct(data) / model.SquaredNorm());
        }

        double stiffness = Math.Pow(Math.Max(noise, LeastNoise) / Spread, 2) * (model.Rows + model.Columns) / (2.0 * count);
        return Alternate(model, data, stiffness);
    }

    /// <summary>A table with each entry multiplied by its gain, or by the conjugate of that.</summary>
    public ComplexMatrix Apply(ComplexMatrix table, bool conjugate = false)
    {
        Complex Own(Complex gain) => conjugate ? Complex.Conjugate(gain) : gain;
        if (Sources is null || Receivers is null)
        {
            return Common == 1 ? table : table.ScaleRows(_ => Own(Common));
        }

        var receivers = ComplexMatrix.FromRow(table.Columns, receiver => Own(Receivers[receiver]));
        return ComplexMatrix.ByRows(table.Rows, table.Columns, (source, row) =>
            row.AddProduct(Own(Common * Sources[source]), table.Row(source), receivers.Row(0))
        );
    }

    /// <summary>
    /// Takes from Re(JᴴJ) what the antennas' gains could absorb: Re(Bᴴ C⁻¹ B), with G their columns, B = GᴴJ and C = GᴴG plus the prior.
    /// </summary>
    /// <param name="matrix">The sum over the rows.</param>
    /// <param name="pairs">Each row's source and receiver.</param>
    /// <param name="rows">J, followed by the column of a common gain, which is the model itself.</param>
    public void ProjectOut(RealMatrix matrix, (int Source, int Receiver)[] pairs, ComplexMatrix rows)
    {
        int[] sources = [.. pairs.Select(pair => pair.Source).Distinct().Order()],
            receivers = [.. pairs.Select(pair => pair.Receiver).Distinct().Order()];
        int common = sources.Length + receivers.Length,
            count = matrix.Rows;
        ComplexMatrix gram = new(common + 1, common + 1),
            products = new(common + 1, count);
        foreach (var (row, (source, receiver)) in pairs.Index())
        {
            var model = rows[row, count];
            int[] columns = [Array.BinarySearch(sources, source), sources.Length + Array.BinarySearch(receivers, receiver), common];
            foreach (int column in columns)
            {
                products.Row(column).AddScaled(Complex.Conjugate(model), rows.Row(row));
                Array.ForEach(columns, other => gram.Real[column, other] += model.Real * model.Real + model.Imaginary * model.Imaginary);
            }
        }

        for (int column = 0; column < common; column++)
        {
            gram.Real[column, column] +=
                Stiffness * gram.Real[common, common] / (column < sources.Length ? sources.Length : receivers.Length);
        }

        var absorbed = MatrixProduct.Multiply(products.Adjoint, new LuFactorization(gram).Solve(products));
        for (int cell = 0; cell < count * count; cell++)
        {
            matrix[cell / count, cell % count] -= absorbed.Real[cell / count, cell % count];
        }
    }

    /// <summary>For fixed receivers' gains the sources' are linear, and the other way round.</summary>
    private static Gains Alternate(ComplexMatrix model, ComplexMatrix data, double stiffness)
    {
        var match = ComplexMatrix.Create(model.Rows, model.Columns, (source, receiver) =>
            Complex.Conjugate(model[source, receiver]) * data[source, receiver]
        );
        var energy = ComplexMatrix.Create(model.Rows, model.Columns, (source, receiver) =>
            Complex.Conjugate(model[source, receiver]) * model[source, receiver]
        );
        var (matchBack, energyBack) = (match.Transpose(), energy.Transpose());

        // A few strong pairs would tie the antennas into a long chain, along which a twist of the phase can stay. Their root does not.
        var even = ComplexMatrix.Create(model.Rows, model.Columns, (source, receiver) =>
            match[source, receiver] / Math.Sqrt(Math.Max(match[source, receiver].Magnitude, 1e-300))
        );
        var evenBack = even.Transpose();
        ComplexMatrix receivers = ComplexMatrix.FromRow(model.Columns, _ => 1),
            sources = receivers;
        for (int sweep = 0; sweep < StartingSweeps; sweep++)
        {
            receivers = Phases(evenBack, Phases(even, receivers));
        }

        double penalty = 0,
            change = 1;
        for (int sweep = 0; sweep < MostSweeps && change > Settled; sweep++)
        {
            var before = receivers;
            (sources, double ofSources) = Best(match, energy, receivers, sweep == 0 ? null : sources, stiffness);
            (receivers, double ofReceivers) = Best(matchBack, energyBack, sources, receivers, stiffness);

            // The prior shrinks all the gains a little with each sweep, which is no change of their pattern.
            penalty = ofSources + ofReceivers;
            change = Math.Sqrt(
                receivers.Plus(-before.InnerProduct(receivers) / before.SquaredNorm(), before).SquaredNorm() / receivers.SquaredNorm()
            );
        }

        var relative = new Gains(1, Relative(sources), Relative(receivers)) { Penalty = penalty, Stiffness = stiffness };
        var fitted = relative.Apply(model);
        return relative with { Common = fitted.InnerProduct(data) / fitted.SquaredNorm() };
    }

    private static ComplexMatrix Phases(ComplexMatrix match, ComplexMatrix others) =>
        ComplexMatrix.FromRow(match.Rows, index => Complex.FromPolarCoordinates(1, others.Row(0).InnerProduct(match.Row(index)).Phase));

    /// <summary>a = (Σ conj(bf) m + λā)/(Σ|bf|² + λ) for each antenna of one side, and the penalty λ Σ|a − ā|².</summary>
    private static (ComplexMatrix Gains, double Penalty) Best(
        ComplexMatrix match,
        ComplexMatrix energy,
        ComplexMatrix others,
        ComplexMatrix? last,
        double stiffness
    )
    {
        var squares = ComplexMatrix.FromRow(others.Columns, index => Complex.Conjugate(others[0, index]) * others[0, index]);
        double[] weights = [.. Enumerable.Range(0, match.Rows).Select(index => squares.Row(0).InnerProduct(energy.Row(index)).Real)];
        var ones = ComplexMatrix.FromRow(match.Rows, _ => 1);
        var (strength, mean) = (stiffness * weights.Average(), last is { } known ? ones.InnerProduct(known) / match.Rows : 0);
        var gains = ComplexMatrix.FromRow(match.Rows, index =>
            (others.Row(0).InnerProduct(match.Row(index)) + strength * mean) / (weights[index] + strength)
        );
        return (gains, strength * gains.Plus(-mean, ones).SquaredNorm());
    }

    /// <summary>Gains over their median modulus and mean phase, so that a typical antenna has 1.</summary>
    private static Complex[] Relative(ComplexMatrix row)
    {
        Complex[] gains = [.. Enumerable.Range(0, row.Columns).Select(index => row[0, index])];
        var typical = Complex.FromPolarCoordinates(
            Math.Max(Statistic.Median(gains.Select(gain => gain.Magnitude)), 1e-100),
            gains.Aggregate(Complex.Add).Phase
        );
        return Array.ConvertAll(gains, gain => gain / typical);
    }
}
