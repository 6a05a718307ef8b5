namespace Echoform;

/// <summary>
/// Rows that evaluate the single and the double layer at points off the boundary: Sσ(x) = row · σ. Close to the boundary the
/// trapezoid rule fails, and the row comes from adaptive Gauss quadrature of the interpolated density.
/// </summary>
internal sealed class PointKernels(Boundary boundary, Complex wavenumber, double reach, double nearSpacings = PointKernels.NearSpacings)
{
    /// <summary>The trapezoid rule's error is about exp(−2π × distance/Δ): 4e-17 at six node spacings.</summary>
    public const double NearSpacings = 6;

    /// <summary>Sixteen Gauss points resolve anything that the grid can hold over four of its steps.</summary>
    private const int PanelOrder = 16,
        NodesPerPanel = 4;

    /// <summary>Halving stops at 2⁻⁴⁰ of a panel, the rounding level of the coordinates.</summary>
    private const int DeepestLevel = 40;

    private static readonly MathNet.Numerics.Integration.GaussLegendreRule Gauss = new(0, 1, PanelOrder);
    private static readonly double[] Abscissas = Gauss.Abscissas,
        GaussWeights = Gauss.Weights;
    private static readonly double[] Barycentric = Interpolation.BarycentricWeights(Abscissas);

    private readonly CylinderTable hankel = CylinderTable.Hankel(wavenumber, reach);
    private readonly int panelCount = (boundary.Count + NodesPerPanel - 1) / NodesPerPanel;
    private Panels? panels;

    /// <summary>Both matrices are points × nodes.</summary>
    public (ComplexMatrix SingleLayer, ComplexMatrix DoubleLayer) Rows(IReadOnlyList<Complex> points)
    {
        ComplexMatrix single = ComplexMatrix.Uninitialized(points.Count, boundary.Count),
            dipole = ComplexMatrix.Uninitialized(points.Count, boundary.Count);
        var isNear = new bool[points.Count];
        Workers.Split(points.Count, 300.0 * points.Count * boundary.Count, (start, end) =>
        {
            var batch = new KernelBatch(boundary.Count);
            var row = new LayerRow(boundary.Count);
            for (int point = start; point < end; point++)
            {
                batch.SetPairs(boundary, points[point] - boundary.Curve.Origin, 0);
                for (int node = 0; node < boundary.Count && !isNear[point]; node++)
                {
                    isNear[point] = batch.Distances[node] < nearSpacings * boundary.Weights[node];
                }

                if (!isNear[point])
                {
                    batch.Evaluate(hankel, wavenumber, row);
                    row.SingleLayer.CopyTo(single.Row(point));
                    row.DoubleLayer.CopyTo(dipole.Row(point));
                }
            }
        });
        int[] near = [.. Enumerable.Range(0, points.Count).Where(point => isNear[point])];
        if (near.Length > 0)
        {
            var rows = NearRows([.. near.Select(point => points[point] - boundary.Curve.Origin)]);
            for (int index = 0; index < near.Length; index++)
            {
                rows.Row(2 * index).CopyTo(single.Row(near[index]));
                rows.Row(2 * index + 1).CopyTo(dipole.Row(near[index]));
            }
        }

        return (single, dipole);
    }

    /// <summary>Two rows for each point: the single layer's, then the double layer's.</summary>
    private ComplexMatrix NearRows(Complex[] offsets)
    {
        var shared = panels ??= new Panels(boundary, panelCount);
        var weights = new ComplexMatrix(2 * offsets.Length, panelCount * PanelOrder);
        Workers.Split(offsets.Length, 1e3 * offsets.Length * weights.Columns, (start, end) =>
        {
            var batch = new KernelBatch(PanelOrder);
            var row = new LayerRow(PanelOrder);
            for (int point = start; point < end; point++)
            {
                for (int panel = 0; panel < panelCount; panel++)
                {
                    var target = weights.Block(2 * point, panel * PanelOrder, 2, PanelOrder);
                    Integrate(new Piece(shared, panel, offsets[point], target, batch, row), 0, 0);
                }
            }
        });
        return new(MatrixProduct.Multiply(weights.Real, shared.FromNodes), MatrixProduct.Multiply(weights.Imaginary, shared.FromNodes));
    }

