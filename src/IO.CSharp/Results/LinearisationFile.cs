namespace Echoform;

/// <summary>A result's Jacobian and covariance, for NumPy and MATLAB.</summary>
public static class LinearisationFile
{
    private const int Version = 1;

    /// <summary>
    /// Writes <c>.npz</c> or <c>.mat</c> with <c>parameters</c>, <c>covariance</c> and <c>jacobian</c>; and for each of the Jacobian's rows
    /// <c>k</c>, <c>sources</c>, <c>receivers</c>, the measured <c>field</c> and the <c>residual</c>. An existing file is replaced.
    /// </summary>
    public static void Write(string path, InversionResult result)
    {
        InvalidInputException.Require(ArrayFile.Takes(path), "The file's name", path, "one that ends in .npz or .mat");
        var (covariance, jacobian) = (result.Covariance, result.Jacobian);
        string[] names = [.. covariance.Parameters.Names];
        IEnumerable<T> ByColumns<T>(ParameterMatrix<T> matrix) =>
            names.SelectMany((_, column) => Enumerable.Range(0, matrix.Rows).Select(row => matrix[row, column]));
        ArrayFile.Write(
            path,
            [
                new TextArray("parameters", [names.Length], names),
                new RealArray("covariance", [names.Length, names.Length], ByColumns(covariance)),
                new ComplexArray("jacobian", [jacobian.Rows, names.Length], ByColumns(jacobian)),
                .. StoredArrays.Rows(result.FittedData),
                new ComplexArray("residual", [jacobian.Rows], result.Finding.Posterior.Solves.SelectMany(solve => solve.Residual.Values)),
                NamedArray.Of("usable", result.IsUsable ? 1 : 0),
                NamedArray.Of("echoform_format_version", Version),
            ]
        );
    }
}
