namespace Echoform;

/// <summary>Fréchet derivatives against finite differences of the solver, on a curve that is not in arc length.</summary>
internal static class DerivativeChecks
{
    private const double Wavenumber = 3;
    private const int Nodes = 200,
        Modes = 3;

    private static readonly Curve Shape = new([0.08, new(-0.2, 0.05), new(0.1, -0.2), 1, new(0.1, 0.12)]);
    private static readonly double[] Move = [0.3, -0.5, 0.4, 0.7, -0.2, 0.5, 0.6];

    /// <summary>A derivative that is off by ε bends the remainder to first order at steps below ε.</summary>
    private static readonly double[] Steps = [1e-2, 1e-3, 1e-4, 1e-5];
    private static readonly FrequencyData Data = Compare.MixedLayout(Wavenumber).Frequencies[0];

    public static IEnumerable<Check> All =>
        [
            .. Compare.Materials.SelectMany(material =>
                Both($"D_Γ F, {material.Model}", material.Model.Name, "shape", () => OfShape(material))
            ),
            .. Compare
                .Materials.Where(material => material.Parameters.Length > 0)
                .SelectMany(material =>
                    Both($"material derivatives, {material.Model}", material.Model.Name, "material", () => OfMaterial(material))
                ),
            .. Both("D_Γ H", "curvature H", "shape", OfCurvature),
            new("derivatives", "a forward map's, far from its own scene, match differences", () =>
                Outcome.Error(InFixedCoordinates(), 1e-7)
            ),
            new("derivatives", "the chain rule from β matches differences", () => Outcome.Error(BetaChainRule(), 1e-7)),
            new("derivatives", "the bending penalty's gradient matches differences", () => Outcome.Error(BendingGradient(), 1e-7)),
            new("derivatives", "Theorem 1 as printed fails the same check", () =>
                new("error", Central(AsPrinted()), 0.1, double.PositiveInfinity)
            ),
            .. Compare.Materials.Select(material => new Check(
                "derivatives",
                $"normal equations match a Jacobian of differences, {material.Model}",
                () => Outcome.Error(NormalEquationErrors(material), 1e-7)
            )),
        ];

    private static Check[] Both(string name, string label, string plot, Func<Path> make) =>
        [
            new("derivatives", $"{name} against central differences", () => Outcome.Error(Central(make()), 1e-7)),
            new("derivatives", $"{name}: the Taylor remainder is of second order", () =>
            {
                var path = make();
                var start = path.At(0);
                var line = new Convergence(
                    $"Taylor remainder, {plot}",
                    "step",
                    label,
                    Steps,
                    Array.ConvertAll(Steps, step => Compare.Gap(start.Plus(step, path.Derivative), path.At(step)))
                );
                return new("order", line.Slope, 1.9, 2.1) { Convergence = line };
            }),
        ];

    private static double Central(Path path) => Compare.Gap(path.Derivative, Difference(path.At));

    /// <summary>The central difference of fourth order, whose own error is about 1e-11 at this step.</summary>
    private static ComplexMatrix Difference(Func<double, ComplexMatrix> at)
    {
        const double Step = 2e-4;
        return at(Step).Plus(-1, at(-Step)).Plus(-1.0 / 8, at(2 * Step).Plus(-1, at(-2 * Step))).ScaleRows(_ => 2 / (3 * Step));
    }

    /// <summary>Padding first gives the moved curve room for the modes of its normal.</summary>
    private static Curve Moved(double[] move, double step) =>
        new Curve([.. new Complex[60], .. Shape.Series, .. new Complex[60]]).Displace(
            ShapeBasis.Series(Array.ConvertAll(move, term => step * term))
        );

    private static Material Changed(Material material, double[] change, double step) =>
        material.With([.. material.Parameters.Zip(change, (value, by) => value + step * by)]);

    private static Response Respond(FrequencyData data, Curve shape, Material material)
    {
        var mesh = MeshOf(shape, material);
        return new DirectIllumination(data).Respond(mesh, DirectSolver.Factor(mesh));
    }

