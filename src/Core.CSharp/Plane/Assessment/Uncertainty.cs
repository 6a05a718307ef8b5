namespace Echoform.Plane;

/// <summary>
/// Standard errors from the Gauss-Newton matrix of all shapes, materials and gains together, so each allows for the others. A misfit
/// is no noise, and may bias them. So as far as the residual is misfit, the jackknife's variance over parts of the band is added.
/// </summary>
internal sealed class Uncertainty
{
    /// <summary>The step of the differences that carry errors from parameters to named values, in natural steps.</summary>
    private const double Difference = 1e-6;

    /// <summary>
    /// A loss shows only in amplitudes. Where those need gains, a beam pattern or dispersion can pass for this share of it and leave no
    /// misfit.
    /// </summary>
    private const double LossUnderGains = 0.05;

    private readonly Scene scene;
    private readonly IReadOnlyList<Constraint> constraints;
    private readonly double varianceOfPlace;
    private readonly double[] step;
    private readonly RealMatrix covariance,
        typical;

    public Uncertainty(PlaneProblem problem, Posterior posterior)
    {
        var fit = posterior.Fit;
        (scene, Parameters, covariance, typical) = (
            fit.Scene,
            new(fit.Scene, posterior.Unknowns),
            posterior.Covariance.Copy(),
            posterior.TypicalCovariance
        );
        (varianceOfPlace, constraints, step) = (posterior.VarianceOfPlace, problem.Run.Constraints, posterior.Step);

        // Antennas' gains hide their moves towards the scene, which leaves half of the moves to set the frame.
        VarianceOfFrame = (fit.Calibration == Calibration.Antenna ? 2 : 1) * PlacingPenalty.VarianceOfFrame(scene.Background);
        foreach (double[] shift in posterior.Shifts)
        {
            double share = Math.Sqrt(fit.Misfit * fit.Misfit / fit.MeanSquareResidual * (1 - 1.0 / posterior.Shifts.Length));
            var row = new RealMatrix([.. shift.Select(change => share * change)], 0, 1, shift.Length, shift.Length);
            MatrixProduct.Accumulate(row, row, covariance, transposeLeft: true);
        }

        foreach (var (index, body) in scene.All.Index().Where(_ => fit.Calibration > Calibration.None))
        {
            if (body.Model.LossParameter is { } loss)
            {
                int column = Parameters.MaterialColumns(index).Start.Value + loss;
                covariance[column, column] += Math.Pow(LossUnderGains * body.Material.Parameters[loss], 2);
            }
        }

        var derived = scene.DerivedAt(problem.Middle);
        Values =
        [
            .. derived.All.Select(
                (body, index) => OfMaterial($"{index}", body.Material, Parameters.MaterialColumns(index), problem.LowestWave)
            ),
        ];
        OfFillings = derived.Background.Fillings.ToDictionary(
            own => own.Owner,
            own => own.Count == 0 ? [] : OfMaterial(own.Owner, own.Material, Parameters.ColumnsOf(own.Kind), problem.LowestWave)
        );
    }

    public SceneParameters Parameters { get; }

    public Scene Scene => scene;

    /// <summary>A measure's change under the step that the fit has left.</summary>
    public double StepOf(Measure measure) => RealMatrix.Dot(measure.Slopes, step);

    /// <summary>
    /// What misplaced antennas leave open of every place. It moves the rig with the bodies, so it is no error of an outline.
    /// </summary>
    public double VarianceOfFrame { get; }

    /// <summary>For each body, its material's values.</summary>
    public MaterialValue[][] Values { get; }

    /// <summary>The same for each material of the surroundings, by its name. One that was given has none.</summary>
    public Dictionary<string, MaterialValue[]> OfFillings { get; }

    /// <summary>The standard errors along x and y of each antenna whose place was fitted.</summary>
    public Complex[] OfPositions => [.. ErrorsOf(AntennaTraits.Positions).Chunk(2).Select(pair => new Complex(pair[0], pair[1]))];

