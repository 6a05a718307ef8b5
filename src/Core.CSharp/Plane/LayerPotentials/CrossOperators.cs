using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Echoform.Plane;

/// <summary>
/// The operators from one wall to another. The trapezoid rule's error is about exp(−2π × distance/Δ), so a target that is too close
/// takes its row from a finer copy of the source wall, onto which the density is interpolated: trigonometrically to twice the nodes, where
/// it is smooth enough for local polynomials to take it the rest of the way.
/// </summary>
/// <param name="source">The wall that holds the densities.</param>
/// <param name="hankel">The table of the region between the walls.</param>
/// <param name="wavenumber">That region's.</param>
/// <param name="clearance">The least distance of a target, in node spacings.</param>
internal sealed class CrossOperators(Boundary source, CylinderTable hankel, Complex wavenumber, double clearance)
{
    private const int Layers = 4,
        MostRefinement = 1024;

    /// <summary>Close targets go this many at a time, which bounds the memory of their rows.</summary>
    private const int BatchSize = 48;

    /// <summary>The interpolating functions: by the number of nodes, and by the further refinement.</summary>
    private static readonly ConcurrentDictionary<int, double[]> Midpoints = new(),
        Polynomials = new();

    /// <summary>Calls use(node, row) once for every node of the target wall.</summary>
    public void ForEachRow(Boundary target, Action<int, LayerRow> use)
    {
        var refinements = new int[target.Count];
        Workers.Split(target.Count, 150.0 * target.Count * source.Count, (start, end) =>
        {
            using var workspace = Workspace.Open();
            var (batch, row) = (new KernelBatch(source.Count), new LayerRow(source.Count));
            for (int node = start; node < end; node++)
            {
                batch.SetPairs(source, Offset(target, node), target.Normal(node));
                refinements[node] = Refinement(batch, Offset(target, node));
                if (refinements[node] == 1)
                {
                    batch.Evaluate(hankel, wavenumber, row);
                    use(node, row);
                }
            }
        });

        foreach (int[] nodes in Enumerable.Range(0, target.Count).Where(node => refinements[node] > 1).Chunk(BatchSize))
        {
            UseRefined(target, nodes, refinements, use);
        }
    }

    private Complex Offset(Boundary target, int node) => target.Curve.Origin - source.Curve.Origin + target.Offset(node);

    /// <summary>The power of two by which the source's nodes must be multiplied for this target.</summary>
    private int Refinement(KernelBatch batch, Complex offset)
    {
        var distances = batch.Distances;
        double spacings = double.MaxValue;
        for (int node = 0; node < source.Count; node++)
        {
            spacings = double.MinNative(spacings, distances[node] / source.Weights[node]);
        }

        // The wall may pass much closer between two nodes than either of them lies.
        if (spacings < 1.5)
        {
            spacings = Math.Abs(source.Curve.SignedDistance(source.Curve.Origin + offset)) / source.Weights[source.NearestNode(offset)];
        }

        return spacings >= clearance ? 1 : Fourier.PowerOfTwo(Math.Min(MostRefinement, clearance / spacings));
    }

    private void UseRefined(Boundary target, int[] nodes, int[] refinements, Action<int, LayerRow> use)
    {
        using var workspace = Workspace.Open();
        var rows = ComplexMatrix.Uninitialized(Layers * nodes.Length, 2 * source.Count);
        foreach (var group in nodes.Index().GroupBy(entry => refinements[entry.Item]))
        {
            using var scratch = Workspace.Open();
            var fine = source.Refined(group.Key);
            var (batch, fineRow) = (new KernelBatch(fine.Count), new LayerRow(fine.Count + Vector<double>.Count));
            foreach (var (index, node) in group)
            {
                batch.SetPairs(fine, Offset(target, node), target.Normal(node));
                batch.Evaluate(hankel, wavenumber, fineRow);
                ScaleFluxes(fineRow, fine, power: -1);
                Gather(fineRow, group.Key / 2, rows.RowRange(Layers * index, Layers));
            }
        }

        var (coarse, row) = (MatrixProduct.Multiply(Restriction(), rows.Transpose()).Transpose(), new LayerRow(source.Count));
        foreach (var (index, node) in nodes.Index())
        {
            coarse.RowRange(Layers * index, Layers).CopyTo(row.Columns(0, source.Count));
            ScaleFluxes(row, source, power: 1);
            use(node, row);
        }
    }

    /// <summary>Beside a corner the flux is singular, and only its product with the speed can be interpolated.</summary>
    private static void ScaleFluxes(LayerRow row, Boundary wall, int power)
    {
        ComplexSpan single = row.SingleLayer,
            adjoint = row.AdjointDoubleLayer;
        for (int node = 0; wall.Grading is not null && node < wall.Count; node++)
        {
            double factor = power < 0 ? 1 / wall.Speeds[node] : wall.Speeds[node];
            single[node] *= factor;
            adjoint[node] *= factor;
        }
    }

    /// <summary>
    /// The transpose of local interpolation: each coarse node takes its share of the fine ones round it. The fine row has room to repeat
    /// its first few after its last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(LayerRow fine, int factor, ComplexMatrix coarse)
    {
        var (count, lanes) = (factor * coarse.Columns, Vector<double>.Count);
        if (factor == 1)
        {
            fine.Columns(0, count).CopyTo(coarse);
            return;
        }

        fine.Columns(0, lanes).CopyTo(fine.Columns(count, lanes));

        double[] weights = Polynomials.GetOrAdd(factor, Polynomial);
        ComplexSpan single = fine.SingleLayer,
            dipole = fine.DoubleLayer,
            adjoint = fine.AdjointDoubleLayer,
            hypersingular = fine.Hypersingular;
        for (int node = 0; node < coarse.Columns; node++)
        {
            ComplexVector ofSingle = default,
                ofDipole = default,
                ofAdjoint = default,
                ofHypersingular = default;
            int point = (node - Interpolation.LocalReach + coarse.Columns) % coarse.Columns * factor;
            for (int index = 0; index < weights.Length; index += lanes, point += point + lanes < count ? lanes : lanes - count)
            {
                var weight = Vector.LoadUnsafe(ref weights[index]);
                ofSingle += single.Load(point) * weight;
                ofDipole += dipole.Load(point) * weight;
                ofAdjoint += adjoint.Load(point) * weight;
                ofHypersingular += hypersingular.Load(point) * weight;
            }

            (coarse[0, node], coarse[1, node]) = (ofSingle.Sum(), ofDipole.Sum());
            (coarse[2, node], coarse[3, node]) = (ofAdjoint.Sum(), ofHypersingular.Sum());
        }
    }

    /// <summary>One node's local interpolating function on a finer grid.</summary>
    private static double[] Polynomial(int factor) =>
        [
            .. Enumerable
                .Range(-Interpolation.LocalReach * factor, 2 * Interpolation.LocalReach * factor)
                .Select(point => Interpolation.Local((double)point / factor, int.MaxValue)),
        ];

    /// <summary>
    /// The transpose of trigonometric interpolation to twice the nodes. Each row is the one above moved on, so one node's weights, written
    /// out twice, and a negative stride spell it out.
    /// </summary>
    private RealMatrix Restriction()
    {
        double[] weights = Midpoints.GetOrAdd(source.Count, count =>
            [.. Enumerable.Range(0, 4 * count).Select(point => Interpolation.Trigonometric(point / 2.0, count))]
        );
        return new(weights, 2 * source.Count, source.Count, 2 * source.Count, stride: -2);
    }
}
