namespace Echoform;

/// <summary>Simulated fields against the disk's series, in ordinary places and hard ones.</summary>
internal static class ForwardChecks
{
    private const double GridWavenumber = 12;

    /// <summary>Zeros of J₀, J₁ and J₁′: there the disk's inside resonates, and a naive integral equation is singular.</summary>
    private static readonly double[] Resonances = [2.404825557695773, 3.8317059702075125, 1.8411837813406593];

    /// <summary>The series holds for an impedance that is the same all round.</summary>
    private static Material[] Materials =>
        [
            .. Compare.Materials.Select(material =>
                material.Model == Model.Fourier ? Material.FourierImpedance([new(0.8, -0.1), 0, 0]) : material
            ),
        ];

    public static IEnumerable<Check> All =>
        [
            .. Enum.GetValues<Solver>()
                .SelectMany(solver =>
                    (Check[])
                        [
                            .. Materials.Select(material => new Check(
                                "forward",
                                $"{material.Model} matches the series, {Name(solver)}",
                                () =>
                                    Outcome.Error(
                                        [
                                            OnDisk(material, Compare.MixedLayout(5), solver),
                                            OnDisk(material, new Layout { Radius = 4 }.At([6]), solver),
                                        ],
                                        1e-10
                                    )
                            )),
                            new("hard spots", $"interior resonances, {Name(solver)}", () =>
                                Outcome.Error(
                                    Resonances.SelectMany(k =>
                                        Materials.Select(material => OnDisk(material, Compare.MixedLayout(k), solver, radius: 1))
                                    ),
                                    1e-10
                                )
                            ),
                            new("hard spots", $"k = 0.001, {Name(solver)}", () =>
                                Outcome.Error(Materials.Select(material => OnDisk(material, Compare.MixedLayout(1e-3), solver, 1e-7)), 1e-7)
                            ),
                            new("hard spots", $"the tolerance is met from 1e-3 to 1e-11, {Name(solver)}", () => Sweep(solver)),
                        ]
                ),
            new("forward", "a varying Fourier impedance matches the coupled series", () => Outcome.Error(VaryingImpedance(), 1e-10)),
            new("forward", "the total field matches the series, to 1e-8 from the boundary", () =>
                Outcome.Error(Materials.Select(FieldError), 1e-8)
            ),
            new("forward", "the total field matches the series at every point of a grid, inside and outside", () =>
                Outcome.Error(
                    WorstOnGrid(Shapes.Disk(), Material.Dielectric(3), DiskSeries.For(Material.Dielectric(3), GridWavenumber).Total),
                    1e-5
                )
            ),
            new("forward", "a kite of the background's own medium leaves the wave as it is at every point of a grid", () =>
                Outcome.Error(
                    WorstOnGrid(Shapes.Kite(), Material.Dielectric(1), (angle, point) =>
                        Complex.FromPolarCoordinates(1, GridWavenumber * (point.X * Math.Cos(angle) + point.Y * Math.Sin(angle)))
                    ),
                    1e-5
                )
            ),
            new("hard spots", "receivers a millionth of the radius away", () =>
                Outcome.Error(
                    Materials.Select(material =>
                        OnDisk(
                            material,
                            Compare.Pairs(4, [Probe.Direction(1)], [Probe.At(0.9000009, 0), Probe.At(0.3, -0.86)]),
                            Solver.Fast,
                            1e-9
                        )
                    ),
                    1e-9
                )
            ),
            new("hard spots", "k₁ = 10 + 800i gives the right field or is refused", () =>
                Outcome.Error(new List<double> { 0.05, 0.25, 40 }.Select(StrongAbsorber), 1e-6)
            ),
        ];

    private static string Name(Solver solver) => solver == Solver.Fast ? "fast solver" : "paper's solver";

    private static double OnDisk(Material material, MeasurementSet layout, Solver solver, double tolerance = 5e-11, double radius = 0.9) =>
        Compare.Gap(
            Compare.Simulate(Shapes.Disk(radius), material, layout, tolerance, solver),
            DiskSeries.For(material, layout.Wavenumbers[0], radius).Predict(layout)
        );

    /// <summary>
    /// The largest error as a share of the tolerance: on the disk against its series, and on the kite against the other solver.
    /// </summary>
    private static Outcome Sweep(Solver solver)
    {
        var layout = Compare.MixedLayout(7);
        Material[] materials = [Material.Transmission(3, 0.6, 2), Material.SoundHard];
        var references = Array.ConvertAll(materials, material =>
        {
            var (data, mesh) = (layout.Frequencies[0], new Mesh(Scene.Of(Shapes.Kite(), material), 7, 480));
            var other = new SimulationOptions { Solver = solver == Solver.Fast ? Solver.Paper : Solver.Fast };
            return new MeasurementSet([data.WithValuesFrom(new DirectIllumination(data).Respond(mesh, other.Factor(mesh)).Prediction)]);
        });
        double[] tolerances = [.. Enumerable.Range(3, 9).Select(digits => Math.Pow(10, -digits))];
        double[] errors = Array.ConvertAll(tolerances, tolerance =>
            materials
                .Zip(references, (material, reference) =>
                    Math.Max(
                        OnDisk(material, layout, solver, tolerance),
                        Compare.Gap(Compare.Simulate(Shapes.Kite(), material, layout, tolerance, solver), reference)
                    )
                )
                .Aggregate(Math.Max)
        );
        return Outcome.Error(errors.Zip(tolerances, (error, tolerance) => error / tolerance), 1) with
        {
            Quantity = "error/tolerance",
            Convergence = new("requested tolerance", "tolerance", Name(solver), tolerances, errors),
        };
    }