    /// <summary>Those of the antennas' common traits, and a typical one of a place.</summary>
    public Dictionary<string, double> OfAntennas
    {
        get
        {
            var (antennas, errors) = (scene.Background.Antennas, new Dictionary<string, double>());
            if (ErrorsOf(AntennaTraits.PhaseCentre) is [var shift])
            {
                errors["phaseCentre"] = shift;
            }

            if (ErrorsOf(AntennaTraits.Beam) is [var directivity, var square])
            {
                (errors["directivity"], errors["aperture"]) = (
                    directivity,
                    Math.Sqrt(antennas.SquaredAperture + square) - antennas.Aperture
                );
            }

            if (ErrorsOf(AntennaTraits.Positions) is [_, ..] moves)
            {
                errors["position"] = Math.Sqrt(moves.Average(error => error * error));
            }

            return errors;
        }
    }

    public ParameterMatrix<double> Covariance => new(Parameters, covariance.Rows, (row, column) => covariance[row, column]);

    /// <summary>For each wall, the area that a move by one standard error sweeps.</summary>
    public static double[] AreasInDoubt(PlaneProblem problem, Posterior posterior)
    {
        var own = new Uncertainty(problem, posterior);
        double[] Errors(int wall) => own.AlongWall(own.covariance, own.varianceOfPlace, wall, own.scene.All[wall].Shape.Fine.Parameters);
        return [.. own.scene.All.Select((body, index) => body.Shape.Area * own.AreaOf(index, Errors(index)))];
    }

    /// <summary>A body's k₁/k under its law.</summary>
    public RefractiveIndex IndexOf(int body, Wave wave)
    {
        var (material, block) = (scene.All[body].Material, Block(covariance, Parameters.MaterialColumns(body)));
        double[][] slopes = Slopes(material, Rates(material, wave), own => [own.IndexAt(wave).Real, own.IndexAt(wave).Imaginary]);
        return new(material.IndexAt(wave), (first, second) => Product(slopes[first], block, slopes[second]));
    }

    /// <summary>A body's dimensions, with their standard errors.</summary>
    public IEnumerable<(string Name, double Value, double Error)> DimensionsOf(int body) =>
        Dimensions.Of(scene, Parameters, body).Select(measure => (measure.Name, measure.Value, ErrorOf(body, measure)));

    public double ErrorOf(int body, Measure measure) =>
        IsHeld($"{body}.{measure.Name}")
            ? 0
            : ErrorOf(VarianceOf(measure) + (measure.IsPlace ? varianceOfPlace + VarianceOfFrame : 0), Math.Abs(measure.Value));

    /// <summary>The standard error of the part of a wall that is known best, among the antennas as they stand.</summary>
    public double LeastErrorOf(int body) => AlongWall(covariance, 0, body, Fourier.Grid(32)).Min();

    /// <summary>The standard error of a wall's normal move at some parameters of its curve.</summary>
    public double[] AlongWall(int body, double[] parameters) => AlongWall(covariance, varianceOfPlace + VarianceOfFrame, body, parameters);

    private double[] AlongWall(RealMatrix matrix, double ofPlace, int body, double[] parameters)
    {
        using var workspace = Workspace.Open();
        var moves = ShapeBasis.Moves(scene.All[body].Shape, parameters, Parameters.Modes[body]);
        var spread = MatrixProduct.Multiply(moves, Block(matrix, Parameters.ShapeColumns(body)));
        return
        [
            .. parameters.Select(
                (_, row) =>
                    double.Hypot(ErrorOf(RealMatrix.Dot(moves.Row(row), spread.Row(row)), scene.All[body].Radius), Math.Sqrt(ofPlace))
            ),
        ];
    }

