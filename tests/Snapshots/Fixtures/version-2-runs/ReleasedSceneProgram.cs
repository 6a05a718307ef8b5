using System.Numerics;
using Echoform;

namespace UsersProgram;

/// <summary>A program written against release 0.2.0 that uses every public member which that release added. Never change it.</summary>
public static class ReleasedSceneProgram
{
    /// <summary>Writes into the working directory, and gives the area error of its inversion.</summary>
    public static double Run()
    {
        List<object?> seen = [];
        void Use(params object?[] values) => seen.AddRange(values);

        var background = new Background() { Polarisation = Polarisation.TM, LossTangent = 0.01 } with { LossTangent = 0 };
        Use(background.Polarisation, background.LossTangent, background == new Background(), background != new Background(), background.ToString());
        Use(background.Equals(other: background), background.Equals(obj: background), background.GetHashCode(), Polarisation.Scalar, Polarisation.TE);
        Use(Calibration.Auto, Calibration.Frequency, Calibration.Antenna);

        Scene Coated(double scale) =>
            new(
                bodies:
                [
                    new Body(shape: Shapes.Disk(scale), material: Material.Dielectric(1.5 * scale)),
                    new Body(Shapes.Disk(0.4 * scale), Material.SoundSoft),
                ],
                background: background
            );
        var truth = Coated(1);
        int? parent = truth.ParentOf(body: 1);
        Use(parent, truth.Background, truth.Bodies[0].Shape, truth.Bodies[0].Material);

        var layout = new Layout { Directions = 12, Receivers = 24 }.At([1, 2, 3]);
        MeasurementSet data = Simulator.Predict(scene: truth, layout: layout, options: null, progress: null, cancellation: default);
        ParameterMatrix<Complex> slopes = Simulator.Differentiate(scene: truth, layout: layout, modes: 1, options: null, cancellation: default);
        SceneParameters parameters = slopes.Parameters;
        Scene moved = parameters.Move(changes: new double[parameters.Names.Count]);
        Use(slopes.Rows, slopes[row: 0, column: 0], moved);

        var field = TotalField.Of(scene: truth, wavenumber: 2, source: Probe.Direction(0), tolerance: 1e-4, cancellation: default);
        Use(field, (Func<FieldGrid, Chart>)(grid => Chart.SceneField(title: "Field", scene: truth, field: grid)));

        var options = new InversionOptions
        {
            Background = background,
            Bodies = 2,
            Calibration = Calibration.None,
            InitialScene = Coated(1.05),
            MinimumWavenumber = 0.5,
        };
        Use(options.Background, options.Bodies, options.Calibration, options.InitialScene, options.MinimumWavenumber);
        var result = Inverter.Reconstruct(data.WithNoise(0.002, 1), options);
        RecoveredBody body = result.Bodies[0];
        ParameterMatrix<double> covariance = result.Covariance;
        Use(body.Shape, body.Material, body.StandardErrors, body.Undetermined, body.BoundaryStandardErrors(count: 8), covariance[0, 0]);
        Use(result.Calibration, result.CountReason, result.History[0].Scene);

        var reading = new ReadOptions { Antennas = "a.csv", Arrays = "field=S", Axes = "source", Frequencies = [1e9], Reference = "b.csv" };
        Use(reading.Antennas, reading.Arrays, reading.Axes, reading.Frequencies, reading.Reference);

        var info = new RunInfo { TrueScene = truth };
        ResultFolder.Write("scene", result, info);
        return SceneFile.Read(path: "scene/result.json", warn: null).AreaError(truth: info.TrueScene);
    }
}
