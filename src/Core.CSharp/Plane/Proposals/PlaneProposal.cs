namespace Echoform.Plane;

/// <summary>A proposal about bodies in the plane.</summary>
internal abstract class PlaneProposal : IProposal
{
    /// <summary>What is proposed while bodies are sought. A new proposal is a new class and a line here.</summary>
    public static IProposal[] All { get; } =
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
    public static IProposal[] OfCrowd { get; } = [new RemoveBody(), new FitAntennas(), new ChangeSpreading()];

    public virtual double LeastMisfit => Policy.Explained;

    public virtual int MostModes => int.MaxValue;

    public virtual bool StartsAfresh => false;

    public abstract IEnumerable<Hypothesis> From(PlaneStage stage, Fit fit);

    /// <inheritdoc cref="IProposal.Withdraws"/>
    public virtual bool Withdraws(PlaneStage stage, Fit fit, Fit leader, Fit[] found) => false;

    IEnumerable<Hypothesis> IProposal.From(Stage stage, Fit fit) => From((PlaneStage)stage, fit);

    bool IProposal.Withdraws(Stage stage, Fit fit, Fit leader, Fit[] found) => Withdraws((PlaneStage)stage, fit, leader, found);
}
