namespace Echoform.Numerics;

/// <summary>Gauss-Newton's equations Re(JᴴJ) x = Re(JᴴR) for real unknowns, with R the data minus the prediction.</summary>
internal sealed class NormalEquations(int count)
{
    /// <summary>A penalty this many times the equations' own curvature acts as a constraint.</summary>
    private const double Stiffness = 100;

    public RealMatrix Matrix { get; } = new(count, count);

    /// <summary>Re(JᴴR): the direction of steepest descent.</summary>
    public double[] Descent { get; } = new double[count];

    public int Count => count;

    /// <summary>Adds the leading equations of a system at least as large.</summary>
    public void Add(double weight, NormalEquations other)
    {
        for (int row = 0; row < count; row++)
        {
            AddToRow(row, weight, other.Matrix.Row(row), other.Descent[row]);
        }
    }

    /// <summary>Adds the term weight × (residual − slopes · step)².</summary>
    public void AddResidual(double[] slopes, double weight, double residual)
    {
        for (int row = 0; row < count; row++)
        {
            AddToRow(row, weight * slopes[row], slopes, residual);
        }
    }

    public NormalEquations Times(double weight)
    {
        var scaled = new NormalEquations(count);
        scaled.Add(weight, this);
        return scaled;
    }

    /// <summary>The equations of some unknowns when the others are held.</summary>
    public NormalEquations Only(int[] unknowns)
    {
        var part = new NormalEquations(unknowns.Length);
        foreach (var (row, unknown) in unknowns.Index())
        {
            part.AddToRow(row, 1, Array.ConvertAll(unknowns, other => Matrix[unknown, other]), Descent[unknown]);
        }

        return part;
    }

    /// <summary>The equations with further unknowns that have no effect, which take the given places.</summary>
    public NormalEquations Inserting(int[] idle)
    {
        if (idle.Length == 0)
        {
            return this;
        }

        var whole = new NormalEquations(count + idle.Length);
        int[] places = [.. Enumerable.Range(0, whole.Count).Except(idle)];
        for (int row = 0; row < count; row++)
        {
            Span<double> source = Matrix.Row(row),
                target = whole.Matrix.Row(places[row]);
            for (int column = 0; column < count; column++)
            {
                target[places[column]] = source[column];
            }

            whole.Descent[places[row]] = Descent[row];
        }

        return whole;
    }

    /// <summary>The equations of the leading unknowns when the others always take their best values: the Schur complement.</summary>
    public NormalEquations Eliminating(int kept)
    {
        var (work, reduced) = (Times(1), new NormalEquations(kept));
        for (int last = count - 1; last >= kept; last--)
        {
            // An unknown that does nothing has only rounding errors in its row.
            double pivot = work.Matrix[last, last];
            for (int row = 0; row < last && pivot > 1e-20 * Matrix[kept, kept]; row++)
            {
                work.AddToRow(row, -work.Matrix[row, last] / pivot, work.Matrix.Row(last), work.Descent[last]);
            }
        }

        reduced.Add(1, work);
        return reduced;
    }

    /// <summary>The equations with a stiff penalty that holds direction · step at a value.</summary>
    public NormalEquations Holding(double[] direction, double value, double[] damping)
    {
        var held = Times(1);
        double stiffness =
            Stiffness
            * Enumerable
                .Range(0, count)
                .Where(row => direction[row] != 0)
                .Min(row => (Matrix[row, row] + damping[row]) / Math.Pow(direction[row], 2));
        stiffness = Math.Max(stiffness, Stiffness * Curvature(direction) / Math.Pow(RealMatrix.Dot(direction, direction), 2));
        held.AddResidual(direction, stiffness, value);
        return held;
    }

    /// <summary>xᵀ Re(JᴴJ) x = ‖Jx‖².</summary>
    public double Curvature(double[] step)
    {
        double sum = 0;
        for (int row = 0; row < count; row++)
        {
            sum += step[row] * RealMatrix.Dot(Matrix.Row(row), step);
        }

        return sum;
    }

    /// <summary>By how much the linear model says that a step lowers the squared residual.</summary>
    public double PredictedGain(double[] step) => 2 * RealMatrix.Dot(Descent, step) - Curvature(step);

    /// <summary>The step under a diagonal damping. An unknown with a value in <paramref name="held"/> takes that step.</summary>
    public double[] Solve(double[] damping, double?[]? held = null)
    {
        using var workspace = Workspace.Open();
        double[] known = Array.ConvertAll(held ?? new double?[count], step => step ?? 0);
        var (system, scales) = Factor(damping, held);
        var solution = system.Solve(
            ComplexMatrix.Create(count, 1, (row, _) =>
                held?[row] is null ? scales[row] * (Descent[row] - RealMatrix.Dot(Matrix.Row(row), known)) : 0
            )
        );
        return [.. known.Select((step, row) => step + scales[row] * solution[row, 0].Real)];
    }

    /// <summary>The inverse of the damped matrix.</summary>
    public RealMatrix Inverse(double[] damping)
    {
        var (system, scales) = Factor(damping, null);
        var inverse = system.Solve(ComplexMatrix.Create(count, count, (row, column) => row == column ? scales[row] : 0));
        return inverse.ScaleRows(row => scales[row]).Real;
    }

    private void AddToRow(int row, double weight, ReadOnlySpan<double> source, double descent)
    {
        RealMatrix.AddScaled(Matrix.Row(row), weight, source[..count]);
        Descent[row] += weight * descent;
    }

    /// <summary>Factors the matrix scaled to a unit diagonal, with the trace of ridge that keeps a singular one solvable.</summary>
    private (LuFactorization System, double[] Scales) Factor(double[] damping, double?[]? held)
    {
        double[] scales =
        [
            .. damping.Select(
                (extra, row) => held?[row] is null && Matrix[row, row] + extra > 0 ? 1 / Math.Sqrt(Matrix[row, row] + extra) : 0
            ),
        ];
        var scaled = ComplexMatrix.ByRows(count, count, (row, target) =>
        {
            var source = Matrix.Row(row);
            for (int column = 0; column < count; column++)
            {
                target.Real[column] = scales[row] * source[column] * scales[column];
            }

            target.Real[row] = 1 + 1e-13;
        });
        return (new LuFactorization(scaled, pivoting: false), scales);
    }
}
