namespace Echoform.Plane;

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
        var shared = panels ??= new Panels(boundary);
        int panelCount = shared.Widths.Length;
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
        ComplexMatrix rows = new(
            MatrixProduct.Multiply(weights.Real, shared.FromNodes),
            MatrixProduct.Multiply(weights.Imaginary, shared.FromNodes)
        );
        for (int row = 0; boundary.Grading is not null && row < rows.Rows; row += 2)
        {
            for (int node = 0; node < boundary.Count; node++)
            {
                rows[row, node] *= boundary.Speeds[node];
            }
        }

        return rows;
    }

    /// <summary>Integrates a panel's Lagrange polynomials over [start, start + 2⁻ˡᵉᵛᵉˡ], halving while the point is too close.</summary>
    private void Integrate(in Piece piece, double start, int level)
    {
        double width = Math.ScaleB(1, -level),
            length = 0,
            closest = double.MaxValue;
        Span<double> lagrange = stackalloc double[PanelOrder * PanelOrder],
            speeds = stackalloc double[PanelOrder];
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

            speeds[point] = Boundary.SpeedOf(velocity);
            double weight = GaussWeights[point] * width * piece.Panels.Widths[piece.Panel] * speeds[point];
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

        // Beside a corner the flux is singular, and only its product with the speed can be interpolated.
        var single = piece.Row.SingleLayer;
        for (int point = 0; boundary.Grading is not null && point < PanelOrder; point++)
        {
            single[point] /= speeds[point];
        }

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
        /// <summary>No panel reaches round a corner.</summary>
        public Panels(Boundary boundary)
        {
            // They are kept for later points, which come under other workspaces.
            using var lasting = Workspace.Suspend();
            double[] breaks = boundary.Grading?.Firsts.Select(first => first - 0.5).ToArray() ?? [0, boundary.Count];
            (double Start, double Width)[] spans =
            [
                .. from side in breaks.Zip(breaks[1..])
                let count = (int)Math.Ceiling((side.Second - side.First) / NodesPerPanel)
                let width = (side.Second - side.First) / count
                from panel in Enumerable.Range(0, count)
                select ((side.First + panel * width) * boundary.Step, width * boundary.Step),
            ];
            double[] parameters = [.. spans.SelectMany(span => Abscissas.Select(x => span.Start + x * span.Width))];
            Widths = Array.ConvertAll(spans, span => span.Width);
            var places = boundary.Grading is { } grading
                ? Array.ConvertAll(parameters, parameter => grading.At(parameter / boundary.Step))
                : null;
            Positions = places?.Select(place => place.Position).ToArray() ?? Fourier.Evaluate(boundary.Curve.CentredSeries, parameters);
            Velocities = places?.Select(place => place.Velocity).ToArray()
                ?? Fourier.Evaluate(Fourier.Differentiate(boundary.Curve.Series), parameters);

            // A corner's error would ring along the whole wall in trigonometric interpolation.
            Func<double, int, double> interpolate = places is null ? Interpolation.Trigonometric : Interpolation.Local;
            var weights = FromNodes = RealMatrix.Uninitialized(parameters.Length, boundary.Count);
            Workers.Split(parameters.Length, 1e3 * parameters.Length * boundary.Count, (start, end) =>
            {
                for (int point = start; point < end; point++)
                {
                    for (int node = 0; node < boundary.Count; node++)
                    {
                        weights[point, node] = interpolate(parameters[point] / boundary.Step - node, boundary.Count);
                    }
                }
            });
        }

        public double[] Widths { get; }

        public Complex[] Positions { get; }

        public Complex[] Velocities { get; }

        public RealMatrix FromNodes { get; }
    }
}
