namespace Echoform.Inference;

/// <summary>What a penalty is for.</summary>
internal enum Role
{
    /// <summary>A body, the gains or anything else that is there or not.</summary>
    Structure,

    /// <summary>The number of a material's values.</summary>
    Values,

    /// <summary>How plain the form of a body is.</summary>
    Form,

    /// <summary>How large the bodies are.</summary>
    Size,
}

/// <summary>What one term of a model must earn in the <see cref="Score"/>.</summary>
/// <param name="Term">Its name, by which an ablation switches it off.</param>
/// <param name="Role">What it is for.</param>
/// <param name="AgainstMisfit">The fall in log r², where the residual is a smooth misfit.</param>
/// <param name="AgainstNoise">The fall in χ², where it is white noise.</param>
internal readonly record struct Penalty(string Term, Role Role, double AgainstMisfit, double AgainstNoise)
{
    /// <summary>A false body, ripples in the walls or a gain at each frequency fit up to about 15% of any error of the model.</summary>
    public const double PerTerm = 0.35;

    /// <summary>A fall of χ² by this much, for each unit of penalty, is far out in the tail of chance.</summary>
    public const double Chance = 30;

    /// <summary>So many times the penalty of a body as such.</summary>
    public static Penalty Of(string term, Role role, double terms) => new(term, role, PerTerm * terms, Chance * PerTerm * terms);

    /// <summary>The same for a term that can take little of a misfit, and counts a quarter against one.</summary>
    public static Penalty OfSlight(string term, Role role, double terms) =>
        Of(term, role, terms) with
        {
            AgainstMisfit = PerTerm * terms / 4,
        };
}
