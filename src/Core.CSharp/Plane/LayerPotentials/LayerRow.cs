namespace Echoform.Plane;

/// <summary>One target's row of each boundary operator, quadrature weights included.</summary>
internal sealed class LayerRow(int count)
{
    private readonly ComplexMatrix rows = new(4, PaddedLength(count));

    /// <summary>S, with kernel G = (i/4) H₀(kr).</summary>
    public ComplexSpan SingleLayer => Padded(0)[..count];

    /// <summary>D, with kernel ∂G/∂n(y).</summary>
    public ComplexSpan DoubleLayer => Padded(1)[..count];

    /// <summary>K′, with kernel ∂G/∂n(x).</summary>
    public ComplexSpan AdjointDoubleLayer => Padded(2)[..count];

    /// <summary>T, with kernel ∂²G/∂n(x)∂n(y).</summary>
    public ComplexSpan Hypersingular => Padded(3)[..count];

    /// <summary>Rows are padded to whole vectors, so the kernel loops need no remainder.</summary>
    public static int PaddedLength(int length) => (length + 7) / 8 * 8;

    public ComplexSpan Padded(int layer) => rows.Row(layer);

    /// <summary>All four operators at some of the sources.</summary>
    public ComplexMatrix Columns(int start, int length) => rows.ColumnRange(start, length);
}
