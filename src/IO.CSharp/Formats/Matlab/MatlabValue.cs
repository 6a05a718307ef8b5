namespace Echoform;

/// <summary>
/// A MATLAB value, as far as measurements need: numbers, cells and structs. Anything else, or unwanted, is this bare base.
/// </summary>
internal record MatlabValue
{
    /// <summary>Measurements lie three levels deep. A limit keeps a hostile file from exhausting the stack.</summary>
    public const int DeepestNesting = 8;

    public int[] Sizes { get; init; } = [];

    /// <summary>The structs in this value, be it a struct array or a cell array of structs.</summary>
    public virtual IEnumerable<Dictionary<string, MatlabValue>> Structs => [];

    public static void RequireShallow(int depth) =>
        InvalidInputException.Require(
            depth <= DeepestNesting,
            "The nesting of cells and structs",
            "too deep",
            $"at most {DeepestNesting} levels"
        );
}

/// <summary>An array in column-major order.</summary>
internal sealed record MatlabNumbers(double[] Real, double[]? Imaginary) : MatlabValue
{
    public int Rows => Sizes.FirstOrDefault(1);
}

internal sealed record MatlabCells(List<MatlabValue> Cells) : MatlabValue
{
    public override IEnumerable<Dictionary<string, MatlabValue>> Structs => Cells.SelectMany(cell => cell.Structs);
}

internal sealed record MatlabStructs(List<Dictionary<string, MatlabValue>> Elements) : MatlabValue
{
    public override IEnumerable<Dictionary<string, MatlabValue>> Structs => Elements;
}
