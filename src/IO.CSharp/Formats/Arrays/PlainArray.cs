namespace Echoform;

/// <summary>An array as a file holds it.</summary>
internal sealed record PlainArray(int[] Shape, double[] Real, double[]? Imaginary, bool IsColumnMajor)
{
    /// <summary>Whether the last axis runs through a cell array, which has a matrix for each source.</summary>
    public bool IsOfCells { get; init; }

    public Complex this[int index] => new(Real[index], Imaginary?[index] ?? 0);

    /// <summary>The distance in memory between neighbours along an axis.</summary>
    public int Stride(int axis) => (IsColumnMajor ? Shape[..axis] : Shape[(axis + 1)..]).Aggregate(1, (product, size) => product * size);
}
