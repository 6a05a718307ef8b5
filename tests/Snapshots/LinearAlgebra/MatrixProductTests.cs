namespace Echoform;

public sealed class MatrixProductTests
{
    [Theory]
    [InlineData(5, 5)]
    [InlineData(64, 64)]
    [InlineData(150, 150)]
    [InlineData(150, 70)]
    [InlineData(9, 0)]
    public void AGramMatrixIsTheSumOfItsColumnsProductsOnBothSidesOfTheDiagonal(int columns, int firstSparse)
    {
        var rows = ComplexMatrix.Create(37, columns, (row, column) =>
            column >= firstSparse && (row + column) % 4 > 0 ? 0 : Complex.FromPolarCoordinates(1 + column % 3, row * column + row)
        );
        var gram = new RealMatrix(columns, columns);
        MatrixProduct.AccumulateGram([rows.Real, rows.Imaginary], gram, Arithmetic.Double, firstSparse);
        for (int cell = 0; cell < columns * columns; cell++)
        {
            var (first, second) = Math.DivRem(cell, columns);
            Assert.Equal(
                Enumerable.Range(0, 37).Sum(row => (Complex.Conjugate(rows[row, first]) * rows[row, second]).Real),
                gram[first, second],
                1e-10
            );
        }
    }
}