    /// <summary>Integrates a panel's Lagrange polynomials over [start, start + 2⁻ˡᵉᵛᵉˡ], halving while the point is too close.</summary>
    private void Integrate(in Piece piece, double start, int level)
    {
        double width = Math.ScaleB(1, -level),
            length = 0,
            closest = double.MaxValue;
        Span<double> lagrange = stackalloc double[PanelOrder * PanelOrder];
        int first = piece.Panel * PanelOrder;
        for (int point = 0; point < PanelOrder; point++)
        {
            Complex separation = piece.Point - piece.Panels.Positions[first + point],
                velocity = piece.Panels.Velocities[first + point];
            if (level > 0)
            {
                var shares = lagrange.Slice(point * PanelOrder, PanelOrder);
                Interpolation.Polynomial(Abscissas, Barycentric, start + width * Abscissas[point], shares);
                (separation, velocity) = (0, 0);
                for (int node = 0; node < PanelOrder; node++)
                {
                    separation += shares[node] * (piece.Point - piece.Panels.Positions[first + node]);
                    velocity += shares[node] * piece.Panels.Velocities[first + node];
                }
            }

            double weight = GaussWeights[point] * width * 2 * Math.PI / panelCount * Boundary.SpeedOf(velocity);
            piece.Batch.SetPair(point, separation, 0, Boundary.NormalTo(velocity), weight);
            (length, closest) = (length + weight, Math.Min(closest, piece.Batch.Distances[point]));
        }

        if (closest < length && level < DeepestLevel)
        {
            Integrate(piece, start, level + 1);
            Integrate(piece, start + width / 2, level + 1);
            return;
        }

        piece.Batch.Evaluate(hankel, wavenumber, piece.Row);
        for (int layer = 0; layer < 2; layer++)
        {
            ComplexSpan terms = piece.Row.Padded(layer),
                target = piece.Target.Row(layer);
            for (int node = 0; node < PanelOrder; node++)
            {
                target[node] += level == 0 ? terms[node] : 0;
                for (int point = 0; level > 0 && point < PanelOrder; point++)
                {
                    target[node] += terms[point] * lagrange[point * PanelOrder + node];
                }
            }
        }
    }

    private readonly record struct Piece(Panels Panels, int Panel, Complex Point, ComplexMatrix Target, KernelBatch Batch, LayerRow Row);

    /// <summary>The curve at the Gauss points of all panels, and the matrix that interpolates nodal values to them.</summary>
    private sealed class Panels
    {
        public Panels(Boundary boundary, int count)
        {
            double[] parameters =
            [
                .. Enumerable.Range(0, count).SelectMany(panel => Abscissas.Select(x => 2 * Math.PI * (panel + x) / count)),
            ];
            Positions = Fourier.Evaluate(boundary.Curve.CentredSeries, parameters);
            Velocities = Fourier.Evaluate(Fourier.Differentiate(boundary.Curve.Series), parameters);
            var weights = FromNodes = RealMatrix.Uninitialized(parameters.Length, boundary.Count);
            Workers.Split(parameters.Length, 1e3 * parameters.Length * boundary.Count, (start, end) =>
            {
                for (int point = start; point < end; point++)
                {
                    for (int node = 0; node < boundary.Count; node++)
                    {
                        weights[point, node] = Interpolation.Trigonometric(parameters[point] / boundary.Step - node, boundary.Count);
                    }
                }
            });
        }

        public Complex[] Positions { get; }

        public Complex[] Velocities { get; }

        public RealMatrix FromNodes { get; }
    }
}
