namespace Echoform.Inference;

/// <summary>A value that is held, bounded or has a prior, and that the data puts far from there. All others then lean to make up.</summary>
/// <param name="Constraint">What was said of it.</param>
/// <param name="Name">Whose value it is.</param>
/// <param name="Value">Where one step would take it without the constraint. Null if no fit could meet it at all.</param>
internal sealed record Contradiction(Constraint Constraint, string Name, double? Value)
{
    /// <summary>The standard errors by which the two must differ.</summary>
    private const double Errors = 4;

    public static Contradiction? Of(Posterior posterior) =>
        posterior
            .Released.Where(own => Math.Abs(own.Constraint.Deviation(own.Value, own.Error)) > Errors)
            .Select(own => new Contradiction(own.Constraint, own.Name, own.Value))
            .FirstOrDefault();
}
