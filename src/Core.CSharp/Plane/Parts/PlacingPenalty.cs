namespace Echoform.Plane;

/// <summary>
/// A normal prior on the antennas' moves, Σ|move|²/2σ², added to χ². In open space no data shows a shift of antennas and bodies together.
/// The mean move is then held at 0, which sets the frame of the answer.
/// </summary>
/// <param name="typical">The antennas whose moves give σ, as their own scatter.</param>
/// <param name="wavenumber">The highest in use.</param>
/// <param name="holdsFrame">Whether the mean move is held.</param>
internal sealed class PlacingPenalty(Antennas typical, double wavenumber, bool holdsFrame) : IPrior
{
    /// <summary>σ times the wavenumber before anything has moved, and the least that it becomes.</summary>
    private const double First = 1,
        Least = 0.01;

    /// <summary>The mean is held this many times as stiffly as the prior alone would.</summary>
    private const double Stiffness = 1e4;

    /// <summary>1/2σ².</summary>
    private readonly double strength =
        0.5 / Math.Pow(typical.Scatter == 0 ? First / wavenumber : double.Hypot(typical.Scatter, Least / wavenumber), 2);

    private double OnSum => holdsFrame ? Stiffness * strength / typical.Moves.Length : 0;

    /// <summary>
    /// σ²/N for N antennas: how far that frame may lie from the one in which their places were stated, along any direction.
    /// </summary>
    public static double VarianceOfFrame(Background background) =>
        background is { IsOpen: true, Antennas: { Moves.Length: > 0 } antennas }
            ? antennas.Scatter * antennas.Scatter / antennas.Moves.Length
            : 0;

    public double Value(IPart part)
    {
        var moves = ((TraitPart)part).Antennas.Moves;
        return strength * moves.Sum(Statistic.Square) + OnSum * Statistic.Square(moves.Aggregate(Complex.Add));
    }

    /// <summary>The unknowns are x and y by turns.</summary>
    public void AddTo(NormalEquations equations, int first, IPart part)
    {
        double[] moves = ((TraitPart)part).Values;
        for (int row = 0; row < moves.Length; row++)
        {
            for (int column = row % 2; column < moves.Length; column += 2)
            {
                double entry = OnSum + (row == column ? strength : 0);
                equations.Matrix[first + row, first + column] += entry;
                equations.Descent[first + row] -= entry * moves[column];
            }
        }
    }
}
