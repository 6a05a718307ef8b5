namespace Echoform.Plane;

/// <summary>
/// The derivative of one frequency's predictions: J[(d,r), m] = Σₜ Σₛ Cₜ[s,m] Uₜ[d,s] Wₜ[r,s], for the terms t of a sensitivity
/// and the traces U and W of the sources' and the receivers' total fields. It is never held whole.
/// </summary>
/// <param name="sensitivity">The columns, described.</param>
/// <param name="sources">The sources' total fields.</param>
/// <param name="receivers">The receivers' total fields.</param>
/// <param name="extra">Further columns after the sensitivity's, each given as a sources × receivers table.</param>
internal sealed class Jacobian(Sensitivity sensitivity, TotalFields sources, TotalFields receivers, params ComplexMatrix[] extra)
{
    /// <summary>Nodes or pairs handled at a time, so that the intermediate products stay in the cache.</summary>
    private const int NodeBlock = 48,
        PairBlock = 192;

    private (int Column, ComplexMatrix Table)[]? tables;

    /// <summary>For the products behind the Gauss-Newton matrix, whose rounding does not move the minimum.</summary>
    public Arithmetic Arithmetic { get; init; } = Arithmetic.Double;

    public int Count => sensitivity.Count + extra.Length;

    /// <summary>Whether <see cref="Gram"/> applies: it needs all the distributed changes on one wall, and no antenna's own.</summary>
    public bool HasGram =>
        sensitivity.Antennas.Length == 0 && sensitivity.Distributed.DistinctBy(change => change.Terms[0].FirstNode).Count() <= 1;

    /// <summary>From this column on a row has few entries: its own antennas', and the extra ones.</summary>
    public int FirstSparse => sensitivity.Antennas.Select(change => change.FirstColumn).Append(sensitivity.Count).Min();

    /// <summary>The few material columns and the extra ones.</summary>
    private (int Column, ComplexMatrix Table)[] Tables =>
        tables ??= [
            .. sensitivity.Scalars.Select(change => (change.Column, TableOf(change))),
            .. sensitivity.Tables.Select(change => (change.Column, change.Table(sources, receivers))),
            .. extra.Select((table, index) => (sensitivity.Count + index, table)),
        ];

    private (AntennaChange Change, (ComplexMatrix OfSources, ComplexMatrix OfReceivers) Tables)[] Sides =>
        field ??= Array.ConvertAll(sensitivity.Antennas, change => (change, change.Sides(sources, receivers)));

    /// <summary>For each term of each distributed change, c U and W.</summary>
    private (ComplexMatrix Source, ComplexMatrix Receiver)[][] Factors =>
        field ??= Array.ConvertAll(sensitivity.Distributed, change =>
            Array.ConvertAll(change.Terms, term => (Weighted([term]), ReceiverTrace(term)))
        );

    /// <summary>Sets a zero matrix to Re(JᴴJ) over all pairs, in O(k³).</summary>
    public void Gram(RealMatrix matrix)
    {
        AddDistributedProducts(matrix);
        foreach (var (own, table) in Tables)
        {
            foreach (var (other, product) in Adjoint(table).Index())
            {
                matrix[own, other] = matrix[other, own] = product;
            }
        }
    }

    /// <summary>Makes what every call of <see cref="Rows"/> shares, so that each may have a <see cref="Workspace"/> of its own.</summary>
    public void Prepare()
    {
        _ = Tables;
        _ = Factors;
        _ = Sides;
    }

    /// <summary>The rows of J for some pairs.</summary>
    public ComplexMatrix Rows((int Source, int Receiver)[] pairs)
    {
        var rows = new ComplexMatrix(pairs.Length, Count);
        foreach (var (change, factors) in sensitivity.Distributed.Zip(Factors))
        {
            Workers.Split(pairs.Length, 4.0 * pairs.Length * change.Basis.Rows * change.Basis.Columns, (start, end) =>
            {
                using var workspace = Workspace.Open();
                var buffer = ComplexMatrix.Uninitialized(Math.Min(PairBlock, end - start), change.Basis.Rows);
                for (int first = start; first < end; first += PairBlock)
                {
                    var integrands = buffer.RowRange(0, Math.Min(PairBlock, end - first));
                    for (int row = 0; row < integrands.Rows; row++)
                    {
                        integrands.Row(row).Clear();
                        foreach (var (source, receiver) in factors)
                        {
                            integrands
                                .Row(row)
                                .AddProduct(1, source.Row(pairs[first + row].Source), receiver.Row(pairs[first + row].Receiver));
                        }
                    }

                    var target = rows.Block(first, change.FirstColumn, integrands.Rows, change.Basis.Columns);
                    MatrixProduct.Accumulate(integrands.Real, change.Basis, target.Real, arithmetic: Arithmetic);
                    MatrixProduct.Accumulate(integrands.Imaginary, change.Basis, target.Imaginary, arithmetic: Arithmetic);
                }
            });
        }

        foreach (var (column, table) in Tables)
        {
            for (int row = 0; row < pairs.Length; row++)
            {
                rows[row, column] = table[pairs[row].Source, pairs[row].Receiver];
            }
        }

        for (int row = 0; Sides.Length > 0 && row < pairs.Length; row++)
        {
            AddAntennas(pairs[row].Source, pairs[row].Receiver, rows.Row(row), 1);
        }

        return rows;
    }

