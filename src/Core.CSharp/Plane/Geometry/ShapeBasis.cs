namespace Echoform.Plane;

/// <summary>
/// The normal moves h that a step may use: 1, cos t, sin t, cos 2t, sin 2t, … in the curve's parameter, or those of its family.
/// Matrices are nodes × moves.
/// </summary>
internal sealed class ShapeBasis
{
    private readonly Boundary boundary;

    /// <summary>Whether each move is one Fourier mode.</summary>
    private readonly bool isModal;

    /// <param name="boundary">The wall.</param>
    /// <param name="modes">The highest.</param>
    /// <param name="origin">The wall that it was displaced from, along whose normals n₀ the moves go. Each then has the factor n₀·n.</param>
    public ShapeBasis(Boundary boundary, int modes, Curve? origin = null)
    {
        (this.boundary, isModal) = (boundary, boundary.Curve.Primitive is null);
        Values = Moves(boundary.Curve, boundary.Parameters, modes);
        if (isModal && origin is not null && origin != boundary.Curve)
        {
            isModal = false;
            foreach (var (node, tangent) in Fourier.Evaluate(Fourier.Differentiate(origin.Series), boundary.Parameters).Index())
            {
                double cosine = Math.Cos((tangent / boundary.Velocities[node]).Phase);
                foreach (ref double move in Values.Row(node))
                {
                    move *= cosine;
                }
            }
        }
    }

    public int Count => Values.Columns;

    public RealMatrix Values { get; }

    public static int ModeOf(int column) => (column + 1) / 2;

    /// <summary>A wall's number of moves. A family has its own, whatever the modes.</summary>
    public static int CountFor(Curve wall, int modes) => wall.Primitive?.Parameters.Length ?? 2 * modes + 1;

    /// <summary>The moves at any parameters of a wall.</summary>
    public static RealMatrix Moves(Curve wall, double[] parameters, int modes) =>
        wall.Primitive?.Moves(wall, parameters) ?? Trigonometric(parameters, modes);

    /// <summary>1, cos θ, sin θ, cos 2θ, … with a row for each angle.</summary>
    public static RealMatrix Trigonometric(double[] angles, int modes)
    {
        var table = RealMatrix.Uninitialized(angles.Length, 2 * modes + 1);
        Workers.Split(angles.Length, 60.0 * angles.Length * modes, (start, end) =>
        {
            for (int index = start; index < end; index++)
            {
                var row = table.Row(index);
                Complex turn = Complex.FromPolarCoordinates(1, angles[index]),
                    phase = 1;
                row[0] = 1;
                for (int column = 1; column < row.Length; column += 2)
                {
                    phase *= turn;
                    (row[column], row[column + 1]) = (phase.Real, phase.Imaginary);
                }
            }
        });
        return table;
    }

    /// <summary>The Fourier series of the move with these coefficients.</summary>
    public static Complex[] Series(ReadOnlySpan<double> coefficients)
    {
        int modes = coefficients.Length / 2;
        var series = new Complex[coefficients.Length];
        series[modes] = coefficients[0];
        for (int mode = 1; mode <= modes; mode++)
        {
            series[modes + mode] = new Complex(coefficients[2 * mode - 1], -coefficients[2 * mode]) / 2;
            series[modes - mode] = Complex.Conjugate(series[modes + mode]);
        }

        return series;
    }

    /// <summary>D_Γ H for each move, in any parameter: −H²h + (z′·z″/|z′|⁴) h′ − h″/|z′|².</summary>
    public RealMatrix CurvatureChanges()
    {
        if (!isModal)
        {
            // Other moves are differentiated on the nodes.
            var moves = ComplexMatrix.Create(boundary.Count, Count, (node, move) => -Values[node, move]);
            var bent = moves.ScaleRows(node => boundary.Curvatures[node] * boundary.Curvatures[node]);
            return bent.Plus(1, boundary.Differentiate(boundary.Differentiate(moves))).Real;
        }

        var changes = RealMatrix.Uninitialized(boundary.Count, Count);
        Workers.Split(boundary.Count, 30.0 * boundary.Count * Count, (start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                double inverseSquare = 1 / (boundary.Speeds[node] * boundary.Speeds[node]);
                double bend = boundary.Curvatures[node] * boundary.Curvatures[node];
                double stretch =
                    (Complex.Conjugate(boundary.Velocities[node]) * boundary.Accelerations[node]).Real * inverseSquare * inverseSquare;
                Span<double> moves = Values.Row(node),
                    row = changes.Row(node);
                row[0] = -bend;
                for (int mode = 1, column = 1; column < row.Length; mode++, column += 2)
                {
                    double own = (double)mode * mode * inverseSquare - bend;
                    row[column] = own * moves[column] - stretch * mode * moves[column + 1];
                    row[column + 1] = own * moves[column + 1] + stretch * mode * moves[column];
                }
            }
        });
        return changes;
    }

    /// <summary>How each move shifts a node's arc fraction σ = s/L: (∫₀ˢ Hh − σ ∮ Hh)/L.</summary>
    public RealMatrix ArcFractionChanges()
    {
        var changes = new RealMatrix(boundary.Count, Count);
        double[] fractions = boundary.ArcFractions;
        Workers.Split(Count, 1e4 * boundary.Count * Count, (start, end) =>
        {
            for (int move = start; move < end; move++)
            {
                double[] stretching = [.. boundary.Curvatures.Select((bend, node) => bend * Values[node, move] * boundary.Speeds[node])];
                double[] partial = Fourier.Integrate(stretching);
                double whole = stretching.Sum() * boundary.Step;
                for (int node = 0; node < boundary.Count; node++)
                {
                    changes[node, move] = (partial[node] - fractions[node] * whole) / boundary.Length;
                }
            }
        });
        return changes;
    }
}
