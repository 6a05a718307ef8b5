using System.Collections.Concurrent;

namespace Echoform;

/// <summary>
/// The operators from one wall to another. The trapezoid rule's error is about exp(−2π × distance/Δ), so a target that is too close
/// takes its row from a finer copy of the source wall, onto which the density is interpolated.
/// </summary>
/// <param name="source">The wall that holds the densities.</param>
/// <param name="hankel">The table of the region between the walls.</param>
/// <param name="wavenumber">That region's.</param>
/// <param name="clearance">The least distance of a target, in node spacings.</param>
internal sealed class CrossOperators(Boundary source, CylinderTable hankel, Complex wavenumber, double clearance)
{
    private const int Layers = 4,
        MostRefinement = 1024;

    /// <summary>Close targets go this many at a time, which bounds the memory of their long rows.</summary>
    private const int BatchSize = 24;

    /// <summary>Interpolation kernels up to this length are kept, which comes to a few megabytes at most.</summary>
    private const int LongestKept = 2048;

    private static readonly ConcurrentDictionary<(int Nodes, int Factor), double[]> Kernels = new();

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

        foreach (var group in Enumerable.Range(0, target.Count).Where(node => refinements[node] > 1).GroupBy(node => refinements[node]))
        {
            var (fine, restriction) = (source.Refined(group.Key), Restriction(group.Key));
            foreach (int[] nodes in group.Chunk(BatchSize))
            {
                UseRefined(target, nodes, fine, restriction, use);
            }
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

    /// <summary>
    /// The transpose of trigonometric interpolation. Each row is the one above moved on, so a negative stride spells it out.
    /// </summary>
    private RealMatrix Restriction(int factor)
    {
        int count = factor * source.Count;
        double[] kernel = count <= LongestKept ? Kernels.GetOrAdd((source.Count, factor), Kernel) : Kernel((source.Count, factor));

        return new(kernel, count, source.Count, count, Stride: -factor);
    }

    /// <summary>One node's interpolating function on the finer grid, written out twice.</summary>
    private static double[] Kernel((int Nodes, int Factor) size)
    {
        int count = size.Factor * size.Nodes;
        var values = new double[2 * count];
        for (int point = 0; point < count; point++)
        {
            values[point] = values[point + count] = Interpolation.Trigonometric((double)point / size.Factor, size.Nodes);
        }

        return values;
    }

    private void UseRefined(Boundary target, int[] nodes, Boundary fine, RealMatrix restriction, Action<int, LayerRow> use)
    {
        using var workspace = Workspace.Open();
        var (batch, fineRow, row) = (new KernelBatch(fine.Count), new LayerRow(fine.Count), new LayerRow(source.Count));
        var rows = ComplexMatrix.Uninitialized(Layers * nodes.Length, fine.Count);
        foreach (var (index, node) in nodes.Index())
        {
            batch.SetPairs(fine, Offset(target, node), target.Normal(node));
            batch.Evaluate(hankel, wavenumber, fineRow);
            for (int layer = 0; layer < Layers; layer++)
            {
                fineRow.Padded(layer)[..fine.Count].CopyTo(rows.Row(Layers * index + layer));
            }
        }

        // Beside a corner the flux is singular, and only its product with the speed can be interpolated.
        void ScaleFluxes(ComplexMatrix layers, Func<int, double> factor)
        {
            for (int index = 0; source.Grading is not null && index < layers.Rows; index += 2)
            {
                var own = layers.Row(index);
                for (int node = 0; node < layers.Columns; node++)
                {
                    own[node] *= factor(node);
                }
            }
        }

        ScaleFluxes(rows, node => 1 / fine.Speeds[node]);
        var coarse = MatrixProduct.Multiply(restriction, rows.Transpose()).Transpose();
        ScaleFluxes(coarse, node => source.Speeds[node]);
        foreach (var (index, node) in nodes.Index())
        {
            for (int layer = 0; layer < Layers; layer++)
            {
                coarse.Row(Layers * index + layer).CopyTo(row.Padded(layer));
            }

            use(node, row);
        }
    }
}