    private static Mesh MeshOf(Curve shape, Material material) => new(Scene.Of(shape, material), Wavenumber, Nodes);

    /// <summary>J times a direction, as a sources × receivers table.</summary>
    private static ComplexMatrix Apply(Material material, Func<Mesh, Wall, Sensitivity> describe, double[] direction)
    {
        var ((sources, receivers), mesh) = (Respond(Data, Shape, material).Fields(), MeshOf(Shape, material));
        var jacobian = new Jacobian(describe(mesh, mesh.Walls[0]), sources, receivers);
        var vector = ComplexMatrix.FromRow(direction.Length, index => direction[index]);
        return ComplexMatrix.Create(Data.Sources.Length, Data.Receivers.Length, (source, receiver) =>
            vector.InnerProduct(jacobian.Rows([(source, receiver)]))
        );
    }

    private static Path OfShape(Material material) =>
        new(
            step => Respond(Data, Moved(Move, step), material).Prediction,
            Apply(material, (mesh, wall) => Derivatives.Of(mesh, [new(wall.Nodes, Modes)], withMaterial: false), Move)
        );

    private static Path OfMaterial(Material material)
    {
        double[] change = [.. material.Parameters.Select((_, index) => Math.Cos(2.0 * index + 0.5))];
        return new(
            step => Respond(Data, Shape, Changed(material, change, step)).Prediction,
            Apply(material, (mesh, _) => Derivatives.Of(mesh, [null]), change)
        );
    }

    private static Path OfCurvature()
    {
        var changes = new ShapeBasis(new Boundary(Shape, Nodes), Modes).CurvatureChanges();
        static ComplexMatrix AsRow(double[] values) => ComplexMatrix.FromRow(Nodes, node => values[node]);
        return new(
            step => AsRow(new Boundary(Moved(Move, step), Nodes).Curvatures),
            ComplexMatrix.FromRow(Nodes, node => RealMatrix.Dot(changes.Row(node), Move))
        );
    }

    /// <summary>
    /// The printed boundary data has −λh(∂ₙu − Hu) where −ikλh(∂ₙu + Hu) belongs. In the integral that is λ(−ikλ − H) u w.
    /// </summary>
    private static Path AsPrinted()
    {
        var impedance = new Complex(0.7, -0.2);
        var material = Material.ConstantImpedance(impedance);
        Sensitivity Printed(Mesh _, Wall wall) =>
            new(
                Move.Length,
                [
                    new(
                        [
                            new(Trace.Tangential, Trace.Tangential, wall, _ => 1),
                            new(Trace.Value, Trace.Value, wall, node =>
                                impedance * (new Complex(0, -Wavenumber) * impedance - wall.Nodes.Curvatures[node])
                                - Wavenumber * Wavenumber
                            ),
                        ],
                        new ShapeBasis(wall.Nodes, Modes).Values
                    ),
                ],
                []
            );
        return OfShape(material) with { Derivative = Apply(material, Printed, Move) };
    }

    /// <summary>The curvature model needs the moves' second derivatives too.</summary>
    private static IEnumerable<double> InFixedCoordinates() =>
        new[] { Material.Abv(6, 0.7, 1.6), Material.Transmission(2, 0.7, 1.8) }.Select(material =>
        {
            var map = new ForwardMap(
                Scene.Of(Shapes.Ellipse(), material),
                Compare.MixedLayout(Wavenumber),
                Modes,
                new() { Tolerance = 1e-11 }
            );
            double[] direction = [.. Move, 0.3, 0.2, -0.4];
            double[] At(double step) => [.. direction.Select((part, index) => 0.04 * Math.Cos(index) + step * part)];
            var derivative = map.Differentiate(At(0));
            static ComplexMatrix AsRow(Complex[] values) => ComplexMatrix.FromRow(values.Length, row => values[row]);
            return Central(
                new(
                    step => AsRow(map.Predict(At(step)).Frequencies[0].Values),
                    ComplexMatrix.FromRow(derivative.Rows, row =>
                        direction.Select((part, column) => part * derivative[row, column]).Aggregate(Complex.Add)
                    )
                )
            );
        });

