namespace Echoform.Plane;

/// <summary>One scene's fit to one frequency.</summary>
/// <param name="SquaredResidual">‖data − gains × prediction‖² over all measured pairs, with the gains' prior.</param>
/// <param name="Gains">The best gains for this scene.</param>
/// <param name="Linearise">
/// The normal equations for a description of the derivatives, from the solve's own factorisation. If asked, two more unknowns follow: a
/// relative change of the common gain's modulus, and a change of its phase. Antennas' gains are always allowed for.
/// </param>
/// <param name="Residual">Data minus gains × prediction, for each pair.</param>
internal sealed record Mismatch(
    double SquaredResidual,
    Gains Gains,
    Func<Sensitivity, bool, NormalEquations> Linearise,
    Func<FrequencyData> Residual
);

/// <summary>
/// Compares scenes with one frequency's data. Where every pair is measured and treated alike, the data is first projected onto the
/// waves that a scene of this size can radiate. That loses nothing: the rest is the same for every such scene.
/// </summary>
internal sealed class FrequencyMisfit
{
    /// <summary>Room for the scene to grow before the projection must be made again.</summary>
    private const double Margin = 1.06;

    /// <summary>
    /// A probe layout whose cylindrical waves are less independent than this, or hardly fewer than the probes, is left as it is.
    /// </summary>
    private const double WeakestPivot = 1e-6,
        LeastSaving = 1.2;

    /// <summary>Rows of the Jacobian that are held at a time.</summary>
    private const int RowBlock = 768;

    private readonly Instrument instrument;
    private readonly ComplexMatrix table;
    private readonly ComplexMatrix? direct;
    private readonly bool[] isPresent;
    private readonly double tolerance;
    private Illumination? illumination;
    private Projection projection;

    /// <param name="data">The measurements.</param>
    /// <param name="instrument">What recorded them.</param>
    /// <param name="tolerance">The relative size of the cylindrical waves that may be left out.</param>
    public FrequencyMisfit(FrequencyData data, Instrument instrument, double tolerance)
    {
        data = data.LacksMean ? BScan.WithoutMean(data) : data;
        (Data, this.instrument, this.tolerance, SquaredNorm) = (data, instrument, tolerance, data.SquaredNorm());
        (table, isPresent) = data.Tabulate();
        if (instrument.IsPhaseless)
        {
            direct = (data with { Values = Surroundings.Of(instrument.Background, data.Wavenumber).Direct(data) }).Tabulate().Table;
            table = Phaseless.Magnitudes(table.Plus(1, direct.Value));
        }

        projection = new(table, 0, null, null);
    }

    public FrequencyData Data { get; }

    public double SquaredNorm { get; }

    /// <summary>Whether the matrix may be summed over a sample of the pairs. The minimum stays the same.</summary>
    public bool MayThin { get; init; } = true;

    /// <summary>Whether derivatives may be asked for. Only then does it pay to project the data, and to keep the fields.</summary>
    public bool IsDifferentiable { get; init; } = true;

    /// <summary>Whether the normal equations are formed in double precision, even where the solve is not.</summary>
    public bool HasDoubleGram { get; set; }

    /// <summary>Gains to use as they are.</summary>
    public Gains? Known { get; init; }

    private bool HasAntennaGains => instrument.Calibration == Calibration.Antenna;

    private bool IsUniform => Data.Count == isPresent.Length && !instrument.IsPhaseless && !HasAntennaGains;

