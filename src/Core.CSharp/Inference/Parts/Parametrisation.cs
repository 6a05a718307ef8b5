namespace Echoform.Inference;

/// <summary>How finely one fit sees its parts.</summary>
/// <param name="Effort">The fit's settings.</param>
/// <param name="Lowest">The data's own lowest k, on which the ranges of values rest.</param>
/// <param name="Highest">The highest wavenumber in use, which sets the detail and the natural steps.</param>
internal sealed record Resolution(Effort Effort, double Lowest = 1, double Highest = 1);

/// <summary>One part's unknowns during one fit. Each method takes the part as it then stands.</summary>
internal abstract class Parametrisation
{
    public abstract int Count { get; }

    public abstract IEnumerable<string> Names { get; }

    /// <summary>The part made ready for steps.</summary>
    public virtual IPart Start(IPart part) => part;

    /// <summary>Their bounds, natural steps and damping.</summary>
    public abstract ParameterBlock Block(IPart part);

    /// <summary>The part after a step of the optimiser, or null if that leaves nothing possible.</summary>
    public abstract IPart? Move(IPart part, BlockStep step);

    /// <summary>The part with a change added to each unknown, exactly and whatever the bounds.</summary>
    public abstract IPart Displace(IPart part, double[] changes);

    /// <summary>Each one's natural step. It is infinite for one that the part's own prior holds.</summary>
    public abstract IEnumerable<double> Scales(IPart part);

    /// <summary>A prior whose strength is estimated from the part itself.</summary>
    /// <param name="part">The part.</param>
    /// <param name="trust">The share of that estimate to take. It holds only against white noise.</param>
    public virtual IPrior? PriorAbout(IPart part, double trust) => null;
}

/// <summary>What is believed of a part before any data, as a term of χ².</summary>
internal interface IPrior
{
    double Value(IPart part);

    /// <summary>Adds its Gauss-Newton terms, for a part whose unknowns begin at a column.</summary>
    void AddTo(NormalEquations equations, int first, IPart part);
}
