namespace Echoform;

/// <summary>A result's Jacobian and covariance, for NumPy and MATLAB.</summary>
public static class LinearisationFile
{
    private const int Version = 1;

    /// <summary>
    /// Writes <c>.npz</c> or <c>.mat</c> with <c>parameters</c>, <c>covariance</c> and <c>jacobian</c>; and for each of the Jacobian's rows
    /// <c>k</c>, <c>sources</c>, <c>receivers</c>, the measured <c>field</c> and the <c>residual</c>. An existing file is replaced.
    /// A Jacobian that cannot be had is left out, and <paramref name="warn"/> hears why.
    /// </summary>
    public static void Write(string path, InversionResult result, Action<string>? warn = null)
    {
        InvalidInputException.Require(ArrayFile.Takes(path), "The file's name", path, "one that ends in .npz or .mat");
        var (covariance, rows) = (result.Covariance, result.FittedData);
        string[] names = [.. covariance.Parameters.Names];
        IEnumerable<T> ByColumns<T>(ParameterMatrix<T> matrix) =>
            names.SelectMany((_, column) => Enumerable.Range(0, matrix.Rows).Select(row => matrix[row, column]));
        NamedArray[] Jacobian()
        {
            try
            {
                return [new ComplexArray("jacobian", [rows.Count, names.Length], ByColumns(result.Jacobian))];
            }
            catch (InvalidInputException refusal)
            {
                warn?.Invoke($"The Jacobian is left out of {Path.GetFileName(path)}: {refusal.Message}");
                return [];
            }
        }

        ArrayFile.Write(
            path,
            [
                new TextArray("parameters", [names.Length], names),
                new RealArray("covariance", [names.Length, names.Length], ByColumns(covariance)),
                .. Jacobian(),
                .. StoredArrays.Rows(rows),
                new ComplexArray("residual", [rows.Count], result.Finding.Posterior.Solves.SelectMany(solve => solve.Residual.Values)),
                NamedArray.Of("usable", result.IsUsable ? 1 : 0),
                NamedArray.Of("echoform_format_version", Version),
            ]
        );
    }
}
