using MathNet.Numerics.LinearAlgebra;

namespace Echoform;

/// <summary>An inversion's errors and intervals against the Cramér-Rao bound, from differences of the disk's series.</summary>
internal static class IntervalChecks
{
    private const double Noise = 0.02,
        Step = 1e-5;

    private static readonly string[] Names = ["diameter", "permittivity", "lossTangent"];
    private static readonly double[] Truth = [2, 2.2, 0.1],
        Band = [1, 2, 3];

    private static readonly Lazy<(RecoveredBody Body, double[] Bounds)> Found = new(Invert);

    /// <summary>Half the covariance would be off by 29%, and twice by 41%.</summary>
    public static IEnumerable<Check> All =>
        [
            new("intervals", "a disk's standard errors are the Cramér-Rao bound", () =>
                Against((body, name) => body.StandardErrors.GetValueOrDefault(name, body.DimensionErrors["diameter"]))
            ),
            new("intervals", "its claims' intervals reach 1.96 times that bound", () =>
                Against((body, name) => (body.Claims[name].High - body.Claims[name].Low ?? double.NaN) / (2 * 1.96))
            ),
        ];

    private static Outcome Against(Func<RecoveredBody, string, double> error) =>
        Outcome.Error(Names.Zip(Found.Value.Bounds, (name, bound) => Math.Abs(error(Found.Value.Body, name) / bound - 1)), 0.1);

    private static MeasurementSet Series(double wavenumber, int moved = 0, double change = 0)
    {
        double[] values = [.. Truth.Select((value, index) => value + (index == moved ? change : 0))];
        return DiskSeries
            .For(Material.Dielectric(values[1], values[2]), wavenumber, values[0] / 2)
            .Predict(SceneTrial.Ring([wavenumber], 12, 24));
    }

    /// <summary>Fisher's information is 2 Re(JᴴJ)/σ² for complex noise. On a ring, a shift of the disk is orthogonal to these three.</summary>
    private static (RecoveredBody, double[]) Invert()
    {
        var information = Matrix<double>.Build.Dense(3, 3);
        foreach (double wavenumber in Band)
        {
            double variance = Math.Pow(Noise * Series(wavenumber).Max(row => row.Value.Magnitude), 2);
            Complex[] Slopes(int unknown) =>
                [
                    .. Series(wavenumber, unknown, Step)
                        .Zip(Series(wavenumber, unknown, -Step), (after, before) => (after.Value - before.Value) / (2 * Step)),
                ];
            var jacobian = Matrix<Complex>.Build.DenseOfColumnArrays(Slopes(0), Slopes(1), Slopes(2));
            information += 2 / variance * jacobian.ConjugateTransposeThisAndMultiply(jacobian).Real();
        }

        var data = MeasurementSet.From(Band.SelectMany(wavenumber => Series(wavenumber))).WithNoise(Noise, seed: 1);
        var options = new InversionOptions
        {
            Model = Model.Dielectric,
            Bodies = 1,
            Noise = Noise,
            Walls = Walls.Disk,
            Calibration = Calibration.None,
        };
        return (Inverter.Reconstruct(data, options).Bodies[0], [.. information.Inverse().Diagonal().Select(Math.Sqrt)]);
    }
}