    public Mismatch Compare(Mesh mesh, double clearance = DirectSolver.FullClearance)
    {
        if (illumination?.Covers(mesh) != true)
        {
            Prepare(mesh);
        }

        // Factors that the derivatives need again are made outside the workspace.
        var solve = illumination!.SolvesForFields && IsDifferentiable ? DirectSolver.Factor(mesh, clearance) : null;
        using var workspace = Workspace.Open();
        var (response, space) = (illumination.Respond(mesh, solve ?? DirectSolver.Factor(mesh, clearance), IsDifferentiable), projection);
        var field = direct is { } incident ? response.Prediction.Plus(1, incident) : response.Prediction;
        for (int cell = 0; Data.Count < isPresent.Length && cell < isPresent.Length; cell++)
        {
            if (!isPresent[cell])
            {
                field[cell / field.Columns, cell % field.Columns] = 0;
            }
        }

        var centred = Data.LacksMean ? BScan.WithoutMean(Data.WithValuesFrom(field) with { Mean = 0 }) : null;
        field = (centred?.Tabulate().Table ?? field).Kept();

        // With no gain free, a scan's pulse is its mean trace over the model's, μ. A change δT of the total field then changes the
        // prediction by δT − (T/μ) δμ, where it would else be δT − δμ.
        var pulseOf = instrument.Calibration == Calibration.None ? centred?.Mean : null;
        Complex Profile(int source, int receiver) => 1 + (field[source, receiver] / pulseOf ?? 0);
        var gains = Known ?? (Data.Mean / pulseOf is { } pulse ? new(pulse) : instrument.FitGains(Model(field), space.Target, Data.Count));
        ComplexMatrix Residual() => space.Target.Plus(-1, gains.Apply(Model(field)));

        NormalEquations Linearise(Sensitivity sensitivity, bool withGain)
        {
            using var workspace = Workspace.Open();
            var ((sources, receivers), phases) = (response.Fields(), Phases(field));
            ComplexMatrix[] extra =
                HasAntennaGains ? [field]
                : withGain ? [field, field.ScaleRows(_ => Complex.ImaginaryOne)]
                : [];
            var jacobian = new Jacobian(sensitivity, sources, receivers, extra)
            {
                // What antennas' gains absorb is taken from the matrix, and nearly cancels it.
                Arithmetic = HasDoubleGram || HasAntennaGains ? Arithmetic.Double : mesh.Arithmetic,
            };
            var equations = new NormalEquations(HasAntennaGains ? sensitivity.Count : jacobian.Count);
            double weight = Statistic.Square(gains.Common);
            if (IsUniform && jacobian.HasGram)
            {
                jacobian.Gram(equations.Matrix);
            }
            else
            {
                var (pairs, share) = Sample(mesh, space, sensitivity.Count);
                var relative = gains with { Common = phases is null ? 1 : Complex.FromPolarCoordinates(1, gains.Common.Phase) };
                AddRows(equations.Matrix, jacobian, pairs, relative, phases, Profile);
                weight /= share;
            }

            var back = Phaseless.InPhase(gains.Apply(Residual(), conjugate: true), phases);
            if (pulseOf is { } mean)
            {
                var shared = field.InnerProduct(back) / Complex.Conjugate(mean) / Data.Count;
                back = back.Plus(-shared, (Data with { Values = [.. Data.Values.Select(_ => Complex.One)] }).Tabulate().Table);
            }

            double[] descent = jacobian.Adjoint(back);
            using var lasting = Workspace.Suspend();
            equations = equations.Times(weight);
            descent.AsSpan(..equations.Count).CopyTo(equations.Descent);
            return equations;
        }

        FrequencyData ResidualOfPairs()
        {
            using var workspace = Workspace.Open();
            return Data.WithValuesFrom(
                space.IsIdentity ? Phaseless.InPhase(Residual(), Phases(field)) : table.Plus(-gains.Common, space.Expand(field))
            );
        }

        return new(
            space.Target.SquaredDistance(gains.Apply(Model(field))) + space.Outside + gains.Penalty,
            gains,
            Linearise,
            ResidualOfPairs
        );
    }

