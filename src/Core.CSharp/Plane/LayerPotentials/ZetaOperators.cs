namespace Echoform.Plane;

/// <summary>The boundary operators for one wavenumber under a zeta rule, a row at a time, so that no operator is ever stored.</summary>
internal sealed class ZetaOperators
{
    private readonly Boundary boundary;
    private readonly Complex wavenumber;
    private readonly ZetaRule rule;
    private readonly CylinderTable hankel,
        regular;
    private readonly Complex[] jerks;
    private readonly CornerDiagonals? corners;

    /// <summary>Off the diagonal, the first row of the spectral second derivative in t, written out twice.</summary>
    private readonly ComplexMatrix secondDerivative;

    public ZetaOperators(Boundary boundary, Complex wavenumber, ZetaRule rule, CylinderTable hankel)
    {
        (this.boundary, this.wavenumber, this.rule) = (boundary, wavenumber, rule);
        int count = boundary.Count;
        this.hankel = hankel;
        regular = CylinderTable.Regular(wavenumber, rule.HalfWidth * boundary.Weights.Max(), boundary.Weights.Min() / 2);
        (jerks, corners) = (boundary.Jerks, CornerDiagonals.Of(boundary));
        secondDerivative = new(1, 2 * count);
        var row = secondDerivative.Real.Row(0);
        for (int gap = 1; gap <= count / 2; gap++)
        {
            double sine = Math.Sin(gap * boundary.Step / 2);
            row[gap] = row[count - gap] = row[count + gap] = row[2 * count - gap] = (gap % 2 == 0 ? -0.5 : 0.5) / (sine * sine);
        }
    }

    /// <summary>Calls use(node, rows) for every node on all cores, with one row for each of the operator sets.</summary>
    public static void ForEachRow(ZetaOperators[] sets, Action<int, LayerRow[]> use)
    {
        var boundary = sets[0].boundary;
        Workers.Split(boundary.Count, 300.0 * boundary.Count * boundary.Count, (start, end) =>
        {
            using var workspace = Workspace.Open();
            var batch = new KernelBatch(boundary.Count);
            var rows = Array.ConvertAll(sets, _ => new LayerRow(boundary.Count));
            for (int node = start; node < end; node++)
            {
                batch.SetPairs(boundary, boundary.Offset(node), boundary.Normal(node));

                // The diagonal is replaced below; any harmless distance keeps the tables off the singularity.
                batch.Distances[node] = boundary.Weights[node];
                for (int set = 0; set < sets.Length; set++)
                {
                    sets[set].FillRow(node, batch, rows[set]);
                }

                use(node, rows);
            }
        });
    }

    private void FillRow(int node, KernelBatch batch, LayerRow row)
    {
        hankel.Evaluate(batch.Distances, batch.Order0, batch.Order1);
        CorrectNeighbours(node, batch);
        batch.Evaluate(wavenumber, row);

        int count = boundary.Count;
        double weight = boundary.Weights[node];
        var green = new Complex(0, 0.25) + (2 * rule.Weights[0] - Bessel.EulerGamma - Complex.Log(wavenumber * weight / 2)) / (2 * Math.PI);
        ComplexSpan single = row.SingleLayer,
            dipole = row.DoubleLayer,
            adjoint = row.AdjointDoubleLayer,
            hypersingular = row.Hypersingular;
        single[node] = weight * green;
        dipole[node] = adjoint[node] = corners?.DoubleLayer[node] ?? -weight * boundary.Curvatures[node] / (4 * Math.PI);

        // T's pole is 1/(2π|z′| 4sin²((t − τ)/2)). Its finite part is the punctured trapezoid sum plus (h/2)φ″ − h(n² − 1)φ/12, exactly
        // for every mode on the grid. The smooth rest of the Laplace kernel tends to Re(Schwarzian)/6 − 1/12. See docs/definitions.md.
        double scale = boundary.Step / (2 * Math.PI * boundary.Speeds[node]);
        var ratio = boundary.Accelerations[node] / boundary.Velocities[node];
        double schwarzian = (jerks[node] / boundary.Velocities[node] - 1.5 * ratio * ratio).Real;
        hypersingular.AddScaled(scale / 2, secondDerivative.Row(0).Slice(count - node, count));
        hypersingular[node] =
            (
                corners?.Hypersingular[node] + scale * -(count * (double)count + 2) / 24
                ?? scale * (schwarzian / 6 - (double)count * count / 8 - 1.0 / 12)
            )
            + weight * wavenumber * wavenumber / 2 * (green + 1 / (4 * Math.PI));
    }

    /// <summary>Between nodes j steps apart, Hₙ becomes Hₙ − (2i/π) wⱼ Jₙ.</summary>
    private void CorrectNeighbours(int node, KernelBatch batch)
    {
        int width = 2 * rule.HalfWidth;
        Span<int> neighbours = stackalloc int[width];
        Span<double> distances = stackalloc double[width],
            scratch = stackalloc double[4 * width];
        for (int index = 0; index < width; index++)
        {
            int steps = index / 2 + 1;
            neighbours[index] = (node + (index % 2 == 0 ? steps : boundary.Count - steps)) % boundary.Count;
            distances[index] = batch.Distances[neighbours[index]];
        }

        ComplexSpan regular0 = new(scratch[..width], scratch.Slice(width, width));
        ComplexSpan regular1 = new(scratch.Slice(2 * width, width), scratch[(3 * width)..]);
        regular.Evaluate(distances, regular0, regular1);
        ComplexSpan order0 = batch.Order0,
            order1 = batch.Order1;
        for (int index = 0; index < width; index++)
        {
            var factor = new Complex(0, -2 / Math.PI * rule.Weights[index / 2 + 1]);
            order0[neighbours[index]] += factor * regular0[index];
            order1[neighbours[index]] += factor * regular1[index];
        }
    }
}
