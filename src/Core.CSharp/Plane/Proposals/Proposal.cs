namespace Echoform.Plane;

/// <summary>
/// A way to change a fitted scene, or to start from the empty one. Each gives hypotheses; the score judges what they become.
/// </summary>
internal interface IProposal
{
    /// <summary>What is proposed while bodies are sought. A new proposal is a new class and a line here.</summary>
    static IProposal[] All =>
        [
            new AddBody(),
            new AddHost(),
            new RemoveBody(),
            new CutBody(),
            new MergeBodies(),
            new CoatBody(),
            new HollowBody(),
            new FillCavity(),
            new CloseMouth(),
            new ChangeMaterial(),
            new SimplifyModel(),
            new ChangeLaw(),
            new Solidify(),
            new FreeWalls(),
            new FitAntennas(),
            new TieAntennas(),
            new ChangeSpreading(),
            new FreeGains(),
            new TieGains(),
        ];

    /// <summary>What is proposed among many like echoes, where a change of one body gains little and costs a fit of them all.</summary>
    static IProposal[] OfCrowd => [new RemoveBody(), new FitAntennas(), new ChangeSpreading()];

    /// <summary>The least misfit at which it is worth its cost. One that is simpler than the fit it starts from has 0.</summary>
    double LeastMisfit => Policy.Explained;

    /// <summary>Whether its starts owe nothing to the leader. Such a restart waits until no change wins, and is made once.</summary>
    bool StartsAfresh => false;

    IEnumerable<Hypothesis> From(Stage stage, Fit fit);
}

/// <summary>Starts that come from elsewhere.</summary>
internal sealed class Given(Hypothesis[] starts) : IProposal
{
    public IEnumerable<Hypothesis> From(Stage stage, Fit fit) => starts;
}