    /// <summary>Re(Jᴴ table) = Re Σₜ Cₜᵀ diag(Uₜᵀ conj(table) Wₜ).</summary>
    public double[] Adjoint(ComplexMatrix table)
    {
        var result = new double[Count];
        var densities = new Dictionary<(Trace, Trace, int), ComplexMatrix>();
        foreach (var change in sensitivity.Distributed)
        {
            var density = new ComplexMatrix(1, change.Basis.Rows);
            foreach (var term in change.Terms)
            {
                if (!densities.TryGetValue((term.Source, term.Receiver, term.FirstNode), out var shared))
                {
                    var (sent, heard) = (SourceTrace(term), MatrixProduct.Multiply(table.Conjugated, ReceiverTrace(term)));
                    densities[(term.Source, term.Receiver, term.FirstNode)] = shared = new ComplexMatrix(1, change.Basis.Rows);
                    for (int source = 0; source < table.Rows; source++)
                    {
                        shared.Row(0).AddProduct(1, sent.Row(source), heard.Row(source));
                    }
                }

                density.Row(0).AddProduct(1, term.Weights.Row(0), shared.Row(0));
            }

            MatrixProduct.Accumulate(
                density.Real,
                change.Basis,
                new RealMatrix(result, change.FirstColumn, 1, change.Basis.Columns, result.Length)
            );
        }

        foreach (var (column, own) in Tables)
        {
            result[column] = own.InnerProduct(table).Real;
        }

        var sums = new ComplexMatrix(1, Count).Row(0);
        for (int pair = 0; Sides.Length > 0 && pair < table.Rows * table.Columns; pair++)
        {
            var (source, receiver) = Math.DivRem(pair, table.Columns);
            AddAntennas(source, receiver, sums, Complex.Conjugate(table[source, receiver]));
        }

        sums.Real[FirstSparse..sensitivity.Count].CopyTo(result.AsSpan(FirstSparse));
        return result;
    }

    /// <summary>Adds a multiple of what one pair's own two antennas give to its row of J.</summary>
    private void AddAntennas(int source, int receiver, ComplexSpan row, Complex factor)
    {
        foreach (var (change, (ofSources, ofReceivers)) in Sides)
        {
            if (change.SourceColumns[source] >= 0)
            {
                row[change.FirstColumn + change.SourceColumns[source]] += factor * ofSources[source, receiver];
            }

            if (change.ReceiverColumns[receiver] >= 0)
            {
                row[change.FirstColumn + change.ReceiverColumns[receiver]] += factor * ofReceivers[receiver, source];
            }
        }
    }

    private ComplexMatrix SourceTrace(Term term) => term.OnWall(sources[term.Source]);

    private ComplexMatrix ReceiverTrace(Term term) => term.OnWall(receivers[term.Receiver]);

    /// <summary>Receivers are often many more than the waves that they are mixes of, so they are mixed last.</summary>
    private ComplexMatrix TableOf(ScalarChange change)
    {
        var waves = receivers.Origin?.Fields ?? receivers;
        var table = change
            .Terms.GroupBy(term => (term.Receiver, term.FirstNode))
            .Select(terms => MatrixProduct.Multiply(Weighted([.. terms]), terms.First().OnWall(waves[terms.Key.Receiver]).Transposed))
            .Aggregate((sum, part) => sum.Plus(1, part));
        return receivers.Origin is { Mix: var mix } ? MatrixProduct.Multiply(table, mix) : table;
    }

