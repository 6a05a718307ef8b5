namespace Echoform.Inference;

/// <summary>All that a physics tells the search, as data.</summary>
/// <param name="Final">The window on which every route ends, and what is proposed there.</param>
/// <param name="Routes">The agenda, cheapest and most promising first.</param>
internal sealed record Plan(Stage Final, Route[] Routes)
{
    /// <summary>The way on from a fit that was given, or is from before some channels were left out.</summary>
    public Schedule Onward { get; init; } = new(_ => null);

    /// <summary>What such a fit becomes on the final window, if not just itself.</summary>
    public Func<Fit, IProposal?> Handover { get; init; } = _ => null;

    /// <summary>The stage at which the winner is fitted to more frequencies, to average the noise.</summary>
    public Func<Fit, Stage> Averaging { get; init; } = _ => Final with { Proposals = [] };

    /// <summary>The winner in the form in which it is reported.</summary>
    public Func<Stage, Fit, Fit> Finish { get; init; } = (_, fit) => fit;

    /// <summary>Stages that offer an answer's parts plainer forms, one after another.</summary>
    public Func<Finding, IEnumerable<Stage>> Simplifications { get; init; } = _ => [];

    /// <summary>Something to show if the time is up before any fit has been made.</summary>
    public Func<IEnumerable<Hypothesis>> Placeholders { get; init; } = () => [];
}

/// <summary>A row of the agenda. One that is dropped may stand again further down, and is taken once at most.</summary>
/// <param name="Name">What it does, for the user.</param>
/// <param name="Course">How it goes, given what has been found. Null if it does not apply.</param>
/// <param name="Rules">When it is not worth taking.</param>
internal sealed record Route(string Name, Func<Agenda, Course?> Course, params Pruning[] Rules);

/// <summary>A <see cref="Rule"/>, and whether it drops a route under the leader, if there is one.</summary>
internal sealed record Pruning(string Name, Func<Fit?, bool> Drops);

/// <summary>A start, and a way up through the frequencies.</summary>
internal sealed record Course(IProposal Start, Schedule Schedule)
{
    /// <summary>A continuation that ends with more misfit than this at the highest frequency is lost.</summary>
    public double MostMisfit { get; init; } = Policy.Hopeless;

    /// <summary>What its last fit becomes on the final window, if not just itself.</summary>
    public IProposal? Handover { get; init; }
}

/// <summary>The windows of a continuation.</summary>
/// <param name="Next">The stage that follows a track, or null where the continuation ends.</param>
internal sealed record Schedule(Func<Track, Stage?> Next)
{
    /// <summary>Whether a track has fitted so poorly that it is given up.</summary>
    public Func<Track, bool> IsLost { get; init; } = _ => false;
}
