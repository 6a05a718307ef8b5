namespace Echoform.Numerics;

/// <summary>Least squares on a few bounded values, for residuals that are cheap enough to be differenced.</summary>
internal sealed class FormulaFit(Func<double[], Complex[]> residuals, ParameterRange[] ranges) : ILeastSquares<double[]>
{
    /// <summary>Its result is only ever a start, and the residuals are of order 1.</summary>
    private static readonly StoppingRules Rules = new(30, 1e-9, TrustsLinearSteps: false);

    public double[] From(double[] start)
    {
        if (start.Length == 0)
        {
            return start;
        }

        var optimiser = new LevenbergMarquardt<double[]>(this, start, [1e-2]);
        optimiser.Run(Rules);
        return optimiser.State;
    }

    public Linearisation Linearise(double[] state)
    {
        static double Product(Complex[] left, Complex[] right) =>
            left.Zip(right, (own, other) => (Complex.Conjugate(own) * other).Real).Sum();
        var (equations, own) = (new NormalEquations(state.Length), residuals(state));
        Complex[][] columns = [.. ranges.Select((range, index) => FiniteDifferences.Partial(residuals, state, index, range))];
        for (int row = 0; row < state.Length; row++)
        {
            equations.Descent[row] = -Product(columns[row], own);
            for (int column = 0; column < state.Length; column++)
            {
                equations.Matrix[row, column] = Product(columns[row], columns[column]);
            }
        }

        return new(Product(own, own), equations, [new([], 1, _ => 0, state, ranges, MovesValues: true)], []);
    }

    public double[]? Move(double[] state, BlockStep[] steps) => steps[0].Values;

    public double Value(double[] state) => residuals(state).Sum(Statistic.Square);
}