    /// <summary>Σ c U over terms of one wall: the sources' side of an integrand.</summary>
    private ComplexMatrix Weighted(Term[] terms)
    {
        var traces = Array.ConvertAll(terms, SourceTrace);
        return ComplexMatrix.ByRows(traces[0].Rows, traces[0].Columns, (source, row) =>
        {
            for (int index = 0; index < terms.Length; index++)
            {
                row.AddProduct(1, terms[index].Weights.Row(0), traces[index].Row(source));
            }
        });
    }

    /// <summary>
    /// JᴴJ = Σₜ Σₜ′ Cₜᴴ [(UₜᴴUₜ′) ∘ (WₜᴴWₜ′)] Cₜ′. The bracket is Hermitian in the nodes, so only its upper half is formed,
    /// a strip at a time, and the result is added to its own transpose.
    /// </summary>
    private void AddDistributedProducts(RealMatrix matrix)
    {
        if (sensitivity.Distributed.Length == 0)
        {
            return;
        }

        var changes = sensitivity.Distributed;
        int nodes = changes[0].Basis.Rows;
        var groups = changes
            .SelectMany((change, index) => change.Terms.Select(term => (Change: index, Term: term)))
            .GroupBy(entry => (entry.Term.Source, entry.Term.Receiver))
            .Select(group => new TermGroup(
                SourceTrace(group.First().Term),
                ReceiverTrace(group.First().Term),
                [.. group.Select(entry => (entry.Change, entry.Term.Weights))]
            ))
            .ToArray();
        var partial = Array.ConvertAll(changes, _ => new RealMatrix(nodes, sensitivity.Count));
        Workers.Map((nodes + NodeBlock - 1) / NodeBlock, strip => AddStrip(groups, strip * NodeBlock, partial));

        var half = new RealMatrix(sensitivity.Count, sensitivity.Count);
        for (int index = 0; index < changes.Length; index++)
        {
            var rows = half.Block(changes[index].FirstColumn, 0, changes[index].Basis.Columns, sensitivity.Count);
            MatrixProduct.Accumulate(changes[index].Basis, partial[index], rows, transposeLeft: true);
        }

        for (int row = 0; row < half.Rows; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                matrix[row, column] = matrix[column, row] = half[row, column] + half[column, row];
            }
        }
    }

    private int AddStrip(TermGroup[] groups, int start, RealMatrix[] partial)
    {
        using var workspace = Workspace.Open();
        var changes = sensitivity.Distributed;
        int width = changes[0].Basis.Rows - start,
            height = Math.Min(NodeBlock, width);
        var kernels = new ComplexMatrix(changes.Length * changes.Length * height, width);
        ComplexMatrix Kernel(int left, int right) => kernels.RowRange((left * changes.Length + right) * height, height);
        ComplexMatrix Gram(ComplexMatrix left, ComplexMatrix right) =>
            MatrixProduct.Multiply(left.ColumnRange(start, height).Adjoint, right.ColumnRange(start, width), Arithmetic);

        var product = new ComplexMatrix(1, width).Row(0);
        foreach (var (left, right) in groups.SelectMany(_ => groups, (left, right) => (left, right)))
        {
            using var grams = Workspace.Open();
            ComplexMatrix ofSources = Gram(left.Sources, right.Sources),
                ofReceivers = Gram(left.Receivers, right.Receivers);
            for (int row = 0; row < height; row++)
            {
                // The square on the diagonal is its own mirror image, so it counts half.
                product.Clear();
                product[..height].AddProduct(0.5, ofSources.Row(row), ofReceivers.Row(row));
                product[height..].AddProduct(1, ofSources.Row(row)[height..], ofReceivers.Row(row)[height..]);
                foreach (var (leftChange, leftWeights) in left.Terms)
                {
                    foreach (var (rightChange, rightWeights) in right.Terms)
                    {
                        Kernel(leftChange, rightChange)
                            .Row(row)
                            .AddProduct(Complex.Conjugate(leftWeights[0, start + row]), product, rightWeights.Row(0)[start..]);
                    }
                }
            }
        }

        for (int left = 0; left < changes.Length; left++)
        {
            for (int right = 0; right < changes.Length; right++)
            {
                var basis = changes[right].Basis;
                var target = partial[left].Block(start, changes[right].FirstColumn, height, basis.Columns);
                MatrixProduct.Accumulate(Kernel(left, right).Real, basis.Block(start, 0, width, basis.Columns), target);
            }
        }

        return height;
    }

    /// <summary>Terms that take the same traces, and so share their Gram matrices.</summary>
    private sealed record TermGroup(ComplexMatrix Sources, ComplexMatrix Receivers, (int Change, ComplexMatrix Weights)[] Terms);
}
