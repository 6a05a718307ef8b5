namespace Echoform;

/// <summary>The total field of one source at one wavenumber, inside the obstacle and outside, right up to its boundary.</summary>
public sealed class TotalField
{
    /// <summary>Points are taken in batches, so that memory does not grow with their number.</summary>
    private const int BatchSize = 2000;

    private readonly Curve shape;
    private readonly BoundaryCondition condition;
    private readonly IncidentWave wave;
    private readonly Boundary boundary;
    private readonly CauchyData traces;

    /// <summary>Solves the scattering problem, to a relative error of the field next to the boundary.</summary>
    public TotalField(
        Curve shape,
        Material material,
        double wavenumber,
        Probe source,
        double tolerance = 1e-6,
        CancellationToken cancellation = default
    )
    {
        var options = new SimulationOptions { Tolerance = tolerance };
        options.Validate();
        MeasurementSetBuilder.Check(new(wavenumber, source, source, 0));
        Simulator.RequireOutside(shape, [source], "source");
        (this.shape, condition, wave) = (shape, material.ConditionAt(wavenumber), IncidentWave.OfSource(source));

        // The field is hardest to get just off the boundary, so that is where two grids must agree.
        var sentinels = new Boundary(shape, 61);
        Complex[] points =
        [
            .. Enumerable.Range(0, sentinels.Count).Select(node => sentinels.Position(node) + 1e-4 * shape.Length * sentinels.Normal(node)),
        ];
        CauchyData Traces(Boundary nodes, BoundarySolver solve) => solve(IncidentWave.OnBoundary([wave], wavenumber, nodes));
        var (_, finest, solver, _) = new NodeSearch(shape, options).Converge(
            condition,
            (nodes, solve) => Potential(new(nodes, wavenumber, shape.Length), points, Traces(nodes, solve)),
            cancellation
        );
        (boundary, traces) = (finest, Traces(finest, solver));
    }

    /// <summary>The field at each point. It is 0 inside an impenetrable obstacle, and NaN at a line source itself.</summary>
    public IReadOnlyList<Complex> At(IEnumerable<Point> points, CancellationToken cancellation = default)
    {
        Complex[] given = [.. points.Select(point => point.AsComplex)];
        InvalidInputException.Require(given.All(Complex.IsFinite), "A point", "not finite", "finite");
        var located = Workers.Map(given.Length, index => Locate(given[index]));
        double reach = shape.Length + given.Select(point => (point - shape.Origin).Magnitude).DefaultIfEmpty().Max();
        var values = new Complex[given.Length];
        void Fill(bool inside, Complex wavenumber, CauchyData densities, Func<Complex, Complex, Complex> total)
        {
            var kernels = new PointKernels(boundary, wavenumber, reach);
            foreach (int[] batch in Enumerable.Range(0, given.Length).Where(index => located[index].IsInside == inside).Chunk(BatchSize))
            {
                cancellation.ThrowIfCancellationRequested();
                var potential = Potential(kernels, Array.ConvertAll(batch, index => located[index].Point), densities);
                for (int index = 0; index < batch.Length; index++)
                {
                    values[batch[index]] = total(given[batch[index]], potential[index, 0]);
                }
            }
        }

        // Green's formula: u = uⁱⁿᶜ + D₂u − S₂q outside, and u = −(D₁u − S₁q/α) inside.
        Fill(inside: false, condition.Wavenumber, traces, (point, potential) => wave.ValueAt(point, condition.Wavenumber) + potential);
        if (condition.Interior is var (inner, alpha))
        {
            Fill(inside: true, inner, traces with { Fluxes = traces.Fluxes.ScaleRows(_ => 1 / alpha) }, (_, potential) => -potential);
        }

        return values;
    }

    private static ComplexMatrix Potential(PointKernels kernels, Complex[] points, CauchyData densities)
    {
        var (single, dipole) = kernels.Rows(points);
        var values = MatrixProduct.Multiply(dipole, densities.Values);
        MatrixProduct.Accumulate(-1, single, densities.Fluxes, values);
        return values;
    }

    /// <summary>A point on the boundary to within rounding has no side, so it is moved just outside, where the field is the same.</summary>
    private (Complex Point, bool IsInside) Locate(Complex point)
    {
        double distance = shape.SignedDistance(point),
            hair = 1e-9 * shape.Length;
        return Math.Abs(distance) >= hair / 2
            ? (point, distance < 0)
            : (point + 1.5 * hair * shape.Fine.Normal(shape.Fine.NearestNode(point - shape.Origin)), false);
    }
}
