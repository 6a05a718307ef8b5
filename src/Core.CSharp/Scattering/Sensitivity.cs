namespace Echoform;

/// <summary>What is taken of a total field on the boundary: u, ∂ₛu or the flux q.</summary>
internal enum Trace
{
    Value,
    Tangential,
    Flux,
}

/// <summary>
/// By reciprocity, each change of a measurement is a sum of integrals ∮ c · (trace of the source's total field) · (trace of the
/// total field of a source at the receiver). This is one of them. Its weights are c Δ at the nodes of one wall, in a row.
/// </summary>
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

/// <summary>A Jacobian, described and not formed. Distributed changes that cover the same columns add up.</summary>
internal sealed record Sensitivity(int Count, DistributedChange[] Distributed, ScalarChange[] Scalars)
{
    public static readonly Sensitivity None = new(0, [], []);

    public static Sensitivity OfScalars(IEnumerable<Term[]> columns)
    {
        ScalarChange[] scalars = [.. columns.Select((terms, column) => new ScalarChange(terms, column))];
        return new(scalars.Length, [], scalars);
    }

    public Sensitivity FollowedBy(Sensitivity other) =>
        new(
            Count + other.Count,
            [.. Distributed, .. other.Distributed.Select(change => change with { FirstColumn = Count + change.FirstColumn })],
            [.. Scalars, .. other.Scalars.Select(change => change with { Column = Count + change.Column })]
        );
}
