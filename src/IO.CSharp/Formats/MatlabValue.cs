namespace Echoform;

/// <summary>A MATLAB value, as far as measurements need: numbers, cells and structs. Anything else is this bare base.</summary>
internal record MatlabValue
{
    /// <summary>Measurements lie three levels deep. A limit keeps a hostile file from exhausting the stack.</summary>
    public const int DeepestNesting = 8;

    /// <summary>The structs in this value, be it a struct array or a cell array of structs.</summary>
    public virtual IEnumerable<Dictionary<string, MatlabValue>> Structs => [];
}

/// <summary>A matrix in column-major order.</summary>
internal sealed record MatlabNumbers(int Rows, double[] Real, double[]? Imaginary) : MatlabValue;

internal sealed record MatlabCells(List<MatlabValue> Cells) : MatlabValue
{
    public override IEnumerable<Dictionary<string, MatlabValue>> Structs => Cells.SelectMany(cell => cell.Structs);
}

internal sealed record MatlabStructs(List<Dictionary<string, MatlabValue>> Elements) : MatlabValue
{
    public override IEnumerable<Dictionary<string, MatlabValue>> Structs => Elements;
}
