namespace Echoform.Inference;

/// <summary>
/// Anything with unknowns, or made of such things. A scene is a tree of parts, from which follow the order of its unknowns, its priors,
/// its penalty in the score and its sameness to another. Parts are immutable.
/// </summary>
internal interface IPart
{
    /// <summary>What it is, whatever its values. Parts of different kinds are never the same.</summary>
    string Kind { get; }

    /// <summary>What it is made of, in the order of their unknowns.</summary>
    IPart[] Parts => [];

    /// <summary>The same with other parts of the same kinds in their places.</summary>
    IPart With(IPart[] parts) => this;

    /// <summary>Its own unknowns during one fit. A part that is made of others has none.</summary>
    Parametrisation ParametrisationAt(Resolution resolution) =>
        throw new NotSupportedException($"A {Kind} needs parts, or unknowns of its own.");

    /// <summary>The values that a result states of it, which a user can hold or bound.</summary>
    IEnumerable<(string Name, double Value)> Quantities => [];

    /// <summary>How many real unknowns of its own the data determines, up to a wavenumber.</summary>
    double DegreesOfFreedom(double wavenumber) => 0;

    /// <summary>What the score charges for it, besides its parts and its unknowns.</summary>
    IEnumerable<Penalty> Penalties(double wavenumber) => [];

    /// <summary>How far its own values are from those of another of its kind. Below 1 they are the same.</summary>
    double DistanceTo(IPart other, Resolution resolution) => 0;
}

/// <summary>The root of a tree of parts. The unknowns under each of its children are damped together.</summary>
internal interface IScene : IPart
{
    /// <summary>The number of bodies, which are its first parts.</summary>
    int Count { get; }

    /// <summary>Whether some part only stands in for physics that it does not hold exactly.</summary>
    bool IsApproximate { get; }

    /// <summary>Whether some part has values for each frequency, and so says nothing of the frequencies between.</summary>
    bool HasTables { get; }

    /// <summary>In plain words.</summary>
    string Description { get; }

    /// <summary>Whether it has a free form that another scene lacks, whose fine detail is still to be found.</summary>
    bool HasNewDetail(IScene other) => false;

    /// <summary>Everything that a fit from this scene depends on.</summary>
    byte[] Record();
}

/// <summary>Walks over a tree of parts.</summary>
internal static class PartTree
{
    /// <summary>A part and all that it is made of, in order.</summary>
    public static IEnumerable<IPart> Tree(this IPart part) => part.Parts.SelectMany(Tree).Prepend(part);

    /// <summary>Whether two parts of one kind are the same, with their own parts in any order.</summary>
    public static bool IsSameAs(this IPart part, IPart other, Resolution resolution)
    {
        var others = other.Parts;
        return part.Kind == other.Kind
            && part.DistanceTo(other, resolution) < 1
            && part.Parts.All(own => others.Any(match => own.IsSameAs(match, resolution)));
    }
}
