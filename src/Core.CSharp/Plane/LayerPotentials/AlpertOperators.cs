namespace Echoform.Plane;

/// <summary>
/// The boundary operators for one wavenumber under Alpert's rule, as matrices. The rule integrates logarithms only, so in place
/// of T it gives T minus its Laplace part; the paper's equations hold only differences of T, in which that part cancels.
/// </summary>
internal sealed class AlpertOperators
{
    private readonly ComplexMatrix[] layers;

    public AlpertOperators(Boundary boundary, Complex wavenumber, AlpertRule rule)
    {
        int count = boundary.Count;
        layers = [.. Enumerable.Range(0, 4).Select(_ => new ComplexMatrix(count, count))];
        var hankel = CylinderTable.Hankel(wavenumber, 2 * boundary.RadiusAbout(boundary.Middle()));
        OffGridNodes[] extras =
        [
            .. rule.Nodes.SelectMany(node =>
                new OffGridNodes[] { new(boundary, node.Offset, node.Weight), new(boundary, -node.Offset, node.Weight) }
            ),
        ];
        Workers.Split(count, 2000.0 * count * count, (start, end) =>
        {
            var batch = new KernelBatch(count + extras.Length);
            var row = new LayerRow(count + extras.Length);
            for (int node = start; node < end; node++)
            {
                SetPairs(boundary, rule, extras, node, batch);
                batch.Evaluate(hankel, wavenumber, row);
                for (int layer = 0; layer < 3; layer++)
                {
                    Spread(row.Padded(layer), extras, node, layers[layer].Row(node));
                }

                var order1 = batch.Order1;
                for (int source = 0; source < order1.Length; source++)
                {
                    order1[source] = Bessel.HankelWithoutPole(wavenumber * batch.Distances[source], order1[source]);
                }

                batch.Evaluate(wavenumber, row);
                Spread(row.Hypersingular, extras, node, WeaklySingularPartOfHypersingular.Row(node));
            }
        });
    }

    public ComplexMatrix SingleLayer => layers[0];

    public ComplexMatrix DoubleLayer => layers[1];

    public ComplexMatrix AdjointDoubleLayer => layers[2];

    public ComplexMatrix WeaklySingularPartOfHypersingular => layers[3];

    private static void SetPairs(Boundary boundary, AlpertRule rule, OffGridNodes[] extras, int node, KernelBatch batch)
    {
        int count = boundary.Count;
        var normal = boundary.Normal(node);
        for (int source = 0; source < count; source++)
        {
            int gap = Math.Abs(source - node);
            bool isRegular = Math.Min(gap, count - gap) >= rule.FirstRegularNode;
            var separation = isRegular ? boundary.Offset(node) - boundary.Offset(source) : boundary.Weights[node];
            batch.SetPair(source, separation, normal, boundary.Normal(source), isRegular ? boundary.Weights[source] : 0);
        }

        for (int extra = 0; extra < extras.Length; extra++)
        {
            var velocity = extras[extra].Velocities[node];
            double weight = extras[extra].Weight * boundary.Step * velocity.Magnitude;
            batch.SetPair(count + extra, extras[extra].Separations[node], normal, Boundary.NormalTo(velocity), weight);
        }
    }

    /// <summary>Hands each off-grid node's term to the grid nodes that interpolate the density there.</summary>
    private static void Spread(ComplexSpan terms, OffGridNodes[] extras, int node, ComplexSpan row)
    {
        terms[..row.Length].CopyTo(row);
        for (int extra = 0; extra < extras.Length; extra++)
        {
            row.AddScaled(terms[row.Length + extra], extras[extra].Interpolant.Row(0)[(row.Length - node)..]);
        }
    }

    /// <summary>The points at one offset from every node.</summary>
    private sealed class OffGridNodes(Boundary boundary, double offset, double weight)
    {
        public double Weight => weight;

        /// <summary>z(t) − z(t + ε), with 1 − exp(imε) = −2i sin(mε/2) exp(imε/2) so that nothing cancels.</summary>
        public Complex[] Separations { get; } =
            Shifted(boundary, boundary.Curve.Series, offset / 2, mode => new Complex(0, -2 * Math.Sin(mode * offset * boundary.Step / 2)));

        public Complex[] Velocities { get; } = Shifted(boundary, boundary.Curve.Series, offset, mode => new Complex(0, mode));

        /// <summary>The interpolation weights for node 0, written out twice so that every node's are one slice.</summary>
        public ComplexMatrix Interpolant { get; } =
            ComplexMatrix.FromRow(2 * boundary.Count, source =>
                Interpolation.Trigonometric(offset - source % boundary.Count, boundary.Count)
            );

        private static Complex[] Shifted(Boundary boundary, Complex[] series, double steps, Func<int, Complex> factor) =>
            Fourier.Sample(
                Fourier.Filter(series, mode => factor(mode) * Complex.FromPolarCoordinates(1, mode * steps * boundary.Step)),
                boundary.Count
            );
    }
}
