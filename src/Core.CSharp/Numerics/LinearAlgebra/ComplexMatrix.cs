using System.Runtime.CompilerServices;

namespace Echoform.Numerics;

/// <summary>A complex matrix held as two real ones, so that vector instructions need no shuffles.</summary>
internal readonly record struct ComplexMatrix(RealMatrix Real, RealMatrix Imaginary)
{
    public ComplexMatrix(int rows, int columns)
        : this(new RealMatrix(rows, columns), new RealMatrix(rows, columns)) { }

    public int Rows => Real.Rows;

    public int Columns => Real.Columns;

    public Complex this[int row, int column]
    {
        get => new(Real[row, column], Imaginary[row, column]);
        set => (Real[row, column], Imaginary[row, column]) = (value.Real, value.Imaginary);
    }

    public Factor Transposed => new(this, IsTransposed: true, IsConjugated: false);

    public Factor Conjugated => new(this, IsTransposed: false, IsConjugated: true);

    public Factor Adjoint => new(this, IsTransposed: true, IsConjugated: true);

    public static ComplexMatrix Uninitialized(int rows, int columns) =>
        new(RealMatrix.Uninitialized(rows, columns), RealMatrix.Uninitialized(rows, columns));

    /// <summary>A matrix of one row.</summary>
    public static ComplexMatrix FromRow(int count, Func<int, Complex> entry) => Create(1, count, (_, column) => entry(column));

    public static ComplexMatrix Create(int rows, int columns, Func<int, int, Complex> entry)
    {
        var matrix = Uninitialized(rows, columns);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                matrix[row, column] = entry(row, column);
            }
        }

        return matrix;
    }

    /// <summary>A matrix whose rows start at zero and are filled independently, on all cores.</summary>
    public static ComplexMatrix ByRows(int rows, int columns, Action<int, ComplexSpan> fill)
    {
        var matrix = Uninitialized(rows, columns);
        Workers.Split(rows, 50.0 * rows * columns, (start, end) =>
        {
            for (int row = start; row < end; row++)
            {
                matrix.Row(row).Clear();
                fill(row, matrix.Row(row));
            }
        });
        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexSpan Row(int row) => new(Real.Row(row), Imaginary.Row(row));

    public ComplexMatrix Block(int row, int column, int rows, int columns) =>
        new(Real.Block(row, column, rows, columns), Imaginary.Block(row, column, rows, columns));

    public ComplexMatrix RowRange(int start, int count) => Block(start, 0, count, Columns);

    public ComplexMatrix ColumnRange(int start, int count) => Block(0, start, Rows, count);

    public ComplexMatrix Copy() => new(Real.Copy(), Imaginary.Copy());

    /// <summary>This matrix, copied if need be so that it outlives any open <see cref="Workspace"/>.</summary>
    public ComplexMatrix Kept()
    {
        using var lasting = Workspace.Suspend();
        return Real.IsOnLoan || Imaginary.IsOnLoan ? Copy() : this;
    }

    public void CopyTo(ComplexMatrix target)
    {
        for (int row = 0; row < Rows; row++)
        {
            Row(row).CopyTo(target.Row(row));
        }
    }

    public ComplexMatrix Transpose() => new(Real.Transpose(), Imaginary.Transpose());

    /// <summary>Multiplies row i by factor(i), into a new matrix.</summary>
    public ComplexMatrix ScaleRows(Func<int, Complex> factor)
    {
        var source = this;
        return ByRows(Rows, Columns, (row, target) => target.AddScaled(factor(row), source.Row(row)));
    }

    /// <summary>This matrix plus factor × other, as a new matrix.</summary>
    public ComplexMatrix Plus(Complex factor, ComplexMatrix other)
    {
        var source = this;
        return ByRows(Rows, Columns, (row, target) =>
        {
            source.Row(row).CopyTo(target);
            target.AddScaled(factor, other.Row(row));
        });
    }

    /// <summary>Σ conj(this) × other over all entries.</summary>
    public Complex InnerProduct(ComplexMatrix other)
    {
        Complex sum = 0;
        for (int row = 0; row < Rows; row++)
        {
            sum += Row(row).InnerProduct(other.Row(row));
        }

        return sum;
    }

    public double SquaredNorm() => InnerProduct(this).Real;

    /// <summary>‖this − other‖², with no matrix in between.</summary>
    public double SquaredDistance(ComplexMatrix other)
    {
        var gap = Uninitialized(1, Columns).Row(0);
        double sum = 0;
        for (int row = 0; row < Rows; row++)
        {
            Row(row).CopyTo(gap);
            gap.AddScaled(-1, other.Row(row));
            sum += gap.InnerProduct(gap).Real;
        }

        return sum;
    }
}

/// <summary>A matrix as it enters a product: transposing and conjugating cost nothing there.</summary>
internal readonly record struct Factor(ComplexMatrix Matrix, bool IsTransposed, bool IsConjugated)
{
    public int Rows => IsTransposed ? Matrix.Columns : Matrix.Rows;

    public int Columns => IsTransposed ? Matrix.Rows : Matrix.Columns;

    public static implicit operator Factor(ComplexMatrix matrix) => new(matrix, false, false);
}
