namespace Echoform.Inference;

/// <summary>The rules by which the search saves work. Each drops what is unlikely to win, and is logged where it does.</summary>
internal static class Rule
{
    /// <summary>The leader leaves too little misfit for a route or a proposal to take.</summary>
    public const string Explained = "explained";

    /// <summary>The leader is too poor to be worth a change that only refines it.</summary>
    public const string TooPoor = "too-poor";

    /// <summary>
    /// The scene is so many wavelengths long that the change would be slow, and would have been made at a lower frequency.
    /// </summary>
    public const string TooLarge = "too-large";

    /// <summary>A crowd that explains next to nothing is no start, and each change of it is expensive.</summary>
    public const string HopelessCrowd = "hopeless-crowd";

    /// <summary>Of like starts, only those that fit best as they stand are fitted.</summary>
    public const string WorseStart = "worse-start";

    /// <summary>At its present rate a fit would not come near the leader.</summary>
    public const string Goal = "goal";

    /// <summary>Only the best few short fits are finished.</summary>
    public const string Finalists = "finalists";

    /// <summary>A fit is too far behind the leader to go on to the next window.</summary>
    public const string OutOfReach = "out-of-reach";

    /// <summary>Only the best few go on to the next window.</summary>
    public const string BeamWidth = "beam-width";

    /// <summary>A continuation has fitted poorly for too long.</summary>
    public const string Lost = "lost";

    /// <summary>The leader's residual is mostly wild values, which are left out before any slower route is taken.</summary>
    public const string WildValues = "wild-values";

    /// <summary>Leaving out bad channels has changed the residual too little to call for another search.</summary>
    public const string SlightChange = "slight-change";

    /// <summary>A test could not change the verdict.</summary>
    public const string Decided = "decided";

    /// <summary>No rule: a better fit is the same scene.</summary>
    public const string Twin = "twin";

    /// <summary>No rule: the data or the options leave a route nothing to do.</summary>
    public const string NotApplicable = "not-applicable";

    /// <summary>No rule: the forward model had no room for the scene, or could not afford it.</summary>
    public const string Infeasible = "infeasible";
}
