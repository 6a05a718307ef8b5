namespace Echoform;

/// <summary>The small pieces that many checks share.</summary>
internal static class Compare
{
    /// <summary>One material of each model, with a complex interior wavenumber where there is one.</summary>
    public static Material[] Materials =>
        [
            Material.SoundSoft,
            Material.SoundHard,
            Material.ConstantImpedance(new(0.7, -0.2)),
            Material.CurvatureImpedance(new(0.6, -0.3), new(0.04, -0.07)),
            Material.Abv(6, 0.7, 1.6),
            Material.FourierImpedance([new(0.8, -0.1), new(0.2, 0.1), new(-0.1, 0.05), new(0.05, 0), new(0, -0.08)]),
            Material.Transmission(2, 0.7, 1.8),
            Material.Dielectric(2.5, 0.1),
        ];

    /// <summary>‖actual − expected‖/‖expected‖.</summary>
    public static double Gap(IEnumerable<Complex> actual, IEnumerable<Complex> expected)
    {
        Complex[] left = [.. actual],
            right = [.. expected];
        static double Norm(IEnumerable<Complex> values) => Math.Sqrt(values.Sum(value => value.Magnitude * value.Magnitude));
        return left.Length == right.Length ? Norm(left.Zip(right, Complex.Subtract)) / Norm(right) : double.NaN;
    }

    public static double Gap(MeasurementSet actual, MeasurementSet expected) =>
        Gap(actual.Select(row => row.Value), expected.Select(row => row.Value));

    public static double Gap(ComplexMatrix actual, ComplexMatrix expected) =>
        Math.Sqrt(actual.Plus(-1, expected).SquaredNorm() / expected.SquaredNorm());

    public static double Gap(IEnumerable<double> actual, IEnumerable<double> expected) =>
        Gap(actual.Select(value => (Complex)value), expected.Select(value => (Complex)value));

    /// <summary>Every source heard by every receiver.</summary>
    public static MeasurementSet Pairs(double wavenumber, IEnumerable<Probe> sources, IEnumerable<Probe> receivers) =>
        MeasurementSet.From(sources.SelectMany(source => receivers.Select(receiver => new Measurement(wavenumber, source, receiver, 0))));

    /// <summary>Plane waves and a line source, heard at points and in the far field.</summary>
    public static MeasurementSet MixedLayout(double wavenumber) =>
        Pairs(
            wavenumber,
            [Probe.Direction(0.3), Probe.Direction(2.5), Probe.At(-3, 3.5)],
            [Probe.At(5, 1), Probe.At(-1, -4.5), Probe.Direction(1), Probe.Direction(4)]
        );

    public static MeasurementSet Simulate(
        Curve shape,
        Material material,
        MeasurementSet layout,
        double tolerance = 1e-11,
        Solver solver = Solver.Fast
    ) => Simulator.Simulate(shape, material, layout, new() { Tolerance = tolerance, Solver = solver });

    /// <summary>
    /// The gaps to differences of each body's wall, its material, and a fitted background. Each is tested along one direction that stirs
    /// all of its parameters, a value in proportion to its size.
    /// </summary>
    public static IEnumerable<double> EachDerivative(Scene scene, MeasurementSet layout)
    {
        var (dice, derivative) = (new Dice(1), Simulator.Differentiate(scene, layout, modes: 2, new() { Tolerance = 1e-9 }));
        var parameters = derivative.Parameters;
        double[] ofBackground = [.. scene.Background.Parts.SelectMany(part => part.Values)];
        return scene
            .Indices.SelectMany(body =>
                new (Range Columns, double[]? Sizes)[]
                {
                    (parameters.ShapeColumns(body), null),
                    (parameters.MaterialColumns(body), scene.All[body].Material.Parameters),
                }
            )
            .Append((Columns: (parameters.Names.Count - ofBackground.Length)..parameters.Names.Count, Sizes: ofBackground))
            .Where(part => part.Sizes is not [])
            .Select(part =>
            {
                var direction = new double[parameters.Names.Count];
                for (int column = part.Columns.Start.Value; column < part.Columns.End.Value; column++)
                {
                    direction[column] = dice.Between(0.3, 1) * (part.Sizes?[column - part.Columns.Start.Value] ?? 1);
                }

                return WithDifferences(derivative, direction, 3e-4, moved =>
                    Simulator
                        .Predict(moved, layout, new() { Tolerance = scene.Models.Any(model => model.IsSolid) ? 1e-10 : 1e-11 })
                        .Frequencies[0]
                        .Values
                );
            });
    }

    /// <summary>The gap between a derivative along one direction and central differences of fourth order.</summary>
    public static double WithDifferences(
        ParameterMatrix<Complex> derivative,
        double[] direction,
        double step,
        Func<Scene, Complex[]> predict
    )
    {
        Complex[] At(double distance) => predict(derivative.Parameters.Move([.. direction.Select(part => distance * part)]));
        Complex[] Across(double distance) => [.. At(distance).Zip(At(-distance), Complex.Subtract)];
        Complex[] differences = [.. Across(step).Zip(Across(2 * step), (near, far) => (8 * near - far) / (12 * step))];
        return Gap(
            differences.Select((_, row) => direction.Select((part, column) => part * derivative[row, column]).Aggregate(Complex.Add)),
            differences
        );
    }
}
