namespace Echoform.Plane;

/// <summary>Values and fluxes q of several fields at the nodes, nodes × fields. Also the densities μ, σ of Dμ − Sσ.</summary>
/// <param name="Values">u.</param>
/// <param name="Fluxes">q.</param>
/// <param name="Further">A third unknown, if a wall has one.</param>
internal readonly record struct CauchyData(ComplexMatrix Values, ComplexMatrix Fluxes, ComplexMatrix? Further = null)
{
    /// <summary>A matrix that has the values above the fluxes.</summary>
    public static CauchyData Halves(ComplexMatrix both) =>
        new(both.RowRange(0, both.Rows / 2), both.RowRange(both.Rows / 2, both.Rows / 2));

    /// <summary>Several walls' values and fluxes, one below another.</summary>
    public static CauchyData Stack(CauchyData[] parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        var (all, first) = (Halves(ComplexMatrix.Uninitialized(2 * parts.Sum(part => part.Values.Rows), parts[0].Values.Columns)), 0);
        foreach (var (values, fluxes, _) in parts)
        {
            values.CopyTo(all.Values.RowRange(first, values.Rows));
            fluxes.CopyTo(all.Fluxes.RowRange(first, values.Rows));
            first += values.Rows;
        }

        return all;
    }

    public CauchyData Kept() => new(Values.Kept(), Fluxes.Kept(), Further?.Kept());

    public CauchyData ColumnRange(int first, int count) => new(Values.ColumnRange(first, count), Fluxes.ColumnRange(first, count));

    public CauchyData RowRange(int first, int count) =>
        new(Values.RowRange(first, count), Fluxes.RowRange(first, count), Further?.RowRange(first, count));
}

/// <summary>How u and q follow from a wall's unknowns, which go in that order: u at every node, then q, then any further one.</summary>
/// <param name="Count">The nodes.</param>
/// <param name="HasValues">False if u = 0.</param>
/// <param name="FluxRatio">q/u at the nodes, in one row, if q is no unknown.</param>
internal readonly record struct WallUnknowns(int Count, bool HasValues = true, ComplexMatrix? FluxRatio = null)
{
    private int FirstFlux => HasValues ? Count : 0;

    /// <summary>Adds an operator on u and one on q to an equation's columns for this wall.</summary>
    public void Add(ComplexSpan columns, Complex valueFactor, ComplexSpan onValue, Complex fluxFactor, ComplexSpan onFlux)
    {
        if (HasValues)
        {
            columns[..Count].AddScaled(valueFactor, onValue);
        }

        if (FluxRatio is { } ratio)
        {
            columns[..Count].AddProduct(fluxFactor, onFlux, ratio.Row(0));
        }
        else
        {
            columns.Slice(FirstFlux, Count).AddScaled(fluxFactor, onFlux);
        }
    }

    /// <summary>The fields in this wall's rows of a solution.</summary>
    public CauchyData Unpack(ComplexMatrix rows) =>
        new(
            HasValues ? rows.RowRange(0, Count) : new(Count, rows.Columns),
            FluxRatio is { } ratio ? rows.ScaleRows(node => ratio[0, node]) : rows.RowRange(FirstFlux, Count),
            rows.Rows > 2 * Count ? rows.RowRange(2 * Count, Count) : null
        );
}