    private static double BetaChainRule()
    {
        var chart = Model.Abv.Published(Wavenumber)!;
        double[] beta = [1.7, 0.6, 0.2];
        return Enumerable
            .Range(0, 3)
            .Select(column =>
                Central(
                    new(
                        step =>
                            ComplexMatrix.FromRow(3, row =>
                                chart.ToParameters([.. beta.Select((value, index) => value + (index == column ? step : 0))])[row]
                            ),
                        ComplexMatrix.FromRow(3, row => chart.Derivative(beta, row, column))
                    )
                )
            )
            .Aggregate(Math.Max);
    }

    private static double BendingGradient()
    {
        var (equations, nodes) = (new NormalEquations(Move.Length), new Boundary(Shape, Nodes));
        BendingPenalty.AddTo(equations, 0, nodes, new(nodes, Modes), strength: 1);
        return Central(
            new(
                step => ComplexMatrix.FromRow(1, _ => BendingPenalty.Energy(new(Moved(Move, step), Nodes))),
                ComplexMatrix.FromRow(1, _ => -2 * RealMatrix.Dot(equations.Descent, Move))
            )
        );
    }

    /// <summary>Through the projection onto cylindrical waves with every pair, and by rows with a third of them missing.</summary>
    private static IEnumerable<double> NormalEquationErrors(Material material)
    {
        var layout = new Layout
        {
            Directions = 56,
            Receivers = 60,
            Radius = 6,
        }.At([Wavenumber]);
        var full = Compare.Simulate(Shapes.Ellipse(), Material.SoundSoft, layout, 1e-4).WithNoise(0.05, 1);
        int count = Move.Length + material.Parameters.Length;
        double[] Unit(int index, int start, int length) => [.. Enumerable.Range(start, length).Select(other => other == index ? 1.0 : 0)];
        var prediction = Respond(full.Frequencies[0], Shape, material).Prediction;
        ComplexMatrix[] columns =
        [
            .. Enumerable
                .Range(0, count)
                .Select(index =>
                    Difference(step =>
                        Respond(
                            full.Frequencies[0],
                            Moved(Unit(index, 0, Move.Length), step),
                            Changed(material, Unit(index, Move.Length, count - Move.Length), step)
                        ).Prediction
                    )
                ),
        ];
        foreach (var data in new[] { full, MeasurementSet.From(full.Where((_, row) => row % 7 > 1)) }.Select(set => set.Frequencies[0]))
        {
            static double Product(Complex[] left, Complex[] right) => left.Zip(right, (a, b) => (Complex.Conjugate(a) * b).Real).Sum();
            Complex[] residual = [.. data.Values.Zip(data.WithValuesFrom(prediction).Values, Complex.Subtract)];
            var explicitColumns = Array.ConvertAll(columns, column => data.WithValuesFrom(column).Values);
            var mesh = MeshOf(Shape, material);
            var comparison = new FrequencyMisfit(data, new(new()), 1e-11) { MayThin = false }.Compare(mesh);
            var equations = comparison.Linearise(Derivatives.Of(mesh, [new(mesh.Walls[0].Nodes, Modes)]), false);
            yield return Math.Abs(comparison.SquaredResidual / Product(residual, residual) - 1);
            yield return Compare.Gap(equations.Descent, explicitColumns.Select(column => Product(column, residual)));
            yield return Compare.Gap(
                Enumerable.Range(0, count).SelectMany(row => equations.Matrix.Row(row).ToArray()),
                explicitColumns.SelectMany(left => explicitColumns.Select(right => Product(left, right)))
            );
        }
    }

    /// <summary>A function along a line, and its claimed derivative at 0.</summary>
    private sealed record Path(Func<double, ComplexMatrix> At, ComplexMatrix Derivative);
}