    /// <summary>Orthonormal rows that span those of a mix, by Cholesky QR; null if the probes are too few or too bunched.</summary>
    private static ComplexMatrix? OrthonormalRows(ComplexMatrix mix)
    {
        if (mix.Columns < LeastSaving * mix.Rows)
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

    /// <summary>What the instrument records of a field, before its gains.</summary>
    private ComplexMatrix Model(ComplexMatrix field) => instrument.IsPhaseless ? Phaseless.Magnitudes(field) : field;

    private ComplexMatrix? Phases(ComplexMatrix field) => instrument.IsPhaseless ? Phaseless.Phases(field) : null;

    private void AddRows(
        RealMatrix matrix,
        Jacobian jacobian,
        (int Source, int Receiver)[] pairs,
        Gains gains,
        ComplexMatrix? phases,
        Func<int, int, Complex> profile
    )
    {
        jacobian.Prepare();
        foreach (var chunk in pairs.Chunk(HasAntennaGains || Data.LacksMean ? pairs.Length : RowBlock))
        {
            using var workspace = Workspace.Open();
            var rows = jacobian.Rows(chunk);
            if (Data.LacksMean)
            {
                BScan.RemoveMeans(rows, row => profile(chunk[row].Source, chunk[row].Receiver));
            }

            rows =
                gains == Gains.One && phases is null
                    ? rows
                    : rows.ScaleRows(row =>
                        gains.At(chunk[row].Source, chunk[row].Receiver)
                        * Complex.Conjugate(phases?[chunk[row].Source, chunk[row].Receiver] ?? 1)
                    );
            rows = phases is null ? rows : rows with { Imaginary = new(rows.Rows, rows.Columns) };
            var own = rows.ColumnRange(0, matrix.Columns);
            RealMatrix[] parts = phases is null ? [own.Real, own.Imaginary] : [own.Real];
            MatrixProduct.AccumulateGram(parts, matrix, jacobian.Arithmetic, jacobian.FirstSparse);
            if (HasAntennaGains)
            {
                gains.ProjectOut(matrix, chunk, rows);
            }
        }
    }

    private ((int Source, int Receiver)[] Pairs, double Share) Sample(Mesh mesh, Projection space, int unknowns)
    {
        if (!space.IsIdentity)
        {
            int columns = space.Target.Columns;
            return ([.. Enumerable.Range(0, space.Target.Rows * columns).Select(cell => Math.DivRem(cell, columns))], 1);
        }

        var pairs = PairSample.Take(
            Data,
            isPresent,
            instrument.Background.At(Data.Wavenumber).Resolving * Boundary.Extent(mesh.Outlines).Radius,
            MayThin && Data.Count > Data.Sources.Length ? unknowns : null,
            isLattice: HasAntennaGains
        );
        return (pairs, (double)pairs.Length / Data.Count);
    }

    private void Prepare(Mesh mesh)
    {
        using var workspace = Workspace.Open();
        var (centre, radius) = Boundary.Extent(mesh.Outlines);
        (illumination, projection) = (
            Illumination.For(Data, instrument.Background, centre, Margin * radius, tolerance),
            new(table, 0, null, null)
        );
        if (!IsUniform || !IsDifferentiable || illumination is not HarmonicIllumination harmonic)
        {
            illumination = illumination.Kept();
            return;
        }

        var (sourceMix, receiverMix, target) = (harmonic.SourceMix, harmonic.ReceiverMix, table);
        var (sourceBasis, receiverBasis) = (OrthonormalRows(sourceMix), OrthonormalRows(receiverMix));
        if (sourceBasis is { } sources)
        {
            (target, sourceMix) = (MatrixProduct.Multiply(sources.Conjugated, target), MatrixProduct.Multiply(sourceMix, sources.Adjoint));
        }

        if (receiverBasis is { } receivers)
        {
            (target, receiverMix) = (
                MatrixProduct.Multiply(target, receivers.Adjoint),
                MatrixProduct.Multiply(receiverMix, receivers.Adjoint)
            );
        }

        illumination = harmonic.WithMixes(sourceMix, receiverMix).Kept();
        projection = new(target.Kept(), Math.Max(0, SquaredNorm - target.SquaredNorm()), sourceBasis?.Kept(), receiverBasis?.Kept());
    }

    /// <summary>The data in orthonormal combinations of the probes, and the squared norm that those leave out.</summary>
    private sealed record Projection(ComplexMatrix Target, double Outside, ComplexMatrix? Sources, ComplexMatrix? Receivers)
    {
        public bool IsIdentity => Sources is null && Receivers is null;

        public ComplexMatrix Expand(ComplexMatrix values)
        {
            values = Sources is { } sources ? MatrixProduct.Multiply(sources.Transposed, values) : values;
            return Receivers is { } receivers ? MatrixProduct.Multiply(values, receivers) : values;
        }
    }
}
