using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Field = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace Echoform;

/// <summary>What a fit leaves uncertain, against the likelihood itself as the disk's series gives it.</summary>
internal static class PosteriorChecks
{
    private const double Step = 1e-5;

    public static IEnumerable<Check> All =>
        [
            new("intervals", "under free gains a plan's errors are the Cramér-Rao bound", () => Outcome.Error(UnderGains(), 0.02)),
            new("intervals", "the step that is left, and its fall of χ², are the series'", () => Outcome.Error(FromNearby(), 0.05)),
            new("intervals", "against a misfit the jackknife's variance is added", () => Outcome.Error(UnderAMisfit(), 0.1)),
            new("intervals", "along a bent valley an interval ends where χ² says", () => Outcome.Error(AlongAValley(), 0.15)),
        ];

    /// <summary>A disk's diameter, permittivity and loss tangent.</summary>
    private static Field Series(double wavenumber, double[] values) =>
        Field.Build.DenseOfEnumerable(
            DiskSeries
                .For(Material.Dielectric(values[1], values[2]), wavenumber, values[0] / 2)
                .Predict(Ring([wavenumber]))
                .Select(row => row.Value)
        );

    private static MeasurementSet Ring(double[] band) => SceneTrial.Ring(band, 3, 8);

    private static Scene Disk(double[] values) =>
        Scene.Of(Shapes.Disk(values[0] / 2), Material.Dielectric(values[1], values[2]), new() { Polarisation = Polarisation.TM });

    /// <summary>2χ² of some values, for the true ones' exact data.</summary>
    private static Func<double[], double> Rise(double[] truth, double[] band, double noise)
    {
        var exact = Array.ConvertAll(band, wavenumber => Series(wavenumber, truth));
        return values =>
            band.Zip(exact, (wavenumber, own) =>
                    2 * Math.Pow((Series(wavenumber, values) - own).L2Norm() / (noise * own.InfinityNorm()), 2)
                )
                .Sum();
    }

    /// <summary>A free gain takes from each derivative its part along the field.</summary>
    private static IEnumerable<double> UnderGains()
    {
        const double Noise = 0.01;
        double[] truth = [2, 2.2, 0],
            band = [1, 2, 3];
        var information = Matrix<double>.Build.Dense(3, 3);
        foreach (double wavenumber in band)
        {
            var field = Series(wavenumber, truth);
            var jacobian = Matrix<Complex>.Build.DenseOfColumnVectors(
                truth
                    .Select(
                        (_, unknown) =>
                            (Series(wavenumber, [.. truth.Select((value, index) => value + (index == unknown ? Step : 0))]) - field) / Step
                    )
                    .Select(slope => slope - field * (field.ConjugateDotProduct(slope) / field.ConjugateDotProduct(field)))
            );
            information += 2 / Math.Pow(Noise * field.InfinityNorm(), 2) * jacobian.ConjugateTransposeThisAndMultiply(jacobian).Real();
        }

        var options = new PlanOptions
        {
            Noise = Noise,
            Walls = Walls.Disk,
            Calibration = Calibration.Frequency,
        };
        var body = Planner.Plan(Disk(truth), Ring(band), options).Result.Bodies[0];
        double[] errors = [body.DimensionErrors["diameter"], body.StandardErrors["permittivity"], body.StandardErrors["lossTangent"]];
        return errors.Zip(information.Inverse().Diagonal(), (error, variance) => Math.Abs(error / Math.Sqrt(variance) - 1));
    }

    /// <summary>From a scene a few standard errors off, one step leads back to the truth.</summary>
    private static IEnumerable<double> FromNearby()
    {
        const double Noise = 0.03;
        double[] truth = [2, 2.2, 0.1],
            nearby = [2, 2.21, 0.1],
            band = [1, 2, 3];
        var exact = Planner
            .Plan(
                Disk(truth),
                Ring(band),
                new()
                {
                    Noise = Noise,
                    Walls = Walls.Disk,
                    Calibration = Calibration.None,
                }
            )
            .Result.Finding;
        var start = exact.Fit.Scene.With(0, exact.Fit.Scene.All[0].With(Material.Dielectric(nearby[1], nearby[2])));
        var fit = exact.Problem.Fit(exact.Fit.Window, new(start), Effort.Finishing with { Iterations = 0 })!;
        var (posterior, rise) = (new Posterior(exact.Problem, fit, doubtsGain: false), Rise(truth, band, Noise)(nearby));
        return
        [
            Math.Abs(posterior.Step[^2] / (truth[1] - nearby[1]) - 1),
            Math.Abs(posterior.Fall / rise - 1),
            Math.Abs(exact.Posterior.Rise(fit.Residuals) / rise - 1),
            Math.Abs(posterior.Determined.Average() - 1),
        ];
    }

    /// <summary>Each of two frequencies sees another permittivity, so leaving one out gives the other's. The variance is ½ Σ shift².</summary>
    private static IEnumerable<double> UnderAMisfit()
    {
        (double Wavenumber, double Permittivity)[] truths = [(2, 2.2), (3, 2.24)];
        var data = MeasurementSet.From(
            truths.SelectMany(own =>
                DiskSeries
                    .For(Material.Dielectric(own.Permittivity, 0.1), own.Wavenumber, 1)
                    .Predict(SceneTrial.Ring([own.Wavenumber], 8, 16))
            )
        );
        var options = new InversionOptions
        {
            InitialScene = Disk([2, 2.2, 0.1]),
            Walls = Walls.Disk,
            Calibration = Calibration.None,
            Noise = 1e-4,
            FittedAntennas = AntennaTraits.None,
        };
        var result = Inverter.Reconstruct(data.KeepTimeFactor(), options);
        double added = result.Covariance[3, 3] - result.Finding.Posterior.Covariance[3, 3],
            expected = truths.Sum(own => Math.Pow(own.Permittivity - result.Material.Values["permittivity"], 2)) / 2;
        return [Math.Abs(Math.Sqrt(added / expected) - 1)];
    }

    /// <summary>A small disk shows little but its contrast times its area. The profile is followed with the loss held, as it is in the plan.</summary>
    private static IEnumerable<double> AlongAValley()
    {
        const double Noise = 0.015;
        double[] truth = [0.5, 2, 0],
            band = [1];
        var options = new PlanOptions
        {
            Noise = Noise,
            Walls = Walls.Disk,
            Calibration = Calibration.None,
            Constraints = [Constraint.Hold("lossTangent", 0)],
        };
        var (forecast, rise) = (Planner.Plan(Disk(truth), Ring(band), options), Rise(truth, band, Noise));
        double Profile(double permittivity) =>
            rise([FindMinimum.OfScalarFunctionConstrained(diameter => rise([diameter, permittivity, 0]), 0.2, 0.7, 1e-4), permittivity, 0]);
        double end = FindRoots.OfFunction(permittivity => Profile(permittivity) - 1.96 * 1.96, truth[1], 3 * truth[1], 1e-3);
        var claim = forecast.Result.Bodies[0].Claims["permittivity"];
        return [Math.Abs((claim.Range.High - truth[1]) / (end - truth[1]) - 1), forecast.Bent.Contains(claim) ? 0 : 1];
    }
}
