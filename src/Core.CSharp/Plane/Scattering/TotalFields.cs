namespace Echoform.Plane;

/// <summary>The traces of several total fields, each waves × nodes. A trace is computed when it is first asked for.</summary>
internal sealed class TotalFields(Func<Trace, ComplexMatrix> compute)
{
    private readonly ComplexMatrix?[] traces = new ComplexMatrix?[(int)Trace.ShearAcross + 1];

    /// <summary>The fields that these are combinations of, if they are, and the combinations.</summary>
    public (TotalFields Fields, ComplexMatrix Mix)? Origin { get; private init; }

    public ComplexMatrix this[Trace trace] => traces[(int)trace] ??= compute(trace);

    /// <summary>The fields that a direct solver gave, one for each of its columns.</summary>
    public static TotalFields Of(Mesh mesh, CauchyData solution) =>
        new(trace =>
            (
                trace switch
                {
                    Trace.Value => solution.Values,
                    Trace.Flux => solution.Fluxes,
                    Trace.Tangential => mesh.Differentiate(solution.Values),
                    _ => mesh.Stack([
                        .. mesh.Walls.Select(wall =>
                            wall.Condition.OwnTrace(trace, wall.Nodes, solution.RowRange(wall.FirstNode, wall.Count))
                        ),
                    ]),
                }
            ).Transpose()
        );

    /// <summary>The combinations of these fields that the columns of a matrix give.</summary>
    public TotalFields Mix(ComplexMatrix mix) => new(trace => MatrixProduct.Multiply(mix.Transposed, this[trace])) { Origin = (this, mix) };
}
