namespace Echoform.Plane;

/// <summary>
/// Standard errors from the Gauss-Newton matrix of all shapes, materials and gains together, so each allows for the others. A misfit
/// is no noise, and may bias them. So as far as the residual is misfit, the shifts to each half of the band are added.
/// </summary>
internal sealed class Uncertainty
{
    /// <summary>The step of the differences that carry errors from parameters to named values, in natural steps.</summary>
    private const double Difference = 1e-6;

    /// <summary>A value whose standard error is more than this share of its natural size is not determined.</summary>
    private const double LargestRelativeError = 0.25;

    /// <summary>
    /// A loss shows only in amplitudes. Where those need gains, a beam pattern or dispersion can pass for this share of it and leave no
    /// misfit.
    /// </summary>
    private const double LossUnderGains = 0.05;

    private readonly Scene scene;
    private readonly IReadOnlyList<Constraint> constraints;
    private readonly double varianceOfPlace;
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
        (varianceOfPlace, constraints) = (posterior.VarianceOfPlace, problem.Run.Constraints);

        // Antennas' gains hide their moves towards the scene, which leaves half of the moves to set the frame.
        VarianceOfFrame = (fit.Calibration == Calibration.Antenna ? 2 : 1) * PlacingPenalty.VarianceOfFrame(scene.Background);
        foreach (double[] shift in posterior.Shifts)
        {
            double share = Math.Sqrt(fit.Misfit * fit.Misfit / fit.MeanSquareResidual / posterior.Shifts.Length);
            var row = new RealMatrix([.. shift.Select(change => share * change)], 0, 1, shift.Length, shift.Length);
            MatrixProduct.Accumulate(row, row, covariance, transposeLeft: true);
            Disagreement = Math.Max(
                Disagreement,
                AreaOf(scene.ChildrenOf(null), (body, parameters) => Moves(body, parameters, shift[Parameters.ShapeColumns(body)]))
            );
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
            own => own.Count == 0 ? ([], []) : OfMaterial(own.Owner, own.Material, Parameters.ColumnsOf(own.Kind), problem.LowestWave)
        );
    }

    public SceneParameters Parameters { get; }

    /// <summary>
    /// What misplaced antennas leave open of every place. It moves the rig with the bodies, so it is no error of an outline.
    /// </summary>
    public double VarianceOfFrame { get; }

    /// <summary>The larger area error between the answer and a fit to either half of the band.</summary>
    public double Disagreement { get; }

    /// <summary>For each body, its values' standard errors, and the names of those that the data does not determine.</summary>
    public (Dictionary<string, double> Errors, List<string> Undetermined)[] Values { get; }

    /// <summary>The same for each material of the surroundings, by its name. One that was given has none.</summary>
    public Dictionary<string, (Dictionary<string, double> Errors, List<string> Undetermined)> OfFillings { get; }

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
        double[] Errors(int wall, double[] parameters) => own.AlongWall(own.covariance, own.varianceOfPlace, wall, parameters);
        return [.. own.scene.All.Select((body, index) => body.Shape.Area * own.AreaOf([index], Errors))];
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
        from measure in Dimensions.Of(scene, Parameters, body)
        let variance = measure
            .Slopes.Select((slope, row) => slope == 0 ? 0 : slope * RealMatrix.Dot(measure.Slopes, covariance.Row(row)))
            .Sum()
        select (
            measure.Name,
            measure.Value,
            IsHeld($"{body}.{measure.Name}")
                ? 0
                : ErrorOf(variance + (measure.IsPlace ? varianceOfPlace + VarianceOfFrame : 0), Math.Abs(measure.Value))
        );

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

    /// <summary>The area error to expect of the outermost walls: a normal error's mean size is √(2/π) standard errors.</summary>
    public double ExpectedAreaError(bool atWorst = false, int[]? without = null) =>
        scene.ChildrenOf(null).Except(without ?? []).ToArray() is [_, ..] bodies
            ? (atWorst ? [typical, covariance] : new[] { typical }).Max(matrix => Expected(matrix, bodies))
            : 0;

    /// <summary>The area error to expect of the frame's shift alone.</summary>
    public double ExpectedFrameError(int[] without) =>
        scene.ChildrenOf(null).Except(without).ToArray() is [_, ..] bodies
            ? Math.Sqrt(2 / Math.PI * VarianceOfFrame) * AreaOf(bodies, (_, parameters) => [.. parameters.Select(_ => 1.0)])
            : 0;

    /// <summary>That of the inclusion that is known least, as a share of its own area; 0 if there is none.</summary>
    public double ExpectedInclusionError(int[]? without = null) =>
        scene
            .Indices.Except([.. scene.ChildrenOf(null), .. without ?? []])
            .Select(body => Expected(typical, [body]))
            .DefaultIfEmpty()
            .Max();

    /// <summary>
    /// A variance that rounding has made negative belongs to a direction that nothing holds: its error is the whole size.
    /// </summary>
    public static double ErrorOf(double variance, double size) => variance >= 0 ? Math.Sqrt(variance) : size;

    private bool IsHeld(string quantity) => constraints.Any(own => own.IsHold && own.AppliesTo(quantity));

    private double[] ErrorsOf(AntennaTraits trait)
    {
        var (first, count) = Parameters.ColumnsOf($"{trait}").GetOffsetAndLength(covariance.Rows);
        return [.. Enumerable.Range(first, count).Select(column => Math.Sqrt(Math.Abs(covariance[column, column])))];
    }

    private double Expected(RealMatrix matrix, int[] bodies) =>
        Math.Sqrt(2 / Math.PI)
        * AreaOf(bodies, (body, parameters) => AlongWall(matrix, ErrorModel.Tail * varianceOfPlace, body, parameters));

    /// <summary>The area that normal moves of some walls sweep, over the area inside them.</summary>
    private double AreaOf(int[] bodies, Func<int, double[], double[]> moves) =>
        bodies.Sum(body => RealMatrix.Dot(moves(body, scene.All[body].Shape.Fine.Parameters), scene.All[body].Shape.Fine.Weights))
        / bodies.Sum(body => scene.All[body].Shape.Area);

    private double[] Moves(int body, double[] parameters, double[] change)
    {
        var basis = ShapeBasis.Moves(scene.All[body].Shape, parameters, Parameters.Modes[body]);
        return [.. parameters.Select((_, row) => Math.Abs(RealMatrix.Dot(basis.Row(row), change)))];
    }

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

    private (Dictionary<string, double>, List<string>) OfMaterial(string owner, Material material, Range columns, Wave lowest)
    {
        var block = Block(covariance, columns);
        double[] rates = Rates(material, lowest)[..block.Rows];
        (Dictionary<string, double> errors, List<string> undetermined) = ([], []);
        foreach (
            var ((name, value), gradient) in material.Described.Zip(
                Slopes(material, rates, own => [.. own.Described.Select(entry => entry.Value)])
            )
        )
        {
            double error = IsHeld($"{owner}.{name}") ? 0 : Math.Sqrt(Product(gradient, block, gradient));
            if (double.IsFinite(error) && double.IsFinite(value))
            {
                errors[name] = error;
            }

            if (
                !(error <= LargestRelativeError * gradient.Zip(rates, (slope, rate) => Math.Abs(slope * rate)).Max())
                || !double.IsFinite(value)
            )
            {
                undetermined.Add(name);
            }
        }

        return (errors, undetermined);
    }
}
