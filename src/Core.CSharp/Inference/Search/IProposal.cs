namespace Echoform.Inference;

/// <summary>
/// A way to change a fitted scene, or to start from the empty one. Each gives hypotheses; the score judges what they become.
/// </summary>
internal interface IProposal
{
    /// <summary>The least misfit at which it is worth its cost. One that is simpler than the fit it starts from has 0.</summary>
    double LeastMisfit => Policy.Explained;

    /// <summary>The most modes of a fit that is worth changing so.</summary>
    int MostModes => int.MaxValue;

    /// <summary>Whether its starts owe nothing to the leader. Such a restart waits until no change wins, and is made once.</summary>
    bool StartsAfresh => false;

    IEnumerable<Hypothesis> From(Stage stage, Fit fit);

    /// <summary>Whether a rule of its own keeps one of the fits that a round has found from replacing the leader.</summary>
    bool Withdraws(Stage stage, Fit fit, Fit leader, Fit[] found) => false;
}

/// <summary>Starts that come from elsewhere.</summary>
internal sealed class Given(params Hypothesis[] starts) : IProposal
{
    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) => starts;
}
