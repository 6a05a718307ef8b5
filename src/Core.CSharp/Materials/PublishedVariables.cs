namespace Echoform.Materials;

/// <summary>
/// The variables v of the paper's impedance step, with their constraint set. Unless a model says otherwise, they are its parameters.
/// </summary>
internal class PublishedVariables(double[] start, Func<double[], ParameterRange[]> ranges)
{
    public double[] Start => start;

    /// <summary>Whether the paper takes a Gauss-Newton step in these variables. Constrained ones take a projected gradient step.</summary>
    public bool IsUnconstrained { get; init; }

    /// <summary>The variables that multiply the curvature, which a nearly circular curve cannot tell from the others.</summary>
    public int[] CurvatureVariables { get; init; } = [];

    /// <summary>The nearest point of the constraint set.</summary>
    public double[] Project(double[] variables) => [.. ranges(variables).Zip(variables, (range, value) => range.Project(value))];

    public virtual double[] ToParameters(double[] variables) => variables;

    /// <summary>Variables that give the same impedance as a constant one, as nearly as they can.</summary>
    public virtual double[] FromConstant(Complex impedance) =>
        Project([
            .. start.Select(
                (_, index) =>
                    index switch
                    {
                        0 => impedance.Real,
                        1 => impedance.Imaginary,
                        _ => 0,
                    }
            ),
        ]);

    /// <summary>∂(parameter in the row)/∂(variable in the column).</summary>
    public virtual double Derivative(double[] variables, int row, int column) => row == column ? 1 : 0;
}
