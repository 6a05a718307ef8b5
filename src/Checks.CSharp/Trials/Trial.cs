namespace Echoform;

/// <summary>A simulated problem, inverted and then set beside its truth. The tests and the benchmarks share it.</summary>
internal sealed record Trial(InversionResult Result, double AreaError, Material Truth)
{
    /// <summary>The paper's wavenumbers 1, 1.5, …, top.</summary>
    public static IEnumerable<double> HalfSteps(double top) => Enumerable.Range(2, (int)(2 * top) - 1).Select(halves => halves / 2.0);

    public static Trial Run(
        Curve shape,
        Material material,
        MeasurementSet layout,
        double noise = 0,
        int seed = 1,
        InversionOptions? options = null
    )
    {
        var data = Simulator.Simulate(shape, material, layout, new() { Tolerance = 1e-4 }).WithNoise(noise, seed);
        var result = Inverter.Reconstruct(data, options);
        return new(result, result.Main.Shape.AreaError(shape), material);
    }

    /// <summary>
    /// A random shape up to two radii off centre, a random fluid, a unit from 1e-3 to 1e3, 2% noise and k to 12 over the radius.
    /// </summary>
    public static Trial Random(int seed, Aperture aperture = Aperture.Full)
    {
        var dice = new Dice(seed);
        double unit = dice.Spread(1e-3, 1e3);
        var shift = Complex.FromPolarCoordinates(dice.Between(0, 2) * unit, dice.Between(0, 2 * Math.PI));
        var material = Material.Transmission(dice.Spread(0.2, 50) / unit, dice.Between(0.5, 1.6), dice.Between(0.5, 3));
        var rows = HalfSteps(12)
            .SelectMany(k =>
                new Layout
                {
                    Directions = (int)(10 * k),
                    Receivers = (int)(10 * k),
                    Radius = 10 * unit,
                    Aperture = aperture,
                }.At([k / unit])
            );
        return Run(
            Shapes.Random(seed).Transform(unit, shift: Point.From(shift)),
            material,
            MeasurementSet.From(rows),
            0.02,
            seed,
            new InversionOptions()
        );
    }

    /// <summary>Whether the model is the true one, and each value within a share of the truth or some standard errors.</summary>
    public bool IsWithin(double share, double standardErrors) =>
        Result.Material.Model == Truth.Model
        && Truth.Values.All(truth =>
            Math.Abs(Result.Material.Values.GetValueOrDefault(truth.Key, double.NaN) - truth.Value)
            <= Math.Max(share * Math.Abs(truth.Value), standardErrors * Result.Main.StandardErrors.GetValueOrDefault(truth.Key))
        );

    public override string ToString()
    {
        var errors = Truth.Values.Select(truth => Result.Material.Values.GetValueOrDefault(truth.Key, double.NaN) / truth.Value - 1);
        string material =
            Result.Material.Model == Truth.Model
                ? $"off by {string.Join(", ", errors.Select(error => $"{Math.Abs(error):0.00%}"))}"
                : $"taken for {Result.Material.Model}";
        return $"E = {AreaError:0.0e0}; {material}; {Result.SolveSeconds:0.0} s";
    }
}
