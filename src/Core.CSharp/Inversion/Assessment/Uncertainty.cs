namespace Echoform;

/// <summary>
/// Standard errors from the Gauss-Newton matrix of all shapes, materials and gains together, so each allows for the others. How far
/// other fits that are as well founded lie from the answer is added to them.
/// </summary>
internal sealed class Uncertainty
{
    /// <summary>The step of the differences that carry errors from parameters to named values, in natural steps.</summary>
    private const double Difference = 1e-6;

    private readonly Scene scene;
    private readonly RealMatrix covariance;

    public Uncertainty(Problem problem, Posterior posterior, IReadOnlyList<Scene> alternatives)
    {
        (scene, Parameters, covariance) = (posterior.Fit.Scene, posterior.Parameters, posterior.Covariance.Copy());
        foreach (var other in alternatives)
        {
            var shift = new RealMatrix(
                [.. scene.Indices.SelectMany(body => Shift(body, other.All[body]))],
                0,
                1,
                covariance.Rows,
                covariance.Rows
            );
            MatrixProduct.Accumulate(shift, shift, covariance, transposeLeft: true);
        }

        Values = [.. scene.Indices.Select(body => OfMaterial(body, problem.LowestWavenumber))];
    }

    public SceneParameters Parameters { get; }

    /// <summary>For each body, its values' standard errors, and the names of those that the data does not determine.</summary>
    public (Dictionary<string, double> Errors, List<string> Undetermined)[] Values { get; }

    public ParameterMatrix<double> Covariance => new(Parameters, covariance.Rows, (row, column) => covariance[row, column]);

    /// <summary>The standard error of a wall's normal move at some parameters of its curve.</summary>
    public double[] AlongWall(int body, double[] parameters)
    {
        using var workspace = Workspace.Open();
        var moves = ShapeBasis.Trigonometric(parameters, Parameters.Modes[body]);
        var spread = MatrixProduct.Multiply(moves, Block(Parameters.ShapeColumns(body)));
        return [.. parameters.Select((_, row) => Math.Sqrt(Math.Max(0, RealMatrix.Dot(moves.Row(row), spread.Row(row)))))];
    }

    /// <summary>The area error to expect of the outermost walls: a normal error's mean size is √(2/π) standard errors.</summary>
    public double ExpectedAreaError() =>
        Math.Sqrt(2 / Math.PI)
        * scene
            .ChildrenOf(null)
            .Sum(body =>
                scene.All[body].Shape.Fine is var nodes ? RealMatrix.Dot(AlongWall(body, Fourier.Grid(nodes.Count)), nodes.Weights) : 0
            )
        / scene.Outlines().Sum(shape => shape.Area);

    private RealMatrix Block(Range columns) =>
        columns.GetOffsetAndLength(covariance.Rows) is var (first, count) ? covariance.Block(first, first, count, count) : default;

    /// <summary>The change of a body's parameters that takes it to another.</summary>
    private IEnumerable<double> Shift(int index, Body other)
    {
        var (body, modes) = (scene.All[index], Parameters.Modes[index]);
        var points = Fourier.Sample(body.Shape.Series, Fourier.PowerOfTwo(4 * modes + 4));
        var series = Fourier.Analyse(Array.ConvertAll(points, point => -other.Shape.SignedDistance(point)));
        var moves = Enumerable
            .Range(0, 2 * modes + 1)
            .Select(column =>
                series[series.Length / 2 + ShapeBasis.ModeOf(column)] is var term && column == 0 ? term.Real
                : column % 2 == 1 ? 2 * term.Real
                : -2 * term.Imaginary
            );
        bool isComparable = other.Model == body.Model && body.Model.HoldsAcrossFrequencies;
        return moves.Concat(body.Material.Parameters.Select((value, own) => isComparable ? other.Material.Parameters[own] - value : 0));
    }

    private (Dictionary<string, double>, List<string>) OfMaterial(int body, double wavenumber)
    {
        var (model, parameters, block) = (
            scene.All[body].Model,
            scene.All[body].Material.Parameters,
            Block(Parameters.MaterialColumns(body))
        );
        double[] rates = [.. model.Ranges(parameters, wavenumber).Zip(parameters, (range, value) => range.Rate(value))];
        double[][] gradients = [.. rates.Select((rate, index) => Slopes(model, parameters, index, Difference * rate))];
        (Dictionary<string, double> errors, List<string> undetermined) = ([], []);
        foreach (var (index, (name, value)) in model.Describe(parameters).Index())
        {
            double[] gradient = [.. gradients.Select(slopes => slopes[index])];
            double error = Math.Sqrt(gradient.Select((slope, row) => slope * RealMatrix.Dot(gradient, block.Row(row))).Sum());
            if (double.IsFinite(error) && double.IsFinite(value))
            {
                errors[name] = error;
            }

            if (
                !(error <= Policy.LargestRelativeError * gradient.Zip(rates, (slope, rate) => Math.Abs(slope * rate)).Max())
                || !double.IsFinite(value)
            )
            {
                undetermined.Add(name);
            }
        }

        return (errors, undetermined);
    }

    /// <summary>The derivatives of the named values for one parameter. They are simple closed forms, so a difference is enough.</summary>
    private static double[] Slopes(Model model, double[] parameters, int index, double step)
    {
        double[] moved = [.. parameters];
        moved[index] += step;
        return [.. model.Describe(moved).Zip(model.Describe(parameters), (after, before) => (after.Value - before.Value) / step)];
    }
}
