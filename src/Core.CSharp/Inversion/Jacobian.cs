namespace Echoform;

/// <summary>
/// The derivative of one frequency's predictions: J[(d,r), m] = Σₜ Σₛ Cₜ[s,m] Uₜ[d,s] Wₜ[r,s], for the terms t of a sensitivity
/// and the traces U and W of the sources' and the receivers' total fields. It is never held whole.
/// </summary>
internal sealed class Jacobian(Sensitivity sensitivity, TotalFields sources, TotalFields receivers)
{
    /// <summary>Nodes or pairs handled at a time, so that the intermediate products stay in the cache.</summary>
    private const int NodeBlock = 48,
        PairBlock = 192;

    /// <summary>The normal equations when every receiver hears every source, in O(k³).</summary>
    public NormalEquations ForAllPairs(ComplexMatrix residual)
    {
        var equations = new NormalEquations(sensitivity.Count);
        var columns = ScalarColumns();
        AddDistributedProducts(equations.Matrix);
        Adjoint(residual, columns).CopyTo(equations.Descent, 0);
        for (int index = 0; index < columns.Length; index++)
        {
            double[] products = Adjoint(columns[index], columns);
            for (int other = 0, own = sensitivity.Scalars[index].Column; other < products.Length; other++)
            {
                equations.Matrix[own, other] = equations.Matrix[other, own] = products[other];
            }
        }

        return equations;
    }

    /// <summary>
    /// The normal equations when pairs are missing. The residual is zero at those, so the descent direction is exact. The matrix
    /// is summed over the given pairs, each of which stands for <paramref name="weight"/> measured ones.
    /// </summary>
    public NormalEquations ForPairs(ComplexMatrix residual, (int Source, int Receiver)[] pairs, double weight)
    {
        var columns = ScalarColumns();
        var sum = new NormalEquations(sensitivity.Count);
        foreach (var chunk in pairs.Chunk(16 * PairBlock))
        {
            var rows = Rows(chunk, columns);
            MatrixProduct.Accumulate(rows.Real, rows.Real, sum.Matrix, transposeLeft: true);
            MatrixProduct.Accumulate(rows.Imaginary, rows.Imaginary, sum.Matrix, transposeLeft: true);
        }

        var equations = new NormalEquations(sensitivity.Count);
        equations.Add(weight, sum);
        Adjoint(residual, columns).CopyTo(equations.Descent, 0);
        return equations;
    }

    /// <summary>The rows of J for some pairs.</summary>
    public ComplexMatrix Rows((int Source, int Receiver)[] pairs) => Rows(pairs, ScalarColumns());

    private ComplexMatrix Rows((int Source, int Receiver)[] pairs, ComplexMatrix[] columns)
    {
        var rows = new ComplexMatrix(pairs.Length, sensitivity.Count);
        foreach (var change in sensitivity.Distributed)
        {
            var factors = Array.ConvertAll(change.Terms, term => (Source: Weighted([term]), Receiver: receivers[term.Receiver]));
            Workers.Split(pairs.Length, 4.0 * pairs.Length * change.Basis.Rows * change.Basis.Columns, (start, end) =>
            {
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
                    MatrixProduct.Accumulate(integrands.Real, change.Basis, target.Real);
                    MatrixProduct.Accumulate(integrands.Imaginary, change.Basis, target.Imaginary);
                }
            });
        }

        for (int index = 0; index < columns.Length; index++)
        {
            for (int row = 0; row < pairs.Length; row++)
            {
                rows[row, sensitivity.Scalars[index].Column] = columns[index][pairs[row].Source, pairs[row].Receiver];
            }
        }

        return rows;
    }

    /// <summary>Σ c U over terms: the sources' side of an integrand.</summary>
    private ComplexMatrix Weighted(Term[] terms)
    {
        var traces = Array.ConvertAll(terms, term => sources[term.Source]);
        return ComplexMatrix.ByRows(traces[0].Rows, traces[0].Columns, (source, row) =>
        {
            for (int index = 0; index < terms.Length; index++)
            {
                row.AddProduct(1, terms[index].Weights.Row(0), traces[index].Row(source));
            }
        });
    }

    /// <summary>The few material columns, each as a sources × receivers table.</summary>
    private ComplexMatrix[] ScalarColumns() =>
        Array.ConvertAll(sensitivity.Scalars, change =>
            change
                .Terms.GroupBy(term => term.Receiver)
                .Select(terms => MatrixProduct.Multiply(Weighted([.. terms]), receivers[terms.Key].Transposed))
                .Aggregate((sum, part) => sum.Plus(1, part))
        );

    /// <summary>Re(Jᴴ table) = Re Σₜ Cₜᵀ diag(Uₜᵀ conj(table) Wₜ).</summary>
    private double[] Adjoint(ComplexMatrix table, ComplexMatrix[] columns)
    {
        var result = new double[sensitivity.Count];
        var densities = new Dictionary<(Trace, Trace), ComplexMatrix>();
        foreach (var change in sensitivity.Distributed)
        {
            var density = new ComplexMatrix(1, change.Basis.Rows);
            foreach (var term in change.Terms)
            {
                if (!densities.TryGetValue((term.Source, term.Receiver), out var shared))
                {
                    var heard = MatrixProduct.Multiply(table.Conjugated, receivers[term.Receiver]);
                    densities[(term.Source, term.Receiver)] = shared = new ComplexMatrix(1, change.Basis.Rows);
                    for (int source = 0; source < table.Rows; source++)
                    {
                        shared.Row(0).AddProduct(1, sources[term.Source].Row(source), heard.Row(source));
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

        for (int index = 0; index < columns.Length; index++)
        {
            result[sensitivity.Scalars[index].Column] = columns[index].InnerProduct(table).Real;
        }

        return result;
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
                sources[group.Key.Source],
                receivers[group.Key.Receiver],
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
        var changes = sensitivity.Distributed;
        int width = changes[0].Basis.Rows - start,
            height = Math.Min(NodeBlock, width);
        var kernels = new ComplexMatrix(changes.Length * changes.Length * height, width);
        ComplexMatrix Kernel(int left, int right) => kernels.RowRange((left * changes.Length + right) * height, height);
        ComplexMatrix Gram(ComplexMatrix left, ComplexMatrix right) =>
            MatrixProduct.Multiply(left.ColumnRange(start, height).Adjoint, right.ColumnRange(start, width));

        var product = new ComplexMatrix(1, width).Row(0);
        foreach (var (left, right) in groups.SelectMany(_ => groups, (left, right) => (left, right)))
        {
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
