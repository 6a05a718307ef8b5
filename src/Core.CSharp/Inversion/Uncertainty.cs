namespace Echoform;

/// <summary>Standard errors from the Gauss-Newton matrix of shape and material together, so each allows for the other.</summary>
internal sealed class Uncertainty
{
    /// <summary>A value whose standard error is more than this share of its natural size is not determined.</summary>
    private const double LargestRelativeError = 0.25;

    private readonly RealMatrix shapeCovariance;

    public Uncertainty(Problem problem, Fit fit)
    {
        var objective = new Objective(problem, fit.Window, Refinement.EffortFor(fit.Model), fit.Obstacle.Shape, mayThin: false);
        var evaluation = objective.Evaluate(fit.Obstacle);
        objective.Reweigh(evaluation, fit.Misfits);
        var equations = objective.Linearise(evaluation);

        // A weak prior, a thousand natural steps wide, keeps the error of a parameter with no effect large but finite.
        var (model, parameters, shapeCount) = (fit.Model, fit.Obstacle.Material.Parameters, objective.ShapeUnknowns);
        double[] rates = [.. model.Ranges(parameters, problem.LowestWavenumber).Zip(parameters, (range, value) => range.Rate(value))];
        var inverse = equations.Inverse([.. new double[shapeCount], .. rates.Select(rate => 1e-6 / (rate * rate))]);

        // χ² = Σ|r|²/variance for complex noise, so the covariance is half the inverse of its Gauss-Newton matrix.
        shapeCovariance = inverse.Block(0, 0, shapeCount, shapeCount);
        var values = model.Describe(parameters).ToArray();
        double[][] gradients = [.. rates.Select((rate, index) => Slopes(model, parameters, index, 1e-6 * rate))];
        for (int value = 0; value < values.Length; value++)
        {
            double[] gradient = [.. gradients.Select(slopes => slopes[value])];
            double error = Math.Sqrt(
                gradient.Select((slope, row) => slope * RealMatrix.Dot(gradient, inverse.Row(shapeCount + row)[shapeCount..])).Sum() / 2
            );
            double size = gradient.Zip(rates, (slope, rate) => Math.Abs(slope * rate)).Max();
            if (double.IsFinite(error) && double.IsFinite(values[value].Value))
            {
                StandardErrors[values[value].Name] = error;
            }

            if (!(error <= LargestRelativeError * size) || !double.IsFinite(values[value].Value))
            {
                Undetermined.Add(values[value].Name);
            }
        }
    }

    public Dictionary<string, double> StandardErrors { get; } = [];

    public List<string> Undetermined { get; } = [];

    /// <summary>The standard error of the normal move at some parameters of the curve.</summary>
    public double[] AlongBoundary(double[] parameters)
    {
        var moves = ShapeBasis.Trigonometric(parameters, shapeCovariance.Rows / 2);
        var spread = MatrixProduct.Multiply(moves, shapeCovariance);
        return [.. parameters.Select((_, row) => Math.Sqrt(Math.Max(0, RealMatrix.Dot(moves.Row(row), spread.Row(row)) / 2)))];
    }

    /// <summary>The derivatives of the named values for one parameter. They are simple closed forms, so a difference is enough.</summary>
    private static double[] Slopes(Model model, double[] parameters, int index, double step)
    {
        double[] moved = [.. parameters];
        moved[index] += step;
        return [.. model.Describe(moved).Zip(model.Describe(parameters), (after, before) => (after.Value - before.Value) / step)];
    }
}