    /// <summary>With λ = a + b cos θ on the unit disk, mode n couples to n ± 1: a small dense system, solved by Math.NET.</summary>
    private static double VaryingImpedance()
    {
        const int Order = 30;
        const double K = 3;
        Complex mean = new(0.8, -0.1),
            ripple = new(0.3, 0.2),
            ik = new(0, K);
        Complex Entry(int row, int column, Func<double, Complex, Complex> wave) =>
            row == column ? K * (wave(column - 1, K) - wave(column + 1, K)) / 2 + ik * mean * wave(column, K)
            : Math.Abs(row - column) == 1 ? ik * ripple / 2 * wave(column, K)
            : 0;
        static Complex Regular(double order, Complex z) => SceneSeries.Signed(MathNet.Numerics.SpecialFunctions.BesselJ, (int)order, z);
        static Complex Outgoing(double order, Complex z) => SceneSeries.Signed(MathNet.Numerics.SpecialFunctions.HankelH1, (int)order, z);
        var build = MathNet.Numerics.LinearAlgebra.Matrix<Complex>.Build;
        var incident =
            build.Dense(2 * Order + 1, 2 * Order + 1, (row, column) => Entry(row - Order, column - Order, Regular))
            * build.Dense(2 * Order + 1, 1, (row, _) =>
                Complex.Pow(Complex.ImaginaryOne, row - Order) * Complex.FromPolarCoordinates(1, -0.7 * (row - Order))
            );
        var modes = build
            .Dense(2 * Order + 1, 2 * Order + 1, (row, column) => Entry(row - Order, column - Order, Outgoing))
            .Solve(-incident);
        var layout = Compare.Pairs(K, [Probe.Direction(0.7)], [Probe.At(3, 0), Probe.At(-2, 2), Probe.At(0, -4)]);
        return Compare.Gap(
            Compare.Simulate(Shapes.Disk(), Material.FourierImpedance([mean, ripple, 0]), layout).Select(row => row.Value),
            layout
                .Select(row => row.Receiver.Position.AsComplex)
                .Select(point =>
                    Enumerable
                        .Range(-Order, 2 * Order + 1)
                        .Aggregate(Complex.Zero, (sum, mode) =>
                            sum
                            + modes[mode + Order, 0]
                                * Outgoing(mode, K * point.Magnitude)
                                * Complex.FromPolarCoordinates(1, mode * point.Phase)
                        )
                )
        );
    }

    /// <summary>The grid is large enough that the inside and the outside each take several batches of points.</summary>
    private static double WorstOnGrid(Curve shape, Material material, Func<double, Point, Complex> expected)
    {
        const double Angle = 0.4;
        var grid = new FieldGrid(
            new TotalField(shape, material, GridWavenumber, Probe.Direction(Angle)),
            new(-1.6, -1.6),
            new(1.6, 1.6),
            130
        );
        return grid.Points.Zip(grid.Values, (point, value) => (value - expected(Angle, point)).Magnitude).Aggregate(Math.Max);
    }

    private static double FieldError(Material material)
    {
        double[] radii = [0, 0.5, 0.99, 1 - 1e-5, 1 - 1e-8, 1 + 1e-8, 1 + 1e-5, 1.01, 1.2, 3];
        Point[] points = [.. radii.Select((radius, index) => Point.From(Complex.FromPolarCoordinates(radius, 0.9 * index)))];
        var series = DiskSeries.For(material, 5);
        return Compare.Gap(
            new TotalField(Shapes.Disk(), material, 5, Probe.Direction(0.4), 1e-9).At(points),
            points.Select(point => series.Total(0.4, point))
        );
    }

    /// <summary>0 for a refusal, which only the disk too large for the node limit may give.</summary>
    private static double StrongAbsorber(double radius)
    {
        var layout = Compare.Pairs(3, [Probe.Direction(0)], [Probe.Direction(0), Probe.Direction(2)]);
        var medium = new Medium(new(10, 800), new(0.01, -0.002));
        var exact = DiskSeries.Penetrable(radius, 3, medium.Wavenumber, medium.Contrast).Predict(layout).Frequencies[0].Values;
        try
        {
            var material = new Material(new FixedModel("absorber", new Behaviour.Fluid(medium, [])), []);
            return Compare.Gap(Compare.Simulate(Shapes.Disk(radius), material, layout, 1e-6).Frequencies[0].Values, exact);
        }
        catch (InvalidInputException) when (radius > 1)
        {
            return exact.All(Complex.IsFinite) ? 0 : double.NaN;
        }
    }
}
