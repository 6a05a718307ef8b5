using static Echoform.RigChecks;

namespace Echoform;

/// <summary>The errors of a ground, against identities and closed forms.</summary>
internal static class GroundChecks
{
    public static double SameMedium(Antennas? antennas = null)
    {
        Body[] bodies = Buried(Kinds[0]).All;
        var layout = Compare.Pairs(
            2,
            [.. Above, Probe.Direction(-1), Probe.At(-2, -0.6)],
            [.. Above, Probe.Direction(2), Probe.At(1.8, -1.2)]
        );
        var free = new Background { Antennas = antennas ?? new() };
        return Compare.Gap(
            Simulator.Predict(new(bodies, free with { Ground = new() { Material = Material.Dielectric(1) } }), layout, Fine),
            Simulator.Predict(new(bodies, free), layout, Fine)
        );
    }

    /// <summary>The total field and its weighted slope are the same on both sides, by one-sided differences of third order.</summary>
    public static IEnumerable<double> AcrossInterface(Polarisation kind, Material soil)
    {
        const double Step = 2e-3;
        var scene = Buried((kind, soil, Material.SoundSoft));
        var weight = scene.Background.At(2).Host.Contrast;
        foreach (var source in new[] { Probe.At(0.3, 0.7), Probe.Direction(-1.1), Probe.At(1.6, -0.9) })
        {
            var field = new TotalField(scene, 2, source, 1e-9);
            (Complex Value, Complex Slope) From(int side)
            {
                var values = field.At(Enumerable.Range(1, 4).Select(count => new Point(-0.4, side * count * Step)));
                return (
                    4 * values[0] - 6 * values[1] + 4 * values[2] - values[3],
                    side * (-26 * values[0] + 57 * values[1] - 42 * values[2] + 11 * values[3]) / (6 * Step)
                );
            }

            var (above, below) = (From(1), From(-1));
            yield return Compare.Gap([above.Value, above.Slope], [below.Value, weight * below.Slope]);
        }
    }

    /// <summary>A very dense ground reflects as a hard wall does, so the field above is a source's plus its image's.</summary>
    public static double Mirror()
    {
        var background = new Background
        {
            Ground = new() { Level = 0.2, Material = Material.Transmission(0, 0.8, 1e6) },
        };
        Complex[] points = [new(1, 0.9), new(-2.5, 0.4), new(0.2, 3)];
        var values = Surroundings.Of(background, 2).At([IncidentWave.OfSource(Probe.At(0, 1))], points);
        var root = Surroundings.Of(background, 2).RootOfWeight(Probe.At(0, 1));
        Complex Free(double height, Complex point) => IncidentWave.OfSource(Probe.At(0, height)).ValueAt(point, 2);
        return Compare.Gap(points.Select((_, row) => root * values[row, 0]), points.Select(point => Free(1, point) + Free(-0.6, point)));
    }

    /// <summary>With both points on the interface, g = (i/2r) (k₂H₁(k₂r) − k₁H₁(k₁r))/(k₂² − k₁²).</summary>
    public static double AlongSurface()
    {
        var (background, layout) = (
            new Background { Ground = new() { Material = Material.Dielectric(6.25) } },
            Compare.Pairs(1, [Probe.At(0, 0)], [Probe.At(0.5, 0), Probe.At(4, 0)])
        );
        static Complex Term(double wavenumber, double distance) =>
            wavenumber * MathNet.Numerics.SpecialFunctions.HankelH1(1, new Complex(wavenumber * distance, 0));
        return Compare.Gap(
            Surroundings.Of(background, 1, Surroundings.RoughDigits).Direct(layout.Frequencies[0]),
            layout
                .Select(row => row.Receiver.Position.X)
                .Select(distance => Complex.ImaginaryOne / (2 * distance) * (Term(2.5, distance) - Term(1, distance)) / 5.25)
        );
    }

    /// <summary>
    /// Along one direction that stirs a body and the ground, against made-up data. The squared residual's slope is −2 × the descent.
    /// </summary>
    public static double WithoutMean(Calibration calibration)
    {
        const double Step = 1e-4;
        var (dice, buried) = (new Dice(3), Buried(Kinds[1]));
        var (scene, scan) = (
            new Scene([buried.All[0]], buried.Background),
            MeasurementSet.From(
                Enumerable
                    .Range(0, 10)
                    .Select(trace => new Measurement(
                        2,
                        Probe.At(0.3 * trace - 2, 0.1),
                        Probe.At(0.3 * trace - 1.5, 0.1),
                        1 + 0.2 * dice.Turn()
                    ))
            )
        );
        var (data, parameters) = (BScan.WithoutMean(scan.Frequencies[0]), new SceneParameters(scene, modes: 1));
        double[] direction = [.. parameters.Names.Select(_ => dice.Between(0.1, 0.3))];
        (Mesh Mesh, Mismatch Mismatch) At(double distance)
        {
            var mesh = new Mesh(parameters.Move([.. direction.Select(part => distance * part)]), 2, 96);
            return (mesh, new FrequencyMisfit(data, new(mesh.Scene.Background, calibration), 1e-12).Compare(mesh));
        }

        var (middle, comparison) = At(0);
        var sensitivity = Derivatives.Of(middle, [new(middle.Walls[0].Nodes, 1)]).FollowedBy(RigDerivatives.Of(middle, data));
        return Compare.Gap(
            [-2 * RealMatrix.Dot(comparison.Linearise(sensitivity, false).Descent, direction)],
            new[] { (At(Step).Mismatch.SquaredResidual - At(-Step).Mismatch.SquaredResidual) / (2 * Step) }
        );
    }
}