    /// <summary>The area error to expect of a wall: a normal error's mean size is √(2/π) standard errors.</summary>
    /// <param name="body">The wall's body.</param>
    /// <param name="atWorst">Whether a misfit is taken to lie along the unknowns.</param>
    public double ExpectedAreaError(int body, bool atWorst = false)
    {
        double tail = atWorst ? 1 : ErrorModel.Tail;
        var errors = AlongWall(atWorst ? covariance : typical, tail * varianceOfPlace, body, scene.All[body].Shape.Fine.Parameters);
        return Math.Sqrt(2 / Math.PI / tail) * AreaOf(body, errors);
    }

    /// <summary>That of the frame's shift alone.</summary>
    public double ExpectedFrameError(int body) =>
        Math.Sqrt(2 / Math.PI * VarianceOfFrame) * scene.All[body].Shape.Length / scene.All[body].Shape.Area;

    /// <summary>
    /// A variance that rounding has made negative belongs to a direction that nothing holds: its error is the whole size.
    /// </summary>
    public static double ErrorOf(double variance, double size) => variance >= 0 ? Math.Sqrt(variance) : size;

    private double VarianceOf(Measure measure) =>
        measure.Slopes.Select((slope, row) => slope == 0 ? 0 : slope * RealMatrix.Dot(measure.Slopes, covariance.Row(row))).Sum();

    public bool IsHeld(string quantity) => constraints.Any(own => own.IsHold && own.AppliesTo(quantity));

    private double[] ErrorsOf(AntennaTraits trait)
    {
        var (first, count) = Parameters.ColumnsOf($"{trait}").GetOffsetAndLength(covariance.Rows);
        return [.. Enumerable.Range(first, count).Select(column => Math.Sqrt(Math.Abs(covariance[column, column])))];
    }

    /// <summary>The area that a wall's normal moves sweep, over the area inside it.</summary>
    private double AreaOf(int body, double[] moves) =>
        RealMatrix.Dot(moves, scene.All[body].Shape.Fine.Weights) / scene.All[body].Shape.Area;

    private static RealMatrix Block(RealMatrix matrix, Range columns)
    {
        var (first, count) = columns.GetOffsetAndLength(matrix.Rows);
        return matrix.Block(first, first, count, count);
    }

    private static double Product(double[] left, RealMatrix matrix, double[] right) =>
        left.Select((slope, row) => slope * RealMatrix.Dot(right, matrix.Row(row))).Sum();

    private static double[] Rates(Material material, Wave wave) =>
        [.. material.Model.Ranges(material.Parameters, wave).Zip(material.Parameters, (range, value) => range.Rate(value))];

    /// <summary>Some values' gradients in the leading parameters. They are simple closed forms, so a difference is enough.</summary>
    private static double[][] Slopes(Material material, double[] rates, Func<Material, double[]> values)
    {
        double[][] moved =
        [
            .. rates.Select(
                (rate, index) =>
                    values(material.With([.. material.Parameters.Select((own, place) => own + (place == index ? Difference * rate : 0))]))
            ),
        ];
        return
        [
            .. values(material)
                .Select((value, place) => moved.Zip(rates, (after, rate) => (after[place] - value) / (Difference * rate)).ToArray()),
        ];
    }

    private MaterialValue[] OfMaterial(string owner, Material material, Range columns, Wave lowest)
    {
        var block = Block(covariance, columns);
        double[] rates = Rates(material, lowest)[..block.Rows];
        return
        [
            .. material.Described.Zip(Slopes(material, rates, own => [.. own.Described.Select(entry => entry.Value)]), (own, gradient) =>
                new MaterialValue(
                    own.Name,
                    own.Value,
                    IsHeld($"{owner}.{own.Name}") ? 0 : Math.Sqrt(Product(gradient, block, gradient)),
                    gradient.Zip(rates, (slope, rate) => Math.Abs(slope * rate)).Max(),
                    RealMatrix.Dot(gradient, step[columns])
                )
                {
                    IsHeld = IsHeld($"{owner}.{own.Name}"),
                    Limits = material.LimitsOf(own.Name),
                }
            ),
        ];
    }
}
