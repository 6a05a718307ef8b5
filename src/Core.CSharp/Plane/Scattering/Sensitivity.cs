namespace Echoform.Plane;

/// <summary>An <see cref="Integrand"/> on one wall. Its weights are c Δ at the nodes, in a row.</summary>
internal sealed record Term(Trace Source, Trace Receiver, int FirstNode, ComplexMatrix Weights)
{
    public Term(Trace source, Trace receiver, Wall wall, Func<int, Complex> coefficient)
        : this(source, receiver, wall.FirstNode, WeightsOf(wall, coefficient, source == Trace.Value || receiver == Trace.Value)) { }

    /// <summary>The part of a trace, waves × nodes, that lies on this term's wall.</summary>
    public ComplexMatrix OnWall(ComplexMatrix trace) => trace.ColumnRange(FirstNode, Weights.Columns);

    private static ComplexMatrix WeightsOf(Wall wall, Func<int, Complex> coefficient, bool hasValue) =>
        ComplexMatrix.FromRow(wall.Count, node => coefficient(node) * (hasValue ? wall.Nodes.Weights[node] : wall.GradientWeight(node)));
}

/// <summary>
/// Jacobian columns that share one wall's terms: column FirstColumn + j has them weighted by column j of a real nodal basis.
/// </summary>
internal sealed record DistributedChange(Term[] Terms, RealMatrix Basis, int FirstColumn = 0);

/// <summary>A Jacobian column with terms of its own.</summary>
internal sealed record ScalarChange(Term[] Terms, int Column);

/// <summary>Makes a sources × receivers table from the sources' and the receivers' total fields.</summary>
internal delegate ComplexMatrix TableOf(TotalFields sources, TotalFields receivers);

/// <summary>A Jacobian column that is no integral over a wall.</summary>
internal sealed record TableChange(TableOf Table, int Column);

/// <summary>Makes the table for a change of all the sources, and the transposed one for a change of all the receivers.</summary>
internal delegate (ComplexMatrix OfSources, ComplexMatrix OfReceivers) SidesOf(TotalFields sources, TotalFields receivers);

/// <summary>
/// A Jacobian column for each antenna, which changes only that antenna's own measurements: its row of each side's table. A probe whose
/// column is negative has none.
/// </summary>
internal sealed record AntennaChange(SidesOf Sides, int[] SourceColumns, int[] ReceiverColumns, int FirstColumn = 0);

/// <summary>A Jacobian, described and not formed. Distributed changes that cover the same columns add up.</summary>
internal sealed record Sensitivity(int Count, DistributedChange[] Distributed, ScalarChange[] Scalars)
{
    public static readonly Sensitivity None = new(0, [], []);

    public TableChange[] Tables { get; init; } = [];

    /// <summary>Their columns come last.</summary>
    public AntennaChange[] Antennas { get; init; } = [];

    public static Sensitivity OfTables(TableOf[] tables) =>
        new(tables.Length, [], []) { Tables = [.. tables.Select((table, column) => new TableChange(table, column))] };

    public Sensitivity FollowedBy(Sensitivity other) =>
        new(
            Count + other.Count,
            [.. Distributed, .. other.Distributed.Select(change => change with { FirstColumn = Count + change.FirstColumn })],
            [.. Scalars, .. other.Scalars.Select(change => change with { Column = Count + change.Column })]
        )
        {
            Tables = [.. Tables, .. other.Tables.Select(change => change with { Column = Count + change.Column })],
            Antennas = [.. Antennas, .. other.Antennas.Select(change => change with { FirstColumn = Count + change.FirstColumn })],
        };
}
