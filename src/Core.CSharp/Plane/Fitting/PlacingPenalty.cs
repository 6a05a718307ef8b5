namespace Echoform.Plane;

/// <summary>
/// A normal prior on the antennas' moves, Σ|move|²/2σ², added to χ². In open space no data shows a shift of antennas and bodies together.
/// The mean move is then held at 0, which sets the frame of the answer.
/// </summary>
/// <param name="Strength">1/2σ².</param>
/// <param name="HoldsFrame">Whether the mean move is held.</param>
internal readonly record struct PlacingPenalty(double Strength, bool HoldsFrame)
{
    /// <summary>σ times the wavenumber before anything has moved, and the least that it becomes.</summary>
    private const double First = 1,
        Least = 0.01;

    /// <summary>The mean is held this many times as stiffly as the prior alone would.</summary>
    private const double Stiffness = 1e4;

    /// <summary>σ is the scatter of the moves themselves.</summary>
    public static PlacingPenalty For(Background background, double wavenumber)
    {
        var antennas = background.Antennas;
        double deviation = antennas.Scatter == 0 ? First / wavenumber : double.Hypot(antennas.Scatter, Least / wavenumber);
        return antennas.Fitted.HasFlag(AntennaTraits.Positions) ? new(0.5 / (deviation * deviation), background.IsOpen) : default;
    }

    /// <summary>
    /// σ²/N for N antennas: how far that frame may lie from the one in which their places were stated, along any direction.
    /// </summary>
    public static double VarianceOfFrame(Background background) =>
        background is { IsOpen: true, Antennas: { Moves.Length: > 0 } antennas }
            ? antennas.Scatter * antennas.Scatter / antennas.Moves.Length
            : 0;

    public double Value(Antennas antennas) =>
        Strength == 0
            ? 0
            : Strength * antennas.Moves.Sum(Statistic.Square) + OnSum(antennas) * Statistic.Square(antennas.Moves.Aggregate(Complex.Add));

    /// <summary>The moves are the last of a scene's unknowns, x and y by turns.</summary>
    public void AddTo(NormalEquations equations, int unknowns, Antennas antennas)
    {
        var moves = Strength > 0 ? antennas.UnknownsOf(AntennaTraits.Positions, 1) : [];
        for (int row = 0, first = unknowns - moves.Length; row < moves.Length; row++)
        {
            for (int column = row % 2; column < moves.Length; column += 2)
            {
                double entry = OnSum(antennas) + (row == column ? Strength : 0);
                equations.Matrix[first + row, first + column] += entry;
                equations.Descent[first + row] -= entry * moves[column].Value;
            }
        }
    }

    private double OnSum(Antennas antennas) => HoldsFrame ? Stiffness * Strength / antennas.Moves.Length : 0;
}
