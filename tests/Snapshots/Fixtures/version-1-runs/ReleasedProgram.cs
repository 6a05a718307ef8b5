using System.Numerics;
using Echoform;

namespace UsersProgram;

/// <summary>A program written against release 0.1.0 that uses every public member. Never change it.</summary>
public static class ReleasedProgram
{
    /// <summary>Writes into the working directory, and gives the area error of its inversion.</summary>
    public static double Run()
    {
        List<object?> seen = [];
        void Use(params object?[] values) => seen.AddRange(values);

        var point = new Point(1, 2) with { X = 0.1, Y = 0 };
        var (x, y) = point;
        Curve shape = Shapes.Ellipse(halfWidth: 1, halfHeight: 0.8).Transform(scale: 1, rotation: 0.2, shift: point);
        Use(x, y, point == new Point(), point != default, point.Equals(point), point.GetHashCode(), point.ToString());
        Use(Shapes.Disk(radius: 2), Shapes.Kite(), Shapes.Starfish(arms: 3, amplitude: 0.1), Shapes.Random(seed: 2), Shapes.SmoothAirplane());
        Use(Shapes.DetailedAirplane(), Shapes.FromPoints(points: shape.Points(count: 64), warn: null), shape.Length, shape.Area);

        var material = Material.ConstantImpedance(impedance: 2);
        var abv = Material.Abv(delta: 3, speedRatio: 0.5, densityRatio: 2);
        Use(Material.SoundSoft, Material.SoundHard, Material.Transmission(delta: 1, speedRatio: 1, densityRatio: 2), material.ToString());
        Use(Material.Dielectric(permittivity: 2, lossTangent: 0), Material.CurvatureImpedance(constant: 1, slope: 0), material.Values);
        Use(Material.FourierImpedance(coefficients: [1, 0, 0]), material.Model.Name, material.Model.ToString(), Model.Transmission);
        Use(Model.Dielectric, Model.Abv, Model.Curvature, Model.Fourier, Model.Constant, Model.SoundHard, Model.SoundSoft);
        var beta = AbvBeta.From(material: abv, wavenumber: 2) with { Beta1 = 1, Beta2 = 1, Beta3 = 1 };
        var (first, second, third) = beta;
        Use(first, second, third, beta == new AbvBeta(Beta1: 1, Beta2: 1, Beta3: 1), beta != new AbvBeta(), beta.ToMaterial(wavenumber: 2));
        Use(beta.Beta1, beta.Beta2, beta.Beta3, beta.Equals(beta), beta.GetHashCode(), beta.ToString());

        var ring = new Layout { Directions = 6, Receivers = 12, Radius = 5, Aperture = Aperture.Full, ApertureAngle = 1 };
        Use(ring.Directions, ring.Receivers, ring.Radius, ring.Aperture, ring.ApertureAngle, Aperture.Backscatter, Aperture.Forward);
        var accuracy = new SimulationOptions { Tolerance = 1e-5, Solver = Solver.Fast, AlpertOrder = 16, Threads = 1 };
        Use(accuracy.Tolerance, accuracy.Solver, accuracy.AlpertOrder, accuracy.Threads, Solver.Paper);
        var data = Simulator.Simulate(shape: shape, material: material, layout: ring.At(wavenumbers: [1, 2, 3]), options: accuracy, progress: null, cancellation: default);
        Use(data.Count, data.Wavenumbers, data.WithNoise(sigma: 0.1, seed: 1).RelativeError(reference: data), data.GetEnumerator());
        Use(data.Conjugate(), data.SubtractIncidentField(), data.AnglesFromDegrees(), MeasurementSet.From(measurements: data, warn: null));
        var row = new Measurement(Wavenumber: 1, Source: Probe.Direction(angle: 0), Receiver: Probe.At(x: 3, y: 0), Value: Complex.One);
        var (wavenumber, source, receiver, value) = row with { Wavenumber = 2, Source = row.Source, Receiver = row.Receiver, Value = row.Value };
        Use(wavenumber, value, row.Wavenumber, row == new Measurement(), row != default, row.Equals(row), row.GetHashCode(), row.ToString());
        Use(source.IsDirection, source.Angle, receiver.Position, source == receiver, source != new Probe(), source.Equals(source), source.ToString());

        var field = new TotalField(shape: shape, material: material, wavenumber: 2, source: source, tolerance: 1e-4, cancellation: default);
        var grid = new FieldGrid(field: field, lowerLeft: new(-2, -2), upperRight: new(2, 2), count: 9, cancellation: default);
        Use(field.At(points: [new(3, 0)], cancellation: default), grid.Rows, grid.Columns, grid.Points, grid.Values);

        var standard = PaperOptions.Authors;
        var paper = new PaperOptions
        {
            Iterations = standard.Iterations, ImpedanceSteps = standard.ImpedanceSteps, ResidualTolerance = standard.ResidualTolerance,
            ShapeStagnation = standard.ShapeStagnation, ImpedanceStagnation = standard.ImpedanceStagnation,
            ResidualStagnation = standard.ResidualStagnation, Filtrations = standard.Filtrations, StepDivisor = standard.StepDivisor,
            FilterWidth = standard.FilterWidth, AuthorsFilter = standard.AuthorsFilter, ModesPerWavenumber = standard.ModesPerWavenumber,
            CurvatureEnergyShare = standard.CurvatureEnergyShare, NodesPerWavelength = standard.NodesPerWavelength,
            MinimumNodes = standard.MinimumNodes, ConstantFirst = standard.ConstantFirst,
            UniformCurvatureCondition = standard.UniformCurvatureCondition,
        };
        var options = new InversionOptions
        {
            Model = Model.Constant, Method = Method.Joint, Paper = paper, MaximumWavenumber = 3, InitialShape = Shapes.Disk(), Noise = 0, Threads = 1,
        };
        Use(options.Model, options.Method, options.Paper, options.MaximumWavenumber, options.InitialShape, options.Noise, options.Threads, Method.Paper);
        var result = Inverter.Reconstruct(data: data, options: options, progress: new Progress<InversionProgress>(), cancellation: default);
        Use(result.Material, result.ModelReason, result.StandardErrors, result.Undetermined, result.RelativeResidual, result.NoiseLevel);
        Use(result.IsUsable, result.Warnings, result.SolveSeconds, result.BoundaryStandardErrors(count: 8));
        var step = result.History[^1];
        Use(step.Wavenumber, step.Shape, step.Material, step.RelativeResidual, step.Iterations, step.Stop, StopReason.SmallResidual);
        Use(StopReason.ResidualStagnated, StopReason.ShapeStagnated, StopReason.MaterialStagnated, StopReason.IterationLimit);
        var progress = new InversionProgress(Stage: "", Done: 1, Total: 2, Latest: step);
        var (stage, done, total, latest) = progress with { Stage = progress.Stage, Done = progress.Done, Total = progress.Total, Latest = progress.Latest };
        Use(stage, done, total, latest, new InvalidInputException(message: "", cause: null));

        var reading = new ReadOptions { BackgroundSpeed = 1, AnglesInDegrees = false, PhasesInDegrees = null, Columns = null };
        var info = new RunInfo { Truth = shape, BackgroundSpeed = 1, InputName = "data" };
        Use(reading.BackgroundSpeed, reading.AnglesInDegrees, reading.PhasesInDegrees, reading.Columns, info.Truth, info.BackgroundSpeed, info.InputName);
        MeasurementFile.Write(path: "data.h5", data: data);
        ShapeFile.Write(path: "shape.csv", shape: shape);
        Use(ShapeFile.Read(path: "shape.csv", warn: null));
        Use(Checkpoint.Reconstruct(path: "checkpoint", data: MeasurementFile.Read(path: "data.h5", options: reading, warn: null), options: options, progress: null, cancellation: default));
        ResultFolder.Write(folder: "out", result: result, info: info);
        Report.Write(folder: "out", result: result, data: data, info: info, warn: null);

        var series = new Series(Label: "a", X: [1, 2], Y: [1, 2], IsReference: false);
        var (label, across, up, isReference) = series with { Label = series.Label, X = series.X, Y = series.Y, IsReference = series.IsReference };
        Use(label, across, up, isReference);
        Chart[] charts =
        [
            Chart.Lines(title: "", xLabel: "", yLabel: "", series: [series], logX: true, logY: true),
            Chart.Shapes(title: "", outlines: [Series.Outline(label: "", shape: shape, isReference: true)]),
            Chart.Map(title: "", xLabel: "", yLabel: "", x: [1, 2], rows: ["a"], values: new double[,] { { 1, 2 } }),
            Chart.Field(title: "", shape: shape, field: grid),
        ];
        Figure.Save(stem: "figure", charts: charts, columns: 2, warn: null);

        Use(ring == ring with { }, ring != null, accuracy == accuracy with { }, accuracy != null, paper == standard, paper != standard);
        Use(options == options with { }, options != null, progress == null, progress != null, reading == reading with { }, reading != null);
        Use(info == info with { }, info != null, series == null, series != null);
        Use([.. new object?[] { ring, accuracy, paper, options, progress, reading, info, series }.Select(item => (item!.GetHashCode(), item.ToString(), item.Equals(item)))]);
        return result.Shape.AreaError(truth: shape);
    }
}
